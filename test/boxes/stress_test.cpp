// SPDX-License-Identifier: GPL-3.0-or-later
//
// The callback's threads, order, memory and exceptions. CI also runs these under the sanitizers.

#include "numbered_box.h"
#include "support/allocations.h"
#include "support/boxes.h"
#include "support/checks.h"

#include <CGAL/Parallel/box_intersection_d.h>

#include <atomic>
#include <mutex>
#include <thread>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Box = Numbered_box<double, 3>;
using Callback = std::function<void(const Box&, const Box&)>;

template <class Tag>
class Box_stress : public testing::Test {
protected:
  template <class Concurrency = CGAL::Sequential_tag>
  static void search(const std::vector<Box>& boxes, const Callback& callback) {
    P::box_self_intersection_d<Tag, Concurrency>(boxes.begin(), boxes.end(), callback);
  }
};
using Methods = testing::Types<P::Default_tag, P::Segment_tree_tag>;
TYPED_TEST_SUITE(Box_stress, Methods, );

TYPED_TEST(Box_stress, pairs_come_on_the_calling_thread_in_one_order) {
  const auto boxes = numbered_boxes<double>(make_boxes<3>("grid", 8000));
  Id_pairs first;
  at_each_thread_count(
      [&, caller = std::this_thread::get_id()] {
        Id_pairs pairs;
        std::size_t strays = 0;
        this->search(boxes, [&](const Box& a, const Box& b) {
          strays += std::this_thread::get_id() != caller ? 1 : 0;
          pairs.emplace_back(a.id(), b.id());
        });
        EXPECT_EQ(strays, 0U);
        EXPECT_EQ(pairs.size(), (58U * 58 * 58 - 8000) / 2);
        first = first.empty() ? pairs : first;
        EXPECT_TRUE(pairs == first);
      },
      {1, 2, 3, 32});

  const Threads threads(8);
  std::mutex mutex;
  std::sort(first.begin(), first.end());
  EXPECT_TRUE(first == sorted_pairs([&](auto record) {
                this->template search<CGAL::Parallel_tag>(boxes, [&](const Box& a, const Box& b) {
                  const std::lock_guard<std::mutex> lock(mutex);
                  record(a, b);
                });
              }));
}

TYPED_TEST(Box_stress, tasks_of_many_chunks_keep_their_order) {
  constexpr std::size_t size = 2200; // A leaf of eight has two chunks of pairs.
  const auto boxes = numbered_boxes<double>(make_boxes<3>("one_point", size));
  std::size_t first = 0;
  at_each_thread_count(
      [&] {
        std::size_t hash = 0, count = 0;
        std::vector<bool> seen(size * size);
        this->search(boxes, [&](const Box& a, const Box& b) {
          const std::size_t pair = std::size_t(a.id()) * size + std::size_t(b.id());
          hash = hash * 31 + pair;
          count += a.id() > b.id() && !seen[pair] ? 1 : size * size;
          seen[pair] = true;
        });
        EXPECT_EQ(count, size * (size - 1) / 2);
        first = first == 0 ? hash : first;
        EXPECT_EQ(hash, first);
      },
      {1, 2, 16});
}

TYPED_TEST(Box_stress, quadratic_output_takes_bounded_memory) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Threads threads(3);
  const auto boxes = numbered_boxes<double>(make_boxes<3>("one_point", 3000));
  reset_peak_bytes();
  const std::size_t before = allocations().live_bytes;
  std::size_t count = 0;
  this->search(boxes, [&](const Box&, const Box&) { ++count; });
  EXPECT_EQ(count, 3000U * 2999 / 2);
  // The manual allows 400 kB a thread for the 4.5 million.
  EXPECT_LT(allocations().peak_bytes - before, 3 * std::size_t(400000) + 150 * boxes.size());
}

TYPED_TEST(Box_stress, throwing_ends_a_search_of_billions_of_pairs) {
  const auto boxes = numbered_boxes<double>(make_boxes<3>("one_point", 100000));
  at_each_thread_count(
      [&] {
        std::atomic<std::size_t> calls{0};
        const Callback callback = [&](const Box&, const Box&) {
          if (++calls == 20000)
            throw std::domain_error("enough");
        };
        EXPECT_THROW(this->search(boxes, callback), std::domain_error);
        EXPECT_EQ(calls.exchange(0), 20000U);
        EXPECT_THROW(this->template search<CGAL::Parallel_tag>(boxes, callback), std::domain_error);
        EXPECT_LT(calls, 50000000U); // The others go on until the exception has been caught.
      },
      {1, 8});
}

TYPED_TEST(Box_stress, running_out_of_memory_reaches_the_caller) {
  const Threads threads(3);
  const auto boxes = numbered_boxes<double>(make_boxes<3>("cube", 6000));
  with_failing_allocations([&] { this->search(boxes, [](const Box&, const Box&) {}); },
                           [](bool) {});
}

} // namespace
