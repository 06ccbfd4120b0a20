// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The alpha complex of plain or weighted 2D or 3D points, with its filtration, as arrays of
/// indices.

#ifndef CGAL_PARALLEL_ALPHA_COMPLEX_H
#define CGAL_PARALLEL_ALPHA_COMPLEX_H

#include <CGAL/Parallel/Alpha_filtration.h>
#include <CGAL/Parallel/internal/alpha_shapes/complex_of_range.h>

#include <optional>

namespace CGAL::Parallel {
/// \addtogroup alpha_shapes
/// @{

namespace internal {

template <class PointRange, class NamedParameters>
using Complex_of = Complex_of_range<Input_point<PointRange, NamedParameters>, NamedParameters>;

template <class PointRange, class NamedParameters>
auto alpha_complex_up_to(
    const PointRange& points,
    const std::optional<typename Complex_of<PointRange, NamedParameters>::FT>& largest,
    const NamedParameters& np) {
  const Range_call_scope<PointRange, NamedParameters> scope;
  const auto input = input_points(points, np);
  return cancellable(callback_of(np), [&](const Progress& progress) {
    return Complex_of<PointRange, NamedParameters>::make(input.values(), largest, np, progress);
  });
}

} // namespace internal

/// Every simplex of the Delaunay or regular triangulation of `points`, with the alpha at which it
/// enters their alpha complex. Later copies and hidden points are in no simplex.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of a kernel's 2D or 3D points or weighted points, or of arrays of 2 or 3
///   floating-point numbers.
/// \param np optional: `point_map`, `callback`, and `geom_traits`, a model of CGAL's alpha shape
///   traits; see `delaunay_simplices`.
/// \return an `Alpha_filtration`. For floating-point coordinates each value is the true one,
/// rounded
///   up to a `double`. For others it is the traits' `FT`.
/// \throws std::invalid_argument if a coordinate or a weight is NaN or infinite, or a coordinate so
///   large that squared distances would overflow.
/// \throws std::length_error as `delaunay_simplices` and `regular_simplices` do.
/// \complexity That of the triangulation, and of a sort of its simplices.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters,
          class = internal::If_named_parameters<NamedParameters>>
auto alpha_complex(const PointRange& points,
                   const NamedParameters& np = parameters::default_values()) {
  return internal::alpha_complex_up_to(points, std::nullopt, np);
}

/// The same, with only the simplices whose value is at most `largest`.
/// \throws std::invalid_argument also if `largest` is NaN.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto alpha_complex(const PointRange& points,
                   const typename internal::Complex_of<PointRange, NamedParameters>::FT& largest,
                   const NamedParameters& np = parameters::default_values()) {
  internal::check_alpha(largest);
  return internal::alpha_complex_up_to(points, largest, np);
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ALPHA_COMPLEX_H
