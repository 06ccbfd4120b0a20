// SPDX-License-Identifier: GPL-3.0-or-later
//
// The standard input as bytes. Windows would otherwise change line ends, and stop at a Ctrl-Z.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STANDARD_INPUT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STANDARD_INPUT_H

#include <cstdio>
#include <iostream>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace CGAL::Parallel::internal {

/// For a caller that reads it to its end.
inline std::istream& binary_standard_input() {
#ifdef _WIN32
  ::_setmode(_fileno(stdin), _O_BINARY);
#endif
  return std::cin;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_STANDARD_INPUT_H
