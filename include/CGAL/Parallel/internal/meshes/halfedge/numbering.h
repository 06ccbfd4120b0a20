// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices, halfedges or faces of a user's mesh as a list, and each one's number in it.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NUMBERING_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NUMBERING_H

#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <CGAL/Surface_mesh/Surface_mesh_fwd.h>
#include <boost/graph/graph_traits.hpp>

#include <cstddef>
#include <functional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh>
using Vertex_of = typename boost::graph_traits<Mesh>::vertex_descriptor;
template <class Mesh>
using Halfedge_of = typename boost::graph_traits<Mesh>::halfedge_descriptor;
template <class Mesh>
using Face_of = typename boost::graph_traits<Mesh>::face_descriptor;

/// The members of `vertices(mesh)`, `edges(mesh)` or `faces(mesh)`.
template <class Range, class Mesh>
auto listed(const Range& range, const Mesh&) {
  Buffer<Range_value<Range>> list;
  for (const auto& element : range)
    list.push_back(element);
  check_indexable(list.size(), "elements of a mesh");
  return list;
}

template <class Range, class Point>
auto listed(const Range&, const Surface_mesh<Point>& mesh) {
  using Element = Range_value<Range>;
  using Mesh = Surface_mesh<Point>;
  using Size = typename Mesh::size_type;
  const std::size_t end = std::is_same_v<Element, Vertex_of<Mesh>> ? mesh.num_vertices()
                          : std::is_same_v<Element, Face_of<Mesh>> ? mesh.num_faces()
                                                                   : mesh.num_edges();
  if (!mesh.has_garbage())
    return tabulate(end, [](std::size_t i) { return Element(Size(i)); });
  return flat_map<Element>(end, [&](std::size_t i, const auto& output) {
    if (!mesh.is_removed(Element(Size(i))))
      output(Element(Size(i)));
  });
}

template <class Descriptor>
using Own_index = decltype(std::size_t(std::declval<const Descriptor&>().idx()));

/// Finds descriptors in a list, which must outlive it: by their own index if they have one, and
/// otherwise by their hash.
template <class Descriptor>
class Numbering {
public:
  explicit Numbering(Span<const Descriptor> list) : list_(list) {
    if constexpr (has_index) {
      const auto end_of = [&](std::size_t i) { return std::size_t(list[i].idx()) + 1; };
      numbers_ =
          filled(list.empty() ? 0 : best_of(list.size(), end_of, std::greater<>()), no_index);
      parallel_for(list.size(), [&](std::size_t i) { numbers_[end_of(i) - 1] = Index(i); });
    } else {
      numbers_ = Hash_table(2 * list.size() + 1);
      parallel_for(list.size(), [&](std::size_t i) {
        numbers_.keep_lowest(hash_of(list[i]), Index(i),
                             [&](Index j) { return list[j] == list[i]; });
      });
    }
  }

  /// `no_index` for one that is not listed.
  Index operator()(const Descriptor& element) const {
    if constexpr (has_index)
      return std::size_t(element.idx()) < numbers_.size() ? numbers_[element.idx()] : no_index;
    else
      return numbers_.find(hash_of(element), [&](Index j) { return list_[j] == element; });
  }

private:
  static constexpr bool has_index = is_detected<Own_index, Descriptor>;

  static std::uint64_t hash_of(const Descriptor& element) {
    return scramble(std::hash<Descriptor>()(element));
  }

  Span<const Descriptor> list_;
  std::conditional_t<has_index, Buffer<Index>, Hash_table> numbers_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NUMBERING_H
