// SPDX-License-Identifier: GPL-3.0-or-later
//
// Working memory: a vector that leaves new elements untouched, and a view of a stretch of one.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_BUFFER_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_BUFFER_H

#include <CGAL/Parallel/internal/runtime/platform/pages.h>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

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
    T* memory = is_large(count) ? static_cast<T*>(::operator new(bytes_of(count), line))
                                : std::allocator<T>().allocate(count);
    advise_pages(memory, memory + count, Page_advice::huge);
    return memory;
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    if (is_large(count))
      ::operator delete(memory, line);
    else
      std::allocator<T>().deallocate(memory, count);
  }

  /// Constructions with arguments fall back on `std::allocator_traits`.
  template <class U>
  void construct(U* element) {
    ::new (static_cast<void*>(element)) U;
  }

  friend bool operator==(Buffer_allocator, Buffer_allocator) { return true; }
  friend bool operator!=(Buffer_allocator, Buffer_allocator) { return false; }

private:
  /// A large buffer begins on a cache line, so that the nodes of a tree span as few as they can.
  static constexpr auto line = std::align_val_t(cache_line_bytes);
  static std::size_t bytes_of(std::size_t count) { return count * sizeof(T[1]); }
  static bool is_large(std::size_t count) { return bytes_of(count) > 65536; }
};

template <class T>
using Buffer = std::vector<T, Buffer_allocator<T>>;

/// Lets the next few megabytes that this thread allocates in smaller blocks have huge pages. It
/// asks for them on memory of its own, which it frees untouched and the allocator is likely to use
/// again.
inline void prepare_heap() {
  constexpr std::size_t bytes = 4 * huge_page_bytes;
  Buffer_allocator<char> allocator;
  allocator.deallocate(allocator.allocate(bytes), bytes);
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
