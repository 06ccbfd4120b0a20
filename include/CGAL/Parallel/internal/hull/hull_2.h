// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a geometry policy to the positions of the 2D hull's corners, by any method. The default is
// in default/; the others are those of ParGeo (Wang et al., ESA 2022, section 3) and of
// methods/ridge_hull.h.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_HULL_2_H
#define CGAL_PARALLEL_INTERNAL_HULL_HULL_2_H

#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/hull/default/sampled_hull_2.h>
#include <CGAL/Parallel/internal/hull/methods/quickhull_2.h>
#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_method.h>
#include <CGAL/Parallel/tags.h>

#include <algorithm>
#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The points in each part of a divide-and-conquer hull. A few parts a thread even out the load.
inline std::size_t part_size(std::size_t size) {
  return (std::max)(default_grain, block_count(size, 4 * thread_count()));
}

template <class Geometry>
Sites<Geometry> polygon_by(Default_tag, const Geometry& geometry) {
  return sampled_hull_2(geometry);
}

template <class Geometry>
Sites<Geometry> polygon_by(Quickhull_tag, const Geometry& geometry) {
  return Quickhull_2(geometry).polygon(geometry.size(),
                                       [&](std::size_t i) { return geometry.site(i); });
}

/// The corners of the parts' hulls.
template <class Geometry>
Sites<Geometry> corners_of_parts_2(const Geometry& geometry) {
  const Quickhull_2 quickhull(geometry);
  return collect<typename Geometry::Site>(
      geometry.size(), part_size(geometry.size()),
      [&](std::size_t first, std::size_t last, Sites<Geometry>& part) {
        part = quickhull.polygon(last - first,
                                 [&](std::size_t i) { return geometry.site(first + i); });
      });
}

template <class Geometry>
Sites<Geometry> polygon_by(Divide_and_conquer_tag, const Geometry& geometry) {
  const Sites<Geometry> corners = corners_of_parts_2(geometry);
  return Quickhull_2(geometry).polygon(corners.size(), [&](std::size_t i) { return corners[i]; });
}

/// The positions on the boundary, for the methods that grow a triangle.
template <class Geometry>
Buffer<Index> boundary_by(Randomized_incremental_tag, const Geometry& geometry,
                          const Simplex<2>& basis) {
  const Buffer<Index> all = iota<Index>(geometry.size());
  return reservation_hull<Insertion_order::random>(geometry, all, basis).vertex_set(0, all.size());
}

template <class Geometry>
Buffer<Index> boundary_by(Ridge_driven_tag, const Geometry& geometry, const Simplex<2>& basis) {
  return ridge_facets(geometry, basis).vertex_set(geometry.size());
}

template <class Geometry>
Buffer<Index> boundary_by(Ridge_driven_test_and_set_tag, const Geometry& geometry,
                          const Simplex<2>& basis) {
  return ridge_facets<Test_and_set_slots>(geometry, basis).vertex_set(geometry.size());
}

template <class Method, class Geometry>
Sites<Geometry> polygon_by(Method method, const Geometry& geometry) {
  const Affine_basis<2> basis = affine_basis(geometry, 0, geometry.size());
  if (basis.dimension < 2) // No triangle to start from: the two ends are the answer.
    return polygon_by(Quickhull_tag(), geometry);
  // Sorting the vertices orders them in parallel, and the scan drops those inside an edge.
  const Buffer<Index> boundary = boundary_by(method, geometry, basis.points);
  return sort_and_scan(geometry, boundary);
}

/// \pre The input is finite, or the method checks it on the way.
template <class Method, class Geometry>
Buffer<Index> polygon_positions(const Geometry& geometry) {
  const Sites<Geometry> polygon = polygon_by(Method(), geometry);
  return tabulate(polygon.size(), [&](std::size_t i) { return geometry.position(polygon[i]); });
}

/// The extreme points, counterclockwise from the lexicographically smallest.
template <class Method>
struct Hull_2_engine {
  template <class Geometry>
  Buffer<Index> operator()(const Geometry& geometry) const {
    if constexpr (has_coordinates<Geometry>)
      return run(Geometry(of_ordinary_size(geometry.points())));
    else
      return run(geometry);
  }

private:
  template <class Geometry>
  static Buffer<Index> run(const Geometry& geometry) {
    if constexpr (!std::is_same_v<Method, Default_tag> ||
                  !std::is_same_v<Geometry, Coordinate_geometry_2>)
      geometry.check_input();
    return polygon_positions<Method>(geometry);
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_HULL_2_H
