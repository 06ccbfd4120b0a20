// SPDX-License-Identifier: GPL-3.0-or-later
//
// Booleans under Epick: maps, visitors, results in place, rounding, refusals and threads.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/polygons.h"
#include "support/solids.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/Polygon_mesh_processing/autorefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Parallel/Polygon_mesh_processing/connected_components.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/copy_face_graph.h>
#include <CGAL/Polygon_mesh_processing/bbox.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <map>
#include <random>
#include <thread>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
namespace np = CGAL::parameters;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Face = Mesh::Face_index;
using Vertex = Mesh::Vertex_index;

Mesh cube(double low, double high) {
  return mesh_of<Mesh>(box({low, low, low}, {high, high, high}));
}

template <class Key, class Value>
auto property(Mesh& mesh, const std::string& name) {
  return mesh.add_property_map<Key, Value>(name).first;
}

double marked_length(Mesh& mesh) {
  const auto marks = property<Mesh::Edge_index, bool>(mesh, "e:mark");
  double length = 0;
  for (const auto e : mesh.edges())
    length += marks[e] ? PMP::edge_length(mesh.halfedge(e), mesh) : 0;
  return length;
}

auto with_marks(Mesh& mesh) {
  return np::edge_is_constrained_map(property<Mesh::Edge_index, bool>(mesh, "e:mark"));
}

TEST(Booleans, AreTheSameAtAnyThreadCount) {
  const Soup torus = bumpy_torus(20000, 0.4);
  const Mesh first = mesh_of<Mesh>(torus), close = mesh_of<Mesh>(turned(torus, 0, 1e-3));
  std::vector<std::vector<Face_corners>> expected;
  at_each_thread_count(
      [&] {
        Mesh one = first, other = close, both, of_many;
        ASSERT_TRUE(PMP::corefine_and_compute_intersection(one, other, both));
        PMP::compute_union({&first, &close}, of_many);
        EXPECT_NEAR(PMP::volume(both) + PMP::volume(of_many), 2 * PMP::volume(first), 1e-11);
        EXPECT_GT(one.number_of_faces(), 22000U);
        const std::vector found{faces_of(one), faces_of(other), faces_of(both), faces_of(of_many)};
        expected = expected.empty() ? found : expected;
        EXPECT_TRUE(found == expected);
      },
      {1, 2, 7});
}

/// Carries a label to each new face, and counts what is added.
struct Labeller : PMP::Corefinement::Default_visitor<Mesh> {
  void before_subface_creations(Face f, Mesh& mesh) {
    label = property<Face, int>(mesh, "f:label")[f];
  }
  void after_subface_created(Face f, Mesh& mesh) const {
    property<Face, int>(mesh, "f:label")[f] = label;
  }

  void after_face_copy(Face from, Mesh& source, Face to, Mesh& target) const {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    property<Face, int>(target, "f:label")[to] = property<Face, int>(source, "f:label")[from];
  }

  void before_edge_split(Mesh::Halfedge_index h, Mesh&) { last_piece = h; }
  void edge_split(Mesh::Halfedge_index h, Mesh& mesh) {
    is_joined = mesh.target(h) == mesh.source(last_piece);
  }
  void after_edge_split() const { EXPECT_TRUE(is_joined); }
  void new_vertex_added(std::size_t point, Vertex, const Mesh&) {
    new_vertices += point < points ? 1 : 0;
  }

  template <class... Place>
  void intersection_point_detected(std::size_t point, const Place&...) {
    EXPECT_EQ(point, points++);
  }

  int label = 0;
  std::size_t points = 0, new_vertices = 0;
  Mesh::Halfedge_index last_piece;
  bool is_joined = false;
  std::thread::id caller = std::this_thread::get_id();
};

