// SPDX-License-Identifier: GPL-3.0-or-later
//
// Working memory: a vector that leaves new elements untouched, and a view of a stretch of one.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_BUFFER_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_BUFFER_H

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace CGAL::Parallel::internal {

inline constexpr std::size_t cache_line_bytes = 64;

inline constexpr std::size_t huge_page_bytes = std::size_t(2) << 20;

#ifdef MADV_HUGEPAGE
/// Advises on the pages that lie wholly inside. A refusal is harmless.
inline void advise_pages(void* first, void* last, int advice,
                         std::size_t page_bytes = huge_page_bytes) {
  auto bytes = std::size_t(static_cast<char*>(last) - static_cast<char*>(first));
  if (bytes >= page_bytes && std::align(page_bytes, page_bytes, first, bytes) != nullptr)
    ::madvise(first, bytes / page_bytes * page_bytes, advice);
}
#endif

/// Huge pages save most page faults and TLB misses.
inline void advise_huge_pages([[maybe_unused]] void* first, [[maybe_unused]] void* last) {
#ifdef MADV_HUGEPAGE
  advise_pages(first, last, MADV_HUGEPAGE);
#endif
}

/// Takes the page faults of a first write now, without writing.
inline void map_pages([[maybe_unused]] void* first, [[maybe_unused]] void* last) {
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)
  constexpr std::size_t largest_small_page = 65536;
  advise_pages(first, last, MADV_POPULATE_WRITE, largest_small_page);
#endif
}

/// Returns the huge pages that lie wholly inside to the system. What they held is lost.
inline void discard_pages([[maybe_unused]] void* first, [[maybe_unused]] void* last) {
#ifdef MADV_HUGEPAGE
  advise_pages(first, last, MADV_DONTNEED);
#endif
}

/// Default-initializes, so that the parallel loop that fills a buffer is the first to touch its
/// pages.
template <class T>
class Buffer_allocator {
public:
  using value_type = T;

  Buffer_allocator() = default;
  template <class U>
  Buffer_allocator(const Buffer_allocator<U>&) noexcept {}

  T* allocate(std::size_t count) {
    T* memory = std::allocator<T>().allocate(count);
    advise_huge_pages(memory, memory + count);
    return memory;
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    std::allocator<T>().deallocate(memory, count);
  }

  /// Constructions with arguments fall back on `std::allocator_traits`.
  template <class U>
  void construct(U* element) {
    ::new (static_cast<void*>(element)) U;
  }

  friend bool operator==(Buffer_allocator, Buffer_allocator) { return true; }
  friend bool operator!=(Buffer_allocator, Buffer_allocator) { return false; }
};

template <class T>
using Buffer = std::vector<T, Buffer_allocator<T>>;

/// Call it before making each of `count` objects that a container allocates in small blocks. Now
/// and then it allocates a large block and frees it at once. The heap then grows in one step and
/// onto huge pages, and serves the small blocks from there. Page faults are most of the cost
/// otherwise.
template <class T>
void prepare_heap_for(std::size_t i, std::size_t count) {
  constexpr std::size_t step = huge_page_bytes / sizeof(T) + 1;
  if (i % step == 0 && count >= 2 * step)
    Buffer<char>().reserve(3 * step * sizeof(T));
}

template <class T>
class Span {
public:
  using value_type = std::remove_const_t<T>;
  using iterator = T*;
  using const_iterator = T*;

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
  T& front() const { return data_[0]; }
  T& back() const { return data_[size_ - 1]; }
  Span slice(std::size_t first, std::size_t last) const { return {data_ + first, last - first}; }

private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_BUFFER_H
