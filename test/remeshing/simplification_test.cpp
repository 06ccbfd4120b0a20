// SPDX-License-Identifier: GPL-3.0-or-later
//
// edge_collapse: its quality against CGAL's, and its policies, visitor and errors.

#include "support/checks.h"
#include "support/mesh_quality.h"
#include "support/point_files.h"
#include "support/polygons.h"
#include "support/solids.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Surface_mesh_simplification/Edge_collapse_visitor_base.h>
#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/Bounded_normal_change_filter.h>
#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/Edge_length_stop_predicate.h>
#include <CGAL/Surface_mesh_simplification/Policies/Edge_collapse/GarlandHeckbert_plane_policies.h>

#include <stdexcept>
#include <thread>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
namespace SMS = P::Surface_mesh_simplification;
namespace Oracle = CGAL::Surface_mesh_simplification;
namespace np = CGAL::parameters;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;

struct Below {
  template <class Profile>
  bool operator()(double, const Profile&, std::size_t, std::size_t now) const {
    return now < edges;
  }

  std::size_t edges;
};

TEST(Simplification, HasCgalsQualityOnRealMeshes) {
  const Threads threads(7);
  std::array<std::size_t, 2> intersections{};
  for (const std::string name : {"elephant", "couplingdown", "mech-holes-shark"}) {
    SCOPED_TRACE(name);
    const auto path = data_file("meshes/" + name + ".off");
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    Mesh input;
    ASSERT_TRUE(P::IO::read_polygon_mesh(*path, input));
    Mesh mesh = input, cgals = input;
    const Below stop{input.number_of_edges() / 2};
    const int gone = SMS::edge_collapse(mesh, stop);
    Oracle::edge_collapse(cgals, stop);
    ASSERT_TRUE(mesh.is_valid());
    EXPECT_EQ(gone, int(input.number_of_edges() - mesh.number_of_edges()));
    EXPECT_TRUE(mesh.number_of_edges() < stop.edges && mesh.number_of_edges() + 3 >= stop.edges);
    EXPECT_EQ(euler_of(mesh), euler_of(input));
    const Mesh_quality own(mesh, input), expected(cgals, input);
    EXPECT_LE(own.mean_distance, 1.1 * expected.mean_distance);
    EXPECT_LE(own.largest_distance, 1.25 * expected.largest_distance);
    intersections[0] += own.intersections;
    intersections[1] += expected.intersections;
  }
  EXPECT_LE(intersections[0], intersections[1]);
}

TEST(Simplification, IsTheSameAtAnyThreadCountAndKeepsTheVolume) {
  const Mesh torus = mesh_of<Mesh>(bumpy_torus(16000, 0.4));
  std::vector<Face_corners> expected;
  at_each_thread_count(
      [&] {
        Mesh mesh = torus;
        SMS::edge_collapse(mesh, Below{9000});
        EXPECT_NEAR(PMP::volume(mesh), PMP::volume(torus), 1e-10);
        expected = expected.empty() ? faces_of(mesh) : expected;
        EXPECT_TRUE(faces_of(mesh) == expected);
      },
      {1, 2, 7});
}

TEST(Simplification, EndsAtTheSmallestMeshOfItsTopology) {
  Mesh cube = mesh_of<Mesh>(turned(subdivided(box({0, 0, 0}, {1, 1, 1}), 8), 0, 0, {1e7, 0, 0})),
       flat = mesh_of<Mesh>(unit_square(8)), empty;
  SMS::edge_collapse(cube, Below{19});
  EXPECT_NEAR(PMP::area(cube), 6, 1e-7);
  SMS::edge_collapse(flat, Below{6});
  EXPECT_NEAR(PMP::area(flat), 1, 1e-12);
  for (Mesh* mesh : {&cube, &flat, &empty}) {
    SMS::edge_collapse(*mesh, Below{0});
    EXPECT_TRUE(mesh->is_valid());
  }
  EXPECT_EQ(cube.number_of_faces(), 4U);
  EXPECT_EQ(flat.number_of_faces(), 1U);

  const Soup torus = bumpy_torus(600, 0.4);
  CGAL::Polyhedron_3<K> ring;
  PMP::polygon_soup_to_polygon_mesh(torus.points, torus.triangles, ring);
  SMS::edge_collapse(ring, Below{0});
  EXPECT_TRUE(ring.is_valid() && ring.size_of_facets() == 2 * ring.size_of_vertices());
  EXPECT_LT(ring.size_of_facets(), 30U);
}

TEST(Simplification, ByLengthLeavesNoShortEdge) {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(6000, 0.4)), expected = mesh;
  const SMS::Edge_length_stop_predicate<double> stop(0.12);
  const auto policies =
      np::get_cost(SMS::Edge_length_cost<Mesh>()).get_placement(SMS::Midpoint_placement<Mesh>());
  const Threads threads(7);
  SMS::edge_collapse(mesh, stop, policies);
  Oracle::edge_collapse(expected, stop, policies);
  EXPECT_NEAR(double(mesh.number_of_faces()) / expected.number_of_faces(), 1, 0.05);
  for (const auto e : mesh.edges())
    ASSERT_GT(PMP::edge_length(mesh.halfedge(e), mesh), 0.12);
}

