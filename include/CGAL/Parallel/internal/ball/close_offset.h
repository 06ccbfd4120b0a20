// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vector from the first point of a support to its centre, to the last bit of a long double, and
// the tests that this allows of rows that lie on the sphere within rounding.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_CLOSE_OFFSET_H
#define CGAL_PARALLEL_INTERNAL_BALL_CLOSE_OFFSET_H

#include <CGAL/Parallel/internal/ball/refined_center.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

/// A sphere whose centre and support lie on a lattice of about 2^24 steps a radius. It measures the
/// squared distance less the squared radius where no step of that rounds, and is else infinite.
struct Lattice_sphere {
  static constexpr int usual_width = 3;

  const double* origin;   ///< A point on it.
  const Interval* offset; ///< From there to the centre.
  double rounder;         ///< Adding it rounds to the lattice.
  double reach;           ///< Up to this squared distance from the origin, sums are exact.

  double operator()(const double* point, int dimension) const {
    double excess = 0, length = 0;
    bool is_on = true;
    for (int axis = 0; axis < dimension; ++axis) {
      const double v = point[axis] - origin[axis];
      is_on &= (point[axis] + rounder) - rounder == point[axis];
      length += v * v;
      excess += v * (v - 2 * offset[axis].sup());
    }
    return is_on && length < reach ? excess : HUGE_VAL;
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
  CGAL_PARALLEL_SIMD static Measure_sums start() {
    return {simd::all(0), simd::all(0)};
  }
  CGAL_PARALLEL_SIMD void add(Measure_sums& sums, std::size_t axis, bool, simd::Doubles x) const {
    const simd::Doubles v = offsets_from(origin, axis, x);
    const simd::Doubles miss = ((x + simd::all(rounder)) - simd::all(rounder)) - x;
    const simd::Doubles is_off = simd::less(simd::all(0), simd::greater(miss, simd::all(0) - miss));
    sums = {sums.first + v * (v - simd::all(2 * offset[axis].sup())),
            sums.second + (v * v + simd::both(is_off, simd::all(HUGE_VAL)))};
  }
  CGAL_PARALLEL_SIMD simd::Doubles total(const Measure_sums& sums) const {
    return sums.first +
           simd::both(simd::less<true>(simd::all(reach), sums.second), simd::all(HUGE_VAL));
  }
#endif
};

class Close_offset {
public:
  /// \param exact_offset gives a coordinate where refinement leaves its rounding open.
  template <class Exact_offset>
  Close_offset(const Ball_rows& points, const std::vector<Index>& support,
               const Exact_offset& exact_offset)
      : rows_(points.rows), support_(support), refined_(refined_offset(points, support)),
        bounds_(std::size_t(points.dimension())), rounded_(bounds_.size()) {
    if (take_refined())
      return;
    refined_.clear();
    for (int axis = 0; axis < points.dimension(); ++axis) {
      const auto offset = exact_offset(axis);
      using Exact = std::decay_t<decltype(offset)>;
      bounds_[axis] = CGAL::to_interval(offset);
      const double high = bounds_[axis].inf();
      rounded_[axis] = high;
      if (std::isfinite(high))
        rounded_[axis] += CGAL::to_interval(Exact(offset - Exact(high))).first;
    }
    find_lattice();
  }

  /// The doubles next to each coordinate.
  const Short_array<Interval>& bounds() const { return bounds_; }

  std::optional<Interval> refined_center_less(int axis, double a, double b) const {
    if (refined_.empty())
      return std::nullopt;
    const Exact_ring rest = Exact_ring(rows_[support_[0]][axis]) - Exact_ring(a) - Exact_ring(b);
    return Interval(CGAL::to_interval(Exact_ring(refined_[axis].first + rest)).first,
                    CGAL::to_interval(Exact_ring(refined_[axis].second + rest)).second);
  }

  std::optional<Lattice_sphere> lattice() const {
    if (lattice_rounder_ == 0)
      return std::nullopt;
    return Lattice_sphere{rows_[support_[0]], bounds_.data(), lattice_rounder_, lattice_reach_};
  }

