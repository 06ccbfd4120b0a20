// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point of a simplex that is closest to a query.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_FOOT_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_FOOT_H

#include <CGAL/Parallel/internal/geometry/simplices/simplex.h>

#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Whether `q` gets nearer on the way from `a` toward `b`.
CGAL_PARALLEL_FORCE_INLINE bool leads_nearer(const Vector3& a, const Vector3& b, const Vector3& q) {
  const Vector3 way = difference(b, a), offset = difference(q, a);
  const double x = way[0] * offset[0], y = way[1] * offset[1], z = way[2] * offset[2];
  // A term has three roundings, and the first sum one. The second sum keeps the sign.
  if (CGAL_PARALLEL_LIKELY(std::abs(x + y + z) >
                           (std::abs(x) + std::abs(y) + std::abs(z)) * 0x1p-50 +
                               underflow_allowance))
    return x + y + z > 0;
  return q != a && sign_in_doubt([&](auto zero) {
                     return dot(between<decltype(zero)>(a, b), between<decltype(zero)>(a, q));
                   }) == POSITIVE;
}

/// The corner, edge or triangle that has the closest point in its interior.
inline Simplex_view closest_face(const Simplex_view& s, const Vector3& q) {
  if (s.size() == 1)
    return s;
  if (s.size() == 2)
    return !leads_nearer(s[0], s[1], q)  ? Simplex_view(s[0])
           : leads_nearer(s[1], s[0], q) ? s
                                         : Simplex_view(s[1]);
  constexpr std::array<std::size_t, 5> around{0, 1, 2, 0, 1};
  unsigned onward = 0, backward = 0; // A bit for each corner.
  CGAL_PARALLEL_UNROLL_8
  for (std::size_t i = 0; i < 3; ++i) {
    onward |= unsigned(leads_nearer(s[i], s[around[i + 1]], q)) << i;
    backward |= unsigned(leads_nearer(s[i], s[around[i + 2]], q)) << i;
  }
  if (const unsigned corners = 7 & ~(onward | backward); corners != 0)
    return Simplex_view(s[std::size_t(lowest_bit(corners))]);
  // Without an area, the first edge that has the foot is taken.
  for (unsigned edges = onward & (backward >> 1 | backward << 2); edges != 0; edges &= edges - 1) {
    const auto i = std::size_t(lowest_bit(edges));
    const Simplex_view turned(s[i], s[around[i + 1]], s[around[i + 2]]);
    if (sign_of([&](auto zero) {
          using Number = decltype(zero);
          const Triple<Number> edge = turned.edge<Number>(1);
          return dot(cross(edge, between<Number>(turned[0], q)),
                     cross(edge, turned.edge<Number>(2)));
        }) != POSITIVE)
      return {turned[0], turned[1]};
  }
  return s;
}

/// Refers to the query and to the corners.
class Foot {
public:
  Foot(const Simplex_view& simplex, const Vector3& query)
      : face_(closest_face(simplex, query)), query_(&query),
        bounds_(estimated(squared_distance<Estimate>())) {
    if (bounds_.low <= 0 && spans_query())
      bounds_ = {0, 0};
  }

  /// On the squared distance.
  Bounds bounds() const { return bounds_; }
  bool is_the_query() const { return bounds_.high == 0; }

  /// By distance, for feet of one query.
  friend Comparison_result order_of(const Foot& a, const Foot& b) {
    if (const auto order = order_of(a.bounds_, b.bounds_); is_certain(order))
      return get_certain(order);
    if (a.face_ == b.face_)
      return EQUAL;
    return compare_quotients([&](auto zero) { return a.squared_distance<decltype(zero)>(); },
                             [&](auto zero) { return b.squared_distance<decltype(zero)>(); });
  }

  Vector3 point() const {
    if (is_the_query() || face_.size() == 1)
      return is_the_query() ? *query_ : face_[0];
    // Along an edge from its corner, or along the normal from the query.
    const bool is_edge = face_.size() == 2;
    const Vector3 &from = is_edge ? face_[0] : *query_, &to = is_edge ? *query_ : face_[0];
    return face_.clamp(accurately_moved(from, [&](auto zero) -> Displacement<decltype(zero), 3> {
      using Number = decltype(zero);
      const Triple<Number> way = is_edge ? face_.edge<Number>(1) : face_.normal<Number>();
      return {way, {dot(way, between<Number>(from, to)), dot(way, way)}};
    }));
  }

  /// Off by less than a unit in its own last place.
  /// \param scale a power of two, for the distance.
  double accurate_squared_distance(double scale = 1) const {
    return is_the_query()
               ? 0
               : accurately_moved<1>({0}, [&](auto zero) -> Displacement<decltype(zero), 1> {
                   using Number = decltype(zero);
                   return {{Number(scale) * Number(scale)}, squared_distance<Number>()};
                 })[0];
  }

  /// Also where its square underflows.
  double accurate_distance() const {
    const double square = accurate_squared_distance();
    return square > 0x1p-1000 ? std::sqrt(square)
                              : std::sqrt(accurate_squared_distance(0x1p600)) * 0x1p-600;
  }

private:
  template <class Number>
  Quotient_of<Number> squared_distance() const {
    const Triple<Number> offset = between<Number>(face_[0], *query_);
    if (face_.size() == 1)
      return {dot(offset, offset), Number(1)};
    const Triple<Number> edge = face_.edge<Number>(1);
    if (face_.size() == 2) {
      const Triple<Number> area = cross(edge, offset);
      return {dot(area, area), dot(edge, edge)};
    }
    const Triple<Number> normal = cross(edge, face_.edge<Number>(2));
    const Number height = dot(normal, offset);
    return {height * height, dot(normal, normal)};
  }

  bool spans_query() const {
    return face_.size() == 1   ? face_[0] == *query_
           : face_.size() == 2 ? collinear(face_[0], face_[1], *query_)
                               : orientation(face_[0], face_[1], face_[2], *query_) == ZERO;
  }

  Simplex_view face_;
  const Vector3* query_;
  Bounds bounds_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_FOOT_H
