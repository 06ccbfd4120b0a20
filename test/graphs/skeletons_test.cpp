// SPDX-License-Identifier: GPL-3.0-or-later
//
// Delaunay graphs against CGAL, skeletons against their definition, and the chain of subgraphs.

#include "definitions.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

/// The plane z = 0 of a 3D triangulation has the 2D one.
template <std::size_t D>
Graph cgal_edges(const Points<D>& points) {
  using Tds =
      CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_with_info_3<Index, K>,
                                           CGAL::Delaunay_triangulation_cell_base_3<K>>;
  CGAL::Delaunay_triangulation_3<K, Tds> t;
  Graph graph;
  for (Index i = 0; i < points.size(); ++i) {
    const std::size_t before = t.number_of_vertices();
    const auto v = t.insert({points[i][0], points[i][1], D == 3 ? points[i].back() : 0});
    if (t.number_of_vertices() > before)
      v->info() = i;
    else
      graph.push_back({v->info(), i});
  }
  for (const auto& [cell, i, j] : t.finite_edges())
    graph.push_back(P::internal::edge_between(cell->vertex(i)->info(), cell->vertex(j)->info()));
  std::sort(graph.begin(), graph.end());
  return graph;
}

template <std::size_t D>
Graph skeleton_by_definition(const Points<D>& points, double beta) {
  // The sign of the squared distance from the centre of the ball through `a`, less its squared
  // radius.
  const auto side = [&](Index p, Index a, Index b) {
    return P::internal::exact_sign([&](auto sum) -> decltype(sum) {
      using Number = decltype(sum);
      for (std::size_t axis = 0; axis < D; ++axis) {
        const Number radius =
            Number(beta / 2) * (Number(points[b][axis]) - Number(points[a][axis]));
        const Number apart = Number(points[p][axis]) - Number(points[a][axis]) - radius;
        sum = sum + apart * apart - radius * radius;
      }
      return sum;
    });
  };
  const std::vector<Index> firsts = first_occurrences(points);
  Graph graph;
  for (Index a = 0; a < points.size(); ++a) {
    for (Index b = a + 1; b < points.size() && firsts[a] == a; ++b) {
      const auto blocks = [&](Index p) {
        return p != a && p != b &&
               (beta == 1 ? side(p, a, b) != CGAL::POSITIVE
                          : side(p, a, b) == CGAL::NEGATIVE && side(p, b, a) == CGAL::NEGATIVE);
      };
      if (firsts[b] == a || (firsts[b] == b && std::none_of(firsts.begin(), firsts.end(), blocks)))
        graph.push_back({a, b});
    }
  }
  return graph;
}

bool is_within(const Graph& part, const Graph& whole) {
  return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

template <std::size_t D>
void check(const std::string& name) {
  const Threads threads(3);
  for (const std::size_t size : {0, 1, 3, 90}) {
    const Points<D> points = make_input<D>(name, size);
    for (const double beta : {1.0, 1.3, 2.0, 7.0})
      EXPECT_TRUE(P::beta_skeleton(points, beta) == skeleton_by_definition(points, beta)) << beta;
  }
  const bool is_slow =
      name == "moment_curve" || name == "exponential" || name == "cylinder" || name == "tiny";
  const Points<D> points = make_input<D>(name, is_slow ? 150 : 2200);
  const Graph delaunay = P::delaunay_graph(points), gabriel = P::gabriel_graph(points),
              relative = P::beta_skeleton(points, 2);
  EXPECT_TRUE(delaunay == cgal_edges(points));
  EXPECT_TRUE(is_within(gabriel, delaunay) && is_within(relative, gabriel));
  // The tree compares rounded distances, which for these inputs tie where the true ones do not.
  if (name != "exponential" && name != "cylinder" && name != "cone") {
    EXPECT_TRUE(is_within(P::euclidean_minimum_spanning_tree(points), relative));
  }
}

class Skeleton_input : public testing::TestWithParam<std::string> {};

TEST_P(Skeleton_input, meets_the_definitions) {
  if (GetParam() == "huge") {
    expect_refusal("would overflow", [] { P::gabriel_graph(make_input<3>("huge", 100)); });
    return;
  }
  check<2>(GetParam());
  check<3>(GetParam());
}

INSTANTIATE_TEST_SUITE_P(All, Skeleton_input, testing::ValuesIn(input_names), parameter_name);

TEST(Spanning_tree, is_boosts_on_cgals_triangulation) {
  const Points<3> points = make_input<3>("varying", 20000);
  using Weighted =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                            boost::property<boost::edge_weight_t, double>>;
  auto graph = P::to_boost_graph<Weighted>(cgal_edges(points), points.size());
  for (const auto e : boost::make_iterator_range(edges(graph)))
    put(boost::edge_weight, graph, e, squared(points, source(e, graph), target(e, graph)));
  std::vector<Weighted::edge_descriptor> chosen;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(chosen));
  Graph expected;
  for (const auto e : chosen)
    expected.push_back(P::internal::edge_between(Index(source(e, graph)), Index(target(e, graph))));
  std::sort(expected.begin(), expected.end());
  EXPECT_TRUE(P::euclidean_minimum_spanning_tree(in_kernel<K>(points)) == expected);
}

TEST(Skeletons, refuse_a_beta_below_1) {
  expect_refusal("beta", [] { P::beta_skeleton(Points<2>(), 0.99); });
}

} // namespace
