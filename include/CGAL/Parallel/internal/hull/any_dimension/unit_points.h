// SPDX-License-Identifier: GPL-3.0-or-later
//
// The input of a hull in any dimension: exact rows, and beside them rounded coordinates that a
// scaling of each axis takes to the unit cube. No hull changes under that, and one error bound then
// serves all magnitudes.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_UNIT_POINTS_H
#define CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_UNIT_POINTS_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/homogeneous_rows.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_facets.h>

#include <array>
#include <cmath>

namespace CGAL::Parallel::internal {

using Hull_vector = std::array<double, most_hull_dimensions>;

/// Calls `body(d)` with the dimension as a constant if it is a usual one, so that loops unroll.
template <int D = 2, class Body>
auto with_unrolled(int dimension, const Body& body) {
  if constexpr (D > 8)
    return body(dimension);
  else
    return dimension == D ? body(std::integral_constant<int, D>())
                          : with_unrolled<D + 1>(dimension, body);
}

/// Doubles near the Cartesian coordinates of some points.
struct Rounded_rows {
  const double* values;
  std::size_t size;
  int dimension;
  Hull_vector errors; ///< The largest on each axis.

  const double* operator[](std::size_t i) const { return values + i * std::size_t(dimension); }
};

/// Rounds the points that are not doubles.
class Rounded_store {
public:
  /// `enclose(i, out)` writes an interval for each coordinate of point `i`.
  template <class Enclose>
  Rounded_store(std::size_t size, int dimension, const Enclose& enclose)
      : values_(size * std::size_t(dimension)), rows_{values_.data(), size, dimension, {}} {
    std::array<std::uint64_t, most_hull_dimensions> errors{}; // They compare as their bits do.
    parallel_for(size, [&](std::size_t i) {
      std::array<Interval, most_hull_dimensions> box;
      enclose(i, box.data());
      for (int axis = 0; axis < dimension; ++axis) {
        const double low = box[axis].inf(), width = box[axis].sup() - low;
        const bool fits = std::isfinite(width);
        values_[i * std::size_t(dimension) + axis] = fits ? low : 0;
        write_max(errors[axis], bits_of(fits ? 2 * std::abs(width) : HUGE_VAL));
      }
    });
    std::transform(errors.begin(), errors.end(), rows_.errors.begin(), from_bits);
  }

  Rounded_store(const Rounded_store&) = delete;
  Rounded_store& operator=(const Rounded_store&) = delete;

  const Rounded_rows& rows() const { return rows_; }

private:
  Buffer<double> values_;
  Rounded_rows rows_;
};

/// A view.
/// \pre There is a point, and all are finite.
class Unit_points {
public:
  explicit Unit_points(const Rounded_rows& rows) : rows_(rows) {
    const auto box =
        box_of(Rows<const double, any_dimension>{rows.values, nullptr, rows.size, rows.dimension});
    for (int axis = 0; axis < rows.dimension; ++axis) {
      const double half_extent = (std::max)(box.high[axis] / 2 - box.low[axis] / 2, 0x1p-900);
      scales_[axis] =
          box.high[axis] == box.low[axis] ? 1 : std::ldexp(1.0, -2 - exponent_of(half_extent));
      shifts_[axis] = box.low[axis] * scales_[axis];
      slack_ = (std::max)(slack_, 0x1p-53 + rows.errors[axis] * scales_[axis]);
      is_exact_ &= rows.errors[axis] == 0;
    }
  }

  std::size_t size() const { return rows_.size; }
  int dimension() const { return rows_.dimension; }

  /// The most by which `at` is off.
  double slack() const { return slack_; }

  /// In [0, 1].
  double at(std::size_t i, int axis) const {
    return rows_[i][axis] * scales_[axis] - shifts_[axis];
  }

  /// Whether `at` is exact and a multiple of 2^-`bits`.
  /// \pre `bits <= 50`
  bool is_on_lattice(std::size_t i, int axis, int bits) const {
    const double x = rows_[i][axis], scaled = x * scales_[axis], unit = at(i, axis);
    const double rounder = power_of_two(52 - bits);
    return is_exact_ && scaled / scales_[axis] == x && unit + shifts_[axis] == scaled &&
           scaled - unit == shifts_[axis] && (unit + rounder) - rounder == unit;
  }

private:
  Rounded_rows rows_;
  Hull_vector scales_{}, shifts_{};
  double slack_ = 0;
  bool is_exact_ = true;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_UNIT_POINTS_H
