// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reproducible samples of a range.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SAMPLE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SAMPLE_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// `count` ascending positions in [0, size), one from each of `count` equal stretches. The place
/// within a stretch is pseudo-random, so sorted and periodic inputs are sampled fairly.
/// \pre `count <= size`
inline Buffer<Index> sample_positions(std::size_t size, std::size_t count) {
  if (count == 0)
    return {};
  const std::size_t length = size / count;
  const std::size_t longer = size % count;
  return tabulate(count, [=](std::size_t i) {
    const std::size_t first = i * length + (std::min)(i, longer);
    return static_cast<Index>(first + scramble(i) % (length + (i < longer ? 1 : 0)));
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_SAMPLE_H
