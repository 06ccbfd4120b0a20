// SPDX-License-Identifier: GPL-3.0-or-later
//
// The boundary of a convex polygon or simplicial polyhedron, into which many threads insert points
// by reservation (Wang et al., "ParGeo", ESA 2022, section 3).
//
// In a round, each point `claim`s the facets that it sees, and one that still `holds` its cavity
// `fill`s it. Winners' cavities neither overlap nor share a ridge, so no winner sees another's new
// facets.
//
// Threads that lock every facet before they read it need no rounds: they `find_cavity` and `fill`
// it.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_MESH_H
#define CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_MESH_H

#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/reservations.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace CGAL::Parallel::internal {

/// Side `i` of facet `f`. In 3D it is the edge from vertex `i` to the next; in 2D, vertex `i`.
inline Index ridge_of(Index f, Index i) {
  return 4 * f + i;
}
inline Index facet_of(Index ridge) {
  return ridge / 4;
}
inline Index side_of(Index ridge) {
  return ridge % 4;
}

/// The facets that a point sees, and the ridges around them in order.
struct Cavity {
  struct Horizon_ridge {
    Index from, to;
    Index outer; ///< The same ridge, in the facet that stays.
  };

  Ticket ticket = 0;
  std::vector<Index> facets;
  std::vector<Horizon_ridge> horizon;
  std::vector<Index> unexplored;

  /// The slot of the new facet on `horizon[j]`: the cavity's own first, then two from `spare` on.
  Index slot(std::size_t j, Index spare) const {
    return j < facets.size() ? facets[j] : spare + Index(j - facets.size());
  }
};

/// For a thread that has the mesh to itself, or that shares it only with readers.
struct No_lock {
  bool operator()(Index) const { return true; }
};

template <int D>
class Facet_mesh {
public:
  using Vertices = std::array<Index, D>;

  /// The facets of an oriented simplex, in the first of `slot_count` slots.
  Facet_mesh(const Simplex<D>& simplex, std::size_t slot_count) {
    grow(slot_count);
    for (Index f = 0; f <= D; ++f) {
      facets_[f].vertices = simplex_facet(simplex, f);
      for (Index i = 0; i < D; ++i) {
        // The neighbour lies opposite the one vertex of this facet that is not on the ridge.
        const Index off_ridge = facets_[f].vertices[previous(i)];
        const auto g =
            Index(std::find(simplex.begin(), simplex.end(), off_ridge) - simplex.begin());
        const Vertices other = simplex_facet(simplex, g);
        const auto apex = Index(std::find(other.begin(), other.end(), simplex[f]) - other.begin());
        facets_[f].twins[i] = ridge_of(g, next(apex));
      }
    }
  }

  /// `describe(f, vertices, twins)` fills in each of `count` facets.
  template <class Describe>
  Facet_mesh(std::size_t count, const Describe& describe) {
    grow(count);
    parallel_for(count, [&](std::size_t f) { describe(f, facets_[f].vertices, facets_[f].twins); });
  }

  static Index next(Index side) { return side == D - 1 ? 0 : side + 1; }
  static Index previous(Index side) { return side == 0 ? D - 1 : side - 1; }

  std::size_t slot_count() const { return facets_.size(); }
  bool is_live(std::size_t f) const { return facets_[f].vertices[0] != no_index; }
  /// Counterclockwise as seen from outside in 3D; with the inside on the left in 2D.
  const Vertices& vertices(std::size_t f) const { return facets_[f].vertices; }
  Index twin(Index ridge) const { return facets_[facet_of(ridge)].twins[side_of(ridge)]; }
  Index source(Index ridge) const { return vertices(facet_of(ridge))[side_of(ridge)]; }
  static Index next_ridge(Index ridge) { return ridge_of(facet_of(ridge), next(side_of(ridge))); }

  /// Moves on from an empty slot to a live facet near where it was, unless `lock(f)` fails.
  template <class Lock = No_lock>
  bool find_live(Index& f, const Lock& lock = {}) const {
    for (; lock(f); f = facet_of(facets_[f].twins[0]))
      if (is_live(f))
        return true;
    return false;
  }

  /// Adds empty slots to make `slot_count` in all.
  void grow(std::size_t slot_count) {
    check_indexable(std::uintmax_t(4) * slot_count, "facet sides");
    const std::size_t old = facets_.size();
    facets_.resize(slot_count);
    parallel_for(slot_count - old, [&](std::size_t f) { facets_[old + f] = {{no_index}, {}, {}}; });
  }

  /// Finds and reserves the facets around `start` for which `sees(vertices)` holds. Gives up on
  /// meeting a higher ticket.
  template <class Sees>
  bool claim(Index start, Ticket ticket, const Sees& sees, Cavity& cavity) {
    return explore(
        start, ticket, sees, cavity,
        [&](Index f) { return facets_[f].reservation.is_open_to(ticket); },
        [&](Reservation& mark) { return mark.reserve(ticket); });
  }

