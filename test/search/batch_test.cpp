// SPDX-License-Identifier: GPL-3.0-or-later
//
// Batch queries on the static and dynamic trees against brute force, ties included.

#include "model.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/point_files.h"

#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Search_traits_array.h>

#include <random>
#include <sstream>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

template <std::size_t D>
using Traits = P::Search_traits_array<double, D>;

/// Points of the input, and points halfway between two.
template <std::size_t D>
Points<D> queries_near(const Points<D>& points, std::size_t count, std::mt19937& random) {
  Points<D> queries(count);
  for (std::size_t q = 0; q < count && !points.empty(); ++q) {
    const auto &a = points[random() % points.size()],
               &b = q % 2 == 0 ? a : points[random() % points.size()];
    for (std::size_t axis = 0; axis < D; ++axis)
      queries[q][axis] = (a[axis] + b[axis]) / 2;
  }
  return queries;
}

template <std::size_t D>
void expect_brute_force_answers(const Points<D>& points, std::size_t k = 10) {
  std::mt19937 random(2);
  const Point_model<double, D> model(points);
  const Points<D> queries = queries_near(points, 270, random);
  const Exam exam(model, queries, k, std::sqrt(model.nearest(queries[0], 12).back().first));
  at_each_thread_count([&] { exam.put_to(P::Kd_tree<Traits<D>>(points.begin(), points.end())); });
  const Threads threads(3);
  exam.put_to(
      P::Kd_tree<Traits<D>, CGAL::Median_of_max_spread<Traits<D>>>(points.begin(), points.end()));
  P::Dynamic_kd_tree<Traits<D>> dynamic;
  for (auto first = points.begin();
       first != points.end();) { // Batches of falling size leave many trees.
    const auto last = first + (points.end() - first) * 2 / 3 + 1;
    dynamic.insert(std::exchange(first, last), last);
  }
  exam.put_to(dynamic);
}

/// Queries that are as dense as the points share their searches.
template <std::size_t D>
void expect_brute_force_answers_for_all(const Points<D>& points) {
  const Point_model<double, D> model(points);
  const P::Kd_tree<Traits<D>> tree(points.begin(), points.end());
  const Threads threads(3);
  for (const std::size_t k : {1, 10, 40}) {
    const auto near = tree.k_nearest_neighbors(points, k);
    for (std::size_t q = k % 7; q < points.size(); q += 7)
      ASSERT_TRUE(as_found(near[q]) == model.nearest(points[q], k)) << q << " " << k;
  }
}

class Search_input : public testing::TestWithParam<std::string> {};

TEST_P(Search_input, is_answered_as_by_brute_force) {
  const Points<3> points = make_input<3>(GetParam(), 12000);
  if (GetParam() == "huge")
    return expect_refusal("overflow",
                          [&] { return P::Kd_tree<Traits<3>>(points.begin(), points.end()); });
  expect_brute_force_answers(points);
  expect_brute_force_answers(make_input<2>(GetParam(), 12000));
  expect_brute_force_answers_for_all(make_input<2>(GetParam(), 3000));
  expect_brute_force_answers_for_all(make_input<3>(GetParam(), 3000));
}

INSTANTIATE_TEST_SUITE_P(All, Search_input, testing::ValuesIn(input_names), parameter_name);

TEST(Search_batch, answers_for_any_size_k_and_dimension) {
  for (const std::size_t size : {1, 2, 32, 33, 100})
    for (const std::size_t k : {0, 1, 200})
      expect_brute_force_answers(make_input<3>("copies", size), k);
  expect_brute_force_answers(make_input<3>("grid", 5000), 300);
  expect_brute_force_answers(truncated<1>(make_input<3>("survey", 9000)));
  expect_brute_force_answers(make_input<5>("varying", 9000));
}

TEST(Search_batch, answers_on_a_scan) {
  const auto path = data_file("points_3/b9_training.ply");
  if (!path)
    GTEST_SKIP() << "set CGAL_DATA_DIR to the data folder of a CGAL release";
  expect_brute_force_answers(read_point_file(*path));
}

