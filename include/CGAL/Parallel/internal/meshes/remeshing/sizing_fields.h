// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's concept `PMPSizingField`. A field is asked about the user's own mesh, and told of each new
// vertex before its faces are split. So these splits are made there, on the calling thread.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SIZING_FIELDS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SIZING_FIELDS_H

#include <CGAL/Parallel/internal/cgal/sizing_fields.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>

#include <CGAL/boost/graph/Euler_operations.h>

#include <cstddef>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Field, class Mesh>
using Field_size =
    decltype(std::declval<Field&>().at(std::declval<Vertex_of<Mesh>>(), std::declval<Mesh&>()));

/// Judges the edges that `graph` has; the others wait until it has been written.
template <class Mesh, class Field>
struct Field_lengths {
  std::optional<double> shortness(Index a, Index b) const {
    if (const auto [h, exists] = halfedge(name(a), name(b), graph); exists)
      if (const auto found = field.is_too_short(h, graph))
        return CGAL::to_double(*found);
    return std::nullopt;
  }

  bool is_too_long(Index a, Index b) const {
    return bool(field.is_too_long(name(a), name(b), graph));
  }

  Vertex_of<Mesh> name(Index v) const { return names[origins[v]]; }

  const Mesh& graph;
  const Field& field;
  const Buffer<Vertex_of<Mesh>>& names;
  const Buffer<Index>& origins;
};

/// Splits the `halfedges` that are too long, and their halves, the longest first.
/// \param may_split is asked just before.
/// \param divided `divided(old, made)` is told of each new face, and returns whether the edge
///   between the two is to be split in turn.
template <class Mesh, class Field, class Parameters>
void split_by_field(Mesh& graph, Field& field, const Parameters& np,
                    const Buffer<Halfedge_of<Mesh>>& halfedges,
                    Function_ref<bool(Halfedge_of<Mesh>)> may_split,
                    Function_ref<bool(Face_of<Mesh>, Face_of<Mesh>)> divided) {
  std::vector<Halfedge_of<Mesh>> offered;
  std::priority_queue<std::pair<double, std::size_t>> longest;
  const auto offer = [&](Halfedge_of<Mesh> h) {
    if (const auto excess = field.is_too_long(source(h, graph), target(h, graph), graph)) {
      check_indexable(6 * std::uintmax_t(offered.size()), "corners");
      longest.emplace(CGAL::to_double(*excess), offered.size());
      offered.push_back(h);
    }
  };
  const auto copy_constraint = [&]([[maybe_unused]] Halfedge_of<Mesh> made,
                                   [[maybe_unused]] std::optional<Halfedge_of<Mesh>> old) {
    if constexpr (has_parameter<Parameters, named::edge_is_constrained>) {
      auto map = parameter<named::edge_is_constrained>(np);
      put(map, edge(made, graph), old && get(map, edge(*old, graph)));
    }
  };
  for (const Halfedge_of<Mesh> h : halfedges)
    offer(h);
  auto points = writable_point_map_of(graph, np);
  while (!longest.empty()) {
    const Halfedge_of<Mesh> second = offered[longest.top().second];
    longest.pop();
    if (!may_split(second))
      continue;
    const auto middle = field.split_placement(second, graph);
    const Halfedge_of<Mesh> first = Euler::split_edge(second, graph);
    put(points, target(first, graph), middle);
    copy_constraint(first, second);
    field.register_split_vertex(target(first, graph), graph);
    for (const Halfedge_of<Mesh> h : {first, opposite(second, graph)}) {
      if (is_border(h, graph))
        continue;
      const Halfedge_of<Mesh> across = Euler::split_face(h, next(next(h, graph), graph), graph);
      copy_constraint(across, std::nullopt);
      if (divided(face(across, graph), face(opposite(across, graph), graph)))
        offer(across);
    }
    offer(first);
    offer(second);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_SIZING_FIELDS_H
