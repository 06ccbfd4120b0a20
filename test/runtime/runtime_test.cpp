// SPDX-License-Identifier: GPL-3.0-or-later
//
// The parallel primitives against the standard library.

#include "support/checks.h"

#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/runtime/ordered_stream.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute_in_place.h>
#include <CGAL/Parallel/internal/runtime/ordering/partition.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/reservations.h>

#include <atomic>
#include <cmath>
#include <fstream>
#include <numeric>
#include <random>
#include <set>
#include <thread>

#ifdef __linux__
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace {

using namespace support;
using namespace CGAL::Parallel::internal;
using CGAL::Parallel::Index;

TEST(Loops, run_each_step_once) {
  at_each_thread_count([] {
    for (const std::size_t size : {0, 1, 4096, 4097, 100000}) {
      std::vector<int> visits(size);
      parallel_for(size, [&](std::size_t i) { ++visits[i]; });
      for_each_weighted(
          size, [](std::size_t i) { return i % 50000 == 0 ? std::size_t(1) << 30 : 1; },
          [&](std::size_t i) { ++visits[i]; });
      EXPECT_EQ(visits, std::vector<int>(size, 2));
    }
  });
}

#ifdef _OPENMP
TEST(Loops, run_tasks_at_the_same_time) {
  const Threads threads(4);
  std::atomic<int> arrived{0};
  for_each_task(4, [&](std::size_t) {
    EXPECT_EQ(thread_count(), 1U);
    for (++arrived; arrived < 4;)
      std::this_thread::yield();
  });
  EXPECT_EQ(thread_count(), 4U);
}

TEST(Loops, run_on_the_calling_thread_while_the_team_rests) {
  const Threads threads(4);
  Team_account::own() = {};
  Team_account::own().book(0, wall_seconds() + 1e6, 0);
  std::vector<std::size_t> workers(100, 9);
  for_each_task_by_worker(workers.size(),
                          [&](std::size_t worker, std::size_t task) { workers[task] = worker; });
  EXPECT_EQ(workers, std::vector<std::size_t>(100, 0));

  // When the rest ends, the team takes what is left: these tasks end only if four run at once.
  std::atomic<int> arrived{0};
  for_each_task(8, [&](std::size_t task) {
    if (task == 0)
      Team_account::own() = Team_account::unlimited();
    else
      for (++arrived; arrived < 4;)
        std::this_thread::yield();
  });
  EXPECT_EQ(arrived, 7);
}

TEST(Streams, keep_their_order_when_the_team_takes_over_after_a_rest) {
  const Threads threads(4);
  Team_account::own() = {};
  Team_account::own().book(0, wall_seconds() + 1e6, 0);
  std::vector<std::size_t> seen, expected(40);
  std::iota(expected.begin(), expected.end(), 0);
  std::vector<int> in_team(expected.size());
  const auto produce = [&](std::size_t task, Chunk_writer<std::size_t>& output) {
    in_team[task] = int(is_in_team());
    if (task == 9)
      Team_account::own() = Team_account::unlimited();
    output(task);
  };
  const auto consume = [&](Span<const std::size_t> chunk) {
    seen.insert(seen.end(), chunk.begin(), chunk.end());
  };
  run_stream<std::size_t>({expected.size(), produce, [](Buffer<std::size_t>&) {}, consume}, true);
  EXPECT_EQ(seen, expected);
  EXPECT_EQ(std::find(in_team.begin(), in_team.end(), 1) - in_team.begin(), 10);
}
#endif

TEST(Team_account, rests_in_proportion_to_a_net_loss) {
  Team_account account;
  account.book(0, 1, 2);
  account.book(1, 1.004, 0);
  EXPECT_FALSE(account.is_paused(1.004, 1.004)) << "earlier gains cover one stall";
  account.book(2, 2.010, 0);
  EXPECT_TRUE(account.is_paused(2.01, 2.05));
  EXPECT_FALSE(account.is_paused(2.01, 2.1));
  account.book_alone(2.01, 2.05);
  EXPECT_TRUE(account.is_paused(2.5, 2.52)) << "a pause is no rest";
  EXPECT_FALSE(account.is_paused(2.5, 2.53));
  account.book(3, 100, 0);
  EXPECT_TRUE(account.is_paused(100, 100.1));
  EXPECT_FALSE(account.is_paused(100, 100.3));
  EXPECT_FALSE(account.is_paused(101.1, 101.1)) << "an old loss is forgotten";
}

TEST(Loops, throw_what_a_sequential_loop_would) {
  at_each_thread_count([] {
    expect_refusal("step 30000.", [] {
      parallel_for(100000, [](std::size_t i) {
        if (i >= 30000)
          throw std::invalid_argument("step " + std::to_string(i) + ".");
      });
    });
  });
}

TEST(Reductions, keep_the_order_and_find_the_first) {
  const auto digit = [](std::size_t i) {
    return std::string(i % 1000 == 0 ? 1 : 0, char('0' + i / 1000 % 10));
  };
  at_each_thread_count([&] {
    EXPECT_EQ(sum_of(15000, digit), "012345678901234");
    EXPECT_EQ(best_of(
                  50000, [](std::size_t i) { return i; },
                  [](std::size_t a, std::size_t b) { return a % 9000 > b % 9000; }),
              8999U);
    for (const std::size_t first : {5, 4100, 4101, 77777, 100000})
      EXPECT_EQ(find_first(5, 100000, [&](std::size_t i) { return i >= first; }), first);
  });
}

TEST(Packing, keeps_the_order) {
  constexpr std::size_t size = 60000;
  const auto copies = [](std::size_t i) { return i / 10000 == 2 ? 0 : i % 3; };
  Buffer<Index> expected;
  for (Index i = 0; i < size; ++i)
    expected.insert(expected.end(), copies(i), i);
  at_each_thread_count([&] {
    EXPECT_EQ(flat_map<Index>(size,
                              [&](std::size_t i, const auto& emit) {
                                for (std::size_t c = 0; c < copies(i); ++c)
                                  emit(Index(i));
                              }),
              expected);
    EXPECT_EQ(collect<Index>(size, 1000,
                             [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
                               for (; first < last; ++first)
                                 out.insert(out.end(), copies(first), Index(first));
                             }),
              expected);
  });
}

TEST(Sorting, equals_std_sort_on_even_skewed_and_tied_keys) {
  std::mt19937_64 random(3);
  for (const std::size_t size : {0, 1, 24, 25, 3000, 70000}) {
    for (int shape = 0; shape < 4; ++shape) {
      Buffer<Keyed_index> input(size);
      for (Index i = 0; i < size; ++i) {
        const std::array<std::uint64_t, 4> keys{random(), random() >> random() % 64, random() % 3,
                                                size - i};
        input[i] = {keys[shape], i};
      }
      auto expected = input;
      std::sort(expected.begin(), expected.end());
      const auto is_expected = [&](const Buffer<Keyed_index>& sorted) {
        return std::equal(sorted.begin(), sorted.end(), expected.begin(),
                          [](Keyed_index a, Keyed_index b) { return a.index == b.index; });
      };
      at_each_thread_count([&] {
        auto by_digits = input, by_samples = input;
        radix_sort(by_digits);
        sample_sort(Span<Keyed_index>(by_samples), std::less<>());
        EXPECT_TRUE(is_expected(by_digits) && is_expected(by_samples)) << size << " " << shape;
      });
    }
  }
}

TEST(Distribution_in_place, equals_a_stable_sort_into_even_skewed_and_empty_buckets) {
  using Card = std::array<std::size_t, 2>; // Its bucket, and its position.
  std::mt19937_64 random(4);
  for (const std::size_t size : {0, 1, 47, 48, 49, 1000, 50021}) {
    for (const std::size_t buckets : {1, 2, 7, 64}) {
      for (int shape = 0; shape < 4; ++shape) {
        Buffer<Card> input(size);
        for (std::size_t i = 0; i < size; ++i) {
          const std::array<std::size_t, 4> choices{
              random() % buckets, random() % buckets >> random() % 8,
              (size - 1 - i) * buckets / size, i % 500 == 0 ? 0 : buckets - 1};
          input[i] = {choices[shape], i};
        }
        auto expected = input;
        std::sort(expected.begin(), expected.end());
        Buffer<std::size_t> bounds(buckets + 1, 0);
        for (const Card& card : input)
          ++bounds[card[0] + 1];
        std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
        at_each_thread_count([&] {
          auto cards = input;
          EXPECT_EQ(In_place_distribution<Card>(cards, buckets).run([](const Card& card) {
            return card[0];
          }),
                    bounds);
          EXPECT_TRUE(cards == expected) << size << " " << buckets << " " << shape;
        });
      }
    }
  }
}

TEST(Reservations, match_edges_as_the_greedy_algorithm_does) {
  constexpr Index vertices = 20000;
  std::mt19937 random(6);
  std::vector<std::array<Index, 2>> edges(60000);
  std::vector<Index> expected(vertices, no_index);
  for (Index e = 0; e < edges.size(); ++e) {
    const auto [a, b] = edges[e] = {Index(random() % vertices), Index(random() % vertices)};
    if (expected[a] == no_index && expected[b] == no_index)
      expected[a] = expected[b] = e;
  }
  at_each_thread_count([&] {
    std::vector<Index> matched(vertices, no_index);
    std::vector<Reservation> ends(vertices);
    Reservation_rounds rounds;
    for (Buffer<Index> open = iota<Index>(edges.size()); !open.empty();) {
      rounds.run(
          open.size(),
          [&](std::size_t k, Ticket ticket) {
            for (const Index v : edges[open[k]])
              ends[v].reserve(ticket);
          },
          [](std::size_t) { return 1; },
          [&](std::size_t k, Ticket ticket) {
            if (const auto [a, b] = edges[open[k]];
                ends[a].is_held_by(ticket) && ends[b].is_held_by(ticket))
              matched[a] = matched[b] = open[k];
          });
      open = filter_indices(open, [&](Index e) {
        return matched[edges[e][0]] == no_index && matched[edges[e][1]] == no_index;
      });
    }
    EXPECT_EQ(matched, expected);
  });
}

TEST(Hash_table, follows_a_set_whose_hashes_collide) {
  std::mt19937 random(7);
  const auto hash = [](Index key) { return scramble(key / 3); };
  Hash_table table;
  std::set<Index> model;
  for (int step = 0; step < 50000; ++step) {
    const auto key = Index(random() % 3000);
    const bool is_there = model.erase(key) > 0;
    ASSERT_EQ(table.find(hash(key), [&](Index value) { return value == key; }),
              is_there ? key : no_index);
    if (is_there)
      table.erase(hash(key), key);
    else
      table.insert(hash(key), *model.insert(key).first);
  }
}

TEST(Hash_table, gives_all_threads_one_entry_a_hash_until_it_is_full) {
  at_each_thread_count([] {
    constexpr Index keys = 5000, full = no_index - 1;
    for (const std::size_t capacity : {keys / 2, 2 * keys}) {
      Hash_table table(capacity);
      parallel_for(std::size_t(10) * keys, [&](std::size_t i) {
        if (Hash_table::Entry* entry = table.claim(scramble(i % keys)))
          write_min(entry->value, Index(i));
      });
      std::size_t found = 0;
      for (Index key = 0; key < keys; ++key) {
        const Index value = table.claimed(scramble(key), full);
        ASSERT_TRUE(value == key || value == full);
        found += value == key ? 1 : 0;
      }
      EXPECT_EQ(found, std::min<std::size_t>(keys, capacity));
    }
  });
}

TEST(Selection, equals_sorting_on_even_sorted_and_tied_values) {
  std::mt19937 random(4);
  for (const std::size_t size : {1, 2, 50, 2049, 60000}) {
    for (const unsigned spread : {1U, 2U, 100U, ~0U}) {
      std::vector<unsigned> values(size);
      std::generate(values.begin(), values.end(), [&] { return random() % spread; });
      std::vector<unsigned> sorted = values;
      std::sort(sorted.begin(), sorted.end());
      const Threads threads(3);
      for (const std::size_t k : {std::size_t(0), size / 3, size / 2, size - 1}) {
        const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), sorted[k]);
        for (const auto* input : {&values, &sorted}) {
          const auto found = select_nth(
              size, [&](std::size_t i) { return (*input)[i]; }, k, std::less<>());
          EXPECT_EQ(std::tuple(found.value, found.below, found.equal),
                    std::tuple(sorted[k], std::size_t(first - sorted.begin()),
                               std::size_t(last - first)));
        }
      }
    }
  }
}

