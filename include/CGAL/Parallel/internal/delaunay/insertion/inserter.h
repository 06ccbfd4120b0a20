// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker of the concurrent Bowyer-Watson algorithm: it walks to a site, digs the cavity and
// fills it, and retreats when its guard refuses a cell.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H

#include <CGAL/Parallel/internal/delaunay/insertion/cavity_2.h>
#include <CGAL/Parallel/internal/delaunay/insertion/cavity_3.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/index.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Where a walk has ended: in a finite cell that has the point, or in an infinite one that sees it.
template <class Mesh>
struct Location {
  typename Mesh::Cell cell;
  bool is_finite, is_on_boundary;
};

/// A visibility walk, which has no cycles in a Delaunay or regular triangulation. Among constraints
/// it gets out of one by now and then trying the facets in the other order (after Devillers, Pion
/// and Teillaud, Walking in a triangulation, 2002). It fails where `enter(cell, apex)` does.
template <class Mesh, class Tests, class Enter>
CGAL_PARALLEL_FORCE_INLINE std::optional<Location<Mesh>>
walk(const Mesh& mesh, const Tests& tests, typename Mesh::Cell cell, typename Mesh::Vertex p,
     const Enter& enter) {
  constexpr unsigned all_facets = (2U << Mesh::dimension) - 1, short_walk = 8;
  typename Mesh::Vertices corners = mesh.vertices(cell);
  Exit exit{int(std::find(corners.begin(), corners.end(), mesh.infinite()) - corners.begin()),
            false};
  unsigned known = 0;
  if (exit.facet > Mesh::dimension)
    exit = tests.exit(corners, p, all_facets);
  else
    known = all_facets; // The first step, to a finite cell, tells nothing about `p`.
  for (std::uint64_t step = 0; exit.facet >= 0; ++step) {
    const auto beyond = mesh.across(cell, corners, exit.facet);
    const auto apex = mesh.apex(beyond);
    cell = mesh.cell_of(beyond);
    if (!enter(cell, apex))
      return std::nullopt;
    mesh.prefetch_neighbors(cell);
    if (apex == mesh.infinite())
      break;
    corners = mesh.vertices(cell);
    if (Mesh::has_constraints && step >= short_walk) {
      // A long walk has a pattern, so branches are faster than testing all facets at once.
      const int turn = scramble(step) % 32 == 0 ? 1 : 0;
      exit.facet = facet_corner<2>(mesh.index_of(beyond), turn);
      if (tests.side(corners, exit.facet, p) == NEGATIVE)
        continue;
      exit.facet = facet_corner<2>(mesh.index_of(beyond), 1 - turn);
      if (tests.side(corners, exit.facet, p) == NEGATIVE)
        continue;
    }
    exit = tests.exit(corners, p,
                      (all_facets ^ 1U << mesh.index_of(beyond)) | std::exchange(known, 0));
  }
  return Location<Mesh>{cell, exit.facet < 0, exit.is_on_boundary};
}

template <class Mesh, class Tests>
class Inserter : public Mesh_worker<Mesh, Tests> {
  static constexpr int D = Mesh::dimension;
  using Base = Mesh_worker<Mesh, Tests>;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;

public:
  using Base::Base, Base::mesh, Base::tests, Base::guard, Base::stock;

  /// In 2D it is exact, and in 3D a little more than among random points.
  static constexpr std::size_t cells_a_step = D == 2 ? 2 : 7;

  /// For the caller: the last step that was done, and its hint.
  std::optional<std::pair<Index, Vertex>> last;

