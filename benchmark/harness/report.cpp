// SPDX-License-Identifier: GPL-3.0-or-later

#include "report.h"

#include <array>
#include <iomanip>
#include <ostream>
#include <sstream>

namespace bench {
namespace {

std::string fixed(double value, int decimals, const char* unit) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value << unit;
  return text.str();
}

std::string duration(double seconds) {
  if (seconds < 1e-3)
    return fixed(seconds * 1e6, 2, " us");
  return seconds < 1 ? fixed(seconds * 1e3, 2, " ms") : fixed(seconds, 2, " s ");
}

std::string verdict(const Table& table, const Row& row) {
  if (!table.has_baseline())
    return "unchecked";
  if (row.role == Role::baseline)
    return "baseline";
  return row.verified ? "verified" : row.role == Role::peer ? "differs" : "MISMATCH";
}

std::string json_string(const std::string& text) {
  std::ostringstream out;
  for (const char c : text) {
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20)
      out << "\\u" << std::hex << std::setw(4) << std::setfill('0') << int(c);
    else
      out << c;
  }
  return '"' + out.str() + '"';
}

} // namespace

std::string with(const std::string& name, double value) {
  std::ostringstream text;
  text << ", " << name << " " << value;
  return text.str();
}

void print_table(std::ostream& out, const Table& table) {
  const auto line = [&](const std::array<std::string, 6>& cells) {
    out << "  " << std::left << std::setw(24) << cells[0] << std::right << std::setw(7) << cells[1]
        << std::setw(12) << cells[2] << std::setw(10) << cells[3] << std::setw(13) << cells[4]
        << "  " << cells[5] << "\n";
  };
  out << "\n" << table.job << ": " << table.input << ", " << table.size << " points\n";
  line({"method", "threads", "time", "speed-up", "peak memory", "result"});
  for (const Row& row : table.rows)
    line({row.name, std::to_string(row.threads), duration(row.seconds),
          row.verified ? fixed(table.rows[0].seconds / row.seconds, 1, "x") : "-",
          row.peak_bytes < 0 ? "-" : fixed(row.peak_bytes / 1e6, 1, " MB"), verdict(table, row)});
  out.flush();
}

void print_json(std::ostream& out, const std::vector<Table>& tables) {
  const auto number_if = [](bool known, double value, int decimals) {
    return known ? fixed(value, decimals, "") : "null";
  };
  const char* separator = "\n";
  out << "[";
  for (const Table& table : tables) {
    for (const Row& row : table.rows) {
      out << separator << "  {\"job\": " << json_string(table.job)
          << ", \"input\": " << json_string(table.input) << ", \"points\": " << table.size
          << ", \"method\": " << json_string(row.name) << ", \"threads\": " << row.threads
          << ", \"seconds\": " << fixed(row.seconds, 9, "")
          << ", \"speedup\": " << number_if(row.verified, table.rows[0].seconds / row.seconds, 3)
          << ", \"peak_bytes\": " << number_if(row.peak_bytes >= 0, row.peak_bytes, 0)
          << ", \"result\": " << json_string(verdict(table, row)) << "}";
      separator = ",\n";
    }
  }
  out << "\n]\n";
}

} // namespace bench
