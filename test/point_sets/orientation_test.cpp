// SPDX-License-Identifier: GPL-3.0-or-later
//
// The orientation of shapes whose outward normals are known, where CGAL leaves points unreached.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/point_set_stages.h"

#include <CGAL/Parallel/mst_orient_normals.h>

#include <random>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Place = CGAL::Epick::Point_3;
using Direction = CGAL::Epick::Vector_3;
using Scan = std::vector<Oriented_point>;

const auto maps = CGAL::parameters::point_map(CGAL::First_of_pair_property_map<Oriented_point>())
                      .normal_map(CGAL::Second_of_pair_property_map<Oriented_point>());

Scan sphere(std::size_t size, const Place& center = CGAL::ORIGIN, double radius = 1) {
  Scan scan;
  for (const auto& [x, y, z] : make_input<3>("sphere", size))
    scan.emplace_back(center + radius * Direction(x, y, z), Direction(x, y, z));
  return scan;
}

Scan operator+(Scan a, const Scan& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Scan shuffled(Scan scan) {
  std::shuffle(scan.begin(), scan.end(), std::mt19937(1));
  return scan;
}

/// Turns half of the normals, orients them, and counts those of the first `checked` that are wrong.
template <class... Arguments>
std::size_t wrong_among(std::size_t checked, const Scan& right, const Arguments&... arguments) {
  std::vector<Scan> results;
  at_each_thread_count(
      [&] {
        Scan& scan = results.emplace_back(right);
        std::mt19937 random(2);
        for (auto& [point, normal] : scan)
          normal = random() % 2 == 0 ? normal : -normal;
        EXPECT_TRUE(P::mst_orient_normals(scan, arguments...) == scan.end());
      },
      {1, 7});
  EXPECT_TRUE(results[0] == results[1]);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < checked; ++i)
    wrong += results[0][i] == right[i] ? 0 : 1;
  return wrong;
}

std::size_t wrong_in(const Scan& right, unsigned k = 18) {
  return wrong_among(right.size(), right, k, maps);
}

TEST(Orientation, a_stray_point_on_top_decides_nothing) {
  const Scan ball = sphere(20000);
  EXPECT_EQ(wrong_in(ball + Scan{{{0, 0, 1.2}, {0, 0, 1}}}), 0U);
  for (const Direction& normal :
       {Direction(-0.8, 0, 0.6), Direction(0.8, 0, 0.6), Direction(0, 1, 0)}) {
    const Scan stray{{{1.5, 0, 1.1}, normal}};
    EXPECT_EQ(wrong_among(20000, ball + stray, 18, maps), 0U);
    EXPECT_EQ(wrong_among(20000, ball + stray + sphere(3000, {9, 0, 9}), 18, maps), 0U);
  }
}

TEST(Orientation, each_part_starts_from_its_own_top) {
  const Scan two = sphere(9000) + sphere(9000, {3, 0, 0});
  EXPECT_EQ(wrong_in(two), 0U);
  EXPECT_EQ(wrong_in(shuffled(two + sphere(500, {0, 0, -5}, 0.1))), 0U);
  EXPECT_EQ(wrong_among(18000, two, 0, maps.neighbor_radius(0.1)), 0U);
  // These have neighbours on both spheres.
  EXPECT_EQ(wrong_among(18000, two + Scan(300, {{1.5, 0, 0}, {1, 0, 0}}), 18, maps), 0U);
}

TEST(Orientation, copies_and_clumps_follow_their_surface) {
  const Scan ball = sphere(2000);
  EXPECT_EQ(wrong_in(shuffled(ball + ball + ball), 6), 0U);
  Scan clump;
  for (const auto& [point, normal] : sphere(100, {0, 0, -1}, 1e-4))
    clump.emplace_back(Place(point.x(), point.y(), -1), Direction(0, 0, -1));
  EXPECT_EQ(wrong_in(clump + ball), 0U);
  EXPECT_EQ(wrong_in(ball + clump), 0U);
}

TEST(Orientation, crosses_right_angles_and_takes_normals_of_any_length) {
  Scan cube;
  for (const auto& [point, normal] : sphere(9000)) {
    const double size = std::max({std::abs(point.x()), std::abs(point.y()), std::abs(point.z())});
    const Direction p(point.x() / size, point.y() / size, point.z() / size);
    cube.emplace_back(CGAL::ORIGIN + p,
                      Direction(std::trunc(p.x()), std::trunc(p.y()), std::trunc(p.z())));
  }
  EXPECT_EQ(wrong_in(cube), 0U);
  Scan ball = sphere(5000);
  for (auto& [point, normal] : ball)
    normal *= 1e-200;
  EXPECT_EQ(wrong_in(ball), 0U);
}

TEST(Orientation, only_points_without_a_normal_go_to_the_end) {
  const Scan bare{{{0, 0, 2}, {0, 0, 0}}, {{0, 0, -1}, {0, 0, 0}}}, ball = sphere(3000);
  Scan scan = bare + ball;
  EXPECT_EQ(P::mst_orient_normals(scan, 12, maps) - scan.begin(), 3000);
  EXPECT_TRUE(scan == ball + bare);
  scan = bare;
  EXPECT_TRUE(P::mst_orient_normals(scan, 12, maps) == scan.begin());
}

TEST(Orientation, a_viewpoint_sees_the_front_of_each_part) {
  Scan room = sphere(9000, CGAL::ORIGIN, 5);
  for (auto& [point, normal] : room)
    normal = -normal;
  const Scan seen = room + sphere(3000, {2, 0, 0}) + sphere(900, {0, 1, 3}, 0.3);
  const Scan zeroed(500, {CGAL::ORIGIN, {0, 0, 1}});
  EXPECT_EQ(wrong_among(seen.size(), seen + zeroed, 18, Place(0, 0, 0), maps), 0U);
  expect_refusal("viewpoint", [&] { P::mst_orient_normals(room, 18, Place(0, NAN, 0), maps); });
}

TEST(Orientation, the_manuals_pipeline_loses_only_outliers) {
  const std::array<Place, 3> centers{{{0, 0, 0}, {3, 0, 0}, {0, 4, -1}}};
  Scan surface = sphere(9000, centers[0]) + sphere(9000, centers[1]) + sphere(9000, centers[2]);
  surface = surface + Scan(surface.begin(), surface.begin() + 9000);
  const Scan strays = sphere(200, CGAL::ORIGIN, 30);
  const Threads threads(5);
  Cloud cloud({});
  cloud.points = shuffled(surface + strays);
  const auto run = [&](const Stage_settings& settings) {
    cloud.kept = cloud.points.size();
    run_ours(settings, cloud);
    cloud.points.resize(cloud.kept);
    return cloud.kept;
  };
  run({Stage::spacing, 6});
  const std::size_t all = cloud.points.size();
  EXPECT_EQ(run({Stage::outliers, 24, 0, 2, 1}), all * 99 / 100);
  const std::size_t thinned = run({Stage::grid, 0, cloud.value});
  run({Stage::jet, 18});
  EXPECT_EQ(run({Stage::orientation, 18}), thinned);
  std::array<std::size_t, 3> outward{};
  for (const auto& [point, normal] : cloud.points)
    for (std::size_t c = 0; c < 3; ++c)
      outward[c] += CGAL::squared_distance(point - normal, centers[c]) < 0.01 ? 1 : 0;
  EXPECT_EQ(outward[0] + outward[1] + outward[2], thinned);
  EXPECT_GT(*std::min_element(outward.begin(), outward.end()), thinned / 4);
}

} // namespace
