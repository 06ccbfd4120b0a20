// SPDX-License-Identifier: GPL-3.0-or-later
//
// The boundary of a polytope as simplices in flat arrays.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_TABLE_H
#define CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_TABLE_H

#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <cstdint>

namespace CGAL::Parallel::internal {

struct Facet_table {
  int dimension = 0;
  Buffer<Index> all_vertices, all_neighbors;
  /// Whether a facet faces inwards with its vertices in their stored order.
  Buffer<std::uint8_t> is_flipped;
  /// The longest chain of facets of which each had to wait for the one before.
  std::size_t depth = 0;

  Facet_table() = default;
  Facet_table(std::size_t facets, int d)
      : dimension(d), all_vertices(facets * std::size_t(d)), all_neighbors(all_vertices.size()),
        is_flipped(facets) {
    check_indexable(all_vertices.size(), "facet sides");
  }

  std::size_t size() const { return is_flipped.size(); }
  std::size_t first(std::size_t f) const { return f * std::size_t(dimension); }

  Span<const Index> vertices(std::size_t f) const {
    return {all_vertices.data() + first(f), std::size_t(dimension)};
  }

  /// Neighbour `i` lies opposite vertex `i`.
  Span<const Index> neighbors(std::size_t f) const {
    return {all_neighbors.data() + first(f), std::size_t(dimension)};
  }

  /// For a loop over the facets that visits each side.
  std::size_t grain() const { return fine_grain(all_vertices.size()); }

  /// The side of facet `f` on which its neighbour `g` lies.
  std::size_t side_towards(std::size_t f, std::size_t g) const {
    return std::size_t(std::find(neighbors(f).begin(), neighbors(f).end(), g) -
                       neighbors(f).begin());
  }

  /// The place of the stored vertex `i` when the last two are swapped as needed to face outwards.
  /// It is its own inverse.
  std::size_t outward(std::size_t f, std::size_t i) const {
    const auto d = std::size_t(dimension);
    return is_flipped[f] != 0 && i + 2 >= d ? 2 * d - 3 - i : i;
  }

  /// The vertices, all below `points`, ascending.
  Buffer<Index> vertex_set(std::size_t points) const {
    return used_indices(points, all_vertices.size(),
                        [&](std::size_t i, const auto& mark) { mark(all_vertices[i]); });
  }
};

/// The one form of a triangulated boundary: vertices renamed to `names[v]` and ascending in each
/// facet, and facets in lexicographic order.
inline Facet_table canonical_table(Facet_table table, Span<const Index> names) {
  const auto d = std::size_t(table.dimension);
  auto order = tabulate(
      table.size(),
      [&](std::size_t f) {
        Index *v = &table.all_vertices[f * d], *across = &table.all_neighbors[f * d];
        for (std::size_t i = 0; i < d; ++i) {
          v[i] = names[v[i]];
          for (std::size_t j = i; j > 0 && v[j] < v[j - 1]; --j) {
            std::swap(v[j], v[j - 1]);
            std::swap(across[j], across[j - 1]);
            table.is_flipped[f] ^= 1;
          }
        }
        constexpr std::uint64_t cap = 0xffffffff; // Only wide indices reach it.
        return Keyed_index{
            v[0] < cap ? std::uint64_t(v[0]) << 32 | std::min<std::uint64_t>(v[1], cap) : cap << 32,
            Index(f)};
      },
      table.grain());
  radix_sort(
      Span<Keyed_index>(order), [](const Keyed_index& a) { return a.key; },
      [&](const Keyed_index& a, const Keyed_index& b) {
        const Span<const Index> u = table.vertices(a.index), v = table.vertices(b.index);
        return a.key != b.key
                   ? a.key < b.key
                   : std::lexicographical_compare(u.begin(), u.end(), v.begin(), v.end());
      });
  Buffer<Index> rank(order.size());
  parallel_for(order.size(), [&](std::size_t r) { rank[order[r].index] = Index(r); });
  Facet_table sorted(table.size(), table.dimension);
  sorted.depth = table.depth;
  parallel_for(
      order.size(),
      [&](std::size_t r) {
        const Index f = order[r].index;
        for (std::size_t i = 0; i < d; ++i) {
          sorted.all_vertices[r * d + i] = table.vertices(f)[i];
          sorted.all_neighbors[r * d + i] = rank[table.neighbors(f)[i]];
        }
        sorted.is_flipped[r] = table.is_flipped[f];
      },
      table.grain());
  return sorted;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_TABLE_H
