// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's hulls, put into the form that the manual promises for ours, so that `==` compares them.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_HULL_ORACLE_H
#define CGAL_PARALLEL_TEST_SUPPORT_HULL_ORACLE_H

#include "support/points.h"

#include <array>
#include <cstddef>
#include <vector>

namespace support {

using Positions = std::vector<std::size_t>;
using Triangles = std::vector<std::array<std::size_t, 3>>;

struct Triangle_soup {
  Points<3> vertices;
  Triangles triangles;

  bool operator==(const Triangle_soup& other) const {
    return vertices == other.vertices && triangles == other.triangles;
  }
};

/// The vertices and faces of a `Surface_mesh`, in its order.
template <class Mesh>
Triangle_soup soup_of(const Mesh& mesh, int divisor = 1) {
  Triangle_soup soup{coordinates_of<3>(mesh.points(), divisor), {}};
  for (const auto f : mesh.faces()) {
    const auto h = mesh.halfedge(f);
    soup.triangles.push_back(
        {mesh.target(h).idx(), mesh.target(mesh.next(h)).idx(), mesh.source(h).idx()});
  }
  return soup;
}

struct Expected_hull_3 {
  Positions positions;
  Triangle_soup soup;
};

/// From any triangulated hull of `points`: the corners in input order, and each face as a fan.
Expected_hull_3 canonical_form(const Points<3>& points, const Triangle_soup& hull);

Expected_hull_3 cgal_hull_3(const Points<3>& points);

/// The positions of the first copies of the points that `CGAL::convex_hull_2` gives.
Positions cgal_hull_2(const Points<2>& points);

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_HULL_ORACLE_H
