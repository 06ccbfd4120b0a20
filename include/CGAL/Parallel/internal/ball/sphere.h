// SPDX-License-Identifier: GPL-3.0-or-later
//
// The smallest sphere through a few of the points, and exact tests of the others against it. A test
// tries the distance from a rounded centre, then extended precision, then exact arithmetic.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H

#include <CGAL/Parallel/internal/ball/ball_points.h>
#include <CGAL/Parallel/internal/ball/circumcenter.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <mutex>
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

template <class Exact>
class Sphere {
public:
  /// \pre The points are affinely independent, unless only `is_basis()` is asked and is false.
  Sphere(const Ball_points<Exact>& points, std::vector<Index> support)
      : points_(&points), support_(std::move(support)), center_(std::size_t(points.dimension())) {
    Short_array<Interval> offset(center_.size());
    if (!enclose(offset)) {
      const Details& details = this->details();
      is_basis_ = details.is_basis;
      for (std::size_t axis = 0; axis < offset.size(); ++axis)
        offset[axis] = CGAL::to_interval(Exact(details.offset[axis] / details.denominator));
    }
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
    Sign side;     ///< Positive outside.
    double excess; ///< Outside, roughly the squared distance less the squared radius.
  };

  /// May be called concurrently.
  Verdict test(Index i) const {
    const double distance = points_->squared_distance(i, center_);
    if (distance <= inner_limit_ || distance > outer_limit_)
      return {distance > outer_limit_ ? POSITIVE : NEGATIVE,
              distance - (std::max)(inner_limit_, 0.0)};
    return test_closely(i);
  }

  Exact exact_center(int axis) const {
    return details().origin[axis] + details().offset[axis] / details().denominator;
  }
  Exact exact_squared_radius() const {
    Exact sum(0);
    for (const Exact& x : details().offset)
      sum += x * x;
    return sum / (details().denominator * details().denominator);
  }
  /// The squared distance less the squared radius, times a positive constant.
  Exact exact_excess(Index i) const {
    const Details& known = details();
    Exact length(0), along(0);
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      const Exact v = points_->exact(i, axis) - known.origin[axis];
      length += v * v;
      along += v * known.offset[axis];
    }
    return length * known.denominator - 2 * along;
  }

