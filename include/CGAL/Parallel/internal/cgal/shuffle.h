// SPDX-License-Identifier: GPL-3.0-or-later
//
// The shuffle with which `CGAL::hilbert_sort` begins. This assumes CGAL's generator and its order
// of draws, which the tests check by comparing the middle policy's results.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_SHUFFLE_H
#define CGAL_PARALLEL_INTERNAL_CGAL_SHUFFLE_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <boost/random/linear_congruential.hpp>
#include <boost/random/random_number_generator.hpp>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// Its draws are sequential by nature.
inline Buffer<Index> cgal_shuffle(std::size_t size) {
  boost::rand48 engine;
  boost::random_number_generator<boost::rand48, std::ptrdiff_t> draw_below(engine);
  Buffer<Index> order(size);
  std::array<std::size_t, 64> partners; // Drawn ahead, so that their cache misses overlap.
  for (std::size_t first = 0; first < size; first += partners.size()) {
    const std::size_t last = (std::min)(size, first + partners.size());
    for (std::size_t i = first; i < last; ++i)
      prefetch(&order[partners[i - first] =
                          i == 0 ? 0 : std::size_t(draw_below(std::ptrdiff_t(i) + 1))]);
    for (std::size_t i = first; i < last; ++i) {
      order[i] = Index(i);
      std::swap(order[i], order[partners[i - first]]);
    }
  }
  return order;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_SHUFFLE_H
