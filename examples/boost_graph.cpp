// SPDX-License-Identifier: GPL-3.0-or-later
//
// A neighbour graph in Boost.Graph, which counts its components.

#include <CGAL/Parallel/k_nearest_neighbor_graph.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>

#include <array>
#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

int main() try {
  std::vector<std::array<double, 2>> points;
  for (int row = 0; row < 7; ++row)
    for (int x = 0; x < 1000; ++x)
      points.push_back({double(x), 10.0 * row});

  const std::vector<P::Edge> edges = P::k_nearest_neighbor_graph(points, 2);
  const auto graph = P::to_boost_graph<Graph>(edges, points.size());

  std::vector<int> component(points.size());
  std::cout << boost::connected_components(graph, component.data()) << " components\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
