// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one form of a 3D hull that every method ends in.
//
// A method's mesh may have vertices inside a face or an edge of the polyhedron, and cuts a face
// with more than three corners in whatever way its insertions fell. Here only the corners are kept,
// and each face becomes a fan from its corner of lowest position.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_CANONICAL_HULL_H
#define CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_CANONICAL_HULL_H

#include <CGAL/Parallel/internal/hull/shared/facet_mesh.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

using Triangle = std::array<Index, 3>;

struct Hull_3 {
  int dimension = -1;
  /// The positions of the extreme points, ascending. All else refers to these by rank.
  Buffer<Index> vertices;
  /// Counterclockwise from outside, each from its lowest vertex, in lexicographic order.
  Buffer<Triangle> triangles;
};

/// Whether neighbouring facets of a mesh may be coplanar.
enum class Flat_edges { possible, none };

/// Finds the faces of the polyhedron in a mesh. An edge is *sharp* if its facets are not coplanar.
class Face_finder {
  using Mesh = Facet_mesh<3>;

public:
  template <class Geometry>
  Face_finder(const Geometry& geometry, const Mesh& mesh, Flat_edges flat_edges) : mesh_(mesh) {
    if (flat_edges == Flat_edges::none)
      return;
    flat_ = tabulate(mesh.slot_count(), [](std::size_t) { return Flags{}; });
    parallel_for(mesh.slot_count(), [&](std::size_t f) {
      if (!mesh.is_live(f))
        return;
      const auto [a, b, c] = mesh.vertices(f);
      for (Index side = 0; side < 3; ++side) {
        const Index twin = mesh.twin(ridge_of(Index(f), side));
        if (facet_of(twin) < f &&
            geometry.coplanar(a, b, c,
                              mesh.vertices(facet_of(twin))[Mesh::previous(side_of(twin))])) {
          flat_[f][side] = flat_[facet_of(twin)][side_of(twin)] = true;
          if (!load_relaxed(any_flat_))
            store_relaxed(any_flat_, true);
        }
      }
    });
  }

  /// The triangles of the fans, over the mesh's vertices. `position` orders those.
  template <class Position>
  Buffer<Triangle> triangles(const Position& position) const {
    if (!any_flat_)
      return flat_map<Triangle>(mesh_.slot_count(), [&](std::size_t f, const auto& output) {
        if (mesh_.is_live(f))
          output(mesh_.vertices(f));
      });

    Union_find faces(mesh_.slot_count());
    for_each_ridge(0, mesh_.slot_count(), [&](Index ridge) {
      if (is_flat(ridge))
        faces.unite(facet_of(ridge), facet_of(mesh_.twin(ridge)));
    });
    const Buffer<Side> sides = face_sides(faces);
    auto lowest = tabulate(mesh_.slot_count(), [](std::size_t) { return no_index; });
    parallel_for(sides.size(), [&](std::size_t s) {
      Index& apex = lowest[sides[s].face];
      for (Index seen = load_relaxed(apex);
           seen == no_index || position(sides[s].from) < position(seen);)
        if (compare_and_swap(apex, seen, sides[s].from))
          break;
    });
    return flat_map<Triangle>(sides.size(), [&](std::size_t s, const auto& output) {
      const auto [face, from, to] = sides[s];
      if (lowest[face] != from && lowest[face] != to)
        output({lowest[face], from, to});
    });
  }

private:
  using Flags = std::array<bool, 4>;

  /// A side of a face, from corner to corner.
  struct Side {
    Index face, from, to;
  };

  bool is_flat(Index ridge) const { return flat_[facet_of(ridge)][side_of(ridge)]; }

  template <class Body>
  void for_each_ridge(std::size_t first, std::size_t last, const Body& body) const {
    parallel_for(last - first, [&](std::size_t i) {
      if (mesh_.is_live(first + i))
        for (Index side = 0; side < 3; ++side)
          body(ridge_of(Index(first + i), side));
    });
  }

