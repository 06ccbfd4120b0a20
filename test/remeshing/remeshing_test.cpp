// SPDX-License-Identifier: GPL-3.0-or-later
//
// Isotropic remeshing: its quality against CGAL's, and what it promises of features, maps and
// errors.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/mesh_quality.h"
#include "support/point_files.h"
#include "support/polygons.h"
#include "support/solids.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Polygon_mesh_processing/detect_features.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>

#include <map>
#include <optional>
#include <set>
#include <thread>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
namespace Oracle = CGAL::Polygon_mesh_processing;
namespace np = CGAL::parameters;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Vertex = Mesh::Vertex_index;
using Edge = Mesh::Edge_index;
using Face = Mesh::Face_index;

double length_of(Edge e, const Mesh& mesh) {
  return PMP::edge_length(mesh.halfedge(e), mesh);
}

TEST(Remeshing, HasCgalsQualityOnRealMeshes) {
  const Threads threads(7);
  std::array<std::size_t, 2> intersections{};
  for (const auto& [name, length] : std::vector<std::pair<std::string, double>>{
           {"elephant", 0.022}, {"fandisk", 0.03}, {"mech-holes-shark", 0.03}}) {
    SCOPED_TRACE(name);
    const auto path = data_file("meshes/" + name + ".off");
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    Mesh input;
    ASSERT_TRUE(P::IO::read_polygon_mesh(*path, input));
    Mesh mesh = input, cgals = input;
    PMP::isotropic_remeshing(faces(mesh), length, mesh);
    Oracle::isotropic_remeshing(faces(cgals), length, cgals);
    ASSERT_TRUE(mesh.is_valid());
    EXPECT_EQ(euler_of(mesh), euler_of(input));
    const Mesh_quality own(mesh, input), expected(cgals, input);
    EXPECT_NEAR(double(own.faces) / double(expected.faces), 1, 0.05);
    EXPECT_LE(own.mean_distance, 1.1 * expected.mean_distance);
    EXPECT_LE(own.largest_distance, 1.25 * expected.largest_distance);
    EXPECT_LE(own.small_angles, 1.1 * expected.small_angles);
    intersections[0] += own.intersections;
    intersections[1] += expected.intersections;
  }
  EXPECT_LE(intersections[0], intersections[1]);
}

TEST(Remeshing, IsTheSameAtAnyThreadCount) {
  const Mesh torus = mesh_of<Mesh>(turned(bumpy_torus(30000, 0.4), 0, 0, {1e7, 0, 0}));
  std::vector<Face_corners> expected;
  at_each_thread_count(
      [&] {
        Mesh mesh = torus;
        PMP::isotropic_remeshing(faces(mesh), 0.035, mesh, np::number_of_iterations(2));
        EXPECT_TRUE(mesh.is_valid() && CGAL::is_closed(mesh) && euler_of(mesh) == 0);
        expected = expected.empty() ? faces_of(mesh) : expected;
        EXPECT_TRUE(faces_of(mesh) == expected);
      },
      {1, 2, 7});
}

TEST(Remeshing, KeepsFeaturesPatchesAndDescriptors) {
  for (const double length : {0.04, 0.4, 9.0}) {
    for (const bool relaxes : {false, true}) {
      SCOPED_TRACE(length);
      Mesh cube = mesh_of<Mesh>(subdivided(box({0, 0, 0}, {1, 1, 1}), 8));
      std::set<Edge> sharp;
      const CGAL::Boolean_property_map<std::set<Edge>> is_sharp(sharp);
      const auto sides = cube.add_property_map<Face, K::Vector_3>("f:side").first;
      const auto given = cube.add_property_map<Vertex, int>("v:given").first;
      const auto is_fixed = cube.add_property_map<Vertex, bool>("v:fixed").first;
      PMP::detect_sharp_edges(cube, 60, is_sharp);
      for (const Face f : cube.faces())
        sides[f] = Oracle::compute_face_normal(f, cube);
      const Vertex pin =
          *std::find_if(cube.vertices().begin(), cube.vertices().end(),
                        [&](Vertex v) { return cube.point(v) == Point(0.25, 0.5, 0); });
      is_fixed[pin] = true;
      given[pin] = 7;

      PMP::isotropic_remeshing(faces(cube), length, cube,
                               np::edge_is_constrained_map(is_sharp)
                                   .face_patch_map(sides)
                                   .vertex_is_constrained_map(is_fixed)
                                   .relax_constraints(relaxes)
                                   .number_of_iterations(3));
      ASSERT_TRUE(cube.is_valid());
      EXPECT_NEAR(PMP::volume(cube), 1, 1e-12);
      EXPECT_NEAR(PMP::area(cube), 6, 1e-12);
      EXPECT_TRUE(!cube.is_removed(pin) && given[pin] == 7 &&
                  cube.point(pin) == Point(0.25, 0.5, 0));
      EXPECT_NEAR(double(cube.number_of_faces()), 16 / length / length, 5 / length / length + 16);
      std::size_t marked = 0;
      for (const Edge e : cube.edges()) {
        const auto h = cube.halfedge(e);
        ASSERT_EQ(sharp.count(e) == 1, sides[cube.face(h)] != sides[cube.face(cube.opposite(h))]);
        ASSERT_GT(sides[cube.face(h)] * Oracle::compute_face_normal(cube.face(h), cube), 0.999);
        marked += sharp.count(e);
      }
      EXPECT_EQ(marked, sharp.size());
    }
  }
}

