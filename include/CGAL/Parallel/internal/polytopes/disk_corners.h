// SPDX-License-Identifier: GPL-3.0-or-later
//
// The corners of an intersection of equal discs, as the facets of a ridge-driven hull (section 7 of
// Blelloch, Gu, Shun and Sun, SPAA 2020).
//
// The corner (a, b) is where the circles of a and b meet to the left of the way from a to b, and a
// ridge is the arc between two corners. A disc that has both ends of an arc has all of it, so it
// conflicts with the corners that it lacks. Starting from the support of the centres' smallest
// circle, whose arcs all last, no disc can cut an arc in the middle only.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_CORNERS_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_CORNERS_H

#include <CGAL/Parallel/internal/geometry/homogeneous_rows.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_hull.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <array>
#include <cmath>

namespace CGAL::Parallel::internal {

template <class Number>
class Disk_test {
public:
  /// \param centers x and y of each disc.
  Disk_test(const Number* centers, const Number& radius) : centers_(centers), radius_(&radius) {}

  void aim(const Index* disks, bool is_flipped) {
    a_ = disks[is_flipped ? 1 : 0];
    b_ = disks[is_flipped ? 0 : 1];
  }

  Index* filter(Span<const Index> disks, Index* out) const {
    const Interval::Protector upward_rounding;
    return std::copy_if(disks.begin(), disks.end(), out,
                        [&](Index p) { return upward_side(p) == POSITIVE; });
  }

  /// Positive if the corner is outside disc `p`.
  Sign side(Index p) const {
    const Interval::Protector upward_rounding;
    return upward_side(p);
  }

  /// The corner, rounded. The half chord is found exactly, as it cancels between distant discs.
  std::array<double, 2> corner() const {
    using Field = Field_of<Number>;
    const Vector<Field> a = center<Field>(a_), u = offset<Field>(b_, a_);
    const Field r = converted<Field>(*radius_),
                longer = (std::max)(Field(CGAL::abs(u[0])), Field(CGAL::abs(u[1])));
    const double x = CGAL::to_double(Field(u[0] / longer)),
                 y = CGAL::to_double(Field(u[1] / longer));
    const double share =
        CGAL::to_double(Field((1 - dot(u, u) / (4 * r * r)) * longer * longer / dot(u, u)));
    const double height = unfused(std::sqrt(share) * CGAL::to_double(r));
    return {CGAL::to_double(Field(a[0] + u[0] / 2)) - unfused(height * y),
            CGAL::to_double(Field(a[1] + u[1] / 2)) + unfused(height * x)};
  }

  /// Compares the radius with that of the smallest circle through the first 1, 2 or 3 centres.
  Sign room(std::size_t support) const {
    using Ring = Ring_of<Number>;
    const Ring diameter = Ring(2) * converted<Ring>(*radius_);
    if (support == 1)
      return CGAL::sign(diameter);
    const Vector<Ring> u = offset<Ring>(1, 0);
    if (support == 2)
      return CGAL::compare(Ring(diameter * diameter), dot(u, u));
    const Vector<Ring> v = offset<Ring>(2, 0), w = offset<Ring>(2, 1);
    return CGAL::compare(Ring(CGAL::square(Ring(diameter * cross(u, v)))),
                         Ring(dot(u, u) * dot(v, v) * dot(w, w)));
  }

private:
  template <class Value>
  using Vector = std::array<Value, 2>;

  template <class Value>
  Vector<Value> center(std::size_t i) const {
    return {converted<Value>(centers_[2 * i]), converted<Value>(centers_[2 * i + 1])};
  }

  template <class Value>
  Vector<Value> offset(Index to, Index from) const {
    const Vector<Value> p = center<Value>(to), q = center<Value>(from);
    return {p[0] - q[0], p[1] - q[1]};
  }

  template <class Value>
  static Value dot(const Vector<Value>& u, const Vector<Value>& v) {
    return u[0] * v[0] + u[1] * v[1];
  }

  template <class Value>
  static Value cross(const Vector<Value>& u, const Vector<Value>& v) {
    return u[0] * v[1] - u[1] * v[0];
  }

  Sign upward_side(Index p) const {
    if (const Uncertain<Sign> sign = side_in<Interval>(p); is_certain(sign))
      return get_certain(sign);
    const Protect_FPU_rounding<true> nearest(CGAL_FE_TONEAREST);
    return get_certain(side_in<Ring_of<Number>>(p));
  }

  /// With L = |b - a|^2, the corner's squared distance from p exceeds r^2 by A - B sqrt(4 r^2 / L -
  /// 1), where A = (p - a).(p - b) and B = (b - a) x (p - a). Since x |x| grows with x, that has
  /// the sign of A |A| L - B |B| (4 r^2 - L).
  template <class Value>
  Uncertain<Sign> side_in(Index p) const {
    const Vector<Value> u = offset<Value>(b_, a_), v = offset<Value>(p, a_);
    const Value along = dot(v, offset<Value>(p, b_)), across = cross(u, v), length = dot(u, u);
    const Value rest = CGAL::square(Value(Value(2) * converted<Value>(*radius_))) - length;
    return CGAL::sign(Value(along * CGAL::abs(along) * length - across * CGAL::abs(across) * rest));
  }

  const Number* centers_;
  const Number* radius_;
  Index a_ = 0, b_ = 0;
};

/// The discs that have an arc of positive length, ascending.
/// \pre The centres are distinct. The first `support` carry their smallest circle, which is smaller
///   than a disc, and the others are in random order.
template <class Number>
Buffer<Index> disks_with_arcs(const Disk_test<Number>& test, std::size_t size,
                              std::size_t support) {
  const Facet_table corners = Ridge_hull<Disk_test<Number>>::run(test, size, 2, int(support));
  return used_indices(size, corners.size(), [&](std::size_t c, const auto& mark) {
    // The arc of the corner's second disc ends at the next corner, which may be the same point.
    const Index next = corners.neighbors(c)[corners.outward(c, 0)];
    Disk_test<Number> own = test;
    own.aim(corners.vertices(c).data(), corners.is_flipped[c] != 0);
    if (corners.size() == 2 || own.side(corners.vertices(next)[corners.outward(next, 1)]) != ZERO)
      mark(corners.vertices(c)[corners.outward(c, 1)]);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_DISK_CORNERS_H
