// SPDX-License-Identifier: GPL-3.0-or-later
//
// `halfspace_intersection_3` against CGAL's on an exact kernel.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Convex_hull_3/dual/halfspace_intersection_3.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/halfspace_intersection_with_constructions_3.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>

#include <list>
#include <set>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using K = CGAL::Epick;
using E = CGAL::Epeck;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

template <class Kernel>
std::vector<typename Kernel::Plane_3> planes_of(const Points<4>& rows) {
  std::vector<typename Kernel::Plane_3> planes;
  planes.reserve(rows.size());
  for (const auto& [a, b, c, d] : rows)
    planes.emplace_back(a, b, c, d);
  return planes;
}

/// Each face as its distinct corners, in order from the lowest.
template <class Graph>
auto polygons_of(const Graph& mesh) {
  using Polygon = std::vector<E::Point_3>;
  std::set<Polygon> polygons;
  for (const auto f : faces(mesh)) {
    Polygon corners;
    for (const auto v : vertices_around_face(halfedge(f, mesh), mesh))
      if (const auto& p = get(CGAL::vertex_point, mesh, v);
          std::count(corners.begin(), corners.end(), p) == 0)
        corners.push_back(p);
    std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
    if (corners.size() >= 3)
      polygons.insert(corners);
  }
  return polygons;
}

Mesh intersection_of(const Points<4>& rows) {
  const auto planes = planes_of<K>(rows);
  Mesh mesh;
  P::halfspace_intersection_3(planes.begin(), planes.end(), mesh);
  return mesh;
}

const Points<4> cube{{1, 0, 0, -1},  {-1, 0, 0, -1}, {0, 1, 0, -1},
                     {0, -1, 0, -1}, {0, 0, 1, -1},  {0, 0, -1, -1}};

TEST(Halfspaces_3, AreCgalsPolyhedron) {
  for (const auto& [name, size] : {std::pair("ball", 2500),
                                   {"sphere", 200},
                                   {"cospherical", 200},
                                   {"copies", 2500},
                                   {"cube_surface", 300}}) {
    for (const double shift : {0.0, 1e7}) {
      SCOPED_TRACE(name + std::to_string(shift));
      Points<4> rows;
      for (const auto& [a, b, c] : make_input<3>(name, std::size_t(size)))
        if (a != 0 || b != 0 || c != 0)
          rows.push_back({a, b, c, -1 - shift * b});
      const auto planes = planes_of<E>(rows);
      CGAL::Surface_mesh<E::Point_3> expected, found;
      CGAL::halfspace_intersection_3(planes.begin(), planes.end(), expected,
                                     E::Point_3(0, shift, 0));
      const Threads threads(3);
      P::halfspace_intersection_3(planes.begin(), planes.end(), found);
      ASSERT_TRUE(CGAL::is_valid_polygon_mesh(found) && CGAL::is_closed(found));
      EXPECT_TRUE(polygons_of(found) == polygons_of(expected));
      EXPECT_EQ(std::set(found.points().begin(), found.points().end()).size(), num_vertices(found));

      const Mesh rounded = intersection_of(rows);
      ASSERT_EQ(num_vertices(rounded), num_vertices(found));
      for (const auto v : vertices(rounded))
        for (int axis = 0; axis < 3; ++axis)
          ASSERT_NEAR(rounded.point(v)[axis], CGAL::to_double(found.point(v)[axis].exact()),
                      1e-11 + 1e-14 * shift);
    }
  }
}

TEST(Halfspaces_3, EveryFormOfTheCallAddsTheCube) {
  const auto listed = planes_of<K>(cube);
  const std::list planes(listed.begin(), listed.end());
  const K::Point_3 inside(0.5, 0, 0);
  const auto add_cubes = [&](auto mesh) {
    P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, inside);
    P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, boost::make_optional(inside));
    P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, std::make_optional(inside));
    P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, boost::none);
    P::halfspace_intersection_with_constructions_3(planes.begin(), planes.end(), mesh);
    P::halfspace_intersection_with_constructions_3(planes.begin(), planes.end(), mesh, inside, K());
    EXPECT_TRUE(CGAL::is_valid_polygon_mesh(mesh) && CGAL::is_quad_mesh(mesh));
    EXPECT_EQ(num_vertices(mesh), 6 * 8U);
    for (const auto v : vertices(mesh))
      EXPECT_EQ(CGAL::squared_distance(get(CGAL::vertex_point, mesh, v), K::Point_3(0, 0, 0)), 3);
  };
  add_cubes(Mesh());
  add_cubes(CGAL::Polyhedron_3<K>());
}

TEST(Halfspaces_3, ErrorsSayWhich) {
  const auto with = [](const std::array<double, 4>& last) {
    Points<4> rows = cube;
    rows.back() = last;
    return [rows] { intersection_of(rows); };
  };
  expect_refusal("is empty", with({-1, -1, -1, 3.0000000000000004}));
  expect_refusal("is flat", with({-1, -1, -1, 3}));
  expect_refusal("is flat", with({0, 0, -1, 1}));
  expect_refusal("is unbounded", with({1, 1, 0, -1}));
  expect_refusal("is unbounded", with({1, 1, 1, -1}));
  expect_refusal("position 5 has a zero normal", with({0, 0, 0, -1}));
  expect_refusal("position 5 has a NaN", with({0, 0, NAN, -1}));
  EXPECT_EQ(
      num_vertices(intersection_of({cube[0], cube[2], cube[4], {-1, -1, -1, 2.9999999999999996}})),
      4U);
  for (std::ptrdiff_t count = 0; count < 6; ++count)
    expect_refusal("is unbounded", [&] { intersection_of({cube.begin(), cube.begin() + count}); });
  expect_refusal("is empty", [] { intersection_of({{1, 0, 0, 1}, {-1, 0, 0, 1}}); });

  const auto planes = planes_of<K>(cube);
  Mesh mesh = intersection_of(cube);
  for (const double y : {1.0, 2.0})
    expect_refusal("not inside the half-space at position 2", [&] {
      P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, K::Point_3(0, y, 0));
    });
  EXPECT_EQ(num_vertices(mesh), 8U);
}

} // namespace
