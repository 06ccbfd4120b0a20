// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest ball around a few spheres that touches them all, and the step that brings one more
// sphere into a basis (Fischer and Gaertner, The smallest enclosing ball of balls, 2004). Both
// serve doubles, which only guide the search, and exact fields. The first also serves intervals,
// and throws CGAL's `Uncertain_conversion_exception` where they do not tell.
//
// Let the ball's radius be that of the first sphere plus t. With v the vector from the first centre
// to another and s the difference of their radii, the centre's offset c from the first satisfies v
// . c = (v . v - s^2) / 2 + t s. So c = p + t q in the span of the v, and c . c = t^2 gives t.
// Every test is then the sign of a term that is linear in t.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERES_TANGENT_BALL_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERES_TANGENT_BALL_H

#include <CGAL/Parallel/internal/ball/spheres/surd.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <CGAL/Interval_nt.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// The coordinates of the spheres' centres, and their radii as one more axis.
template <class Number>
struct Sphere_source {
  std::size_t dimension;
  std::function<Number(Index, std::size_t)> at;
};

template <class Number>
class Tangent_ball {
  using Numbers = Short_array<Number, 4>;
  using Matrix = Short_array<Number, 15>;

public:
  /// None unless the spheres are a basis: their smallest ball touches and needs them all.
  static std::optional<Tangent_ball> of(const Sphere_source<Number>& source,
                                        std::vector<Index> members) {
    Tangent_ball ball(source, std::move(members));
    return ball.solve() ? std::optional(std::move(ball)) : std::nullopt;
  }

  /// The ball of this basis and a sphere that it does not contain, which is in the new basis. Few
  /// members leave, so those choices come first. Only rounding can leave none.
  std::optional<Tangent_ball> grown(Index outsider) const {
    Tangent_ball ball(*source_, {});
    ball.members_.reserve(members_.size() + 1);
    for (std::size_t staying = (std::min)(members_.size(), dimension()) + 1; staying-- > 0;) {
      Short_array<char> stays(members_.size());
      std::fill_n(stays.data(), staying, 1);
      do {
        ball.members_.assign(1, outsider);
        for (std::size_t m = 0; m < members_.size(); ++m)
          if (stays[m] != 0)
            ball.members_.push_back(members_[m]);
        std::sort(ball.members_.begin(), ball.members_.end());
        bool is_right = ball.solve();
        for (std::size_t m = 0; m < members_.size() && is_right; ++m)
          is_right = stays[m] != 0 || ball.contains(members_[m]);
        if (is_right)
          return ball;
      } while (std::prev_permutation(stays.data(), stays.data() + stays.size()));
    }
    return std::nullopt;
  }

  /// Ascending.
  const std::vector<Index>& members() const { return members_; }

  /// The centre's coordinates, and then the radius.
  Surd<Number> value(std::size_t axis) const {
    return axis < dimension() ? at_root(origin_[axis] + p_[axis], q_[axis])
                              : at_root(origin_[axis], Number(1));
  }

  /// May be called concurrently.
  bool contains(Index i) const {
    const Numbers v = offset_of(i);
    const Number& s = v[dimension()];
    const Number room = product(s, s) - dot(v, v) + product(Number(2), dot(v, p_));
    return sign_at(-s, Number(1)) != NEGATIVE &&
           sign_at(room, product(Number(2), dot(v, q_) - s)) != NEGATIVE;
  }

private:
  static constexpr bool is_rounded = std::is_floating_point_v<Number>;

  Tangent_ball(const Sphere_source<Number>& source, std::vector<Index> members)
      : source_(&source), members_(std::move(members)), origin_(dimension() + 1), p_(dimension()),
        q_(dimension()) {}

  std::size_t dimension() const { return source_->dimension; }

  static Number product(const Number& a, const Number& b) {
    if constexpr (is_rounded)
      return unfused(a * b);
    else
      return a * b;
  }

  Number dot(const Numbers& a, const Numbers& b) const { return dot(a.data(), b.data()); }

  Number dot(const Number* a, const Number* b) const {
    Number sum(0);
    for (std::size_t axis = 0; axis < dimension(); ++axis)
      sum += product(a[axis], b[axis]);
    return sum;
  }

  Numbers offset_of(Index i) const {
    Numbers v(dimension() + 1);
    for (std::size_t axis = 0; axis < v.size(); ++axis)
      v[axis] = source_->at(i, axis) - origin_[axis];
    return v;
  }

