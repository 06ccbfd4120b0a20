// SPDX-License-Identifier: GPL-3.0-or-later
//
// Removes a batch of vertices from a CGAL triangulation. The rounds of an insertion run backwards,
// so that the holes stay small where all the vertices of a region go.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H

#include <CGAL/Parallel/internal/delaunay/removal/remover.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The vertices of a range, checked, in the order of the curve.
template <int D, class Triangulation, class Iterator>
auto vertices_to_remove(const Triangulation& t, Iterator first, Iterator last) {
  using Vertex = typename Triangulation::Vertex_handle;
  static_assert(std::is_convertible_v<decltype(*first), Vertex>,
                "CGAL::Parallel: a removal takes a range of the triangulation's vertex handles");
  const Input_range<Vertex> input(first, last);
  const Span<const Vertex> given = input.values();
  const auto point = [&](std::size_t i) -> decltype(auto) {
    if (given[i] == Vertex() || given[i] == t.infinite_vertex())
      refuse_element("vertex", i, "is null or infinite");
    return given[i]->point();
  };
  const Curve_sites<D> sites = Tds_geometry<D, Triangulation>::sites(t, given.size(), point);
  if (!sites.copies.empty()) {
    const auto [original, copy] =
        *std::min_element(sites.copies.begin(), sites.copies.end(),
                          [](const auto& a, const auto& b) { return a[1] < b[1]; });
    refuse_element("vertex", copy, "repeats that at position " + std::to_string(original));
  }
  return tabulate(given.size(), [&](std::size_t i) { return given[sites.positions[i]]; });
}

template <bool Has_levels, class Mesh, class Tests>
void remove_from_mesh(Mesh& mesh, const Tests& tests, Span<const typename Mesh::Vertex> vertices) {
  Tiled_team<Remover, Mesh, Tests> team(mesh, tests);
  const Site_rounds rounds(vertices.size());
  const std::size_t staying = mesh.old_vertex_count() - vertices.size();
  for (int level = 0; level <= rounds.top(); ++level) {
    const auto vertex = [&](Index member) { return vertices[rounds.site(level, member)]; };
    team.run_round(rounds.due(level), staying + rounds.size(level + 1), vertex,
                   [&](Remover<Mesh, Tests>& worker, Span<const Index> coming) {
                     const auto v = vertex(coming[0]);
                     if (level == 0)
                       worker.fetch_ahead(vertices, coming);
                     if constexpr (Has_levels)
                       if (v->up() != typename Mesh::Vertex())
                         return Step_outcome::done;
                     return worker.remove(v);
                   });
  }
}

/// CGAL 6.2's `remove` looks for the hull among the first eight faces around a vertex only, and
/// otherwise misses that the dimension falls. So the vertex is pointed at the face on the hull.
template <class Vertex, class Is_infinite>
void anchor_on_hull(Vertex v, const Is_infinite& is_infinite) {
  const auto first = v->face();
  if (first->dimension() < 2)
    return;
  auto face = first;
  do {
    const int next = (face->index(v) + 1) % 3;
    if (is_infinite(face->vertex(next)))
      return v->set_face(face);
    face = face->neighbor(next);
  } while (face != first);
}

/// CGAL's own removal, from every level.
template <int D, class Triangulation, class Vertex>
void remove_by_cgal(Triangulation& t, Vertex v) {
  if constexpr (D == 2) {
    anchor_on_hull(v, [&](Vertex w) { return t.is_infinite(w); });
    if constexpr (has_levels<Triangulation>)
      for (Vertex above = v->up(); above != Vertex(); above = above->up())
        anchor_on_hull(above, [](Vertex w) { return w->down() == Vertex(); });
  }
  t.remove(v);
}

/// CGAL removes the vertices that lower the dimension, and those that are also in a hierarchy's
/// upper levels.
/// \param base `triangulation` as its plain base class.
/// \param reinsert is given the hidden points whose cells are gone, if there are weights.
template <int D, class Triangulation, class Base, class Iterator, class Reinsert = std::nullptr_t>
std::size_t remove_range(Triangulation& triangulation, Base& base, Iterator first, Iterator last,
                         [[maybe_unused]] const Reinsert& reinsert = nullptr) {
  using Vertex = typename Base::Vertex_handle;
  using Point = typename Base::Vertex::Point;
  using Access = Tds_access<D, Base>;
  const Call_scope<Base, typename Base::Geom_traits, Point> scope;
  const std::size_t before = base.number_of_vertices();
  Buffer<Vertex> vertices = vertices_to_remove<D>(base, first, last);

  Buffer<Point> displaced;
  const auto edit = [&](auto& mesh, const auto& tests) {
    run_and_clean_up([&] { remove_from_mesh<has_levels<Triangulation>>(mesh, tests, vertices); },
                     [&] {
                       if constexpr (Base::Weighted_tag::value)
                         retry_and_rethrow([&] {
                           displaced.clear();
                           mesh.for_each_replaced_cell([&](auto cell) {
                             displaced.insert(displaced.end(), cell->hidden_points_begin(),
                                              cell->hidden_points_end());
                           });
                         });
                     });
  };
  const auto settle = [&] {
    std::size_t kept = 0;
    for (const Vertex v : vertices) {
      if (Access::anchor(v) == typename Access::Cell())
        base.tds().delete_vertex(v);
      else
        vertices[kept++] = v;
    }
    vertices.resize(kept);
    if constexpr (Base::Weighted_tag::value)
      retry_and_rethrow([&] { reinsert(displaced); });
  };
  if (base.dimension() >= 2 && !vertices.empty())
    run_and_clean_up([&] { Tds_geometry<D, Base>::with_mesh(base, {}, vertices.size(), edit); },
                     settle);
  // In a random order, which keeps the degrees low.
  const auto remove_the_rest = [&] {
    for (const Index i : random_permutation(vertices.size()))
      remove_by_cgal<D>(triangulation, vertices[i]);
  };
  if (Base::Weighted_tag::value && !vertices.empty())
    with_rollback(base, remove_the_rest);
  else
    remove_the_rest();
  return before - base.number_of_vertices();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H
