// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The two closest of a set of points, in any dimension.

#ifndef CGAL_PARALLEL_CLOSEST_PAIR_H
#define CGAL_PARALLEL_CLOSEST_PAIR_H

#include <CGAL/Parallel/bichromatic_closest_pair.h>
#include <CGAL/Parallel/internal/closest_pairs/closest_pair.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/metrics.h>
#include <CGAL/Parallel/tags.h>

#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
namespace internal {

/// `describe(set, ids)` of the closest pair, if there is one.
template <class Method, class PointRange, class NamedParameters, class Describe>
auto described_closest_pair(const PointRange& points, const NamedParameters& np, Lt_metric metric,
                            const Describe& describe) {
  static_assert(
      is_one_of<Method, Default_tag, Divide_and_conquer_tag, Rabin_tag, Sieve_tag,
                Randomized_incremental_tag>,
      "CGAL::Parallel: a closest pair's method is Default_tag, Divide_and_conquer_tag, Rabin_tag, "
      "Sieve_tag or Randomized_incremental_tag");
  const Range_call_scope<PointRange, NamedParameters> scope;
  const Point_set<PointRange, NamedParameters> set(points, np);
  std::optional<decltype(describe(set, Id_pair()))> pair;
  if (set.size() < 2)
    set.check();
  else
    pair = describe(
        set, with_exact_rows(
                 [&](auto rows) { return closest_ids<Method>(std::move(rows), metric); }, set));
  return pair;
}

} // namespace internal

/// \addtogroup pairs
/// @{

/// The closest pair of `points`. Distances are compared exactly, and of equal pairs the one with
/// the lowest positions wins. The `squared_distance` is computed in the points' number type.
///
/// \tparam Method `Default_tag`, `Divide_and_conquer_tag`, `Rabin_tag`, `Sieve_tag` or
///   `Randomized_incremental_tag`. All give the same result.
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of points in any dimension.
/// \param np optional: `point_map`, and search traits as `geom_traits`.
/// \return a `std::optional<Point_pair>` with `first < second`; none for fewer than two points.
/// \throws std::invalid_argument if a coordinate is NaN, infinite or so large that squared
///   distances would overflow, or if the dimensions differ.
/// \throws std::length_error if `Index` cannot number the points.
/// \complexity O(n log n) work in a fixed dimension for divide and conquer, and about that for the
///   default; the randomized methods take O(n) on average after copies are found.
template <class Method = Default_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters,
          std::enable_if_t<!internal::is_lt_metric<NamedParameters>, int> = 0>
auto closest_pair(const PointRange& points,
                  const NamedParameters& np = parameters::default_values()) {
  return internal::described_closest_pair<Method>(
      points, np, {},
      [](const auto& set, internal::Id_pair ids) { return internal::pair_between(set, set, ids); });
}

/// The same in `Manhattan()`, `Chebyshev()` or `Minkowski(t)`, as a `std::optional<Metric_pair>`.
/// With exact numbers its `distance` is exact in the first two.
template <class Method = Default_tag, class PointRange,
          class NamedParameters = parameters::Default_named_parameters>
auto closest_pair(const PointRange& points, const Minkowski& metric,
                  const NamedParameters& np = parameters::default_values()) {
  const internal::Lt_metric own{metric.exponent()};
  return internal::described_closest_pair<Method>(
      points, np, own, [&](const auto& set, internal::Id_pair ids) {
        return internal::pair_in<typename std::decay_t<decltype(set)>::Number>(
            own, ids, set.dimension(), [&](int point, int axis) {
              return set.coordinate(point == 0 ? ids.first : ids.second, axis);
            });
      });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_CLOSEST_PAIR_H
