// SPDX-License-Identifier: GPL-3.0-or-later
//
// Draws each graph and clustering of one set of points as an SVG file, in the folder that is named.

#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/k_nearest_neighbor_graph.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Parallel/spanner.h>
#include <CGAL/Parallel/well_separated_pair_decomposition.h>

#include <array>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace P = CGAL::Parallel;
using Points = std::vector<std::array<double, 2>>;

void draw(const std::string& path, const Points& points, const std::vector<P::Edge>& edges,
          const std::vector<P::Label>& labels = {}) {
  const std::array colors{"#bbb", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"};
  std::ofstream svg(path);
  svg.exceptions(std::ios::failbit | std::ios::badbit);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 240 240' width='240'>\n"
      << "<rect width='240' height='240' fill='white'/>\n<path stroke='#0072b2' stroke-width='0.7' "
         "d='";
  for (const auto [a, b] : edges)
    svg << "M" << points[a][0] << " " << points[a][1] << "L" << points[b][0] << " " << points[b][1];
  svg << "'/>\n";
  for (std::size_t i = 0; i < points.size(); ++i)
    svg << "<circle cx='" << points[i][0] << "' cy='" << points[i][1] << "' r='2.5' fill='"
        << (labels.empty() ? "black" : colors[labels[i] < 0 ? 0 : 1 + std::size_t(labels[i]) % 5])
        << "'/>\n";
  svg << "</svg>\n";
}

int main(int argc, char** argv) try {
  // Three blobs, of different sizes, among scattered points.
  Points points = P::generate_points<std::array<double, 2>>(72, P::In_ball{});
  const std::array<std::array<double, 3>, 4> blobs{
      {{60, 70, 34}, {175, 75, 22}, {130, 175, 42}, {120, 120, 115}}};
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [x, y, radius] = blobs[i % 4];
    points[i] = {std::round(x + radius * points[i][0]), std::round(y + radius * points[i][1])};
  }

  const std::string folder = argc > 1 ? std::string(argv[1]) + "/" : "";
  const auto show = [&](const std::string& name, const std::vector<P::Edge>& edges) {
    draw(folder + name + ".svg", points, edges);
    std::cout << name << " " << edges.size() << ", ";
  };
  show("spanning_tree", P::euclidean_minimum_spanning_tree(points));
  show("relative_neighborhood", P::beta_skeleton(points, 2));
  show("gabriel", P::gabriel_graph(points));
  show("delaunay", P::delaunay_graph(points));
  show("nearest_neighbors", P::k_nearest_neighbor_graph(points, 3));
  show("spanner", P::spanner(points, 10));

  std::size_t covered = 0;
  for (const auto& [left, right] : P::well_separated_pair_decomposition(points, 2))
    covered += left.size() * right.size(); // Two ranges of positions.
  std::cout << "pairs of points " << covered << ", ";

  const auto dense = P::dbscan(points, 20, 5);
  const auto stable = P::hdbscan(points, 7);
  P::Hdbscan_options finest;
  finest.cluster_selection_method = P::Cluster_selection::leaf;
  const auto leaves = P::hdbscan(points, 3, finest);
  draw(folder + "dbscan.svg", points, {}, dense.labels);
  draw(folder + "hdbscan.svg", points, {}, stable.labels);
  std::cout << "clusters " << dense.cluster_count << " and " << stable.cluster_count << ", leaves "
            << leaves.cluster_count << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
