// SPDX-License-Identifier: GPL-3.0-or-later
//
// Poisson reconstruction of shapes that are known, and of scans beside CGAL's.

#include "support/checks.h"
#include "support/mesh_quality.h"
#include "support/point_files.h"
#include "support/solids.h"

#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polyhedron_3.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/poisson_surface_reconstruction.h>

#include <list>
#include <stdexcept>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Oriented = std::pair<Point, K::Vector_3>;
using Scan = std::vector<Oriented>;
const CGAL::First_of_pair_property_map<Oriented> point_map;
const CGAL::Second_of_pair_property_map<Oriented> normal_map;

Scan sphere(std::size_t size, const Point& center = CGAL::ORIGIN, double radius = 1) {
  Scan scan;
  for (const Point& p : P::generate_points<Point>(size, P::On_sphere{}))
    scan.emplace_back(center + radius * (p - CGAL::ORIGIN), 3 * (p - CGAL::ORIGIN));
  return scan;
}

double spacing_of(const Scan& scan) {
  return P::compute_average_spacing(scan, 6, CGAL::parameters::point_map(point_map));
}

/// Checks what holds for any input.
Mesh surface_of(const Scan& scan, double spacing, double angle = 20, double radius = 30,
                double distance = 0.375) {
  const Threads threads(7);
  Mesh mesh;
  EXPECT_TRUE(P::poisson_surface_reconstruction_delaunay(scan.begin(), scan.end(), point_map,
                                                         normal_map, mesh, spacing, angle, radius,
                                                         distance, CGAL::Manifold_tag()));
  EXPECT_TRUE(mesh.is_valid(false) && CGAL::is_closed(mesh));
  EXPECT_FALSE(P::Polygon_mesh_processing::does_self_intersect(mesh));
  double least = 180, widest = 0, volume = 0;
  for (const auto h : mesh.halfedges()) {
    const Point &a = mesh.point(mesh.source(h)), &b = mesh.point(mesh.target(h)),
                &c = mesh.point(mesh.target(mesh.next(h)));
    least = std::min(least, CGAL::approximate_angle(a, b, c));
    widest = std::max(widest, CGAL::squared_radius(a, b, c));
    volume += CGAL::volume(scan[0].first, a, b, c);
  }
  EXPECT_GE(least, angle - 1e-6);
  EXPECT_LE(std::sqrt(widest), radius > 0 ? radius * spacing : HUGE_VAL);
  EXPECT_GT(volume, 0);
  return mesh;
}

TEST(Poisson, MeetsItsBoundsOnASphere) {
  const Scan scan = sphere(6000);
  const double spacing = spacing_of(scan);
  for (const auto& [angle, radius, distance] :
       {std::array{20.0, 30.0, 0.375}, {30, 30, 0.05}, {25, 2, 0}, {0, 0, 1}}) {
    const Mesh mesh = surface_of(scan, spacing, angle, radius, distance);
    EXPECT_EQ(euler_of(mesh), 2);
    double farthest = 0;
    for (const auto& [a, b, c] : triangles_in(mesh)) {
      const Point center = CGAL::circumcenter(Point(a[0], a[1], a[2]), Point(b[0], b[1], b[2]),
                                              Point(c[0], c[1], c[2]));
      farthest =
          std::max(farthest, std::abs(1 - std::sqrt((center - CGAL::ORIGIN).squared_length())));
    }
    // Without a bound on the distance, that on the radius gives one of 0.1. The level set itself
    // strays from the sphere, in the gaps between the points.
    EXPECT_LT(farthest / spacing, distance > 0 ? distance + 0.03 : 0.2) << distance;
  }
}

