// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The edges of the graphs on points, and the way into Boost.Graph.

#ifndef CGAL_PARALLEL_EDGE_H
#define CGAL_PARALLEL_EDGE_H

#include <CGAL/Parallel/Index.h>

#include <cstddef>
#include <tuple>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// Two positions in the input. A graph is a sorted `std::vector` of these, with `source < target`
/// unless it is directed.
struct Edge {
  Index source, target;

  friend bool operator==(Edge a, Edge b) { return a.source == b.source && a.target == b.target; }
  friend bool operator!=(Edge a, Edge b) { return !(a == b); }
  friend bool operator<(Edge a, Edge b) {
    return std::tie(a.source, a.target) < std::tie(b.source, b.target);
  }
};

/// Makes a Boost.Graph of edges.
///
/// \tparam Graph a model of `MutableGraph` that is made from its number of vertices, such as a
///   `boost::adjacency_list`.
/// \param edges a range of `Edge`s.
/// \param vertex_count the number of points.
/// \return the graph, whose vertex `i` is the point at position `i`.
/// \pre Every position is below `vertex_count`.
template <class Graph, class EdgeRange>
Graph to_boost_graph(const EdgeRange& edges, std::size_t vertex_count) {
  Graph graph(vertex_count);
  for (const Edge& edge : edges)
    add_edge(vertex(edge.source, graph), vertex(edge.target, graph), graph);
  return graph;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_EDGE_H
