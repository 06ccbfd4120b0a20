// SPDX-License-Identifier: GPL-3.0-or-later
//
// Copies, components, normals, samples and distances of meshes, against CGAL and known values.

#include "data_set.h"
#include "support/checks.h"
#include "support/meshes.h"
#include "support/polygons.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/compute_normal.h>
#include <CGAL/Parallel/Polygon_mesh_processing/connected_components.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/copy_face_graph.h>
#include <CGAL/Polygon_mesh_processing/distance.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/boost/graph/graph_traits_Delaunay_triangulation_2.h>

#include <map>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
namespace Oracle = CGAL::Polygon_mesh_processing;
namespace np = CGAL::parameters;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Exact_mesh = CGAL::Surface_mesh<CGAL::Simple_cartesian<CGAL::Exact_rational>::Point_3>;
using Sequential = CGAL::Sequential_tag;

/// Open parts of many sizes that touch at vertices, with removed elements and an isolated vertex.
Mesh ragged_mesh() {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(20000, 0.4));
  for (Mesh::size_type f = 0; f < mesh.num_faces(); ++f)
    if (P::internal::scramble(f) % 3 == 0)
      CGAL::Euler::remove_face(mesh.halfedge(Mesh::Face_index(f)), mesh);
  mesh.add_vertex({9, 9, 9});
  return mesh;
}

