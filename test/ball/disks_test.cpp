// SPDX-License-Identifier: GPL-3.0-or-later
//
// `unit_disk_intersection_2` against its definition, in CGAL's exact numbers with one square root.

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Cartesian.h>
#include <CGAL/Parallel/unit_disk_intersection_2.h>
#include <CGAL/Sqrt_extension.h>

#include <set>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using Kind = P::Disk_intersection_kind;
using Q = CGAL::Exact_rational;

/// The discs on whose circles lie two distinct corners that are in all discs.
std::set<std::size_t> disks_with_arcs(Points<2> centers, double radius) {
  using Root = CGAL::Sqrt_extension<Q, Q, CGAL::Tag_true, CGAL::Tag_true>;
  std::map<std::size_t, std::set<std::pair<Root, Root>>> corners;
  const auto is_first = [&](std::size_t i) {
    return std::find(centers.begin(), centers.end(), centers[i]) ==
           centers.begin() + std::ptrdiff_t(i);
  };
  const Q squared = Q(radius) * Q(radius);
  for (std::size_t a = 0; a < centers.size(); ++a) {
    for (std::size_t b = 0; b < centers.size(); ++b) {
      if (a == b || !is_first(a) || !is_first(b))
        continue;
      const Q u = Q(centers[b][0]) - Q(centers[a][0]), v = Q(centers[b][1]) - Q(centers[a][1]);
      const Q root = squared / (u * u + v * v) - Q(1) / 4;
      if (root <= 0)
        continue;
      const Root x(Q(Q(centers[a][0]) + u / 2), Q(-v), root),
          y(Q(Q(centers[a][1]) + v / 2), u, root);
      if (std::all_of(centers.begin(), centers.end(), [&](const auto& p) {
            return CGAL::square(x - Q(p[0])) + CGAL::square(y - Q(p[1])) <= Root(squared);
          }))
        for (const std::size_t disk : {a, b})
          corners[disk].emplace(x, y);
    }
  }
  std::set<std::size_t> disks;
  for (const auto& [disk, points] : corners)
    if (points.size() > 1)
      disks.insert(disk);
  return disks;
}

/// Expects arcs that join up, lie on their circles, and turn left once around.
void expect_ring(const Points<2>& centers, double radius,
                 const P::Disk_intersection_2<std::array<double, 2>>& region) {
  double turned = 0;
  for (std::size_t i = 0; i < region.arcs.size(); ++i) {
    const auto& [disk, s, t] = region.arcs[i];
    ASSERT_EQ(t, region.arcs[(i + 1) % region.arcs.size()].source);
    for (const auto& end : {s, t})
      ASSERT_NEAR(std::hypot(end[0] - centers[disk][0], end[1] - centers[disk][1]), radius,
                  1e-9 * radius);
    const auto& c = *region.point;
    const double angle =
        std::atan2(t[1] - c[1], t[0] - c[0]) - std::atan2(s[1] - c[1], s[0] - c[0]);
    turned += angle < -1e-9 ? angle + 2 * CGAL_PI : angle;
  }
  EXPECT_NEAR(turned, 2 * CGAL_PI, 1e-6);
}

TEST(Disks, ArcsAreThoseOfTheDefinition) {
  for (const auto& [name, radius] : {std::pair("ball", 1.0),
                                     {"ball", 3.0},
                                     {"sphere", 1.0000001},
                                     {"copies", 3.0},
                                     {"copies", 5.0},
                                     {"grid", 5.0},
                                     {"cospherical", 32046.0},
                                     {"collinear", 8000.0}}) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
      SCOPED_TRACE(name + std::to_string(seed));
      const Points<2> centers = make_input<2>(name, 5 * seed, seed);
      const auto region = P::unit_disk_intersection_2(centers, radius);
      ASSERT_EQ(region.kind, Kind::region);
      std::set<std::size_t> disks;
      for (const auto& arc : region.arcs)
        EXPECT_TRUE(disks.insert(arc.disk).second);
      EXPECT_EQ(disks, disks_with_arcs(centers, radius));
      EXPECT_EQ(region.arcs.at(0).disk, *disks.begin());
      expect_ring(centers, radius, region);
    }
  }
}

TEST(Disks, CirclesThroughOneCornerLeaveNoEmptyArc) {
  Points<2> centers{{5, 0}, {4, 3}, {3, 4}, {0, 5}, {-3, 4}};
  do {
    const auto region = P::unit_disk_intersection_2(centers, 5);
    ASSERT_EQ(region.arcs.size(), 2U);
    EXPECT_EQ((std::set{centers[region.arcs[0].disk], centers[region.arcs[1].disk]}),
              (std::set<std::array<double, 2>>{{5, 0}, {-3, 4}}));
  } while (std::next_permutation(centers.begin(), centers.end()));
}

TEST(Disks, EveryCentreOnASmallCircleHasAnArc) {
  Points<2> centers;
  for (int i = 0; i < 20000; ++i)
    centers.push_back({std::cos(i * CGAL_PI / 10000) / 2, std::sin(i * CGAL_PI / 10000) / 2});
  at_each_thread_count(
      [&] {
        const auto region = P::unit_disk_intersection_2(centers);
        EXPECT_EQ(region.arcs.size(), centers.size());
        expect_ring(centers, 1, region);
      },
      {1, 8});
}

TEST(Disks, EmptyAndSinglePointsAreToldApartExactly) {
  for (const Points<2>& centers :
       {Points<2>{{-4, 2}, {6, 2}, {1, 1}}, Points<2>{{6, 2}, {-2, 6}, {-2, -2}, {4, 6}}}) {
    const auto touching = P::unit_disk_intersection_2(centers, 5);
    EXPECT_EQ(touching.kind, Kind::point);
    EXPECT_EQ(touching.point, (std::array<double, 2>{1, 2}));
    EXPECT_EQ(P::unit_disk_intersection_2(centers, std::nextafter(5.0, 0)).kind, Kind::empty);
    EXPECT_EQ(P::unit_disk_intersection_2(centers, std::nextafter(5.0, 6)).kind, Kind::region);
    const auto thirds =
        P::unit_disk_intersection_2(in_kernel<CGAL::Cartesian<Q>>(centers, 3), Q(Q(5) / 3));
    EXPECT_EQ(thirds.kind, Kind::point);
    EXPECT_TRUE(thirds.point->x() * 3 == 1);
  }
  EXPECT_EQ(P::unit_disk_intersection_2(Points<2>{}).kind, Kind::whole_plane);
  EXPECT_EQ(P::unit_disk_intersection_2(Points<2>{{1, 2}}, 0).kind, Kind::point);
  EXPECT_EQ(
      P::unit_disk_intersection_2(Points<2>{{1, 2}, {1, 2}}, CGAL::parameters::default_values())
          .arcs.size(),
      1U);
  expect_refusal("radius", [] { P::unit_disk_intersection_2(Points<2>{{1, 2}}, -1); });
  expect_refusal("position 0 has a NaN", [] { P::unit_disk_intersection_2(Points<2>{{NAN, 2}}); });
}

} // namespace
