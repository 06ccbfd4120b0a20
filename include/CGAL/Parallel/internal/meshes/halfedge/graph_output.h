// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes the indexed mesh into any `MutableFaceGraph`: beside what that has, or in place of the
// mesh that was read from it. All memory is found before the graph is linked, so it is never left
// half done.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_OUTPUT_H

#include <CGAL/Parallel/internal/meshes/halfedge/graph_input.h>
#include <CGAL/Parallel/internal/meshes/halfedge/new_elements.h>
#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>

#include <CGAL/boost/graph/properties.h>

#include <cstddef>
#include <functional>

namespace CGAL::Parallel::internal {

/// Which elements of one kind keep an old descriptor, and how the others are numbered.
class Inheritance {
public:
  /// \param origin_of gives `no_index` for a new element.
  /// \param counts is false for what is not an element.
  template <class Origin_of, class Counts>
  Inheritance(std::size_t size, std::size_t old_size, const Origin_of& origin_of,
              const Counts& counts)
      : heirs_(filled(old_size, no_index)) {
    parallel_for(old_size > 0 ? size : 0, [&](std::size_t i) {
      if (const Index origin = counts(i) ? origin_of(i) : no_index; origin != no_index)
        write_min(heirs_[origin], Index(i));
    });
    ranks_ = prefix_sums(size, [&](std::size_t i) {
      return counts(i) && (origin_of(i) == no_index || heirs_[origin_of(i)] != i);
    });
  }

  Inheritance(std::size_t size, std::size_t old_size, const Buffer<Index>& origins)
      : Inheritance(
            size, old_size, [&](std::size_t i) { return origins.empty() ? no_index : origins[i]; },
            [](std::size_t) { return true; }) {}