TEST(Simplification, TakesGarlandHeckbertAndAFilter) {
  const Mesh input = mesh_of<Mesh>(bumpy_torus(4200, 0.4));
  const auto quality = [&](const auto& simplify) {
    Mesh mesh = input;
    const SMS::GarlandHeckbert_plane_policies<Mesh, K> policies(mesh);
    static_assert(P::internal::is_shareable_policy<std::decay_t<decltype(policies)>>);
    simplify(mesh, np::get_cost(policies.get_cost())
                       .get_placement(policies.get_placement())
                       .filter(SMS::Bounded_normal_change_filter<>()));
    return Mesh_quality(mesh, input);
  };
  const Threads threads(7);
  const Mesh_quality own = quality([](Mesh&mesh, const auto&all) {
    SMS::edge_collapse(mesh, Below{2000}, all);
  }),
                     expected = quality([](Mesh&mesh, const auto&all) {
                       Oracle::edge_collapse(mesh, Below{2000}, all);
                     });
  EXPECT_EQ(own.faces, expected.faces);
  EXPECT_LE(own.mean_distance, 1.1 * expected.mean_distance);
}

struct Counts {
  std::size_t collected = 0, collapsed = 0, stops = 0, limit = 1000000;
  std::thread::id caller = std::this_thread::get_id();
};

struct Counter : SMS::Edge_collapse_visitor_base<Mesh> {
  void OnCollected(const Profile&, const P::internal::Cgal_optional<double>&) const {
    ++counts->collected;
  }
  void OnStopConditionReached(const Profile&) const { ++counts->stops; }

  void OnCollapsed(const Profile& profile, Mesh::Vertex_index kept) const {
    EXPECT_TRUE(std::this_thread::get_id() == counts->caller &&
                (kept == profile.v0() || kept == profile.v1()));
    if (++counts->collapsed == counts->limit)
      throw std::runtime_error("enough");
  }

  Counts* counts;
};

TEST(Simplification, KeepsConstraintsAndTellsAVisitor) {
  const Threads threads(7);
  for (const std::size_t limit : {1000000U, 700U}) {
    Mesh mesh = mesh_of<Mesh>(unit_square(50));
    const Mesh input = mesh;
    const auto is_fixed = mesh.add_property_map<Mesh::Edge_index, bool>("e:fixed").first;
    for (const auto e : mesh.edges())
      is_fixed[e] = mesh.is_border(e);
    Counts counts;
    counts.limit = limit;
    const SMS::Constrained_placement<SMS::LindstromTurk_placement<Mesh>, decltype(is_fixed)>
        placement(is_fixed);
    const auto simplify = [&] {
      SMS::edge_collapse(mesh, Below{2000},
                         np::edge_is_constrained_map(is_fixed).get_placement(placement).visitor(
                             Counter{{}, &counts}));
    };
    if (limit == 700) {
      EXPECT_THROW(simplify(), std::runtime_error);
    } else {
      simplify();
    }
    ASSERT_TRUE(mesh.is_valid());
    EXPECT_EQ(counts.collected, input.number_of_edges() - 200);
    EXPECT_EQ(counts.collapsed, input.number_of_vertices() - mesh.number_of_vertices());
    EXPECT_EQ(counts.stops, limit == 700 ? 0U : 1U);
    EXPECT_NEAR(PMP::area(mesh), 1, 1e-9);
    EXPECT_EQ(std::count_if(mesh.edges().begin(), mesh.edges().end(),
                            [&](auto e) { return is_fixed[e] && mesh.is_border(e); }),
              200);
  }
}

TEST(Simplification, AsksAUsersCostOnTheCallingThread) {
  Mesh mesh = mesh_of<Mesh>(unit_square(50));
  const auto left_only = [caller = std::this_thread::get_id()](const auto& profile, const auto&) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    using Cost = P::internal::Cgal_optional<double>;
    return std::max(profile.p0().x(), profile.p1().x()) < 0.5 ? Cost(-profile.p0().y()) : Cost();
  };
  const auto on_the_right = [&] {
    return std::count_if(mesh.vertices().begin(), mesh.vertices().end(),
                         [&](auto v) { return mesh.point(v).x() >= 0.5; });
  };
  const Threads threads(7);
  const auto before = on_the_right();
  EXPECT_GT(
      SMS::edge_collapse(mesh, Below{0},
                         np::get_cost(left_only).get_placement(SMS::Midpoint_placement<Mesh>())),
      3000);
  EXPECT_EQ(on_the_right(), before);
}

TEST(Simplification, RefusesBadInput) {
  Mesh mesh = mesh_of<Mesh>(unit_square(4)), quads = mesh;
  mesh.point(Mesh::Vertex_index(3)) = Point(0, HUGE_VAL, 0);
  CGAL::make_quad(Point(0, 0, 1), Point(1, 0, 1), Point(1, 1, 1), Point(0, 1, 1), quads);
  EXPECT_THROW(SMS::edge_collapse(mesh, Below{0}), std::invalid_argument);
  EXPECT_THROW(SMS::edge_collapse(quads, Below{0}), std::invalid_argument);
  EXPECT_EQ(mesh.number_of_faces() + quads.number_of_faces(), 65U);
}

} // namespace
