// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points as the ball's engine sees them: rows of doubles to scan, and exact coordinates on
// demand.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_BALL_POINTS_H
#define CGAL_PARALLEL_INTERNAL_BALL_BALL_POINTS_H

#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>

namespace CGAL::Parallel::internal {

using Ball_center = Short_array<double>;

struct Far_row {
  double distance;
  Index position;
};

/// The first of `list`, which is not empty, at the greatest `distance(position)`.
template <class Distance>
Far_row furthest_of(Span<const Index> list, const Distance& distance) {
  return best_of(
      list.size(),
      [&](std::size_t k) {
        return Far_row{distance(list[k]), list[k]};
      },
      [](const Far_row& a, const Far_row& b) { return a.distance > b.distance; });
}

struct Ball_rows {
  Rows<const double, any_dimension> rows;
  double slack;                    ///< No row is further than this from its point, along any axis.
  bool is_float;                   ///< Whether the result will be rounded to floats.
  double largest;                  ///< No valid coordinate has a greater magnitude.
  std::function<void()> check_all; ///< Throws for the first point that is not valid.

  std::size_t size() const { return rows.size; }
  int dimension() const { return rows.dimension(); }

  CGAL_PARALLEL_FORCE_INLINE double squared_distance(Index i, const Ball_center& center) const {
    // A loop of a known length is unrolled.
    return dimension() == 3   ? internal::squared_distance(rows[i], center.data(), 3)
           : dimension() == 2 ? internal::squared_distance(rows[i], center.data(), 2)
                              : long_distance(rows[i], center.data());
  }

  /// Two axes at a time. The bounds on rounding hold for any order of the sum.
  double long_distance(const double* row, const double* center) const {
    Simd_vector<double> sum{};
    int axis = 0;
    for (; axis + 1 < dimension(); axis += 2) {
      const auto offset = load_vector(row + axis) - load_vector(center + axis);
      sum = sum + offset * offset;
    }
    return sum[0] + sum[1] + (axis < dimension() ? square(row[axis] - center[axis]) : 0);
  }

  /// Rows are checked when they first matter. Those that never do are close to ones that were.
  void check(Span<const Index> positions) const {
    const auto is_bad = [&](std::size_t k) {
      const double* row = rows[positions[k]];
      return !std::all_of(row, row + dimension(), [&](double x) { return std::abs(x) <= largest; });
    };
    if (find_first(0, positions.size(), is_bad) < positions.size())
      check_all();
  }

  /// Calls `visit(i)` for each row of [first, last) whose squared distance is not at most `limit`.
  template <class Visit>
  void for_each_beyond(std::size_t first, std::size_t last, const Ball_center& center, double limit,
                       const Visit& visit) const {

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if (dimension() >= 2 && last - first >= 32 && best_instruction_set() >= Instruction_set::simd) {
      const auto within = dimension() == 2   ? rows_within_simd<2, const double*>
                          : dimension() == 3 ? rows_within_simd<3, const double*>
                                             : rows_within_simd<0, const double*>;
      std::array<double, 32> distances;
      for (; first + 32 <= last; first += 32)
        for_each_bit(~within(center.data(), rows[first], 32, dimension(), limit, distances.data()),
                     [&](std::size_t bit) { visit(Index(first + bit)); });
    }
#endif
    for (; first < last; ++first)
      if (!(squared_distance(Index(first), center) <= limit))
        visit(Index(first));
  }

  /// One pass over all the rows. The result is checked, and ascending.
  Buffer<Index> beyond(const Ball_center& center, double limit) const {
    auto found = collect<Index>(
        size(), 4 * default_grain, [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
          for_each_beyond(first, last, center, limit, [&](Index i) { out.push_back(i); });
        });
    check(found);
    return found;
  }
};

template <class Exact>
struct Ball_points : Ball_rows {
  std::function<Exact(Index, int)> exact; ///< The coordinate of a position on an axis.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_BALL_POINTS_H
