// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The smallest circle around points, as CGAL's class.

#ifndef CGAL_PARALLEL_MIN_CIRCLE_2_H
#define CGAL_PARALLEL_MIN_CIRCLE_2_H

#include <CGAL/Parallel/internal/ball/circles.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <CGAL/IO/io.h>
#include <CGAL/Random.h>

#include <algorithm>
#include <cstddef>
#include <istream>
#include <iterator>
#include <ostream>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup balls
/// @{

/// `CGAL::Min_circle_2`. A range is solved in parallel, and the points keep the order of their
/// insertion.
///
/// With CGAL's traits the support and the predicates are exact, also for doubles and floats. Their
/// `circle()` has a rounded centre, and a squared radius that is raised so that it has every point.
/// A point with a coordinate that is NaN, infinite or so large that squared distances would
/// overflow throws `std::invalid_argument`, and nothing changes.
///
/// \tparam Traits_ a model of CGAL's `MinCircle2Traits`. Its circle's predicates are called from
///   several threads at once.
/// \complexity A few passes over all the points, for each insertion that changes the circle.
template <class Traits_>
class Min_circle_2 {
public:
  using Traits = Traits_;
  using Point = typename Traits::Point;
  using Circle = typename Traits::Circle;
  using Point_iterator = typename std::vector<Point>::const_iterator;
  using Support_point_iterator = const Point*;

  Min_circle_2(const Traits& traits = Traits()) : traits_(traits), solution_(traits) {}

  /// No order of the points is slow, so `randomize` and the generator are ignored.
  template <class InputIterator>
  Min_circle_2(InputIterator first, InputIterator last, bool /*randomize*/ = false,
               Random& /*generator*/ = get_default_random(), const Traits& traits = Traits())
      : Min_circle_2(traits) {
    insert(first, last);
  }

  Min_circle_2(const Point& p, const Traits& traits = Traits()) : Min_circle_2(traits) {
    insert(p);
  }
  Min_circle_2(const Point& p, const Point& q, const Traits& traits = Traits())
      : Min_circle_2(p, traits) {
    insert(q);
  }
  Min_circle_2(const Point& p, const Point& q, const Point& r, const Traits& traits = Traits())
      : Min_circle_2(p, q, traits) {
    insert(r);
  }

  std::size_t number_of_points() const { return points_.size(); }
  Point_iterator points_begin() const { return points_.begin(); }
  Point_iterator points_end() const { return points_.end(); }

  std::size_t number_of_support_points() const { return solution_.support.size(); }
  Support_point_iterator support_points_begin() const { return solution_.support.data(); }
  Support_point_iterator support_points_end() const {
    return support_points_begin() + number_of_support_points();
  }

  /// \pre `i < number_of_support_points()`
  const Point& support_point(std::size_t i) const { return solution_.support[i]; }

  const Circle& circle() const { return solution_.circle; }
  const Traits& traits() const { return traits_; }
  bool is_empty() const { return points_.empty(); }
  bool is_degenerate() const { return number_of_support_points() < 2; }

  Bounded_side bounded_side(const Point& p) const { return solution_.side(p); }
  bool has_on_bounded_side(const Point& p) const { return bounded_side(p) == ON_BOUNDED_SIDE; }
  bool has_on_boundary(const Point& p) const { return bounded_side(p) == ON_BOUNDARY; }
  bool has_on_unbounded_side(const Point& p) const { return bounded_side(p) == ON_UNBOUNDED_SIDE; }

  void insert(const Point& p) {
    const Point copy = p; // It may be one of these.
    insert(&copy, &copy + 1);
  }

  template <class InputIterator>
  void insert(InputIterator first, InputIterator last) {
    const internal::Call_scope<Traits, Point> scope;
    internal::append_checked(points_, first, last, [&](std::size_t old_size) {
      if (points_.size() == old_size ||
          (points_.size() == old_size + 1 && old_size > 0 && solution_.covers(points_.back())))
        return;
      internal::Supported_circle<Traits> grown(traits_);
      grown.enclose(points_);
      solution_ = std::move(grown);
    });
  }

  void clear() {
    points_.clear();
    solution_ = internal::Supported_circle<Traits>(traits_);
  }

  /// Whether the circle has every point, passes through its support, and needs all of that.
  bool is_valid(bool /*verbose*/ = false, int /*level*/ = 0) const {
    return std::none_of(points_begin(), points_end(),
                        [&](const Point& p) { return has_on_unbounded_side(p); }) &&
           std::all_of(support_points_begin(), support_points_end(),
                       [&](const Point& p) { return has_on_boundary(p); }) &&
           solution_.needs_all();
  }

  /// Writes the points, as CGAL does; in pretty mode also the support and the circle.
  friend std::ostream& operator<<(std::ostream& out, const Min_circle_2& all) {
    const auto write = [&](auto first, auto last, const char* separator) {
      std::copy(first, last, std::ostream_iterator<Point>(out, separator));
    };
    if (!CGAL::IO::is_pretty(out)) {
      write(all.points_begin(), all.points_end(), CGAL::IO::is_ascii(out) ? "\n" : "");
      return out;
    }
    out << "\nCGAL::Min_circle_2( |P| = " << all.number_of_points()
        << ", |S| = " << all.number_of_support_points() << "\n  P = {\n    ";
    write(all.points_begin(), all.points_end(), ",\n    ");
    out << "}\n  S = {\n    ";
    write(all.support_points_begin(), all.support_points_end(), ",\n    ");
    return out << "}\n  circle = " << all.circle() << "\n)\n";
  }

  /// Replaces the points by all that the stream has. It fails in pretty mode.
  friend std::istream& operator>>(std::istream& in, Min_circle_2& all) {
    if (CGAL::IO::is_pretty(in)) {
      in.setstate(std::ios::failbit);
    } else {
      Min_circle_2 read(all.traits_);
      read.insert(std::istream_iterator<Point>(in), std::istream_iterator<Point>());
      all.points_.swap(read.points_);
      all.solution_ = std::move(read.solution_);
    }
    return in;
  }

private:
  Traits traits_;
  std::vector<Point> points_;
  internal::Supported_circle<Traits> solution_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MIN_CIRCLE_2_H
