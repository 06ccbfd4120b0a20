// SPDX-License-Identifier: GPL-3.0-or-later
//
// The trees under threads, bad input and faults. Compact, because the sanitizers run it too.

#include "model.h"
#include "support/allocations.h"
#include "support/callers.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Search_traits_array.h>

#include <limits>
#include <optional>
#include <random>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Traits = P::Search_traits_array<double, 3>;
using Tree = P::Kd_tree<Traits>;
using Dynamic_tree = P::Dynamic_kd_tree<Traits>;

class Search_stress : public testing::Test {
protected:
  Threads threads{5};
  Points<3> points = make_input<3>("sphere_copies", 24000);
  Points<3> some{points.begin(), points.begin() + 14000};
  Point_model<double, 3> model{points};

  Exam<double, 3> exam() const {
    return {model, {points.begin(), points.begin() + 600}, 5, 0.05, 4};
  }
};

/// Its points are more than their coordinates, so the build replaces the array that holds them.
struct Padded_traits : Traits {
  struct Point_d : Traits::Point_d {
    int padding = 0;
    Point_d(const Traits::Point_d& point = {}) : Traits::Point_d(point) {}
  };
};

TEST_F(Search_stress, many_threads_may_start_the_first_search) {
  const Tree tree(points.begin(), points.end());
  const P::Kd_tree<Padded_traits> padded(points.begin(), points.end());
  const auto questions = exam();
  const auto ask = [&] {
    questions.put_to(padded);
    questions.put_to(tree);
    EXPECT_GT(tree.bounding_box().max_coord(0), 0.9);
  };
  call_from_threads_and_a_region(ask);
}

TEST_F(Search_stress, batches_change_the_dynamic_tree_in_parallel) {
  Dynamic_tree tree(points.begin(), points.end());
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(tree.erase(some), model.erase(some));
    exam().put_to(tree);
    tree.insert(points);
    model.insert(points);
    exam().put_to(Dynamic_tree(tree));
  }
}

TEST_F(Search_stress, a_refusal_names_its_cause_and_leaves_the_tree) {
  Tree tree(points.begin(), points.end());
  Dynamic_tree moving(points.begin(), points.end());
  for (const double bad : {std::nan(""), -HUGE_VAL, 1e154}) {
    some[9000][1] = some[13000][0] = bad;
    const std::string fault = std::string(" at position 9000 has a ") +
                              (std::isfinite(bad) ? "coordinate so large" : "NaN");
    expect_refusal("point" + fault, [&] { tree.insert(some.begin(), some.end()); });
    expect_refusal("point" + fault, [&] { moving.insert(some); });
    expect_refusal("point" + fault, [&] { moving.erase(some); });
    expect_refusal("query" + fault, [&] { tree.k_nearest_neighbors(some, 1); });
    expect_refusal("query" + fault, [&] { moving.neighbors_in_radius(some, 1); });
  }
  for (const double radius : {-1.0, std::nan("")})
    expect_refusal("radius", [&] { tree.neighbors_in_radius(points, radius); });
  some[0][0] = std::nan("");
  expect_refusal("box at position 0",
                 [&] { tree.points_in_boxes(std::array{std::pair(some[0], some[1])}); });
  exam().put_to(tree);
  exam().put_to(moving);
  EXPECT_EQ(moving.insert(points), points.size());
}

TEST_F(Search_stress, a_failed_allocation_leaves_a_tree_that_answers) {
  const auto before = exam();
  std::optional<Tree> tree(std::in_place, points.begin(), points.end());
  with_failing_allocations([&] { tree->k_nearest_neighbors(some, 1); },
                           [&](bool) {
                             before.put_to(*tree);
                             tree.emplace(points.begin(), points.end());
                           });

  const Dynamic_tree original(points.begin(), points.end());
  std::optional moving = original;
  with_failing_allocations([&] { moving->insert(points); },
                           [&](bool failed) {
                             EXPECT_EQ(moving->size(), points.size() * (failed ? 1 : 2));
                             if (failed)
                               before.put_to(*moving);
                             moving.emplace(original);
                           });
  model.erase(some);
  const auto after = exam();
  with_failing_allocations([&] { moving->erase(some); },
                           [&](bool) {
                             (moving->size() == points.size() ? before : after).put_to(*moving);
                             moving.emplace(original);
                           });
}

