// SPDX-License-Identifier: GPL-3.0-or-later
//
// The engines for doubles, which engines.cpp compiles once and with optimization. Every test
// program has this as its precompiled header, links to that file, and compiles only what is its
// own.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_ENGINES_H
#define CGAL_PARALLEL_TEST_SUPPORT_ENGINES_H

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/boxes/box_intersection.h>
#include <CGAL/Parallel/internal/closest_pairs/dynamic/dynamic_pair_set.h>
#include <CGAL/Parallel/internal/clustering/density_clusters.h>
#include <CGAL/Parallel/internal/clustering/hierarchical_clusters.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_editor.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>
#include <CGAL/Parallel/internal/graphs/nearest_neighbor_graph.h>
#include <CGAL/Parallel/internal/graphs/skeleton.h>
#include <CGAL/Parallel/internal/graphs/spanning_tree.h>
#include <CGAL/Parallel/internal/hull/hull_3.h>
#include <CGAL/Parallel/internal/hull/hull_d.h>
#include <CGAL/Parallel/internal/search/queries/batch_queries.h>
#include <CGAL/Parallel/internal/sorting/median_sort.h>
#include <CGAL/Parallel/internal/sorting/middle_sort.h>
#include <CGAL/Surface_mesh.h>

#include <gtest/gtest.h>

namespace CGAL::Parallel::internal {

#ifndef INSTANTIATE
#define INSTANTIATE extern template
#endif

#define ENGINE(...) INSTANTIATE decltype(__VA_ARGS__) __VA_ARGS__

#define ROW_ENGINES(D)                                                                             \
  INSTANTIATE class Kd_builder<double, D>;                                                         \
  INSTANTIATE class Kd_nodes<double, D>;                                                           \
  INSTANTIATE class Dynamic_pair_set<double, D>;                                                   \
  INSTANTIATE class Middle_sorter<D>;                                                              \
  ENGINE(median_sort<Row_splitter<(D)>>);                                                          \
  ENGINE(morton_order<double, D>);                                                                 \
  ENGINE(locality_order<double, D>);                                                               \
  ENGINE(nearest_in_forest<double, D>);                                                            \
  ENGINE(balls_in_forest<double, D>);                                                              \
  ENGINE(boxes_in_forest<double, D>);                                                              \
  ENGINE(closest_ids<Default_tag, double, D>);                                                     \
  ENGINE(bichromatic_ids<double, D>);                                                              \
  ENGINE(tree_by_boruvka<double, D>);                                                              \
  ENGINE(nearest_neighbor_edges<double, D>);                                                       \
  ENGINE(density_clusters<double, D>);                                                             \
  ENGINE(hierarchical_clusters<double, D>);                                                        \
  INSTANTIATE Index_triangulation<D> triangulate(const Coordinate_source<D>&,                      \
                                                 const Triangulation_hooks&);                      \
  ENGINE(triangulate_sites<Coordinate_predicates<D>, Site_coordinates<Coordinates<(D)>>, D>);      \
  ENGINE(                                                                                          \
      triangulate_sites<Weighted_predicates<D>, Site_coordinates<Weighted_coordinates<(D)>>, D>);  \
  INSTANTIATE Curve_sites<D> sites_of(const Coordinate_source<D>&);                                \
  INSTANTIATE class Tds_editor<D, CGAL::Delaunay_triangulation_##D<Epick>>

#define HULL_ENGINES(Method)                                                                       \
  INSTANTIATE Buffer<Index> Hull_2_engine<Method>::operator()(const Coordinate_geometry_2&) const; \
  INSTANTIATE Hull_3 Hull_3_engine<Method>::operator()(const Coordinate_geometry_3&) const

ROW_ENGINES(2);
ROW_ENGINES(3);
HULL_ENGINES(Default_tag);
HULL_ENGINES(Quickhull_tag);
HULL_ENGINES(Randomized_incremental_tag);
HULL_ENGINES(Ridge_driven_tag);
HULL_ENGINES(Divide_and_conquer_tag);
ENGINE(hull_of_rows<double>);
ENGINE(solve_scaled<Default_tag>);
ENGINE(find_box_pairs<double>);

#undef ENGINE
#undef ROW_ENGINES
#undef HULL_ENGINES
#undef INSTANTIATE

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_TEST_SUPPORT_ENGINES_H