  Surd<Number> at_root(const Number& constant, const Number& factor) const {
    return {constant + product(factor, t_.a), product(factor, t_.b), t_.d};
  }

  Sign sign_at(const Number& constant, const Number& factor) const {
    if constexpr (is_rounded)
      return CGAL::sign(constant + product(factor, t_.a));
    else
      return sign_of_surd(at_root(constant, factor));
  }

  bool solve() {
    const std::size_t n = members_.size() - 1, length = dimension() + 1;
    Matrix offsets(n * length), entries(n * (n + 2));
    const auto vector = [&](std::size_t i) { return offsets.data() + i * length; };
    const auto row = [&](std::size_t i) { return entries.data() + i * (n + 2); };
    for (std::size_t axis = 0; axis < length; ++axis) {
      origin_[axis] = source_->at(members_[0], axis);
      for (std::size_t i = 0; i < n; ++i)
        vector(i)[axis] = source_->at(members_[i + 1], axis) - origin_[axis];
    }
    for (std::size_t i = 0; i < n; ++i) {
      const Number& s = vector(i)[dimension()];
      for (std::size_t j = 0; j <= i; ++j)
        row(j)[i] = row(i)[j] = dot(vector(i), vector(j));
      row(i)[n] = product(row(i)[i] - product(s, s), Number(0.5));
      row(i)[n + 1] = s;
    }
    if (!eliminate(n, row))
      return false;
    // The last two columns now have the weights of the vectors in p and q.
    std::fill_n(p_.data(), dimension(), Number(0));
    std::fill_n(q_.data(), dimension(), Number(0));
    Number constant(1), factor(0);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t axis = 0; axis < dimension(); ++axis) {
        p_[axis] += product(row(i)[n], vector(i)[axis]);
        q_[axis] += product(row(i)[n + 1], vector(i)[axis]);
      }
      constant -= row(i)[n];
      factor -= row(i)[n + 1];
    }
    // A ball that touches the spheres from outside is the smallest if its centre is among theirs.
    const auto is_smallest = [&] {
      for (std::size_t i = 0; i < n; ++i)
        if (sign_at(row(i)[n], row(i)[n + 1]) != POSITIVE ||
            sign_at(-vector(i)[dimension()], Number(1)) != POSITIVE)
          return false;
      return n == 0 || (sign_of_surd(t_) == POSITIVE && sign_at(constant, factor) == POSITIVE);
    };
    return (set_root(1) && is_smallest()) || (set_root(-1) && is_smallest());
  }

  /// Gauss and Jordan's method. The matrix is semidefinite, so a zero pivot shows a dependent
  /// centre.
  template <class Row>
  static bool eliminate(std::size_t n, const Row& row) {
    for (std::size_t k = 0; k < n; ++k) {
      Number* pivot = row(k);
      if (!(pivot[k] > 0))
        return false;
      for (std::size_t j = k + 1; j < n + 2; ++j) {
        pivot[j] /= pivot[k];
        for (std::size_t i = 0; i < n; ++i)
          if (i != k)
            row(i)[j] -= product(row(i)[k], pivot[j]);
      }
    }
    return true;
  }

  /// Takes one of the roots of (1 - q . q) t^2 - 2 (p . q) t - p . p, if there is any.
  bool set_root(int which) {
    const Number a = Number(1) - dot(q_, q_), b = dot(p_, q_), c = dot(p_, p_),
                 d = product(b, b) + product(a, c);
    if (!(d >= 0) || (a == 0 && b == 0))
      return false;
    if constexpr (is_rounded || std::is_same_v<Number, Interval_nt_advanced>) {
      const Number sum = CGAL::to_double(b) < 0 ? b - CGAL::sqrt(d) : b + CGAL::sqrt(d);
      t_ = {which > 0 ? sum / a : -c / sum, 0, 0};
      return CGAL::is_finite(t_.a);
    } else {
      t_ = a == 0 ? Surd<Number>{-c / (b + b), Number(0), Number(0)}
                  : Surd<Number>{b / a, Number(which) / a, d};
      return true;
    }
  }

  const Sphere_source<Number>* source_;
  std::vector<Index> members_;
  Numbers origin_, p_, q_;
  Surd<Number> t_{Number(0), Number(0), Number(0)};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERES_TANGENT_BALL_H
