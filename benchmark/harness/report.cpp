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

std::string remark(const Row& row) {
  return row.remark.empty() ? "" : "; " + row.remark;
}

std::string first_call(const Row& row) {
  return row.first_seconds ? duration(*row.first_seconds) : "-";
}

std::string speed_up(const Table& table, const Row& row) {
  return row.verified ? fixed(table.rows[0].seconds / row.seconds, 1, "x") : "-";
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
  const auto line = [&](const std::array<std::string, 7>& cells) {
    out << "  " << std::left << std::setw(24) << cells[0] << std::right << std::setw(7) << cells[1]
        << std::setw(12) << cells[2] << std::setw(12) << cells[3] << std::setw(10) << cells[4]
        << std::setw(13) << cells[5] << "  " << cells[6] << "\n";
  };
  out << "\n" << table.job << ": " << table.input << ", " << table.size << " points\n";
  line({"method", "threads", "time", "first call", "speed-up", "peak memory", "result"});
  for (const Row& row : table.rows)
    line({row.name, std::to_string(row.threads), duration(row.seconds), first_call(row),
          speed_up(table, row), row.peak_bytes < 0 ? "-" : fixed(row.peak_bytes / 1e6, 1, " MB"),
          verdict(table, row) + remark(row)});
  out.flush();
}

void print_summary(std::ostream& out, const Table& table, bool with_heading) {
  const auto line = [&](const std::array<std::string, 8>& cells) {
    out << std::left << std::setw(20) << cells[0] << std::right << std::setw(8) << cells[1]
        << std::setw(8) << cells[2] << std::setw(11) << cells[3] << std::setw(11) << cells[4]
        << std::setw(11) << cells[5] << std::setw(9) << cells[6] << "  " << cells[7] << std::endl;
  };
  if (with_heading)
    line({"job and input", "points", "threads", "CGAL", "Parallel", "first call", "speed-up",
          "result"});
  for (const Row& row : table.rows)
    if (row.role != Role::baseline)
      line({table.job + " " + table.input, std::to_string(table.size), std::to_string(row.threads),
            table.has_baseline() ? duration(table.rows[0].seconds) : "-", duration(row.seconds),
            first_call(row), speed_up(table, row), verdict(table, row) + remark(row)});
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
          << ", \"seconds\": " << fixed(row.seconds, 9, "") << ", \"first_seconds\": "
          << number_if(row.first_seconds.has_value(), row.first_seconds.value_or(0), 9)
          << ", \"speedup\": " << number_if(row.verified, table.rows[0].seconds / row.seconds, 3)
          << ", \"peak_bytes\": " << number_if(row.peak_bytes >= 0, row.peak_bytes, 0)
          << (row.remark.empty() ? "" : ", \"remark\": " + json_string(row.remark))
          << ", \"result\": " << json_string(verdict(table, row)) << "}";
      separator = ",\n";
    }
  }
  out << "\n]\n";
}

} // namespace bench
