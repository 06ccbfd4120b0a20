// SPDX-License-Identifier: GPL-3.0-or-later
//
// Each call over MPI against its one-process namesake.

#include "ranks.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/MP_Float.h>
#include <CGAL/Parallel/Distributed/Kd_tree.h>
#include <CGAL/Parallel/Distributed/closest_pair.h>
#include <CGAL/Parallel/Distributed/convex_hull_2.h>
#include <CGAL/Parallel/Distributed/convex_hull_3.h>
#include <CGAL/Parallel/Distributed/dbscan.h>
#include <CGAL/Parallel/Distributed/delaunay_simplices.h>
#include <CGAL/Parallel/Distributed/smallest_enclosing_ball.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Projection_traits_xz_3.h>
#include <CGAL/Quotient.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Surface_mesh.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace D = P::Distributed;
using K = CGAL::Epick;

struct Mpi_environment : testing::Environment {
  void SetUp() override {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
  }
  void TearDown() override { MPI_Finalize(); }
};
const testing::Environment* const environment =
    testing::AddGlobalTestEnvironment(new Mpi_environment);

template <class Point, class Traits>
void check_hull_2(const std::vector<Point>& all, Spread spread, const Traits& traits) {
  const auto own = share_of(all, spread);
  std::vector<Point> expected, found;
  P::convex_hull_2(all.begin(), all.end(), std::back_inserter(expected), traits);
  D::convex_hull_2(MPI_COMM_WORLD, own.begin(), own.end(), std::back_inserter(found), traits);
  EXPECT_TRUE(found == expected);
}

template <class Point>
void check_hull_3(const std::vector<Point>& all, Spread spread) {
  const auto own = share_of(all, spread);
  std::pair<std::vector<Point>, std::vector<std::array<int, 3>>> expected, found;
  P::convex_hull_3(all.begin(), all.end(), expected.first, expected.second);
  D::convex_hull_3(MPI_COMM_WORLD, own.begin(), own.end(), found.first, found.second);
  EXPECT_TRUE(found == expected);
}

template <class Point, class... Parameters>
void check_ball(const std::vector<Point>& all, Spread spread, const Parameters&... np) {
  const auto expected = P::smallest_enclosing_ball(all, np...);
  const auto found = D::smallest_enclosing_ball(MPI_COMM_WORLD, share_of(all, spread), np...);
  EXPECT_EQ(found.has_value(), expected.has_value());
  if (found && expected) {
    EXPECT_EQ(found->support,
              std::vector<D::Position>(expected->support.begin(), expected->support.end()));
    EXPECT_EQ(found->center, expected->center);
    EXPECT_EQ(found->squared_radius, expected->squared_radius);
  }
}

template <class Point, class... Parameters>
void check_pair(const std::vector<Point>& all, Spread spread, const Parameters&... np) {
  const auto expected = P::closest_pair(all, np...);
  const auto found = D::closest_pair(MPI_COMM_WORLD, share_of(all, spread), np...);
  EXPECT_EQ(found.has_value(), expected.has_value());
  if (found && expected) {
    const auto [first, second, length] = *found;
    EXPECT_TRUE((std::decay_t<decltype(*expected)>{P::Index(first), P::Index(second), length}) ==
                *expected);
  }
}

template <class Found, class Expected>
bool are_same_answers(const Found& found, const Expected& expected) {
  return std::equal(
      found.begin(), found.end(), expected.begin(), expected.end(), [](auto one, auto other) {
        return std::equal(one.begin(), one.end(), other.begin(), other.end(), [](auto a, auto b) {
          return a.index == b.index && a.squared_distance == b.squared_distance;
        });
      });
}

/// The distance of a point's fourth nearest, as a radius that suits the input and makes ties.
template <class Number, std::size_t N>
Number usual_radius(const std::vector<std::array<Number, N>>& all) {
  const P::Kd_tree<P::Search_traits_array<Number, N>> tree(all.begin(), all.end());
  return all.empty() ? 1
                     : std::sqrt(tree.k_nearest_neighbors(std::vector(1, all[all.size() / 3]), 5)[0]
                                     .back()
                                     .squared_distance);
}

