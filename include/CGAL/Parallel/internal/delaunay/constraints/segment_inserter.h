// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker of a batch of constraints. A segment goes in *pieces*, from vertex to vertex. A piece
// is an edge already, or the triangles that it crosses are entered and replaced.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_SEGMENT_INSERTER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_SEGMENT_INSERTER_H

#include <CGAL/Parallel/internal/delaunay/constraints/pseudo_polygon.h>
#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh, class Tests>
class Segment_inserter : public Mesh_worker<Mesh, Tests> {
  using Base = Mesh_worker<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;
  using Vertices = typename Mesh::Vertices;

public:
  using Base::Base, Base::mesh, Base::tests, Base::guard, Base::stock;
  using Ends = std::array<Vertex, 2>;

  static constexpr std::size_t cells_a_step = 0;
  enum class Found { new_edge, constrained_edge, crossing };

  /// Constrains the first piece from `a` towards `b`, unless it crosses a constraint. If the step
  /// is done, `b` becomes the piece's end.
  Step_outcome insert_piece(Vertex a, Vertex& b, Found& found) {
    Ends segment{a, b};
    Step_outcome outcome = follow(segment, true, found);
    if (outcome == Step_outcome::done && segment[0] != a && (found == Found::crossing || end_ != a))
      outcome = follow(segment = {a, b}, false, found);
    if (outcome != Step_outcome::done || found == Found::crossing)
      return outcome;
    if (!crossed_.empty()) {
      if (!replace_crossed())
        return Step_outcome::postponed;
    } else if (found == Found::new_edge) {
      const Side own = mesh.side(cell_, facet_corner<2>(corner_, 1));
      const Side other = mesh.across(cell_, mesh.vertices(cell_), mesh.index_of(own));
      if (!guard.enter(mesh.cell_of(other), mesh.apex(other)))
        return Step_outcome::retreated;
      constrain(own, other);
    }
    b = segment[0] == a ? end_ : b;
    return Step_outcome::done;
  }

  /// The constraint that the last piece has met, as the cell before it sees it.
  Side crossing() const {
    return mesh.across(mesh.cell_of(met_), mesh.vertices(mesh.cell_of(met_)), mesh.index_of(met_));
  }

  /// For the caller.
  struct Piece {
    Index constraint;
    Ends ends;
    bool is_new, is_last;
  };
  Buffer<Piece> log;
  bool has_failed = false;

private:
  enum class Turn { found, absent, too_long, refused };

  /// The cells around a vertex that are tried before those around the segment's other end.
  static constexpr std::size_t first_turn_limit = 16;

  /// Turns around `a` until `is_it(right, left)` holds for the other two vertices of `cell_`.
  template <class Test>
  Turn turn(Vertex a, std::size_t limit, const Test& is_it) {
    const Cell first = cell_ = mesh.anchor(a);
    if (!guard.enter(first))
      return Turn::refused;
    for (; limit > 0; --limit) {
      const Vertices corners = mesh.vertices(cell_);
      corner_ = int(corners[1] == a) + 2 * int(corners[2] == a);
      if (is_it(corners[facet_corner<2>(corner_, 0)], corners[facet_corner<2>(corner_, 1)]))
        return Turn::found;
      const Side next = mesh.across(cell_, corners, facet_corner<2>(corner_, 0));
      cell_ = mesh.cell_of(next);
      if (cell_ == first)
        return Turn::absent;
      if (!guard.enter(cell_, mesh.apex(next)))
        return Turn::refused;
    }
    return Turn::too_long;
  }

  /// Enters the first piece of a segment, and sets `end_` and `crossed_`.
  /// \param may_swap whether to go backwards if the other end has far fewer cells.
  Step_outcome follow(Ends& segment, bool may_swap, Found& found) {
    if (const Step_outcome outcome = find_start(segment, may_swap); outcome != Step_outcome::done)
      return outcome;
    crossed_.clear();
    found = Found::new_edge;
    if (end_ == mesh.erased())
      return cross(segment, found);
    if (mesh.is_constrained(mesh.across(cell_, mesh.vertices(cell_), facet_corner<2>(corner_, 1))))
      found = Found::constrained_edge;
    return Step_outcome::done;
  }

