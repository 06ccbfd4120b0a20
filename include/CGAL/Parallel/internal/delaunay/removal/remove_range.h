// SPDX-License-Identifier: GPL-3.0-or-later
//
// Removes a batch of vertices from a CGAL triangulation. The rounds of an insertion run backwards,
// so that the holes stay small where all the vertices of a region go.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H

#include <CGAL/Parallel/internal/delaunay/removal/remover.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The vertices of a range, checked. They are in the order of their memory, which in a
/// triangulation that was built from a range follows a curve.
template <class Triangulation, class Iterator>
auto vertices_to_remove(const Triangulation& t, Iterator first, Iterator last) {
  using Vertex = typename Triangulation::Vertex_handle;
  static_assert(std::is_convertible_v<decltype(*first), Vertex>,
                "CGAL::Parallel: a removal takes a range of the triangulation's vertex handles");
  const Input_range<Vertex> input(first, last);
  const Span<const Vertex> given = input.values();
  auto order = tabulate(given.size(), [&](std::size_t i) {
    if (given[i] == Vertex() || given[i] == t.infinite_vertex())
      refuse_element("vertex", i, "is null or infinite");
    return Keyed_index{reinterpret_cast<std::uintptr_t>(&*given[i]), Index(i)};
  });
  radix_sort(order);
  return tabulate(order.size(), [&](std::size_t i) {
    if (i > 0 && order[i].key == order[i - 1].key)
      refuse_element("vertex", order[i].index,
                     "repeats that at position " + std::to_string(order[i - 1].index));
    return given[order[i].index];
  });
}

template <bool Has_levels, class Mesh, class Tests>
void remove_from_mesh(Mesh& mesh, const Tests& tests, Span<const typename Mesh::Vertex> vertices) {
  Mesh_team<Remover, Mesh, Tests> team(mesh, tests, vertices.size());
  const Site_rounds rounds(vertices.size());
  for (int level = 0; level <= rounds.top(); ++level) {
    team.run_round(rounds.size(level), [&](Remover<Mesh, Tests>& worker, std::size_t member) {
      const auto v = vertices[rounds.site(level, member)];
      if (level == 0)
        worker.fetch_ahead(vertices.slice(member, vertices.size()));
      if constexpr (Has_levels)
        if (v->up() != typename Mesh::Vertex())
          return Step_outcome::done;
      return rounds.is_due(level, member) ? worker.remove(v) : Step_outcome::done;
    });
  }
  team.finish();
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

/// CGAL removes what the workers leave, and the vertices that are also in a hierarchy's upper
/// levels.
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
  Buffer<Vertex> vertices = vertices_to_remove(base, first, last);

  Buffer<Point> orphans;
  const auto edit = [&](auto& mesh, const auto& tests) {
    run_and_clean_up([&] { remove_from_mesh<has_levels<Triangulation>>(mesh, tests, vertices); },
                     [&] {
                       if constexpr (Base::Weighted_tag::value)
                         mesh.for_each_orphanage([&](auto cell) {
                           orphans.insert(orphans.end(), cell->hidden_points_begin(),
                                          cell->hidden_points_end());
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
      reinsert(orphans);
  };
  if (base.dimension() >= 2 && !vertices.empty())
    run_and_clean_up([&] { Tds_geometry<D, Base>::with_mesh(base, {}, vertices.size(), edit); },
                     settle);
  for (const Vertex v : vertices)
    remove_by_cgal<D>(triangulation, v);
  return before - base.number_of_vertices();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_REMOVE_RANGE_H
