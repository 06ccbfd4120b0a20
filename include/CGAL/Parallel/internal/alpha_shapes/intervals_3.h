// SPDX-License-Identifier: GPL-3.0-or-later
//
// The intervals of a 3D alpha shape. A cell and a vertex hold their own. Those of the facets are in
// one array, and that of an edge is made from the facets around it when it is asked for.
//
// A flat triangulation is treated as a solid one of its own dimension, whose classes are then
// lowered.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_3_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_3_H

#include <CGAL/Parallel/internal/alpha_shapes/shape_family.h>
#include <CGAL/Parallel/internal/runtime/containers/address_locks.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Dt, class Exact_tag>
class Intervals_3 : public Shape_family<3, Dt, Exact_tag, Intervals_3<Dt, Exact_tag>> {
  using Family = Shape_family<3, Dt, Exact_tag, Intervals_3>;
  friend Family;

public:
  using typename Family::FT;
  using typename Family::Mode;
  using typename Family::Vertex_handle;
  using Alpha_status = typename Dt::Cell::Alpha_status;

protected:
  using typename Family::Cell_span;
  using typename Family::Mesh;
  using typename Family::Mesh_cell;
  using typename Family::Mesh_face;

  Intervals_3(const FT& alpha, Mode mode) : Family(alpha, mode) {}

  void measure() {
    this->renew([this] {
      facets_ = Buffer<Alpha_status>();
      first_cells_ = Buffer<FT>();
      if (this->tds().dimension() > 0) {
        this->measure_cells();
        measure_faces();
        this->find_solid_alpha([](Vertex_handle v) { return v->get_alpha_status()->alpha_mid(); });
      }
      if (is_general())
        add_singular_faces();
    });
  }

  Mode switch_to(Mode mode) {
    const typename Family::Scope scope;
    if (mode == Family::GENERAL && !is_general())
      add_singular_faces();
    else if (mode != Family::GENERAL)
      drop_singular_faces();
    return this->change_mode(mode);
  }

  /// \pre The face is finite.
  Alpha_status status_of(Mesh_face face) const {
    const Mesh mesh = this->local_mesh();
    const int size = face.size();
    if (size == 1)
      return *Family::template in_cgal_form<1>(face)->get_alpha_status();
    if (size == mesh.dimension)
      return *face.cell->get_facet_status(lowest_bit(~face.corners));
    Cell_span span;
    if (size > mesh.dimension) {
      span.add(mesh, face.cell);
      return with_radius(status_of(span), *span.least);
    }
    const Alpha_status* first_facet = nullptr;
    all_around(mesh, face, [&](const auto& wedge) {
      span.add(mesh, wedge.cell);
      if (is_general() && wedge.cell->vertex(wedge.ahead) != mesh.infinite())
        if (const auto facet = wedge.cell->get_facet_status(wedge.behind);
            facet->is_Gabriel() &&
            (first_facet == nullptr || facet->alpha_min() < first_facet->alpha_min()))
          first_facet = &*facet;
      return true;
    });
    if (!is_general())
      return status_of(span);
    if (first_facet != nullptr)
      span.least = (std::min)(*span.least, first_facet->alpha_min());
    const auto balls = this->balls();
    return is_gabriel(mesh, balls, face)
               ? with_radius(status_of(span), Family::squared_radius(balls, face))
               : status_of(span);
  }

  /// Calls `visit(face, value)` for the faces in the order in which they enter the complex.
  template <class Visit>
  void for_each_by_value(const Visit& visit) const {
    struct Entry {
      FT value;
      Mesh_cell cell;
      unsigned corners;
      Index rank;
    };
    Buffer<Entry> entries;
    if (is_general() || this->is_solid()) {
      const typename Family::Scope scope;
      std::array<Buffer<Entry>, 4> parts;
      for (int size = 1; size <= 4; ++size)
        parts[size - 1] =
            this->template collect_of_size<Entry>(size, [&](Mesh_face face, Buffer<Entry>& out) {
              const Alpha_status status = status_of(face);
              out.push_back(
                  {is_general() && status.is_Gabriel() ? status.alpha_min() : status.alpha_mid(),
                   face.cell, face.corners, 0});
            });
      entries = concatenate<Entry>(
          4, [&](std::size_t p) -> const auto& { return parts[p]; });
      parts = {};
      check_indexable(entries.size(), "simplices");
      parallel_for(entries.size(), [&](std::size_t i) { entries[i].rank = Index(i); });
      sort_by_value(
          entries, [](const Entry& e) -> const FT& { return e.value; },
          [](const Entry& a, const Entry& b) { return a.rank < b.rank; });
    }
    for (const Entry& entry : entries)
      visit(Mesh_face{entry.cell, entry.corners}, entry.value);
  }

private:
  bool is_general() const { return this->get_mode() == Family::GENERAL; }

