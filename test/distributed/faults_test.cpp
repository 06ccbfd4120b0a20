// SPDX-License-Identifier: GPL-3.0-or-later
//
// A fault on one rank is thrown on all, and the caller's own messages are left alone.

#include "ranks.h"
#include "support/allocations.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Distributed/Kd_tree.h>
#include <CGAL/Parallel/Distributed/closest_pair.h>
#include <CGAL/Parallel/Distributed/convex_hull_2.h>
#include <CGAL/Parallel/Distributed/dbscan.h>
#include <CGAL/Parallel/Distributed/delaunay_simplices.h>
#include <CGAL/Parallel/Distributed/smallest_enclosing_ball.h>
#include <CGAL/Parallel/Search_traits_array.h>

#include <boost/iterator/function_output_iterator.hpp>
#include <boost/range/adaptor/transformed.hpp>

#include <functional>

#include <thread>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace D = P::Distributed;
using Tree = D::Kd_tree<P::Search_traits_array<double, 2>>;

std::vector<std::function<void()>> jobs_on(const Points<2>& own) {
  return {[points = in_kernel<CGAL::Epick>(own)] {
            std::vector<CGAL::Epick::Point_2> hull;
            D::convex_hull_2(MPI_COMM_WORLD, points.begin(), points.end(),
                             std::back_inserter(hull));
          },
          [own] { D::smallest_enclosing_ball(MPI_COMM_WORLD, own); },
          [own] { D::closest_pair(MPI_COMM_WORLD, own); },
          [own] { D::dbscan(MPI_COMM_WORLD, own, 0.05, 4); },
          [own] { D::delaunay_simplices(MPI_COMM_WORLD, own); },
          [own] { Tree(MPI_COMM_WORLD, own.begin(), own.end()).k_nearest_neighbors(own, 3); }};
}

TEST(Distributed_faults, every_rank_names_the_first_bad_point) {
  for (const Spread spread : spreads) {
    Points<2> all = make_input<2>("sphere", 9000);
    all[5001][1] = NAN;
    for (std::size_t i = 7500; i < all.size(); ++i)
      all[i][0] = INFINITY;
    for (const auto& job : jobs_on(share_of(all, spread)))
      expect_refusal("the point at position 5001 has a NaN", job);
  }
}

TEST(Distributed_faults, a_tree_refuses_a_batch_and_answers_the_next) {
  const Points<2> all = make_input<2>("cube", 600), own = share_of(all, Spread::even);
  const Tree tree(MPI_COMM_WORLD, own.begin(), own.end());
  Points<2> queries = all;
  queries[599][0] = 1e300;
  expect_refusal("the query at position 599",
                 [&] { tree.k_nearest_neighbors(share_of(queries, Spread::even), 1); });
  expect_refusal("radius must not",
                 [&] { tree.neighbors_in_radius(own, own_rank() == 0 ? -1 : 1); });
  if (rank_count() > 1) {
    expect_refusal("k must be the same", [&] { tree.k_nearest_neighbors(own, own_rank()); });
    expect_refusal("radius must be the same",
                   [&] { D::dbscan(MPI_COMM_WORLD, own, double(own_rank()), 1); });
  }
  EXPECT_EQ(tree.k_nearest_neighbors(all, 1)[599][0].index, 599U);
  expect_refusal("MPI_COMM_NULL", [&] { D::closest_pair(MPI_COMM_NULL, own); });
}

TEST(Distributed_faults, a_users_exception_reaches_every_rank) {
  const auto own = in_kernel<CGAL::Epick>(make_input<2>("cube", 50, own_rank()));
  const bool is_thrower = own_rank() + 1 == rank_count();
  const auto call = [&] {
    D::convex_hull_2(MPI_COMM_WORLD, own.begin(), own.end(),
                     boost::make_function_output_iterator([&](const auto&) {
                       if (is_thrower)
                         throw std::domain_error("no room");
                     }));
  };
  if (is_thrower)
    expect_refusal<std::domain_error>("no room", call);
  else
    expect_refusal<std::runtime_error>(
        "rank " + std::to_string(rank_count() - 1) + " failed: no room", call);
}