TEST(Booleans, KeepLabelsAndMarksInPlaceAndOutOfIt) {
  // A face's label tells the plane of the cube that it is on.
  const auto label_of = [](const Face_corners& corners) {
    std::size_t axis = 0;
    while (corners[0][axis] != corners[1][axis] || corners[0][axis] != corners[2][axis])
      ++axis;
    return 1 + int(axis) + 3 * int(corners[0][axis]);
  };
  std::array<Mesh, 4> meshes{
      mesh_of<Mesh>(subdivided(box({0, 0, 0}, {32, 32, 32}), 32)),
      mesh_of<Mesh>(subdivided(box({15.5, 15.25, 15.125}, {47.5, 47.25, 47.125}), 4))};
  auto& [first, second, first_only, second_only] = meshes;
  for (Mesh* mesh : {&first, &second}) {
    const auto all = faces_of(*mesh);
    for (const Face f : mesh->faces())
      property<Face, int>(*mesh, "f:label")[f] = label_of(all[f]);
  }
  for (const auto e : first.edges()) // The edge of the first cube that enters the second.
    if (const Point a = first.point(first.vertex(e, 0)), b = first.point(first.vertex(e, 1));
        a.x() + a.y() + b.x() + b.y() == 128)
      property<Mesh::Edge_index, bool>(first, "e:mark")[e] = true;
  const Point origin = first.point(Vertex(0));

  Labeller labeller;
  const Threads threads(7);
  const std::array<P::internal::Cgal_optional<Mesh*>, 4> outs{&first, &second, &first_only,
                                                              &second_only};
  const auto are_done = PMP::corefine_and_compute_boolean_operations(
      first, second, outs, with_marks(first).visitor(std::ref(labeller)), with_marks(second),
      std::tuple(np::default_values(), with_marks(second), with_marks(first_only),
                 with_marks(second_only)));
  EXPECT_EQ(are_done, (std::array{true, true, true, true}));
  EXPECT_GT(labeller.new_vertices, labeller.points);
  EXPECT_TRUE(first.point(Vertex(0)) == origin && !first.is_removed(Vertex(0)));

  const double common = 16.5 * 16.75 * 16.875, curve = 2 * (16.5 + 16.75 + 16.875);
  const std::array volumes{65536 - common, common, 32768 - common, 32768 - common};
  const std::array lengths{curve + 15.125, curve + 16.875, curve + 15.125, curve + 16.875};
  for (std::size_t k = 0; k < 4; ++k) {
    SCOPED_TRACE(k);
    EXPECT_TRUE(meshes[k].is_valid() && CGAL::is_closed(meshes[k]));
    EXPECT_NEAR(PMP::volume(meshes[k]), volumes[k], 1e-8);
    EXPECT_NEAR(marked_length(meshes[k]), lengths[k], 1e-10);
    const auto all = faces_of(meshes[k]);
    std::size_t place = 0;
    for (const Face f : meshes[k].faces())
      ASSERT_EQ((property<Face, int>(meshes[k], "f:label")[f]), label_of(all[place++]));
  }
}

TEST(Booleans, TakeAPolyhedronAndExactPointsBesideAMesh) {
  CGAL::Polyhedron_3<K> first, second;
  P::copy_face_graph(cube(0, 2), first);
  P::copy_face_graph(cube(1, 3), second);
  ASSERT_TRUE(PMP::corefine_and_compute_difference(first, second, second));
  EXPECT_TRUE(first.is_valid() && second.is_valid());
  EXPECT_NEAR(PMP::volume(second), 7, 1e-14);

  using Exact = CGAL::Simple_cartesian<CGAL::Exact_rational>::Point_3;
  std::array<Mesh, 3> meshes{cube(0, 2), cube(1, 3), Mesh()};
  const auto exact = [&](std::size_t k) {
    return np::vertex_point_map(property<Vertex, Exact>(meshes[k], "v:exact"));
  };
  for (Mesh& mesh : meshes)
    for (const Vertex v : mesh.vertices())
      property<Vertex, Exact>(mesh, "v:exact")[v] =
          Exact(mesh.point(v).x(), mesh.point(v).y(), mesh.point(v).z(), 3);
  ASSERT_TRUE(PMP::corefine_and_compute_union(meshes[0], meshes[1], meshes[2], exact(0), exact(1),
                                              exact(2)));
  const auto points = property<Vertex, Exact>(meshes[2], "v:exact");
  for (const Exact& corner : {Exact(0, 0, 0), Exact(1, 2, 2, 3), Exact(1, 1, 1)})
    EXPECT_EQ(std::count(points.begin(), points.end(), corner), 1);
}

TEST(Booleans, TouchingAtAnEdgeIsNoManifold) {
  Mesh first = cube(0, 2), second = mesh_of<Mesh>(box({2, 2, 1}, {3, 3, 3})), out;
  PMP::compute_union({&first, &second}, out);
  EXPECT_EQ(PMP::keep_largest_connected_components(out, 1), 1U);
  EXPECT_FALSE(PMP::corefine_and_compute_union(first, second, first));
  EXPECT_EQ(first.number_of_vertices(), 9U);
  EXPECT_NEAR(PMP::volume(first), 8, 1e-14);
  EXPECT_TRUE(PMP::corefine_and_compute_difference(first, first, first));
  EXPECT_TRUE(first.is_empty());
}

