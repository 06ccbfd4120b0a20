// SPDX-License-Identifier: GPL-3.0-or-later
//
// Each of CGAL's hull overloads, adapters and iterator categories, and the errors.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Extreme_points_traits_adapter_3.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>

#include <boost/iterator/counting_iterator.hpp>

#include <deque>
#include <forward_list>
#include <limits>
#include <list>
#include <sstream>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Polyhedron = CGAL::Polyhedron_3<K>;

class Hull_interface : public testing::Test {
protected:
  Points<3> coordinates = make_input<3>("ball", 10000);
  std::vector<K::Point_3> points = in_kernel<K>(coordinates);
  std::vector<K::Point_2> shadows = in_kernel<K>(truncated<2>(coordinates));
  Expected_hull_3 expected = cgal_hull_3(coordinates);
  Threads threads{3};

  template <class Iterator, class... Traits>
  void expect_hull_3(Iterator first, Iterator last, const Traits&... traits) {
    Mesh mesh;
    P::convex_hull_3(first, last, mesh, traits...);
    EXPECT_TRUE(soup_of(mesh) == expected.soup);
  }

  template <class Traits, class Range>
  static void expect_hull_2(const Range& range) {
    std::vector<typename Traits::Point_2> ours, cgals;
    P::convex_hull_2(range.begin(), range.end(), std::back_inserter(ours), Traits());
    CGAL::convex_hull_2(range.begin(), range.end(), std::back_inserter(cgals), Traits());
    EXPECT_EQ(ours, cgals);
  }

  static CGAL::Object object_of(const std::vector<K::Point_3>& input) {
    CGAL::Object object;
    P::convex_hull_3(input.begin(), input.end(), object);
    return object;
  }
};

TEST_F(Hull_interface, takes_every_iterator_category) {
  const std::deque<K::Point_3> deque(points.begin(), points.end());
  const std::forward_list<K::Point_3> list(points.begin(), points.end());
  std::stringstream text;
  text.precision(17);
  std::copy(points.begin(), points.end(), std::ostream_iterator<K::Point_3>(text, "\n"));
  expect_hull_3(points.data(), points.data() + points.size());
  expect_hull_3(deque.begin(), deque.end());
  expect_hull_3(list.begin(), list.end());
  expect_hull_3(std::istream_iterator<K::Point_3>(text), std::istream_iterator<K::Point_3>());
  expect_hull_2<K>(std::list<K::Point_2>(shadows.begin(), shadows.end()));
}

TEST_F(Hull_interface, takes_cgals_traits) {
  struct Derived_kernel : K {};
  expect_hull_3(points.begin(), points.end(), K());
  expect_hull_3(points.begin(), points.end(), Derived_kernel());
  expect_hull_3(points.begin(), points.end(), CGAL::Convex_hull_traits_3<K, Mesh>());
  expect_hull_2<CGAL::Convex_hull_traits_2<K>>(shadows);
  expect_hull_2<CGAL::Projection_traits_xy_3<K>>(points);
  expect_hull_2<CGAL::Projection_traits_yz_3<K>>(points);
  expect_hull_2<CGAL::Projection_traits_xz_3<K>>(points);
}

TEST_F(Hull_interface, returns_the_end_of_the_output) {
  std::vector<K::Point_2> polygon(shadows.size());
  std::vector<K::Point_3> corners(points.size());
  EXPECT_EQ(P::convex_hull_2(shadows.begin(), shadows.end(), polygon.begin()) - polygon.begin(),
            std::ptrdiff_t(cgal_hull_2(truncated<2>(coordinates)).size()));
  corners.erase(P::extreme_points_3(points, corners.begin()), corners.end());
  EXPECT_EQ(coordinates_of<3>(corners), expected.soup.vertices);
}

TEST_F(Hull_interface, replaces_the_contents_of_a_polyhedron) {
  Polyhedron polyhedron;
  polyhedron.make_tetrahedron();
  P::convex_hull_3(points.begin(), points.end(), polyhedron);
  EXPECT_TRUE(polyhedron.is_valid() && polyhedron.is_closed());
  EXPECT_TRUE(CGAL::is_strongly_convex_3(polyhedron));
  EXPECT_EQ(coordinates_of<3>(polyhedron.points()), expected.soup.vertices);
  EXPECT_EQ(polyhedron.size_of_facets(), expected.soup.triangles.size());

  const auto flat = in_kernel<K>(make_input<3>("coplanar", 500));
  P::convex_hull_3(flat.begin(), flat.end(), polyhedron);
  EXPECT_TRUE(polyhedron.is_valid() && !polyhedron.is_closed());
  EXPECT_EQ(polyhedron.size_of_facets() + 2, polyhedron.size_of_vertices());
}