template <std::size_t D>
void expect_at_most_twice_the_coordinates(const char* name) {
  const Points<D> points = make_input<D>(name, 100000);
  reset_peak_bytes();
  const std::size_t before = allocations().live_bytes;
  P::Kd_tree<P::Search_traits_array<double, D>> tree(points.begin(), points.end());
  tree.build();
  EXPECT_LE(allocations().peak_bytes - before,
            (2 * sizeof(points[0]) + 2 * (sizeof(P::Index) - 4)) * points.size())
      << name;
}

TEST(Search_memory, a_tree_takes_at_most_twice_its_coordinates) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  for (const char* name : {"cube", "varying", "grid", "exponential"}) {
    expect_at_most_twice_the_coordinates<2>(name);
    expect_at_most_twice_the_coordinates<3>(name);
  }
}

TEST_F(Search_stress, every_kind_of_update_follows_the_model) {
  constexpr double far_off = std::numeric_limits<double>::infinity();
  using Box = Point_model<double, 3>::Box;
  for (const char* name : {"cube", "sphere_copies", "grid"}) {
    const Points<3> pool = make_input<3>(name, 30000);
    std::mt19937_64 random(5);
    const auto any_point = [&] { return pool[random() % pool.size()]; };
    Dynamic_tree tree;
    Point_model<double, 3> expected;
    EXPECT_EQ(tree.nearest_neighbor(pool[0]), std::nullopt);
    std::size_t inserted = 0;
    for (int step = 0; step < 24; ++step) {
      Points<3> batch(1 + random() % (step % 3 == 0 ? 12000 : 300));
      std::generate(batch.begin(), batch.end(), any_point);
      if (step % 2 == 0) {
        ASSERT_EQ(tree.insert(batch), inserted);
        batch.push_back(any_point());
        ASSERT_EQ(tree.insert(batch.back()), (inserted += batch.size()) - 1);
        expected.insert(batch);
      } else {
        ASSERT_EQ(tree.erase(batch), expected.erase(batch));
        ASSERT_EQ(tree.erase(batch[0]), expected.erase({batch[0]}));
      }
      std::vector<std::size_t> numbers(batch.size() / 4 + 1);
      std::generate(numbers.begin(), numbers.end(), [&] { return random() % inserted; });
      ASSERT_EQ(tree.erase_by_number(numbers[0]), expected.erase_numbers({numbers[0]}));
      ASSERT_EQ(tree.erase_by_number(numbers), expected.erase_numbers(numbers));

      const auto p = any_point();
      const Box slab{{-far_off, p[1], -far_off}, {far_off, p[1] + 0.02, far_off}},
          corner{p, {p[0] + 0.3, p[1] + 0.3, p[2] + 0.3}};
      const std::vector<P::Index> inside = tree.points_in_box(corner);
      ASSERT_EQ(std::vector<std::size_t>(inside.begin(), inside.end()), expected.inside(corner));
      const std::size_t in_slab = expected.erase_numbers(expected.inside(slab));
      ASSERT_EQ(tree.erase_in_boxes(std::vector{slab, corner, slab}),
                in_slab + expected.erase_numbers(expected.inside(corner)));

      ASSERT_EQ(tree.size(), expected.size());
      ASSERT_EQ(as_found(tree.k_nearest_neighbors(p, tree.size())),
                expected.nearest(p, tree.size()));
      ASSERT_EQ(as_found(tree.neighbors_in_radius(p, 0.2)), expected.within(p, 0.2));
      ASSERT_EQ(tree.nearest_neighbor(p)->index, expected.nearest(p, 1)[0].second);
    }
    expect_refusal("number at position 1 has not been given", [&] {
      tree.erase_by_number(std::vector{inserted - 1, inserted});
    });
    expect_refusal("number at position 0 has not been given", [&] { tree.erase_by_number(-1); });
    expect_refusal("box at position 0 has a NaN", [&] {
      tree.erase_in_boxes(std::vector{Box{{0, 0, std::nan("")}, {1, 1, 1}}});
    });
    EXPECT_EQ(tree.size(), expected.size());
  }
}