  std::size_t new_count() const { return ranks_.back(); }
  bool is_new(std::size_t i) const { return ranks_[i] != ranks_[i + 1]; }
  Index rank(std::size_t i) const { return ranks_[i]; }
  bool is_gone(std::size_t old) const { return heirs_[old] == no_index; }

private:
  Buffer<Index> heirs_, ranks_;
};

/// Sets all links. The open fans at a vertex follow each other in one cycle. The halfedges of
/// vertices and faces are those that `CGAL::Euler::add_face` would choose.
template <class Mesh>
void link_graph(const Halfedge_mesh& mesh, const Vertex_fans& fans, const Graph_names<Mesh>& names,
                Mesh& graph) {
  using Traits = boost::graph_traits<Mesh>;
  const auto for_each = [](std::size_t size, const auto& body) {
    parallel_for_without_fail(size, body, New_elements<Mesh>::grain);
  };
  for_each(mesh.size(), [&](std::size_t f) {
    const Index last = mesh.first(f + 1) - 1;
    set_halfedge(names.faces[f], names.halfedges[last], graph);
    for (Index c = mesh.first(f), before = last; c <= last; before = c++) {
      set_target(names.halfedges[before], names.vertices[mesh.corners[c]], graph);
      set_next(names.halfedges[before], names.halfedges[c], graph);
      set_face(names.halfedges[before], names.faces[f], graph);
    }
  });
  const auto outer = [&](Index c) { return opposite(names.halfedges[c], graph); };
  for_each(fans.border.size(), [&](std::size_t b) {
    const auto [v, own] = fans.border[b];
    const bool is_last = b + 1 == fans.border.size() || fans.border[b + 1].key != v;
    Index c = is_last ? fans.leaving[v] : fans.border[b + 1].index;
    while (mesh.turn(c) != no_index)
      c = mesh.turn(c);
    set_target(outer(own), names.vertices[v], graph);
    set_next(outer(own), outer(mesh.previous(c)), graph);
    set_face(outer(own), Traits::null_face(), graph);
  });
  for_each(mesh.vertex_count, [&](std::size_t v) {
    const Index c = fans.leaving[v];
    set_halfedge(names.vertices[v],
                 c == no_index       ? Traits::null_halfedge()
                 : mesh.is_border(c) ? outer(c)
                                     : names.halfedges[mesh.previous(c)],
                 graph);
  });
}

/// Puts `mesh` in the place of the elements `old`, and removes those that nothing comes from. New
/// elements are made in their order. Points are left to the caller.
/// \param then is called once the graph is linked, while what is gone is still there to be read.
template <class Mesh>
Graph_names<Mesh> replace_in_graph(const Graph_names<Mesh>& old, const Buffer<Index>& old_twins,
                                   const Halfedge_mesh& mesh, const Origins& origins, Mesh& graph,
                                   const std::function<void(const Graph_names<Mesh>&)>& then = {}) {
  const auto origin_of = [&](Index c) {
    return origins.halfedges.empty() || c == no_index ? no_index : origins.halfedges[c];
  };
  const auto old_edge_of = [&](std::size_t c) {
    const Index own = origin_of(Index(c)),
                origin = own != no_index ? own : origin_of(mesh.twins[c]);
    return origin == no_index ? origin : (std::min)(origin, old_twins[origin]);
  };
  const Inheritance vertices(mesh.vertex_count, old.vertices.size(), origins.vertices),
      faces(mesh.size(), old.faces.size(), origins.faces),
      edges(mesh.corners.size(), old.halfedges.size(), old_edge_of,
            [&](std::size_t c) { return mesh.names_its_edge(Index(c)); });
  const Buffer<Index> gone_vertices =
      indices_where(old.vertices.size(), [&](std::size_t v) { return vertices.is_gone(v); });
  const Buffer<Index> gone_edges = indices_where(
      old.halfedges.size(), [&](std::size_t c) { return c < old_twins[c] && edges.is_gone(c); });
  const Buffer<Index> gone_faces =
      indices_where(old.faces.size(), [&](std::size_t f) { return faces.is_gone(f); });
  const Vertex_fans fans(mesh);
  Graph_names<Mesh> names;
  names.vertices.resize(mesh.vertex_count);
  names.halfedges.resize(mesh.corners.size());
  names.faces.resize(mesh.size());

  const New_elements<Mesh> made(graph, vertices.new_count(), edges.new_count(), faces.new_count());
  parallel_for_without_fail(mesh.vertex_count, [&](std::size_t v) {
    names.vertices[v] =
        vertices.is_new(v) ? made.vertex_at(vertices.rank(v)) : old.vertices[origins.vertices[v]];
  });
  parallel_for_without_fail(mesh.size(), [&](std::size_t f) {
    names.faces[f] = faces.is_new(f) ? made.face_at(faces.rank(f)) : old.faces[origins.faces[f]];
  });
  parallel_for_without_fail(mesh.corners.size(), [&](std::size_t c) {
    const Index twin = mesh.twins[c];
    if (twin < c)
      return;
    const Halfedge_of<Mesh> own = names.halfedges[c] =
        edges.is_new(c)                   ? made.halfedge_at(2 * std::size_t(edges.rank(c)))
        : origin_of(Index(c)) != no_index ? old.halfedges[origin_of(Index(c))]
                                          : opposite(old.halfedges[origin_of(twin)], graph);
    if (twin != no_index)
      names.halfedges[twin] = opposite(own, graph);
  });
  link_graph(mesh, fans, names, graph);

  const auto remove = [&] {
    for (const Index f : gone_faces)
      remove_face(old.faces[f], graph);
    for (const Index c : gone_edges)
      remove_edge(edge(old.halfedges[c], graph), graph);
    for (const Index v : gone_vertices)
      remove_vertex(old.vertices[v], graph);
  };
  try {
    if (then)
      then(names);
  } catch (...) {
    remove();
    throw;
  }
  remove();
  return names;
}

template <class Mesh>
Graph_names<Mesh> add_to_graph(const Halfedge_mesh& mesh, Mesh& graph) {
  return replace_in_graph<Mesh>({}, {}, mesh, {}, graph);
}

/// The `vertex_point_map` of a mesh that is to change.
template <class Mesh, class Parameters>
auto writable_point_map_of([[maybe_unused]] Mesh& graph, [[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::vertex_point>)
    return parameter<named::vertex_point>(np);
  else
    return get(boost::vertex_point, graph);
}

/// Tells a user's map and output iterator, where given, of the pairs `keys[i]`, `value_of(i)`.
template <auto Map, auto Iterator, class Parameters, class Keys, class Value_of>
void report_pairs([[maybe_unused]] const Parameters& np, [[maybe_unused]] const Keys& keys,
                  [[maybe_unused]] const Value_of& value_of) {
  if constexpr (has_parameter<Parameters, Map>)
    put_all(parameter<Map>(np), keys, value_of);
  if constexpr (has_parameter<Parameters, Iterator>) {
    auto out = parameter<Iterator>(np);
    for (std::size_t i = 0; i < keys.size(); ++i)
      *out++ = std::make_pair(keys[i], value_of(i));
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_GRAPH_OUTPUT_H
