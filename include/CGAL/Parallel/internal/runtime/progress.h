// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reports the progress of a long job to the user's callback, which may cancel it.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PROGRESS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PROGRESS_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <functional>

namespace CGAL::Parallel::internal {

/// Carries a cancellation from the callback's caller up to the public function.
struct Cancelled {};

/// A stretch of a job's progress from 0 to 1. Use it on the thread that called the library.
class Progress {
public:
  using Callback = std::function<bool(double)>;

  Progress() = default;
  explicit Progress(const Callback& callback) : callback_(callback ? &callback : nullptr) {}

  Progress part(double from, double to) const {
    Progress inner = *this;
    inner.from_ = at(from);
    inner.to_ = at(to);
    return inner;
  }

  bool is_watched() const { return callback_ != nullptr; }

  /// \throws Cancelled
  void report(double done) const {
    if (callback_ != nullptr && !(*callback_)(at(done)))
      throw Cancelled();
  }

private:
  double at(double done) const {
    return done >= 1 ? to_ : (std::min)(to_, from_ + done * (to_ - from_));
  }

  const Callback* callback_ = nullptr;
  double from_ = 0, to_ = 1;
};

/// `for_each_block`, with a report after each block that the calling thread has run.
inline void for_each_block(std::size_t size, std::size_t grain, const Progress& progress,
                           Block_body body) {
  std::size_t done = 0;
  for_each_task_by_worker(block_count(size, grain), [&](std::size_t worker, std::size_t block) {
    body(block * grain, (std::min)(size, (block + 1) * grain));
    if (progress.is_watched())
      if (const std::size_t blocks = fetch_add(done, std::size_t(1)); worker == 0)
        progress.report(double(blocks * grain) / double(size));
  });
}

/// Returns `job(progress)`, or an empty result if `callback` cancels it.
template <class Job>
auto cancellable(const Progress::Callback& callback, const Job& job) -> decltype(job(Progress())) {
  try {
    const Progress progress(callback);
    auto result = job(progress);
    progress.report(1);
    return result;
  } catch (const Cancelled&) {
    return {};
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PROGRESS_H
