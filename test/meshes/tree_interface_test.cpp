// SPDX-License-Identifier: GPL-3.0-or-later
//
// The members of the AABB tree and of the inside test, with CGAL's primitives and kernels.

#include "rational_oracle.h"

#include <CGAL/AABB_halfedge_graph_segment_primitive.h>
#include <CGAL/AABB_tree.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Side_of_triangle_mesh.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/boost/graph/copy_face_graph.h>
#include <CGAL/boost/graph/generators.h>

#if CGAL_VERSION_NR >= 1060000000
#include <CGAL/AABB_traits_2.h>
#include <CGAL/AABB_triangle_primitive_2.h>
#endif

#include <list>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Tree = P::AABB_tree<Face_traits<Mesh>>;

/// CGAL's constructions are rounded otherwise.
bool are_close(const K::Point_3& a, const K::Point_3& b) {
  return CGAL::squared_distance(a, b) < 1e-26;
}

TEST(Aabb_interface, members_answer_as_cgals_do) {
  const Threads threads(3);
  const Mesh mesh = mesh_of<Mesh>(bumpy_torus(5000, 0.4));
  const CGAL::AABB_tree<Face_traits<Mesh>> cgals(faces(mesh).first, faces(mesh).second, mesh);
  Tree first;
  const auto middle = std::next(faces(mesh).first, 100);
  first.insert(faces(mesh).first, middle, mesh);
  EXPECT_NE(first.bbox(), cgals.bbox());
  first.insert(Tree::Primitive(middle, mesh));
  first.insert(std::next(middle), faces(mesh).second, mesh);
  const Tree tree = std::move(first);
  EXPECT_EQ(tree.size(), cgals.size());
  EXPECT_EQ(tree.bbox(), cgals.bbox());

  const K::Point_3 p(0.1, 0.2, 0.05), q(2, 1, 0.1);
  const K::Segment_3 segment(p, q);
  const K::Ray_3 ray(p, q);
  EXPECT_EQ(tree.number_of_intersected_primitives(segment), 2U);
  using Hit = Tree::Intersection_and_primitive_id<K::Segment_3>::Type;
  std::list<Hit> found, expected;
  tree.all_intersections(segment, std::back_inserter(found));
  cgals.all_intersections(segment, std::back_inserter(expected));
  const auto agree = [](const Hit& a, const Hit& b) {
    return a.second == b.second && are_close(CGAL::object_cast<K::Point_3>(CGAL::Object(a.first)),
                                             CGAL::object_cast<K::Point_3>(CGAL::Object(b.first)));
  };
  EXPECT_TRUE(
      std::is_permutation(found.begin(), found.end(), expected.begin(), expected.end(), agree));
  EXPECT_TRUE(tree.any_intersection(segment) == found.front());
  EXPECT_TRUE(tree.any_intersected_primitive(segment) == found.front().second);
  EXPECT_TRUE(agree(tree.first_intersection(ray).value(), cgals.first_intersection(ray).value()));
  const K::Sphere_3 sphere(p, 0.3);
  EXPECT_EQ(tree.number_of_intersected_primitives(sphere),
            cgals.number_of_intersected_primitives(sphere));
  EXPECT_TRUE(tree.do_intersect(sphere));
  EXPECT_TRUE(tree.do_intersect(tree));

  const auto hint = tree.any_reference_point_and_id();
  EXPECT_TRUE(are_close(tree.closest_point(q), cgals.closest_point(q)));
  EXPECT_NEAR(tree.squared_distance(q, hint.first), cgals.squared_distance(q), 1e-14);
  EXPECT_TRUE(tree.closest_point_and_primitive(q, hint) == tree.best_hint(q));
  const std::list<std::pair<K::Point_3, int>> labelled{{q, 1}};
  EXPECT_EQ(tree.squared_distances(
                labelled, CGAL::parameters::point_map(
                              CGAL::First_of_pair_property_map<std::pair<K::Point_3, int>>())),
            std::vector{tree.squared_distance(q)});
}

/// Counts the triangles that reach above a height, the highest boxes first.
struct Above {
  using Priority = double;
  static bool go_further() { return true; }
  template <class Node>
  bool do_intersect(double height, const Node& node) const {
    return node.bbox().zmax() > height;
  }
  template <class Node>
  std::pair<bool, double> do_intersect_with_priority(double height, const Node& node) const {
    return {do_intersect(height, node), node.bbox().zmax()};
  }
  void intersection(double height, const Triangle_tree<K>::Primitive& primitive) {
    if (primitive.datum().bbox().zmax() > height)
      tops.push_back(primitive.datum().bbox().zmax());
  }

  std::vector<double> tops;
};

TEST(Aabb_interface, a_users_traversal_sees_what_it_asks_for) {
  const auto triangles = triangles_of<K>(bumpy_torus(2000, 0.4));
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  Above plain, ordered;
  tree.traversal(0.3, plain);
  tree.traversal_with_priority(0.3, ordered);
  EXPECT_EQ(std::ptrdiff_t(plain.tops.size()),
            std::count_if(triangles.begin(), triangles.end(),
                          [](const auto& t) { return t.bbox().zmax() > 0.3; }));
  ASSERT_EQ(ordered.tops.size(), plain.tops.size());
  EXPECT_NEAR(ordered.tops[0], tree.bbox().zmax(), 1e-5);
}

