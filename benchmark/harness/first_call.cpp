// SPDX-License-Identifier: GPL-3.0-or-later

#include "first_call.h"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <sstream>

namespace bench {
namespace {

constexpr const char* row_variable = "CGAL_PARALLEL_FIRST_CALL";

std::string quoted_for_shell(const std::string& word) {
  std::string quoted = " '";
  for (const char c : word)
    quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

} // namespace

std::optional<double> time_first_call(const std::vector<std::string>& command, Row_address row) {
  std::ostringstream line;
  line << row_variable << "='" << row.table << " " << row.contender << " " << row.threads << "'";
  for (const std::string& word : command)
    line << quoted_for_shell(word);
  line << " </dev/null 2>/dev/null";
  std::FILE* child = popen(line.str().c_str(), "r");
  if (child == nullptr)
    return std::nullopt;
  std::array<char, 256> last{};
  for (auto next = last; std::fgets(next.data(), int(next.size()), child) != nullptr;)
    last = next;
  double seconds = 0;
  if (pclose(child) == 0 && std::istringstream(last.data()) >> seconds)
    return seconds;
  return std::nullopt;
}

std::optional<Row_address> row_to_time() {
  const char* value = std::getenv(row_variable);
  Row_address row{};
  if (value != nullptr && std::istringstream(value) >> row.table >> row.contender >> row.threads)
    return row;
  return std::nullopt;
}

void report_first_call(double seconds) {
  std::printf("\n%.9f\n", seconds);
  std::fflush(stdout);
  std::_Exit(0);
}

} // namespace bench
