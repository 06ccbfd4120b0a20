// SPDX-License-Identifier: GPL-3.0-or-later
//
// Constrained triangulations against CGAL's.

#include "constrained.h"
#include "support/allocations.h"
#include "support/checks.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>

#include <optional>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Constrained =
    CGAL::Constrained_Delaunay_triangulation_2<K, CGAL::Default, CGAL::Exact_predicates_tag>;

/// Adds the drawings to both triangulations in turn. One without segments is a range of points.
void expect_cgals(const std::vector<Drawing>& drawings,
                  std::initializer_list<int> threads = {3, 16}) {
  Constrained expected;
  std::vector<std::size_t> counts;
  for (const auto& [coordinates, pairs] : drawings) {
    const auto points = in_kernel<K>(coordinates);
    counts.push_back(pairs.empty() ? std::size_t(expected.insert(points.begin(), points.end()))
                                   : expected.insert_constraints(points.begin(), points.end(),
                                                                 pairs.begin(), pairs.end()));
  }
  at_each_thread_count(
      [&] {
        Constrained t;
        auto count = counts.begin();
        for (const auto& [coordinates, pairs] : drawings) {
          const auto points = in_kernel<K>(coordinates);
          EXPECT_EQ(pairs.empty() ? std::size_t(P::insert(t, points.begin(), points.end()))
                                  : P::insert_constraints(t, points.begin(), points.end(),
                                                          pairs.begin(), pairs.end()),
                    *count++);
        }
        expect_same_constrained(t, expected);
      },
      threads);
}

/// Short segments between the nodes of a grid. They cross, overlap, repeat, pass through vertices
/// and have no length.
Drawing scribbles(std::size_t side, std::size_t count, std::uint64_t seed) {
  Drawing drawing{make_input<2>("grid", side * side), {}};
  std::mt19937_64 random(seed);
  while (drawing.segments.size() < count) {
    const std::size_t x = random() % side, y = random() % side, reach = 2 + random() % 4;
    const std::size_t u = x + random() % reach, v = y + random() % (2 * reach) - reach;
    if (u < side && v < side)
      drawing.segments.emplace_back(y * side + x, v * side + u);
  }
  return drawing;
}

class Constrained_input : public testing::TestWithParam<std::string> {};

TEST_P(Constrained_input, has_cgals_faces_and_constraints) {
  expect_cgals({break_lines(make_input<2>(GetParam(), 7000), 500, 3)}, {5});
  expect_cgals({break_lines(make_input<2>(GetParam(), 2000), 150, 60)}, {1});
}

INSTANTIATE_TEST_SUITE_P(All, Constrained_input,
                         testing::Values("cube", "clusters", "grid", "skew_grid", "survey",
                                         "copies", "one_point", "collinear", "late_apex",
                                         "cube_surface", "cospherical"),
                         parameter_name);

TEST(Constrained, outlines_that_are_apart_or_cross) {
  expect_cgals({outlines(64, 100)});
  expect_cgals({outlines(100, 40, 0.56)});
  Drawing one_stray = outlines(300, 100); // Windows succeed before and after the one that fails.
  one_stray.segments[6000] = {5800, 7777};
  expect_cgals({one_stray}, {3});
}

TEST(Constrained, scribbles_on_a_grid) {
  expect_cgals({scribbles(120, 2500, 1)});
  expect_cgals({scribbles(90, 1000, 2), scribbles(90, 2100, 3)}, {4});
  for (std::uint64_t seed = 0; seed < 60; ++seed)
    expect_cgals({scribbles(6, 1 + seed / 4, seed), scribbles(7, 5, seed + 100)}, {1});
}

TEST(Constrained, later_points_stop_at_constraints_and_split_them) {
  Drawing cloud{make_input<2>("cube", 6000), {}};
  for (auto& p : cloud.points)
    p = {4 * p[0] + 3, 4 * p[1] + 3};
  expect_cgals({outlines(49, 5), cloud});

  Drawing coarse = break_lines(make_input<2>("grid", 400), 60, 7);
  for (auto& p : coarse.points)
    p = {4 * p[0], 4 * p[1]};
  expect_cgals({coarse, {make_input<2>("grid", 6400), {}}});
}

