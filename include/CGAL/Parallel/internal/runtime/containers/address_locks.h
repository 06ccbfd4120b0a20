// SPDX-License-Identifier: GPL-3.0-or-later
//
// Spin locks for objects that have no room for one, to be held for a few instructions.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_LOCKS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_LOCKS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <cstddef>
#include <cstdint>
#include <thread>

namespace CGAL::Parallel::internal {

/// Objects that are close in memory have locks that are too, so threads that work in different
/// places seldom share a cache line.
class Address_locks {
public:
  explicit Address_locks(std::size_t objects)
      : locks_(std::size_t(1) << unsigned(bit_width(objects)), 0) {}

  /// Returns `job()`, which takes no other lock.
  template <class T, class Job>
  auto with_lock(const T& object, const Job& job) {
    std::uint8_t& lock =
        locks_[reinterpret_cast<std::uintptr_t>(&object) / sizeof(T) & (locks_.size() - 1)];
    for (std::uint8_t seen = 0; !publish(lock, seen, std::uint8_t(1)); seen = 0)
      std::this_thread::yield();
    const Scope_exit unlock([&lock] { store_release(lock, std::uint8_t(0)); });
    return job();
  }

private:
  Buffer<std::uint8_t> locks_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_LOCKS_H
