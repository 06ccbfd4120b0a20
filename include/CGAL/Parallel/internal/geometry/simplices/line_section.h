// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where a line, ray or segment meets a simplex. A place on the line is kept as the face that the
// line crosses there, so places are compared exactly, and a point is rounded once, when it is asked
// for.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_LINE_SECTION_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_LINE_SECTION_H

#include <CGAL/Parallel/internal/geometry/simplices/foot.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

/// A place on a line.
struct Line_crossing {
  /// A corner on the line, an edge that crosses it, or a triangle whose normal points along it.
  /// Empty for an end of the line itself.
  Simplex_view face;
  Bounds bounds; ///< On the parameter.
};

/// The stretch of a line that is in a simplex. It refers to the corners.
struct Line_overlap {
  Line_crossing first, last;
  bool is_point;
};

/// The points `origin + t * (head - tail)`, where `t >= 0` if it has a start, and `t <= 1` if it
/// has an end. Without a direction it is the origin alone.
class Linear_shape {
public:
  Linear_shape(const Vector3& origin, const Vector3& tail, const Vector3& head, bool has_start,
               bool has_end)
      : origin_(origin), tail_(tail), head_(head), direction_(difference(head, tail)),
        has_start_(has_start), has_end_(has_end) {}

  static Linear_shape segment(const Vector3& source, const Vector3& target) {
    return {source, source, target, true, true};
  }

  std::optional<Line_overlap> overlap(const Corners& corners) const {
    // The volumes between the line and each edge, as in Moeller and Trumbore (1997).
    const Vector3 u = difference(corners[1], corners[0]), v = difference(corners[2], corners[0]),
                  offset = difference(corners[0], origin_), moment = cross(direction_, offset),
                  normal = cross(u, v);
    const double rate = dot(direction_, normal);
    const double first = dot(moment, u), third = -dot(moment, v), second = rate - first - third;
    // A determinant has six terms of at most eight roundings, and `second` has three such.
    const double edge = (std::max)(largest_component(u), largest_component(v)),
                 reach = largest_component(offset), length = largest_component(direction_);
    const double area_error = edge * edge * 0x1p-46 + underflow_allowance,
                 error = (length * (edge + reach) * 0x1p-45 + underflow_allowance) * edge +
                         length * underflow_allowance + underflow_allowance;
    const double least = (std::min)((std::min)(first, second), third),
                 most = (std::max)((std::max)(first, second), third);
    const bool is_finite = std::abs(second) < HUGE_VAL;
    if (is_finite && (std::min)(-least, most) > error)
      return std::nullopt;
    if (!is_finite || !((std::max)(least, -most) > error))
      return careful_overlap(Simplex_view(corners));

    // The rate is the sum of the volumes, so it is more than twice its own error.
    const double t = dot(offset, normal) / rate,
                 t_error = 2 *
                               (area_error * (reach + std::abs(t) * length) +
                                (1 + std::abs(t)) * underflow_allowance) /
                               std::abs(rate) +
                           underflow_allowance;
    const std::size_t next = rate > 0 ? 1 : 2;
    const Line_crossing crossing{{corners[0], corners[next], corners[3 - next]},
                                 t_error < HUGE_VAL ? Bounds(t - t_error, t + t_error)
                                                    : Bounds(-HUGE_VAL, HUGE_VAL)};
    return clipped({crossing, crossing, true});
  }

  /// Along the line.
  Comparison_result order(const Line_crossing& a, const Line_crossing& b) const {
    if (const auto known = order_of(a.bounds, b.bounds); is_certain(known))
      return get_certain(known);
    if (a.face == b.face)
      return EQUAL;
    return compare_quotients([&](auto zero) { return parameter<decltype(zero)>(a); },
                             [&](auto zero) { return parameter<decltype(zero)>(b); });
  }

  Vector3 point_at(const Line_crossing& crossing) const {
    if (crossing.face.size() == 0)
      return crossing.bounds.low == 0 ? origin_ : head_;
    if (crossing.face.size() == 1)
      return crossing.face[0];
    return crossing.face.clamp(
        accurately_moved(origin_, [&](auto zero) -> Displacement<decltype(zero), 3> {
          using Number = decltype(zero);
          return {direction<Number>(), parameter<Number>(crossing)};
        }));
  }

  /// The point of the whole line that has a given coordinate.
  /// \pre The line is not level on that axis.
  Vector3 point_with(std::size_t axis, double coordinate) const {
    return accurately_moved(origin_, [&](auto zero) -> Displacement<decltype(zero), 3> {
      using Number = decltype(zero);
      const Triple<Number> way = direction<Number>();
      return {way, {between<Number>(origin_[axis], coordinate), way[axis]}};
    });
  }

  /// Bounds on a coordinate of a point that is no nearer than the crossing.
  Bounds beyond(const Line_crossing& crossing, std::size_t axis) const {
    return Bounds(Estimate(origin_[axis]) +
                  Estimate(crossing.bounds.high) * between<Estimate>(tail_[axis], head_[axis]));
  }

  Section section(const Line_overlap& overlap) const {
    Section common;
    common.push_back(point_at(overlap.first));
    if (!overlap.is_point)
      common.push_back(point_at(overlap.last));
    return common;
  }

private:
  static Line_crossing end_at(double t) { return {Simplex_view(), {t, t}}; }

  template <class Number>
  Triple<Number> direction() const {
    return between<Number>(tail_, head_);
  }

