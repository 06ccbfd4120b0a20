// SPDX-License-Identifier: GPL-3.0-or-later
//
// The centre of the smallest sphere through a few points, and the step of an active-set method that
// brings one more point into a ball's support. Both serve doubles and exact fields; the first also
// serves intervals.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_CIRCUMCENTER_H
#define CGAL_PARALLEL_INTERNAL_BALL_CIRCUMCENTER_H

#include <CGAL/Parallel/internal/geometry/rows.h>

#include <CGAL/Interval_nt.h>

#include <boost/container/small_vector.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// With `v[i]` the vector from the first point to the point `i + 1`, the centre's offset from the
/// first is the combination `x` of them that solves `2 (v[i] . v[j]) x = v[i] . v[i]`. The matrix
/// is semidefinite, so it needs no pivoting, and a zero pivot shows a dependent point.
template <class Number>
class Circumcenter {
public:
  /// Takes the points `coordinate(0, axis)`, ..., `coordinate(count - 1, axis)`.
  template <class Coordinate>
  void solve(std::size_t count, int dimension, const Coordinate& coordinate) {
    solve(count, dimension, coordinate, [this](std::size_t i) -> Number { return entry(i, i); });
  }

  /// The same with `right_side(i)` in the place of `v[i] . v[i]`.
  template <class Coordinate, class Right_side>
  void solve(std::size_t count, int dimension, const Coordinate& coordinate,
             const Right_side& right_side) {
    values_.resize((count - 1) * (std::size_t(dimension) + count) + count,
                   boost::container::default_init);
    n_ = count - 1;
    d_ = std::size_t(dimension);
    for (std::size_t axis = 0; axis < d_; ++axis) {
      const Number origin = coordinate(0, int(axis));
      for (std::size_t i = 0; i < n_; ++i)
        values_[i * d_ + axis] = coordinate(i + 1, int(axis)) - origin;
    }
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = i; j < n_; ++j) {
        Number product(0);
        for (std::size_t axis = 0; axis < d_; ++axis)
          product += values_[i * d_ + axis] * values_[j * d_ + axis];
        entry(i, j) = product;
      }
      entry(i, n_) = right_side(i) / 2;
    }
    eliminate();
    substitute();
  }

  /// Whether the points are affinely independent; for intervals, certainly so.
  bool is_independent() const { return rank_ == n_; }

  /// The barycentric coordinates, times `denominator()`, of the centre. If the last point depends
  /// on the others, they are its own instead, with 0 for itself.
  const Number& weight(std::size_t i) const { return values_[n_ * (d_ + n_ + 1) + i]; }
  const Number& denominator() const { return denominator_; }

  /// The centre less the first point, times `denominator()`.
  Number offset(int axis) const {
    Number sum(0);
    for (std::size_t i = 0; i < n_; ++i)
      sum += weight(i + 1) * values_[i * d_ + std::size_t(axis)];
    return sum;
  }

  /// Whether the sphere is the smallest around its points, and needs them all.
  bool is_basis() const {
    for (std::size_t i = 0; i <= n_; ++i)
      if (!certainly(weight(i) > Number(0)))
        return false;
    return is_independent();
  }

