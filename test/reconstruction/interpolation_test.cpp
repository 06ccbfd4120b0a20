// SPDX-License-Identifier: GPL-3.0-or-later
//
// The advancing front and scale space, whose surfaces go through the points, beside CGAL's.

#include "support/checks.h"
#include "support/mesh_quality.h"
#include "support/point_files.h"
#include "support/solids.h"

#include <CGAL/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Scale_space_reconstruction_3/Advancing_front_mesher.h>
#include <CGAL/Parallel/Scale_space_reconstruction_3/Jet_smoother.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Scale_space_surface_reconstruction_3.h>

#include <sstream>
#include <thread>

namespace {

namespace P = CGAL::Parallel;
namespace Ours = P::Scale_space_reconstruction_3;
namespace Cgals = CGAL::Scale_space_reconstruction_3;
using namespace support;
using K = CGAL::Epick;
using Point = K::Point_3;
using P::Polygon_mesh_processing::is_polygon_soup_a_polygon_mesh;

struct Short_edges {
  template <class Front, class Cell>
  double operator()(const Front& front, Cell& cell, const int& i) const {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    for (int k = 0; k < 3; ++k)
      if (CGAL::squared_distance(cell->vertex((i + 1 + k) % 4)->point(),
                                 cell->vertex((i + 1 + (k + 1) % 3) % 4)->point()) >
          longest * longest)
        return front.infinity();
    return front.smallest_radius_delaunay_sphere(cell, i);
  }