TEST(Poisson, IsAsNearToScansAsCgal) {
  for (const std::string name : {"kitten.xyz", "oni.pwn", "sphere926.pwn"}) {
    SCOPED_TRACE(name);
    const auto path = data_file("points_3/" + name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    Scan scan;
    ASSERT_TRUE(P::IO::read_points(*path, std::back_inserter(scan),
                                   CGAL::parameters::point_map(point_map).normal_map(normal_map)));
    const double spacing = spacing_of(scan);
    const Mesh mesh = surface_of(scan, spacing);
    Mesh expected;
    CGAL::poisson_surface_reconstruction_delaunay(scan.begin(), scan.end(), point_map, normal_map,
                                                  expected, spacing);
    std::vector<Point> points(scan.size());
    std::transform(scan.begin(), scan.end(), points.begin(),
                   [](const Oriented& p) { return p.first; });
    const auto own = distances_to(points, mesh), cgals = distances_to(points, expected);
    EXPECT_LE(own[0], cgals[0]);
    EXPECT_LE(own[1], 1.25 * cgals[1]); // CGAL's mesh begins at random.
    EXPECT_LE(mesh.number_of_faces(), 1.5 * expected.number_of_faces());
  }
}

TEST(Poisson, KeepsTheGenusUnderNoiseHolesAndUnevenDensity) {
  const Scan noisy = Surface_scan(bumpy_torus(20000, 0.4), 20000, 0.7).with_normals<K>();
  Scan holed, uneven, inward = noisy, repeated;
  for (std::size_t i = 0; i < noisy.size(); ++i) {
    if (CGAL::squared_distance(noisy[i].first, Point(1.4, 0, 0)) > 0.09)
      holed.push_back(noisy[i]);
    if (noisy[i].first.x() > 0 || i % 25 == 0)
      uneven.push_back(noisy[i]);
    inward[i].second = -inward[i].second;
    repeated.insert(repeated.end(), i % 4 == 0 ? 20 : 0, noisy[i]);
  }
  Scan strayed = noisy;
  strayed.emplace_back(Point(1e4, -300, 7), K::Vector_3(0, 1, 0));
  const double volume =
      CGAL::Polygon_mesh_processing::volume(mesh_of<Mesh>(bumpy_torus(20000, 0.4)));
  int number = 0;
  for (const Scan& scan : {noisy, holed, uneven, inward, repeated, strayed}) {
    SCOPED_TRACE(number++);
    const Mesh mesh = surface_of(scan, spacing_of(noisy));
    EXPECT_EQ(euler_of(mesh), 0);
    EXPECT_NEAR(CGAL::Polygon_mesh_processing::volume(mesh) / volume, 1, 0.04);
  }
}

TEST(Poisson, FindsEachObjectInSurveyCoordinates) {
  const Point origin(4e5, 9e6, 300);
  Scan scan = sphere(4000, origin);
  const double spacing = spacing_of(scan);
  Scan cavity = sphere(1000, origin, 0.5);
  for (Oriented& p : cavity)
    p.second = -p.second;
  for (const Scan& other :
       {cavity, sphere(60, origin + K::Vector_3(1.5, 0, 0), 0.12), sphere(4000, Point(-7e6, 0, 0))})
    scan.insert(scan.end(), other.begin(), other.end());
  EXPECT_EQ(euler_of(surface_of(scan, spacing)), 8);
}

TEST(Poisson, ClosesAnOpenScan) {
  const Surface_scan sheet(unit_square(1), 4000);
  const Mesh mesh = surface_of(sheet.with_normals<K>(), 0.015);
  EXPECT_EQ(euler_of(mesh), 2);
  EXPECT_LT(distances_to(sheet.points, mesh)[0], 0.002);
}

TEST(Poisson, TakesAnyRangeAndMeshAndCanBeCancelled) {
  const Scan given = sphere(500);
  const std::list<Oriented> scan(given.begin(), given.end());
  CGAL::Polyhedron_3<CGAL::Simple_cartesian<float>> mesh;
  std::vector<double> shares;
  const auto run = [&](double last) {
    shares.clear();
    const std::function<bool(double)> callback = [&](double share) {
      return shares.emplace_back(share) <= last;
    };
    return P::poisson_surface_reconstruction_delaunay(
        scan.begin(), scan.end(), point_map, normal_map, mesh, 0.15, 20, 30, 0.375,
        CGAL::Manifold_tag(), CGAL::parameters::callback(callback));
  };
  EXPECT_TRUE(!run(0.6) && mesh.is_empty() && shares.back() < 1);
  EXPECT_TRUE(run(1) && mesh.is_closed() && euler_of(mesh) == 2);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()) && shares.back() == 1);
}

TEST(Poisson, RefusesBadInputAndGivesNothingForTooLittle) {
  Mesh mesh;
  const auto run = [&](const Scan& scan, double spacing = 0.1, double angle = 20,
                       double radius = 30) {
    return P::poisson_surface_reconstruction_delaunay(scan.begin(), scan.end(), point_map,
                                                      normal_map, mesh, spacing, angle, radius);
  };
  Scan scan = sphere(100);
  expect_refusal("spacing must be", [&] { run(scan, 0); });
  expect_refusal("too small for the extent", [&] { run(scan, 1e-14); });
  EXPECT_THROW(run(scan, 1e-6), std::length_error);
  expect_refusal("sm_angle", [&] { run(scan, 0.1, 31); });
  expect_refusal("sm_radius", [&] { run(scan, 0.1, 20, NAN); });
  EXPECT_FALSE(run({}) || run({scan[0]}) || run(Scan(50, scan[0])));
  scan[70].first = {0, NAN, 0};
  expect_refusal("point at position 70", [&] { run(scan); });
  scan[41].second = CGAL::NULL_VECTOR;
  expect_refusal("normal at position 41 is zero", [&] { run(scan); });
  EXPECT_TRUE(mesh.is_empty());
}

} // namespace
