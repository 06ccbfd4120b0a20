// SPDX-License-Identifier: GPL-3.0-or-later
//
// Tasks that run in parallel and yield values, which the calling thread consumes in the order of a
// sequential run. However much they yield, only a few chunks a thread wait at any time.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/team_account.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

namespace CGAL::Parallel::internal {

/// What a task yields its values to.
template <class T>
class Chunk_writer {
public:
  /// Most tasks should fit in a chunk or two, so that they seldom wait.
  static constexpr std::size_t chunk_size = 65536 / sizeof(T);

  /// `pass_on` may exchange the chunk for another.
  explicit Chunk_writer(std::function<void(Buffer<T>&)> pass_on) : pass_on_(std::move(pass_on)) {}

  void operator()(T value) { *extend(1) = value; }

  /// Yields `make(bit)` for each bit of `mask`.
  template <class Make>
  void for_bits(std::uint64_t mask, const Make& make) {
    if (mask == 0)
      return;
    T* out = extend(count_bits(mask));
    for_each_bit(mask, [&](std::size_t bit) { *out++ = make(bit); });
  }

  CGAL_PARALLEL_NO_INLINE void flush() {
    if (!chunk_.empty())
      pass_on_(chunk_);
    chunk_.clear();
  }

private:
  T* extend(std::size_t count) {
    if (chunk_.size() + count > chunk_.capacity())
      make_room();
    chunk_.resize(chunk_.size() + count);
    return &chunk_[chunk_.size() - count];
  }

  /// For at least 64 values.
  CGAL_PARALLEL_NO_INLINE void make_room() {
    if (chunk_.capacity() >= chunk_size)
      flush();
    chunk_.reserve(std::clamp<std::size_t>(2 * chunk_.capacity(), 128, chunk_size));
  }

  std::function<void(Buffer<T>&)> pass_on_;
  Buffer<T> chunk_;
};

template <class T>
struct Stream_job {
  std::size_t tasks;
  std::function<void(std::size_t, Chunk_writer<T>&)> produce;
  /// Rewrites a chunk on the thread that produced it, which leaves the consumer less to do.
  std::function<void(Buffer<T>&)> refine;
  std::function<void(Span<const T>)> consume;
};

template <class T>
class Ordered_stream {
public:
  /// For the tasks from `first` on.
  Ordered_stream(const Stream_job<T>& job, std::size_t first)
      : job_(job), window_(4 * thread_count()), head_(first), next_(first) {}

  void run() {
    on_each_worker([this](std::size_t worker) {
      try {
        work(worker == 0);
      } catch (const Cancelled&) {
        return; // Another worker has the exception.
      } catch (...) {
        const Lock lock(mutex_);
        has_failed_ = true;
        head_changed_.notify_all();
        window_moved_.notify_all();
        for (Slot& each : window_)
          each.taken.notify_all();
        throw;
      }
    });
  }

private:
  using Lock = std::unique_lock<std::mutex>;

  struct Slot {
    Buffer<T> ready;
    bool is_finished = false;
    std::condition_variable taken;
  };

  Slot& slot(std::size_t task) { return window_[task % window_.size()]; }

  /// The calling thread consumes whatever it can, also while it waits. Each other thread sleeps on
  /// the `signal` that concerns it, so that a chunk wakes one thread at most.
  template <class Condition>
  void wait_until(Lock& lock, bool is_consumer, std::condition_variable& signal,
                  const Condition& condition) {
    for (;;) {
      if (has_failed_)
        throw Cancelled();
      if (Slot& head = slot(head_); is_consumer && !head.ready.empty()) {
        head.ready.swap(consumed_);
        lock.unlock();
        head.taken.notify_one();
        job_.consume(consumed_);
        consumed_.clear();
        lock.lock();
      } else if (is_consumer && head.is_finished) {
        head.is_finished = false;
        ++head_;
        window_moved_.notify_one();
      } else if (condition()) {
        return;
      } else if (is_consumer) {
        await_head(lock);
      } else {
        signal.wait(lock);
      }
    }
  }

  /// Waking a thread takes about as long as filling a chunk, so this looks for a while before it
  /// sleeps.
  void await_head(Lock& lock) {
    constexpr int most_looks = 256;
    const std::size_t seen = head_changes_.load(std::memory_order_relaxed);
    const auto has_changed = [&] { return head_changes_.load(std::memory_order_relaxed) != seen; };
    lock.unlock();
    for (int look = 0; look < most_looks && !has_changed(); ++look)
      yield();
    lock.lock();
    head_changed_.wait(lock, [&] { return has_failed_ || has_changed(); });
  }

  /// Under the lock, after a change to the slot of `task`.
  void announce(std::size_t task) {
    if (task != head_)
      return;
    head_changes_.fetch_add(1, std::memory_order_relaxed);
    head_changed_.notify_one();
  }

  void work(bool is_consumer) {
    std::size_t task = 0;
    Chunk_writer<T> writer([&](Buffer<T>& chunk) {
      job_.refine(chunk);
      Lock lock(mutex_);
      wait_until(lock, is_consumer, slot(task).taken, [&] { return slot(task).ready.empty(); });
      slot(task).ready.swap(chunk);
      announce(task);
    });
    Lock lock(mutex_);
    for (;;) {
      wait_until(lock, is_consumer, window_moved_,
                 [&] { return next_ == job_.tasks || next_ < head_ + window_.size(); });
      if (next_ == job_.tasks)
        break;
      task = next_++;
      if (next_ == job_.tasks)
        window_moved_.notify_all();
      lock.unlock();
      job_.produce(task, writer);
      writer.flush();
      lock.lock();
      slot(task).is_finished = true;
      announce(task);
    }
    if (is_consumer)
      wait_until(lock, true, head_changed_, [&] { return head_ == job_.tasks; });
  }

  const Stream_job<T>& job_;
  std::mutex mutex_;
  std::condition_variable head_changed_, window_moved_;
  std::atomic<std::size_t> head_changes_{0};
  std::vector<Slot> window_;
  Buffer<T> consumed_;
  std::size_t head_, next_;
  bool has_failed_ = false;
};

/// With `is_ordered` false, each thread consumes what it produces.
template <class T>
void run_stream(const Stream_job<T>& job, bool is_ordered) {
  const auto run_task = [&](std::size_t task) {
    Chunk_writer<T> writer([&](Buffer<T>& chunk) {
      job.refine(chunk);
      job.consume(chunk);
    });
    job.produce(task, writer);
    writer.flush();
  };
  if (!is_ordered || job.tasks <= 1 || thread_count() == 1)
    return for_each_task(job.tasks, run_task);
  std::size_t task = 0;
  for (const Time_alone alone; task < job.tasks && alone.goes_on();)
    run_task(task++);
  if (task < job.tasks)
    Ordered_stream<T>(job, task).run();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H