TEST_F(Hull_interface, puts_each_dimension_in_an_object) {
  const K::Point_3 a(0, 0, 0), b(4, 0, 0), c(0, 4, 0), middle(2, 0, 0);
  EXPECT_TRUE(object_of({}).empty());
  EXPECT_EQ(CGAL::object_cast<K::Point_3>(object_of({b, b, b})), b);
  EXPECT_EQ(CGAL::object_cast<K::Segment_3>(object_of({middle, b, a, b})), K::Segment_3(b, a));
  EXPECT_EQ(CGAL::object_cast<K::Triangle_3>(object_of({a, middle, c, b})), K::Triangle_3(a, c, b));
  EXPECT_EQ(CGAL::object_cast<Polyhedron>(object_of({a, b, c, {4, 4, 0}})).size_of_facets(), 2U);
  EXPECT_EQ(CGAL::object_cast<Polyhedron>(object_of(points)).size_of_vertices(),
            expected.positions.size());

  CGAL::Object object;
  P::convex_hull_3(points.begin(), points.end(), object, CGAL::Convex_hull_traits_3<K, Mesh>());
  EXPECT_TRUE(soup_of(CGAL::object_cast<Mesh>(object)) == expected.soup);
}

TEST_F(Hull_interface, writes_indexed_triangles_over_its_own_input) {
  std::deque<std::vector<int>> faces(1);
  P::convex_hull_3(points.begin(), points.end(), points, faces);
  EXPECT_EQ(coordinates_of<3>(points), expected.soup.vertices);
  ASSERT_EQ(faces.size(), expected.soup.triangles.size());
  for (std::size_t f = 0; f < faces.size(); ++f)
    EXPECT_EQ(faces[f], std::vector<int>(expected.soup.triangles[f].begin(),
                                         expected.soup.triangles[f].end()));
}

TEST_F(Hull_interface, takes_a_graph) {
  Mesh graph;
  graph.remove_vertex(graph.add_vertex({9, 9, 9}));
  graph.set_recycle_garbage(false);
  auto original = graph.add_property_map<Mesh::Vertex_index, K::Point_3>("v:original").first;
  for (const K::Point_3& p : points)
    original[graph.add_vertex({1, 2, 3})] = p;

  Mesh hull;
  P::convex_hull_3(graph, hull);
  EXPECT_EQ(hull.number_of_vertices(), 1U);
  P::convex_hull_3(graph, hull, CGAL::parameters::vertex_point_map(original));
  EXPECT_TRUE(soup_of(hull) == expected.soup);
  P::convex_hull_3(hull, hull);
  EXPECT_TRUE(soup_of(hull) == expected.soup);

  std::vector<Mesh::Vertex_index> extreme;
  P::extreme_points_3(vertices(graph), std::back_inserter(extreme),
                      CGAL::make_extreme_points_traits_adapter(original));
  ASSERT_EQ(extreme.size(), expected.positions.size());
  for (std::size_t v = 0; v < extreme.size(); ++v)
    EXPECT_EQ(extreme[v].idx(), expected.positions[v] + 1);
}

TEST_F(Hull_interface, takes_indices_through_the_adapter) {
  const auto adapter = CGAL::make_extreme_points_traits_adapter(CGAL::make_property_map(points));
  const boost::counting_iterator<std::size_t> first(0), last(points.size());
  Positions extreme;
  P::extreme_points_3(CGAL::make_range(first, last), std::back_inserter(extreme), adapter);
  EXPECT_EQ(extreme, expected.positions);
  expect_hull_3(first, last, adapter);
}

TEST_F(Hull_interface, leaves_the_output_alone_without_points) {
  Mesh mesh;
  mesh.add_vertex({1, 2, 3});
  P::convex_hull_3(points.end(), points.end(), mesh);
  EXPECT_EQ(mesh.number_of_vertices(), 1U);
}

TEST_F(Hull_interface, refuses_more_points_than_can_be_numbered) {
  Positions out;
#ifndef CGAL_PARALLEL_64_BIT_INDICES
  const boost::counting_iterator<std::size_t> first(0), last(std::size_t(1) << 32);
  expect_refusal<std::length_error>("CGAL_PARALLEL_64_BIT_INDICES", [&] {
    P::extreme_points_3(CGAL::make_range(first, last), std::back_inserter(out),
                        CGAL::make_extreme_points_traits_adapter(CGAL::make_property_map(points)));
  });
#endif
  std::vector<K::Point_3> corners(1);
  std::vector<std::array<signed char, 3>> faces(1);
  expect_refusal<std::length_error>(
      "index type", [&] { P::convex_hull_3(points.begin(), points.end(), corners, faces); });
  EXPECT_TRUE(out.empty() && corners.size() == 1 && faces.size() == 1);
}

} // namespace
