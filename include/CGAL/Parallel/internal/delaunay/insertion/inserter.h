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
#include <type_traits>

namespace CGAL::Parallel::internal {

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

  /// Inserts site `i`, walking from the finite vertex `hint`, which becomes the site's vertex.
  /// Locks are kept until the guard releases them.
  Outcome insert(std::size_t i, Vertex& hint) {
    if (const Lock_result lock = guard_.begin_at(hint); lock != Lock_result::held)
      return lock == Lock_result::lifted ? Outcome::postponed : Outcome::retreated;
    const Vertex p = mesh_.site(i);
    Cell cell = mesh_.anchor(hint);
    if (!guard_.enter(cell))
      return Outcome::retreated;

    // A visibility walk, which has no cycles in a Delaunay triangulation.
    Vertices corners = mesh_.vertices(cell);
    Exit exit{int(std::find(corners.begin(), corners.end(), mesh_.infinite()) - corners.begin()),
              false};
    unsigned facets = all_facets, known = 0;
    if (exit.facet > D)
      exit = tests_.exit(corners, p, facets);
    else
      known = all_facets; // The first step, to a finite cell, tells nothing about `p`.
    while (exit.facet >= 0) {
      const auto beyond = mesh_.across(cell, corners, exit.facet);
      const Vertex apex = mesh_.apex(beyond);
      cell = mesh_.cell_of(beyond);
      if (!guard_.enter(cell, apex))
        return Outcome::retreated;
      mesh_.prefetch_neighbors(cell);
      if (apex == mesh_.infinite())
        break;
      corners = mesh_.vertices(cell);
      facets = (all_facets ^ 1U << mesh_.index_of(beyond)) | std::exchange(known, 0);
      exit = tests_.exit(corners, p, facets);
    }
    if (exit.is_on_boundary) {
      for (const Vertex v : corners) {
        if (tests_.are_equal(v, p)) {
          mesh_.identify(i, hint = v);
          return Outcome::done;
        }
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
  static constexpr unsigned all_facets = (2U << D) - 1;

  Mesh& mesh_;
  Tests tests_;
  Mesh_guard<Mesh> guard_;
  typename Mesh::Stock stock_;
  std::conditional_t<D == 2, Cavity_2<Mesh>, Cavity_3<Mesh>> cavity_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_INSERTER_H