  double longest;
  std::thread::id caller = std::this_thread::get_id();
};

template <class... Arguments>
Facets front_of(const std::vector<Point>& points, const Arguments&... arguments) {
  const Threads threads(7);
  Facets facets;
  P::advancing_front_surface_reconstruction(points.begin(), points.end(),
                                            std::back_inserter(facets), arguments...);
  EXPECT_TRUE(is_polygon_soup_a_polygon_mesh(facets));
  return facets;
}

Facets cgals_front_of(const std::vector<Point>& points, double longest = HUGE_VAL,
                      double beta = 0.52) {
  Facets facets;
  CGAL::advancing_front_surface_reconstruction(
      points.begin(), points.end(), std::back_inserter(facets), Short_edges{longest}, 5, beta);
  return facets;
}

std::vector<Point> torus(std::size_t size, double noise = 0) {
  return in_kernel<K>(Surface_scan(bumpy_torus(50000, 0.4), size, noise).points);
}

TEST(Advancing_front, HasCgalsFacetsOnScans) {
  for (const std::string name : {"kitten.xyz", "half.xyz", "hippo1.ply", "poste_france.xyz"}) {
    const auto path = data_file("points_3/" + name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    std::vector<Point> points;
    P::IO::read_points(*path, points);
    // The hippo has ties, which CGAL settles by addresses, and so otherwise from run to run.
    EXPECT_GE(share_in_common(front_of(points), cgals_front_of(points)),
              name == "hippo1.ply" ? 0.995 : 0.999)
        << name;
  }
}

TEST(Advancing_front, FollowsAPriorityAndBetaOverSeveralObjects) {
  std::vector<Point> points = torus(3000);
  for (std::size_t i = 0; i < 2000; ++i)
    points.push_back(points[i] + K::Vector_3(5, 0.3, 0.1));
  const Facets expected = cgals_front_of(points, 0.25, 0.3);
  EXPECT_GE(share_in_common(front_of(points, Short_edges{0.25}, 5, 0.3), expected), 0.999);
  Facets meshed;
  Ours::Advancing_front_mesher<K>(0.25, 5, 0.3)(points.begin(), points.end(),
                                                std::back_inserter(meshed));
  EXPECT_GE(share_in_common(meshed, expected), 0.999);
}

TEST(Advancing_front, FillsAPolyhedronThatFacesOutwardAtAnyScale) {
  const std::vector<Point> points = torus(3000);
  CGAL::Polyhedron_3<K> mesh;
  P::advancing_front_surface_reconstruction(points.begin(), points.end(), mesh);
  EXPECT_TRUE(mesh.is_valid() && mesh.is_closed() && mesh.size_of_vertices() == 3000);
  EXPECT_NEAR(CGAL::Polygon_mesh_processing::volume(mesh), 3.16, 0.1);
  for (const double factor : {0x1p-200, 0x1p200}) {
    std::vector<Point> scaled = points;
    for (Point& p : scaled)
      p = CGAL::ORIGIN + factor * (p - CGAL::ORIGIN);
    EXPECT_EQ(front_of(scaled), front_of(points));
  }
}

TEST(Advancing_front, TakesDegenerateInputAndRefusesBad) {
  std::vector<Point> points, lattice;
  for (int i = 0; i < 5; ++i) {
    EXPECT_TRUE(front_of(points).empty());
    points.emplace_back(i / 2, i / 2, 0);
  }
  for (int z = 0; z < 8; ++z)
    for (int y = 0; y < 8; ++y)
      for (int x = 0; x < 8; ++x)
        lattice.emplace_back(x, y, z);
  EXPECT_FALSE(front_of(lattice).empty());
  lattice.resize(64);
  const Facets flat = front_of(lattice);
  EXPECT_EQ(flat.size(), 98U);
  lattice.resize(128, lattice[9]);
  EXPECT_EQ(front_of(lattice), flat);
  EXPECT_TRUE(
      front_of(lattice, 5, 0.52, CGAL::parameters::callback([](double) { return false; })).empty());
  expect_refusal("beta", [&] { front_of(lattice, 5, NAN); });
  lattice[3] = {0, HUGE_VAL, 0};
  expect_refusal("position 3", [&] { front_of(lattice); });
}

TEST(Scale_space, HasCgalsPointsFacetsAndShells) {
  const Threads threads(7);
  const std::vector<Point> points = torus(5000, 0.5);
  CGAL::Scale_space_surface_reconstruction_3<K> expected(points.begin(), points.end());
  P::Scale_space_surface_reconstruction_3<K> own(points.begin(), points.end());
  Cgals::Weighted_PCA_smoother<K> cgals_smoother(19, 5000); // Some balls are then too full to keep.
  Ours::Weighted_PCA_smoother<K> smoother(19, 5000);
  expected.increase_scale(3, cgals_smoother);
  own.increase_scale(3, smoother);
  const double alpha = smoother.squared_radius();
  EXPECT_NEAR(alpha / cgals_smoother.squared_radius(), 1, 1e-12);
  EXPECT_TRUE(std::equal(
      own.points_begin(), own.points_end(), expected.points_begin(),
      [](const Point& p, const Point& q) { return CGAL::squared_distance(p, q) < 1e-20; }));

  for (const bool separates : {false, true}) {
    for (const bool is_manifold : {false, true}) {
      Cgals::Alpha_shape_mesher<K> cgals_mesher(alpha, separates, is_manifold);
      Ours::Alpha_shape_mesher<K> mesher(alpha, separates, is_manifold);
      expected.reconstruct_surface(cgals_mesher);
      own.reconstruct_surface(mesher);
      EXPECT_EQ(mesher.number_of_triangles(), own.number_of_facets());
      if (!is_manifold) {
        EXPECT_EQ(in_order(own.facets()),
                  in_order({expected.facets_begin(), expected.facets_end()}));
        EXPECT_EQ(mesher.number_of_shells(), cgals_mesher.number_of_shells());
        continue;
      }
      EXPECT_NEAR(double(own.number_of_facets()) / double(expected.number_of_facets()), 1, 0.08);
      EXPECT_GT(mesher.garbage_end() - mesher.garbage_begin(), 0);
      for (std::size_t shell = 0; shell < mesher.number_of_shells(); ++shell)
        EXPECT_TRUE(is_polygon_soup_a_polygon_mesh(
            std::vector(mesher.shell_begin(shell), mesher.shell_end(shell))));
    }
  }
}

TEST(Scale_space, TakesJetsAUsersSmootherAndACallback) {
  std::vector<Point> points = torus(2000, 0.1);
  P::Scale_space_surface_reconstruction_3<K> own;
  own.insert(points.begin(), points.end());
  std::vector<double> shares;
  own.set_callback([&](double share) { return shares.emplace_back(share) < 0.55; });
  own.increase_scale<Ours::Jet_smoother<K>>(2);
  P::jet_smooth_point_set(points, 12);
  EXPECT_TRUE(own.points() == points && std::is_sorted(shares.begin(), shares.end()));
  own.set_callback({});
  own.increase_scale(3, [](auto first, auto last) { std::rotate(first, first + 1, last); });
  EXPECT_EQ(own.points()[0], points[3]);
  own.reconstruct_surface(Ours::Advancing_front_mesher<K>());
  EXPECT_EQ(own.facets(), front_of(own.points()));
  own.reconstruct_surface();
  EXPECT_GT(own.number_of_facets(), 7000U);
}

TEST(Scale_space, MeshesAPlaneAndNothing) {
  P::Scale_space_surface_reconstruction_3<K> own;
  own.increase_scale(2);
  own.reconstruct_surface();
  own.reconstruct_surface(Ours::Alpha_shape_mesher<K>(1, true, true));
  for (const Point& p : {Point(0, 0, 1), Point(1, 0, 1), Point(0, 1, 1)})
    own.insert(p);
  own.reconstruct_surface(Ours::Alpha_shape_mesher<K>(0.5));
  std::ostringstream out;
  out << own;
  EXPECT_EQ(out.str(), "OFF\n3 2 0\n0 0 1\n1 0 1\n0 1 1\n3 0 1 2\n3 0 2 1\n");
  own.reconstruct_surface(Ours::Alpha_shape_mesher<K>(0.49));
  EXPECT_EQ(own.number_of_facets(), 0U);
  expect_refusal("squared_radius", [] { return Ours::Alpha_shape_mesher<K>(-1); });
}

} // namespace
