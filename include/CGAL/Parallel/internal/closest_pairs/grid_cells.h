// SPDX-License-Identifier: GPL-3.0-or-later
//
// The cells of a grid whose side is a power of two. A cell is named by its lowest corner, in the
// number type, so that no count of cells can overflow. A side of 0 makes each location its own
// cell.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_CELLS_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_CELLS_H

#include <CGAL/Parallel/internal/geometry/exact/roots.h>
#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// From here up, a kd-tree finds neighbours sooner than a look into each cell around does.
inline constexpr int least_tree_dimension = 5;
template <int D>
inline constexpr bool may_need_tree = D == any_dimension || D >= least_tree_dimension;

/// A bound on squared distances may have overflowed, though none of them does.
inline double finite_root(double squared) {
  return std::sqrt((std::min)(squared, (std::numeric_limits<double>::max)()));
}

/// A little more than the distance of any pair whose computed squared distance is at most
/// `squared`.
template <class Number>
Number radius_for(const Number& squared) {
  return through_root(squared, [](double x) {
    return finite_root(x) * (1 + 0x1p-30) + (std::is_same_v<Number, double> ? 0x1p-510 : 0);
  });
}

/// The greatest power of two that is at most `factor` times the root of `squared`, or else 0.
template <class Number>
Number side_for(const Number& squared, double factor) {
  return through_root(squared, [factor](double x) {
    return x > 0 ? power_of_two(exponent_of(finite_root(x) * factor)) : 0;
  });
}

template <class Number>
Number cell_corner(const Number& x, const Number& side) {
  if constexpr (std::is_same_v<Number, double>) {
    if (!(std::abs(x) < side * 0x1p52))
      return x; // It is a multiple of the side.
    const double cells = x / side, whole = double(std::int64_t(cells));
    return (whole > cells ? whole - 1 : whole) * side;
  } else {
    Number rest = side == 0 ? Number(0) : Number(x / side);
    while (rest < 0 || rest >= 1) {
      const auto [low, high] = tight_interval(rest);
      if (std::isfinite(low) && std::isfinite(high))
        rest -= Number(std::floor(low));
      else
        rest -= (rest < 0 ? -1 : 1) * side_for<Number>(rest * rest, 1);
    }
    return x - rest * side;
  }
}

template <class Number>
std::uint64_t axis_hash(const Number& corner, int axis) {
  return scramble(ordered_bits(tight_interval(corner).first) + std::uint64_t(axis));
}

template <class Number>
std::uint64_t cell_hash(const Number* corner, int dimension) {
  std::uint64_t sum = 0;
  for (int axis = 0; axis < dimension; ++axis)
    sum += axis_hash(corner[axis], axis);
  return sum;
}

/// Up to three cells along each axis, below `least_tree_dimension`.
template <class Number, int D>
class Cell_block {
public:
  /// The cells that can hold a point within `radius`, which is at most the side. Its own is
  /// first.
  static Cell_block around_point(const Number* point, int dimension, const Number& side,
                                 const Number& radius) {
    Cell_block block(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
      const Number own = cell_corner(point[axis], side);
      block.add(axis, own);
      for (const Number& end : {Number(point[axis] - radius), Number(point[axis] + radius)})
        if (const Number corner = cell_corner(end, side); corner != own)
          block.add(axis, corner);
    }
    return block;
  }

  /// A cell, which is first, and those that touch it and could hold a point.
  static Cell_block around_cell(const Number* corner, int dimension, const Number& side) {
    Cell_block block(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
      block.add(axis, corner[axis]);
      for (const Number& step : {Number(-side), side})
        if (const Number next = corner[axis] + step; step != 0 && next - corner[axis] == step)
          block.add(axis, next);
    }
    return block;
  }

  /// Calls `visit(corner, hash)` until it returns false, and tells whether it never did.
  template <class Visit>
  bool for_each(const Visit& visit) const {
    std::array<Number, most_axes> corner{};
    return descend<0>(corner, 0, visit);
  }

private:
  static constexpr int most_axes = D == any_dimension ? least_tree_dimension - 1 : D;

  explicit Cell_block(int dimension) : dimension_(dimension) {}

  void add(int axis, const Number& corner) {
    corners_[axis][counts_[axis]] = corner;
    hashes_[axis][counts_[axis]++] = axis_hash(corner, axis);
  }

  template <int Axis, class Visit>
  bool descend(std::array<Number, most_axes>& corner, std::uint64_t hash,
               const Visit& visit) const {
    if constexpr (Axis < most_axes) {
      if (Axis < dimension_) {
        for (int k = 0; k < counts_[Axis]; ++k) {
          corner[Axis] = corners_[Axis][k];
          if (!descend<Axis + 1>(corner, hash + hashes_[Axis][k], visit))
            return false;
        }
        return true;
      }
    }
    return visit(static_cast<const Number*>(corner.data()), hash);
  }

  int dimension_;
  std::array<int, most_axes> counts_{};
  std::array<std::array<Number, 3>, most_axes> corners_;
  std::array<std::array<std::uint64_t, 3>, most_axes> hashes_;
};

/// The cell of each row at `slot_list`.
template <class Number, int D>
Row_store<Number, D> cells_of(Rows<const Number, D> rows, Span<const Index> slot_list,
                              const Number& side) {
  Row_store<Number, D> cells(slot_list.size(), rows.dimension());
  parallel_for(slot_list.size(), [&, to = cells.rows()](std::size_t i) {
    to.ids[i] = slot_list[i];
    for (int axis = 0; axis < rows.dimension(); ++axis)
      to[i][axis] = cell_corner(rows[slot_list[i]][axis], side);
  });
  return cells;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_GRID_CELLS_H
