// SPDX-License-Identifier: GPL-3.0-or-later
//
// Memory for results, which users expect in a plain vector. One thread constructs its elements.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H

#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <iterator>
#include <vector>

namespace CGAL::Parallel::internal {

/// The memory of a user's own allocator is not ours to advise on.
template <class T, class Allocator>
inline constexpr bool is_plain_memory =
    is_one_of<Allocator, std::allocator<T>, Buffer_allocator<T>>;

/// Makes room whose pages are not mapped until they are touched.
template <class T, class Allocator>
void reserve_untouched(std::vector<T, Allocator>& values, std::size_t size) {
  values.reserve(size);
  if (is_plain_memory<T, Allocator>)
    advise_pages(values.data(), values.data() + size, Page_advice::huge);
}

/// Maps pages in parallel, each huge one on one thread. Threads that first touch the same one each
/// clear a copy of it.
inline void map_pages(void* memory, std::size_t bytes) {
  auto* const first = static_cast<char*>(memory);
  const std::size_t skew = reinterpret_cast<std::uintptr_t>(first) % huge_page_bytes;
  if (bytes >= huge_page_bytes && thread_count() > 1)
    for_each_block(skew + bytes, huge_page_bytes, [&](std::size_t from, std::size_t to) {
      advise_pages(first + ((std::max)(from, skew) - skew), first + (to - skew), Page_advice::map);
    });
}

/// Makes room and maps its pages, which is most of the cost of filling it.
template <class T, class Allocator>
void reserve_result(std::vector<T, Allocator>& values, std::size_t size) {
  reserve_untouched(values, size);
  if (is_plain_memory<T, Allocator>)
    map_pages(values.data(), size * sizeof(T));
}

/// Appends a range, and keeps it only if `accept(old_size)` does not throw.
template <class T, class Iterator, class Accept>
void append_checked(std::vector<T>& values, Iterator first, Iterator last, const Accept& accept) {
  const std::size_t old_size = values.size();
  try {
    if constexpr (is_random_access<Iterator>) {
      check_indexable(old_size + std::uintmax_t(last - first), "elements");
      if (values.empty())
        reserve_result(values, std::size_t(last - first));
    }
    values.insert(values.end(), first, last);
    check_indexable(values.size(), "elements");
    accept(old_size);
  } catch (...) {
    values.erase(values.begin() + std::ptrdiff_t(old_size), values.end());
    throw;
  }
}

template <class T, class Allocator>
void resize_result(std::vector<T, Allocator>& values, std::size_t size) {
  reserve_result(values, size);
  values.resize(size);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H