TEST(Partition, moves_elements_as_std_partition_does) {
  for (const std::size_t size : {0, 1, 100, 4096, 4097, 50000}) {
    for (const std::size_t share : {0, 1, 50, 99, 100}) {
      for (const bool shuffled : {false, true}) {
        const Buffer<Index> input = shuffled ? random_permutation(size) : iota<Index>(size);
        const auto is_high = [&](Index value) { return 100 * (size - value) <= share * size; };
        Buffer<Index> expected = input;
        const auto count = std::size_t(std::partition(expected.begin(), expected.end(), is_high) -
                                       expected.begin());
        at_each_thread_count([&] {
          Buffer<Index> values = input;
          EXPECT_EQ(partition_by_swaps(
                        size, [&](std::size_t i) { return is_high(values[i]); },
                        [&](std::size_t i, std::size_t j) { std::swap(values[i], values[j]); }),
                    count);
          EXPECT_EQ(values, expected);
        });
      }
    }
  }
}

TEST(Ranks, count_the_lower_values_of_each_type_and_tell_of_ties) {
  std::mt19937_64 random(1);
  for (std::size_t size = 1; size <= 128; ++size) {
    for (const unsigned range : {20U, 1U << 24}) {
      std::vector<std::uint32_t> values(size);
      for (std::uint32_t& value : values)
        value = std::uint32_t(random() % range);
      std::vector<std::uint8_t> expected(size);
      for (std::size_t i = 0; i < size; ++i)
        expected[i] = std::uint8_t(std::count_if(values.begin(), values.end(),
                                                 [&](std::uint32_t x) { return x < values[i]; }));
      const bool all_differ = std::set(values.begin(), values.end()).size() == size;
      // Each offset has the values straddle a change of the sign bit.
      const auto expect = [&](auto offset) {
        using T = decltype(offset);
        std::array<std::uint8_t, 128> ranks{};
        EXPECT_EQ(count_ranks<T>(
                      size, [&](std::size_t i) { return T(values[i]) + offset; }, ranks),
                  all_differ);
        EXPECT_TRUE(std::equal(expected.begin(), expected.end(), ranks.begin())) << size;
      };
      expect(-10.0F);
      expect(-10.0);
      expect(std::int32_t(-10));
      expect((std::uint32_t(1) << 31) - 10);
      expect((std::uint64_t(1) << 63) - 10);
    }
  }
}