private:
  /// Exact numbers stay short under Bareiss's elimination, whose divisions leave no remainder.
  static constexpr bool is_exact =
      !std::is_same_v<Number, double> && !std::is_same_v<Number, Interval_nt_advanced>;

  /// Enough for 3D. Exact numbers allocate anyway.
  using Values = boost::container::small_vector<Number, is_exact ? 1 : 37>;

  Number& entry(std::size_t i, std::size_t j) { return values_[n_ * d_ + i * (n_ + 1) + j]; }

  bool is_pivot(std::size_t k) {
    if constexpr (std::is_same_v<Number, double>) {
      double length = 0; // In floating point this only guides the search.
      for (std::size_t axis = 0; axis < d_; ++axis)
        length += values_[k * d_ + axis] * values_[k * d_ + axis];
      return k < d_ && entry(k, k) > 0x1p-44 * length;
    } else {
      return certainly(entry(k, k) > Number(0));
    }
  }

  void eliminate() {
    denominator_ = Number(1);
    for (rank_ = 0; rank_ < n_ && is_pivot(rank_); ++rank_) {
      const std::size_t k = rank_;
      for (std::size_t i = k + 1; i < n_; ++i) {
        const Number factor = is_exact ? entry(k, i) : Number(entry(k, i) / entry(k, k));
        for (std::size_t j = i; j <= n_; ++j) {
          if constexpr (is_exact)
            entry(i, j) = (entry(k, k) * entry(i, j) - factor * entry(k, j)) / denominator_;
          else
            entry(i, j) -= factor * entry(k, j);
        }
      }
      if constexpr (is_exact)
        denominator_ = entry(k, k);
    }
  }

  /// The column after the last pivot is the right-hand side, or else the dependent point.
  void substitute() {
    Number* weights = &values_[n_ * (d_ + n_ + 1)];
    weights[0] = denominator_;
    for (std::size_t i = n_; i-- > 0;) {
      Number sum(0);
      if (i < rank_) {
        sum = denominator_ * entry(i, rank_);
        for (std::size_t j = i + 1; j < rank_; ++j)
          sum -= entry(i, j) * weights[j + 1];
        sum /= entry(i, i);
      }
      weights[i + 1] = sum;
      weights[0] -= sum;
    }
  }

  std::size_t n_ = 0, d_ = 0, rank_ = 0;
  Values values_; ///< The vectors, the upper triangle with the right-hand side, the weights.
  Number denominator_ = Number(1);
};

/// A basis, with the weights that make up its centre.
template <class Number>
class Active_set {
public:
  /// \param coordinate a function of a position and an axis.
  template <class Coordinate>
  void assign(std::vector<Index> basis, int dimension, const Coordinate& coordinate) {
    support_ = std::move(basis);
    support_.reserve(std::size_t(dimension) + 2);
    solve(dimension, coordinate);
    accept();
  }

  /// Changes to the basis of these points and one outside their ball, as in Wolfe's method (Finding
  /// the nearest point in a polytope, 1976). The weights move towards those of the sphere through
  /// all the points, and a point whose weight reaches zero on the way leaves. In exact arithmetic
  /// the radius grows, so no basis comes twice.
  template <class Coordinate>
  void add(Index outsider, int dimension, const Coordinate& coordinate) {
    support_.push_back(outsider);
    weights_.push_back(Number(0));
    for (solve(dimension, coordinate); !center_.is_basis(); solve(dimension, coordinate)) {
      const auto direction = [&](std::size_t i) -> Number {
        const Number target = center_.weight(i) / center_.denominator();
        if (center_.is_independent())
          return target - weights_[i];
        return i + 1 == support_.size() ? Number(1) : Number(-target);
      };
      std::size_t leaving = support_.size();
      Number step(0);
      for (std::size_t i = 0; i < support_.size(); ++i) {
        const Number speed = -direction(i);
        if (center_.is_independent() ? center_.weight(i) > Number(0) : !(speed > Number(0)))
          continue;
        const Number reach = speed > Number(0) ? Number(weights_[i] / speed) : Number(0);
        if (leaving == support_.size() || reach < step) {
          leaving = i;
          step = reach;
        }
      }
      leaving = (std::min)(leaving, support_.size() - 1); // Only rounding can leave it unset.
      for (std::size_t i = 0; i < support_.size(); ++i)
        weights_[i] += step * direction(i);
      support_.erase(support_.begin() + std::ptrdiff_t(leaving));
      weights_.erase(weights_.begin() + std::ptrdiff_t(leaving));
    }
    accept();
  }

  const std::vector<Index>& support() const& { return support_; }
  std::vector<Index> support() && { return std::move(support_); }
  const Circumcenter<Number>& center() const { return center_; }

private:
  template <class Coordinate>
  void solve(int dimension, const Coordinate& coordinate) {
    center_.solve(support_.size(), dimension,
                  [&](std::size_t i, int axis) { return coordinate(support_[i], axis); });
  }

  void accept() {
    weights_.resize(support_.size());
    for (std::size_t i = 0; i < support_.size(); ++i)
      weights_[i] = center_.weight(i) / center_.denominator();
  }

  std::vector<Index> support_;
  boost::container::small_vector<Number, 5> weights_;
  Circumcenter<Number> center_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_CIRCUMCENTER_H