template <class Number, std::size_t N>
void check_tree(const std::vector<std::array<Number, N>>& all, Spread spread, std::size_t k = 7) {
  using Traits = P::Search_traits_array<Number, N>;
  const auto own = share_of(all, spread);
  const P::Kd_tree<Traits> whole(all.begin(), all.end());
  const D::Kd_tree<Traits> tree(MPI_COMM_WORLD, own.begin(), own.end());
  EXPECT_EQ(tree.size(), all.size());
  auto queries = share_of(all, Spread::uneven);
  for (std::size_t i = 0; i < queries.size(); i += 3)
    queries[i][i % N] *= Number(-1.5);
  queries.emplace_back();
  EXPECT_TRUE(are_same_answers(tree.k_nearest_neighbors(queries, k),
                               whole.k_nearest_neighbors(queries, k)));
  queries.resize(std::min<std::size_t>(queries.size(), 300));
  const Number radius = usual_radius(all);
  EXPECT_TRUE(are_same_answers(tree.neighbors_in_radius(queries, radius),
                               whole.neighbors_in_radius(queries, radius)));
}

template <class Point, class... Parameters>
void check_clusters(const std::vector<Point>& all, Spread spread, double radius, int least,
                    const Parameters&... np) {
  const P::Dbscan_result expected = P::dbscan(all, radius, least, np...);
  const D::Dbscan_result found =
      D::dbscan(MPI_COMM_WORLD, share_of(all, spread), radius, least, np...);
  EXPECT_EQ(found.cluster_count, expected.cluster_count);
  EXPECT_TRUE(
      found.labels ==
      share_of(std::vector<D::Label>(expected.labels.begin(), expected.labels.end()), spread));
  EXPECT_TRUE(from_all_ranks(found.core_points) ==
              std::vector<D::Position>(expected.core_points.begin(), expected.core_points.end()));
}

/// Each in its lowest even permutation, which keeps the orientation.
template <class Integer, std::size_t N>
auto in_order(const std::vector<std::array<Integer, N>>& simplices) {
  std::vector<std::array<D::Position, N>> sorted(simplices.size());
  for (std::size_t s = 0; s < sorted.size(); ++s) {
    std::size_t inversions = 0;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < i; ++j)
        inversions += simplices[s][j] > simplices[s][i] ? 1 : 0;
    std::partial_sort_copy(simplices[s].begin(), simplices[s].end(), sorted[s].begin(),
                           sorted[s].end());
    if (inversions % 2 == 1)
      std::swap(sorted[s][N - 2], sorted[s][N - 1]);
  }
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

template <class Point, class... Parameters>
void check_simplices(const std::vector<Point>& all, Spread spread, const Parameters&... np) {
  const auto found = D::delaunay_simplices(MPI_COMM_WORLD, share_of(all, spread), np...);
  const auto together = from_all_ranks(found.simplices);
  if (own_rank() + 1 == rank_count()) {
    const auto expected = P::delaunay_simplices(all, np...);
    EXPECT_EQ(found.dimension, expected.dimension);
    EXPECT_TRUE(in_order(together) == in_order(expected.simplices));
  }
}

template <std::size_t N>
void check_distances(const Points<N>& all, Spread spread) {
  check_ball(all, spread);
  check_pair(all, spread);
  check_tree(all, spread);
  check_clusters(all, spread, usual_radius(all), 5);
}

class Distributed_input : public testing::TestWithParam<std::string> {};

TEST_P(Distributed_input, gives_the_results_of_one_process) {
  const std::string& name = GetParam();
  const bool is_quadratic =
      name == "moment_curve" || name == "exponential" || name == "cylinder" || name == "cone";
  // Each input has each spread on some number of ranks.
  const Spread spread =
      spreads[(name.size() + rank_count() + rank_count() / 5 * 2) % spreads.size()];
  const Points<2> flat = make_input<2>(name, 4000);
  const Points<3> solid = make_input<3>(name, name == "tiny" ? 600 : 3000);
  check_hull_2(in_kernel<K>(flat), spread, K());
  check_hull_3(in_kernel<K>(solid), spread);
  check_simplices(flat, spread);
  check_simplices(is_quadratic ? make_input<3>(name, 200) : solid, spread);
  if (name == "huge")
    return;
  check_distances(solid, spread);
  if (name != "tiny")
    check_distances(flat, spread);
}

INSTANTIATE_TEST_SUITE_P(All, Distributed_input, testing::ValuesIn(input_names), parameter_name);