  /// That of an attached face.
  static Alpha_status status_of(const Cell_span& span) {
    Alpha_status status;
    status.set_is_on_chull(span.is_on_hull);
    status.set_alpha_min(*span.least);
    status.set_alpha_mid(*span.least);
    status.set_alpha_max(*span.greatest);
    return status;
  }

  static Alpha_status with_radius(Alpha_status status, const FT& radius) {
    status.set_is_Gabriel(true);
    status.set_alpha_min(not_above(radius, status.alpha_mid()));
    return status;
  }

  /// Calls `change(status)` for the vertices of a face, under their locks.
  template <class Change>
  static void change_vertices(Address_locks& locks, Mesh_face face, const Change& change) {
    for_each_bit(face.corners, [&](std::size_t i) {
      auto& vertex = *face.cell->vertex(int(i));
      locks.with_lock(vertex, [&] { change(*vertex.get_alpha_status()); });
    });
  }

  /// The intervals of the regularized mode.
  void measure_faces() {
    const Unordered_view mesh(this->whole_mesh());
    const auto& vertices = this->vertex_list();
    // A vertex begins with one finite cell, and each of the others then widens its interval.
    parallel_for(vertices.size(), [&](std::size_t v) {
      Mesh_cell cell = vertices[v]->cell();
      if (!is_finite(mesh, cell))
        cell = cell->neighbor(cell->index(mesh.infinite()));
      vertices[v]->set_cell(cell);
      Cell_span span;
      span.add(mesh, cell);
      *vertices[v]->get_alpha_status() = status_of(span);
    });
    resize_result(facets_, mesh.dimension < 2 ? 0 : mesh.cell_count() * (mesh.dimension + 1) / 2);
    std::size_t used = 0;
    Address_locks locks(vertices.size());
    for_each_block(mesh.cell_count(), fine_grain(mesh.cell_count()),
                   [&](std::size_t n, std::size_t last) {
                     Buffer<std::pair<Mesh_cell, int>> own;
                     for (own.reserve(3 * (last - n)); n < last; ++n) {
                       const Mesh_cell cell = mesh.nth_cell(n);
                       widen_vertices(locks, mesh, cell);
                       if (mesh.dimension >= 2)
                         for_each_own_facet(mesh, n, [&](int i) { own.emplace_back(cell, i); });
                     }
                     Alpha_status* status = facets_.data() + fetch_add(used, own.size());
                     for (const auto& [cell, i] : own) {
                       *status = status_of(Family::span_of_facet(mesh, cell, i));
                       link_facet_status(*cell, i, *status);
                       link_facet_status(*cell->neighbor(i), Mesh::mirror(cell, i), *status++);
                     }
                   });
  }

  static void widen_vertices(Address_locks& locks, const Mesh& mesh, Mesh_cell cell) {
    unsigned corners = finite_corners(mesh, cell);
    if (corners != all_corners(mesh))
      return change_vertices(locks, {cell, corners},
                             [](Alpha_status& status) { status.set_is_on_chull(true); });
    if constexpr (Family::is_lazy) // A value takes exact arithmetic to compare with itself.
      for (int i = 0; i <= mesh.dimension; ++i)
        corners ^= cell->vertex(i)->cell() == cell ? corner_bit(i) : 0;
    change_vertices(locks, {cell, corners}, [value = cell->get_alpha()](Alpha_status& status) {
      status.set_alpha_mid((std::min)(status.alpha_mid(), value));
      status.set_alpha_max((std::max)(status.alpha_max(), value));
    });
  }

