// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest sphere through a few of the points, and exact tests of the others against it. A test
// tries the distance from a rounded centre, then a finer filter, and then exact arithmetic.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H

#include <CGAL/Parallel/internal/ball/exact_sphere.h>
#include <CGAL/Parallel/internal/ball/fine_sphere.h>
#include <CGAL/Parallel/internal/ball/refined_center.h>
#include <CGAL/Parallel/internal/runtime/containers/lazy.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

/// The double of [low, high] with the fewest significant bits. So a centre that is a round number
/// comes out as that.
inline double roundest(double low, double high) {
  if (low <= 0 && 0 <= high)
    return 0;
  if (high < 0)
    return -roundest(-high, -low);
  const int differing = bit_width((bits_of(low) - 1) ^ bits_of(high)) - 1;
  return from_bits(bits_of(high) >> differing << differing);
}

/// The points that are on a ball or outside it.
struct Contact {
  Buffer<Index> points;
  bool has_outsider;
};

template <class Exact>
class Sphere {
public:
  /// \pre The points are affinely independent, unless only `is_basis()` is asked and is false.
  Sphere(const Ball_points<Exact>& points, std::vector<Index> support)
      : points_(&points), support_(std::move(support)), center_(std::size_t(points.dimension())) {
    Short_array<Interval> offset(center_.size());
    const Enclosed found = enclose(offset);
    if (found == Enclosed::nothing)
      is_basis_ = exact().is_basis();
    for (int axis = 0; axis < points.dimension() && found != Enclosed::center; ++axis)
      offset[axis] = close_offset(axis, 0, 0);
    set_bounds(offset);
  }

  const std::vector<Index>& support() const { return support_; }
  bool is_basis() const { return is_basis_; }

  /// Rounded to the precision of the result.
  const Ball_center& center() const { return center_; }
  /// A row whose computed squared distance from `center()` is at most this is strictly inside, and
  /// is nearer to `center()` than the support is, however the distances are rounded.
  double inner_limit() const { return inner_limit_; }
  /// One where it is above this is strictly outside.
  double outer_limit() const { return outer_limit_; }

  /// Whether every row within the computed squared distance `limit` of `other` is within
  /// `inner_limit()`.
  bool covers(const Ball_center& other, double limit) const {
    const double apart =
        std::sqrt(squared_distance(other.data(), center_.data(), points_->dimension()));
    return (apart + std::sqrt(limit) + tiny()) * (1 + 2 * rounding()) < std::sqrt(inner_limit_);
  }

  struct Verdict {
    Sign side;    ///< Positive outside.
    double power; ///< If it is outside, roughly its power.
  };

  /// May be called concurrently.
  Verdict test(Index i) const {
    const double distance = points_->squared_distance(i, center_);
    if (distance <= inner_limit_ || distance > outer_limit_)
      return {distance > outer_limit_ ? POSITIVE : NEGATIVE,
              distance - (std::max)(inner_limit_, 0.0)};
    return test_closely(i);
  }

  /// \pre The list is checked.
  Contact not_inside(const Buffer<Index>& list) const {

    Contact contact{{}, false};
    contact.points = filter_indices(list, [&](Index i) {
      const Sign side = test(i).side;
      if (side == POSITIVE && !load_relaxed(contact.has_outsider))
        store_relaxed(contact.has_outsider, true);
      return side != NEGATIVE;
    });
    return contact;
  }

  const Exact_sphere<Exact>& exact() const {
    return exact_.get([this] { return std::make_unique<Exact_sphere<Exact>>(*points_, support_); });
  }

  /// Encloses a coordinate of the centre less the first point, plus `a` less `b`. If those two are
  /// equal, its ends are the doubles next to it.
  Interval close_offset(int axis, double a, double b) const {
    const auto& refined = refined_.get([this] {
      return std::make_unique<std::vector<Offset_bounds>>(refined_offset(*points_, support_));
    });
    if (refined.empty())
      return CGAL::to_interval(Exact(exact().offset(axis) + Exact(a) - Exact(b)));
    const Exact_ring shift = Exact_ring(a) - Exact_ring(b);
    return {CGAL::to_interval(Exact_ring(refined[axis].first + shift)).first,
            CGAL::to_interval(Exact_ring(refined[axis].second + shift)).second};
  }