TEST(Distributed, takes_fewer_points_than_ranks_and_small_lattice_sets) {
  std::mt19937_64 random(1);
  for (std::size_t round = 0; round < 30; ++round) {
    Points<3> all(round < 6 ? round : random() % 60);
    for (auto& p : all)
      p = {double(random() % 4), double(random() % 4), double(random() % (round % 4 + 1))};
    const Spread spread = spreads[round % spreads.size()];
    check_hull_3(in_kernel<K>(all), spread);
    check_hull_2(in_kernel<K>(truncated<2>(all)), spread, K());
    check_simplices(all, spread);
    check_simplices(truncated<2>(all), spread);
    check_distances(all, spread);
    check_clusters(all, spread, 1, int(round % 7) + 1);
  }
}

TEST(Distributed, runs_threads_within_ranks) {
  const Threads threads(3);
  const Points<2> all = make_input<2>("varying", 60000);
  check_simplices(all, Spread::uneven);
  check_distances(all, Spread::uneven);
  check_tree(make_input<2>("cube", 500), Spread::even, 400); // More than a rank has.
}

// Enough for several batches, which are cut in the midst of a stripe.
TEST(Distributed, answers_many_queries_of_a_kernel_in_batches) {
  const Threads threads(1);
  using Traits = CGAL::Search_traits_3<K>;
  const auto all = in_kernel<K>(make_input<3>("cube", 9000));
  const auto own = share_of(all, Spread::uneven);
  const P::Kd_tree<Traits> whole(all.begin(), all.end());
  const D::Kd_tree<Traits> tree(MPI_COMM_WORLD, own.begin(), own.end());
  for (const Spread spread : {Spread::even, Spread::all_on_last}) {
    const auto queries = share_of(in_kernel<K>(make_input<3>("gaussian", 45001)), spread);
    EXPECT_TRUE(are_same_answers(tree.k_nearest_neighbors(queries, 3),
                                 whole.k_nearest_neighbors(queries, 3)));
    EXPECT_TRUE(are_same_answers(tree.neighbors_in_radius(queries, 0.2),
                                 whole.neighbors_in_radius(queries, 0.2)));
  }
  auto bad = all;
  bad[8999] = {0, NAN, 0};
  const auto bad_share = share_of(bad, Spread::even);
  EXPECT_THROW(tree.k_nearest_neighbors(bad_share, 1), std::invalid_argument);
  EXPECT_THROW(D::Kd_tree<Traits>(MPI_COMM_WORLD, bad_share.begin(), bad_share.end()),
               std::invalid_argument);
}

TEST(Distributed, takes_floats_metrics_projections_and_meshes) {
  const Points<3> all = make_input<3>("cube", 3000);
  std::vector<std::array<float, 3>> floats;
  for (const auto& [x, y, z] : all)
    floats.push_back({float(x), float(y), float(z)});
  check_ball(floats, Spread::uneven);
  check_pair(floats, Spread::uneven);
  check_tree(floats, Spread::uneven);
  for (const P::Minkowski metric : {P::Minkowski(1), P::Minkowski(3), P::Minkowski(P::Chebyshev())})
    check_pair(all, Spread::even, metric);

  const auto points = in_kernel<K>(all), own = share_of(points, Spread::even);
  check_hull_2(points, Spread::even, CGAL::Projection_traits_xz_3<K>());
  check_simplices(points, Spread::even,
                  CGAL::parameters::geom_traits(CGAL::Projection_traits_xz_3<K>()));
  CGAL::Surface_mesh<K::Point_3> expected, found;
  P::convex_hull_3(points.begin(), points.end(), expected);
  D::convex_hull_3(MPI_COMM_WORLD, own.begin(), own.end(), found, K());
  EXPECT_TRUE(std::equal(found.points().begin(), found.points().end(), expected.points().begin(),
                         expected.points().end()));
  EXPECT_EQ(found.number_of_faces(), expected.number_of_faces());
}

