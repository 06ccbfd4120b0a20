// SPDX-License-Identifier: GPL-3.0-or-later
//
// Scales rows of doubles by a power of two. That changes no predicate and no order of distances. It
// keeps squares from underflowing, and floating-point filters at work.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SCALING_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SCALING_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/coordinate_source.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Far enough below the overflow of squares for any dimension.
inline constexpr int highest_exponent = 480;

/// The exponent that takes the largest coordinate to about 2^`target`. Negative if it is above; 0
/// for exact numbers.
template <class Number, int D>
int headroom([[maybe_unused]] Rows<const Number, D> rows,
             [[maybe_unused]] int target = highest_exponent) {
  if constexpr (std::is_same_v<Number, double>) {
    double largest = 0x1p-1000;
    if (rows.size > 0) {
      const Bounding_box<double, D> box = box_of(rows);
      for (std::size_t axis = 0; axis < box.low.size(); ++axis)
        largest = (std::max)({largest, -box.low[axis], box.high[axis]});
    }
    return target - exponent_of(largest);
  } else {
    return 0;
  }
}

/// Multiplies by 2^`exponent`, which may itself be beyond the range of doubles. Tells whether no
/// bit was lost.
template <class Number, int D>
bool rescale([[maybe_unused]] Rows<Number, D> rows, [[maybe_unused]] int exponent) {
  bool is_exact = true;
  if constexpr (std::is_same_v<Number, double>) {
    const double first = power_of_two(exponent / 2), second = power_of_two(exponent - exponent / 2);
    parallel_for(exponent == 0 ? 0 : rows.size * std::size_t(rows.dimension()),
                 [&, x = rows.coordinates, first, second](std::size_t i) {
                   const double before = std::exchange(x[i], x[i] * first * second);
                   if (exponent < 0 && x[i] / first / second != before)
                     store_relaxed(is_exact, false);
                 });
  }
  return is_exact;
}

/// Scales up, and never down, towards 2^`target`.
template <class Number, int D>
void scale_up(Rows<Number, D> rows, int target = highest_exponent) {
  rescale(rows, (std::max)(0, headroom(rows.read_only(), target)));
}

/// A copy at about unit size, of points at an end of the range of doubles. It is empty if one of a
/// few points has an ordinary size, or if scaling would lose a bit.
/// \param check throws if a point is not valid.
template <class Coordinate, class Check>
Buffer<double> copy_if_extreme(std::size_t size, int dimension, const Coordinate& coordinate,
                               const Check& check) {
  constexpr std::size_t sample_size = 16;
  const auto width = std::size_t(dimension);
  double largest = 0;
  for (std::size_t k = 0; k < sample_size * width && size > 0; ++k) {
    largest = (std::max)(largest, std::abs(coordinate(k / width * size / sample_size, k % width)));
    if (0x1p-80 < largest && largest < 0x1p100)
      return {};
  }
  if (largest == 0)
    return {};
  check();
  auto copy =
      tabulate(size * width, [&](std::size_t i) { return coordinate(i / width, i % width); });
  const Rows<double, any_dimension> rows{copy.data(), nullptr, size, dimension};
  return rescale(rows, headroom(rows.read_only(), 0)) ? std::move(copy) : Buffer<double>();
}

/// The points of `source`, or such a copy of them. By default that lives to the end of the caller's
/// full expression.
template <int D>
Coordinate_source<D> of_ordinary_size(const Coordinate_source<D>& source,
                                      Buffer<double>&& storage = {}) {
  storage = copy_if_extreme(
      source.size(), D, [&](std::size_t i, std::size_t axis) { return source[i][axis]; },
      [&] { source.check_finite(); });
  return storage.empty() ? source : Coordinate_source<D>(storage.data(), source.size());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SCALING_H
