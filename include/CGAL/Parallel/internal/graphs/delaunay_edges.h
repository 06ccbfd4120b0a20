// SPDX-License-Identifier: GPL-3.0-or-later
//
// The edges of an index triangulation, each with the vertices around it.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_DELAUNAY_EDGES_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_DELAUNAY_EDGES_H

#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/graphs/edge.h>

#include <array>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// Calls `visit(a, b, link)` for the finite edges that belong to the cells [first, last). The link
/// is the finite vertices of the edge's cells, without its own.
template <int D, class Visit>
void for_each_linked_edge(const Index_mesh<D>& mesh, std::size_t first, std::size_t last,
                          const Visit& visit) {
  Buffer<Index> link;
  Buffer<Wedge<Index>> ring;
  const auto add = [&](Index cell, int i) {
    if (mesh.vertex(cell, i) != mesh.infinite())
      link.push_back(mesh.vertex(cell, i));
  };
  const auto finish = [&](Cell_face<Index> edge) {
    const auto [a, b] = ends_of(edge.corners);
    visit(mesh.vertex(edge.cell, a), mesh.vertex(edge.cell, b), link);
    link.clear();
  };
  for (auto cell = Index(first); cell < last; ++cell) {
    if constexpr (D == 2)
      for_each_own_facet(mesh, cell, [&](int i) {
        add(cell, i);
        add(mesh.neighbor(cell, i), mesh.mirror(cell, i));
        finish(facet_of(mesh, cell, i));
      });
    else
      for_each_own_edge(mesh, cell, ring, [&](Cell_face<Index> edge) {
        for (const Wedge<Index>& wedge : ring)
          add(wedge.cell, wedge.ahead);
        finish(edge);
      });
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
                           out.reserve(2 * (last - first));
                           for_each_linked_edge(mesh, first, last,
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
