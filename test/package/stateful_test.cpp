// SPDX-License-Identifier: GPL-3.0-or-later
//
// Output iterators and point maps whose state is in each copy. The point-set functions and the
// reader have their own such tests.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/meshes.h"
#include "support/types/aabb_traits.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/cluster_point_set.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Surface_mesh.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

/// A plain pointer is such an iterator: a copy that is not carried on writes over earlier elements.
template <class T, class Call>
void expect_same_through_a_pointer(const Call& call) {
  std::vector<T> expected;
  call(std::back_inserter(expected));
  ASSERT_GT(expected.size(), 2U);
  std::vector<T> found(expected.size());
  if constexpr (std::is_same_v<decltype(call(found.data())), T*>) {
    EXPECT_EQ(call(found.data()), found.data() + found.size());
  } else {
    call(found.data());
  }
  EXPECT_TRUE(found == expected);
}

TEST(Stateful, output_iterators_are_carried_on_and_returned) {
  const Threads threads(5);
  const auto flat = in_kernel<K>(make_input<2>("sphere", 9000));
  const auto points = in_kernel<K>(make_input<3>("sphere", 9000));
  expect_same_through_a_pointer<K::Point_2>(
      [&](auto out) { return P::convex_hull_2(flat.begin(), flat.end(), out); });
  expect_same_through_a_pointer<K::Point_3>(
      [&](auto out) { return P::extreme_points_3(points, out); });
  using Search = CGAL::Search_traits_3<K>;
  const P::Kd_tree<Search> tree(points.begin(), points.end());
  expect_same_through_a_pointer<K::Point_3>(
      [&](auto out) { return tree.search(out, CGAL::Fuzzy_sphere<Search>(points[0], 1)); });
  expect_same_through_a_pointer<std::pair<std::size_t, std::size_t>>([&](auto out) {
    std::map<K::Point_3, int> labels;
    P::cluster_point_set(points, boost::make_assoc_property_map(labels),
                         CGAL::parameters::adjacencies(out));
  });

  const Soup soup = bumpy_torus(9000, 1.2);
  const Mesh mesh = mesh_of<Mesh>(soup);
  namespace PMP = P::Polygon_mesh_processing;
  expect_same_through_a_pointer<std::pair<Mesh::Face_index, Mesh::Face_index>>(
      [&](auto out) { return PMP::self_intersections(mesh, out); });
  expect_same_through_a_pointer<std::pair<std::size_t, std::size_t>>([&](auto out) {
    return PMP::triangle_soup_self_intersections(in_kernel<K>(soup.points), soup.triangles, out);
  });
  using Faces = P::AABB_tree<Aabb_traits<K, CGAL::AABB_face_graph_triangle_primitive<Mesh>>>;
  const Faces faces_tree(faces(mesh).first, faces(mesh).second, mesh);
  const K::Plane_3 plane(1, 0, 0, 0.01);
  expect_same_through_a_pointer<Mesh::Face_index>(
      [&](auto out) { return faces_tree.all_intersected_primitives(plane, out); });
  expect_same_through_a_pointer<Faces::Intersection_and_primitive_id<K::Plane_3>::Type>(
      [&](auto out) { return faces_tree.all_intersections(plane, out); });
}

/// Gives the points in turn, whatever the key.
struct Counting_map {
  using key_type = char;
  using value_type = K::Point_3;
  using reference = const K::Point_3&;
  using category = boost::readable_property_map_tag;
  friend reference get(Counting_map& map, char) { return *map.next++; }
  const K::Point_3* next;
};

TEST(Stateful, a_point_map_is_read_once_and_in_order) {
  const Threads threads(5);
  const auto points = in_kernel<K>(make_input<3>("cube", 9000));
  const std::vector<char> keys(points.size());
  const auto np = CGAL::parameters::point_map(Counting_map{points.data()});
  EXPECT_EQ(P::closest_pair(keys, np)->first, P::closest_pair(points)->first);
  EXPECT_EQ(P::smallest_enclosing_ball(keys, np)->support,
            P::smallest_enclosing_ball(points)->support);
  EXPECT_EQ(P::convex_hull_d(keys, np).vertices, P::convex_hull_d(points).vertices);
  EXPECT_EQ(P::dbscan(keys, 0.1, 5, np).labels, P::dbscan(points, 0.1, 5).labels);
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree(keys, np) ==
              P::euclidean_minimum_spanning_tree(points));
  EXPECT_EQ(P::delaunay_simplices(keys, np).simplices.size(),
            P::delaunay_simplices(points).simplices.size());
}

} // namespace
