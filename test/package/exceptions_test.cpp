// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exceptions from search traits and from progress callbacks. The families that take other functors
// test those in their own suites.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Search_traits.h>

#include <atomic>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

struct Interruption : std::exception {};

/// Lives among other members, so that only the traits can tell where its coordinates are.
struct Station {
  long number;
  std::array<double, 2> place;
};

class Exceptions : public testing::Test {
public:
  struct Read_place {
    using result_type = const double*;

    const double* operator()(const Station& station) const {
      count_call();
      return station.place.data();
    }
    const double* operator()(const Station& station, int) const { return station.place.data() + 2; }
  };
  using Traits =
      CGAL::Search_traits<double, Station, const double*, Read_place, CGAL::Dimension_tag<2>>;

protected:
  Exceptions() {
    for (const auto& place : places_)
      stations_.push_back({long(stations_.size()), place});
  }

  static void count_call() {
    if (calls_.fetch_add(1, std::memory_order_relaxed) == fatal_call_)
      throw Interruption();
  }

  /// Interrupts `job` at seeded calls. Each time the exception must arrive and nothing may leak,
  /// and the next run must give what the first did.
  template <class Job>
  static void interrupt(const Job& job) {
    calls_ = 0;
    const auto expected = job();
    const long total = calls_;
    ASSERT_GT(total, 0);
    const std::size_t live = allocations().live_blocks;
    std::mt19937 random(1);
    for (int trial = 0; trial < 12; ++trial) {
      calls_ = 0;
      fatal_call_ = trial == 0 ? 0 : long(random()) % total;
      EXPECT_THROW(job(), Interruption) << "call " << fatal_call_ << " of " << total;
    }
    fatal_call_ = -1;
    EXPECT_EQ(allocations().live_blocks, live);
    EXPECT_TRUE(job() == expected);
  }

  /// A batch that is interrupted must leave the set as it was.
  template <class Set, class Ask>
  void interrupt_updates(const Ask& ask) const {
    interrupt([&] {
      Set set;
      for (std::ptrdiff_t step = 0; step < 3; ++step) {
        const auto first = stations_.begin() + step % 2 * 10000;
        const std::size_t size = set.size();
        try {
          step < 2 ? void(set.insert(first, first + 10000)) : void(set.erase(first, first + 10000));
        } catch (const Interruption&) {
          EXPECT_EQ(set.size(), size);
          ask(set);
          throw;
        }
      }
      return ask(set);
    });
  }

  const Threads threads_{5};
  const Points<2> places_ = make_input<2>("ball", 20000);
  std::vector<Station> stations_;

private:
  inline static std::atomic<long> calls_{0};
  inline static long fatal_call_ = -1;
};

TEST_F(Exceptions, from_the_traits_reach_the_caller) {
  const auto traits = CGAL::parameters::geom_traits(Traits());
  interrupt([&] { return P::convex_hull_d(stations_, traits).vertices; });
  interrupt([&] { return P::smallest_enclosing_ball(stations_, traits).value().support; });
  interrupt([&] { return P::closest_pair(stations_, traits).value().second; });
  interrupt([&] { return P::euclidean_minimum_spanning_tree(stations_, traits); });
  interrupt([&] { return P::dbscan(stations_, 0.01, 3, traits).labels; });
  interrupt([&] {
    const P::Kd_tree<Traits> tree(stations_.begin(), stations_.end());
    return tree.k_nearest_neighbors(stations_, 2)[7][1].index;
  });
}

TEST_F(Exceptions, from_the_traits_leave_a_dynamic_set_as_it_was) {
  const std::vector<Station> query{stations_[0]};
  interrupt_updates<P::Dynamic_kd_tree<Traits>>(
      [&](const auto& tree) { return tree.neighbors_in_radius(query, 0.2)[0].size(); });
  interrupt_updates<P::Dynamic_closest_pair<Traits>>([](const auto& pairs) {
    const auto pair = pairs.closest_pair();
    return pair ? pair->second : 0;
  });
}

TEST_F(Exceptions, from_a_progress_callback_reach_the_caller) {
  // Only the first report comes whatever the schedule.
  bool is_first = true;
  const auto report = [&](double) {
    if (std::exchange(is_first, false))
      count_call();
    return true;
  };
  const auto fresh = [&] {
    is_first = true;
    return CGAL::parameters::callback(report);
  };
  interrupt([&] { return P::gabriel_graph(places_, fresh()); });
  interrupt([&] { return P::euclidean_minimum_spanning_tree(places_, fresh()); });
  interrupt([&] { return P::dbscan(places_, 0.01, 3, fresh()).labels; });
  interrupt([&] { return P::hdbscan(places_, 5, fresh()).labels; });
}

} // namespace
