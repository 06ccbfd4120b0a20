// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The Delaunay triangulation of 2D or 3D points as arrays of indices.

#ifndef CGAL_PARALLEL_DELAUNAY_SIMPLICES_H
#define CGAL_PARALLEL_DELAUNAY_SIMPLICES_H

#include <CGAL/Parallel/internal/delaunay/finite_cells.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_range.h>

#include <array>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// The finite simplices of a triangulation in `D` dimensions, in an order that depends on the
/// points alone.
template <int D>
struct Simplex_mesh {
  /// What `neighbors` has beyond the convex hull.
  static constexpr Index no_neighbor = internal::no_index;

  /// That of the points' affine hull, and -1 for no points. Below `D` there are no simplices.
  int dimension = -1;
  /// Positions in the input, positively oriented. Of copies, only the first appears.
  std::vector<std::array<Index, D + 1>> simplices;
  /// `neighbors[s][i]` is the simplex that is opposite the vertex `simplices[s][i]`.
  std::vector<std::array<Index, D + 1>> neighbors;
};

namespace internal {
template <int D>
Simplex_mesh<D> simplex_mesh_of(Index_triangulation<D> triangulation) {
  Simplex_mesh<D> mesh;
  mesh.dimension = triangulation.dimension;
  list_finite_cells(std::move(triangulation.full), triangulation.positions, mesh.simplices,
                    mesh.neighbors);
  return mesh;
}
} // namespace internal

/// The simplices that `CGAL::Delaunay_triangulation_2` or `_3` has for `points`.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of a kernel's 2D or 3D points, or of arrays of 2 or 3 floating-point
///   numbers.
/// \param np optional: `point_map`; `geom_traits`, a model of CGAL's Delaunay traits, such as
///   projection traits; `callback`, which is given the progress from 0 to 1 on the calling thread,
///   and returns `false` to cancel. The result is then empty.
/// \return a `Simplex_mesh`.
/// \throws std::invalid_argument if a coordinate is NaN or infinite.
/// \throws std::length_error if `Index` cannot number the points, or four times the simplices.
/// \complexity The expected work is O(n log n) if samples of the points have triangulations of
///   linear size, as they always have in 2D.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto delaunay_simplices(const PointRange& points,
                        const NamedParameters& np = parameters::default_values()) {
  constexpr int D =
      internal::triangulated_dimension<internal::Input_point<PointRange, NamedParameters>,
                                       NamedParameters>();
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const auto input = internal::input_points(points, np);
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::simplex_mesh_of<D>(
        internal::triangulate_range<D>(input.values(), np, {progress.part(0, 0.9), nullptr}));
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_DELAUNAY_SIMPLICES_H