  /// The sharp ridge that follows `ridge` around their face.
  Index next_sharp(Index ridge) const {
    ridge = Mesh::next_ridge(ridge);
    while (is_flat(ridge))
      ridge = Mesh::next_ridge(mesh_.twin(ridge));
    return ridge;
  }

  /// A vertex inside an edge of the polyhedron has two sharp edges, a corner at least three.
  bool starts_at_corner(Index sharp) const {
    return next_sharp(mesh_.twin(next_sharp(mesh_.twin(sharp)))) != sharp;
  }

  Buffer<Side> face_sides(Union_find& faces) const {
    return collect<Side>(
        mesh_.slot_count(), default_grain,
        [&](std::size_t first, std::size_t last, Buffer<Side>& sides) {
          for_each_ridge(first, last, [&](Index ridge) {
            if (is_flat(ridge) || !starts_at_corner(ridge))
              return;
            Index end = next_sharp(ridge);
            while (!starts_at_corner(end))
              end = next_sharp(end);
            sides.push_back({faces.find(facet_of(ridge)), mesh_.source(ridge), mesh_.source(end)});
          });
        });
  }

  const Mesh& mesh_;
  Buffer<Flags> flat_;
  bool any_flat_ = false;
};

/// Sets `hull.vertices` to the positions of those of `size` points that `hull.triangles` use, and
/// puts the triangles in terms of their ranks.
template <class Position>
void number_by_position(Hull_3& hull, std::size_t size, const Position& position) {
  Buffer<Triangle>& triangles = hull.triangles;
  const Buffer<Index> used =
      used_indices(size, triangles.size(), [&](std::size_t t, const auto& mark) {
        for (const Index v : triangles[t])
          mark(v);
      });
  auto order = tabulate(used.size(), [&](std::size_t i) {
    return Keyed_index{position(used[i]), used[i]};
  });
  radix_sort(order);
  Buffer<Index> rank(size); // Only the entries in use are ever touched.
  hull.vertices = tabulate(order.size(), [&](std::size_t r) {
    rank[order[r].index] = Index(r);
    return Index(order[r].key);
  });

  parallel_for(triangles.size(), [&](std::size_t t) {
    const Index a = rank[triangles[t][0]], b = rank[triangles[t][1]], c = rank[triangles[t][2]];
    triangles[t] = a < b && a < c ? Triangle{a, b, c}
                   : b < c        ? Triangle{b, c, a}
                                  : Triangle{c, a, b};
  });
  sort_tuples(Span<Triangle>(triangles));
}

/// `position` maps the geometry's points to the input.
template <class Geometry, class Position>
Hull_3 canonical_hull(const Geometry& geometry, Facet_mesh<3> mesh, const Position& position,
                      Flat_edges flat_edges = Flat_edges::possible) {
  Hull_3 hull;
  hull.dimension = 3;
  {
    const Facet_mesh<3> released_early = std::move(mesh);
    hull.triangles = Face_finder(geometry, released_early, flat_edges).triangles(position);
  }
  number_by_position(hull, geometry.size(), position);
  return hull;
}

/// The hull of flat input, from the positions around its polygon: one, two or more.
inline Hull_3 canonical_hull(Buffer<Index> polygon) {
  Hull_3 hull;
  const std::size_t size = polygon.size();
  hull.dimension = int(std::min<std::size_t>(size, 3)) - 1;
  if (size < 3) {
    std::sort(polygon.begin(), polygon.end());
    hull.vertices = std::move(polygon);
    return hull;
  }
  const auto apex = std::size_t(std::min_element(polygon.begin(), polygon.end()) - polygon.begin());

  hull.triangles = tabulate(size - 2, [&](std::size_t t) {
    return Triangle{Index(apex), Index((apex + t + 1) % size), Index((apex + t + 2) % size)};
  });
  number_by_position(hull, size, [&](Index i) { return polygon[i]; });
  return hull;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_OUTPUT_CANONICAL_HULL_H