TEST(Aabb_interface, build_follows_moved_points_and_clear_empties) {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(200, 0.4));
  Tree tree(faces(mesh).first, faces(mesh).second, mesh);
  const K::Point_3 p(0, 0, 9);
  EXPECT_GT(tree.squared_distance(p), 1);
  mesh.point(*mesh.vertices_begin()) = p;
  tree.build();
  EXPECT_LT(tree.squared_distance(p), 1e-20);
  tree.clear();
  const K::Ray_3 ray(p, K::Point_3(0, 0, 0));
  EXPECT_FALSE(tree.do_intersect(ray) || tree.first_intersection(ray) ||
               tree.first_intersections(std::vector{ray}).at(0));
  EXPECT_TRUE(tree.accelerate_distance_queries());
  EXPECT_TRUE(tree.closest_points(std::vector<K::Point_3>()).empty());
  expect_refusal("empty tree", [&] { return tree.closest_point(p); });
  EXPECT_EQ((P::Side_of_triangle_mesh<Mesh, K>(Mesh())(p)), CGAL::ON_UNBOUNDED_SIDE);
}

TEST(Aabb_interface, bad_input_is_refused_by_its_position) {
  const Threads threads(3);
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(6000, 0.4)), cube;
  Tree tree(faces(mesh).first, faces(mesh).second, mesh);
  std::vector<K::Point_3> points(5000, {0, 0, 0});
  points[4500] = {0, NAN, 0};
  expect_refusal("query at position 4500 has a NaN", [&] { return tree.closest_points(points); });
  expect_refusal("query at position 4500 has a NaN",
                 [&] { return P::Side_of_triangle_mesh<Mesh, K>(mesh).sides(points); });
  expect_refusal("would overflow", [&] { return tree.closest_point({1e200, 0, 0}); });
  expect_refusal("query has a NaN",
                 [&] { return tree.do_intersect(K::Segment_3(points[0], points[4500])); });
  expect_refusal("position 0 has no direction", [&] {
    return tree.first_intersections(std::vector{K::Ray_3(points[0], points[1])});
  });

  CGAL::make_hexahedron<Mesh, K::Point_3>({0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 1, 1},
                                          {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, cube);
  const double before = tree.squared_distance(points[0]);
  expect_refusal("face at position 0 is not a triangle",
                 [&] { tree.insert(faces(cube).first, faces(cube).second, cube); });
  EXPECT_EQ(tree.size(), mesh.number_of_faces());
  EXPECT_EQ(tree.squared_distance(points[0]), before);

  mesh.point(*mesh.vertices_begin()) = points[4500];
  expect_refusal("primitive at position 0 has a NaN", [&] { tree.build(); });
  CGAL::Euler::remove_face(mesh.halfedge(Mesh::Face_index(0)), mesh);
  expect_refusal("has an edge on a border",
                 [&] { return P::Side_of_triangle_mesh<Mesh, K>(mesh); });
}

TEST(Aabb_interface, takes_the_edges_of_a_polyhedron) {
  using Polyhedron = CGAL::Polyhedron_3<K>;
  using Traits = Aabb_traits<K, CGAL::AABB_halfedge_graph_segment_primitive<Polyhedron>>;
  Polyhedron solid;
  CGAL::copy_face_graph(mesh_of<Mesh>(bumpy_torus(900, 0.4)), solid);
  const P::AABB_tree<Traits> tree(edges(solid).first, edges(solid).second, solid);
  const CGAL::AABB_tree<Traits> cgals(edges(solid).first, edges(solid).second, solid);
  const K::Plane_3 plane(0, 1, 0, 0);
  EXPECT_EQ(tree.number_of_intersected_primitives(plane),
            cgals.number_of_intersected_primitives(plane));
  EXPECT_TRUE(are_close(tree.closest_point({0.3, 0.2, 1}), cgals.closest_point({0.3, 0.2, 1})));
  EXPECT_EQ((P::Side_of_triangle_mesh<Polyhedron, K>(solid)({1, 0, 0})), CGAL::ON_BOUNDED_SIDE);
}

struct Point_primitive {
  using Point = K::Point_3;
  using Datum = Point;
  using Id = std::vector<Point>::const_iterator;
  explicit Point_primitive(Id place) : place_(place) {}
  Id id() const { return place_; }
  Datum datum() const { return *place_; }
  Point reference_point() const { return *place_; }

private:
  Id place_;
};

TEST(Aabb_interface, takes_points) {
  const auto points = in_kernel<K>(snapped(bumpy_torus(900, 0.4), 64).points);
  const P::AABB_tree<Aabb_traits<K, Point_primitive>> tree(points.begin(), points.end());
  const K::Vector_3 aside(0.125, 0.25, 0.0625);
  for (const K::Point_3& p : points) {
    ASSERT_EQ(tree.closest_point(p + aside), p);
    ASSERT_EQ(*tree.first_intersection(K::Ray_3(p + aside, p)).value().second, p);
  }
}

