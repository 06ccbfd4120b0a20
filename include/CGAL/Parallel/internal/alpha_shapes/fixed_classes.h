// SPDX-License-Identifier: GPL-3.0-or-later
//
// The classes of a 3D triangulation's faces at one alpha. Cells, facets and vertices hold their
// own, and that of an edge is made from the facets around it when it is asked for.
//
// The same three steps classify all cells in parallel, or those around a change: the cells, their
// facets, and then their vertices, to which each cell passes on what it knows.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FIXED_CLASSES_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FIXED_CLASSES_H

#include <CGAL/Parallel/internal/alpha_shapes/shape_base.h>
#include <CGAL/Parallel/internal/cgal/alpha_bases.h>
#include <CGAL/Parallel/internal/runtime/containers/address_locks.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <unordered_set>

#include <vector>

namespace CGAL::Parallel::internal {

template <class Dt>
class Fixed_classes : public Shape_base<3, Dt> {
  using Base = Shape_base<3, Dt>;

public:
  using typename Base::Vertex_handle;
  using NT = typename Base::Gt::FT;
  using FT = NT;
  using Classification_type = Fixed_classification<typename Dt::Cell>;

  static constexpr Classification_type EXTERIOR = Classification_type::EXTERIOR,
                                       SINGULAR = Classification_type::SINGULAR,
                                       REGULAR = Classification_type::REGULAR,
                                       INTERIOR = Classification_type::INTERIOR;

  const FT& get_alpha() const { return alpha_; }

protected:
  using typename Base::Mesh;
  using typename Base::Mesh_cell;
  using typename Base::Mesh_face;

  explicit Fixed_classes(const FT& alpha) : alpha_(alpha) { check_alpha(alpha); }

  /// Classifies everything, unless that has been done.
  void settle() const {
    is_settled_.get([this] {
      classify_all();
      return std::make_unique<bool>(true);
    });
  }

  void unsettle() noexcept {
    this->forget_numbers();
    is_settled_.reset();
  }

  Classification_type class_of(Mesh_face face) const {
    if (!this->is_finite_face(face))
      return EXTERIOR;
    settle();
    const Mesh mesh = this->local_mesh();
    const int size = face.size();
    if (size == 1)
      return Base::template in_cgal_form<1>(face)->get_classification_type();
    if (size > mesh.dimension)
      return size < 4 && is_in(face.cell) ? SINGULAR : face.cell->get_classification_type();
    if (size == mesh.dimension)
      return face.cell->get_facet_classification_type(lowest_bit(~face.corners));
    bool has_facet = false, is_inside = true;
    all_around(mesh, face, [&](const auto& wedge) {
      const auto type = wedge.cell->get_facet_classification_type(wedge.behind);
      has_facet = has_facet || type != EXTERIOR;
      is_inside = is_inside && type == INTERIOR;
      return is_inside || !has_facet;
    });
    return is_inside ? INTERIOR : has_facet ? REGULAR : class_alone(mesh, this->balls(), face);
  }

  /// Runs `change()`, which removes the vertex `removed` or else returns the one that it has added.
  /// If the classes cannot be mended, the next question makes them anew.
  template <class Change>
  void edit(Vertex_handle removed, const Change& change) {
    settle();
    const int dimension = this->tds().dimension();
    try {
      // A removal may bring back hidden points. They are told from the old vertices that it
      // reaches.
      Vertex_set seeds, old;
      if (removed != Vertex_handle() && dimension > 0) {
        seeds = vertices_around({removed});
        old = Base::is_weighted ? vertices_around(seeds) : seeds;
        seeds.erase(removed);
        old.erase(removed);
      }
      this->forget_numbers();
      const Vertex_handle added = change();
      if (Base::is_periodic || dimension < 1 || dimension != this->tds().dimension())
        return unsettle();
      if (added != Vertex_handle())
        seeds = vertices_around({added});
      for (std::size_t known = 0; Base::is_weighted && !old.empty() && known < seeds.size();) {
        known = seeds.size();
        for (const Vertex_handle v : vertices_around(seeds))
          if (old.count(v) == 0)
            seeds.insert(v);
      }
      classify_around(seeds);
    } catch (...) {
      unsettle();
      throw;
    }
  }

private:
  using Vertex_set = std::unordered_set<Vertex_handle>;

  static bool is_in(Mesh_cell cell) { return cell->get_classification_type() == INTERIOR; }

  /// For a face none of whose cofaces is in the complex.
  template <class Balls>
  Classification_type class_alone(const Mesh& mesh, const Balls& balls, Mesh_face face) const {
    return balls.fits(face, alpha_) && is_gabriel(mesh, balls, face) ? SINGULAR : EXTERIOR;
  }

