// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts constraints one at a time, with the crossings that CGAL would make. CGAL decides where a
// crossing is and inserts its vertex. The pieces are inserted here, because CGAL's own insertion of
// one leaves a broken triangulation if memory runs out.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CROSSINGS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CROSSINGS_H

#include <CGAL/Parallel/internal/cgal/constraint_record.h>
#include <CGAL/Parallel/internal/cgal/tds_access.h>
#include <CGAL/Parallel/internal/delaunay/constraints/segment_inserter.h>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>

#include <cstddef>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Calls one of CGAL's members that add at most a vertex and so many faces, and then flip edges.
/// With room for those, only a list of flips can fail to grow, and the flips are then finished
/// without one.
template <class Base, class Change>
void change_by_flips(Base& t, std::size_t faces, const Change& change) {
  make_room(t.tds().faces(), faces);
  make_room(t.tds().vertices(), 1);
  try {
    change();
  } catch (const std::bad_alloc&) {
    for (bool has_flipped = t.dimension() == 2; std::exchange(has_flipped, false);) {
      for (auto face = t.tds().faces().begin(); face != t.tds().faces().end(); ++face) {
        // A worker's spare faces have no vertices.
        for (int i = 0; i < 3 && face->vertex(0) != typename Base::Vertex_handle(); ++i) {
          if (t.is_flipable(face, i)) {
            t.flip(face, i);
            has_flipped = true;
          }
        }
      }
    }
    throw;
  }
}

/// \tparam Base the plain constrained Delaunay base class of `Triangulation`.
template <class Triangulation, class Base, class Mesh, class Tests>
class Crossing_inserter {
  using Worker = Segment_inserter<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;
  using Ends = typename Worker::Ends;
  using Tag = typename Base::Intersection_tag;

public:
  /// Whether an edge that is constrained already counts as a crossing.
  static constexpr bool refuses_overlaps = std::is_same_v<Tag, No_constraint_intersection_tag>;

  Crossing_inserter(Base& t, Constraint_record<Triangulation>& record, Mesh& mesh,
                    const Tests& tests)
      : t_(t), record_(record), worker_(mesh, tests) {}

  void insert(Ends ends) {
    if (ends[0] == ends[1])
      return;
    pending_.assign(1, ends);
    record_.add(ends[0], ends[1]);
    // A constraint that was there may be among those pending.
    retry_and_rethrow([this] {
      while (!pending_.empty())
        advance();
    });
  }

  /// Before the triangulation is used.
  void finish() {
    worker_.guard.anchor_infinite();
    worker_.stock.hand_back();
  }

private:
  /// Reaches two protected members of CGAL's, which a release without them fails to compile.
  struct Protected : Base {
    /// Inserts the exact crossing into the edge, or throws what the tag asks for.
    static Vertex cross_exactly(Base& t, typename Mesh::Side edge, Ends ends) {
      Vertex (Base::Ctr::*member)(typename Mesh::Cell, int, Vertex, Vertex) = &Protected::intersect;
      return (t.*member)(edge.cell, edge.index, ends[0], ends[1]);
    }
    /// Frees the edge `met` and inserts the rounded crossing, or settles for one of the four ends.
    static Vertex cross_rounded(Base& t, typename Mesh::Side edge, Ends ends, Ends met) {
      return (t.*&Protected::insert_intersection)(edge.cell, edge.index, ends[0], ends[1], met[0],
                                                  met[1], ends[0]->point(), ends[1]->point(),
                                                  met[0]->point(), met[1]->point(), Tag());
    }
  };

  /// Inserts the first piece of the next pending segment.
  void advance() {
    const auto [from, to] = pending_.back();
    Vertex end = to;
    typename Worker::Found found{};
    worker_.insert_piece(from, end, found);
    if (found == Worker::Found::crossing)
      return cross();
    if (found == Worker::Found::constrained_edge && refuses_overlaps)
      throw typename Base::Intersection_of_constraints_exception();
    if (end == to)
      return pending_.pop_back();
    pending_.back()[0] = end;
    record_.split(from, to, end);
  }

  /// Replaces the next pending segment by its two parts, in the order that CGAL takes.
  void cross() {
    if (pending_.size() + 3 > pending_.capacity())
      pending_.reserve(2 * pending_.size() + 3);
    worker_.guard.anchor_infinite();
    const Ends ends = pending_.back();
    const auto edge = worker_.crossing();
    const Ends met{edge.cell->vertex(Base::cw(edge.index)),
                   edge.cell->vertex(Base::ccw(edge.index))};
    constexpr bool rounds = std::is_same_v<Tag, Exact_predicates_tag>;
    Vertex middle;
    change_by_flips(t_, 2, [&] {
      if constexpr (rounds) {
        pending_.push_back(met);
        middle = Protected::cross_rounded(t_, edge, ends, met);
        pending_.pop_back();
      } else {
        middle = Protected::cross_exactly(t_, edge, ends);
      }
    });
    pending_.pop_back();
    const auto push_parts = [&](Ends whole, bool first_part_first) {
      if (middle == whole[0] || middle == whole[1])
        return pending_.push_back(whole);
      const std::array<Ends, 2> parts{{{whole[0], middle}, {middle, whole[1]}}};
      pending_.insert(pending_.end(), {parts[first_part_first], parts[!first_part_first]});
    };
    push_parts(ends, false);
    if constexpr (rounds) {
      push_parts(met, true);
      record_.split(met[0], met[1], middle);
    }
    record_.split(ends[0], ends[1], middle);
  }

  Base& t_;
  Constraint_record<Triangulation>& record_;
  Worker worker_;
  Buffer<Ends> pending_; ///< The last comes next.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CROSSINGS_H