#if CGAL_VERSION_NR >= 1060000000
TEST(Aabb_interface, takes_triangles_in_the_plane) {
  std::vector<K::Triangle_2> triangles;
  for (const auto& t : triangles_of<K>(bumpy_torus(900, 0.4)))
    triangles.push_back({{t[0].x(), t[0].y()}, {t[1].x(), t[1].y()}, {t[2].x(), t[2].y()}});
  using Traits =
      CGAL::AABB_traits_2<K, CGAL::AABB_triangle_primitive_2<K, decltype(triangles)::iterator>>;
  const P::AABB_tree<Traits> tree(triangles.begin(), triangles.end());
  const CGAL::AABB_tree<Traits> cgals(triangles.begin(), triangles.end());
  const auto expect_same_count = [&](const auto& query) {
    EXPECT_EQ(tree.number_of_intersected_primitives(query),
              cgals.number_of_intersected_primitives(query));
  };
  for (int i = 1; i < 40; ++i) {
    const K::Point_2 p(0.013 * i, -0.007 * i), q(std::sin(i), std::cos(i));
    expect_same_count(K::Line_2(p, q));
    expect_same_count(K::Segment_2(p, q));
    expect_same_count(K::Triangle_2(p, q, {2, 2}));
    EXPECT_NEAR(tree.squared_distance(p), cgals.squared_distance(p), 1e-14);
    EXPECT_EQ(bool(tree.any_intersection(K::Line_2(p, q))), cgals.do_intersect(K::Line_2(p, q)));
    EXPECT_EQ(bool(tree.any_intersection(K::Triangle_2(p, q, {2, 2}))),
              cgals.do_intersect(K::Triangle_2(p, q, {2, 2})));
    const K::Ray_2 ray(p, q);
    EXPECT_EQ(bool(tree.first_intersection(ray)), cgals.do_intersect(ray));
  }
}
#endif

TEST(Aabb_kernels, coordinates_that_are_no_doubles_are_exact) {
  using Exact = CGAL::Epeck;
  const Threads threads(3);
  const auto triangles = triangles_of<Exact>(snapped(bumpy_torus(90, 0.4), 50), 3);
  const Triangle_tree<Exact> tree(triangles.begin(), triangles.end());
  const auto points = telling_points<Exact>(triangles, 300);
  rational::expect_closest<Exact>(tree, triangles, {points.begin(), points.begin() + 25});
  rational::expect_first_hits<Exact>(tree, triangles, telling_rays<Exact>(triangles, 60));
  const auto numbers = tree.winding_numbers(points), distances = tree.signed_distances(points);
  for (std::size_t i = 0; i < points.size(); i += 10)
    EXPECT_NEAR(distances[i],
                (numbers[i] > 0 ? -1 : 1) *
                    std::sqrt(CGAL::to_double(tree.squared_distance(points[i]))),
                1e-3);
  const Exact::Point_3 distant(1e20, 3e19, -7e19);
  rational::expect_closest<Exact>(tree, triangles, {distant});
  rational::expect_first_hits<Exact>(tree, triangles, {{distant, triangles[9][0]}});
  // The same surface, three times as large, has doubles.
  const auto whole = triangles_of<K>(snapped(bumpy_torus(90, 0.4), 50));
  EXPECT_EQ(Side_of_triangles<Exact>(tree).sides(points),
            Side_of_triangles<K>(Triangle_tree<K>(whole.begin(), whole.end()))
                .sides(telling_points<K>(whole, 300)));
}

TEST(Aabb_kernels, an_exact_ray_that_leaves_from_a_corner_in_the_plane_hits_a_point) {
  using Exact = CGAL::Epeck;
  const Triangle_list<Exact> one{{{2, 0, 0}, {1, 2, 0}, {0, 1, 0}}};
  rational::expect_first_hits<Exact>(Triangle_tree<Exact>(one.begin(), one.end()), one,
                                     {{{1, 2, 0}, Exact::Point_3(-1, 2, 0)}});
}

TEST(Aabb_kernels, floats_have_exact_sides) {
  using Single = CGAL::Simple_cartesian<float>;
  const Soup soup = snapped(bumpy_torus(2000, 0.4), 1000);
  const auto triangles = triangles_of<Single>(soup);
  const auto exact = triangles_of<K>(soup);
  const Triangle_tree<Single> tree(triangles.begin(), triangles.end());
  const Triangle_tree<K> expected(exact.begin(), exact.end());
  for (const auto& p : telling_points<Single>(triangles, 500)) {
    const K::Point_3 same(p.x(), p.y(), p.z());
    ASSERT_EQ(Side_of_triangles<Single>(tree)(p), Side_of_triangles<K>(expected)(same));
    ASSERT_NEAR(std::sqrt(tree.squared_distance(p)), std::sqrt(expected.squared_distance(same)),
                0.01);
  }
}

} // namespace
