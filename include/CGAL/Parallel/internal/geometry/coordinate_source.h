// SPDX-License-Identifier: GPL-3.0-or-later
//
// The coordinates of a range of points as doubles, whatever the points' type. Engines see only this
// class, so each is compiled once for a dimension.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_COORDINATE_SOURCE_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_COORDINATE_SOURCE_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/predicates.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

template <std::size_t D>
bool is_finite(const std::array<double, D>& point) {
  bool finite = true;
  for (const double coordinate : point)
    finite &= std::isfinite(coordinate);
  return finite;
}

template <int D>
Coordinates<D> load_point(const double* packed) {
  Coordinates<D> point;
  for (int axis = 0; axis < D; ++axis)
    point[axis] = packed[axis];
  return point;
}

/// A view, like `Span`: what it reads must outlive it.
template <int D>
class Coordinate_source {
public:
  using Point = Coordinates<D>;

  /// Points stored as `D` consecutive doubles each.
  Coordinate_source(const double* packed, std::size_t size) : packed_(packed), size_(size) {}

  explicit Coordinate_source(const Buffer<Point>& points)
      : Coordinate_source(reinterpret_cast<const double*>(points.data()), points.size()) {}

  /// Points computed by `read(i)`.
  template <class Read>
  Coordinate_source(std::size_t size, const Read* read)
      : size_(size), context_(read),
        convert_([](const void* context, std::size_t first, std::size_t count, Point* out) {
          for (std::size_t i = 0; i < count; ++i)
            out[i] = (*static_cast<const Read*>(context))(first + i);
        }) {}

  std::size_t size() const { return size_; }
  /// All the coordinates, if they are stored that way, and else null.
  const double* packed() const { return packed_; }

  /// \pre `packed()` is not null.
  Rows<const double, D> rows() const { return {packed_, nullptr, size_, D}; }

  Point operator[](std::size_t i) const {
    Point scratch;
    return load_point<D>(block(i, 1, &scratch));
  }

  /// Like `[]`, for a source that has not passed `check_finite()`.
  Point checked(std::size_t i) const {
    const Point point = (*this)[i];
    if (!is_finite(point))
      check_finite();
    return point;
  }

  /// The packed coordinates of `count` points: in place if possible, else converted into `scratch`.
  const double* block(std::size_t first, std::size_t count, Point* scratch) const {
    if (CGAL_PARALLEL_LIKELY(convert_ == nullptr))
      return packed_ + D * first;
    convert_(context_, first, count, scratch);
    return reinterpret_cast<const double*>(scratch);
  }

  /// Throws for the first point that is not finite.
  CGAL_PARALLEL_NO_INLINE void check_finite() const {
    const std::size_t bad =
        find_first(0, size_, [this](std::size_t i) { return !is_finite((*this)[i]); });
    if (bad != size_)
      throw_not_finite(bad);
  }

  /// The checked points at `positions`.
  Buffer<Point> gather(Span<const Index> positions) const {
    return tabulate(
        positions.size(), [&](std::size_t i) { return checked(positions[i]); }, fine_grain(size_));
  }

private:
  const double* packed_ = nullptr;
  std::size_t size_;
  const void* context_ = nullptr;
  void (*convert_)(const void*, std::size_t, std::size_t, Point*) = nullptr;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_COORDINATE_SOURCE_H