TEST(Constrained, an_edge_that_a_constraint_passes_on_both_sides_keeps_its_mark) {
  // All the triangles at the tip of the spike are crossed.
  expect_cgals(
      {{{{-10, 0}, {10, 0}, {0, 0.5}, {0, 8}, {-1, -0.5}, {1, -0.5}, {-6, 9}, {6, 9}, {-3, 0.5}},
        {{2, 3}, {3, 4}, {3, 5}}}},
      {1});
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Drawing drawing{make_input<2>("gaussian", 12, seed), {{0, 1}, {2, 3}, {4, 5}, {12, 13}}};
    drawing.points.insert(drawing.points.end(), {{-40, 0}, {40, 0}});
    for (std::size_t i = 0; i < 6; ++i)
      drawing.points[i][1] = std::abs(drawing.points[i][1]) * (i % 2 == 0 ? 0.05 : 1);
    expect_cgals({drawing}, {1});
  }
}

TEST(Constrained, a_fan_from_one_vertex) {
  Drawing fan{make_input<2>("shell", 5000), {}};
  for (std::size_t i = 0; i < 5000; i += 2)
    fan.segments.emplace_back(5000, i);
  fan.points.push_back({0, 0});
  expect_cgals({fan}, {4});
}

TEST(Constrained, a_line_keeps_its_constraints_as_points_come) {
  const Drawing line{{{0, 0}, {4, 4}, {6, 6}, {9, 9}}, {{0, 2}}};
  expect_cgals({line, {{{1, 1}, {7, 7}, {-1, -1}}, {}}}, {1});
  expect_cgals({line, {make_input<2>("grid", 2500), {}}}, {3});
}

TEST(Constrained, bad_input_changes_nothing) {
  Constrained t;
  std::vector<K::Point_2> points{{0, 0}, {1, 0}, {0, 1}};
  const auto insert = [&](std::vector<std::pair<int, int>> pairs) {
    P::insert_constraints(t, points.begin(), points.end(), pairs.begin(), pairs.end());
  };
  expect_refusal("constraint at position 1 has the index 3, but there are 3 points", [&] {
    insert({{0, 1}, {1, 3}});
  });
  expect_refusal("has the index -1", [&] { insert({{-1, 1}}); });
  points[2] = {0, NAN};
  expect_refusal("point at position 2", [&] { insert({{0, 1}}); });
  EXPECT_EQ(t.number_of_vertices(), 0U);
}

TEST(Constrained, running_out_of_memory_leaves_a_valid_triangulation) {
  const Threads threads(3);
  const Drawing drawing = break_lines(make_input<2>("cube", 4500), 300, 2);
  const auto points = in_kernel<K>(drawing.points);
  std::optional<Constrained> t(std::in_place);
  spare_powers_of_two(true);
  with_failing_allocations(
      [&] {
        P::insert_constraints(*t, points.begin(), points.end(), drawing.segments.begin(),
                              drawing.segments.end());
      },
      [&](bool) {
        EXPECT_TRUE(t->is_valid());
        t.emplace();
      });
  spare_powers_of_two(false);
}

TEST(Constrained, a_failure_at_a_crossing_keeps_the_earlier_constraints) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const auto points = in_kernel<K>(make_input<2>("cube", 60));
  const std::vector<Constrained::Constraint> earlier{{{-1, -1}, {1, 1}}},
      later{{{-1, 1}, {1, -0.9}}, {{-0.9, -1}, {0.3, 1}}};
  spare_powers_of_two(true);
  std::size_t failures = 0;
  for (bool failed = true; std::exchange(failed, false); ++failures) {
    Constrained t;
    P::insert_constraints(t, earlier.begin(), earlier.end());
    fail_allocation_after(failures);
    try {
      P::insert(t, points.begin(), points.end());
      P::insert_constraints(t, later.begin(), later.end());
    } catch (const std::bad_alloc&) {
      failed = true;
    }
    stop_failing_allocations();
    ASSERT_TRUE(t.is_valid()) << failures;
    double diagonal = 0;
    for (const auto& side : constrained_sides(t))
      if (std::abs(side[0][0] - side[0][1]) + std::abs(side[1][0] - side[1][1]) < 1e-9)
        diagonal += std::abs(side[0][0] - side[1][0]) / t.dimension(); // The sides of an edge.
    ASSERT_NEAR(diagonal, 2, 1e-9) << failures;
  }
  spare_powers_of_two(false);
  EXPECT_GT(failures, 20U);
}

} // namespace