TEST(Booleans, CorefineCanLeaveOneMeshAlone) {
  const Mesh spindle = mesh_of<Mesh>(bumpy_torus(2000, 1.2)),
             knife = mesh_of<Mesh>(box({-9, 0.01, -9}, {9, 9, 9}));
  Mesh first = spindle, second = knife;
  PMP::corefine(first, second, np::do_not_modify(true));
  EXPECT_EQ(first.number_of_faces(), spindle.number_of_faces());
  EXPECT_NEAR(PMP::volume(second), PMP::volume(knife), 1e-9);
  EXPECT_GT(second.number_of_faces(), 200U);
  EXPECT_TRUE(PMP::clip(first, second = knife, np::default_values(), np::do_not_modify(true)));
  EXPECT_EQ(second.number_of_faces(), 12U);
  EXPECT_TRUE(first.is_valid());
  EXPECT_EQ(PMP::bbox(first).ymin(), 0.01);
}

TEST(Booleans, ForbiddenInputIsNamedAndChangesNothing) {
  const Mesh knife = mesh_of<Mesh>(box({-9, 0.01, -9}, {9, 9, 9}));
  const auto expect_refused = [&](const std::string& cause, const Mesh& bad) {
    Mesh first = knife, second = bad, out;
    expect_refusal(cause, [&] { PMP::corefine_and_compute_union(first, second, out); });
    EXPECT_TRUE(first.number_of_faces() == 12 &&
                second.number_of_faces() == bad.number_of_faces() && out.is_empty());
  };
  const Mesh spindle = mesh_of<Mesh>(bumpy_torus(2000, 1.2));
  Soup soup = box({-1, -1, -1}, {1, 1, 1});
  soup.triangles.pop_back();
  expect_refused("of the second mesh has an edge on a border", mesh_of<Mesh>(soup));
  Mesh nested = cube(-1, 1), crossing = cube(-1, 1), broken = cube(-1, 1), square;
  P::copy_face_graph(cube(-2, 2), nested);
  expect_refused("bounds no volume", nested);
  P::copy_face_graph(cube(-0.5, 1.5), crossing);
  expect_refused("where the second mesh is cut, its faces at the positions", crossing);
  broken.point(Vertex(3)) = {0, NAN, 0};
  expect_refused("second mesh's vertex at position 3 has a NaN", broken);
  CGAL::make_quad(Point(0, 0, 0), Point(1, 0, 0), Point(1, 1, 0), Point(0, 1, 0), square);
  expect_refused("face at position 0 is not a triangle", square);

  Mesh first = spindle, second = knife;
  expect_refusal<PMP::Corefinement::Self_intersection_exception>("its faces at the positions", [&] {
    PMP::corefine(first, second, np::throw_on_self_intersection(true));
  });
  expect_refusal("of mesh 1 has an edge", [&] {
    PMP::compute_union(std::vector{knife, mesh_of<Mesh>(soup)}, first);
  });
  expect_refusal("no normal", [&] { PMP::clip(first, K::Plane_3(0, 0, 0, 1)); });
  EXPECT_EQ(first.number_of_faces(), spindle.number_of_faces());
}

TEST(Booleans, ClipsOfSurfacesGoByTheirRules) {
  const auto area_after = [](const auto& clipper, const auto& parameters) {
    Mesh mesh = cube(0, 2);
    EXPECT_TRUE(PMP::clip(mesh, clipper, parameters));
    EXPECT_TRUE(mesh.is_valid());
    return PMP::area(mesh);
  };
  EXPECT_NEAR(area_after(K::Plane_3(0, 0, 1, -2), np::use_compact_clipper(true)), 24, 1e-13);
  EXPECT_NEAR(area_after(K::Plane_3(0, 0, 1, -2), np::use_compact_clipper(false)), 20, 1e-13);
  EXPECT_NEAR(area_after(K::Plane_3(0, 0, 1, 0), np::use_compact_clipper(true)), 4, 1e-13);
  EXPECT_NEAR(area_after(K::Plane_3(0, 0, -3, 1e300), np::clip_volume(true)), 0, 1e-13);
  EXPECT_NEAR(area_after(K::Plane_3(0, 0, 3, -1), np::clip_volume(true)), 8 + 8.0 / 3, 1e-13);
  EXPECT_NEAR(area_after(K::Iso_cuboid_3(1, 1, 1, 3, 3, 3), np::clip_volume(false)), 3, 1e-13);
  EXPECT_NEAR(area_after(K::Iso_cuboid_3(1, 1, 1, 3, 3, 3), np::clip_volume(true)), 6, 1e-13);

  Mesh mesh = cube(0, 2);
  PMP::split(mesh, K::Iso_cuboid_3(1, 1, 1, 3, 3, 3));
  EXPECT_EQ(PMP::keep_largest_connected_components(mesh, 1), 1U);
  EXPECT_TRUE(mesh.is_valid());
}

