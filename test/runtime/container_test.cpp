// SPDX-License-Identifier: GPL-3.0-or-later
//
// The compact container against a plain model, alone and under many threads.

#include "support/allocations.h"

#include <CGAL/Parallel/Compact_container.h>

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <random>
#include <set>
#include <string>
#include <thread>
#include <unordered_set>

namespace {

namespace P = CGAL::Parallel;

/// Lends its handle as the link, as CGAL's cells do.
struct Node {
  P::Compact_container<Node>::iterator next;
  std::size_t value;

  explicit Node(std::size_t given) : value(given) {}
  void* for_compact_container() const { return next.for_compact_container(); }
  void for_compact_container(void* link) { next.for_compact_container(link); }
};

template <class Body>
void on_threads(std::size_t count, const Body& body) {
  std::vector<std::thread> threads;
  threads.reserve(count);
  for (std::size_t t = 0; t < count; ++t)
    threads.emplace_back(body, t);
  for (std::thread& thread : threads)
    thread.join();
}

TEST(Compact_container, follows_a_model) {
  using Container = P::Compact_container<std::string>;
  Container container;
  std::map<Container::iterator, std::string> model;
  std::mt19937_64 random(1);
  for (int step = 0; step < 3000; ++step) {
    if (random() % 5 < (step < 2000 ? 2U : 4U) && !model.empty()) {
      const auto entry = std::next(model.begin(), std::ptrdiff_t(random() % model.size()));
      EXPECT_EQ(*entry->first, entry->second);
      container.erase(entry->first);
      EXPECT_FALSE(container.owns(entry->first));
      model.erase(entry);
    } else {
      const std::string text(random() % 40, char('a' + step % 26));
      EXPECT_TRUE(model.emplace(container.emplace(text), text).second);
    }
    ASSERT_EQ(container.size(), model.size());
    if (step % 100 != 0)
      continue;
    std::map<Container::iterator, std::string> found;
    for (auto it = container.begin(); it != container.end(); ++it)
      found.emplace(it, *it);
    EXPECT_TRUE(found == model);
    const std::vector<std::string> backwards(container.rbegin(), container.rend());
    EXPECT_TRUE(
        std::equal(backwards.rbegin(), backwards.rend(), container.begin(), container.end()));
  }
}

TEST(Compact_container, copies_moves_and_merges) {
  const std::vector<int> values{3, 1, 4, 1, 5};
  P::Compact_container<int> a(values.begin(), values.end()), b = a;
  EXPECT_TRUE(a == b && std::equal(a.begin(), a.end(), values.begin(), values.end()));
  const auto nine = b.insert(9);
  EXPECT_TRUE(a < b);
  a.merge(b);
  EXPECT_TRUE(b.empty() && b.begin() == b.end() && a.owns_dereferenceable(nine));
  b = std::move(a);
  EXPECT_EQ(b.size(), 11U);
  EXPECT_EQ(std::prev(b.end()), b.iterator_to(*nine));
  b.reserve(5000);
  const std::size_t capacity = b.capacity();
  std::unordered_set<P::Compact_container<int>::const_iterator> handles;
  while (b.size() < 5000)
    handles.insert(b.emplace(7));
  EXPECT_EQ(b.capacity(), capacity);
  EXPECT_EQ(handles.size(), 4989U);
  b.erase(std::next(b.begin()), b.end());
  EXPECT_EQ(std::vector<int>(b.begin(), b.end()), std::vector<int>{3});
}

TEST(Compact_container, a_failed_emplace_leaves_no_element) {
  P::Compact_container<std::vector<int>> container;
  EXPECT_THROW(container.emplace(std::size_t(-1)), std::length_error);
  EXPECT_TRUE(container.empty() && container.begin() == container.end());
  support::with_failing_allocations(
      [&] {
        for (int i = 0; i < 500; ++i)
          container.emplace(3);
      },
      [&](bool) {
        EXPECT_EQ(std::size_t(std::distance(container.begin(), container.end())), container.size());
        container.clear();
      });
}

TEST(Compact_container, threads_add_and_erase_at_once_and_waste_little) {
  constexpr std::size_t threads = 16, each = 20000, total = threads * each;
  const std::size_t before = support::allocations().live_bytes;
  P::Compact_container<Node> container;
  on_threads(threads, [&](std::size_t t) {
    for (std::size_t i = t * each; i < (t + 1) * each; ++i) {
      const auto node = container.emplace(i);
      if (i % 5 == 0)
        container.erase(node);
    }
  });
  EXPECT_EQ(container.size(), total / 5 * 4);
  EXPECT_LT(double(container.capacity() - container.size()), 6 * threads * std::sqrt(total));
  EXPECT_LT(support::allocations().live_bytes - before, container.capacity() * (sizeof(Node) + 1));
  std::vector<int> seen(total);
  for (const Node& node : container)
    ++seen.at(node.value);
  for (std::size_t i = 0; i < total; ++i)
    ASSERT_EQ(seen[i], i % 5 == 0 ? 0 : 1);
}

TEST(Compact_container, slots_that_one_thread_erases_serve_another) {
  P::Compact_container<Node> container;
  std::vector<P::Compact_container<Node>::iterator> added(2000), old;
  for (int round = 0; round < 100; ++round) {
    std::thread eraser([&] {
      for (const auto node : old)
        container.erase(node);
    });
    for (auto& node : added)
      node = container.emplace(1U);
    eraser.join();
    old = added;
  }
  EXPECT_EQ(container.size(), 2000U);
  EXPECT_LT(container.capacity(), 8000U);
}

} // namespace