TEST(Search_memory, the_dynamic_tree_follows_a_sliding_window) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  constexpr std::size_t batch = 500, window = 8;
  const std::size_t before = allocations().live_bytes;
  Dynamic_tree tree;
  for (std::size_t step = 0; step < 200; ++step) {
    tree.insert(make_input<3>("cube", step == 0 ? 100 * batch : batch, step));
    if (step < window)
      continue;
    tree.erase(make_input<3>("cube", step == window ? 100 * batch : batch, step - window));
    ASSERT_EQ(tree.size(), window * batch);
    ASSERT_LT(allocations().live_bytes - before, 4 * sizeof(Traits::Point_d) * tree.size());
  }
}

TEST(Search_kernels, each_instruction_set_finds_the_rows_near_a_box) {
  namespace I = P::internal;
  const Points<3> points = make_input<3>("cube", 3000);
  const Point_model<double, 3> model(points);
  I::Row_store<double, 3> store(points.size(), 3);
  for (P::Index i = 0; i < points.size(); ++i) {
    std::copy(points[i].begin(), points[i].end(), store.rows()[i]);
    store.rows().ids[i] = i;
  }
  const I::Row_tree<double, 3> tree(std::move(store));
  const I::Bounding_box<double, 3> box{{0, 0.1, 0.2}, {0.3, 0.3, 0.3}};
  const I::Instruction_set best = I::best_instruction_set();
  for (const auto instructions :
       {I::Instruction_set::scalar, std::min(I::Instruction_set::simd, best), best}) {
    const I::Kd_forest<double, 3> forest{{tree.view()}, points.size(), instructions};
    I::Nearby_rows<double, 3> nearby;
    EXPECT_FALSE(nearby.gather(forest, box, 9));
    ASSERT_TRUE(nearby.gather(forest, box, 0.25));
    for (const auto& corner : {box.low, box.high}) {
      Point_model<double, 3>::Found found;
      nearby.search(corner.data(), 0.25, [&](P::Index id, double distance) {
        found.emplace_back(distance, id);
        return true;
      });
      std::sort(found.begin(), found.end());
      EXPECT_EQ(found, model.within({corner[0], corner[1], corner[2]}, 0.5));
    }
  }
}

TEST(Search_kernels, ties_go_to_the_lowest_id_however_large) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 400; ++round) {
    std::vector<P::Neighbor<double>> found(1 + random() % 128);
    for (std::size_t i = 0; i < found.size(); ++i)
      found[i] = {P::Index(random() % (round % 2 == 0 ? 1 << 17 : 1 << 24) * 128 + i),
                  double(random() % 9) + (round % 3 == 0 ? double(random() % 2) * 1e-12 : 0)};
    std::vector<P::Neighbor<double>> ranked(found.size());
    P::internal::select_nearest<double>(
        found, found.size(), 9, [](P::Index id) { return id; }, ranked.data());
    std::sort(found.begin(), found.end(), P::internal::Nearer());
    ASSERT_EQ(as_found(ranked), as_found(found));
  }
}

TEST(Search_kernels, each_instruction_set_gives_the_same_distances) {
  namespace I = P::internal;
  for (const int dimension : {2, 3, 4, 7}) {
    const auto values = P::generate_points<std::array<double, 7>>(80, P::In_cube{});
    const std::vector<P::Index> ids(values.size());
    const I::Rows<const double, I::any_dimension> rows{values[0].data(), ids.data(), values.size(),
                                                       dimension};
    const double limit = 0.6 * dimension;
    for (const P::Index last : {3, 8, 41, 77, 80}) {
      std::vector<std::vector<std::pair<P::Index, double>>> found;
      for (const auto instructions : {I::Instruction_set::scalar, I::best_instruction_set()}) {
        auto& within = found.emplace_back();
        I::scan_leaf(rows, {2, last, I::no_index, 0, 0, 0}, rows[2], &limit, instructions,
                     [&](P::Index slot, double distance) {
                       if (distance <= limit)
                         within.emplace_back(slot, distance);
                     });
      }
      EXPECT_FALSE(found[0].empty());
      EXPECT_EQ(found[0], found[1]);
    }
  }
}

} // namespace
