// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the whole programs share: a stopwatch for their stages, and the handling of errors.

#ifndef EXAMPLES_WHOLE_PROGRAMS_STAGES_H
#define EXAMPLES_WHOLE_PROGRAMS_STAGES_H

#include <chrono>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>

class Stages {
public:
  /// Prints the time since the last.
  void done(const char* name) {
    const auto start = std::exchange(last_, std::chrono::steady_clock::now());
    std::cout << name << ": " << std::chrono::duration<double>(last_ - start).count() << " s"
              << std::endl;
  }

private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

inline void require(bool has_worked, const std::string& otherwise) {
  if (!has_worked)
    throw std::runtime_error(otherwise);
}

/// Returns the exit status.
template <class Program>
int run_stages(bool has_arguments, const char* usage, const Program& program) try {
  require(has_arguments, std::string("usage: ") + usage);
  Stages stages;
  program(stages);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}

#endif // EXAMPLES_WHOLE_PROGRAMS_STAGES_H
