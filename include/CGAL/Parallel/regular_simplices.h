// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The regular triangulation of weighted 2D or 3D points as arrays of indices.

#ifndef CGAL_PARALLEL_REGULAR_SIMPLICES_H
#define CGAL_PARALLEL_REGULAR_SIMPLICES_H

#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/internal/delaunay/triangulate_weighted.h>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// The simplices that `CGAL::Regular_triangulation_2` or `_3` has for `points`. A position that is
/// in no simplex is hidden, or a later copy.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of a kernel's `Weighted_point_2` or `Weighted_point_3`.
/// \param np optional: `point_map`, `callback`, and `geom_traits`, a model of CGAL's regular
///   triangulation traits; see `delaunay_simplices`.
/// \return a `Simplex_mesh`.
/// \throws std::invalid_argument if a coordinate or a weight is NaN or infinite.
/// \throws std::length_error if `Index` cannot number twice the points, or four times the
///   simplices.
/// \complexity That of `delaunay_simplices`.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto regular_simplices(const PointRange& points,
                       const NamedParameters& np = parameters::default_values()) {
  using Point = internal::Input_point<PointRange, NamedParameters>;
  static_assert(internal::is_detected<internal::Member_weight, Point>,
                "CGAL::Parallel: a regular triangulation takes a kernel's weighted points");
  constexpr int D = Ambient_dimension<Point>::value;
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const auto input = internal::input_points(points, np);
  const auto traits = internal::geom_traits_of<Point>(np);
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::simplex_mesh_of<D>(internal::triangulate_weighted<D>(
        input.values(), internal::weighted_sites<D>(input.values(), traits), traits,
        progress.part(0, 0.9), false));
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_REGULAR_SIMPLICES_H
