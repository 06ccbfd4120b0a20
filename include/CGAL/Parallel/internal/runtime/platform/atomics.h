// SPDX-License-Identifier: GPL-3.0-or-later
//
// Atomic access to plain integers, which stay copyable and cost nothing outside the loops
// that share them. Most are relaxed: the end of a parallel loop orders them with all that follows.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ATOMICS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ATOMICS_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <atomic>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The part of C++20's `std::atomic_ref` that is needed.
#ifdef CGAL_PARALLEL_INTERNAL_GNU
template <class T>
struct Atomic_view {
  using Value = std::remove_const_t<T>;
  using Order = std::memory_order;

  CGAL_PARALLEL_FORCE_INLINE Value load(Order order) const {
    return __atomic_load_n(cell, int(order));
  }
  CGAL_PARALLEL_FORCE_INLINE void store(Value value, Order order) const {
    __atomic_store_n(cell, value, int(order));
  }
  CGAL_PARALLEL_FORCE_INLINE Value fetch_add(Value value, Order order) const {
    return __atomic_fetch_add(cell, value, int(order));
  }
  CGAL_PARALLEL_FORCE_INLINE Value fetch_sub(Value value, Order order) const {
    return __atomic_fetch_sub(cell, value, int(order));
  }
  CGAL_PARALLEL_FORCE_INLINE bool compare_exchange_strong(Value& expected, Value value,
                                                          Order success, Order failure) const {
    return __atomic_compare_exchange_n(cell, &expected, value, false, int(success), int(failure));
  }

  T* cell;
};

template <class T>
Atomic_view<T> as_atomic(T& cell) {
  return {&cell};
}
#else
/// C++17 has no such view. Every library stores a lock-free atomic as its bare value.
template <class T>
auto& as_atomic(T& cell) {
  using Atomic = std::atomic<std::remove_const_t<T>>;
  static_assert(sizeof(Atomic) == sizeof(T) && alignof(Atomic) == alignof(T) &&
                    Atomic::is_always_lock_free,
                "CGAL::Parallel: this platform's atomics are not plain integers");
  return reinterpret_cast<std::conditional_t<std::is_const_v<T>, const Atomic, Atomic>&>(cell);
}
#endif

template <class T>
T load_relaxed(const T& cell) {
  return as_atomic(cell).load(std::memory_order_relaxed);
}

template <class T>
void store_relaxed(T& cell, T value) {
  as_atomic(cell).store(value, std::memory_order_relaxed);
}

/// Returns the value before the addition.
template <class T>
T fetch_add(T& cell, T value) {
  return as_atomic(cell).fetch_add(value, std::memory_order_relaxed);
}

/// Subtracts `value`, and tells whether nothing is left. The thread that learns so sees what all
/// the others did before their calls.
template <class T>
bool count_down(T& cell, T value) {
  return as_atomic(cell).fetch_sub(value, std::memory_order_acq_rel) == value;
}

/// On failure, `expected` receives the value found.
template <class T>
bool compare_and_swap(T& cell, T& expected, T value) {
  return as_atomic(cell).compare_exchange_strong(expected, value, std::memory_order_relaxed,
                                                 std::memory_order_relaxed);
}

/// `compare_and_swap` for a value that names data. A thread that finds the value here, or through
/// `load_acquire`, sees what was written before.
template <class T>
bool publish(T& cell, T& expected, T value) {
  return as_atomic(cell).compare_exchange_strong(expected, value, std::memory_order_acq_rel,
                                                 std::memory_order_acquire);
}

template <class T>
T load_acquire(const T& cell) {
  return as_atomic(cell).load(std::memory_order_acquire);
}

template <class T>
void store_release(T& cell, T value) {
  as_atomic(cell).store(value, std::memory_order_release);
}

/// Lowers `cell` to `value`, and tells whether that changed it.
template <class T>
bool write_min(T& cell, T value) {
  for (T seen = load_relaxed(cell); value < seen;)
    if (compare_and_swap(cell, seen, value))
      return true;
  return false;
}

/// Raises `cell` to `value`, and tells whether that changed it.
template <class T>
bool write_max(T& cell, T value) {
  for (T seen = load_relaxed(cell); seen < value;)
    if (compare_and_swap(cell, seen, value))
      return true;
  return false;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ATOMICS_H
