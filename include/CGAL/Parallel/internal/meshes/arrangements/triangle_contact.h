// SPDX-License-Identifier: GPL-3.0-or-later
//
// What two triangles have in common, as the vertices, edges or interiors at which they meet.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_TRIANGLE_CONTACT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_TRIANGLE_CONTACT_H

#include <CGAL/Parallel/internal/meshes/arrangements/sites.h>
#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>
#include <CGAL/Parallel/internal/meshes/shadow_filters.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Triangles whose vertices are given sites, from `first_site` on.
struct Operand {
  std::size_t size() const { return mesh->size(); }

  std::array<Index, 3> operator[](std::size_t f) const {
    const Index* const own = &mesh->corners[3 * f];
    return {first_site + own[0], first_site + own[1], first_site + own[2]};
  }

  const Halfedge_mesh* mesh;
  Index first_site;
};

/// An axis along which a triangle's shadow is large, and how that turns. Zero if it has no area.
struct Projection {
  Projection(const Site_table& sites, const std::array<Index, 3>& t) {
    const Vector3 normal = cross(difference(sites.at(t[1]), sites.at(t[0])),
                                 difference(sites.at(t[2]), sites.at(t[0])));
    for (std::size_t k = 1; k < 3; ++k)
      axis = std::abs(normal[k]) > std::abs(normal[axis]) ? k : axis;
    for (int tries = 0; tries < 3; ++tries, axis = (axis + 1) % 3)
      if (turn = sites.turn(axis, sites[t[0]], sites[t[1]], sites[t[2]]); turn != ZERO)
        return;
  }

  std::size_t axis = 0;
  Sign turn = ZERO;
};

/// A vertex, an edge or the interior of a triangle: a bit for each corner that spans it.
using Place = unsigned;
inline constexpr Place face_interior = 7;

/// Of the edge that leaves corner `k`.
inline Place edge_place(std::size_t k) {
  return 1U << k | 1U << (k + 1) % 3;
}

/// The corners of what two triangles have in common: a point, a segment or a convex polygon.
struct Face_contact {
  /// \param role 0 for the first face, and 1 for the second.
  Place place(std::size_t point, std::size_t role) const {
    return Place(places[point]) >> 3 * role & 7;
  }

  void add(Place in_first, Place in_second) {
    const auto both = std::uint8_t(in_first | in_second << 3);
    if (in_first != 0 && in_second != 0 &&
        std::count(places.begin(), places.begin() + size, both) == 0)
      places[size++] = both;
  }

  /// Calls `visit(i, j)` for its edges, some of them twice.
  template <class Visit>
  void for_each_segment(const Visit& visit) const {
    for (std::size_t j = 1; j < size; ++j)
      for (std::size_t i = 0; i < j; ++i)
        if (size == 2 || (place(i, 0) | place(j, 0)) != face_interior ||
            (place(i, 1) | place(j, 1)) != face_interior)
          visit(i, j);
  }

  std::array<Index, 2> faces;
  std::array<std::uint8_t, 6> places;
  std::uint8_t size;
};

class Contact_finder {
public:
  using Triangle = std::array<Index, 3>;

  /// A triangle without area meets nothing.
  static void find(const Site_table& sites, const Triangle& f, const Triangle& g,
                   Face_contact& contact) {
    Contact_finder finder(sites, f, g, contact);
    if (!finder.reaches_plane(0) || !finder.reaches_plane(1))
      return;
    if (finder.is_in_plane(0) || finder.is_in_plane(1))
      finder.meet_in_plane();
    else
      finder.meet_across();
  }

private:
  using Signs = std::array<Sign, 3>;

  Contact_finder(const Site_table& sites, const Triangle& f, const Triangle& g,
                 Face_contact& contact)
      : sites_(sites), t_{f, g}, contact_(contact) {}

  /// Of the other triangle.
  bool reaches_plane(std::size_t role) {
    const Triangle& other = t_[1 - role];
    Signs& own = sides_[role];
    if (sites_.are_doubles()) {
      const Rounded_plane plane(sites_.at(other[0]), sites_.at(other[1]), sites_.at(other[2]));
      for (std::size_t k = 0; k < 3; ++k) {
        const Vector3& p = sites_.at(t_[role][k]);
        const double height = plane.height(p), error = plane.error(p);
        own[k] = Sign(int(height > error) - int(height < -error));
      }
    }
    for (std::size_t k = 0; k < 3; ++k)
      if (own[k] == ZERO)
        own[k] = orientation(other[0], other[1], other[2], t_[role][k]);
    return std::abs(int(own[0]) + int(own[1]) + int(own[2])) < 3;
  }

  CGAL_PARALLEL_NO_INLINE Sign orientation(Index a, Index b, Index c, Index d) const {
    return sites_.orientation(a, b, c, d);
  }

  bool is_in_plane(std::size_t role) const { return sides_[role] == Signs{}; }

  void add(std::size_t role, Place own, Place other) {
    role == 0 ? contact_.add(own, other) : contact_.add(other, own);
  }

  /// From the side of each edge on which a point is; 0 if it is outside.
  static Place place_by(const Signs& sides) {
    Place place = face_interior;
    for (std::size_t k = 0; k < 3; ++k)
      place &= sides[k] == NEGATIVE ? 0 : sides[k] == ZERO ? edge_place(k) : face_interior;
    return place;
  }

