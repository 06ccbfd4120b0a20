// SPDX-License-Identifier: GPL-3.0-or-later
//
// One worker of the concurrent Bowyer-Watson algorithm: it walks to a site, digs the cavity and
// fills it, and retreats when a lock is refused.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H

#include <CGAL/Parallel/internal/delaunay/insertion/cavity_2.h>
#include <CGAL/Parallel/internal/delaunay/insertion/cavity_3.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Where a walk has ended: in a finite cell that has the point, or in an infinite one that sees it.
template <class Mesh>
struct Location {
  typename Mesh::Cell cell;
  bool is_finite, is_on_boundary;
};

/// A visibility walk, which has no cycles in a Delaunay or regular triangulation. It fails where
/// `enter(cell, apex)` does.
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
  while (exit.facet >= 0) {
    const auto beyond = mesh.across(cell, corners, exit.facet);
    const auto apex = mesh.apex(beyond);
    cell = mesh.cell_of(beyond);
    if (!enter(cell, apex))
      return std::nullopt;
    mesh.prefetch_neighbors(cell);
    if (apex == mesh.infinite())
      break;
    corners = mesh.vertices(cell);
    exit = tests.exit(corners, p,
                      (all_facets ^ 1U << mesh.index_of(beyond)) | std::exchange(known, 0));
  }
  return Location<Mesh>{cell, exit.facet < 0, exit.is_on_boundary};
}

template <class Mesh, class Tests>
class alignas(cache_line_bytes) Inserter {
  static constexpr int D = Mesh::dimension;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Vertices = typename Mesh::Vertices;

public:
  enum class Outcome {
    done,
    retreated, ///< Worth trying again soon.
    postponed  ///< Until the locks have been reset and the mesh has grown.
  };

  Inserter(Mesh& mesh, const Tests& tests)
      : mesh_(mesh), tests_(tests), guard_(mesh), stock_(mesh) {}

  Mesh_guard<Mesh>& guard() { return guard_; }
  typename Mesh::Stock& stock() { return stock_; }

  /// Inserts site `i`, walking from the finite vertex `hint`, which becomes the site's vertex, or
  /// one near it if it is hidden. Locks are kept until the guard releases them.
  Outcome insert(std::size_t i, Vertex& hint) {
    const Vertex p = mesh_.site(i);
    if (const Lock_result lock = begin(p, hint); lock != Lock_result::held)
      return lock == Lock_result::lifted ? Outcome::postponed : Outcome::retreated;
    const Cell start = mesh_.anchor(hint);
    if (!guard_.enter(start))
      return Outcome::retreated;
    const auto found = walk(mesh_, tests_, start, p,
                            [this](Cell next, Vertex apex) { return guard_.enter(next, apex); });
    if (!found)
      return Outcome::retreated;
    const Cell cell = found->cell;
    if (found->is_on_boundary) {
      for (const Vertex v : mesh_.vertices(cell)) {
        if (tests_.are_equal(v, p)) {
          mesh_.identify(i, hint = v);
          return Outcome::done;
        }
      }
    }
    if constexpr (Tests::is_weighted) {
      if (found->is_finite && !tests_.conflicts(mesh_.vertices(cell), p)) {
        mesh_.set_anchor(p, Mesh::hidden_anchor(hint = mesh_.vertices(cell)[0]));
        return Outcome::done;
      }
    }

    Outcome outcome = Outcome::retreated;
    try {
      if (cavity_.dig(mesh_, guard_, tests_, cell, p))
        outcome = cavity_.fill(mesh_, guard_, stock_, p) ? Outcome::done : Outcome::postponed;
    } catch (...) {
      cavity_.abandon(mesh_);
      throw;
    }
    cavity_.abandon(mesh_);
    hint = outcome == Outcome::done ? p : hint;
    return outcome;
  }

private:
  /// Locks the hint. With weights, a hidden one first gives way to its successors.
  Lock_result begin([[maybe_unused]] Vertex p, Vertex& hint) {
    if constexpr (Tests::is_weighted) {
      // A site of the first simplex comes a second time, when others may read its anchor.
      Lock_result lock = guard_.begin_at(p);
      while (lock == Lock_result::held && (lock = guard_.begin_at(hint)) == Lock_result::held &&
             mesh_.is_hidden(hint))
        hint = mesh_.successor(hint);
      return lock;
    } else {
      return guard_.begin_at(hint);
    }
  }

  Mesh& mesh_;
  Tests tests_;
  Mesh_guard<Mesh> guard_;
  typename Mesh::Stock stock_;
  std::conditional_t<D == 2, Cavity_2<Mesh, Tests::is_weighted>, Cavity_3<Mesh, Tests::is_weighted>>
      cavity_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
