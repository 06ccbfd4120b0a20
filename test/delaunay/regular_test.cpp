// SPDX-License-Identifier: GPL-3.0-or-later
//
// Regular triangulations against CGAL's, simplex for simplex and hidden point for hidden point.

#include "comparison.h"
#include "support/allocations.h"
#include "support/checks.h"
#include "support/weights.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/regular_simplices.h>

#include <optional>
#include <set>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

template <std::size_t D>
using Regular =
    std::conditional_t<D == 2, CGAL::Regular_triangulation_2<K>, CGAL::Regular_triangulation_3<K>>;

/// Each is also expected in a cell that has it.
template <std::size_t D>
auto hidden_points(const Regular<D>& t) {
  std::set<std::pair<std::array<double, D>, double>> hidden;
  const auto add = [&](const auto& p) { hidden.emplace(point_coordinates<D>(p, 1), p.weight()); };
  if constexpr (D == 2) {
    for (auto v = t.hidden_vertices_begin(); v != t.hidden_vertices_end(); ++v)
      add(v->point());
  } else {
    for (const auto& cell : cells_of(t)) {
      for (const auto& p : cell.hidden_points()) {
        add(p);
        for (int i = 0; i < 4 && t.dimension() == 3; ++i) {
          const auto corner = [&](int k) {
            return k == i ? p.point() : cell.vertex(k)->point().point();
          };
          EXPECT_TRUE(cell.has_vertex(t.infinite_vertex()) ||
                      CGAL::orientation(corner(0), corner(1), corner(2), corner(3)) !=
                          CGAL::NEGATIVE);
        }
      }
    }
  }
  return hidden;
}

template <std::size_t D>
void expect_same(const Regular<D>& t, const Regular<D>& expected) {
  EXPECT_EQ(t.number_of_vertices(), expected.number_of_vertices());
  EXPECT_TRUE(simplices_of<D>(t) == simplices_of<D>(expected));
  EXPECT_TRUE(hidden_points<D>(t) == hidden_points<D>(expected));
}

template <std::size_t D>
void expect_cgals(const std::string& name, std::size_t size) {
  const Points<D> centers = make_input<D>(name, size);
  for (const Weights weights : {Weights::atoms, Weights::steps, Weights::heavy}) {
    SCOPED_TRACE(int(weights));
    const auto points = weighted<K>(centers, weights);
    const Regular<D> expected(points.begin(), points.end());
    const Threads threads(weights == Weights::steps ? 8 : 3);
    Regular<D> t;
    EXPECT_EQ(P::insert(t, points.begin(), points.end()),
              std::ptrdiff_t(expected.number_of_vertices()));
    EXPECT_TRUE(t.is_valid());
    expect_same<D>(t, expected);
    // In place, and with copies of what is there.
    Regular<D> grown;
    P::insert(grown, points.begin(), points.begin() + std::ptrdiff_t(size / 3));
    P::insert(grown, points.begin() + std::ptrdiff_t(size / 4), points.end());
    EXPECT_TRUE(grown.is_valid());
    expect_same<D>(grown, expected);
    if (expected.dimension() == D && weights == Weights::heavy)
      expect_mesh<D>(P::regular_simplices(points), centers, simplices_of<D>(expected));
  }
}

class Regular_input : public testing::TestWithParam<std::string> {};

TEST_P(Regular_input, has_cgals_simplices_and_hidden_points) {
  expect_cgals<2>(GetParam(), 5000);
  expect_cgals<3>(GetParam(), 1500);
}

INSTANTIATE_TEST_SUITE_P(All, Regular_input,
                         testing::Values("cube", "clusters", "grid", "skew_grid", "survey",
                                         "copies", "one_point", "coplanar", "upright", "late_apex",
                                         "cube_surface", "cospherical"),
                         parameter_name);

template <std::size_t D>
void expect_later_changes_to_work() {
  const auto points = weighted<K>(make_input<D>("ball", 6000), Weights::heavy);
  const auto rest = points.begin() + 5500;
  Regular<D> t, expected(points.begin(), rest);
  P::insert(t, points.begin(), rest);
  const auto remove = [](Regular<D>& from, const auto& p) {
    if constexpr (D == 2)
      from.remove(from.nearest_power_vertex(p.point()));
    else
      from.remove(from.nearest_power_vertex(p.point(), {}));
  };
  for (std::size_t i = 0; i < 60; ++i) { // Hidden points come back.
    remove(t, points[i]);
    remove(expected, points[i]);
  }
  EXPECT_EQ(P::insert(t, rest, points.end()), expected.insert(rest, points.end()));
  EXPECT_TRUE(t.is_valid());
  expect_same<D>(t, expected);
}

TEST(Regular, later_removals_and_insertions_work) {
  const Threads threads(3);
  expect_later_changes_to_work<2>();
  expect_later_changes_to_work<3>();
}

TEST(Regular, a_batch_removal_brings_hidden_points_back) {
  const Threads threads(5);
  for (const char* name : {"cube", "grid", "coplanar", "late_apex"}) {
    SCOPED_TRACE(name);
    const auto points =
        weighted<K>(make_input<3>(name, 4000), name[0] == 'g' ? Weights::steps : Weights::heavy);
    P::Regular_triangulation_3<K> t(points.begin(), points.end());
    std::vector<Regular<3>::Vertex_handle> doomed;
    std::set<std::array<double, 4>> gone;
    const auto key = [](const auto& p) { return std::array{p.x(), p.y(), p.z(), p.weight()}; };
    for (const auto v : t.finite_vertex_handles())
      if (v->point().x() != points[0].x() && gone.insert(key(v->point())).second)
        doomed.push_back(v);
    Regular<3> expected;
    for (const auto& p : points)
      if (gone.count(key(p)) == 0)
        expected.insert(p);
    const std::size_t before = t.number_of_vertices();
    EXPECT_EQ(t.remove(doomed.begin(), doomed.end()), before - expected.number_of_vertices());
    EXPECT_TRUE(t.is_valid());
    expect_same<3>(t, expected);
  }
}

