// SPDX-License-Identifier: GPL-3.0-or-later
//
// A point well inside half-spaces, by an exact linear program: the largest t for which some x has
// a.x + t |a| <= -b in all of them, with the 1-norm. The dual simplex method solves a few of them,
// and parallel passes find the next to add.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_INTERIOR_POINT_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_INTERIOR_POINT_H

#include <CGAL/Parallel/internal/geometry/homogeneous_rows.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <cmath>
#include <numeric>
#include <vector>

namespace CGAL::Parallel::internal {

/// The program on the constraints added so far, over u = (x, t). Bland's rule makes it end.
template <class Field>
class Depth_program {
public:
  using Vector = std::vector<Field>;

  /// `cap` bounds t while the half-spaces do not.
  Depth_program(int dimension, const Field& cap)
      : size_(std::size_t(dimension) + 1), optimum_(size_, Field(0)), edges_(size_, optimum_),
        basis_(size_, pinned) {
    for (std::size_t k = 0; k < size_; ++k)
      edges_[k][k] = Field(1);
    optimum_.back() = cap;
    basis_.back() = 0;
    constraints_.push_back({edges_.back(), cap});
  }

  const Vector& optimum() const { return optimum_; }

  /// Adds `gradient . u <= limit`, and solves again.
  void add(Vector gradient, Field limit) {
    constraints_.push_back({std::move(gradient), std::move(limit)});
    for (std::size_t c = 0; c < constraints_.size();) {
      const Field violation = dot(constraints_[c].gradient, optimum_) - constraints_[c].limit;
      if (CGAL::is_positive(violation)) {
        enter(c, violation);
        c = 0;
      } else {
        ++c;
      }
    }
  }

private:
  struct Constraint {
    Vector gradient;
    Field limit;
  };

  /// In the basis: a coordinate that is held at 0 until a constraint depends on it.
  static constexpr std::size_t pinned = std::size_t(-1);

  static Field dot(const Vector& a, const Vector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Field(0));
  }

  void enter(std::size_t c, const Field& violation) {
    Vector rates;
    for (const Vector& edge : edges_)
      rates.push_back(dot(constraints_[c].gradient, edge));
    const std::size_t k = leaving(rates);
    for (std::size_t i = 0; i < size_; ++i) {
      edges_[k][i] /= rates[k];
      optimum_[i] -= violation * edges_[k][i];
      for (std::size_t other = 0; other < size_; ++other)
        if (other != k)
          edges_[other][i] -= rates[other] * edges_[k][i];
    }
    basis_[k] = c;
  }

  /// There always is one, since a low enough t satisfies everything.
  std::size_t leaving(const Vector& rates) const {
    std::size_t best = size_;
    for (std::size_t k = 0; k < size_; ++k) {
      if (basis_[k] == pinned && !CGAL::is_zero(rates[k]))
        return k;
      if (!CGAL::is_positive(rates[k]))
        continue;
      const auto cost = [&](std::size_t j) {
        return std::pair(Field(edges_[j].back() / rates[j]), basis_[j]);
      };
      if (best == size_ || cost(k) < cost(best))
        best = k;
    }
    return best;
  }

  std::size_t size_;
  Vector optimum_;
  std::vector<Vector> edges_; ///< The columns of the inverse of the basis.
  std::vector<std::size_t> basis_;
  std::vector<Constraint> constraints_;
};

/// -b - a.x - t |a|, in an exact type or in intervals.
template <class Value, class Number>
Value room_in(const Homogeneous_rows<Number>& rows, std::size_t i, const std::vector<Value>& x,
              const Value& t) {
  auto room = rows.template at<Value>(i, 0);
  for (int axis = 0; axis < rows.dimension; ++axis) {
    const auto a = rows.template at<Value>(i, axis + 1);
    room -= a * x[axis] + t * CGAL::abs(a);
  }
  return room;
}

template <class Field>
std::vector<Interval> as_intervals(const std::vector<Field>& values) {
  std::vector<Interval> intervals(values.size());
  std::transform(values.begin(), values.end(), intervals.begin(), converted<Interval, Field>);
  return intervals;
}

/// A half-space among every `stride`-th in which `x` lacks the depth `t`, and by preference the
/// worst; or `no_index`.
template <class Number, class Field>
Index find_violated(const Homogeneous_rows<Number>& rows, std::size_t stride,
                    const std::vector<Field>& x, const Field& t) {
  const std::vector<Interval> rounded = as_intervals(x);
  const auto near_t = converted<Interval>(t);
  const auto is_violated = [&](std::size_t s) {
    {
      const Interval::Protector upward_rounding;
      const Uncertain<bool> verdict = room_in(rows, s * stride, rounded, near_t) < 0;
      if (is_certain(verdict))
        return get_certain(verdict);
    }
    return bool(CGAL::is_negative(room_in(rows, s * stride, x, t)));
  };
  const auto depth = [&](std::size_t s) {
    const Number* row = rows.stored(s * stride);
    double room = CGAL::to_double(row[0]), norm = 0;
    for (int axis = 0; axis < rows.dimension; ++axis) {
      const double a = CGAL::to_double(row[axis + 1]);
      room -= unfused(a * rounded[axis].inf());
      norm += std::abs(a);
    }
    return std::pair(room / norm, s);
  };
  const std::size_t count = block_count(rows.size, stride);
  std::size_t found = best_of(count, depth, std::less<>()).second;
  if (!is_violated(found))
    found = find_first(0, count, is_violated);
  return found < count ? Index(found * stride) : no_index;
}

/// \throws std::invalid_argument if there is none.
template <class Number, class Field = Field_of<Number>>
std::vector<Field> interior_point(const Homogeneous_rows<Number>& rows) {
  const auto reach = [&](std::size_t i) {
    double norm = 0x1p-1000;
    for (int axis = 1; axis <= rows.dimension; ++axis)
      norm += std::abs(CGAL::to_double(rows.stored(i)[axis]));
    return (std::max)(0x1p-500,
                      (std::min)(0x1p500, std::abs(CGAL::to_double(rows.stored(i)[0])) / norm));
  };
  Depth_program<Field> program(rows.dimension, Field(best_of(rows.size, reach, std::greater<>())));
  std::vector<Field> x;
  Field t;
  for (const std::size_t stride : {rows.size / default_grain + 1, std::size_t(1)}) {
    for (;;) {
      x.assign(program.optimum().begin(), program.optimum().end() - 1);
      t = program.optimum().back() / 2; // Half the depth will do, and avoids all ties.
      require(!CGAL::is_negative(t), "the intersection of the half-spaces is empty");
      const Index i = find_violated(rows, stride, x, t);
      if (i == no_index)
        break;
      std::vector<Field> gradient;
      Field norm(0);
      for (int axis = 1; axis <= rows.dimension; ++axis)
        norm += CGAL::abs(gradient.emplace_back(rows.template at<Field>(i, axis)));
      gradient.push_back(norm);
      program.add(std::move(gradient), rows.template at<Field>(i, 0));
    }
  }
  require(CGAL::is_positive(t),
          "the intersection of the half-spaces is flat: its interior is empty");
  for (Field& coordinate : x) // Short numbers are quicker.
    if (const double rounded = CGAL::to_double(coordinate);
        std::isfinite(rounded) && CGAL::abs(Field(coordinate - Field(rounded))) < t / 2)
      coordinate = Field(rounded);
  return x;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_INTERIOR_POINT_H
