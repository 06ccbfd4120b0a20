// SPDX-License-Identifier: GPL-3.0-or-later
//
// Before CGAL 6, its scale-space header lets a program print a facet with `<<`, and its examples
// do. This overload is less special than CGAL's, so a program may have both.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_ARRAY_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_CGAL_ARRAY_OUTPUT_H

#include <CGAL/version.h>

#include <array>
#include <ostream>

#if CGAL_VERSION_NR < 1060000000
template <class Char, class T>
std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& out, const std::array<T, 3>& facet) {
  return out << facet[0] << ' ' << facet[1] << ' ' << facet[2];
}
#endif

#endif // CGAL_PARALLEL_INTERNAL_CGAL_ARRAY_OUTPUT_H
