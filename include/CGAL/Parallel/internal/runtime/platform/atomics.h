// SPDX-License-Identifier: GPL-3.0-or-later
//
// Atomic access to plain integers, which stay copyable and cost nothing outside the loops
// that share them. Most are relaxed: the end of a parallel loop orders them with all that follows.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ATOMICS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_ATOMICS_H

namespace CGAL::Parallel::internal {

template <class T>
T load_relaxed(const T& cell) {
  return __atomic_load_n(&cell, __ATOMIC_RELAXED);
}

template <class T>
void store_relaxed(T& cell, T value) {
  __atomic_store_n(&cell, value, __ATOMIC_RELAXED);
}

/// Returns the value before the addition.
template <class T>
T fetch_add(T& cell, T value) {
  return __atomic_fetch_add(&cell, value, __ATOMIC_RELAXED);
}

/// Subtracts `value`, and tells whether nothing is left. The thread that learns so sees what all
/// the others did before their calls.
template <class T>
bool count_down(T& cell, T value) {
  return __atomic_sub_fetch(&cell, value, __ATOMIC_ACQ_REL) == 0;
}

/// On failure, `expected` receives the value found.
template <class T>
bool compare_and_swap(T& cell, T& expected, T value) {
  return __atomic_compare_exchange_n(&cell, &expected, value, false, __ATOMIC_RELAXED,
                                     __ATOMIC_RELAXED);
}

/// `compare_and_swap` for a value that names data. A thread that finds the value here, or through
/// `load_acquire`, sees what was written before.
template <class T>
bool publish(T& cell, T& expected, T value) {
  return __atomic_compare_exchange_n(&cell, &expected, value, false, __ATOMIC_ACQ_REL,
                                     __ATOMIC_ACQUIRE);
}

template <class T>
T load_acquire(const T& cell) {
  return __atomic_load_n(&cell, __ATOMIC_ACQUIRE);
}

template <class T>
void store_release(T& cell, T value) {
  __atomic_store_n(&cell, value, __ATOMIC_RELEASE);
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
