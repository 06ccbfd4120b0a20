// SPDX-License-Identifier: GPL-3.0-or-later
//
// Working memory: a vector that leaves new elements untouched, and a view of a stretch of one.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_BUFFER_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_BUFFER_H

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace CGAL::Parallel::internal {

inline constexpr std::size_t cache_line_bytes = 64;

/// Default-initializes, so that the parallel loop that fills a buffer is the first to touch its
/// pages, and asks for huge pages under large buffers, which saves most page faults and TLB misses.
template <class T>
class Buffer_allocator {
public:
  using value_type = T;

  Buffer_allocator() = default;
  template <class U>
  Buffer_allocator(const Buffer_allocator<U>&) noexcept {}

  T* allocate(std::size_t count) {
    if (!is_large(count))
      return std::allocator<T>().allocate(count);
    void* memory = ::operator new(count * sizeof(T), std::align_val_t(huge_page_bytes));
#ifdef MADV_HUGEPAGE
    ::madvise(memory, count * sizeof(T), MADV_HUGEPAGE); // Advice only: a refusal is harmless.
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    if (is_large(count))
      ::operator delete(memory, std::align_val_t(huge_page_bytes));
    else
      std::allocator<T>().deallocate(memory, count);
  }

  /// Constructions with arguments fall back on `std::allocator_traits`.
  template <class U>
  void construct(U* element) {
    ::new (static_cast<void*>(element)) U;
  }

  friend bool operator==(Buffer_allocator, Buffer_allocator) {
    return true;
  }
  friend bool operator!=(Buffer_allocator, Buffer_allocator) {
    return false;
  }

private:
  static constexpr std::size_t huge_page_bytes = std::size_t(2) << 20;

  static bool is_large(std::size_t count) {
    return count * sizeof(T) >= huge_page_bytes;
  }
};

template <class T>
using Buffer = std::vector<T, Buffer_allocator<T>>;

template <class T>
class Span {
public:
  Span() = default;
  Span(T* data, std::size_t size) : data_(data), size_(size) {}
  template <class Container, class = decltype(std::declval<Container&>().data())>
  Span(Container& container) : data_(container.data()), size_(container.size()) {}

  T* data() const { return data_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* begin() const { return data_; }
  T* end() const { return data_ + size_; }
  T& operator[](std::size_t i) const { return data_[i]; }
  Span slice(std::size_t first, std::size_t last) const { return {data_ + first, last - first}; }

private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_BUFFER_H