TEST(Remeshing, KeepsBordersAndPinches) {
  Soup bow{{{0, 0, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}, {5, 5, 5}},
           {{0, 1, 2}, {0, 3, 4}}};
  for (const double length : {0.05, 0.5}) {
    Mesh mesh = mesh_of<Mesh>(bow), fine = mesh_of<Mesh>(unit_square(40));
    PMP::isotropic_remeshing(faces(mesh), length, mesh, np::number_of_iterations(2));
    PMP::isotropic_remeshing(faces(fine), length, fine, np::number_of_iterations(2));
    EXPECT_TRUE(mesh.is_valid() && fine.is_valid());
    EXPECT_EQ(euler_of(mesh), 2);
    EXPECT_NEAR(PMP::area(mesh), 2, 1e-12);
    EXPECT_NEAR(PMP::area(fine), 1, 1e-12);
    EXPECT_LT(double(fine.number_of_faces()), 4 / length / length);
  }
}

TEST(Remeshing, LeavesTheRestAloneUnderProtection) {
  Mesh mesh = mesh_of<Mesh>(unit_square(16));
  std::vector<Face> chosen;
  std::map<Face, std::set<Point>> others;
  const auto corners_of = [&](Face f) {
    std::set<Point> corners;
    for (const Vertex v : mesh.vertices_around_face(mesh.halfedge(f)))
      corners.insert(mesh.point(v));
    return corners;
  };
  for (const Face f : mesh.faces())
    if (corners_of(f).rbegin()->x() <= 0.5)
      chosen.push_back(f);
    else
      others[f] = corners_of(f);
  // The second length is too short for the protected edges.
  for (const double length : {0.2, 0.02}) {
    const Mesh before = mesh;
    PMP::isotropic_remeshing(chosen, length, mesh,
                             np::protect_constraints(true).number_of_iterations(2));
    ASSERT_TRUE(mesh.is_valid());
    EXPECT_NE(mesh.number_of_faces(), before.number_of_faces());
    EXPECT_EQ(std::count_if(mesh.edges().begin(), mesh.edges().end(),
                            [&](Edge e) { return mesh.is_border(e); }),
              64);
    for (const auto& [f, corners] : others)
      ASSERT_TRUE(!mesh.is_removed(f) && corners_of(f) == corners);
    mesh = before;
  }
}

TEST(Remeshing, SplitsGiveCgalsVertices) {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(3000, 0.4)), expected = mesh;
  std::vector<Edge> chosen;
  std::copy_if(mesh.edges().begin(), mesh.edges().end(), std::back_inserter(chosen),
               [](Edge e) { return e.idx() % 3 != 0; });
  const Threads threads(7);
  PMP::split_long_edges(chosen, 0.04, mesh);
  Oracle::split_long_edges(chosen, 0.04, expected);
  ASSERT_TRUE(mesh.is_valid());
  EXPECT_GT(mesh.number_of_faces(), 9000U);
  EXPECT_TRUE(std::multiset(mesh.points().begin(), mesh.points().end()) ==
              std::multiset(expected.points().begin(), expected.points().end()));
}

/// Edges grow with x.
struct Ramp {
  static double at(Vertex v, const Mesh& mesh) { return 0.02 + 0.1 * mesh.point(v).x(); }

  static double ratio(Vertex a, Vertex b, const Mesh& mesh) {
    return 2 * std::sqrt(CGAL::squared_distance(mesh.point(a), mesh.point(b))) /
           (at(a, mesh) + at(b, mesh));
  }

  static std::optional<double> is_too_long(Vertex a, Vertex b, const Mesh& mesh) {
    return ratio(a, b, mesh) > 4.0 / 3 ? std::optional(ratio(a, b, mesh)) : std::nullopt;
  }

  static std::optional<double> is_too_short(Mesh::Halfedge_index h, const Mesh& mesh) {
    const double own = ratio(mesh.source(h), mesh.target(h), mesh);
    return own < 0.8 ? std::optional(own) : std::nullopt;
  }

  static Point split_placement(Mesh::Halfedge_index h, const Mesh& mesh) {
    return CGAL::midpoint(mesh.point(mesh.source(h)), mesh.point(mesh.target(h)));
  }

  void register_split_vertex(Vertex v, const Mesh& mesh) {
    registered += mesh.degree(v) == 2 ? 1 : 0;
  }

