// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whether two faces of a mesh meet in more than what they share. Shadows clear most pairs, and the
// traits decide the rest.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_TRIANGLE_TESTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_TRIANGLE_TESTS_H

#include <CGAL/Parallel/internal/input/policies/deciding_traits.h>
#include <CGAL/Parallel/internal/meshes/shadow_filters.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// \tparam Points a function from a `Vertex` to its point.
template <class Vertex, class Points, class Traits>
class Triangle_tests {
  using Point = std::decay_t<std::invoke_result_t<const Points&, Vertex>>;
  using Judge = Deciding_traits<Point, Traits>;

public:
  struct Triangle {
    std::array<Vertex, 3> corners;
    int axis; ///< For its shadow. Negative if it has none, or if its coordinates are not doubles.
  };

  Triangle_tests(const Points& points, const Traits& traits) : point_(points), judge_(traits) {}

  /// Also gives its bounding box, whose coordinates are all finite if those of the corners are.
  Triangle prepare(const std::array<Vertex, 3>& corners, Enclosure& box, bool& is_finite) const {
    bool are_doubles = Judge::is_kernel;
    std::array<Coordinates<3>, 3> lows;
    for (std::size_t i = 0; i < 3; ++i) {
      if constexpr (is_detected<Floating_xy, Point>)
        if (is_finite = has_finite_members<3>(point_(corners[i])); !is_finite)
          return {corners, -1};
      const Enclosure own = enclosure(point_(corners[i]).bbox());
      lows[i] = own.low;
      are_doubles &= Judge::is_floating || own.low == own.high;
      if (i == 0)
        box = own;
      box.add(own);
    }
    return {corners, are_doubles ? steepest_axis(lows) : -1};
  }

  bool is_degenerate(const Triangle& t) const {
    return t.axis < 0 && judge().collinear_3_object()(exact(t.corners[0]), exact(t.corners[1]),
                                                      exact(t.corners[2]));
  }

  /// \param share_an_edge is asked if they have two or three common corners.
  /// \param twins_meet the answer if they have three, and share an edge.
  template <class Share_an_edge>
  CGAL_PARALLEL_FORCE_INLINE bool meet(const Triangle& f, const Triangle& g,
                                       const Share_an_edge& share_an_edge, bool twins_meet) const {
    unsigned in_f = 0, in_g = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3; ++j) {
        const auto is_same = unsigned(f.corners[i] == g.corners[j]);
        in_f |= is_same << i;
        in_g |= is_same << j;
      }
    }
    const bool has_shadows = (f.axis | g.axis) >= 0;
    if (in_f == 0)
      return !(has_shadows && are_shadows_apart(f, g)) && meet_anywhere(f, g);
    if ((in_f & (in_f - 1)) == 0) {
      const auto one = turned(f, in_f), other = turned(g, in_g);
      return !(has_shadows &&
               are_apart_at_corner(f.axis, rounded(one[0]), rounded(one[1]), rounded(one[2]),
                                   rounded(other[1]), rounded(other[2]))) &&
             (opposite_edge_meets(one, other) || opposite_edge_meets(other, one));
    }
    if (!share_an_edge())
      return true;
    if (in_f == 7)
      return twins_meet;
    const auto one = turned(f, in_f ^ 7);
    const Vertex apex = g.corners[(in_g ^ 7) >> 1];
    return !(has_shadows && are_apart_at_edge(f.axis, rounded(one[1]), rounded(one[2]),
                                              rounded(one[0]), rounded(apex))) &&
           is_folded(one, apex);
  }

private:
  using Corners = std::array<Vertex, 3>;

  /// Starting with the corner that has the one bit.
  static Corners turned(const Triangle& t, unsigned bit) {
    const unsigned i = bit >> 1;
    return {t.corners[i], t.corners[0b00'10'01 >> 2 * i & 3], t.corners[0b01'00'10 >> 2 * i & 3]};
  }

  Coordinates<3> rounded(Vertex v) const { return enclosure(point_(v).bbox()).low; }

  decltype(auto) judge() const { return judge_.get(); }
  auto exact(Vertex v) const { return Judge::point(point_(v)); }

  auto triangle(const Corners& c) const {
    return judge().construct_triangle_3_object()(exact(c[0]), exact(c[1]), exact(c[2]));
  }

  bool are_shadows_apart(const Triangle& f, const Triangle& g) const {
    const std::array one{rounded(f.corners[0]), rounded(f.corners[1]), rounded(f.corners[2])},
        other{rounded(g.corners[0]), rounded(g.corners[1]), rounded(g.corners[2])};
    return is_apart_by_an_edge(f.axis, one, other) || is_apart_by_an_edge(f.axis, other, one);
  }

  CGAL_PARALLEL_NO_INLINE bool meet_anywhere(const Triangle& f, const Triangle& g) const {
    return judge().do_intersect_3_object()(triangle(f.corners), triangle(g.corners));
  }

  CGAL_PARALLEL_NO_INLINE bool opposite_edge_meets(const Corners& one, const Corners& other) const {
    return judge().do_intersect_3_object()(
        triangle(other), judge().construct_segment_3_object()(exact(one[1]), exact(one[2])));
  }

  /// Whether `apex` is in the plane of `c`, and on the side of its last two corners that has the
  /// first.
  CGAL_PARALLEL_NO_INLINE bool is_folded(const Corners& c, Vertex apex) const {
    return CGAL::coplanar(exact(c[1]), exact(c[2]), exact(c[0]), exact(apex)) &&
           CGAL::coplanar_orientation(exact(c[1]), exact(c[2]), exact(c[0]), exact(apex)) ==
               POSITIVE;
  }

  Points point_;
  Judge judge_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_TRIANGLE_TESTS_H
