// SPDX-License-Identifier: GPL-3.0-or-later
//
// The boundary of an alpha shape as triangles that face the outside, in *shells*: the parts that
// are connected through it. A facet with the outside on both sides is there twice.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ALPHA_SURFACE_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ALPHA_SURFACE_H

#include <CGAL/Parallel/internal/alpha_shapes/balls.h>
#include <CGAL/Parallel/internal/meshes/measures/components.h>
#include <CGAL/Parallel/internal/reconstruction/indexed_surface.h>
#include <CGAL/Parallel/internal/reconstruction/manifold_sheets.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

struct Alpha_surface {
  Buffer<Index_triangle> triangles; ///< Shell by shell, with positions for corners.
  Buffer<Index> shell_starts{0};    ///< Then the end.
  Buffer<Index_triangle> garbage;   ///< What had to go for it to be manifold.
};

struct Alpha_surface_options {
  double squared_radius;
  bool separates_shells, is_manifold;
  double border_angle; ///< In degrees.
};

inline Alpha_boundary alpha_boundary(const Scan_triangulation& scan, double squared_radius) {
  const Index_mesh<3>& mesh = scan.mesh;
  const auto read = [&](Index cell, int i) -> const Vector3& {
    return scan.points[mesh.vertex(cell, i)];
  };
  const Coordinate_balls<3, decltype(read)> balls{read};
  const double alpha = squared_radius / scan.unit / scan.unit;
  // Most cells of a scan span the space between its surfaces, and fail this quick test.
  const auto has_short_edges = [&](const auto& corners) {
    for (std::size_t k = 1; k < corners.size(); ++k)
      if (const Vector3 way = difference(scan.points[corners[k]], scan.points[corners[0]]);
          dot(way, way) > 4.001 * alpha)
        return false;
    return true;
  };
  Alpha_boundary boundary;
  const auto& is_solid = boundary.is_solid =
      tabulate(mesh.cell_count(), [&](std::size_t c) -> std::uint8_t {
        const auto& corners = mesh.vertices(Index(c));
        return std::all_of(corners.begin(), corners.end(),
                           [&](Index v) { return scan.is_given(v); }) &&
               has_short_edges(corners) && balls.fits(Cell_face<Index>{Index(c), 15}, alpha);
      });
  boundary.sides =
      scan.collect_facets<Index>([&](Index side, const Index_triangle& t, Buffer<Index>& out) {
        if (!has_short_edges(t))
          return;
        const Index other = opposite_side(mesh, side);
        const auto facet = facet_of(mesh, mesh.cell_of(side), mesh.index_of(side));
        if (is_solid[facet.cell] != is_solid[mesh.cell_of(other)])
          out.push_back(is_solid[facet.cell] != 0 ? side : other);
        else if (is_solid[facet.cell] == 0 && balls.fits(facet, alpha) &&
                 is_gabriel(mesh, balls, facet))
          out.insert(out.end(), {side, other});
      });
  return boundary;
}

/// A halfedge's twin is on the next facet around its edge, through the outside.
inline Halfedge_mesh linked_through_outside(const Scan_triangulation& scan,
                                            const Buffer<Index>& sides,
                                            const Buffer<Index_triangle>& triangles) {
  const Index_mesh<3>& cells = scan.mesh;
  const Buffer<Index> faces = places_in(sides, 4 * cells.cell_count());
  Halfedge_mesh mesh(polygons_from(triangles), scan.points.size());
  mesh.twins = tabulate(mesh.corners.size(), [&](std::size_t c) {
    Wing wing{sides[c / 3], mesh.corners[previous_of_three(Index(c))]};
    do
      wing = next_wing(cells, wing);
    while (faces[opposite_side(cells, wing.side)] == no_index);
    const Index f = faces[opposite_side(cells, wing.side)];
    return next_of_three(3 * f +
                         Index(std::find(triangles[f].begin(), triangles[f].end(), wing.tip) -
                               triangles[f].begin()));
  });
  return mesh;
}

inline Alpha_surface alpha_surface(Buffer<Vector3> points, const Alpha_surface_options& options,
                                   const Progress& progress) {
  const std::size_t given = points.size();
  const bool is_linked = options.separates_shells || options.is_manifold;
  const Scan_triangulation scan(std::move(points), progress.part(0, 0.7), is_linked);
  const Alpha_boundary boundary = alpha_boundary(scan, options.squared_radius);
  progress.report(0.85);
  const auto all = tabulate(boundary.sides.size(), [&](std::size_t f) {
    return triangle_at(scan.mesh, boundary.sides[f]);
  });
  auto shells = filled(all.size(), Index(0));
  if (is_linked) {
    const Halfedge_mesh mesh = linked_through_outside(scan, boundary.sides, all);
    shells = options.is_manifold ? manifold_sheets(scan, boundary, mesh, options.separates_shells,
                                                   options.border_angle)
                                 : components_of(mesh, [](Index) { return false; }).numbers;
  }

  const Buffer<Index> kept =
      indices_where(all.size(), [&](std::size_t f) { return shells[f] < other_side; });
  Buffer<Index_triangle> triangles = elements_at<Index_triangle>(all, kept);
  if (options.is_manifold)
    face_outward(triangles, scan.points);
  auto rows = tabulate(kept.size(), [&](std::size_t k) {
    const Index_triangle t = scan.by_positions(triangles[k]);
    return std::array{shells[kept[k]], t[0], t[1], t[2]};
  });
  radix_sort(
      Span<std::array<Index, 4>>(rows),
      [&](const std::array<Index, 4>& row) { return std::uint64_t(row[0]) * given + row[1]; },
      std::less<>());
  return {tabulate(rows.size(),
                   [&](std::size_t k) {
                     return Index_triangle{rows[k][1], rows[k][2], rows[k][3]};
                   }),
          indices_where(rows.size() + 1,
                        [&](std::size_t k) {
                          return k == 0 || k == rows.size() || rows[k][0] != rows[k - 1][0];
                        }),
          flat_map<Index_triangle>(all.size(), [&](std::size_t f, const auto& output) {
            if (shells[f] == discarded)
              output(scan.by_positions(all[f]));
          })};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ALPHA_SURFACE_H
