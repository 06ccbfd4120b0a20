// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Search traits for points given as `std::array`s.

#ifndef CGAL_PARALLEL_SEARCH_TRAITS_ARRAY_H
#define CGAL_PARALLEL_SEARCH_TRAITS_ARRAY_H

#include <CGAL/Dimension.h>
#include <CGAL/basic.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel {
/// \addtogroup searching
/// @{

/// A model of CGAL's `SearchTraits` whose points are `std::array<Number, N>`.
template <class Number, std::size_t N>
struct Search_traits_array {
  using FT = Number;
  using Point_d = std::array<Number, N>;
  using Dimension = Dimension_tag<static_cast<int>(N)>;
  using Cartesian_const_iterator_d = const Number*;

  struct Construct_cartesian_const_iterator_d {
    using result_type = const Number*;

    const Number* operator()(const Point_d& point) const { return point.data(); }
    const Number* operator()(const Point_d& point, int) const { return point.data() + N; }
  };

  Construct_cartesian_const_iterator_d construct_cartesian_const_iterator_d_object() const {
    return {};
  }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SEARCH_TRAITS_ARRAY_H