TEST(Search_batch, an_empty_tree_or_batch_gives_nothing) {
  const Exam exam(Point_model<double, 3>(), make_input<3>("cube", 5), 3, 1.0);
  exam.put_to(P::Kd_tree<Traits<3>>());
  exam.put_to(P::Dynamic_kd_tree<Traits<3>>());
  const Points<3> points = make_input<3>("cube", 50);
  const P::Kd_tree<Traits<3>> tree(points.begin(), points.end());
  EXPECT_TRUE(tree.k_nearest_neighbors(Points<3>(), 3).empty());
  EXPECT_TRUE(tree.neighbors_in_radius(Points<3>(), 1).empty());
  for (const auto& answer : tree.neighbors_in_radius(points, HUGE_VAL))
    EXPECT_EQ(answer.size(), 50U);
}

/// The depth and the work are counted, not timed.
TEST(Search_shape, stays_shallow_on_copies_and_exponential_points) {
  Points<3> spaced(60000);
  for (std::size_t i = 0; i < spaced.size(); ++i)
    spaced[i] = {std::ldexp(1.0, -int(i % 1000)), 0, 0};
  for (const Points<3>& points : {make_input<3>("one_point", 200000), spaced}) {
    const P::Kd_tree<Traits<3>> tree(points.begin(), points.end());
    std::stringstream text;
    tree.statistics(text);
    EXPECT_LT(std::stoi(text.str().substr(text.str().rfind(':') + 1)), 64);
    const auto near = tree.k_nearest_neighbors(points, 2);
    EXPECT_EQ(near[points.size() - 1000][0].index, 0U);
  }
}

/// Insertions, erasures and queries in random order. Few distinct points make many copies and ties.
void run_history(unsigned seed, const char* input, std::size_t largest_batch, int steps) {
  SCOPED_TRACE(seed);
  std::mt19937 random(seed);
  const Points<3> pool = make_input<3>(input, 3 * largest_batch, seed);
  Point_model<double, 3> model;
  P::Dynamic_kd_tree<Traits<3>> tree;
  std::size_t inserted = 0;
  for (int step = 0; step < steps; ++step) {
    Points<3> batch(random() % (1 + (largest_batch >> random() % 8)));
    const unsigned action = random() % 5;
    const Points<3> source = action == 4 && model.size() > 0 ? model.points() : pool;
    for (auto& p : batch)
      p = source[random() % source.size()];
    if (action < 2) {
      model.insert(batch);
      ASSERT_EQ(tree.insert(batch), std::exchange(inserted, inserted + batch.size()));
    } else {
      ASSERT_EQ(tree.erase(batch), model.erase(batch));
    }
    ASSERT_EQ(tree.size(), model.size());
    Exam(model, queries_near(pool, 5, random), 1 + random() % 12, 0.3 * double(random() % 4))
        .put_to(tree);
  }
  EXPECT_EQ(tree.erase(model.points()), model.size());
  EXPECT_TRUE(tree.empty());
}

TEST(Search_history, the_dynamic_tree_follows_the_model) {
  for (unsigned seed = 0; seed < 12; ++seed)
    run_history(seed, std::array{"cube", "copies", "grid", "tiny"}[seed % 4], 600, 150);
  at_each_thread_count([] { run_history(20, "sphere_copies", 20000, 25); });
}

TEST(Search_history, the_static_tree_follows_the_model) {
  std::mt19937 random(5);
  const Points<2> pool = make_input<2>("grid", 400);
  Point_model<double, 2> model;
  P::Kd_tree<Traits<2>> tree;
  for (int step = 0; step < 3000; ++step) {
    const auto& p = pool[random() % pool.size()];
    if (step % 1000 < 400 ? random() % 10 != 0 : random() % 50 == 0) {
      model.insert({p});
      tree.insert(p);
    } else {
      model.erase({p});
      tree.remove(p);
    }
    ASSERT_EQ(tree.size(), model.size());
    if (step % 7 == 0) {
      Exam(model, {p}, 6, 2.0).put_to(tree);
      const Points<2> live = model.points();
      ASSERT_TRUE(std::is_permutation(tree.begin(), tree.end(), live.begin(), live.end()));
    }
  }
  while (!tree.empty())
    tree.remove(*tree.begin());
  EXPECT_TRUE(tree.begin() == tree.end());
}

} // namespace
