// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker of the concurrent Bowyer-Watson algorithm: it walks to a site, digs the cavity and
// fills it, and retreats when a lock is refused.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H

#include <CGAL/Parallel/internal/delaunay/insertion/cavity_2.h>
#include <CGAL/Parallel/internal/delaunay/insertion/cavity_3.h>
#include <CGAL/Parallel/internal/delaunay/insertion/mesh_team.h>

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
/// it tries the facets in a random order (Devillers, Pion and Teillaud, Walking in a triangulation,
/// 2002). It fails where `enter(cell, apex)` does.
template <class Mesh, class Tests, class Enter>
CGAL_PARALLEL_FORCE_INLINE std::optional<Location<Mesh>>
walk(const Mesh& mesh, const Tests& tests, typename Mesh::Cell cell, typename Mesh::Vertex p,
     const Enter& enter) {
  constexpr unsigned all_facets = (2U << Mesh::dimension) - 1;
  typename Mesh::Vertices corners = mesh.vertices(cell);
  Exit exit{int(std::find(corners.begin(), corners.end(), mesh.infinite()) - corners.begin()),
            false};
  unsigned known = 0;
  if (exit.facet > Mesh::dimension)
    exit = tests.exit(corners, p, all_facets);
  else
    known = all_facets; // The first step, to a finite cell, tells nothing about `p`.
  for ([[maybe_unused]] std::uint64_t step = 0; exit.facet >= 0; ++step) {
    const auto beyond = mesh.across(cell, corners, exit.facet);
    const auto apex = mesh.apex(beyond);
    cell = mesh.cell_of(beyond);
    if (!enter(cell, apex))
      return std::nullopt;
    mesh.prefetch_neighbors(cell);
    if (apex == mesh.infinite())
      break;
    corners = mesh.vertices(cell);
    if constexpr (Mesh::has_constraints) {
      const auto turn = int(scramble(step) % 3);
      exit = tests.exit({corners[turn], corners[(turn + 1) % 3], corners[(turn + 2) % 3]}, p,
                        all_facets);
      exit.facet = exit.facet < 0 ? exit.facet : (exit.facet + turn) % 3;
    } else {
      exit = tests.exit(corners, p,
                        (all_facets ^ 1U << mesh.index_of(beyond)) | std::exchange(known, 0));
    }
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

  /// Inserts site `i`, walking from the finite vertex `hint`, which becomes the site's vertex, or
  /// one near it if it is hidden. Locks are kept until the guard releases them.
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
    if (found->is_on_boundary && gives_way(cell, p, hint)) {
      mesh.identify(i, hint);
      return Step_outcome::done;
    }
    if constexpr (Tests::is_weighted) {
      if (found->is_finite && !tests.conflicts(mesh.vertices(cell), p)) {
        guard.hide_site(p, mesh.hidden_anchor(i, hint = mesh.vertices(cell)[0]));
        return Step_outcome::done;
      }
      guard.hide_under(mesh.hidden_anchor(i, p));
    }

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

private:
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

  /// Whether `p`, which is on the boundary of a cell, is left out. That is so if a vertex has its
  /// point, or if it would split a constraint. `other` is then that vertex, or one near it.
  bool gives_way(Cell cell, Vertex p, Vertex& other) const {
    const auto& corners = mesh.vertices(cell);
    for (const Vertex v : corners) {
      if (tests.are_equal(v, p)) {
        other = v;
        return true;
      }
    }
    for (int i = 0; Mesh::has_constraints && i <= D; ++i) {
      if (mesh.is_constrained(mesh.across(cell, corners, i)) && tests.side(corners, i, p) == ZERO) {
        other = corners[0];
        return true;
      }
    }
    return false;
  }

  std::conditional_t<D == 2, Cavity_2<Mesh, Tests::is_weighted>, Cavity_3<Mesh, Tests::is_weighted>>
      cavity_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
