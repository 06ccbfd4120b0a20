// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Delaunay triangulation of a scan, among whose facets a surface is chosen.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCAN_TRIANGULATION_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCAN_TRIANGULATION_H

#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/reconstruction/circumcenters.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

using Index_triangle = std::array<Index, 3>;

/// With the lowest corner first.
inline Index_triangle rotated_to_lowest(Index_triangle t) {
  std::rotate(t.begin(), std::min_element(t.begin(), t.end()), t.end());
  return t;
}

/// A facet, facing away from the cell that has that side.
inline Index_triangle triangle_at(const Index_mesh<3>& mesh, Index side) {
  const auto corner = [&](int k) {
    return mesh.vertex(mesh.cell_of(side), facet_corner<3>(mesh.index_of(side), k));
  };
  return {corner(0), corner(1), corner(2)};
}

inline Index opposite_side(const Index_mesh<3>& mesh, Index side) {
  return mesh.across(mesh.cell_of(side), {}, mesh.index_of(side));
}

/// A facet at an edge.
struct Wing {
  Index side = no_index, tip = no_index; ///< The tip is the corner off the edge.
};

/// The next around the edge, beyond the cell on the other side.
inline Wing next_wing(const Index_mesh<3>& mesh, Wing wing) {
  const Index entry = opposite_side(mesh, wing.side), cell = mesh.cell_of(entry);
  return {mesh.side(cell, mesh.corner_of(cell, wing.tip)), mesh.apex(entry)};
}

/// The gate.
template <class Iterator>
Buffer<Vector3> read_scan(Iterator first, Iterator last) {
  const Input_range<Iterator_value<Iterator>> input(first, last);
  return checked_coordinates(
      input.values().size(), [&](std::size_t i) -> decltype(auto) { return input.values()[i]; },
      "point", largest_coordinate<double>(3));
}

/// Points in a plane get a far *apex*, so that their triangles are facets too. Points on a line
/// have no cells.
struct Scan_triangulation {
  /// \param needs_order as in `Triangulation_hooks`.
  Scan_triangulation(Buffer<Vector3> given, const Progress& progress, bool needs_order = true) {
    if (given.size() < 3)
      return;
    const auto box = box_of(Rows<const double, 3>{given[0].data(), nullptr, given.size(), 3});
    unit = power_of_two(
        exponent_of((std::max)(largest_component(difference(box.high, box.low)), 0x1p-500)));
    Triangulation_hooks hooks;
    hooks.progress = progress;
    hooks.needs_order = needs_order;
    Index_triangulation<3> all = triangulate(Coordinate_source<3>(given), hooks);
    const std::size_t size = given.size();
    for (std::size_t axis = 0; all.dimension == 2 && axis < 3; ++axis) {
      given.resize(size);
      given.push_back(Vector3(given[0]));
      given[size][axis] += 0x1p40 * unit + std::abs(given[0][axis]);
      all = triangulate(Coordinate_source<3>(given), {});
    }
    mesh = std::move(all.full);
    positions = std::move(all.positions);
    points = tabulate(positions.size(),
                      [&](std::size_t v) { return scaled(given[positions[v]], 1 / unit); });
    if (given.size() > size)
      apex = Index(
          find_first(0, positions.size(), [&](std::size_t v) { return positions[v] == size; }));
  }

  bool is_given(Index v) const { return v != mesh.infinite() && v != apex; }

  /// What `visit(side, triangle, out)` appends for one side of each facet of given points.
  template <class T, class Visit>
  Buffer<T> collect_facets(const Visit& visit) const {
    return collect<T>(mesh.cell_count(), fine_grain(mesh.cell_count()),
                      [&](std::size_t c, std::size_t last, Buffer<T>& out) {
                        for (; c < last; ++c)
                          for_each_own_facet(mesh, c, [&](int i) {
                            const Index side = mesh.side(Index(c), i);
                            if (const Index_triangle t = triangle_at(mesh, side);
                                t[0] != apex && t[1] != apex && t[2] != apex)
                              visit(side, t, out);
                          });
                      });
  }

  /// By side, the squared radius of the facet's smallest empty ball. It is infinite for a facet
  /// with another vertex than given ones, or with an edge above `longest`, in the user's units.
  Buffer<double> facet_radii(double longest) const {
    auto radii = filled(4 * mesh.cell_count(), HUGE_VAL);
    collect_facets<Index>([&, limit = longest / unit * (longest / unit)](
                              Index side, const Index_triangle& t, Buffer<Index>&) {
      const Vector3 &p = points[t[0]], a = difference(points[t[1]], p),
                    b = difference(points[t[2]], p), c = difference(a, b),
                    center = to_triangle_center(a, b), normal = cross(a, b);
      double square = dot(center, center);
      if ((std::max)({dot(a, a), dot(b, b), dot(c, c)}) > limit || !(square < HUGE_VAL))
        return;
      // A vertex inside the smallest ball pushes its centre along the normal.
      const Index other = opposite_side(mesh, side);
      for (const Index v : {mesh.apex(side), mesh.apex(other)}) {
        if (!is_given(v))
          continue;
        const Vector3 q = difference(points[v], p);
        if (const double power = dot(q, moved(q, -2, center)), height = dot(q, normal);
            power < 0 && height != 0) {
          square += times(power / height * (power / height), dot(normal, normal) / 4);
          break;
        }
      }
      radii[side] = radii[other] = square;
    });
    return radii;
  }

  Index_triangle by_positions(const Index_triangle& t) const {
    return rotated_to_lowest({positions[t[0]], positions[t[1]], positions[t[2]]});
  }

  Index_mesh<3> mesh;
  Buffer<Index> positions;
  Buffer<Vector3> points; ///< Divided by `unit`, so that no product of them overflows.
  double unit = 1;        ///< A power of two.
  Index apex = no_index;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCAN_TRIANGULATION_H