TEST(Shuffle, is_a_uniform_permutation_at_any_thread_count) {
  constexpr std::size_t size = 40000;
  Buffer<Index> numbers = random_permutation(size);
  at_each_thread_count([&] { EXPECT_EQ(random_permutation(size), numbers); });
  std::array<int, 16> moves{}; // From each quarter to each quarter.
  int rises = 0;
  for (std::size_t i = 1; i < size; ++i) {
    ++moves[i / 10000 * 4 + numbers[i] / 10000];
    rises += numbers[i - 1] < numbers[i] ? 1 : 0;
  }
  for (const int count : moves)
    EXPECT_NEAR(count, 2500, 200);
  EXPECT_NEAR(rises, 20000, 300);
  std::sort(numbers.begin(), numbers.end());
  EXPECT_EQ(numbers, iota<Index>(size));
}

TEST(Bits, order_doubles) {
  const std::array values{-HUGE_VAL, -1e300, -1.0, -5e-324, 0.0, 5e-324, 1.0, 1e300, HUGE_VAL};
  for (std::size_t i = 1; i < values.size(); ++i) {
    EXPECT_LT(ordered_bits(values[i - 1]), ordered_bits(values[i]));
    EXPECT_EQ(from_ordered_bits(ordered_bits(values[i])), values[i]);
  }
  EXPECT_EQ(ordered_bits(-0.0), ordered_bits(0.0));
}

