// SPDX-License-Identifier: GPL-3.0-or-later
//
// The limits of `Index`.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_INDEX_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_INDEX_H

#include <CGAL/Parallel/Index.h>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>

namespace CGAL::Parallel::internal {

inline constexpr Index no_index = (std::numeric_limits<Index>::max)();

/// Throws `std::length_error` unless `count` elements can be numbered, leaving `no_index` free.
inline void check_indexable(std::uintmax_t count, const char* elements) {
  if (count > no_index)
    throw std::length_error("CGAL::Parallel: " + std::to_string(count) + " " + elements +
                            " are more than Index can number; define CGAL_PARALLEL_64_BIT_INDICES");
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_INDEX_H