TEST(Booleans, AChainOfDifferencesSurvivesRounding) {
  // Tools come back to where others have been, so faces nearly coincide.
  std::vector<Mesh> all{cube(-1, 1)};
  Mesh part = all[0];
  std::mt19937 random(1);
  for (std::size_t k = 0; k < 200; ++k) {
    const Soup tool =
        k % 2 == 0
            ? turned(box({0.9, -2, -2}, {3, 2, 2}), k / 2 % 3, 0.08726646259971647 * double(k))
            : turned(turned(box({-0.1, -0.1, -2}, {0.1, 0.1, 0}), 0, double(random() % 7) * 0.3), 2,
                     double(random() % 9) * 0.7, {0.25, 0, 0});
    all.push_back(mesh_of<Mesh>(tool));
    PMP::compute_difference({&part, &all.back()}, part);
    ASSERT_TRUE(CGAL::is_closed(part)) << k;
    if (k == 24) {
      Mesh at_once;
      const auto sources = property<Face, std::size_t>(at_once, "f:solid");
      PMP::compute_difference(all, at_once, np::face_patch_map(sources));
      EXPECT_NEAR(PMP::volume(part), PMP::volume(at_once), 1e-11);
      EXPECT_GT(*std::max_element(sources.begin(), sources.end()), 20U);
    }
  }
  EXPECT_TRUE(part.is_valid());
  EXPECT_LT(part.number_of_faces(), 2000U);

  // By sampling, against the planes of the tools.
  const auto is_inside = [](const std::vector<Face_corners>& convex, const Point& p) {
    return std::all_of(convex.begin(), convex.end(), [&](const Face_corners& t) {
      return P::internal::orientation(t[0], t[1], t[2], doubles_of(p)) == CGAL::NEGATIVE;
    });
  };
  std::vector<std::vector<Face_corners>> tools;
  std::transform(all.begin() + 1, all.end(), std::back_inserter(tools),
                 [](const Mesh& tool) { return faces_of(tool); });
  std::uniform_real_distribution<double> coordinate(-1, 1);
  double inside = 0;
  for (int sample = 0; sample < 10000; ++sample) {
    const std::array p{coordinate(random), coordinate(random), coordinate(random)};
    inside += std::none_of(tools.begin(), tools.end(),
                           [&](const auto& tool) {
                             return is_inside(tool, {p[0], p[1], p[2]});
                           })
                  ? 1
                  : 0;
  }
  EXPECT_NEAR(PMP::volume(part), 8 * inside / 10000, 0.12);
}

TEST(Booleans, SnapRoundingLeavesNoIntersection) {
  namespace I = P::internal;
  Soup soup = bumpy_torus(200, 1.2);
  for (const auto& t :
       std::vector(soup.triangles)) // Beside a copy that is turned by next to nothing.
    soup.triangles.push_back(
        {t[0] + soup.points.size(), t[1] + soup.points.size(), t[2] + soup.points.size()});
  for (const auto& p : turned(soup, 0, 1e-15).points)
    soup.points.push_back(p);
  I::Buffer<I::Vector3> points(soup.points.begin(), soup.points.end());
  I::Tracked_triangles triangles(I::polygons_of(soup.triangles, points.size()));
  ASSERT_TRUE(I::snap_round(points, triangles, 23, 9));
  Soup snapped{{points.begin(), points.end()}, {}};
  for (std::size_t f = 0; f < triangles.mesh.size(); ++f)
    snapped.triangles.push_back({triangles.mesh[f][0], triangles.mesh[f][1], triangles.mesh[f][2]});
  EXPECT_GT(snapped.triangles.size(), soup.triangles.size());
  EXPECT_FALSE(
      PMP::does_triangle_soup_self_intersect(in_kernel<K>(snapped.points), snapped.triangles));
}

TEST(Booleans, MeshesStayValidWithoutMemory) {
  const Mesh torus = mesh_of<Mesh>(bumpy_torus(400, 0.4)), knife = cube(0.1, 2);
  Mesh first = torus, second = knife;
  const Threads threads(3);
  with_failing_allocations([&] { PMP::corefine_and_compute_difference(first, second, first); },
                           [&](bool) {
                             EXPECT_TRUE(first.is_valid() && second.is_valid() &&
                                         CGAL::is_closed(first));
                             first = Mesh(torus);
                             second = Mesh(knife);
                           });
}

} // namespace
