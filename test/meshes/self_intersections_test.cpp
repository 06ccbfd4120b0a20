// SPDX-License-Identifier: GPL-3.0-or-later
//
// Self-intersections against CGAL's, pair for pair.

#include "support/checks.h"
#include "support/meshes.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>

#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>

#include <list>
#include <random>

namespace {

using namespace support;
namespace Ours = CGAL::Parallel::Polygon_mesh_processing;
namespace Cgals = CGAL::Polygon_mesh_processing;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

Pairs in_order(Pairs pairs) {
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

template <class AnyMesh, class... Parameters>
Pairs our_pairs(const AnyMesh& mesh, const Parameters&... np) {
  Pairs pairs;
  Ours::self_intersections(mesh, std::back_inserter(pairs), np...);
  return pairs;
}

Pairs cgal_pairs(const Mesh& mesh) {
  Pairs pairs;
  Cgals::self_intersections(mesh, std::back_inserter(pairs));
  return in_order(pairs);
}

void expect_cgals(const Soup& soup, bool intersects) {
  const Mesh mesh = mesh_of<Mesh>(soup);
  const Pairs expected = cgal_pairs(mesh), first = our_pairs(mesh);
  EXPECT_EQ(!expected.empty(), intersects);
  EXPECT_TRUE(in_order(first) == expected);
  const Threads threads(7);
  EXPECT_TRUE(our_pairs(mesh) == first);
  EXPECT_EQ(Ours::does_self_intersect(mesh), intersects);
  Pairs of_soup;
  const auto points = in_kernel<K>(soup.points);
  Ours::triangle_soup_self_intersections(points, soup.triangles, std::back_inserter(of_soup));
  EXPECT_TRUE(of_soup == first);
  EXPECT_EQ(Ours::does_triangle_soup_self_intersect(points, soup.triangles), intersects);
}

TEST(Self_intersections, are_cgals) {
  expect_cgals({}, false);
  expect_cgals(bumpy_torus(9000, 0.4), false);
  expect_cgals(bumpy_torus(9000, 1.2), true);
  expect_cgals(snapped(bumpy_torus(9000, 0.4), 14), true);
  expect_cgals(snapped(bumpy_torus(6000, 0.4), 12, 0.001, 1e7), true);
  for (const double unit : {1e-200, 1e200})
    expect_cgals(snapped(bumpy_torus(300, 1.2), 3, unit), true);
}

TEST(Self_intersections, crumpled_meshes_are_cgals) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 40; ++round) {
    Soup soup = bumpy_torus(20, 0.4);
    for (auto& p : soup.points) {
      p = {double(random() % 6), double(random() % 6), double(random() % 3)};
      if (round % 2 == 0) // In a plane, or nearly.
        p[2] = round % 4 == 0 ? p[0] - p[1] : 0.1 * p[0] + 0.7 * p[1];
    }
    expect_cgals(soup, true);
  }
}

TEST(Self_intersections, take_ranges_limits_and_maps) {
  const Threads threads(3);
  Mesh mesh = mesh_of<Mesh>(snapped(bumpy_torus(5000, 1.2), 9));
  const Pairs all = our_pairs(mesh);
  for (const std::size_t limit : {std::size_t(0), std::size_t(3), all.size() - 1})
    EXPECT_TRUE(our_pairs(mesh, CGAL::parameters::maximum_number(limit)) ==
                Pairs(all.begin(), all.begin() + std::ptrdiff_t(limit)));

  const std::list<Mesh::Face_index> some(mesh.faces_begin() + 1000, mesh.faces_end());
  Pairs found, expected;
  Ours::self_intersections<CGAL::Parallel_tag>(some, mesh, std::back_inserter(found));
  Cgals::self_intersections(some, mesh, std::back_inserter(expected));
  EXPECT_TRUE(in_order(found) == in_order(expected));
  EXPECT_TRUE(Ours::does_self_intersect(some, mesh));

  auto thin = mesh.add_property_map<Mesh::Vertex_index, K::Point_3>().first;
  const auto points = in_kernel<K>(bumpy_torus(5000, 0.4).points);
  std::copy(points.begin(), points.end(), thin.begin());
  EXPECT_FALSE(Ours::does_self_intersect(mesh, CGAL::parameters::vertex_point_map(thin)));
}

TEST(Self_intersections, are_exact_under_other_kernels_and_in_a_polyhedron) {
  const Threads threads(3);
  const Soup soup = snapped(bumpy_torus(2500, 1.2), 6);
  const Pairs expected = cgal_pairs(mesh_of<Mesh>(soup));
  const auto of_soup = [&](const auto& points) {
    Pairs pairs;
    Ours::triangle_soup_self_intersections(points, soup.triangles, std::back_inserter(pairs));
    return pairs;
  };
  EXPECT_TRUE(in_order(of_soup(in_kernel<CGAL::Simple_cartesian<float>>(soup.points))) == expected);
  EXPECT_TRUE(in_order(of_soup(in_kernel<CGAL::Epeck>(soup.points))) == expected);
  EXPECT_EQ(of_soup(in_kernel<CGAL::Epeck>(soup.points, 3)).size(), expected.size());

  using Polyhedron = CGAL::Polyhedron_3<K>;
  Polyhedron polyhedron;
  Cgals::polygon_soup_to_polygon_mesh(in_kernel<K>(soup.points), soup.triangles, polyhedron);
  std::vector<std::pair<Polyhedron::Facet_handle, Polyhedron::Facet_handle>> pairs;
  Ours::self_intersections(polyhedron, std::back_inserter(pairs));
  EXPECT_EQ(pairs.size(), expected.size());
}

TEST(Self_intersections, twins_and_unjoined_edges_are_as_in_cgal) {
  const Soup pillow{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}, {2, 1, 0}}};
  const Pairs twins = our_pairs(mesh_of<Mesh>(pillow));
  EXPECT_EQ(twins, (Pairs{{1, 0}}));
  if (CGAL_VERSION_NR < 1050600000 || CGAL_VERSION_NR >= 1060200000) { // The others overlook them.
    EXPECT_EQ(twins, cgal_pairs(mesh_of<Mesh>(pillow)));
  }
  EXPECT_FALSE(
      Ours::does_triangle_soup_self_intersect(in_kernel<K>(pillow.points), pillow.triangles));
  expect_cgals(
      {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}}, {{0, 1, 2}, {4, 3, 5}}},
      true);
}

TEST(Self_intersections, bad_faces_are_refused_by_position) {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(20, 0.4));
  const std::string last = std::to_string(mesh.number_of_faces());
  mesh.add_face(mesh.add_vertex({5, 0, 0}), mesh.add_vertex({6, 0, 0}), mesh.add_vertex({6, 1, 0}),
                mesh.add_vertex({5, 1, 0}));
  expect_refusal("face at position " + last + " is not a triangle", [&] { our_pairs(mesh); });

  std::vector<K::Point_3> points{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, NAN, 0}};
  const auto test = [&](const std::vector<int>& second) {
    return Ours::does_triangle_soup_self_intersect(
        points, std::vector<std::vector<int>>{{0, 1, 1}, second});
  };
  expect_refusal("face at position 1 is not a triangle", [&] { test({0, 1}); });
  expect_refusal("face at position 1 has the index 4, but there are 4 points", [&] {
    test({0, 1, 4});
  });
  expect_refusal("face at position 1 has a NaN", [&] { test({0, 1, 3}); });
}

} // namespace
