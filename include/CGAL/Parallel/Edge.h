// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The edges of the graphs on points, and the way into Boost.Graph.

#ifndef CGAL_PARALLEL_EDGE_H
#define CGAL_PARALLEL_EDGE_H

#include <CGAL/Parallel/internal/graphs/edge.h>

#include <cstddef>

namespace CGAL::Parallel {

/// A Boost.Graph on the vertices 0 to `vertex_count - 1`, such as a `boost::adjacency_list`.
template <class Graph, class EdgeRange>
Graph to_boost_graph(const EdgeRange& edges, std::size_t vertex_count) {
  Graph graph(vertex_count);
  for (const Edge& edge : edges)
    add_edge(vertex(edge.source, graph), vertex(edge.target, graph), graph);
  return graph;
}

} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_EDGE_H
