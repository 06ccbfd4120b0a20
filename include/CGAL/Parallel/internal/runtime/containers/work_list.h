// SPDX-License-Identifier: GPL-3.0-or-later
//
// Asynchronous work: tasks that make more tasks, with no rounds.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_WORK_LIST_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_WORK_LIST_H

#include <CGAL/Parallel/internal/runtime/threads.h>

#include <atomic>
#include <iterator>
#include <mutex>
#include <vector>

namespace CGAL::Parallel::internal {

/// Each worker runs a stack of its own, and hands half of it over only while another has nothing.
/// So the lock is off the common path.
template <class Task>
class Work_list {
public:
  using Stack = std::vector<Task>;

  /// Calls `body(worker, task, stack)` for each of `tasks`, and for each that a call pushes on its
  /// `stack`. The first `alone` run on the calling thread, so that a small job starts no threads.
  template <class Body>
  static void run(Stack tasks, std::size_t alone, const Body& body) {
    const bool has_team = thread_count() > 1;
    for (std::size_t done = 0; !tasks.empty() && (done < alone || !has_team); ++done)
      run_top(0, tasks, body);
    if (tasks.empty())
      return;
    Work_list list;
    list.offers_.push_back(std::move(tasks));
    on_each_worker([&](std::size_t worker) { list.work(worker, body); });
  }

private:
  template <class Body>
  static void run_top(std::size_t worker, Stack& stack, const Body& body) {
    const Task task = std::move(stack.back());
    stack.pop_back();
    body(worker, task, stack);
  }

  template <class Body>
  void work(std::size_t worker, const Body& body) try {
    Stack stack;
    for (bool was_busy = false; take(stack, was_busy); was_busy = true) {
      while (!stack.empty() && !failed_.load(std::memory_order_relaxed)) {
        if (stack.size() > 1 && is_wanted_.load(std::memory_order_relaxed))
          offer_half(stack);
        run_top(worker, stack, body);
      }
    }
  } catch (...) {
    const std::lock_guard<std::mutex> lock(mutex_);
    failed_ = true;
    ++changes_;
    throw;
  }

  /// Waits for an offer. False if none can come. Waits are short, so it does not sleep.
  bool take(Stack& stack, bool was_busy) {
    std::unique_lock<std::mutex> lock(mutex_);
    busy_ -= was_busy ? 1 : 0;
    is_wanted_ = ++waiting_ > offers_.size();
    while (!failed_ && busy_ > 0 && offers_.empty()) {
      const std::size_t seen = changes_;
      lock.unlock();
      while (changes_ == seen)
        yield();
      lock.lock();
    }
    --waiting_;
    if (failed_ || offers_.empty()) {
      ++changes_;
      return false;
    }
    stack = std::move(offers_.back());
    offers_.pop_back();
    ++busy_;
    return true;
  }

  /// The older half, which has more work behind it.
  void offer_half(Stack& stack) {
    const std::unique_lock<std::mutex> lock(mutex_, std::try_to_lock);
    if (!lock || waiting_ <= offers_.size())
      return;
    const auto middle = stack.begin() + std::ptrdiff_t(stack.size() / 2);
    offers_.emplace_back(std::make_move_iterator(stack.begin()), std::make_move_iterator(middle));
    stack.erase(stack.begin(), middle);
    is_wanted_ = waiting_ > offers_.size();
    ++changes_;
  }

  std::mutex mutex_;

  std::vector<Stack> offers_;
  std::size_t busy_ = 0, waiting_ = 0;
  alignas(cache_line_bytes) std::atomic<std::size_t> changes_{0};
  alignas(cache_line_bytes) std::atomic<bool> is_wanted_{false}, failed_{false};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_WORK_LIST_H
