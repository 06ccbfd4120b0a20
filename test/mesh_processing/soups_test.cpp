// SPDX-License-Identifier: GPL-3.0-or-later
//
// Soups repaired, oriented and made into meshes, against CGAL.

#include "data_set.h"
#include "support/allocations.h"
#include "support/checks.h"
#include "support/meshes.h"
#include "support/polygons.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/IO/polygon_soup_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <deque>
#include <list>
#include <random>

namespace {

namespace PMP = CGAL::Parallel::Polygon_mesh_processing;
namespace Oracle = CGAL::Polygon_mesh_processing;
using namespace support;
using Point = CGAL::Epick::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Polygon = std::vector<std::size_t>;

struct Polygon_soup {
  bool operator==(const Polygon_soup& other) const {
    return points == other.points && polygons == other.polygons;
  }

  std::vector<Point> points;
  std::vector<Polygon> polygons;
};

Polygon_soup soup_of(const Soup& soup) {
  Polygon_soup made{in_kernel<CGAL::Epick>(soup.points), {}};
  for (const auto& t : soup.triangles)
    made.polygons.emplace_back(t.begin(), t.end());
  return made;
}

Polygon_soup shuffled_and_flipped(Polygon_soup soup, unsigned seed) {
  std::mt19937 random(seed);
  std::shuffle(soup.polygons.begin(), soup.polygons.end(), random);
  for (Polygon& polygon : soup.polygons)
    if (random() % 3 == 0)
      std::reverse(polygon.begin(), polygon.end());
  return soup;
}

/// Of quadrangles, `width` across. With a twist it is a Moebius strip.
Polygon_soup strip(std::size_t length, std::size_t width, bool is_twisted) {
  Polygon_soup soup;
  const auto at = [&](std::size_t i, std::size_t j) {
    return i < length ? i * (width + 1) + j : is_twisted ? width - j : j;
  };
  for (std::size_t i = 0; i < length; ++i) {
    for (std::size_t j = 0; j <= width; ++j) {
      soup.points.emplace_back(double(i), double(j), 0);
      if (j < width)
        soup.polygons.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return soup;
}

/// Each polygon has points among a few that are near in number, so most edges are shared at random.
Polygon_soup tangle(std::size_t size, std::size_t most_corners, unsigned seed) {
  std::mt19937 random(seed);
  Polygon_soup soup;
  for (std::size_t v = 0; v < size + 9; ++v)
    soup.points.emplace_back(double(v), double(random() % 7), 0);
  for (std::size_t f = 0; f < size; ++f) {
    Polygon& polygon = soup.polygons.emplace_back(random() % (most_corners + 1));
    for (std::size_t& v : polygon)
      v = f + random() % 9;
  }
  return soup;
}

/// The links of a mesh, by the numbers of its elements.
std::vector<std::size_t> links_of(const Mesh& mesh) {
  std::vector<std::size_t> links;
  for (const auto h : mesh.halfedges())
    links.insert(links.end(), {mesh.target(h), mesh.next(h), mesh.prev(h), mesh.face(h)});
  for (const auto v : mesh.vertices())
    links.push_back(mesh.halfedge(v));
  for (const auto f : mesh.faces())
    links.push_back(mesh.halfedge(f));
  return links;
}

/// Each step begins from CGAL's result of the one before.
void expect_cgals_steps(const Polygon_soup& given) {
  Polygon_soup merged = given, repaired = given;
  const std::size_t merged_count =
      Oracle::merge_duplicate_points_in_polygon_soup(merged.points, merged.polygons);
  Oracle::repair_polygon_soup(repaired.points, repaired.polygons);
  Polygon_soup oriented = repaired;
  const bool is_whole = Oracle::orient_polygon_soup(oriented.points, oriented.polygons);
  Mesh expected;
  Oracle::polygon_soup_to_polygon_mesh(oriented.points, oriented.polygons, expected);
  const auto expected_faces = in_any_order(faces_of(repaired.points, repaired.polygons));
  const std::vector<bool> are_meshes{Oracle::is_polygon_soup_a_polygon_mesh(given.polygons),
                                     Oracle::is_polygon_soup_a_polygon_mesh(repaired.polygons),
                                     true};

  std::optional<Polygon_soup> first;
  at_each_thread_count(
      [&] {
        Polygon_soup soup = given;
        EXPECT_EQ(PMP::merge_duplicate_points_in_polygon_soup(soup.points, soup.polygons),
                  merged_count);
        EXPECT_TRUE(soup == merged);
        soup = given;
        PMP::repair_polygon_soup(soup.points, soup.polygons);
        EXPECT_TRUE(soup.points == repaired.points);
        EXPECT_TRUE(soup == first.value_or(soup));
        if (!first) {
          EXPECT_TRUE(in_any_order(faces_of(soup.points, soup.polygons)) == expected_faces);
        }
        first = soup;
        soup = repaired;
        EXPECT_EQ(PMP::orient_polygon_soup(soup.points, soup.polygons), is_whole);
        EXPECT_TRUE(soup == oriented);
        EXPECT_EQ(are_meshes,
                  (std::vector{PMP::is_polygon_soup_a_polygon_mesh(given.polygons),
                               PMP::is_polygon_soup_a_polygon_mesh(repaired.polygons),
                               PMP::is_polygon_soup_a_polygon_mesh(oriented.polygons)}));
        Mesh mesh;
        PMP::polygon_soup_to_polygon_mesh(oriented.points, oriented.polygons, mesh);
        EXPECT_TRUE(links_of(mesh) == links_of(expected));
        EXPECT_TRUE(
            std::equal(oriented.points.begin(), oriented.points.end(), mesh.points().begin()));
      },
      {1, 2, 7});
}

TEST(Soups, AreCgalsOnItsDataSet) {
  const std::vector<std::string> paths = data_set_meshes();
  if (paths.empty())
    GTEST_SKIP() << "CGAL's data set is absent";
  for (const std::string& path : paths) {
    SCOPED_TRACE(path);
    if (Polygon_soup soup; CGAL::IO::read_polygon_soup(path, soup.points, soup.polygons))
      expect_cgals_steps(soup);
  }
}

TEST(Soups, AreCgalsWhenShuffledFlippedAndNoManifolds) {
  const Soup torus = bumpy_torus(12000, 0.4);
  expect_cgals_steps(shuffled_and_flipped(soup_of(torus), 1));
  expect_cgals_steps(shuffled_and_flipped(soup_of(snapped(torus, 20)), 2));
  expect_cgals_steps(strip(2000, 3, true));
  expect_cgals_steps(shuffled_and_flipped(strip(200, 30, true), 3));
  expect_cgals_steps(shuffled_and_flipped(strip(200, 30, false), 4));
  expect_cgals_steps(tangle(9000, 4, 5));
  expect_cgals_steps(tangle(5000, 24, 6));
  expect_cgals_steps({});
  expect_cgals_steps({{{0, 0, 0}, {-0.0, 0, 0}, {1, 0, 0}}, {}});
}

TEST(Soups, OrientationTakesDegeneratePolygons) {
  const Polygon_soup given = tangle(9000, 5, 7);
  Polygon_soup soup = given;
  EXPECT_FALSE(PMP::orient_polygon_soup(soup.points, soup.polygons));
  const auto before = faces_of(given.points, given.polygons),
             after = faces_of(soup.points, soup.polygons);
  for (std::size_t f = 0; f < before.size(); ++f)
    ASSERT_TRUE(after[f] == before[f] ||
                std::equal(before[f].rbegin(), before[f].rend(), after[f].begin()));
}

TEST(Soups, CopiesGoByTheRules) {
  const Polygon_soup given{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                           {{0, 1, 2}, {2, 1, 0}, {0, 1, 3}, {1, 2, 0}}};
  const auto left = [&](const auto& np) {
    Polygon_soup soup = given;
    PMP::repair_polygon_soup(soup.points, soup.polygons, np);
    return soup.polygons;
  };
  using Polygons = std::vector<Polygon>;
  EXPECT_EQ(left(CGAL::parameters::default_values()), (Polygons{{0, 1, 2}, {0, 1, 3}}));
  EXPECT_EQ(left(CGAL::parameters::require_same_orientation(true)),
            (Polygons{{0, 1, 2}, {2, 1, 0}, {0, 1, 3}}));
  EXPECT_EQ(left(CGAL::parameters::erase_all_duplicates(true)), (Polygons{{0, 1, 2}}));
}

struct Recorder : Oracle::Default_orientation_visitor {
  void non_manifold_edge(std::size_t a, std::size_t b, std::size_t n) const {
    events->push_back({0, a, b, n});
  }
  void non_manifold_vertex(std::size_t v, std::size_t n) const { events->push_back({1, v, n}); }
  void duplicated_vertex(std::size_t v, std::size_t w) const { events->push_back({2, v, w}); }
  void vertex_id_in_polygon_replaced(std::size_t f, std::size_t v, std::size_t w) const {
    events->push_back({3, f, v, w});
  }
  void polygon_orientation_reversed(std::size_t f) const { events->push_back({4, f}); }
  void link_connected_polygons(std::size_t v, Polygon fan) const {
    std::sort(fan.begin(), fan.end());
    fan.insert(fan.begin(), {5, v});
    events->push_back(fan);
  }

  std::vector<Polygon>* events = nullptr;
};

struct Cgals_recorder : Recorder { // CGAL compares the address of this member with its default's.
  void link_connected_polygons(std::size_t v, const Polygon& fan) {
    Recorder::link_connected_polygons(v, fan);
  }
};

TEST(Soups, TheVisitorHearsWhatCgalsDoes) {
  Polygon_soup ours = tangle(500, 4, 8);
  PMP::repair_polygon_soup(ours.points, ours.polygons);
  Polygon_soup theirs = ours;
  std::vector<Polygon> heard, expected;
  Cgals_recorder recorder;
  recorder.events = &heard;
  PMP::orient_polygon_soup(ours.points, ours.polygons, CGAL::parameters::visitor(recorder));
  recorder.events = &expected;
  Oracle::orient_polygon_soup(theirs.points, theirs.polygons, CGAL::parameters::visitor(recorder));
  std::sort(heard.begin(), heard.end());
  std::sort(expected.begin(), expected.end());
  EXPECT_EQ(heard, expected);
  EXPECT_EQ(heard.front()[0] + heard.back()[0], 5U);
}

TEST(Soups, TakeOtherContainersAndNumbers) {
  using Exact = CGAL::Simple_cartesian<CGAL::Exact_rational>;
  const Soup given = snapped(bumpy_torus(9000, 0.4), 20);
  Polygon_soup expected = soup_of(given);
  PMP::repair_polygon_soup(expected.points, expected.polygons);
  const Threads threads(3);

  std::deque<std::array<double, 3>> arrays(given.points.begin(), given.points.end());
  std::deque<std::array<int, 3>> triangles;
  for (const auto& [a, b, c] : given.triangles)
    triangles.push_back({int(a), int(b), int(c)});
  PMP::repair_polygon_soup(arrays, triangles);
  EXPECT_TRUE(faces_of(arrays, triangles) == faces_of(expected.points, expected.polygons));

  struct Labelled : Polygon {
    std::size_t label = 0;
  };
  auto thirds = in_kernel<Exact>(given.points, 3);
  std::vector<Labelled> labelled;
  for (const auto& t : given.triangles)
    labelled.push_back({{t.begin(), t.end()}, labelled.size()});
  PMP::repair_polygon_soup(thirds, labelled);
  ASSERT_TRUE(std::equal(labelled.begin(), labelled.end(), expected.polygons.begin(),
                         expected.polygons.end(),
                         [](const Polygon& a, const Polygon& b) { return a == b; }));
  for (const Labelled& polygon : labelled)
    ASSERT_EQ(doubles_of(expected.points[polygon[1]]),
              given.points[given.triangles[polygon.label][1]]);

  PMP::orient_polygon_soup(arrays, triangles);
  CGAL::Polyhedron_3<CGAL::Epick> polyhedron;
  PMP::polygon_soup_to_polygon_mesh(arrays, std::list(triangles.begin(), triangles.end()),
                                    polyhedron);
  EXPECT_TRUE(CGAL::is_valid_polygon_mesh(polyhedron));
  EXPECT_TRUE(faces_of(polyhedron) == faces_of(arrays, triangles));
}

TEST(Soups, OpenFansMayTouchInAMesh) {
  const Polygon_soup soup{std::vector<Point>(8, {0, 0, 0}), {{0, 1, 2}, {0, 3, 4}, {5, 6, 0}}};
  EXPECT_FALSE(PMP::is_polygon_soup_a_polygon_mesh(soup.polygons));
  EXPECT_TRUE(PMP::is_polygon_soup_a_polygon_mesh(std::vector<Polygon>{{0, 1, 4000000000}}));
  Mesh mesh;
  PMP::polygon_soup_to_polygon_mesh(soup.points, soup.polygons, mesh);
  EXPECT_TRUE(mesh.is_valid());
  EXPECT_EQ(mesh.degree(Mesh::Vertex_index(0)), 6U);
}

TEST(Soups, FaultsAreRefusedByPosition) {
  const Polygon_soup sound = shuffled_and_flipped(soup_of(bumpy_torus(9000, 0.4)), 9);
  Mesh mesh;
  const auto expect_all_to_refuse = [&](const Polygon_soup& given, const std::string& cause) {
    Polygon_soup soup = given;
    expect_refusal(
        cause, [&] { PMP::merge_duplicate_points_in_polygon_soup(soup.points, soup.polygons); });
    expect_refusal(cause, [&] { PMP::repair_polygon_soup(soup.points, soup.polygons); });
    expect_refusal(cause, [&] { PMP::orient_polygon_soup(soup.points, soup.polygons); });
    expect_refusal(cause,
                   [&] { PMP::polygon_soup_to_polygon_mesh(soup.points, soup.polygons, mesh); });
    EXPECT_TRUE(soup.polygons == given.polygons);
  };
  Polygon_soup bad = sound;
  bad.polygons[8000][1] = bad.points.size();
  expect_all_to_refuse(bad, "polygon at position 8000 has the index");
  bad = sound;
  bad.points[4200] = {0, NAN, 0};
  expect_all_to_refuse(bad, "point at position 4200 has a NaN");
  expect_refusal("oriented the other way",
                 [&] { PMP::polygon_soup_to_polygon_mesh(sound.points, sound.polygons, mesh); });
  expect_refusal("has the index -1", [] {
    PMP::is_polygon_soup_a_polygon_mesh(std::vector<std::vector<int>>{{0, 1, -1}});
  });
  EXPECT_TRUE(mesh.is_empty());

  std::vector<Point> points(256, {0, 0, 0});
  std::vector<std::vector<std::uint8_t>> narrow{{0, 1, 2}, {0, 3, 4}};
  expect_refusal<std::length_error>("257 points",
                                    [&] { PMP::orient_polygon_soup(points, narrow); });
}

TEST(Soups, AMeshStaysValidWithoutMemory) {
  const Polygon_soup soup = strip(2000, 3, false);
  const Threads threads(3);
  Mesh mesh;
  with_failing_allocations(
      [&] { PMP::polygon_soup_to_polygon_mesh(soup.points, soup.polygons, mesh); },
      [&](bool failed) {
        EXPECT_TRUE(mesh.is_valid());
        EXPECT_TRUE(mesh.number_of_faces() == soup.polygons.size() || (failed && mesh.is_empty()));
        mesh = Mesh();
      });
}

} // namespace