  /// The line crosses a plane through the face.
  template <class Number>
  Quotient_of<Number> parameter(const Line_crossing& crossing) const {
    const Simplex_view& face = crossing.face;
    if (face.size() == 0)
      return {Number(crossing.bounds.low), Number(1)};
    const Triple<Number> way = direction<Number>();
    const Triple<Number> normal =
        face.size() == 3   ? face.normal<Number>()
        : face.size() == 2 ? cross(face.edge<Number>(1), cross(way, face.edge<Number>(1)))
                           : way;
    return {dot(normal, between<Number>(origin_, face[0])), dot(normal, way)};
  }

  Line_crossing crossing_of(const Simplex_view& face) const {
    Line_crossing crossing{face, {0, 0}};
    if (face.size() > 1 || face[0] != origin_)
      crossing.bounds = estimated(parameter<Estimate>(crossing));
    return crossing;
  }

  /// Rays often start on a triangle, or within rounding of one, which `orientation` decides fast.
  Comparison_result order_with_end(const Line_crossing& crossing, int end) const {
    if (const auto known = order_of(crossing.bounds, end_at(end).bounds); is_certain(known))
      return get_certain(known);
    const Simplex_view& face = crossing.face;
    return face.size() == 3 ? -orientation(face[0], face[1], face[2], end == 0 ? origin_ : head_)
                            : order(crossing, end_at(end));
  }

  std::optional<Line_overlap> clipped(Line_overlap overlap) const {
    for (const int end : {0, 1}) {
      if (!(end == 0 ? has_start_ : has_end_))
        continue;
      const Sign inside = end == 0 ? LARGER : SMALLER;
      Line_crossing &outer = end == 0 ? overlap.first : overlap.last,
                    &inner = end == 0 ? overlap.last : overlap.first;
      const Sign side = order_with_end(inner, end);
      if (side == -inside)
        return std::nullopt;
      if (side == EQUAL)
        return Line_overlap{end_at(end), end_at(end), true};
      if (!overlap.is_point && order_with_end(outer, end) != inside)
        outer = end_at(end);
    }
    return overlap;
  }

  /// On which side of an edge the line passes.
  Sign turn(const Vector3& a, const Vector3& b) const {
    // Vertical rays over a grid meet its edges and corners all the time.
    if (direction_[0] == 0 && direction_[1] == 0)
      return CGAL::sign(direction_[2]) *
             orientation(project(origin_, 0), project(a, 0), project(b, 0));
    if (origin_ == tail_)
      return orientation(origin_, head_, a, b);
    return sign_of([&](auto zero) {
      using Number = decltype(zero);
      return dot(cross(direction<Number>(), between<Number>(origin_, a)), between<Number>(a, b));
    });
  }

  /// For a line that passes near an edge or the plane, and for a segment or a point.
  CGAL_PARALLEL_NO_INLINE std::optional<Line_overlap> careful_overlap(const Simplex_view& s) const {
    if (head_ == tail_) {
      if (!Foot(s, origin_).is_the_query())
        return std::nullopt;
      return Line_overlap{end_at(0), end_at(0), true};
    }
    if (s.size() == 2 && turn(s[0], s[1]) != ZERO)
      return std::nullopt;
    if (s.size() < 3)
      return coplanar_overlap(s);
    // Each is of the edge opposite a corner, and is zero if the crossing does not need that corner.
    const std::array turns{turn(s[1], s[2]), turn(s[2], s[0]), turn(s[0], s[1])};
    const auto [least, most] = std::minmax({turns[0], turns[1], turns[2]});
    if (least == NEGATIVE && most == POSITIVE)
      return std::nullopt;
    if (least == ZERO && most == ZERO)
      return coplanar_overlap(s);
    std::array<const Vector3*, 3> needed{};
    std::size_t count = 0;
    for (std::size_t i = 0; i < 3; ++i)
      if (const std::size_t corner = most == POSITIVE ? i : 2 - i; turns[corner] != ZERO)
        needed[count++] = &s[corner];
    const Line_crossing crossing =
        crossing_of(count == 1   ? Simplex_view(*needed[0])
                    : count == 2 ? Simplex_view(*needed[0], *needed[1])
                                 : Simplex_view(*needed[0], *needed[1], *needed[2]));
    return clipped({crossing, crossing, true});
  }

  /// The corners' sides are read in the first shadow that does not put all on the line.
  std::optional<Line_overlap> coplanar_overlap(const Simplex_view& s) const {
    std::array<Sign, 3> sides{};
    for (int plane = 0; plane < 3 && sides == std::array<Sign, 3>{}; ++plane)
      for (std::size_t i = 0; i < s.size(); ++i)
        sides[i] = cross_sign(project(tail_, plane), project(head_, plane), project(origin_, plane),
                              project(s[i], plane));
    std::optional<Line_overlap> overlap;
    for_each_cut_face(s, sides, [&](const Simplex_view& face) {
      const Line_crossing crossing = crossing_of(face);
      if (!overlap) {
        overlap = {crossing, crossing, true};
      } else if (const bool is_first = order(crossing, overlap->first) == SMALLER;
                 is_first || order(crossing, overlap->last) == LARGER) {
        (is_first ? overlap->first : overlap->last) = crossing;
        overlap->is_point = false;
      }
    });
    return overlap ? clipped(*overlap) : std::nullopt;
  }

  Vector3 origin_, tail_, head_;
  Vector3 direction_; ///< Rounded.
  bool has_start_, has_end_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_LINE_SECTION_H
