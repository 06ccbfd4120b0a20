// SPDX-License-Identifier: GPL-3.0-or-later
//
// Adds a 3D intersection of half-spaces to a user's polygon mesh. A dual vertex becomes a face, a
// dual facet a vertex, and an edge between two dual facets an edge.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_MESH_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_MESH_H

#include <CGAL/Origin.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_method.h>
#include <CGAL/Parallel/internal/meshes/halfedge/new_elements.h>
#include <CGAL/Parallel/internal/polytopes/polar_polytope.h>
#include <CGAL/boost/graph/properties.h>

#include <boost/optional.hpp>

namespace CGAL::Parallel::internal {

template <class Point, class Number, class Mesh>
void add_polar_mesh(const Polar_polytope<Number>& polytope, Mesh& mesh) {
  const Facet_mesh<3> dual = facet_mesh_of(polytope.table());
  const auto corner = [&](Index ridge) { return polytope.vertex_of(facet_of(ridge)); };
  const Buffer<Index> edges = flat_map<Index>(dual.slot_count(), [&](std::size_t f,
                                                                     const auto& output) {
    for (Index side = 0; side < 3; ++side)
      if (const Index ridge = ridge_of(Index(f), side); corner(ridge) < corner(dual.twin(ridge)))
        output(ridge);
  });
  // The halfedge of a dual ridge runs around the face of its source, into its own facet's vertex.
  auto halfedges = tabulate(4 * dual.slot_count(), [](std::size_t) { return no_index; });
  parallel_for(edges.size(), [&](std::size_t e) {
    halfedges[edges[e]] = Index(2 * e);
    halfedges[dual.twin(edges[e])] = Index(2 * e + 1);
  });
  const auto ridge_at = [&](std::size_t h) {
    return h % 2 == 0 ? edges[h / 2] : dual.twin(edges[h / 2]);
  };

  const Buffer<Index> planes = polytope.table().vertex_set(polytope.halfspace_count());
  Buffer<Index> face_of(polytope.halfspace_count());
  parallel_for(planes.size(), [&](std::size_t f) { face_of[planes[f]] = Index(f); });
  auto into_vertex = tabulate(polytope.vertex_count(), [](std::size_t) { return no_index; });
  auto along_face = tabulate(planes.size(), [](std::size_t) { return no_index; });
  const auto points = tabulate(polytope.vertex_count(), [&](std::size_t v) {
    return Point_construction<Point>::make(polytope.vertex(v));
  });

  using Elements = New_elements<Mesh>;
  const Elements elements(mesh, points.size(), edges.size(), planes.size());
  // The mesh must not be left half linked, so without memory for a team one thread does it.
  const auto fill = [](std::size_t count, const auto& body) {
    try {
      parallel_for(count, body, Elements::grain);
    } catch (const std::bad_alloc&) {
      parallel_for(count, body, count);
    }
  };
  fill(2 * edges.size(), [&](std::size_t h) {
    const Index ridge = ridge_at(h), face = face_of[dual.source(ridge)];
    Index next = ridge;
    do
      next = dual.twin(Facet_mesh<3>::next_ridge(Facet_mesh<3>::next_ridge(next)));
    while (halfedges[next] == no_index);
    set_target(elements.halfedge_at(h), elements.vertex_at(corner(ridge)), mesh);
    set_next(elements.halfedge_at(h), elements.halfedge_at(halfedges[next]), mesh);
    set_face(elements.halfedge_at(h), elements.face_at(face), mesh);
    write_min(into_vertex[corner(ridge)], Index(h));
    write_min(along_face[face], Index(h));
  });
  fill(planes.size(), [&](std::size_t f) {
    set_halfedge(elements.face_at(f), elements.halfedge_at(along_face[f]), mesh);
  });
  auto point_map = get(CGAL::vertex_point, mesh);
  fill(points.size(), [&](std::size_t v) {
    put(point_map, elements.vertex_at(v), points[v]);
    set_halfedge(elements.vertex_at(v), elements.halfedge_at(into_vertex[v]), mesh);
  });
}

/// A point or none, in any of the forms that CGAL's releases take.
template <class Point>
class Optional_point {
public:
  Optional_point() = default;
  Optional_point(boost::none_t) {}
  Optional_point(std::nullopt_t) {}
  Optional_point(const Point& point) : point_(point) {}
  Optional_point(const Origin& origin) : point_(origin) {}
  Optional_point(const std::optional<Point>& point) : point_(point) {}
  Optional_point(const boost::optional<Point>& point) {
    if (point)
      point_ = *point;
  }

  const Point* get() const { return point_ ? &*point_ : nullptr; }

private:
  std::optional<Point> point_;
};

template <class Iterator>
using Point_of_planes =
    typename Kernel_traits<typename std::iterator_traits<Iterator>::value_type>::Kernel::Point_3;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_MESH_H