  /// Finds those facets, and gives up if `lock(f)` fails for one of them or of their neighbours.
  /// \pre `start` is locked, and no other search has had this ticket.
  template <class Sees, class Lock>
  bool find_cavity(Index start, Ticket ticket, const Sees& sees, const Lock& lock, Cavity& cavity) {
    return explore(start, ticket, sees, cavity, lock, [&](Reservation& mark) {
      mark.holder = ticket;
      return true;
    });
  }

  /// Whether no higher ticket has claimed a facet in or next to a claimed cavity.
  bool holds(const Cavity& cavity) const {
    bool held = true;
    for (const Index f : cavity.facets)
      held &= facets_[f].reservation.is_held_by(cavity.ticket);
    for (const auto& ridge : cavity.horizon)
      held &= facets_[facet_of(ridge.outer)].reservation.is_open_to(cavity.ticket);
    return held;
  }

  /// Replaces the cavity by the cone from `apex` to its horizon, which has at most two facets more.
  /// `spare` and `spare + 1` are empty slots.
  void fill(const Cavity& cavity, Index apex, Index spare) {
    check_horizon(cavity);
    const std::size_t count = cavity.horizon.size();
    Index before = cavity.slot(count - 1, spare);
    for (std::size_t j = 0; j < count; ++j) {
      const auto& [from, to, outer] = cavity.horizon[j];
      const Index f = cavity.slot(j, spare);
      Index base = 0;
      if constexpr (D == 3) {
        facets_[f].vertices = {from, to, apex};
        facets_[f].twins[2] = ridge_of(before, 1);
        facets_[before].twins[1] = ridge_of(f, 2);
      } else {
        base = Index(j);
        facets_[f].vertices = j == 0 ? Vertices{from, apex} : Vertices{apex, from};
        facets_[f].twins[1 - base] = ridge_of(before, base);
      }
      facets_[f].twins[base] = outer;
      facets_[facet_of(outer)].twins[side_of(outer)] = ridge_of(f, base);
      before = f;
    }
    for (std::size_t j = count; j < cavity.facets.size(); ++j) {
      facets_[cavity.facets[j]].vertices[0] = no_index;
      facets_[cavity.facets[j]].twins[0] = ridge_of(cavity.facets[0], 0);
    }
  }

  /// The vertices that are in [first, last), ascending.
  Buffer<Index> vertex_set(std::size_t first, std::size_t last) const {
    Buffer<Index> set =
        used_indices(last - first, slot_count(), [&](std::size_t f, const auto& mark) {
          if (is_live(f))
            for (const Index v : vertices(f))
              if (first <= v && v < last)
                mark(v - first);
        });
    parallel_for(set.size(), [&](std::size_t i) { set[i] += Index(first); });
    return set;
  }

private:
  struct Facet {
    Vertices vertices; ///< The first is `no_index` in an empty slot.
    Vertices twins;
    Reservation reservation;
  };

  /// A depth-first search in the order of the sides meets the horizon in order.
  template <class Sees, class May_read, class Mark>
  bool explore(Index start, Ticket ticket, const Sees& sees, Cavity& cavity,
               const May_read& may_read, const Mark& mark) {
    cavity.ticket = ticket;
    cavity.facets.clear();
    cavity.horizon.clear();
    cavity.unexplored.clear();
    if (!mark(facets_[start].reservation))
      return false;
    cavity.facets.push_back(start);
    for (Index ridge = ridge_of(start, 0), sides_left = D;;) {
      const Index outer = twin(ridge);
      if (!may_read(facet_of(outer)))
        return false;
      Facet& neighbour = facets_[facet_of(outer)];
      if (!neighbour.reservation.is_held_by(ticket)) {
        if (sees(neighbour.vertices)) {
          if (!mark(neighbour.reservation))
            return false;
          cavity.facets.push_back(facet_of(outer));
          ridge = next_ridge(outer);
          if constexpr (D == 3) {
            const Index later = next_ridge(ridge);
            cavity.unexplored.push_back(later);
          }
          continue;
        }
        // Field by field, since a copy of the whole would wait for these stores.
        Cavity::Horizon_ridge& found = cavity.horizon.emplace_back();
        found.from = source(ridge);
        found.to = source(next_ridge(ridge));
        found.outer = outer;
        // When points come along a curve, the next cavity is next door.
        for (const Index beyond : neighbour.twins)
          prefetch(&facets_[facet_of(beyond)]);
      }
      if (!cavity.unexplored.empty()) {
        ridge = cavity.unexplored.back();
        cavity.unexplored.pop_back();
      } else if (--sides_left > 0) {
        ridge = ridge_of(start, D - sides_left);
      } else {
        return true;
      }
    }
  }

  /// With exact predicates the cavity is a disc. User-defined traits that round can break that.
  static void check_horizon(const Cavity& cavity) {
    const auto& horizon = cavity.horizon;
    bool is_disc = horizon.size() >= D && horizon.size() <= cavity.facets.size() + 2;
    if constexpr (D == 3)
      for (std::size_t j = 1; j < horizon.size(); ++j)
        is_disc &= horizon[j - 1].to == horizon[j].from;
    require_consistent(is_disc);
  }

  Buffer<Facet> facets_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_SHARED_FACET_MESH_H
