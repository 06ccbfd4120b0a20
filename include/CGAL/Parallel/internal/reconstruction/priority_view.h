// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a user's priority functor sees of the triangulation: the members of CGAL's class and handles
// that tell about a facet.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_PRIORITY_VIEW_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_PRIORITY_VIEW_H

#include <CGAL/Parallel/internal/reconstruction/scan_triangulation.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Priority_view {
public:
  using FT = double;
  using Point = Epick::Point_3;

  struct Vertex_handle {
    const Vertex_handle* operator->() const { return this; }
    bool operator==(Vertex_handle other) const { return number == other.number; }
    bool operator!=(Vertex_handle other) const { return number != other.number; }

    /// The infinite vertex is at the origin.
    Point point() const {
      return point_from<Point>(number == no_index ? Vector3{}
                                                  : scaled(scan->points[number], scan->unit));
    }
    std::size_t info() const { return number == no_index ? number : scan->positions[number]; }
    std::size_t id() const { return info(); }

    const Scan_triangulation* scan;
    Index number;
  };

  struct Cell_handle {
    const Cell_handle* operator->() const { return this; }
    bool operator==(Cell_handle other) const { return number == other.number; }
    bool operator!=(Cell_handle other) const { return number != other.number; }

    Vertex_handle vertex(int i) const { return {scan, scan->mesh.vertex(number, i)}; }
    Cell_handle neighbor(int i) const { return {scan, scan->mesh.neighbor(number, i)}; }
    int index(Vertex_handle v) const { return scan->mesh.corner_of(number, v.number); }
    int index(Cell_handle other) const {
      return int(neighbor(1) == other) + 2 * int(neighbor(2) == other) +
             3 * int(neighbor(3) == other);
    }

    const Scan_triangulation* scan;
    Index number;
  };

  explicit Priority_view(const Scan_triangulation& scan)
      : scan_(scan), radii_(scan.facet_radii(HUGE_VAL)) {}

  /// Squared, as in CGAL.
  double smallest_radius_delaunay_sphere(Cell_handle cell, int i) const {
    return radii_[Index_mesh<3>::side(cell.number, i)] * scan_.unit * scan_.unit;
  }
  static double infinity() { return HUGE_VAL; }

  /// By side. The functor is asked once for each facet, on the calling thread.
  template <class Priority>
  Buffer<double> priorities(Priority& priority) {
    auto values = filled(radii_.size(), HUGE_VAL);
    const Fixed_thread_count alone(false);
    scan_.collect_facets<Index>([&](Index side, const Index_triangle&, Buffer<Index>&) {
      Cell_handle cell{&scan_, Index_mesh<3>::cell_of(side)};
      const int i = Index_mesh<3>::index_of(side);
      const double value = priority(*this, cell, i);
      require(!std::isnan(value), "the priority functor has given NaN");
      values[side] = values[opposite_side(scan_.mesh, side)] = value;
    });
    return values;
  }

private:
  const Scan_triangulation& scan_;
  Buffer<double> radii_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_PRIORITY_VIEW_H