  /// With v from a support point and the centre's offset from that one, the excess is v . (v - 2
  /// offset). From the nearest, it is precise also for points that crowd around one.
  std::optional<long double> extended_excess(Index i) const {
    const int dimension = rows_.dimension();
    Index nearest = support_[0];
    double least = std::numeric_limits<double>::infinity();
    for (const Index s : support_) {
      const double apart = squared_distance(rows_[i], rows_[s], dimension);
      nearest = apart < least ? s : nearest;
      least = (std::min)(least, apart);
    }
    // A term has at most 8 roundings before the sum, and an offset is off by 2^-1074 more if it is
    // subnormal.
    long double excess = 0, magnitude = 0;
    for (int axis = 0; axis < dimension; ++axis) {
      const long double base = rows_[nearest][axis], v = rows_[i][axis] - base,
                        step = base - rows_[support_[0]][axis];
      excess += v * (v - 2 * (rounded_[axis] - step));
      magnitude +=
          std::abs(v) * (std::abs(v) + 2 * (std::abs(rounded_[axis]) + std::abs(step)) + 0x1p-960L);
    }
    const long double error =
        (dimension + 8) * unit * magnitude + (std::numeric_limits<long double>::min)();
    return std::abs(excess) > error ? std::optional(excess) : std::nullopt;
  }

  /// The same from the refined offset, which has about twice the precision of a double.
  std::optional<double> refined_excess(Index i) const {
    if (refined_.empty())
      return std::nullopt;
    Exact_ring least(0), most(0);
    for (std::size_t axis = 0; axis < refined_.size(); ++axis) {
      const Exact_ring v = Exact_ring(rows_[i][axis]) - Exact_ring(rows_[support_[0]][axis]);
      const auto term = [&](const Exact_ring& offset) -> Exact_ring {
        return v * (v - offset - offset);
      };
      const auto& [low, high] = refined_[axis];
      least = least + term(CGAL::is_positive(v) ? high : low);
      most = most + term(CGAL::is_positive(v) ? low : high);
    }
    const double above = CGAL::to_interval(least).first, below = CGAL::to_interval(most).second;
    return above > 0 ? std::optional(above) : below < 0 ? std::optional(below) : std::nullopt;
  }

private:
  static constexpr long double unit =
      (std::max)(std::numeric_limits<long double>::epsilon(), 0x1p-100L);

  double to_lattice(double x) const { return (x + lattice_rounder_) - lattice_rounder_; }

  /// Tells whether each coordinate is zero, or else lies closely and strictly between two doubles.
  bool take_refined() {
    for (std::size_t axis = 0; axis < refined_.size(); ++axis) {
      const auto& [low, high] = refined_[axis];
      bounds_[axis] = 0;
      if (CGAL::is_zero(low) && CGAL::is_zero(high))
        continue;
      const double below = CGAL::to_interval(low).first, above = std::nextafter(below, HUGE_VAL);
      if (!(0x1p-900 < std::abs(below) && std::abs(below) < 0x1p900 && Exact_ring(below) < low &&
            high < Exact_ring(above) &&
            CGAL::to_interval(Exact_ring(high - low)).second < std::abs(below) * unit / 256))
        return false;
      bounds_[axis] = {below, above};
      rounded_[axis] = static_cast<long double>(below) +
                       CGAL::to_interval(Exact_ring(low - Exact_ring(below))).first;
    }
    return !refined_.empty();
  }

  void find_lattice() {
    double squared_radius = 0;
    for (std::size_t axis = 0; axis < bounds_.size(); ++axis)
      squared_radius += square(bounds_[axis].sup());
    if (!(0x1p-800 < squared_radius && squared_radius < 0x1p800))
      return;
    lattice_rounder_ = 1.5 * power_of_two(exponent_of(std::sqrt(squared_radius)) + 52 - 23);
    lattice_reach_ = 4.5 * squared_radius;
    const auto is_node = [&](double x) {
      return to_lattice(x) == x && 8 * std::abs(x) < lattice_rounder_;
    };
    for (std::size_t axis = 0; axis < bounds_.size(); ++axis)
      if (!(bounds_[axis].is_point() && is_node(bounds_[axis].sup()) &&
            is_node(rows_[support_[0]][axis])))
        lattice_rounder_ = 0;
  }

  Rows<const double, any_dimension> rows_;
  std::vector<Index> support_;
  std::vector<Offset_bounds> refined_;
  Short_array<Interval> bounds_;
  Short_array<long double> rounded_;
  double lattice_rounder_ = 0, lattice_reach_ = 0; ///< Zero if there is no lattice.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_CLOSE_OFFSET_H
