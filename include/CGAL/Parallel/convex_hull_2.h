// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The convex hull of points in the plane.

#ifndef CGAL_PARALLEL_CONVEX_HULL_2_H
#define CGAL_PARALLEL_CONVEX_HULL_2_H

#include <CGAL/Parallel/internal/hull/hull_2.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/policies/choice.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/convex_hull_traits_2.h>

#include <algorithm>
#include <iterator>
#include <type_traits>

namespace CGAL::Parallel {
/// \addtogroup hulls
/// @{

/// Writes the extreme points of `[first, last)` to `result`, counterclockwise from the
/// lexicographically smallest. Of copies, the first is written.
///
/// \tparam Method `Default_tag`, `Quickhull_tag`, `Randomized_incremental_tag`, `Ridge_driven_tag`,
///   `Ridge_driven_test_and_set_tag` or `Divide_and_conquer_tag`. All give the same result.
/// \tparam Traits a model of CGAL's `ConvexHullTraits_2`. Its functors are called from several
///   threads at once; `result` is used by the calling thread alone.
/// \param first, last an input range of the traits' `Point_2`.
/// \param result receives the points.
/// \param traits gives the predicates.
/// \return the end of the output.
/// \throws std::invalid_argument if a coordinate is NaN or infinite. Nothing is written then.
/// \throws std::length_error if `Index` cannot number the points.
/// \complexity The work is O(n log n), and for the default little more than one read when few
///   points are extreme.
template <class Method = Default_tag, class InputIterator, class OutputIterator, class Traits>
OutputIterator convex_hull_2(InputIterator first, InputIterator last, OutputIterator result,
                             const Traits& traits) {
  using Point = typename Traits::Point_2;
  static_assert(
      internal::is_one_of<Method, Default_tag, Quickhull_tag, Randomized_incremental_tag,
                          Ridge_driven_tag, Ridge_driven_test_and_set_tag, Divide_and_conquer_tag>,
      "CGAL::Parallel: a 2D hull's method is Default_tag, Quickhull_tag, "
      "Randomized_incremental_tag, Ridge_driven_tag, Ridge_driven_test_and_set_tag or "
      "Divide_and_conquer_tag");
  static_assert(std::is_constructible_v<Point, decltype(*first)>,
                "CGAL::Parallel: a 2D hull takes a range of the traits' Point_2; for 3D points, "
                "pass projection traits");
  const internal::Call_scope<Traits, Point> scope;
  const internal::Input_range<Point> input(first, last);
  const auto polygon = internal::elements_at(
      input.values(),
      internal::with_geometry<2>(input.values(), traits, internal::Hull_2_engine<Method>()));
  return std::copy(polygon.begin(), polygon.end(), result);
}

/// The same with the points' kernel as traits.
template <class Method = Default_tag, class InputIterator, class OutputIterator>
OutputIterator convex_hull_2(InputIterator first, InputIterator last, OutputIterator result) {
  using Kernel = internal::Kernel_of<typename std::iterator_traits<InputIterator>::value_type>;
  return Parallel::convex_hull_2<Method>(first, last, result, Kernel());
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_CONVEX_HULL_2_H