  /// Nothing where it would not work.
  const std::optional<Fine_sphere>& fine() const {
    return fine_.get([this] {
      const double* first = points_->rows[support_[0]];
      Ball_center center = center_; // That one may be rounded to floats.
      for (int axis = 0; axis < points_->dimension(); ++axis)
        center[axis] = first[axis] + close_offset(axis, 0, 0).inf();
      auto made = std::make_unique<std::optional<Fine_sphere>>();
      if (Fine_sphere::fits(*points_, center, points_->squared_distance(support_[0], center)))
        made->emplace(*points_, center, support_[0],
                      [&](int axis, double x) { return close_offset(axis, first[axis], x); });
      return made;
    });
  }

private:
  /// What intervals tell: whether the points are a basis, and perhaps also the centre closely.
  enum class Enclosed { nothing, basis, center };

  /// Covers squares that underflow.
  double tiny() const { return points_->is_float ? 0x1p-60 : 0x1p-500; }

  /// Bounds the relative error of a computed distance.
  double rounding() const {
    return (points_->dimension() + 8) * (points_->is_float ? 0x1p-23 : 0x1p-52);
  }

  Interval coordinate(Index i, int axis) const {
    return Interval(points_->rows[i][axis]) + Interval(-points_->slack, points_->slack);
  }

  Enclosed enclose(Short_array<Interval>& offset) {
    const Interval::Protector upward_rounding;
    Circumcenter<Interval> solution;
    solution.solve(support_.size(), points_->dimension(),
                   [&](std::size_t i, int axis) { return coordinate(support_[i], axis); });
    bool is_refuted = false;
    for (std::size_t i = 0; i < support_.size(); ++i)
      is_refuted |= solution.weight(i).sup() < 0;
    is_basis_ = solution.is_basis();
    double width = 0, size = 0;
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      offset[axis] = solution.offset(axis);
      width += offset[axis].sup() - offset[axis].inf();
      size += std::abs(offset[axis].inf());
    }
    if (!solution.is_independent() || !(is_basis_ || is_refuted))
      return Enclosed::nothing;
    return std::isfinite(width) && width <= 0x1p-44 * size ? Enclosed::center : Enclosed::basis;
  }

  void set_bounds(const Short_array<Interval>& offset) {
    const Interval::Protector upward_rounding;
    Interval squared_radius(0), squared_drift(0);
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      const Interval bounds = coordinate(support_[0], axis) + offset[axis];
      // Welzl's spheres can be of any size, and then decide nothing in floating point.
      const double rounded =
          std::clamp(roundest(bounds.inf(), bounds.sup()), -points_->largest, points_->largest);
      center_[axis] = points_->is_float ? double(rounded_to_float(rounded)) : rounded;
      squared_radius += CGAL::square(offset[axis]);
      squared_drift += CGAL::square(bounds - center_[axis]);
    }
    const Interval radius = CGAL::sqrt(squared_radius);
    const Interval margin =
        CGAL::sqrt(squared_drift) + Interval(0, points_->slack * points_->dimension()) + tiny();
    const Interval inner = (radius - margin) * (1 - 2 * rounding()),
                   outer = (radius + margin) * (1 + 2 * rounding());
    inner_limit_ = inner.inf() > 0 ? CGAL::square(inner).inf() : -1;
    outer_limit_ =
        outer.sup() < 0x1p511 ? CGAL::square(outer).sup() : std::numeric_limits<double>::infinity();
  }

  CGAL_PARALLEL_NO_INLINE Verdict test_closely(Index i) const {
    const auto& rows = points_->rows;
    for (const Index s : support_)
      if (s == i || (points_->slack == 0 && rows.has_at(i, rows[s])))
        return {ZERO, 0};
    if (points_->slack == 0)
      if (const std::optional<Fine_sphere>& filter = fine())
        if (const double power = filter->power(i);
            std::abs(power) > filter->error() || filter->is_exact(i))
          return {CGAL::sign(power), power};
    const Exact power = exact().power(i);
    const Sign side = CGAL::sign(power);
    return {side,
            side == POSITIVE ? CGAL::to_interval(Exact(power / exact().denominator())).first : 0};
  }

  const Ball_points<Exact>* points_;
  std::vector<Index> support_;
  Ball_center center_;
  double inner_limit_ = -1, outer_limit_ = 0;
  bool is_basis_ = false;
  Lazy<std::vector<Offset_bounds>> refined_;
  Lazy<std::optional<Fine_sphere>> fine_;
  Lazy<Exact_sphere<Exact>> exact_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H