TEST(Distributed_faults, a_failed_allocation_on_one_rank_leaves_none_waiting) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  for (const auto& job : jobs_on(share_of(make_input<2>("cube", 1500), Spread::even))) {
    std::size_t failures = 0;
    for (bool failed = true; failed; failures += failed ? 1 : 0) {
      if (own_rank() == rank_count() / 2)
        fail_allocation_after(failures + failures * failures / 4);
      failed = false;
      try {
        job();
      } catch (const std::bad_alloc&) {
        failed = true;
      }
      stop_failing_allocations();
      EXPECT_EQ(from_all_ranks(std::vector{int(failed)}),
                std::vector<int>(rank_count(), int(failed)));
    }
    EXPECT_GT(failures, 3U);
  }
}

TEST(Distributed_faults, the_callers_messages_are_not_disturbed) {
  const int next = int((own_rank() + 1) % rank_count()), sent = 42;
  int received = 0;
  MPI_Request waiting = MPI_REQUEST_NULL;
  MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting);
  for (const auto& job : jobs_on(make_input<2>("cube", 500, own_rank())))
    job();
  MPI_Send(&sent, 1, MPI_INT, next, 0, MPI_COMM_WORLD);
  MPI_Wait(&waiting, MPI_STATUS_IGNORE);
  EXPECT_EQ(received, sent);
}

TEST(Distributed_faults, a_part_of_the_ranks_is_a_world_of_its_own) {
  MPI_Comm half = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, int(own_rank() % 2), 0, &half);
  const auto x = double(own_rank());
  const auto ball = D::smallest_enclosing_ball(half, Points<2>{{x, 0}});
  const std::size_t last = own_rank() + (rank_count() - 1 - own_rank()) / 2 * 2;
  EXPECT_EQ(ball.value().center[0], double(own_rank() % 2 + last) / 2);
  MPI_Comm_free(&half);
}

TEST(Distributed_faults, overlapping_queries_are_refused_on_every_rank) {
  int level = 0;
  MPI_Query_thread(&level);
  if (level < MPI_THREAD_MULTIPLE)
    GTEST_SKIP() << "this MPI takes calls from one thread only";
  const Points<2> own = make_input<2>("cube", 300, own_rank());
  const Tree tree(MPI_COMM_WORLD, own.begin(), own.end());
  const auto second_call = [&] {
    expect_refusal("two threads of a rank", [&] { tree.k_nearest_neighbors(own, 2); });
  };
  // On rank 0 it comes while the first reads its queries, and on the others when that has ended.
  bool is_due = own_rank() == 0;
  const std::function read = [&](const std::array<double, 2>& query) {
    if (std::exchange(is_due, false))
      std::thread(second_call).join();
    return query;
  };
  EXPECT_EQ(tree.k_nearest_neighbors(own | boost::adaptors::transformed(read), 1).size(), 300U);
  if (own_rank() > 0)
    second_call();
  EXPECT_EQ(tree.k_nearest_neighbors(own, 1)[7][0].index, 300 * own_rank() + 7);
  if (rank_count() > 1)
    expect_refusal("kind of query must be the same", [&] {
      own_rank() == 0 ? tree.k_nearest_neighbors(own, 0) : tree.neighbors_in_radius(own, 0);
    });
}

TEST(Distributed_threads, ranks_share_the_cores_unless_the_user_has_chosen) {
  const auto threads_in_call = [] {
    return P::internal::Channel(MPI_COMM_WORLD).run([] {
      const P::internal::Call_scope<> scope;
      return P::internal::thread_count();
    });
  };
  const int cores = omp_get_num_procs();
  const std::vector<int> all_cores = from_all_ranks(std::vector{cores});
  if (std::size_t(*std::min_element(all_cores.begin(), all_cores.end())) !=
      std::thread::hardware_concurrency())
    GTEST_SKIP() << "the ranks are bound to some of the cores";
  const Threads usual(cores);
  setenv("OMP_NUM_THREADS", std::to_string(cores).c_str(), 1);
  EXPECT_EQ(threads_in_call(), std::size_t(cores));
  unsetenv("OMP_NUM_THREADS");
  EXPECT_EQ(threads_in_call(), std::max<std::size_t>(1, std::size_t(cores) / rank_count()));
  const Threads chosen(cores + 1);
  EXPECT_EQ(threads_in_call(), std::size_t(cores + 1));
  setenv("OMP_NUM_THREADS", "1", 1);
}

} // namespace
