// SPDX-License-Identifier: GPL-3.0-or-later
//
// The intervals of a 2D alpha shape. A face's class follows from the values of its few triangles,
// so it does not depend on the stored intervals, in which a weighted value may equal a marker.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_2_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_2_H

#include <CGAL/Parallel/internal/alpha_shapes/shape_family.h>

#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

template <class Dt, class Exact_tag>
class Intervals_2 : public Shape_family<2, Dt, Exact_tag, Intervals_2<Dt, Exact_tag>> {
  using Family = Shape_family<2, Dt, Exact_tag, Intervals_2>;
  friend Family;

public:
  using typename Family::FT;
  using typename Family::Vertex_handle;

protected:
  using typename Family::Cell_span;
  using typename Family::Mesh;
  using typename Family::Mesh_cell;
  using typename Family::Mesh_face;

  Intervals_2(const FT& alpha, typename Family::Mode mode) : Family(alpha, mode) {}

  void measure() {
    this->renew([this] {
      if (!this->is_solid())
        return;
      this->measure_cells();
      store_edges();
      const Mesh mesh = this->local_mesh();
      this->find_solid_alpha([&](Vertex_handle v) {
        const Cell_span span = span_of_vertex(mesh, v);
        v->set_range({*span.least, upper_end(span)});
        return (std::max)(*span.least, FT(0)); // As in CGAL, a 2D alpha is not negative.
      });
    });
  }

private:
  static FT upper_end(const Cell_span& span) {
    return span.is_on_hull ? FT(never_interior) : *span.greatest;
  }

  static Cell_span span_of_vertex(const Mesh& mesh, Vertex_handle v) {
    Cell_span span;
    Mesh_cell cell = v->face();
    do {
      span.add(mesh, cell);
      cell = cell->neighbor(Dt::ccw(Mesh::corner_of(cell, v)));
    } while (cell != v->face());
    return span;
  }

  void store_edges() {
    const Unordered_view mesh(this->whole_mesh());
    const auto balls = this->balls();
    parallel_for(
        mesh.cell_count(),
        [&](std::size_t n) {
          for_each_own_facet(mesh, n, [&, cell = mesh.nth_cell(n)](int i) {
            const Mesh_face edge = facet_of(mesh, cell, i);
            const Cell_span span = Family::span_of_facet(mesh, cell, i);
            const typename Mesh_cell::value_type::Interval_3 interval(
                is_gabriel(mesh, balls, edge)
                    ? not_above(Family::squared_radius(balls, edge), *span.least)
                    : FT(never_singular),
                *span.least, upper_end(span));
            cell->set_ranges(i, interval);
            cell->neighbor(i)->set_ranges(Mesh::mirror(cell, i), interval);
          });
        },
        fine_grain(mesh.cell_count()));
  }

  Alpha_class class_of(Mesh_face face, const FT& alpha) const {
    const Mesh mesh = this->local_mesh();
    const int size = face.size();
    if (size == 3)
      return FT(face.cell->get_alpha()) <= alpha ? Alpha_class::interior : Alpha_class::exterior;
    if (this->is_solid()) {
      const Cell_span span =
          size == 1 ? span_of_vertex(mesh, Family::template in_cgal_form<1>(face))
                    : Family::span_of_facet(mesh, face.cell, lowest_bit(~face.corners));
      if (*span.least <= alpha)
        return !span.is_on_hull && *span.greatest <= alpha ? Alpha_class::interior
                                                           : Alpha_class::regular;
    }
    // As in CGAL, a vertex is always there, whatever its weight.
    const auto balls = this->balls();
    return this->get_mode() == Family::GENERAL &&
                   (size == 1 ||
                    (is_gabriel(mesh, balls, face) && Family::squared_radius(balls, face) <= alpha))
               ? Alpha_class::singular
               : Alpha_class::exterior;
  }

  /// As in CGAL, only the positive ones.
  Buffer<FT> critical_values() const {
    const Unordered_view mesh(this->whole_mesh());
    const auto balls = this->balls();
    const std::size_t cells = mesh.dimension > 0 ? mesh.cell_count() : 0;
    return collect<FT>(
        cells, fine_grain(cells), [&](std::size_t n, std::size_t last, Buffer<FT>& out) {
          const auto add = [&out, zero = FT(0)](const FT& value) {
            if (zero < value)
              out.push_back(value);
          };
          for (; n < last; ++n) {
            const Mesh_cell cell = mesh.nth_cell(n);
            if (is_finite(mesh, cell))
              add(mesh.dimension == 2 ? FT(cell->get_alpha())
                                      : Family::squared_radius(balls, {cell, 3}));
            if (mesh.dimension == 2)
              for_each_own_facet(mesh, n, [&](int i) { add(FT(cell->get_ranges(i).first)); });
          }
        });
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_2_H
