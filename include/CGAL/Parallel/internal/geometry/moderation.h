// SPDX-License-Identifier: GPL-3.0-or-later
//
// Brings points from the ends of the range of doubles to where the filters work, by a power of two.
// No orientation or in-sphere test changes by that.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_MODERATION_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_MODERATION_H

#include <CGAL/Parallel/internal/geometry/coordinate_source.h>
#include <CGAL/Parallel/internal/geometry/magnification.h>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// A scaled copy, or nothing if one of a few points is moderate or scaling would lose a bit.
template <int D>
Buffer<Coordinates<D>> moderated_copy(const Coordinate_source<D>& source) {
  constexpr std::size_t sample_size = 16;
  double largest = 0;
  for (std::size_t k = 0; k < sample_size && source.size() > 0; ++k) {
    for (const double x : source.checked(k * (source.size() / sample_size)))
      largest = (std::max)(largest, std::abs(x));
    if (0x1p-80 < largest && largest < 0x1p100)
      return {};
  }
  if (largest == 0)
    return {};
  const Scaling forth(-std::ilogb(largest)), back(std::ilogb(largest));
  bool is_exact = true;
  auto copy = tabulate(source.size(), [&](std::size_t i) {
    Coordinates<D> point = source[i];
    for (double& x : point) {
      if (back(forth(x)) != x)
        store_relaxed(is_exact, false);
      x = forth(x);
    }
    return point;
  });
  return is_exact ? std::move(copy) : Buffer<Coordinates<D>>();
}

/// The points of a source, or their moderated copy. Either is unchecked.
template <int D>
class Moderated {
public:
  explicit Moderated(const Coordinate_source<D>& source)
      : source_(source), copy_(moderated_copy(source)) {}

  Coordinate_source<D> points() const {
    return copy_.empty() ? source_ : Coordinate_source<D>(copy_);
  }

private:
  Coordinate_source<D> source_;
  Buffer<Coordinates<D>> copy_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_MODERATION_H