TEST(Sampling, gives_ascending_positions_over_the_whole_range) {
  for (const std::size_t count : {1, 7, 999, 1000}) {
    const Buffer<Index> positions = sample_positions(1000, count);
    ASSERT_EQ(positions.size(), count);
    EXPECT_EQ(std::adjacent_find(positions.begin(), positions.end(), std::greater_equal<>()),
              positions.end());
    EXPECT_LT(positions.back(), 1000U);
    EXPECT_GE(positions.back(), 1000 - 1000 / count);
  }
}

TEST(Disjoint_sets, are_named_by_their_lowest_element) {
  at_each_thread_count([] {
    constexpr Index size = 50000;
    Union_find sets(size);
    parallel_for(size - 7, [&](std::size_t i) { sets.unite(Index(i), Index(i + 7)); });
    for (Index i = 0; i < size; ++i)
      ASSERT_EQ(sets.find(i), i % 7);
  });
}

#ifdef __linux__
bool sums_rightly() {
  constexpr std::size_t size = 100000;
  std::atomic<std::size_t> sum = 0;
  parallel_for(size, [&](std::size_t i) { sum += i; });
  on_each_worker([&](std::size_t worker) { sum += worker == 0 ? size : 0; });
  return sum == size * (size + 1) / 2;
}

/// Whether `body()` returns true in a forked child, within a minute.
template <class Body>
bool holds_in_child(const Body& body) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(body() ? 0 : 1);
  }
  int status = -1;
  return waitpid(child, &status, 0) == child && status == 0;
}

TEST(Team, works_in_a_forked_child_and_in_its_child) {
  const Threads threads(4);
  ASSERT_TRUE(sums_rightly());
  EXPECT_TRUE(holds_in_child([] { return sums_rightly() && holds_in_child(sums_rightly); }));
  EXPECT_TRUE(sums_rightly());
  EXPECT_EQ(thread_count(), std::size_t(thread_limit()));
}

// The sanitizers cannot live under a limit on the address space.
#ifndef __clang__
TEST(Team, makes_do_with_the_threads_that_can_be_started) {
  EXPECT_TRUE(holds_in_child([] {
    bool is_right = false;
    std::thread([&] {
      const Threads threads(5000);
      rlim_t pages = 0;
      std::ifstream("/proc/self/statm") >> pages;
      const rlim_t bytes = pages * rlim_t(getpagesize()) + (rlim_t(200) << 20);
      const rlimit limit{bytes, bytes};
      is_right = setrlimit(RLIMIT_AS, &limit) == 0 && sums_rightly();
    }).join();
    return is_right;
  }));
}
#endif
#endif

} // namespace
