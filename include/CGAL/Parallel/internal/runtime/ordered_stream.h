// SPDX-License-Identifier: GPL-3.0-or-later
//
// Tasks that run in parallel and yield values, which the calling thread consumes in the order of a
// sequential run. However much they yield, only a few chunks a thread wait at any time.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H

#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <vector>

namespace CGAL::Parallel::internal {

/// What a task yields its values to.
template <class T>
class Chunk_writer {
public:
  /// `pass_on` may exchange the chunk for another.
  explicit Chunk_writer(std::function<void(Buffer<T>&)> pass_on) : pass_on_(std::move(pass_on)) {}

  void operator()(const T& value) {
    chunk_.push_back(value);
    if (chunk_.size() == chunk_size)
      flush();
  }

  [[gnu::noinline]] void flush() {
    if (!chunk_.empty())
      pass_on_(chunk_);
    chunk_.clear();
  }

private:
  /// Most tasks should fit in a chunk or two, so that they seldom wait.
  static constexpr std::size_t chunk_size = 8192;

  std::function<void(Buffer<T>&)> pass_on_;
  Buffer<T> chunk_;
};

template <class T>
struct Stream_job {
  std::size_t tasks;
  std::function<void(std::size_t, Chunk_writer<T>&)> produce;
  std::function<void(Span<const T>)> consume;
};

template <class T>
class Ordered_stream {
public:
  explicit Ordered_stream(const Stream_job<T>& job) : job_(job), window_(4 * thread_count()) {}

  void run() {
    on_each_worker([this](std::size_t worker) {
      try {
        work(worker == 0);
      } catch (const Cancelled&) {
        return; // Another worker has the exception.
      } catch (...) {
        const Lock lock(mutex_);
        has_failed_ = true;
        changed_.notify_all();
        throw;
      }
    });
  }

private:
  using Lock = std::unique_lock<std::mutex>;

  struct Slot {
    Buffer<T> ready;
    bool is_finished = false;
  };

  Slot& slot(std::size_t task) { return window_[task % window_.size()]; }

  /// The calling thread consumes whatever it can, also while it waits.
  template <class Condition>
  void wait_until(Lock& lock, bool is_consumer, const Condition& condition) {
    for (;;) {
      if (has_failed_)
        throw Cancelled();
      if (Slot& head = slot(head_); is_consumer && !head.ready.empty()) {
        head.ready.swap(consumed_);
        changed_.notify_all();
        lock.unlock();
        job_.consume(consumed_);
        consumed_.clear();
        lock.lock();
      } else if (is_consumer && head.is_finished) {
        head.is_finished = false;
        ++head_;
        changed_.notify_all();
      } else if (condition()) {
        return;
      } else {
        changed_.wait(lock);
      }
    }
  }

  void work(bool is_consumer) {
    std::size_t task = 0;
    Chunk_writer<T> writer([&](Buffer<T>& chunk) {
      Lock lock(mutex_);
      wait_until(lock, is_consumer, [&] { return slot(task).ready.empty(); });
      slot(task).ready.swap(chunk);
      changed_.notify_all();
    });
    Lock lock(mutex_);
    for (;;) {
      wait_until(lock, is_consumer,
                 [&] { return next_ == job_.tasks || next_ < head_ + window_.size(); });
      if (next_ == job_.tasks)
        break;
      task = next_++;
      lock.unlock();
      job_.produce(task, writer);
      writer.flush();
      lock.lock();
      slot(task).is_finished = true;
      changed_.notify_all();
    }
    if (is_consumer)
      wait_until(lock, true, [&] { return head_ == job_.tasks; });
  }

  const Stream_job<T>& job_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Slot> window_;
  Buffer<T> consumed_;
  std::size_t head_ = 0, next_ = 0;
  bool has_failed_ = false;
};

/// With `is_ordered` false, each thread consumes what it produces.
template <class T>
void run_stream(const Stream_job<T>& job, bool is_ordered) {
  if (is_ordered && job.tasks > 1 && thread_count() > 1)
    return Ordered_stream<T>(job).run();
  for_each_task(job.tasks, [&](std::size_t task) {
    Chunk_writer<T> writer([&](Buffer<T>& chunk) { job.consume(chunk); });
    job.produce(task, writer);
    writer.flush();
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERED_STREAM_H
