// SPDX-License-Identifier: GPL-3.0-or-later
//
// The programs of examples/whole_programs, which CMake compiles once on CGAL and once on us.

#ifndef BENCHMARK_PROGRAMS_PROGRAMS_H
#define BENCHMARK_PROGRAMS_PROGRAMS_H

#include <string>

namespace bench {

using Program = int (*)(int argc, char** argv);

Program program_on_cgal(const std::string& name);
Program program_on_us(const std::string& name);

} // namespace bench

#endif // BENCHMARK_PROGRAMS_PROGRAMS_H