/// A square of side 1 in `parts` by `parts` cells, whose heights are `height(x, y)`.
template <class Height>
Mesh sheet(std::size_t parts, const Height& height) {
  Soup soup =
      subdivided({{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {{0, 1, 2}, {0, 2, 3}}}, parts);
  for (auto& p : soup.points)
    p[2] = height(p[0], p[1]);
  return mesh_of<Mesh>(soup);
}

TEST(Mesh_copies, KeepOrderAndLinks) {
  const Mesh source = ragged_mesh();
  at_each_thread_count(
      [&] {
        CGAL::Polyhedron_3<K> polyhedron;
        P::copy_face_graph(source, polyhedron);
        EXPECT_TRUE(faces_of(polyhedron) == faces_of(source));
        Exact_mesh exact;
        P::copy_face_graph(polyhedron, exact);
        Mesh copy;
        P::copy_face_graph(exact, copy);
        EXPECT_TRUE(copy.is_valid());
        EXPECT_TRUE(faces_of(copy) == faces_of(source));
        EXPECT_EQ(copy.number_of_vertices(), source.number_of_vertices());
      },
      {1, 2, 7});

  Mesh twice = source;
  std::map<Mesh::Vertex_index, Mesh::Vertex_index> vertices;
  std::vector<std::pair<Mesh::Halfedge_index, Mesh::Halfedge_index>> halfedges;
  P::copy_face_graph(source, twice,
                     np::vertex_to_vertex_map(boost::make_assoc_property_map(vertices))
                         .halfedge_to_halfedge_output_iterator(std::back_inserter(halfedges)));
  EXPECT_TRUE(twice.is_valid());
  ASSERT_EQ(halfedges.size(), source.number_of_halfedges());
  for (const auto& [from, to] : halfedges)
    ASSERT_EQ(twice.target(to), vertices.at(source.target(from)));
}

TEST(Mesh_copies, TakeATriangulation) {
  const auto points = in_kernel<K>(bumpy_torus(12000, 0.4).points);
  const CGAL::Delaunay_triangulation_2<CGAL::Projection_traits_xy_3<K>> terrain(points.begin(),
                                                                                points.end());
  Mesh mesh, expected;
  const Threads threads(3);
  P::copy_face_graph(terrain, mesh);
  CGAL::copy_face_graph(terrain, expected);
  EXPECT_TRUE(mesh.is_valid());
  EXPECT_TRUE(in_any_order(faces_of(mesh)) == in_any_order(faces_of(expected)));
}

TEST(Mesh_components, AreCgals) {
  Mesh mesh = ragged_mesh();
  auto cuts = mesh.add_property_map<Mesh::Edge_index, bool>("e:cut").first;
  auto sizes = mesh.add_property_map<Mesh::Face_index, double>("f:size").first;
  for (const auto e : mesh.edges())
    cuts[e] = e % 11 == 0;
  for (const auto f : mesh.faces())
    sizes[f] = 1 + double(P::internal::scramble(f) % 1000000) / 1e7; // No two parts tie.
  const auto parameters = np::edge_is_constrained_map(cuts).face_size_map(sizes);
  std::vector<std::size_t> expected(mesh.num_faces()), found = expected;
  const std::size_t count =
      Oracle::connected_components(mesh, CGAL::make_property_map(expected), parameters);
  Mesh largest = mesh;
  const auto maps_of = [](Mesh& own) {
    return np::edge_is_constrained_map(own.add_property_map<Mesh::Edge_index, bool>("e:cut").first)
        .face_size_map(own.add_property_map<Mesh::Face_index, double>("f:size").first);
  };
  Oracle::keep_largest_connected_components(largest, 300, maps_of(largest));

  at_each_thread_count(
      [&] {
        EXPECT_EQ(PMP::connected_components(mesh, CGAL::make_property_map(found), parameters),
                  count);
        EXPECT_TRUE(found == expected);
        Mesh own = mesh;
        std::vector<Mesh::Face_index> doomed;
        PMP::keep_largest_connected_components(
            own, 0, np::dry_run(true).output_iterator(std::back_inserter(doomed)));
        EXPECT_EQ(doomed.size(), own.number_of_faces());
        EXPECT_EQ(PMP::keep_largest_connected_components(own, 300, maps_of(own)), count - 300);
        EXPECT_TRUE(own.is_valid());
        EXPECT_TRUE(faces_of(own) == faces_of(largest));
        EXPECT_TRUE(std::equal(own.edges_begin(), own.edges_end(), largest.edges_begin(),
                               largest.edges_end()));
        EXPECT_TRUE(std::equal(own.vertices_begin(), own.vertices_end(), largest.vertices_begin(),
                               largest.vertices_end()));
      },
      {1, 2, 7});

  CGAL::Polyhedron_3<K> polyhedron;
  P::copy_face_graph(mesh, polyhedron);
  EXPECT_EQ(PMP::keep_largest_connected_components(polyhedron, 1),
            Oracle::keep_largest_connected_components(mesh, 1));
  EXPECT_TRUE(CGAL::is_valid_face_graph(polyhedron));
  EXPECT_TRUE(faces_of(polyhedron) == faces_of(mesh));
  EXPECT_NEAR(PMP::area(polyhedron), Oracle::area(mesh), 1e-9); // A name that only CGAL has.
}

TEST(Mesh_normals, AreCgals) {
  std::vector<Mesh> meshes{ragged_mesh()};
  for (const std::string name :
       {"fandisk", "cube_quad", "elephant", "mech-holes-shark", "degtri_sliding"})
    if (const auto path = data_file("meshes/" + name + ".off"))
      P::IO::read_polygon_mesh(*path, meshes.emplace_back());
  for (const Mesh& mesh : meshes) {
    using Normals = std::vector<K::Vector_3>;
    Normals of_faces(mesh.num_faces(), CGAL::NULL_VECTOR),
        of_vertices(mesh.num_vertices(), CGAL::NULL_VECTOR);
    Normals own_of_faces = of_faces, own_of_vertices = of_vertices;
    Oracle::compute_face_normals(mesh, CGAL::make_property_map(of_faces));
    Oracle::compute_vertex_normals(mesh, CGAL::make_property_map(of_vertices));
    const Threads threads(7);
    PMP::compute_face_normals(mesh, CGAL::make_property_map(own_of_faces));
    PMP::compute_vertex_normals(mesh, CGAL::make_property_map(own_of_vertices));
    EXPECT_TRUE(own_of_faces == of_faces);
    double worst = 0;
    for (const auto v : mesh.vertices())
      worst = std::max(worst, (own_of_vertices[v] - of_vertices[v]).squared_length());
    EXPECT_LT(worst, P::internal::is_cgal_6 ? 2e-3 : 1e-18) << mesh.number_of_faces();
  }
}

TEST(Mesh_normals, TheTipOfAFineConePointsAlongItsAxis) {
  constexpr std::size_t sides = 3000;
  Soup cone{{{0, 0, 1}}, {}};
  for (std::size_t k = 0; k < sides; ++k) { // They crowd on one side, which would tilt an average.
    const double angle = 6.283185307179586 * std::pow(double(k) / sides, 2);
    cone.points.push_back({std::cos(angle), std::sin(angle), 0});
    cone.triangles.push_back({0, k + 1, (k + 1) % sides + 1});
  }
  std::vector<K::Vector_3> normals(sides + 1);
  PMP::compute_vertex_normals(mesh_of<Mesh>(cone), CGAL::make_property_map(normals));
  EXPECT_GT(normals[0].z(), 1 - 1e-6);
}

template <class Parameters>
std::vector<Point> samples_of(const Mesh& mesh, const Parameters& parameters) {
  std::vector<Point> points;
  PMP::sample_triangle_mesh(mesh, std::back_inserter(points), parameters);
  return points;
}

TEST(Mesh_samples, AreSeededAndUniform) {
  // Faces near x = 0 are far smaller than the others.
  Mesh mesh = sheet(50, [](double, double) { return 0; });
  for (const auto v : mesh.vertices())
    mesh.point(v) = {std::pow(mesh.point(v).x(), 3), mesh.point(v).y(), 0};
  const auto on_faces =
      np::do_sample_vertices(false).do_sample_edges(false).number_of_points_on_faces(40000);
  const std::vector<Point> points = samples_of(mesh, on_faces.random_seed(5));
  ASSERT_EQ(points.size(), 40000U);
  std::array<int, 16> counts{}; // Of the first half, which must be as uniform as the whole.
  for (std::size_t i = 0; i < 20000; ++i)
    ++counts.at(std::size_t(4 * points[i].x()) * 4 + std::size_t(4 * points[i].y()));
  for (const int count : counts)
    EXPECT_NEAR(count, 1250, 150);
  at_each_thread_count([&] { EXPECT_TRUE(samples_of(mesh, on_faces.random_seed(5)) == points); },
                       {1, 2, 7});
  EXPECT_FALSE(samples_of(mesh, on_faces.random_seed(6)) == points);

  const std::size_t vertices = mesh.number_of_vertices();
  EXPECT_EQ(samples_of(mesh, np::default_values()).size(), 3 * vertices);
  EXPECT_EQ(
      samples_of(mesh, np::do_sample_edges(false).number_of_points_per_area_unit(999.5)).size(),
      vertices + 1000);
  EXPECT_EQ(
      samples_of(
          mesh,
          np::use_monte_carlo_sampling(true).number_of_points_per_face(2).number_of_points_per_edge(
              3))
          .size(),
      vertices + 2 * std::size_t(mesh.number_of_faces()) + 3 * std::size_t(mesh.number_of_edges()));
  expect_refusal<std::length_error>(
      "samples", [&] { samples_of(mesh, np::use_grid_sampling(true).grid_spacing(1e-9)); });
  expect_refusal("grid_spacing",
                 [&] { samples_of(mesh, np::use_grid_sampling(true).grid_spacing(-1.0)); });
}

TEST(Mesh_samples, OnAGridAreCgals) {
  const Mesh mesh = mesh_of<Mesh>(bumpy_torus(2000, 0.4));
  const auto grid = np::use_grid_sampling(true).grid_spacing(0.02);
  std::vector<Point> ours = samples_of(mesh, grid), expected;
  Oracle::sample_triangle_mesh(mesh, std::back_inserter(expected), grid);
  ASSERT_EQ(ours.size(), expected.size());
  const auto key = [](const Point& p) { return p.x() + 0.3183 * p.y() + 0.1414 * p.z(); };
  for (auto* points : {&ours, &expected})
    std::sort(points->begin(), points->end(),
              [&](const Point& a, const Point& b) { return key(a) < key(b); });
  for (std::size_t i = 0; i < ours.size(); ++i)
    ASSERT_NEAR(key(ours[i]), key(expected[i]), 1e-12);
}

TEST(Mesh_samples, AreExactlyOnAnExactMesh) {
  const auto mesh = mesh_of<Exact_mesh>({{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{0, 1, 2}}}, 3);
  std::vector<Exact_mesh::Point> points;
  PMP::sample_triangle_mesh(mesh, std::back_inserter(points), np::number_of_points_on_faces(50));
  ASSERT_EQ(points.size(), 56U);
  for (const auto& p : points)
    EXPECT_TRUE(3 * (p.x() + p.y() + p.z()) == 1 && p.x() >= 0 && p.y() >= 0 && p.z() >= 0);
}

TEST(Mesh_distances, AreCgals) {
  const Mesh fine = mesh_of<Mesh>(bumpy_torus(12000, 0.4)),
             coarse = mesh_of<Mesh>(bumpy_torus(900, 0.4));
  constexpr double error = 1e-6;
  const auto on_faces = np::random_seed(3).do_sample_vertices(false);
  const double sampled = Oracle::max_distance_to_triangle_mesh<Sequential>(
                   samples_of(fine, on_faces), coarse),
               back = Oracle::max_distance_to_triangle_mesh<Sequential>(
                   samples_of(coarse, np::default_values()), fine),
               there = Oracle::bounded_error_Hausdorff_distance<Sequential>(coarse, fine, error),
               both = std::max(there, Oracle::bounded_error_Hausdorff_distance<Sequential>(
                                          fine, coarse, error));
  std::vector<double> first;
  at_each_thread_count(
      [&] {
        const std::vector<double> found{
            PMP::approximate_Hausdorff_distance<CGAL::Parallel_tag>(fine, coarse, on_faces),
            PMP::max_distance_to_triangle_mesh<Sequential>(samples_of(fine, on_faces), coarse),
            PMP::approximate_symmetric_Hausdorff_distance<Sequential>(fine, coarse, on_faces),
            PMP::bounded_error_Hausdorff_distance<Sequential>(coarse, fine, error),
            PMP::bounded_error_symmetric_Hausdorff_distance<Sequential>(fine, coarse, error)};
        EXPECT_NEAR(found[0], sampled, 1e-14);
        EXPECT_EQ(found[1], found[0]);
        EXPECT_NEAR(found[2], std::max(sampled, back), 1e-14);
        EXPECT_NEAR(found[3], there, error);
        EXPECT_NEAR(found[4], both, error);
        first = first.empty() ? found : first;
        EXPECT_EQ(found, first);
        EXPECT_TRUE(
            PMP::is_Hausdorff_distance_larger<Sequential>(coarse, fine, there - 2 * error, error));
        EXPECT_FALSE(
            PMP::is_Hausdorff_distance_larger<Sequential>(coarse, fine, there + error, error));
        EXPECT_TRUE(PMP::is_Hausdorff_distance_larger<Sequential>(
            coarse, fine, both - 2 * error, error, np::use_one_sided_hausdorff(false)));
      },
      {1, 2, 7});
}

TEST(Mesh_distances, HaveKnownValues) {
  const auto level = [](double height) { return [=](double, double) { return height; }; };
  const Mesh ground = sheet(7, level(0));
  const Threads threads(3);
  // Whole faces and ridges are at the largest distance here, and no vertex is on the ridge.
  for (const double error : {1e-4, 0.0}) {
    EXPECT_EQ(PMP::bounded_error_Hausdorff_distance(ground, ground, error), 0);
    EXPECT_NEAR(PMP::bounded_error_symmetric_Hausdorff_distance(sheet(20, level(0)), ground, error),
                0, 1e-15);
    EXPECT_NEAR(PMP::bounded_error_Hausdorff_distance(sheet(10, level(0.25)), ground, error), 0.25,
                1e-15);
    const Mesh roof = sheet(2, [](double x, double) { return 0.5 - std::abs(x - 0.5); });
    EXPECT_NEAR(PMP::bounded_error_Hausdorff_distance(ground, roof, error), std::sqrt(0.125),
                error + 1e-14);
  }
  const Mesh lattice = sheet(10, level(0));
  EXPECT_NEAR(PMP::approximate_max_distance_to_point_set(ground, lattice.points(), 1e-9),
              std::sqrt(0.005), 1e-9);
  EXPECT_DOUBLE_EQ(
      PMP::max_distance_to_triangle_mesh(std::vector<Point>{{2, 2, 0}, {-3e9, 0, 4e9}}, ground),
      5e9);
  EXPECT_EQ(PMP::max_distance_to_triangle_mesh(std::vector<Point>(), ground), 0);

  const Mesh needle =
      mesh_of<Mesh>({{{0, 0, 1}, {1, 1, 1}, {0.5, 0.5, 1}, {7, 7, 7}}, {{0, 1, 2}}});
  EXPECT_NEAR(PMP::bounded_error_symmetric_Hausdorff_distance(needle, ground, 1e-9), std::sqrt(1.5),
              1e-9);
}

TEST(Mesh_distances, RefuseBadInput) {
  const Mesh ground = sheet(3, [](double, double) { return 0; });
  const Mesh broken = sheet(3, [](double x, double y) { return x + y == 2 ? NAN : 0; });
  Mesh square;
  CGAL::make_quad(Point(0, 0, 0), Point(1, 0, 0), Point(1, 1, 0), Point(0, 1, 0), square);
  expect_refusal("face at position 0 is not a triangle",
                 [&] { PMP::approximate_Hausdorff_distance(ground, square); });
  expect_refusal("has a NaN", [&] { PMP::bounded_error_Hausdorff_distance(broken, ground); });
  expect_refusal("without faces", [&] { PMP::bounded_error_Hausdorff_distance(ground, Mesh()); });
  expect_refusal("error_bound", [&] { PMP::bounded_error_Hausdorff_distance(ground, ground, -1); });
  expect_refusal("point at position 1", [&] {
    PMP::max_distance_to_triangle_mesh(std::vector<Point>{{0, 0, 0}, {HUGE_VAL, 0, 0}}, ground);
  });
}

} // namespace
