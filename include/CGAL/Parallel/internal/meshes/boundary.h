// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whether triangles make closed, oriented surfaces: between any two places as many edges run one
// way as the other. Only coordinates count, so the triangles need not share vertices.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOUNDARY_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOUNDARY_H

#include <CGAL/Parallel/internal/geometry/simplices/simplex.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Adds up a hash of each edge that changes its sign with the edge's direction. It has 128 bits, so
/// the chance that a boundary sums to zero is of the order of 2^-128.
/// \param corners_at gives the `Corners` at each position below `size`, which is not 0.
template <class Corners_at>
bool has_no_boundary(std::size_t size, const Corners_at& corners_at) {
  using Hash = std::array<std::uint64_t, 2>;
  const auto hash_of_edges = [&](std::size_t i) {
    const Corners corners = corners_at(Index(i));
    Hash sum{};
    for (std::size_t word = 0; word < 2; ++word) {
      std::array<std::uint64_t, 3> ends{word, word, word};
      for (std::size_t k = 0; k < 3; ++k)
        for (const double x : corners[k])
          ends[k] = scramble(scramble(ends[k]) + ordered_bits(x));
      for (std::size_t k = 0; k < 3; ++k) {
        const std::uint64_t from = ends[k], to = ends[(k + 1) % 3];
        sum[word] +=
            scramble(from + golden_ratio_bits * to) - scramble(to + golden_ratio_bits * from);
      }
    }
    return sum;
  };
  return fold(size, hash_of_edges, [](Hash& sum, const Hash& next) {
           sum = {sum[0] + next[0], sum[1] + next[1]};
         }) == Hash{};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOUNDARY_H