TEST(Regular, few_points_and_lines_are_ordinary) {
  for (const std::size_t size : {0, 1, 2, 3, 4, 5, 9, 40}) {
    expect_cgals<2>("cube", size);
    expect_cgals<3>("cube", size);
  }
  expect_cgals<2>("collinear", 40);
  expect_cgals<3>("collinear", 40);
}

TEST(Regular, a_vertex_whose_lock_is_lifted_can_be_hidden) {
  // The centre meets every insertion, until one of the few heavy points beside it comes.
  auto points = weighted<K>(make_input<2>("sphere", 30000), Weights::none);
  points.emplace_back(K::Point_2(0, 0), 0);
  points.emplace_back(K::Point_2(0.01, 0.02), 0.5);
  const Threads threads(4);
  const Regular<2> expected(points.begin(), points.end());
  expect_same<2>(P::Regular_triangulation_2<K>(points.begin(), points.end()), expected);
  P::Regular_triangulation_2<K> grown(points.end() - 5, points.end() - 1);
  grown.insert(points.begin(), points.end());
  expect_same<2>(grown, expected);
}

template <std::size_t D>
void check_failures_in_place(std::size_t size) {
  const auto points = weighted<K>(make_input<D>("cube", size), Weights::heavy);
  std::optional<Regular<D>> t;
  const auto reset = [&] { P::insert(t.emplace(), points.begin(), points.begin() + 300); };
  reset();
  with_failing_allocations([&] { P::insert(*t, points.begin() + 300, points.end()); },
                           [&](bool) {
                             EXPECT_TRUE(t->is_valid());
                             reset();
                           });
}

TEST(Regular, a_failure_in_place_leaves_a_valid_triangulation) {
  const Threads threads(3);
  spare_powers_of_two(true);
  check_failures_in_place<2>(2400);
  check_failures_in_place<3>(900);
  spare_powers_of_two(false);
}

TEST(Regular, a_failure_leaves_a_valid_triangulation) {
  const Threads threads(3);
  auto points = weighted<K>(make_input<3>("cube", 1500), Weights::heavy);
  Regular<3> t;
  spare_powers_of_two(true);
  with_failing_allocations([&] { P::insert(t, points.begin(), points.end()); },
                           [&](bool) {
                             EXPECT_TRUE(t.is_valid());
                             t = Regular<3>();
                           });
  spare_powers_of_two(false);
  points[700] = {points[700].point(), NAN};
  expect_refusal("position 700 has a NaN or infinite weight",
                 [&] { P::insert(t, points.begin(), points.end()); });
  EXPECT_EQ(t.number_of_vertices(), 0U);
}

template <std::size_t D>
std::size_t points_kept(const Regular<D>& t) {
  std::size_t count = t.number_of_vertices();
  for (auto& cell : cells_of(t)) {
    if constexpr (D == 2)
      count += const_cast<typename Regular<D>::Face&>(cell).vertex_list().size();
    else
      count += std::size_t(std::distance(cell.hidden_points_begin(), cell.hidden_points_end()));
  }
  return count;
}

/// Fails each allocation of the insertion of the points from `present` on.
template <std::size_t D, class Points>
void expect_no_loss(const Points& points, std::ptrdiff_t present) {
  bool failed = true;
  for (std::size_t successes = 0; std::exchange(failed, false); ++successes) {
    Regular<D> t;
    P::insert(t, points.begin(), points.begin() + present);
    fail_allocation_after(successes);
    try {
      P::insert(t, points.begin() + present, points.end());
    } catch (const std::bad_alloc&) {
      failed = true;
    }
    stop_failing_allocations();
    ASSERT_TRUE(t.is_valid()) << successes;
    ASSERT_GE(points_kept<D>(t), failed ? std::size_t(present) : points.size()) << successes;
    ASSERT_LE(points_kept<D>(t), points.size());
    ASSERT_EQ(t.tds().number_of_vertices() - 1,
              D == 2 ? points_kept<D>(t) : t.number_of_vertices());
  }
}

TEST(Regular, a_failure_keeps_the_hidden_points) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  spare_powers_of_two(true);
  const std::vector<K::Weighted_point_2> few{{{0, 0}, 100}, {{4, 0}, 100}, {{1, 0}, 0},
                                             {{0, 4}, 100}, {{1, 1}, 0},   {{1, 2}, 0}};
  for (const std::ptrdiff_t present : {0, 1, 3, 4})
    expect_no_loss<2>(few, present);
  // The last point hides many, and replaces the cells that have others.
  auto flat = weighted<K>(make_input<2>("cube", 90), Weights::heavy);
  flat.emplace_back(K::Point_2(0, 0), flat[0].weight() + 2);
  expect_no_loss<2>(flat, 90);
  auto solid = weighted<K>(make_input<3>("cube", 90), Weights::heavy);
  solid.emplace_back(K::Point_3(0, 0, 0), solid[0].weight() + 4);
  expect_no_loss<3>(solid, 90);
  spare_powers_of_two(false);
}

} // namespace
