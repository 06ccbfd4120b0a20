// SPDX-License-Identifier: GPL-3.0-or-later

#include "baselines.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Kd_tree.h>
#include <CGAL/Parallel/internal/graphs/edge.h>
#include <CGAL/Search_traits_2.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Search_traits_adapter.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include <boost/iterator/counting_iterator.hpp>
#include <boost/pending/disjoint_sets.hpp>

namespace bench {

using CGAL::Parallel::Edge;
using CGAL::Parallel::Index;
using CGAL::Parallel::internal::edge_between;

namespace {

using Planar =
    CGAL::Delaunay_triangulation_2<Kernel,
                                   CGAL::Triangulation_data_structure_2<
                                       CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>>>;
using Spatial = CGAL::Delaunay_triangulation_3<
    Kernel,
    CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_with_info_3<Index, Kernel>,
                                         CGAL::Delaunay_triangulation_cell_base_3<Kernel>>>;

template <class Triangulation, class Vertex>
bool blocks(const Triangulation& t, Vertex a, Vertex b, Vertex v) {
  return v != a && v != b && !t.is_infinite(v) &&
         CGAL::angle(a->point(), v->point(), b->point()) != CGAL::ACUTE;
}

template <class Use>
void for_each_edge(const Planar& t, bool only_gabriel, const Use& use) {
  for (const auto& [face, i] : t.finite_edges()) {
    const auto a = face->vertex(Planar::ccw(i)), b = face->vertex(Planar::cw(i));
    if (!only_gabriel || t.dimension() < 2 ||
        (!blocks(t, a, b, face->vertex(i)) && !blocks(t, a, b, t.mirror_vertex(face, i))))
      use(a->info(), b->info());
  }
}

template <class Use>
void for_each_edge(const Spatial& t, bool only_gabriel, const Use& use) {
  for (const auto& edge : t.finite_edges()) {
    const auto a = edge.first->vertex(edge.second), b = edge.first->vertex(edge.third);
    bool is_blocked = false;
    if (only_gabriel && t.dimension() == 3) {
      const auto start = t.incident_cells(edge);
      auto cell = start;
      do
        is_blocked = blocks(
            t, a, b, cell->vertex(Spatial::next_around_edge(cell->index(a), cell->index(b))));
      while (!is_blocked && ++cell != start);
    } else if (only_gabriel && t.dimension() == 2) {
      const int i = 3 - edge.second - edge.third;
      is_blocked =
          blocks(t, a, b, edge.first->vertex(i)) || blocks(t, a, b, t.mirror_vertex(edge.first, i));
    }
    if (!is_blocked)
      use(a->info(), b->info());
  }
}

} // namespace

template <class Point>
std::vector<Edge> cgal_delaunay_graph(const std::vector<Point>& points, bool only_gabriel) {
  std::vector<std::pair<Point, Index>> numbered;
  numbered.reserve(points.size());
  for (const Point& p : points)
    numbered.emplace_back(p, Index(numbered.size()));
  const std::conditional_t<std::is_same_v<Point, Kernel::Point_2>, Planar, Spatial> t(
      numbered.begin(), numbered.end());
  std::vector<Edge> edges;
  if (t.number_of_vertices() < points.size()) { // CGAL keeps any of the copies.
    std::sort(numbered.begin(), numbered.end());
    for (const auto v : t.finite_vertex_handles()) {
      auto copy =
          std::lower_bound(numbered.begin(), numbered.end(), std::pair(v->point(), Index(0)));
      for (v->info() = copy->second; ++copy != numbered.end() && copy->first == v->point();)
        edges.push_back({v->info(), copy->second});
    }
  }
  for_each_edge(t, only_gabriel, [&](Index a, Index b) { edges.push_back(edge_between(a, b)); });
  return edges;
}

namespace {

/// The edges of a minimum spanning forest, by rising weight.
template <class Weight>
std::vector<Edge> kruskal(const std::vector<Edge>& edges, std::size_t size,
                          const Weight& weight_of) {
  std::vector<std::pair<decltype(weight_of(Edge())), Edge>> weighted;
  weighted.reserve(edges.size());
  for (const Edge edge : edges)
    weighted.emplace_back(weight_of(edge), edge);
  std::sort(weighted.begin(), weighted.end());
  boost::disjoint_sets_with_storage<> sets(size);
  std::vector<Edge> tree;
  for (const auto& [weight, edge] : weighted) {
    const std::size_t a = sets.find_set(std::size_t(edge.source)),
                      b = sets.find_set(std::size_t(edge.target));
    if (a != b) {
      sets.link(a, b);
      tree.push_back(edge);
    }
  }
  return tree;
}

} // namespace

template <class Point>
std::vector<Edge> cgal_spanning_tree(const std::vector<Point>& points) {
  return kruskal(cgal_delaunay_graph(points, false), points.size(), [&](Edge edge) -> Kernel::FT {
    return CGAL::squared_distance(points[edge.source], points[edge.target]);
  });
}

template <class Point>
bool has_exactly_least_lengths(const std::vector<Point>& points, const std::vector<Edge>& tree) {
  using Exact = CGAL::Exact_rational;
  const auto weight_of = [&](Edge edge) {
    Exact sum = 0;
    for (int axis = 0; axis < points[0].dimension(); ++axis)
      sum += CGAL::square(Exact(Exact(CGAL::to_double(points[edge.source][axis])) -
                                Exact(CGAL::to_double(points[edge.target][axis]))));
    return sum;
  };
  const auto least = kruskal(cgal_delaunay_graph(points, false), points.size(), weight_of),
             given = kruskal(tree, points.size(), weight_of);
  return tree.size() == least.size() &&
         std::equal(given.begin(), given.end(), least.begin(), least.end(), [&](Edge a, Edge b) {
           return weight_of(a) <= weight_of(b) * Exact(1 + 0x1p-48);
         });
}

template <class Point>
Clusters cgal_dbscan(const std::vector<Point>& points, const Kernel::FT& radius,
                     std::size_t least) {
  using Base = std::conditional_t<std::is_same_v<Point, Kernel::Point_2>,
                                  CGAL::Search_traits_2<Kernel>, CGAL::Search_traits_3<Kernel>>;
  using Traits =
      CGAL::Search_traits_adapter<std::size_t,
                                  typename CGAL::Pointer_property_map<Point>::const_type, Base>;
  using Tree = CGAL::Kd_tree<Traits>;
  const Traits traits(CGAL::make_property_map(points));
  const Tree tree(boost::counting_iterator<std::size_t>(0),
                  boost::counting_iterator<std::size_t>(points.size()), typename Tree::Splitter(),
                  traits);
  Clusters clusters{std::vector(points.size(), -1), {}};
  std::vector<bool> is_seen(points.size());
  std::vector<std::size_t> open, near;
  for (std::size_t seed = 0; seed < points.size(); ++seed) {
    for (open.assign(is_seen[seed] ? 0 : 1, seed), is_seen[seed] = true; !open.empty();) {
      const std::size_t i = open.back();
      open.pop_back();
      near.clear();
      tree.search(std::back_inserter(near), CGAL::Fuzzy_sphere<Traits>(i, radius, 0, traits));
      if (near.size() < least)
        continue;
      clusters.cores.push_back(Index(i));
      for (const std::size_t j : near) {
        clusters.labels[j] = int(seed);
        if (!is_seen[j])
          open.push_back(j);
        is_seen[j] = true;
      }
    }
  }
  std::sort(clusters.cores.begin(), clusters.cores.end());
  return clusters;
}

template std::vector<Edge> cgal_delaunay_graph(const Kernel_points<2>&, bool);
template std::vector<Edge> cgal_delaunay_graph(const Kernel_points<3>&, bool);
template std::vector<Edge> cgal_spanning_tree(const Kernel_points<2>&);
template std::vector<Edge> cgal_spanning_tree(const Kernel_points<3>&);
template bool has_exactly_least_lengths(const Kernel_points<2>&, const std::vector<Edge>&);
template bool has_exactly_least_lengths(const Kernel_points<3>&, const std::vector<Edge>&);
template Clusters cgal_dbscan(const Kernel_points<2>&, const Kernel::FT&, std::size_t);
template Clusters cgal_dbscan(const Kernel_points<3>&, const Kernel::FT&, std::size_t);

} // namespace bench