  /// Finds the cell in which the segment leaves its first end. If it runs along the cell's right
  /// edge, sets `end_`.
  Step_outcome find_start(Ends& segment, bool may_swap) {
    for (std::size_t limit = may_swap ? first_turn_limit : SIZE_MAX;; limit += limit / 2) {
      const Vertex a = segment[0], b = segment[1];
      if (!guard.owns(a))
        return Step_outcome::retreated;
      end_ = b;
      Turn result = turn(a, limit, [b](Vertex right, Vertex) { return right == b; });
      if (result == Turn::absent) {
        result =
            turn(a, limit, [&](Vertex right, Vertex left) { return leaves(a, b, right, left); });
        require_consistent(result != Turn::absent);
      }
      if (result != Turn::too_long)
        return result == Turn::found ? Step_outcome::done : Step_outcome::retreated;
      segment = {b, a};
    }
  }

  Sign side_of(Vertex a, Vertex b, Vertex v) const { return tests.side({v, a, b}, 0, v); }

  bool leaves(Vertex a, Vertex b, Vertex right, Vertex left) {
    if (right == mesh.infinite())
      return false;
    const Sign side = side_of(a, b, right);
    end_ = side == ZERO ? right : mesh.erased();
    if (side == ZERO)
      return tests.is_less(a, right) == tests.is_less(a, b);
    return side == NEGATIVE && left != mesh.infinite() && side_of(a, b, left) == POSITIVE;
  }

  /// Follows the segment from `cell_` to a constraint, or to its next vertex, which becomes `end_`.
  Step_outcome cross(const Ends& segment, Found& found) {
    Vertices corners = mesh.vertices(cell_);

    crossed_.assign(1, cell_);
    for (int side = 0; side < 2; ++side) {
      polygons_[side].start(segment[0]);
      polygons_[side].extend(corners[facet_corner<2>(corner_, side)],
                             mesh.across(cell_, corners, facet_corner<2>(corner_, 1 - side)));
    }
    for (Side next = mesh.across(cell_, corners, corner_);;) {
      const Cell cell = mesh.cell_of(next);
      const Vertex apex = mesh.apex(next);
      if (mesh.is_constrained(next)) {
        found = Found::crossing;
        met_ = next;
        return Step_outcome::done;
      }
      if (!guard.enter(cell, apex))
        return Step_outcome::retreated;
      require_consistent(apex != mesh.infinite());
      crossed_.push_back(cell);
      corners = mesh.vertices(cell);
      const std::array<Side, 2> sides{
          mesh.across(cell, corners, facet_corner<2>(mesh.index_of(next), 0)),
          mesh.across(cell, corners, facet_corner<2>(mesh.index_of(next), 1))};
      const Sign sign = apex == segment[1] ? ZERO : side_of(segment[0], segment[1], apex);
      if (sign == ZERO) {
        polygons_[0].extend(apex, sides[0]);
        polygons_[1].extend(apex, sides[1]);
        end_ = apex;
        return Step_outcome::done;
      }
      const int side = sign == POSITIVE ? 1 : 0;
      polygons_[side].extend(apex, sides[side]);
      next = sides[1 - side];
    }
  }

  /// Fails, changing nothing, if the stock does.
  bool replace_crossed() {
    polygons_[1].reverse();
    for (auto& polygon : polygons_)
      polygon.triangulate(tests);
    if (!stock.prepare(crossed_.size(), crossed_.size()))
      return false;
    for (const Cell cell : crossed_)
      stock.retire(cell);
    const Side right = polygons_[0].fill(mesh, guard, stock),
               left = polygons_[1].fill(mesh, guard, stock);
    join_sides(mesh, right, left);
    constrain(right, left);
    return true;
  }

  void constrain(Side one, Side other) {
    mesh.constrain(one);
    mesh.constrain(other);
  }

  Cell cell_;
  int corner_ = 0; ///< That of the segment's first end in `cell_`.
  Vertex end_;
  Side met_{};
  Buffer<Cell> crossed_;
  std::array<Pseudo_polygon<Mesh>, 2> polygons_; ///< On the right and on the left.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_SEGMENT_INSERTER_H