  /// \param each `each(body)` calls `body` for the cells, which include all those of the vertices.
  /// \param each_vertex likewise.
  template <class Each, class Each_vertex>
  void classify(const Each& each, const Each_vertex& each_vertex, std::size_t vertices,
                bool has_all) const {
    const Mesh mesh = this->local_mesh();
    const auto balls = this->balls();
    if (mesh.dimension > 0)
      each([&](Mesh_cell cell) {
        cell->set_classification_type(is_finite(mesh, cell) &&
                                              balls.fits(Mesh_face{cell, all_corners(mesh)}, alpha_)
                                          ? INTERIOR
                                          : EXTERIOR);
      });
    if (mesh.dimension > 1)
      each([&](Mesh_cell cell) {
        for (int i = 0; i <= mesh.dimension; ++i)
          if (!has_all || std::less<>()(&*cell, &*cell->neighbor(i)))
            classify_facet(mesh, balls, cell, i);
      });
    each_vertex([&](Vertex_handle v) {
      v->is_on_chull(false);
      v->set_classification_type(mesh.dimension == 3 && is_in(v->cell()) ? INTERIOR
                                 : balls.fits(Base::face_of(v), alpha_)  ? SINGULAR
                                                                         : EXTERIOR);
    });
    Address_locks locks(vertices);
    if (mesh.dimension > 0)
      each([&](Mesh_cell cell) { tell_vertices(locks, mesh, balls, cell); });
  }

  template <class Balls>
  void classify_facet(const Mesh& mesh, const Balls& balls, Mesh_cell cell, int i) const {
    const Mesh_cell other = cell->neighbor(i);
    const Mesh_face facet = facet_of(mesh, cell, i);
    Classification_type type = EXTERIOR;
    if (is_in(cell) || is_in(other))
      type = mesh.dimension == 3 && is_in(cell) && is_in(other) ? INTERIOR : REGULAR;
    else if ((facet.corners & ~finite_corners(mesh, cell)) == 0)
      type = class_alone(mesh, balls, facet);
    cell->set_facet_classification_type(i, type);
    other->set_facet_classification_type(Mesh::mirror(cell, i), type);
  }

  /// A vertex moves only from `SINGULAR` to `EXTERIOR`, and from any class to `REGULAR`. So the
  /// order of its cells does not matter, nor whether one comes twice.
  template <class Balls>
  void tell_vertices(Address_locks& locks, const Mesh& mesh, const Balls& balls,
                     Mesh_cell cell) const {
    const unsigned finite = finite_corners(mesh, cell);
    unsigned covered = is_in(cell) ? finite : 0; // The corners on a face of the complex.
    for (int i = 0; i <= mesh.dimension && mesh.dimension > 1 && !is_in(cell); ++i)
      if (cell->get_facet_classification_type(i) != EXTERIOR)
        covered |= facet_of(mesh, cell, i).corners;
    for_each_bit(finite, [&](std::size_t i) {
      auto& vertex = *cell->vertex(int(i));
      const Mesh_face corner{cell, corner_bit(int(i))};
      locks.with_lock(vertex, [&] {
        if (finite != all_corners(mesh))
          vertex.is_on_chull(true);
        Classification_type type = vertex.get_classification_type();
        if (type == INTERIOR ? !is_in(cell) : (covered & corner.corners) != 0)
          type = REGULAR;
        if (type == SINGULAR || type == EXTERIOR)
          for_each_bit(finite ^ corner.corners, [&](std::size_t j) {
            const Mesh_face edge{cell, corner.corners | corner_bit(int(j))};
            if (type != REGULAR && mesh.dimension == 3 &&
                class_alone(mesh, balls, edge) == SINGULAR)
              type = REGULAR;
            else if (Base::is_weighted && type == SINGULAR && balls.is_attached(corner, int(j)))
              type = EXTERIOR;
          });
        vertex.set_classification_type(type);
      });
    });
  }

  void classify_all() const {
    const typename Base::Scope scope;
    const Mesh mesh = this->whole_mesh();
    const auto& vertices = this->vertex_list();
    classify(
        [&](const auto& body) {
          parallel_for(
              mesh.cell_count(), [&](std::size_t n) { body(mesh.nth_cell(n)); },
              fine_grain(mesh.cell_count()));
        },
        [&](const auto& body) {
          parallel_for(vertices.size(), [&](std::size_t v) { body(vertices[v]); });
        },
        vertices.size(), true);
  }

  void classify_around(const Vertex_set& vertices) {
    const auto each_of = [](const auto& set) {
      return [&set](const auto& body) { std::for_each(set.begin(), set.end(), body); };
    };
    classify(each_of(cells_around(vertices)), each_of(vertices), 1, false);
  }

  std::unordered_set<Mesh_cell> cells_around(const Vertex_set& vertices) const {
    const int dimension = this->tds().dimension();
    std::unordered_set<Mesh_cell> found;
    std::vector<Mesh_cell> open;
    const auto reach = [&](Mesh_cell cell) {
      if (found.insert(cell).second)
        open.push_back(cell);
    };
    for (const Vertex_handle v : vertices)
      reach(v->cell());
    while (!open.empty()) {
      const Mesh_cell cell = open.back();
      open.pop_back();
      unsigned corners = 0;
      for (int i = 0; i <= dimension; ++i)
        corners |= vertices.count(cell->vertex(i)) != 0 ? corner_bit(i) : 0;
      for (int i = 0; i <= dimension; ++i)
        if ((corners & ~corner_bit(i)) != 0)
          reach(cell->neighbor(i));
    }
    return found;
  }

  /// With their finite neighbours.
  Vertex_set vertices_around(const Vertex_set& vertices) const {
    const Mesh mesh = this->local_mesh();
    Vertex_set found;
    for (const Mesh_cell cell : cells_around(vertices))
      for_each_bit(finite_corners(mesh, cell),
                   [&](std::size_t i) { found.insert(cell->vertex(int(i))); });
    return found;
  }

  FT alpha_;
  Lazy<bool> is_settled_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FIXED_CLASSES_H
