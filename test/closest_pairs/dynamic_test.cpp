// SPDX-License-Identifier: GPL-3.0-or-later
//
// The dynamic closest pair and the heap. CI also runs these under the sanitizers.

#include "history.h"
#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/Batch_heap.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/closest_pair.h>

#include <atomic>
#include <map>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <std::size_t D>
using Pairs = P::Dynamic_closest_pair<P::Search_traits_array<double, D>>;

template <std::size_t D>
void check(const Points<D>& pool, bool is_large) {
  const Threads threads(3);
  const auto as_is = [](const Points<D>& points) { return points; };
  Pairs<D> pairs;
  if (is_large) // The static search is checked against brute force elsewhere.
    check_history(pairs, pool, 50, 3000, as_is,
                  [](const Points<D>& live) { return positions_of(P::closest_pair(live)); });
  else
    check_history(pairs, pool, 250, 25, as_is,
                  [](const Points<D>& live) { return brute_force_pair(live, live); });
}

class Dynamic_pair_input : public testing::TestWithParam<std::string> {};

TEST_P(Dynamic_pair_input, follows_a_model) {
  Points<3> pool = make_input<3>(GetParam(), 800);
  check(pool, false);
  std::reverse(pool.begin(), pool.end());
  check(pool, false);
}

INSTANTIATE_TEST_SUITE_P(All, Dynamic_pair_input,
                         testing::Values("cube", "varying", "sorted", "grid", "survey", "one_point",
                                         "copies", "sphere_copies", "collinear", "exponential",
                                         "moment_curve", "needle", "tiny"),
                         parameter_name);

TEST(Dynamic_pair, follows_a_model_in_large_batches) {
  for (const char* name : {"cube", "varying", "grid", "exponential", "copies", "survey", "tiny"})
    check(make_input<3>(name, 20000), true);
}

TEST(Dynamic_pair, follows_a_model_in_other_metrics) {
  const Threads threads(3);
  const auto as_is = [](const Points<3>& points) { return points; };
  for (const P::Minkowski& metric :
       {P::Minkowski(P::Manhattan()), P::Minkowski(P::Chebyshev()), P::Minkowski(3)}) {
    for (const char* name : {"cube", "grid", "copies"}) {
      P::Dynamic_closest_pair<P::Search_traits_array<double, 3>, P::Minkowski> pairs(metric);
      check_history(pairs, make_input<3>(name, 800), 80, 25, as_is, [&](const Points<3>& live) {
        return brute_force_pair(live, metric.exponent());
      });
      pairs.clear();
      check_history(pairs, make_input<3>(name, 8000), 25, 1500, as_is, [&](const Points<3>& live) {
        return positions_of(P::closest_pair(live, metric));
      });
    }
  }
}

TEST(Dynamic_pair, a_greedy_matching_takes_the_pairs_in_order) {
  const Threads threads(3);
  for (const char* name : {"cube", "varying"}) {
    Points<2> live = make_input<2>(name, 1200);
    const Points<2> points = live;
    Pairs<2> pairs(live.begin(), live.end());
    while (const auto expected = P::closest_pair(live)) {
      const auto pair = pairs.closest_pair().value();
      const Points<2> both{live[expected->first], live[expected->second]};
      ASSERT_EQ((Points<2>{points[pair.first], points[pair.second]}), both);
      pairs.erase(both);
      live.erase(live.begin() + expected->second);
      live.erase(live.begin() + expected->first);
    }
  }
}

TEST(Dynamic_pair, follows_a_model_with_kd_tree_neighbourhoods) {
  Points<5> pool = make_input<5>("varying", 20000);
  for (std::size_t i = 3; i < pool.size(); i += 3) { // Pairs at many scales, for many levels.
    pool[i] = pool[i - 1];
    pool[i][i % 5] += std::ldexp(1.0, -int(i % 31));
  }
  check(pool, false);
  check(pool, true);
}

TEST(Dynamic_pair, merging_closest_pairs_does_not_rebuild_at_every_step) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  for (const char* name : {"cube", "grid", "varying"}) {
    Points<3> points = make_input<3>(name, 8000);
    points.reserve(16000);
    const std::size_t without = allocations().live_bytes;
    Pairs<3> pairs(points.begin(), points.end());
    std::size_t large_steps = 0;

    while (const auto pair = pairs.closest_pair()) {

      const std::size_t before = allocations().live_bytes, size = pairs.size();
      reset_peak_bytes();
      ASSERT_EQ(pairs.erase(Points<3>{points[pair->first], points[pair->second]}), 2U);
      if (size % 16 != 0) { // Agglomerative clustering, with some greedy matching.
        const auto &p = points[pair->first], &q = points[pair->second];
        points.push_back({(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2});
        pairs.insert(points.end() - 1, points.end());
      }
      const auto after = allocations();
      large_steps +=
          after.peak_bytes - std::min(before, after.live_bytes) > 8 * size + 10000 ? 1 : 0;
    }
    EXPECT_LT(large_steps, 100U);                          // Of 7,500.
    EXPECT_LT(allocations().live_bytes - without, 20000U); // The memory has gone with the points.
  }
}

