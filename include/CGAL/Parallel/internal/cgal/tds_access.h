// SPDX-License-Identifier: GPL-3.0-or-later
//
// One set of names for CGAL's 2D and 3D triangulation data structures, and the changes that
// their documented members cannot make. The tests run CGAL's `is_valid` after each kind.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_TDS_ACCESS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_TDS_ACCESS_H

#include <CGAL/Parallel/internal/cgal/containers.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
struct Tds_access;

template <class Triangulation>
struct Tds_access<2, Triangulation> {
  using Cell = typename Triangulation::Face_handle;
  using Cell_range = typename Triangulation::Triangulation_data_structure::Face_range;

  static Cell_range& cells(const Triangulation& t) { return t.tds().faces(); }
  template <class Vertex>
  static Cell anchor(Vertex v) {
    return v->face();
  }
  template <class Vertex>
  static void set_anchor(Vertex v, Cell cell) {
    v->set_face(cell);
  }

  /// For regular triangulations.
  static bool has_hidden(Cell cell) { return !cell->vertex_list().empty(); }

  /// Adds the first or the second finite vertex.
  static auto raise_dimension(Triangulation& t) {
    return t.tds().insert_dim_up(t.infinite_vertex(), true);
  }

  /// Inserts the point of `v` again.
  template <class Hierarchy, class Vertex>
  static void reinsert(Hierarchy& t, Vertex v) {
    t.insert(v->point(), Triangulation::VERTEX, v->face(), v->face()->index(v));
  }
};

template <class Triangulation>
struct Tds_access<3, Triangulation> {
  using Cell = typename Triangulation::Cell_handle;
  using Cell_range = typename Triangulation::Triangulation_data_structure::Cell_range;

  static Cell_range& cells(const Triangulation& t) { return t.tds().cells(); }
  template <class Vertex>
  static Cell anchor(Vertex v) {
    return v->cell();
  }
  template <class Vertex>
  static void set_anchor(Vertex v, Cell cell) {
    v->set_cell(cell);
  }

  static bool has_hidden(Cell cell) {
    return cell->hidden_points_begin() != cell->hidden_points_end();
  }

  static auto raise_dimension(Triangulation& t) {
    return t.tds().insert_increase_dimension(t.infinite_vertex());
  }

  template <class Hierarchy, class Vertex>
  static void reinsert(Hierarchy& t, Vertex v) {
    t.insert(v->point(), Triangulation::VERTEX, v->cell(), v->cell()->index(v), 0);
  }
};

/// For members of CGAL's that an exception would leave half done, and that take linear time anyway.
/// If `change` throws, the triangulation becomes a copy of what it was.
template <class Triangulation, class Change>
void with_rollback(Triangulation& t, const Change& change) {
  Triangulation backup(t);
  try {
    change();
  } catch (...) {
    t.swap(backup);
    throw;
  }
}

/// Adds a point that is hidden in `face` to a 2D regular triangulation. Only CGAL's insertion can
/// count one, and it does so before it lists it, which may fail. If this throws, nothing has
/// changed.
template <class Triangulation, class Point, class Face>
auto add_hidden_vertex(Triangulation& t, const Point& p, Face face) {
  const std::size_t before = t.number_of_hidden_vertices();
  try {
    return t.insert(p, Triangulation::FACE, face, 0);
  } catch (...) {
    auto& vertices = t.tds().vertices();
    for (auto v = vertices.begin(); t.number_of_hidden_vertices() > before; ++v) {
      if (!v->is_hidden())
        continue;
      if (const auto& list = v->face()->vertex_list();
          std::find(list.begin(), list.end(), v) == list.end()) {
        t.remove(v);
        break;
      }
    }
    throw;
  }
}

/// Puts `middle` between the neighbours `a` and `b` of a triangulation of dimension 1. If this
/// throws, nothing has changed.
template <class Access, class Triangulation, class Vertex>
void split_edge(Triangulation& t, Vertex a, Vertex b, Vertex middle) {
  auto first = Access::anchor(a);
  if (first->vertex(0) != b && first->vertex(1) != b)
    first = first->neighbor(first->vertex(0) == a ? 1 : 0);
  const auto second = Access::cells(t).emplace(), third = first->neighbor(0);
  const Vertex end = first->vertex(1);
  second->set_vertex(0, middle);
  second->set_vertex(1, end);
  second->set_neighbor(0, third);
  second->set_neighbor(1, first);
  third->set_neighbor(third->vertex(0) == end ? 1 : 0, second);
  first->set_vertex(1, middle);
  first->set_neighbor(0, second);
  Access::set_anchor(middle, second);
  Access::set_anchor(end, second);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_TDS_ACCESS_H
