// SPDX-License-Identifier: GPL-3.0-or-later
//
// Groups the simplices of a hull into the polytope's own facets, and finds its extreme points.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_TRUE_FACETS_H
#define CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_TRUE_FACETS_H

#include <CGAL/Parallel/internal/hull/shared/facet_table.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <optional>

namespace CGAL::Parallel::internal {

/// For each simplex the lowest that lies in the same facet; nothing if every facet is a simplex.
template <class Test>
std::optional<Buffer<Index>> true_facets(const Facet_table& table, const Test& test) {
  Union_find groups(table.size());
  bool any_flat = false;
  for_each_block(table.size(), default_grain / 4, [&](std::size_t first, std::size_t last) {
    Test own = test;
    for (std::size_t f = first; f < last; ++f) {
      own.aim(table.vertices(f).data(), false);
      for (const Index g : table.neighbors(f)) {
        if (g < f && own.side(table.vertices(g)[table.side_towards(g, f)]) == ZERO) {
          groups.unite(Index(f), g);
          if (!load_relaxed(any_flat))
            store_relaxed(any_flat, true);
        }
      }
    }
  });
  if (!any_flat)
    return std::nullopt;
  return tabulate(table.size(), [&](std::size_t f) { return groups.find(Index(f)); });
}

/// The vertices, below `points`, that are extreme. Any other lies inside a face, and so has a
/// neighbour in that face, which is in all the facets that it is in itself.
inline Buffer<Index> extreme_vertices(const Facet_table& table, Span<const Index> facets,
                                      std::size_t points) {
  using Incidence = std::array<Index, 3>; // A vertex, a facet, and a simplex in it.
  const auto d = std::size_t(table.dimension);
  auto incidences = tabulate(table.all_vertices.size(), [&](std::size_t i) {
    return Incidence{table.all_vertices[i], facets[i / d], Index(i / d)};
  });
  sort_tuples(Span<Incidence>(incidences));
  const auto first_from = [&](Index v, Index facet) {
    return std::lower_bound(incidences.begin(), incidences.end(), Incidence{v, facet, 0});
  };
  const auto is_extreme = [&](std::size_t v) {
    std::vector<Index> own_facets, neighbors;
    for (auto i = first_from(Index(v), 0); i != incidences.end() && (*i)[0] == v; ++i) {
      if (own_facets.empty() || own_facets.back() != (*i)[1])
        own_facets.push_back((*i)[1]);
      if (own_facets.size() == 1)
        neighbors.insert(neighbors.end(), table.vertices((*i)[2]).begin(),
                         table.vertices((*i)[2]).end());
    }
    if (own_facets.size() < d)
      return false;
    std::sort(neighbors.begin(), neighbors.end());
    return std::none_of(
        neighbors.begin(), std::unique(neighbors.begin(), neighbors.end()), [&](Index w) {
          return w != v && std::all_of(own_facets.begin() + 1, own_facets.end(), [&](Index facet) {
                   const auto found = first_from(w, facet);
                   return found != incidences.end() && (*found)[0] == w && (*found)[1] == facet;
                 });
        });
  };
  return indices_where(points, is_extreme, default_grain / 16);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_TRUE_FACETS_H