TEST(Distributed, takes_exact_numbers) {
  using E = CGAL::Epeck;
  using Traits = CGAL::Search_traits_3<E>;
  std::size_t round = rank_count();
  for (const auto& [name, divisor] : {std::pair("cube", 3),
                                      {"grid", 3},
                                      {"cospherical", 7},
                                      {"copies", 3},
                                      {"coplanar", 3},
                                      {"clusters", 1}}) {
    SCOPED_TRACE(name);
    const Spread spread = spreads[++round % spreads.size()];
    const Points<3> given = make_input<3>(name, 400);
    const auto all = in_kernel<E>(given, divisor), own = share_of(all, spread);
    const double radius = usual_radius(given) / divisor;
    check_hull_2(in_kernel<E>(truncated<2>(given), divisor), spread, E());
    check_hull_3(all, spread);
    check_simplices(all, spread);
    check_simplices(in_kernel<E>(truncated<2>(given), divisor), spread);
    check_ball(all, spread);
    check_pair(all, spread);
    check_pair(all, spread, P::Manhattan());
    check_clusters(all, spread, radius, 5);
    const P::Kd_tree<Traits> whole(all.begin(), all.end());
    const D::Kd_tree<Traits> tree(MPI_COMM_WORLD, own.begin(), own.end());
    const std::vector queries(all.begin() + std::ptrdiff_t(20 * own_rank()),
                              all.begin() + std::ptrdiff_t(20 * own_rank() + 20));
    for (const std::size_t k : {3, 250})
      EXPECT_TRUE(are_same_answers(tree.k_nearest_neighbors(queries, k),
                                   whole.k_nearest_neighbors(queries, k)));
    EXPECT_TRUE(are_same_answers(tree.neighbors_in_radius(queries, radius),
                                 whole.neighbors_in_radius(queries, radius)));
  }
}

TEST(Distributed, refuses_a_number_that_its_text_would_change) {
  const std::vector third(1, CGAL::Quotient<CGAL::MP_Float>(1234567891, 3000001));
  expect_refusal("cannot be sent over MPI",
                 [&] { P::internal::to_bytes<CGAL::Quotient<CGAL::MP_Float>>(third); });
}

struct Vector_traits {
  using FT = double;
  using Dimension = CGAL::Dynamic_dimension_tag;

  const double* operator()(const std::vector<double>& p) const { return p.data(); }
  const double* operator()(const std::vector<double>& p, int) const { return p.data() + p.size(); }
  static Vector_traits construct_cartesian_const_iterator_d_object() { return {}; }
};

TEST(Distributed, agrees_on_a_dimension_that_only_some_ranks_know) {
  std::vector<std::vector<double>> all;
  for (const auto& p : make_input<5>("cube", 1500))
    all.emplace_back(p.begin(), p.end());
  const auto np = CGAL::parameters::geom_traits(Vector_traits());
  check_ball(all, Spread::all_on_last, np);
  check_clusters(all, Spread::all_on_last, 0.5, 4, np);
  for (std::size_t i = 1200; i < all.size(); ++i)
    all[i].pop_back();
  expect_refusal("position 1200 has dimension 4 instead of 5",
                 [&] { D::dbscan(MPI_COMM_WORLD, share_of(all, Spread::even), 1, 1, np); });
}

/// The most points that any rank has held.
template <class Job>
std::size_t most_held(const Job& job) {
  P::internal::rank_usage = {};
  job();
  const auto held =
      from_all_ranks(std::vector{P::internal::rank_usage.share + P::internal::rank_usage.guests});
  return *std::max_element(held.begin(), held.end());
}

TEST(Distributed, no_rank_holds_more_than_twice_its_due) {
  constexpr std::size_t due = 12000;
  for (const char* name : {"cube", "clusters", "one_point"}) {
    SCOPED_TRACE(name);
    const Points<2> all = make_input<2>(name, due * rank_count());
    // A radius that reaches every point makes the halo come in rounds.
    EXPECT_LT(most_held([&] { check_clusters(all, Spread::all_on_last, 5, 3); }), 2 * due);
    EXPECT_LT(most_held([&] { check_pair(all, Spread::all_on_last); }), 2 * due);
    EXPECT_LT(most_held([&] { check_simplices(all, Spread::all_on_last); }), 2 * due);
  }
  // Every ball reaches every rank.
  EXPECT_LT(most_held([&] {
              check_simplices(make_input<3>("sphere", 3000 * rank_count()), Spread::even);
            }),
            7000U);

  Points<2> circles = make_input<2>("sphere", due * rank_count());
  for (std::size_t i = due; i < circles.size(); ++i)
    circles[i] = {circles[i][0] / 2, circles[i][1] / 2};
  EXPECT_LT(most_held([&] { check_hull_2(in_kernel<K>(circles), Spread::even, K()); }),
            2 * due + 1);
}

} // namespace
