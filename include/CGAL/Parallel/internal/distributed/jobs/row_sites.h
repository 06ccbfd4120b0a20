// SPDX-License-Identifier: GPL-3.0-or-later
//
// Rows of any number type as the points that the Delaunay engine takes.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ROW_SITES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ROW_SITES_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/input/point_traits.h>

#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Point, int D,
          bool Is_floating = std::is_floating_point_v<typename Point_traits<Point>::FT>>
struct Triangulated_site {
  using type = Coordinates<D>;
};

template <class Point, int D>
struct Triangulated_site<Point, D, false> {
  static_assert(is_detected<Member_x, Point>,
                "CGAL::Parallel: exact numbers are triangulated as a kernel's Point_2 or Point_3");
  using type = std::conditional_t<D == 2, typename Kernel_of<Point>::Point_2,
                                  typename Kernel_of<Point>::Point_3>;
};

/// A `Site` is `Coordinates<D>`, or a point of an exact kernel.
template <class Site>
using Site_number = typename Point_traits<Site>::FT;

template <class Site>
Site site_at(const Site_number<Site>* row) {
  return Point_construction<Site>::make(
      Span<const Site_number<Site>>(row, search_dimension<Point_traits<Site>>));
}

template <class Site, int D>
Buffer<Site> sites_at(Rows<const Site_number<Site>, D> rows) {
  return tabulate(rows.size, [rows](std::size_t i) { return site_at<Site>(rows[i]); });
}

template <class Site, int D>
Index_triangulation<D> triangulate_rows(Rows<const Site_number<Site>, D> rows) {
  if constexpr (std::is_same_v<Site, Coordinates<D>>) {
    return triangulate(Coordinate_source<D>(rows.coordinates, rows.size), {});
  } else {
    const Buffer<Site> sites = sites_at<Site>(rows);
    return triangulate<D>(Span<const Site>(sites), Kernel_of<Site>(), {});
  }
}

template <class Site, int D>
Affine_basis<D> affine_basis_of_rows(Rows<const Site_number<Site>, D> rows) {
  const auto find = [&](const auto& geometry) { return affine_basis(geometry, 0, rows.size); };
  if constexpr (std::is_same_v<Site, Coordinates<D>>) {
    return find(Coordinate_geometry<D>(Coordinate_source<D>(rows.coordinates, rows.size)));
  } else {
    const Buffer<Site> sites = sites_at<Site>(rows);
    return with_geometry<D>(Span<const Site>(sites), Kernel_of<Site>(), find);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ROW_SITES_H
