// SPDX-License-Identifier: GPL-3.0-or-later
//
// Advice to the system on memory that the library has allocated. Without it, all is only slower.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PAGES_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PAGES_H

#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <cstddef>
#include <memory>

#if defined(__linux__) && defined(CGAL_PARALLEL_INTERNAL_GNU)
#include <sys/mman.h>
#ifdef MADV_HUGEPAGE
#define CGAL_PARALLEL_INTERNAL_HAS_ADVICE
#endif
#endif

namespace CGAL::Parallel::internal {

inline constexpr std::size_t cache_line_bytes = 64;
inline constexpr std::size_t huge_page_bytes = std::size_t(2) << 20;

enum class Page_advice {
  huge,   ///< Huge pages save most page faults and TLB misses.
  map,    ///< Takes the page faults of a first write now, without writing.
  discard ///< Returns huge pages to the system. What they held is lost.
};

/// Advises on the pages that lie wholly inside. A refusal is harmless.
inline void advise_pages([[maybe_unused]] void* first, [[maybe_unused]] void* last,
                         [[maybe_unused]] Page_advice advice) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_ADVICE
  const auto advise = [&](int code, std::size_t page_bytes) {
    auto bytes = std::size_t(static_cast<char*>(last) - static_cast<char*>(first));
    if (bytes >= page_bytes && std::align(page_bytes, page_bytes, first, bytes) != nullptr)
      ::madvise(first, bytes / page_bytes * page_bytes, code);
  };
  if (advice != Page_advice::map)
    return advise(advice == Page_advice::huge ? MADV_HUGEPAGE : MADV_DONTNEED, huge_page_bytes);
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t largest_small_page = 65536;
  advise(MADV_POPULATE_WRITE, largest_small_page);
#endif
#endif
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_PAGES_H