  /// Gives the Gabriel faces their radii, from which on their vertices are regular.
  void add_singular_faces() {
    const Unordered_view mesh(this->whole_mesh());
    const auto balls = this->balls();
    const auto& vertices = this->vertex_list();
    first_cells_ = tabulate(vertices.size(), [&](std::size_t v) {
      Alpha_status& status = *vertices[v]->get_alpha_status();
      status.set_is_Gabriel(true);
      status.set_alpha_min(Family::squared_radius(balls, Family::face_of(vertices[v])));
      return mesh.dimension > 0 ? status.alpha_mid() : status.alpha_min();
    });
    try {
      Address_locks locks(vertices.size());
      const std::size_t cells = mesh.dimension > 0 ? mesh.cell_count() : 0;
      for_each_block(cells, fine_grain(cells), [&](std::size_t n, std::size_t last) {
        for (Buffer<Wedge<Mesh_cell>> ring; n < last; ++n)
          add_own_faces(locks, mesh, balls, n, ring);
      });
    } catch (...) {
      drop_singular_faces();
      throw;
    }
  }

  template <class Balls>
  static void add_own_faces(Address_locks& locks, const Unordered_view<Mesh>& mesh,
                            const Balls& balls, std::size_t n, Buffer<Wedge<Mesh_cell>>& ring) {
    const auto add = [&](Mesh_face face) {
      const int size = face.size();
      if (Family::is_weighted && size == 2)
        for_each_bit(face.corners, [&](std::size_t by) {
          if (const Mesh_face end{face.cell, face.corners ^ corner_bit(int(by))};
              balls.is_attached(end, int(by)))
            change_vertices(locks, end, [](Alpha_status& status) { status.set_is_Gabriel(false); });
        });
      if (size > mesh.dimension || !is_gabriel(mesh, balls, face))
        return;
      const FT radius = Family::squared_radius(balls, face);
      if (size == mesh.dimension) {
        Alpha_status& status = *face.cell->get_facet_status(lowest_bit(~face.corners));
        status = with_radius(status, radius);
      }
      // Without weights, a vertex's first coface is its shortest edge.
      if (Family::is_weighted || size == 2)
        change_vertices(locks, face, [&](Alpha_status& status) {
          status.set_alpha_mid((std::min)(status.alpha_mid(), radius));
        });
    };
    const Mesh_cell cell = mesh.nth_cell(n);
    if (mesh.dimension == 3)
      for_each_own_edge(mesh, n, ring, add);
    if (mesh.dimension >= 2)
      for_each_own_facet(mesh, n, [&](int i) { add(facet_of(mesh, cell, i)); });
    else if (is_finite(mesh, cell))
      add({cell, 3});
  }

  void drop_singular_faces() {
    for (std::size_t v = 0; v < first_cells_.size(); ++v)
      this->vertex_list()[v]->get_alpha_status()->set_alpha_mid(first_cells_[v]);
    first_cells_ = Buffer<FT>();
  }

  Alpha_class class_of(Mesh_face face, const FT& alpha) const {
    if (face.corners == Family::full)
      return face.cell->get_alpha() <= alpha ? Alpha_class::interior : Alpha_class::exterior;
    if (!is_general() && !this->is_solid())
      return Alpha_class::exterior;
    const Alpha_status status = status_of(face);
    if (face.size() <= this->tds().dimension() && status.alpha_mid() <= alpha)
      return this->is_solid() && !status.is_on_chull() && status.alpha_max() <= alpha
                 ? Alpha_class::interior
                 : Alpha_class::regular;
    return is_general() && status.is_Gabriel() && status.alpha_min() <= alpha
               ? Alpha_class::singular
               : Alpha_class::exterior;
  }

  Buffer<FT> critical_values() const {
    const Unordered_view mesh(this->whole_mesh());
    const auto balls = this->balls();
    std::array<Buffer<FT>, 4> parts;
    for (int size = is_general() ? 1 : 4; size <= 4; ++size)
      parts[size - 1] =
          this->template collect_of_size<FT>(size, [&](Mesh_face face, Buffer<FT>& out) {
            if (size == 4) {
              out.push_back(face.cell->get_alpha());
            } else if (size == 2) {
              if (is_gabriel(mesh, balls, face))
                out.push_back(Family::squared_radius(balls, face));
            } else if (const Alpha_status status = status_of(face); status.is_Gabriel()) {
              out.push_back(status.alpha_min());
            }
          });
    return concatenate<FT>(
        4, [&](std::size_t p) -> const auto& { return parts[p]; });
  }

  Buffer<Alpha_status> facets_;
  /// In the general mode, what `alpha_mid` of each vertex is in the other.
  Buffer<FT> first_cells_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_INTERVALS_3_H
