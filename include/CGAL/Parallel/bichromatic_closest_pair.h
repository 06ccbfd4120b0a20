// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The closest pair between two sets of points, in any dimension.

#ifndef CGAL_PARALLEL_BICHROMATIC_CLOSEST_PAIR_H
#define CGAL_PARALLEL_BICHROMATIC_CLOSEST_PAIR_H

#include <CGAL/Parallel/internal/closest_pairs/closest_pair.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup pairs
/// @{

/// The closest pair with `first` in `red` and `second` in `blue`. Exactness, ties and errors are as
/// for `closest_pair`.
///
/// \tparam RedRange, BlueRange models of `ConstRange`.
/// \param red, blue two ranges of points of one dimension.
/// \param red_np, blue_np the named parameters of each range.
/// \return a `std::optional<Point_pair>`; none if either range is empty.
/// \complexity About O(n log n) work in few dimensions, and O(n^2) at worst.
template <class RedRange, class BlueRange, class RedParameters, class BlueParameters>
auto bichromatic_closest_pair(const RedRange& red, const BlueRange& blue,
                              const RedParameters& red_np, const BlueParameters& blue_np) {
  using Reds = internal::Point_set<RedRange, RedParameters>;
  using Blues = internal::Point_set<BlueRange, BlueParameters>;
  static_assert(std::is_same_v<typename Reds::Number, typename Blues::Number> &&
                    Reds::D == Blues::D,
                "CGAL::Parallel: red and blue points have the same number type and dimension");
  const internal::Call_scope<typename Reds::Point, typename Blues::Point, typename Reds::Number>
      scope;
  const Reds reds(red, red_np, "red point");
  const Blues blues(blue, blue_np, "blue point");
  std::optional<Point_pair<typename Reds::Number>> pair;
  if (reds.size() == 0 || blues.size() == 0) {
    reds.check();
    blues.check();
  } else {
    internal::check_dimension(blues.dimension(), reds.dimension(), 0, blues.noun());
    pair = internal::pair_between(
        reds, blues,
        internal::with_exact_rows(
            [](auto a, auto b) { return internal::bichromatic_ids(std::move(a), std::move(b)); },
            reds, blues));
  }
  return pair;
}

/// The same with one set of named parameters for both.
template <class RedRange, class BlueRange,
          class NamedParameters = parameters::Default_named_parameters>
auto bichromatic_closest_pair(const RedRange& red, const BlueRange& blue,
                              const NamedParameters& np = parameters::default_values()) {
  return Parallel::bichromatic_closest_pair(red, blue, np, np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_BICHROMATIC_CLOSEST_PAIR_H
