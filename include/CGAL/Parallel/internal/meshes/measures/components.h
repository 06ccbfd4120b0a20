// SPDX-License-Identifier: GPL-3.0-or-later
//
// The connected components of a mesh's faces, and the removal of some.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_COMPONENTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_COMPONENTS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <CGAL/iterator.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// Numbers the faces that `join(f, unite)` joins to others, in the order of their lowest faces.
template <class Join>
Distinct_elements components_by(std::size_t size, const Join& join) {
  Union_find sets(size);
  parallel_for(size, [&](std::size_t f) {
    join(Index(f), [&](Index other) { sets.unite(Index(f), other); });
  });
  return Distinct_elements(tabulate(size, [&](std::size_t f) { return sets.find(Index(f)); }));
}

/// \param is_cut tells the halfedges that are not to be crossed.
template <class Is_cut>
Distinct_elements components_of(const Halfedge_mesh& mesh, const Is_cut& is_cut) {
  return components_by(mesh.size(), [&](Index f, const auto& unite) {
    for (Index c = mesh.first(f); c < mesh.first(f + 1); ++c)
      if (mesh.twins[c] < c && !is_cut(c))
        unite(mesh.face(mesh.twins[c]));
  });
}

/// Reads the user's mesh in place: a copy of it would take longer than the search.
template <class Mesh, class Parameters>
Distinct_elements components_of(const Mesh& graph, const Buffer<Face_of<Mesh>>& list,
                                [[maybe_unused]] const Parameters& np) {
  const Numbering<Face_of<Mesh>> number_of(list);
  const auto search = [&](const auto& is_cut) {
    return components_by(list.size(), [&](Index f, const auto& unite) {
      const Halfedge_of<Mesh> first = halfedge(list[f], graph);
      for (auto h = first;;) {
        if (const Index other = number_of(face(opposite(h, graph), graph)); other < f && !is_cut(h))
          unite(other);
        if (h = next(h, graph); h == first)
          break;
      }
    });
  };
  if constexpr (has_parameter<Parameters, named::edge_is_constrained>) {
    using Edge = typename boost::graph_traits<Mesh>::edge_descriptor;
    const Buffer<Edge> all = listed(edges(graph), graph);
    const auto is_cut = get_all(parameter<named::edge_is_constrained>(np), all,
                                [](bool is) { return std::uint8_t(is); });
    const Numbering<Edge> edge_number(all);
    return search([&](Halfedge_of<Mesh> h) { return is_cut[edge_number(edge(h, graph))] != 0; });
  } else {
    return search([](Halfedge_of<Mesh>) { return false; });
  }
}

/// Of components that are as large, those with the lower numbers are kept.
template <class Mesh, class Parameters>
std::size_t keep_largest_components(Mesh& graph, std::size_t wanted, const Parameters& np) {
  const Call_scope<> scope;
  const Buffer<Face_of<Mesh>> list = listed(faces(graph), graph);
  const Distinct_elements components = components_of(graph, list, np);
  const std::size_t count = components.kept.size();
  if (wanted >= count && wanted > 0)
    return 0;

  const auto size_map =
      parameter_or<named::face_size_map>(np, Constant_property_map<Face_of<Mesh>, std::size_t>(1));
  using Size = typename boost::property_traits<std::decay_t<decltype(size_map)>>::value_type;
  std::vector<Size> sizes(count, Size(0));
  for (std::size_t f = 0; f < list.size(); ++f)
    sizes[components.numbers[f]] += get(size_map, list[f]);
  Buffer<Index> largest = iota<Index>(count);
  std::stable_sort(largest.begin(), largest.end(),
                   [&](Index a, Index b) { return sizes[b] < sizes[a]; });
  largest.resize(wanted);
  const Buffer<Index> ranks = places_in(largest, count);
  const auto stays = [&](std::size_t f) { return ranks[components.numbers[f]] != no_index; };

  if (parameter_or<named::dry_run>(np, false)) {
    auto out = parameter_or<named::output_iterator>(np, Emptyset_iterator());
    for (std::size_t f = 0; f < list.size(); ++f)
      if (!stays(f))
        *out++ = list[f];
  } else {
    const Indexed_graph<Mesh> old(graph, Twins::wanted);
    Origins origins;
    Halfedge_mesh part = part_of(old.mesh, indices_where(list.size(), stays), origins);
    origins.vertices = drop_unused_vertices(part);
    replace_in_graph(old.names, old.mesh.twins, part, origins, graph);
  }
  return count - wanted;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_MEASURES_COMPONENTS_H