  std::size_t registered = 0;
};

TEST(Remeshing, FollowsASizingField) {
  Mesh mesh = mesh_of<Mesh>(unit_square(20));
  Ramp ramp;
  const auto labels = mesh.add_property_map<Face, int>("f:label").first;
  for (const Face f : mesh.faces())
    labels[f] = 4;
  PMP::isotropic_remeshing(faces(mesh), ramp, mesh,
                           np::number_of_iterations(4).face_patch_map(labels));
  ASSERT_TRUE(mesh.is_valid());
  EXPECT_NEAR(PMP::area(mesh), 1, 1e-12);
  for (const Edge e : mesh.edges())
    ASSERT_NEAR(Ramp::ratio(mesh.vertex(e, 0), mesh.vertex(e, 1), mesh), 1.1, 0.7);
  EXPECT_TRUE(std::all_of(mesh.faces().begin(), mesh.faces().end(),
                          [&](Face f) { return labels[f] == 4; }));

  mesh = mesh_of<Mesh>(unit_square(1));
  ramp.registered = 0;
  PMP::split_long_edges(edges(mesh), ramp, mesh);
  EXPECT_GT(ramp.registered, 60U);
  EXPECT_EQ(ramp.registered + 4, mesh.number_of_vertices());
}

TEST(Remeshing, CallsAProjectionOnTheCallingThread) {
  CGAL::Polyhedron_3<K> ball;
  const Soup cube = box({-1, -1, -1}, {1, 1, 1});
  PMP::polygon_soup_to_polygon_mesh(cube.points, cube.triangles, ball);
  const Threads threads(3);
  const auto onto_sphere =
      [caller = std::this_thread::get_id()](CGAL::Polyhedron_3<K>::Vertex_handle v) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        const K::Vector_3 way = v->point() - CGAL::ORIGIN;
        return CGAL::ORIGIN + way / std::sqrt(way.squared_length());
      };
  PMP::isotropic_remeshing(faces(ball), 0.1, ball,
                           np::projection_functor(onto_sphere).number_of_iterations(3));
  EXPECT_TRUE(ball.is_valid() && euler_of(ball) == 2);
  EXPECT_NEAR(PMP::area(ball), 4 * CGAL_PI, 0.05);
}

TEST(Remeshing, SwitchesTurnStepsOff) {
  const Mesh input = mesh_of<Mesh>(bumpy_torus(2000, 0.4));
  Mesh mesh = input;
  PMP::isotropic_remeshing(faces(mesh), 0, mesh);
  EXPECT_EQ(mesh.number_of_faces(), input.number_of_faces());
  mesh = input;
  PMP::isotropic_remeshing(
      faces(mesh), 0.05, mesh,
      np::do_collapse(false).do_flip(false).number_of_relaxation_steps(0).do_project(false));
  EXPECT_TRUE(std::equal(input.points().begin(), input.points().end(), mesh.points().begin()));
  for (const Edge e : mesh.edges())
    ASSERT_LE(length_of(e, mesh), 0.05 * 4 / 3);
  mesh = input;
  PMP::isotropic_remeshing(faces(mesh), 99, mesh, np::do_split(false).number_of_iterations(5));
  EXPECT_TRUE(mesh.is_valid() && euler_of(mesh) == 0 && mesh.number_of_faces() < 100);
}

TEST(Remeshing, RefusesBadInputAndStaysValidWithoutMemory) {
  const Mesh input = mesh_of<Mesh>(unit_square(12));
  Mesh mesh = input;
  for (const double length : {-1.0, double(NAN), HUGE_VAL, 1e-300})
    EXPECT_THROW(PMP::isotropic_remeshing(faces(mesh), length, mesh), std::invalid_argument);
  EXPECT_THROW(PMP::isotropic_remeshing(faces(mesh), 1e-10, mesh), std::length_error);
  EXPECT_THROW(PMP::split_long_edges(edges(mesh), 0, mesh), std::invalid_argument);
  EXPECT_TRUE(faces_of(mesh) == faces_of(input));
  mesh.point(Vertex(3)) = Point(0, double(NAN), 0);
  EXPECT_THROW(PMP::isotropic_remeshing(faces(mesh), 1, mesh), std::invalid_argument);
  mesh = input;
  CGAL::make_quad(Point(0, 0, 1), Point(1, 0, 1), Point(1, 1, 1), Point(0, 1, 1), mesh);
  EXPECT_THROW(PMP::isotropic_remeshing(faces(mesh), 1, mesh), std::invalid_argument);

  mesh = input;
  with_failing_allocations([&] { PMP::isotropic_remeshing(faces(mesh), 0.07, mesh); },
                           [&](bool) {
                             EXPECT_TRUE(mesh.is_valid());
                             EXPECT_NEAR(PMP::area(mesh), 1, 1e-12);
                             mesh = Mesh(input);
                           });
}

} // namespace
