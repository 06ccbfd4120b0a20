// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's classes by dimension. On Epick, their own insertion is the oracle.

#ifndef CGAL_PARALLEL_TEST_DELAUNAY_TRIANGULATIONS_H
#define CGAL_PARALLEL_TEST_DELAUNAY_TRIANGULATIONS_H

#include "comparison.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Delaunay_triangulation_3.h>

namespace support {

template <std::size_t D, class Traits = CGAL::Epick>
using Delaunay = std::conditional_t<D == 2, CGAL::Delaunay_triangulation_2<Traits>,
                                    CGAL::Delaunay_triangulation_3<Traits>>;

/// Compiled once, in triangulations.cpp.
template <std::size_t D>
Simplices<std::array<double, D>> cgal_simplices(const Points<D>& points);

} // namespace support

#endif // CGAL_PARALLEL_TEST_DELAUNAY_TRIANGULATIONS_H