TEST(Dynamic_pair, a_failed_batch_changes_nothing) {
  const Threads threads(3);
  const Points<3> points = make_input<3>("varying", 3000);
  Points<3> batch = make_input<3>("varying", 700, 2);
  Pairs<3> pairs(points.begin(), points.end());
  const auto expected = pairs.closest_pair();
  with_failing_allocations([&] { pairs.insert(batch); },
                           [&](bool failed) {
                             EXPECT_EQ(pairs.erase(batch), failed ? 0 : batch.size());
                             EXPECT_EQ(pairs.closest_pair(), expected);
                             pairs = Pairs<3>(points.begin(), points.end());
                           });
  const Points<3> half(points.begin(), points.begin() + 1000),
      rest(points.begin() + 1000, points.end());
  with_failing_allocations(
      [&] { pairs.erase(half); },
      [&](bool) {
        EXPECT_EQ(pairs.closest_pair()->squared_distance,
                  P::closest_pair(pairs.size() == 3000 ? points : rest)->squared_distance);
        pairs = Pairs<3>(points.begin(), points.end());
      });
  batch = points;
  batch[2500][0] = std::nan("");
  expect_refusal("position 2500 has a NaN", [&] { pairs.insert(batch); });
  expect_refusal("position 2500 has a NaN", [&] { pairs.erase(batch); });
  EXPECT_EQ(pairs.closest_pair(), expected);
  EXPECT_EQ(pairs.insert(Points<3>{}), 3000U);
}

TEST(Closest_pair, takes_at_most_64_bytes_a_point) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Points<3> points = make_input<3>("cube", 200000);
  const std::size_t before = allocations().live_bytes;
  reset_peak_bytes();
  P::closest_pair(points);
  EXPECT_LT(allocations().peak_bytes - before, 64 * points.size());
}

/// Throws at a chosen comparison.
struct Failing_less {
  std::atomic<long>* countdown;

  bool operator()(int a, int b) const {
    if (countdown->load(std::memory_order_relaxed) > 0 && countdown->fetch_sub(1) == 1)
      throw std::domain_error("from the order");
    return a < b;
  }
};

template <class Method>
void check_heap_history() {
  const Threads threads(8);
  std::mt19937_64 random(7);
  std::atomic<long> countdown{0};
  P::Batch_heap<int, Failing_less, Method> heap(Failing_less{&countdown});
  std::map<P::Index, int> model;
  for (int step = 0; step < 90; ++step) {
    std::vector<P::Index> handles;
    const std::size_t odds = step % 2 == 0 ? 3 : 1000;
    for (const auto& entry : model)
      if (random() % odds == 0)
        handles.push_back(entry.first);
    std::shuffle(handles.begin(), handles.end(), random);
    std::vector<int> keys(step % 3 == 0 ? 20000 / odds : handles.size());
    for (int& key : keys)
      key = int(random() % 5000);
    if (step % 3 == 0)
      handles = heap.insert(keys);
    countdown = step % 7 == 0 && step % 3 != 0 ? long(handles.size()) + 3
                                               : 0; // Past the point of no return.
    try {
      if (step % 3 == 1)
        heap.update(handles, keys);
      else if (step % 3 == 2)
        heap.erase(handles);
    } catch (const std::domain_error&) {
      EXPECT_EQ(step % 7, 0);
    }
    countdown = 0;
    for (std::size_t i = 0; i < handles.size(); ++i) {
      if (step % 3 == 2)
        model.erase(handles[i]);
      else
        model[handles[i]] = keys[i];
    }
    ASSERT_EQ(heap.size(), model.size());
    // Popping a copy shows the order below the top.
    std::vector<int> sorted;
    for (const auto& [handle, key] : model) {
      ASSERT_EQ(heap.key(handle), key);
      sorted.push_back(key);
    }
    std::sort(sorted.begin(), sorted.end());
    auto copy = heap;
    for (std::size_t i = 0; i < (step == 88 ? sorted.size() : 100); ++i, copy.pop()) {
      ASSERT_EQ(copy.top(), sorted[i]);
      ASSERT_EQ(model.at(copy.top_handle()), sorted[i]);
    }
  }
}

TEST(Batch_heap, follows_a_model) {
  check_heap_history<P::Default_tag>();
}

TEST(Batch_heap, follows_a_model_in_a_pipeline) {
  check_heap_history<P::Pipelined_tag>();
}

TEST(Batch_heap, refuses_what_makes_no_sense) {
  const std::vector keys{3.0, 1.0, 2.0};
  P::Batch_heap<double> heap(keys.begin(), keys.end());
  expect_refusal("handle at position 1 is not in the heap", [&] { heap.erase(std::vector{1, 3}); });
  expect_refusal("handle at position 2 repeats", [&] { heap.update(std::vector{1, 0, 1}, keys); });
  expect_refusal("as many keys as handles", [&] { heap.update(std::vector{1}, keys); });
  expect_refusal("key at position 1 is NaN", [&] { heap.insert(std::vector{0.0, std::nan("")}); });
  EXPECT_EQ(heap.size(), 3U);
  EXPECT_EQ(heap.top_handle(), 1U);
  heap.clear();
  expect_refusal("the heap is empty", [&] { heap.top(); });
}

} // namespace
