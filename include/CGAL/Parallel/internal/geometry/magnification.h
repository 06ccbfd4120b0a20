// SPDX-License-Identifier: GPL-3.0-or-later
//
// Scales rows of doubles up by a power of two. That keeps the order of their distances, and keeps
// the squares of small ones from underflowing.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_MAGNIFICATION_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_MAGNIFICATION_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Far enough below overflow for any dimension.
inline constexpr int magnified_exponent = 480;

/// The exponent that takes the largest coordinate to about 2^`target`. Negative if it is above; 0
/// for exact numbers.
template <class Number, int D>
int headroom([[maybe_unused]] Rows<const Number, D> rows, [[maybe_unused]] int target) {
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

/// A multiplication by 2^`exponent`, which may itself be beyond the range of doubles.
class Scaling {
public:
  explicit Scaling(int exponent)
      : first_(power_of_two(exponent / 2)), second_(power_of_two(exponent - exponent / 2)) {}

  double operator()(double x) const { return x * first_ * second_; }

private:
  double first_, second_;
};

template <class Number, int D>
void magnify([[maybe_unused]] Rows<Number, D> rows, [[maybe_unused]] int exponent) {
  if constexpr (std::is_same_v<Number, double>)
    if (exponent != 0)
      parallel_for(rows.size * std::size_t(rows.dimension()),
                   [x = rows.coordinates, scaled = Scaling(exponent)](std::size_t i) {
                     x[i] = scaled(x[i]);
                   });
}

/// Scales up, and never down, towards 2^`target`.
template <class Number, int D>
void magnify_to(Rows<Number, D> rows, int target = magnified_exponent) {
  magnify(rows, (std::max)(0, headroom(rows.read_only(), target)));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_MAGNIFICATION_H