  /// \param turn of `t`, along `axis`.
  Signs sides_in_plane(const Triangle& t, std::size_t axis, Sign turn, Index p) const {
    Signs sides;
    for (std::size_t k = 0; k < 3; ++k)
      sides[k] = p == t[k] || p == t[(k + 1) % 3]
                     ? ZERO
                     : turn * sites_.turn(axis, sites_[t[k]], sites_[t[(k + 1) % 3]], sites_[p]);
    return sides;
  }

  /// How edge `i` of the first and edge `j` of the second wind around each other.
  Sign twist(std::size_t i, std::size_t j) {
    if ((known_ >> (3 * i + j) & 1) == 0)
      twists_[i][j] = orientation(t_[0][i], t_[0][(i + 1) % 3], t_[1][j], t_[1][(j + 1) % 3]);
    known_ |= 1U << (3 * i + j);
    return twists_[i][j];
  }

  /// Each end of the common segment is a corner or an edge of one triangle, in the other.
  void meet_across() {
    for (std::size_t role = 0; role < 2; ++role) {
      const Signs &own = sides_[role], &other = sides_[1 - role];
      for (std::size_t k = 0; k < 3; ++k) {
        if (own[k] == ZERO) {
          const Projection projection(sites_, t_[1 - role]);
          add(role, 1U << k,
              place_by(
                  sides_in_plane(t_[1 - role], projection.axis, projection.turn, t_[role][k])));
        } else if (own[k] == -own[(k + 1) % 3]) {
          Signs sides{POSITIVE, POSITIVE, POSITIVE};
          for (std::size_t j = 0; j < 3;
               ++j) // An edge that stays off this one's plane decides nothing.
            if (other[j] * other[(j + 1) % 3] != POSITIVE)
              sides[j] = -own[k] * (role == 0 ? twist(k, j) : twist(j, k));
          add(role, edge_place(k), place_by(sides));
        }
      }
    }
  }

  void meet_in_plane() {
    const Projection first(sites_, t_[0]);
    const Sign second =
        first.turn == ZERO || !is_in_plane(1)
            ? ZERO
            : sites_.turn(first.axis, sites_[t_[1][0]], sites_[t_[1][1]], sites_[t_[1][2]]);
    if (second == ZERO)
      return;
    std::array<std::array<Signs, 3>, 2> sides;
    for (std::size_t role = 0; role < 2; ++role) {
      for (std::size_t k = 0; k < 3; ++k) {
        sides[role][k] =
            sides_in_plane(t_[1 - role], first.axis, role == 0 ? second : first.turn, t_[role][k]);
        add(role, 1U << k, place_by(sides[role][k]));
      }
    }
    for (std::size_t i = 0; i < 3; ++i)
      for (std::size_t j = 0; j < 3; ++j)
        if (sides[0][i][j] * sides[0][(i + 1) % 3][j] == NEGATIVE &&
            sides[1][j][i] * sides[1][(j + 1) % 3][i] == NEGATIVE)
          contact_.add(edge_place(i), edge_place(j));
  }

  const Site_table& sites_;
  std::array<Triangle, 2> t_;
  Face_contact& contact_;
  std::array<Signs, 2> sides_{}; ///< Of each one's corners, to the other's plane.
  std::array<Signs, 3> twists_;
  unsigned known_ = 0;
};

/// The contact of two faces of one mesh, unless it is just the vertex that they share, or the edge
/// between neighbours. Without twins, all that share an edge are neighbours.
inline void find_own_contact(const Site_table& sites, const Operand& operand,
                             Face_contact& contact) {
  const auto [f, g] = contact.faces;
  const std::array<Index, 3> one = operand[f], other = operand[g];
  std::array<Place, 2> shared{};
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      shared[0] |= Place(one[i] == other[j]) << i;
      shared[1] |= Place(one[i] == other[j]) << j;
    }
  }
  const std::size_t count = count_bits(shared[0]);
  const Buffer<Index>& twins = operand.mesh->twins;
  const auto is_across = [&, f = f, g = g](Index k) { return twins[3 * f + k] / 3 == g; };
  const bool is_joint =
      count < 2 || (count == 2 && (twins.empty() || is_across(0) || is_across(1) || is_across(2)));

  if (is_joint && sites.are_doubles()) {
    // Each triangle from its one shared corner, or from the one that it has alone.
    const auto turned = [&](const std::array<Index, 3>& t, Place bits) {
      const auto k = std::size_t(lowest_bit((count == 2 ? face_interior ^ bits : bits) | 8) % 3);
      return std::array{sites.at(t[k]), sites.at(t[(k + 1) % 3]), sites.at(t[(k + 2) % 3])};
    };
    const auto a = turned(one, shared[0]), b = turned(other, shared[1]);
    if (const int axis = steepest_axis(a);
        axis >= 0 &&
        (count == 0   ? is_apart_by_an_edge(axis, a, b) || is_apart_by_an_edge(axis, b, a)
         : count == 1 ? are_apart_at_corner(axis, a[0], a[1], a[2], b[1], b[2])
                      : are_apart_at_edge(axis, a[1], a[2], a[0], b[0])))
      return;
  }
  Contact_finder::find(sites, one, other, contact);
  if (is_joint && contact.size == count)
    contact.size = 0;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_TRIANGLE_CONTACT_H
