// SPDX-License-Identifier: GPL-3.0-or-later
//
// The edges of an index triangulation, each with the vertices around it.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_DELAUNAY_EDGES_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_DELAUNAY_EDGES_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/graphs/edge.h>

#include <array>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// Calls `visit(a, b, link)` for the finite edges of `cell` of which it is the lowest cell. The
/// link is the finite vertices of the edge's cells, without its own.
template <class Visit>
void for_each_own_edge(const Index_mesh<2>& mesh, Index cell, Buffer<Index>& link,
                       const Visit& visit) {
  const auto& corners = mesh.vertices(cell);
  for (int i = 0; i < 3; ++i) {
    const Index a = corners[facet_corner<2>(i, 0)], b = corners[facet_corner<2>(i, 1)];
    if (mesh.neighbor(cell, i) < cell || (std::max)(a, b) == mesh.infinite())
      continue;
    link.clear();
    for (const Index v : {corners[i], mesh.apex(mesh.across(cell, corners, i))})
      if (v != mesh.infinite())
        link.push_back(v);
    visit(a, b, link);
  }
}

template <class Visit>
void for_each_own_edge(const Index_mesh<3>& mesh, Index cell, Buffer<Index>& link,
                       const Visit& visit) {
  constexpr std::array<std::array<int, 4>, 6> edges{
      {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}}};
  const auto& corners = mesh.vertices(cell);
  for (const auto& [i, j, k, l] : edges) {
    const Index a = corners[i], b = corners[j];
    if ((std::min)(mesh.neighbor(cell, k), mesh.neighbor(cell, l)) < cell ||
        (std::max)(a, b) == mesh.infinite())
      continue;
    // Around the edge, leaving each cell opposite the link vertex that it shares with the one
    // before.
    link.clear();
    Index shared = corners[l];
    auto side = mesh.across(cell, corners, k);
    for (;;) {
      if (shared != mesh.infinite())
        link.push_back(shared);
      const Index next = mesh.cell_of(side);
      if (next <= cell)
        break;
      const auto& around = mesh.vertices(next);
      const int exit =
          int(around[1] == shared) + 2 * int(around[2] == shared) + 3 * int(around[3] == shared);
      shared = mesh.apex(side);
      side = mesh.across(next, around, exit);
    }
    if (mesh.cell_of(side) == cell)
      visit(a, b, link);
  }
}

/// The edges that pass `keeps(a, b, link)`, which takes vertices. Collinear points keep their
/// chain, and each copy is joined to its first occurrence.
template <int D, class Keeps>
std::vector<Edge> delaunay_edges(const Index_triangulation<D>& triangulation,
                                 const Progress& progress, const Keeps& keeps) {
  const Buffer<Index>& positions = triangulation.positions;
  const auto edges_of = [&](const auto& mesh) {
    return collect<Edge>(mesh.cell_count(), default_grain, progress,
                         [&](std::size_t first, std::size_t last, Buffer<Edge>& out) {
                           Buffer<Index> link;
                           out.reserve(2 * (last - first));
                           for (std::size_t cell = first; cell < last; ++cell)
                             for_each_own_edge(mesh, Index(cell), link,
                                               [&](Index a, Index b, const Buffer<Index>& around) {
                                                 if (keeps(a, b, around))
                                                   out.push_back(
                                                       edge_between(positions[a], positions[b]));
                                               });
                         });
  };
  Buffer<Edge> edges;
  if (triangulation.dimension == D)
    edges = edges_of(triangulation.full);
  else if (triangulation.dimension == 2)
    edges = edges_of(triangulation.flat);
  else if (triangulation.dimension == 1)
    edges = tabulate(positions.size() - 1,
                     [&](std::size_t v) { return edge_between(positions[v], positions[v + 1]); });
  for (const auto& [first, copy] : triangulation.copies)
    edges.push_back({first, copy});
  return sorted_graph(std::move(edges));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_DELAUNAY_EDGES_H
