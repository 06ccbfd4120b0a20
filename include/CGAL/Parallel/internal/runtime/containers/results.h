// SPDX-License-Identifier: GPL-3.0-or-later
//
// Memory for results, which users expect in a plain vector. One thread constructs its elements.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H

#include <CGAL/Parallel/internal/runtime/loops.h>

#include <vector>

namespace CGAL::Parallel::internal {

/// Makes room whose pages are not mapped until they are touched.
template <class T, class Allocator>
void reserve_untouched(std::vector<T, Allocator>& values, std::size_t size) {
  values.reserve(size);
  advise_huge_pages(values.data(), values.data() + size);
}

/// Makes room and maps its pages in parallel, which is most of the cost of filling it.
template <class T, class Allocator>
void reserve_result(std::vector<T, Allocator>& values, std::size_t size) {
  reserve_untouched(values, size);
  auto* const first = reinterpret_cast<char*>(values.data());
  const std::size_t bytes = size * sizeof(T),
                    skew = reinterpret_cast<std::uintptr_t>(first) % huge_page_bytes;
  if (bytes >= huge_page_bytes && thread_count() > 1)
    for_each_block(skew + bytes, huge_page_bytes, [&](std::size_t from, std::size_t to) {
      map_pages(first + ((std::max)(from, skew) - skew), first + (to - skew));
    });
}

template <class T, class Allocator>
void resize_result(std::vector<T, Allocator>& values, std::size_t size) {
  reserve_result(values, size);
  values.resize(size);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_RESULTS_H
