// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The convex hull of points in any dimension.

#ifndef CGAL_PARALLEL_CONVEX_HULL_D_H
#define CGAL_PARALLEL_CONVEX_HULL_D_H

#include <CGAL/Parallel/internal/hull/hull_d.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <boost/container/static_vector.hpp>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup hulls
/// @{

/// What `convex_hull_d` returns.
///
/// \tparam D the points' dimension, or 0 if that is known only at run time.
template <int D>
struct Convex_hull {
  /// `dimension` indices.
  using Facet =
      std::conditional_t<D == 0, std::vector<Index>,
                         boost::container::static_vector<
                             Index, std::size_t(std::clamp(D, 1, internal::most_hull_dimensions))>>;

  /// That of the flat which the points span; -1 without points.
  int dimension = -1;

  /// The positions of the extreme points, ascending; of copies, the first.
  std::vector<Index> vertices;

  /// Simplices that tile the boundary, as positions. They face outwards: an interior point followed
  /// by a facet's vertices is a positively oriented simplex. For flat input that holds on the first
  /// axes that keep its dimension.
  std::vector<Facet> facets;

  /// `neighbors[f][i]` numbers the facet that shares all of `facets[f]` but its vertex `i`.
  std::vector<Facet> neighbors;
};

/// The exact convex hull of `points`, within the flat that they span.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points a range of a kernel's points or of `std::array`s.
/// \param np optional: `point_map`, and search traits as `geom_traits`.
/// \return a `Convex_hull`.
/// \throws std::invalid_argument if a coordinate is NaN or infinite, if the dimensions differ, or
///   if the points span more than 16.
/// \throws std::length_error if `Index` cannot number the points or the facets' sides.
/// \complexity The expected work is O(n log^2 n + n^floor(d/2) log n), and little more than three
///   reads when few points are near the boundary.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
auto convex_hull_d(const PointRange& points,
                   const NamedParameters& np = parameters::default_values()) {
  using Set = internal::Point_set<PointRange, NamedParameters>;
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  const internal::Hull_d found = internal::hull_d(points, np);
  const internal::Facet_table& table = found.table;
  Convex_hull<Set::D> hull{found.dimension, {found.vertices.begin(), found.vertices.end()}, {}, {}};
  for (auto* list : {&hull.facets, &hull.neighbors})
    internal::resize_result(*list, table.size());
  internal::parallel_for(
      table.size(),
      [&](std::size_t f) {
        hull.facets[f].resize(std::size_t(table.dimension));
        hull.neighbors[f].resize(std::size_t(table.dimension));
        for (std::size_t i = 0; i < std::size_t(table.dimension); ++i) {
          hull.facets[f][table.outward(f, i)] = table.vertices(f)[i];
          hull.neighbors[f][table.outward(f, i)] = table.neighbors(f)[i];
        }
      },
      table.grain());
  return hull;
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_CONVEX_HULL_D_H
