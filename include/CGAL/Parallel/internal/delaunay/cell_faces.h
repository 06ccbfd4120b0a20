// SPDX-License-Identifier: GPL-3.0-or-later
//
// The facets and edges of a triangulation, which stores only its cells. A face belongs to the
// lowest numbered cell that has it, so a parallel loop over the cells meets each face once.
//
// A mesh is an `Index_mesh`, a `Tds_view`, or any class with the members that they share.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CELL_FACES_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CELL_FACES_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// A face of any dimension. Bit `i` of `corners` tells whether it has vertex `i` of the cell.
template <class Cell>
struct Cell_face {
  Cell cell;
  unsigned corners;

  /// The number of its corners, from a table with a digit for each set of them.
  int size() const { return int(0x4332322132212110U >> 4 * corners & 7); }
};

template <class Mesh>
using Face_in = Cell_face<typename Mesh::Cell>;

constexpr unsigned corner_bit(int i) {
  return 1U << unsigned(i);
}

template <class Mesh>
unsigned all_corners(const Mesh& mesh) {
  return corner_bit(mesh.dimension + 1) - 1;
}

template <class Mesh>
unsigned finite_corners(const Mesh& mesh, typename Mesh::Cell cell) {
  unsigned corners = 0;
  for (int i = 0; i <= Mesh::largest_dimension; ++i)
    corners |= unsigned(mesh.vertex(cell, i) != mesh.infinite()) << unsigned(i);
  return corners & all_corners(mesh);
}

template <class Mesh>
bool is_finite(const Mesh& mesh, typename Mesh::Cell cell) {
  return finite_corners(mesh, cell) == all_corners(mesh);
}

/// The facet opposite corner `i`.
template <class Mesh>
Face_in<Mesh> facet_of(const Mesh& mesh, typename Mesh::Cell cell, int i) {
  return {cell, all_corners(mesh) ^ corner_bit(i)};
}

/// Calls `visit(i)` for each finite facet that belongs to cell number `n`, with the corner
/// opposite.
template <class Mesh, class Visit>
void for_each_own_facet(const Mesh& mesh, std::size_t n, const Visit& visit) {
  const auto cell = mesh.nth_cell(n);
  const unsigned finite = finite_corners(mesh, cell);
  const std::size_t own = mesh.number(cell);
  unsigned facets = 0;
  for (int i = 0; i <= mesh.dimension; ++i)
    facets |= unsigned(own < mesh.number(mesh.neighbor(cell, i))) << unsigned(i);
  if (finite != all_corners(mesh))
    facets &= ~finite;
  for_each_bit(facets, [&](std::size_t i) { visit(int(i)); });
}

/// A tetrahedron around an edge, with its two corners that are off the edge. The next one lies
/// opposite `behind`.
template <class Cell>
struct Wedge {
  Cell cell;
  int ahead, behind;

  Cell_face<Cell> edge() const { return {cell, 15 ^ corner_bit(ahead) ^ corner_bit(behind)}; }
};

/// Whether all wedges around an edge pass `test`. It stops at the first that fails.
template <class Mesh, class Test>
CGAL_PARALLEL_FORCE_INLINE bool all_around(const Mesh& mesh, Face_in<Mesh> edge, const Test& test) {
  const unsigned off = 15 ^ edge.corners;
  Wedge<typename Mesh::Cell> wedge{edge.cell, lowest_bit(off), lowest_bit(off & (off - 1))};
  while (test(wedge)) {
    const auto next = mesh.neighbor(wedge.cell, wedge.behind);
    if (next == edge.cell)
      return true;
    wedge = {next, mesh.mirror(wedge.cell, wedge.behind),
             mesh.corner_of(next, mesh.vertex(wedge.cell, wedge.ahead))};
  }
  return false;
}

/// Calls `visit(edge)` for each finite edge that belongs to tetrahedron number `n`. Then `ring` has
/// the wedges around it.
template <class Mesh, class Visit>
void for_each_own_edge(const Mesh& mesh, std::size_t n, Buffer<Wedge<typename Mesh::Cell>>& ring,
                       const Visit& visit) {
  const auto cell = mesh.nth_cell(n);
  const std::size_t own = mesh.number(cell);
  // An edge needs both of its ends finite, and no lower cell opposite the two other corners.
  const unsigned finite = finite_corners(mesh, cell);
  unsigned lower = 0, candidates = 0;
  for (int i = 0; i < 4; ++i)
    lower |= unsigned(mesh.number(mesh.neighbor(cell, i)) < own) << unsigned(i);
  for (const unsigned corners : {3U, 5U, 6U, 9U, 10U, 12U})
    candidates |= unsigned(((corners & ~finite) | (lower & ~corners)) == 0) << corners;
  for_each_bit(candidates, [&](std::size_t corners) {
    const Face_in<Mesh> edge{cell, unsigned(corners)};
    ring.clear();
    if (all_around(mesh, edge, [&](const auto& wedge) {
          ring.push_back(wedge);
          return mesh.number(wedge.cell) >= own;
        }))
      visit(edge);
  });
}

/// What `visit(face, out)` appends for the finite faces with `size` corners, in the order of their
/// cells.
/// \pre `size >= 2`
template <class T, class Mesh, class Visit>
Buffer<T> collect_faces(const Mesh& mesh, int size, const Visit& visit) {
  const std::size_t cells = size <= mesh.dimension + 1 ? mesh.cell_count() : 0;
  return collect<T>(cells, fine_grain(cells), [&](std::size_t n, std::size_t last, Buffer<T>& out) {
    for (Buffer<Wedge<typename Mesh::Cell>> ring; n < last; ++n) {
      const auto cell = mesh.nth_cell(n);
      if constexpr (Mesh::largest_dimension == 3)
        if (size < mesh.dimension)
          for_each_own_edge(mesh, n, ring, [&](Face_in<Mesh> edge) { visit(edge, out); });
      if (size == mesh.dimension)
        for_each_own_facet(mesh, n, [&](int i) { visit(facet_of(mesh, cell, i), out); });
      else if (size > mesh.dimension && is_finite(mesh, cell))
        visit(Face_in<Mesh>{cell, all_corners(mesh)}, out);
    }
  });
}

/// The lowest and the highest corner of a face, which are the ends of an edge.
inline std::array<int, 2> ends_of(unsigned corners) {
  return {lowest_bit(corners), bit_width(corners) - 1};
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CELL_FACES_H
