// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a geometry policy to the canonical 3D hull, by any method. All end in one `Facet_mesh`, ask
// one policy and share one output; they differ in the order of insertion and in how a point finds
// its facet. The default is in default/; the others are those of ParGeo (Wang et al., ESA 2022,
// section 3) and of methods/ridge_hull.h.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_HULL_3_H
#define CGAL_PARALLEL_INTERNAL_HULL_HULL_3_H

#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/hull/default/sampled_hull_3.h>
#include <CGAL/Parallel/internal/hull/hull_2.h>
#include <CGAL/Parallel/internal/hull/methods/pseudohull.h>
#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>
#include <CGAL/Parallel/internal/hull/output/canonical_hull.h>
#include <CGAL/Parallel/tags.h>

#include <cstddef>
#include <type_traits>
#include <utility>
#include <variant>

namespace CGAL::Parallel::internal {

/// Also the default for the traits policy, which has no coordinates to cull by.
template <class Geometry>
Facet_mesh<3> mesh_by(Quickhull_tag, const Geometry& geometry, const Simplex<3>& basis) {
  const Buffer<Index> all = iota<Index>(geometry.size());
  return reservation_hull(geometry, all, basis);
}

template <class Geometry>
Facet_mesh<3> mesh_by(Randomized_incremental_tag, const Geometry& geometry,
                      const Simplex<3>& basis) {
  const Buffer<Index> all = iota<Index>(geometry.size());
  return reservation_hull<Insertion_order::random>(geometry, all, basis);
}

template <class Geometry>
Facet_mesh<3> mesh_by(Ridge_driven_tag, const Geometry& geometry, const Simplex<3>& basis) {
  return facet_mesh_of(ridge_facets(geometry, basis));
}

template <class Geometry>
Facet_mesh<3> mesh_by(Ridge_driven_test_and_set_tag, const Geometry& geometry,
                      const Simplex<3>& basis) {
  return facet_mesh_of(ridge_facets<Test_and_set_slots>(geometry, basis));
}

template <class Geometry>
Facet_mesh<3> mesh_by(Pseudohull_tag, const Geometry& geometry, const Simplex<3>& basis) {
  const Buffer<Index> survivors = pseudohull_survivors(geometry, basis);
  return reservation_hull(geometry, survivors, basis);
}

/// The vertices of the parts' hulls.
template <class Geometry>
Buffer<Index> corners_of_parts_3(const Geometry& geometry) {
  return collect<Index>(
      geometry.size(), part_size(geometry.size()),
      [&](std::size_t first, std::size_t last, Buffer<Index>& part) {
        part = tabulate(last - first, [&](std::size_t i) { return Index(first + i); });
        const Affine_basis<3> own = affine_basis(geometry, first, last);
        if (own.dimension == 3) // A flat part goes to the final hull whole.
          part = reservation_hull(geometry, part, own.points).vertex_set(first, last);
      });
}

template <class Geometry>
Facet_mesh<3> mesh_by(Divide_and_conquer_tag, const Geometry& geometry, const Simplex<3>& basis) {
  Buffer<Index> corners = corners_of_parts_3(geometry);
  corners.insert(corners.end(), basis.begin(), basis.end());
  return reservation_hull(geometry, corners, basis);
}

/// Solves input that lies in a plane by the 2D form of the method, in a projection that keeps its
/// dimension.
template <class Method, class Geometry>
Hull_3 flat_hull(const Geometry& geometry, const Affine_basis<3>& basis) {
  using Method_2 =
      std::conditional_t<std::is_same_v<Method, Pseudohull_tag>, Quickhull_tag, Method>;
  if (basis.dimension <= 0)
    return canonical_hull(iota<Index>(basis.dimension == 0 ? 1 : 0));
  const auto keeps_dimension = [&](const auto& shadow) {
    const auto a = shadow.site(basis.points[0]), b = shadow.site(basis.points[1]);
    return basis.dimension == 1 ? shadow.less(a, b) || shadow.less(b, a)
                                : shadow.orientation(a, b, shadow.site(basis.points[2])) != ZERO;
  };
  int plane = 0;
  while (plane < 2 && !geometry.with_projection(plane, keeps_dimension))
    ++plane;
  return canonical_hull(geometry.with_projection(plane, [&](const auto& shadow) {
    if (basis.dimension == 1) {
      const auto [west, east] =
          lexicographic_ends(shadow, shadow.size(), [&](std::size_t i) { return shadow.site(i); });
      return Buffer<Index>{shadow.position(west), shadow.position(east)};
    }
    // The projections of 3D traits need not be able to measure distances, as the other methods do.
    constexpr bool can_measure = std::is_same_v<Geometry, Coordinate_geometry_3>;
    return polygon_positions<std::conditional_t<can_measure, Method_2, Default_tag>>(shadow);
  }));
}

template <class Method>
struct Hull_3_engine {
  template <class Geometry>
  Hull_3 operator()(const Geometry& geometry) const {
    if constexpr (has_coordinates<Geometry>)
      return run(Geometry(of_ordinary_size(geometry.points())));
    else
      return run(geometry);
  }

private:
  template <class Geometry>
  static Hull_3 run(const Geometry& geometry) {
    constexpr bool is_default = std::is_same_v<Method, Default_tag>;
    if constexpr (is_default && std::is_same_v<Geometry, Coordinate_geometry_3>) {
      auto result = sampled_hull_3(geometry.points());
      Solid_hull* solid = std::get_if<Solid_hull>(&result);
      if (solid == nullptr)
        return flat_hull<Method>(geometry, std::get<Affine_basis<3>>(result));
      return canonical_hull(
          Coordinate_geometry_3(solid->points), std::move(solid->mesh),
          [solid](Index v) { return solid->positions[v]; }, solid->flat_edges);
    } else {
      geometry.check_input();
      const Affine_basis<3> basis = affine_basis(geometry, 0, geometry.size());
      if (basis.dimension < 3)
        return flat_hull<Method>(geometry, basis);
      using Chosen = std::conditional_t<is_default, Quickhull_tag, Method>;
      return canonical_hull(geometry, mesh_by(Chosen(), geometry, basis.points),
                            [](Index v) { return v; });
    }
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_HULL_3_H