private:
  struct Details {
    bool is_basis = false;
    std::vector<Exact> origin, offset;
    Exact denominator;
    std::vector<long double> rounded_offset;
    double lattice_rounder = 0; ///< Adding it rounds to the lattice, if there is one.
  };
  struct Lazy_details {
    std::atomic<bool> is_ready{false};
    std::mutex mutex;
    std::unique_ptr<Details> details;
  };

  /// Covers squares that underflow.
  double tiny() const { return points_->is_float ? 0x1p-60 : 0x1p-500; }

  /// Bounds the relative error of a computed distance.
  double rounding() const {
    return (points_->dimension() + 8) * (points_->is_float ? 0x1p-23 : 0x1p-52);
  }

  Interval coordinate(Index i, int axis) const {
    return Interval(points_->rows[i][axis]) + Interval(-points_->slack, points_->slack);
  }

  /// Fails unless intervals tell whether the points are a basis, and give the centre closely.
  bool enclose(Short_array<Interval>& offset) {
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
    return solution.is_independent() && (is_basis_ || is_refuted) && std::isfinite(width) &&
           width <= 0x1p-44 * size;
  }

  void set_bounds(const Short_array<Interval>& offset) {
    const Interval::Protector upward_rounding;
    Interval squared_radius(0), squared_drift(0);
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      const Interval exact = coordinate(support_[0], axis) + offset[axis];
      // Welzl's spheres can be of any size, and then decide nothing in floating point.
      const double rounded =
          std::clamp(roundest(exact.inf(), exact.sup()), -points_->largest, points_->largest);
      center_[axis] = points_->is_float ? double(float(rounded)) : rounded;
      squared_radius += CGAL::square(offset[axis]);
      squared_drift += CGAL::square(exact - center_[axis]);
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

  const Details& details() const {
    if (!lazy_->is_ready.load(std::memory_order_acquire)) {
      const std::lock_guard<std::mutex> lock(lazy_->mutex);
      if (!lazy_->details)
        lazy_->details = compute_details();
      lazy_->is_ready.store(true, std::memory_order_release);
    }
    return *lazy_->details;
  }

  std::unique_ptr<Details> compute_details() const {
    Circumcenter<Exact> solution;
    solution.solve(support_.size(), points_->dimension(),
                   [&](std::size_t i, int axis) { return points_->exact(support_[i], axis); });
    auto details = std::make_unique<Details>();
    details->is_basis = solution.is_basis();
    details->denominator = solution.denominator();
    bool is_on_lattice =
        0x1p-800 < inner_limit_ && outer_limit_ < (std::min)(0x1p800, 2 * inner_limit_);
    const double rounder =
        is_on_lattice ? 1.5 * power_of_two(exponent_of(std::sqrt(inner_limit_)) + 52 - 23) : 0;
    const auto is_node = [&](double x) {
      return (x + rounder) - rounder == x && 8 * std::abs(x) < rounder;
    };
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      details->origin.push_back(points_->exact(support_[0], axis));
      details->offset.push_back(solution.offset(axis));
      const Exact offset = details->offset.back() / details->denominator;
      const auto [high, above] = CGAL::to_interval(offset);
      is_on_lattice &= high == above && is_node(high) && is_node(points_->rows[support_[0]][axis]);
      details->rounded_offset.push_back(
          std::isfinite(high) ? static_cast<long double>(high) +
                                    CGAL::to_interval(Exact(offset - Exact(high))).first
                              : high);
    }
    details->lattice_rounder = is_on_lattice ? rounder : 0;
    return details;
  }

  /// The excess, if no step rounds: the centre and the points lie on a lattice of about 2^24 steps
  /// a radius.
  std::optional<double> excess_on_lattice(Index i) const {
    const Details& known = details();
    if (known.lattice_rounder == 0)
      return std::nullopt;
    const double *point = points_->rows[i], *origin = points_->rows[support_[0]];
    double excess = 0, reach = 0;
    bool is_on = true;
    for (int axis = 0; axis < points_->dimension(); ++axis) {
      const double v = point[axis] - origin[axis];
      is_on &= (point[axis] + known.lattice_rounder) - known.lattice_rounder == point[axis];
      reach += v * v;
      excess += v * (v - 2 * double(known.rounded_offset[axis]));
    }
    return is_on && reach < 4.5 * outer_limit_ ? std::optional(excess) : std::nullopt;
  }

  /// With v from a support point and the centre's offset from that one, the excess is v . (v - 2
  /// offset). From the nearest, it is precise also for points that crowd around one.
  std::optional<long double> extended_excess(Index i) const {
    const auto& rows = points_->rows;
    const int dimension = points_->dimension();
    Index nearest = support_[0];
    double least = std::numeric_limits<double>::infinity();
    for (const Index s : support_) {
      const double apart = squared_distance(rows[i], rows[s], dimension);
      nearest = apart < least ? s : nearest;
      least = (std::min)(least, apart);
    }
    // A term has at most 8 roundings before the sum, and an offset is off by 2^-1074 more if it is
    // subnormal.
    const std::vector<long double>& offset = details().rounded_offset;
    long double excess = 0, magnitude = 0;
    for (int axis = 0; axis < dimension; ++axis) {
      const long double base = rows[nearest][axis], v = rows[i][axis] - base,
                        step = base - rows[support_[0]][axis];
      excess += v * (v - 2 * (offset[axis] - step));
      magnitude +=
          std::abs(v) * (std::abs(v) + 2 * (std::abs(offset[axis]) + std::abs(step)) + 0x1p-960L);
    }
    constexpr long double unit = (std::max)(std::numeric_limits<long double>::epsilon(), 0x1p-100L);
    const long double error =
        (dimension + 8) * unit * magnitude + (std::numeric_limits<long double>::min)();
    return std::abs(excess) > error ? std::optional(excess) : std::nullopt;
  }

  CGAL_PARALLEL_NO_INLINE Verdict test_closely(Index i) const {
    const auto& rows = points_->rows;
    for (const Index s : support_)
      if (s == i || (points_->slack == 0 && rows.has_at(i, rows[s])))
        return {ZERO, 0};
    if (points_->slack == 0) {
      if (const auto excess = excess_on_lattice(i))
        return {CGAL::sign(*excess), *excess};
      if (const auto excess = extended_excess(i))
        return {*excess > 0 ? POSITIVE : NEGATIVE, double(*excess)};
    }
    const Exact exact = exact_excess(i);
    const Sign side = CGAL::sign(exact);
    return {side,
            side == POSITIVE ? CGAL::to_interval(Exact(exact / details().denominator)).first : 0};
  }

  const Ball_points<Exact>* points_;
  std::vector<Index> support_;
  Ball_center center_;
  double inner_limit_ = -1, outer_limit_ = 0;
  bool is_basis_ = false;
  std::unique_ptr<Lazy_details> lazy_ = std::make_unique<Lazy_details>();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERE_H