  /// Inserts site `i`, walking from the finite vertex `hint`, which becomes the site's vertex, or
  /// one near it if it is hidden.
  Step_outcome insert(std::size_t i, Vertex& hint) {
    const Vertex p = mesh.site(i);
    if (const Lock_result lock = begin(p, hint); lock != Lock_result::held)
      return outcome_without(lock);
    const Cell start = mesh.anchor(hint);
    if (!guard.enter(start))
      return Step_outcome::retreated;
    const auto found = walk(mesh, tests, start, p,
                            [this](Cell next, Vertex apex) { return guard.enter(next, apex); });
    if (!found)
      return Step_outcome::retreated;
    const Cell cell = found->cell;
    if (found->is_on_boundary) {
      const auto& corners = mesh.vertices(cell);
      if (const auto same = std::find_if(corners.begin(), corners.end(),
                                         [&](Vertex v) { return tests.are_equal(v, p); });
          same != corners.end()) {
        mesh.identify(i, hint = *same);
        return Step_outcome::done;
      }
      if constexpr (Mesh::has_constraints)
        for (int k = 0; k < 3; ++k)
          if (mesh.is_constrained(mesh.across(cell, corners, k)) &&
              tests.side(corners, k, p) == ZERO)
            return split_constraint(cell, k, p, hint);
    }
    if constexpr (Tests::is_weighted) {
      if (found->is_finite && !tests.conflicts(mesh.vertices(cell), p)) {
        guard.hide_site(p, mesh.hidden_anchor(i, hint = mesh.vertices(cell)[0]));
        return Step_outcome::done;
      }
      guard.hide_under(mesh.hidden_anchor(i, p));
    }

    return replace_cavity(cell, p, hint);
  }

private:
  CGAL_PARALLEL_FORCE_INLINE Step_outcome replace_cavity(Cell cell, Vertex p, Vertex& hint) {
    Step_outcome outcome = Step_outcome::retreated;
    try {
      if (cavity_.dig(mesh, guard, tests, cell, p))
        outcome =
            cavity_.fill(mesh, guard, stock, p) ? Step_outcome::done : Step_outcome::postponed;
    } catch (...) {
      cavity_.abandon(mesh);
      throw;
    }
    cavity_.abandon(mesh);
    if constexpr (Tests::is_weighted)
      guard.end_hiding();
    hint = outcome == Step_outcome::done ? p : hint;
    return outcome;
  }

  /// Locks the hint. With weights, a hidden one first gives way to its successors.
  Lock_result begin([[maybe_unused]] Vertex p, Vertex& hint) {
    if constexpr (Tests::is_weighted) {
      // A site of the first simplex comes a second time, when others may read its anchor.
      Lock_result lock = guard.begin_at(p);
      while (lock == Lock_result::held && (lock = guard.begin_at(hint)) == Lock_result::held &&
             mesh.is_hidden(hint))
        hint = mesh.successor(hint);
      return lock;
    } else {
      return guard.begin_at(hint);
    }
  }

  /// For a point on the constrained edge `k` of a cell. The edge is free while the cavity is dug.
  Step_outcome split_constraint(Cell cell, int k, Vertex p, Vertex& hint) {
    mesh.check_split();
    const auto corners = mesh.vertices(cell);
    const Vertex a = corners[facet_corner<2>(k, 0)], b = corners[facet_corner<2>(k, 1)];
    const auto beyond = mesh.across(cell, corners, k);
    if (!guard.enter(mesh.cell_of(beyond), mesh.apex(beyond)))
      return Step_outcome::retreated;
    const auto mark = [&](bool is_constrained) {
      mesh.constrain(mesh.side(cell, k), is_constrained);
      mesh.constrain(beyond, is_constrained);
    };
    mark(false);
    Step_outcome outcome = Step_outcome::retreated;
    run_and_clean_up([&] { outcome = replace_cavity(cell, p, hint); },
                     [&] {
                       if (outcome != Step_outcome::done)
                         mark(true);
                     });
    if (outcome != Step_outcome::done)
      return outcome;
    Cell around = mesh.anchor(p);
    do { // The new cells have `p` first.
      const auto own = mesh.vertices(around);
      for (const int end : {1, 2})
        if (own[end] == a || own[end] == b)
          mesh.constrain(mesh.side(around, 3 - end));
      around = mesh.cell_of(mesh.across(around, own, 1));
    } while (around != mesh.anchor(p));
    mesh.record_split(a, b, p);
    return outcome;
  }

  std::conditional_t<D == 2, Cavity_2<Mesh, Tests::is_weighted>, Cavity_3<Mesh, Tests::is_weighted>>
      cavity_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
