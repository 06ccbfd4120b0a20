// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ridge-driven hull with many threads and failing allocations.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"
#include "support/oracles/polytope_oracle.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/halfspace_intersection_3.h>
#include <CGAL/Surface_mesh.h>

namespace {

namespace P = CGAL::Parallel;
using namespace support;

TEST(Ridge_hull, TheScheduleDoesNotShow) {
  for (const auto& [name, size] :
       {std::pair("sphere_copies", 4000), {"cube_surface", 2500}, {"cube", 30000}}) {
    const Points<4> points = make_input<4>(name, std::size_t(size));
    std::optional<Plain_hull> first;
    at_each_thread_count(
        [&] {
          const Plain_hull hull = plain(P::convex_hull_d(points));
          EXPECT_TRUE(hull == (first ? *first : first.emplace(hull)));
        },
        {1, 2, 7, 32});
  }
}

TEST(Ridge_hull, TestAndSetGivesTheSameHull) {
  using Method = P::Ridge_driven_test_and_set_tag;
  using K = CGAL::Epick;
  for (const char* name : {"sphere", "sphere_copies", "cube_surface", "cone"}) {
    const auto solid = in_kernel<K>(make_input<3>(name, 4000));
    const auto flat = in_kernel<K>(make_input<2>(name, 4000));
    CGAL::Surface_mesh<K::Point_3> expected_mesh, mesh;
    std::vector<K::Point_2> expected_polygon;
    P::convex_hull_3(solid.begin(), solid.end(), expected_mesh);
    P::convex_hull_2(flat.begin(), flat.end(), std::back_inserter(expected_polygon));
    at_each_thread_count(
        [&] {
          P::convex_hull_3<Method>(solid.begin(), solid.end(), mesh);
          EXPECT_TRUE(soup_of(mesh) == soup_of(expected_mesh)) << name;
          std::vector<K::Point_2> polygon;
          P::convex_hull_2<Method>(flat.begin(), flat.end(), std::back_inserter(polygon));
          EXPECT_EQ(polygon, expected_polygon) << name;
        },
        {1, 7});
  }
}

TEST(Ridge_hull, InteriorPointsDoNotChangeHowFacetsAreCut) {
  Points<4> points = make_input<4>("cube_surface", 300);
  const Plain_hull expected = plain(P::convex_hull_d(points));
  for (const auto& p : make_input<4>("cube", 20000))
    points.push_back({p[0] / 4, p[1] / 4, p[2] / 4, p[3] / 4});
  EXPECT_TRUE(plain(P::convex_hull_d(points)) == expected);
}

TEST(Ridge_hull, FailedAllocationsLeakNothingAndLeaveTheMesh) {
  const Threads threads(3);
  std::vector<CGAL::Epick::Plane_3> planes;
  for (const auto& [a, b, c] : make_input<3>("sphere", 1500))
    planes.emplace_back(a, b, c, -1);
  auto mesh = std::make_optional<CGAL::Surface_mesh<CGAL::Epick::Point_3>>();
  const CGAL::Epick::Point_3 inside(0, 0, 0);
  with_failing_allocations(
      [&] { P::halfspace_intersection_3(planes.begin(), planes.end(), *mesh, inside); },
      [&](bool failed) {
        EXPECT_TRUE(mesh->is_valid(false));
        EXPECT_EQ(mesh->number_of_faces(), failed ? 0 : planes.size());
        mesh.emplace();
      });
}

} // namespace
