// SPDX-License-Identifier: GPL-3.0-or-later
//
// The edges on the border of a growing surface, and the Delaunay facet that each would add next
// (Cohen-Steiner and Da, A greedy Delaunay-based surface reconstruction algorithm, 2004).

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_EDGES_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_EDGES_H

#include <CGAL/Parallel/internal/reconstruction/scan_triangulation.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// A list for each vertex, in one array.
template <class T>
class Vertex_lists {
public:
  explicit Vertex_lists(std::size_t vertices) : heads_(filled(vertices, no_index)) {}

  void add(Index v, const T& value) {
    nodes_.push_back({value, heads_[v]});
    heads_[v] = Index(nodes_.size() - 1);
  }

  void clear(Index v) { heads_[v] = no_index; }

  /// Visits a list and clears it.
  template <class Visit>
  void take_all(Index v, const Visit& visit) {
    for (Index& k = heads_[v]; k != no_index; k = nodes_[k].next)
      visit(nodes_[k].value);
  }

  template <class Test>
  bool any_of(Index v, const Test& test) const {
    for (Index k = heads_[v]; k != no_index; k = nodes_[k].next)
      if (test(nodes_[k].value))
        return true;
    return false;
  }

private:
  struct Node {
    T value;
    Index next;
  };

  Buffer<Index> heads_;
  Buffer<Node> nodes_;
};

struct Front_edge {
  Index from = no_index, to = no_index;
  Wing own, candidate;
  double cosine = 0;      ///< Of the angle by which the surface bends into the candidate.
  bool is_skewed = false; ///< Whether that has an angle above 149 degrees at this edge.
  std::uint64_t rank = 0;
  Index ticket = 0; ///< The number of its entry in the queue. Any other entry is void.
};

/// Which vertices and edges the surface has, and which candidates that leaves.
class Front_edges {
public:
  enum class Place : std::uint8_t { outside, border, inside };

  /// \param priorities by side; the least is the best.
  Front_edges(const Scan_triangulation& scan, const Buffer<double>& priorities)
      : places(filled(scan.points.size(), Place::outside)),
        leaving(filled(scan.points.size(), Front_edge())), scan_(scan), priorities_(priorities),
        inner_edges_(scan.points.size()) {}

  /// The edge that leaves a vertex has got its second facet.
  void close(Index v) {
    inner_edges_.add(v, leaving[v].to);
    leaving[v] = {};
  }

  /// Whether a facet at an edge, with that tip, would leave no edge with three, and no fan closed
  /// twice.
  bool can_reach(const Front_edge& edge, Index tip) const {
    const auto is_tip = [&](Index v) { return v == tip; };
    return places[tip] == Place::outside ||
           (places[tip] == Place::border && !inner_edges_.any_of(edge.from, is_tip) &&
            !inner_edges_.any_of(edge.to, is_tip) &&
            !inner_edges_.any_of(tip, [&](Index v) { return v == edge.from || v == edge.to; }));
  }

  double cosine_into(const Front_edge& edge, Index tip) const {
    const Vector3 along = way(edge.to, edge.from), own = cross(way(edge.to, edge.own.tip), along),
                  next = cross(along, way(edge.to, tip));
    return dot(own, next) / std::sqrt(dot(own, own) * dot(next, next));
  }

  /// The candidate is the best facet around the edge that can be reached and does not fold back.
  Front_edge with_candidate(Index from, Index to, Wing own) const {
    constexpr double widest = -0.86; // The cosine of 149 degrees.

    Front_edge edge{from, to, own, {}};
    double best = HUGE_VAL;
    for (Wing wing = next_wing(scan_.mesh, own); wing.tip != own.tip;
         wing = next_wing(scan_.mesh, wing)) {
      fetch_beyond(wing.side);
      if (!(priorities_[wing.side] < best) || !can_reach(edge, wing.tip))
        continue;
      if (const double cosine = cosine_into(edge, wing.tip); cosine > widest) {
        best = priorities_[wing.side];
        edge.candidate = wing;
        edge.cosine = cosine;
      }
    }
    const auto is_wide_at = [&](Index v, Index w) {
      const Vector3 a = way(v, w), b = way(v, edge.candidate.tip);
      return dot(a, b) < 0 && dot(a, b) * dot(a, b) > widest * widest * dot(a, a) * dot(b, b);
    };
    edge.is_skewed = best < HUGE_VAL && (is_wide_at(from, to) || is_wide_at(to, from));
    return edge;
  }

  Buffer<Place> places;
  Buffer<Front_edge> leaving; ///< The border passes a vertex once at most.

private:
  /// The front goes on into the cells beside a ring, and would else wait for each in turn.
  void fetch_beyond(Index side) const {
    const Index cell = Index_mesh<3>::cell_of(side);
    scan_.mesh.prefetch_neighbors(cell);
    for (int i = 0; i < 4; ++i)
      prefetch(&priorities_[opposite_side(scan_.mesh, Index_mesh<3>::side(cell, i))]);
  }

  Vector3 way(Index from, Index to) const {
    return difference(scan_.points[to], scan_.points[from]);
  }

  const Scan_triangulation& scan_;
  const Buffer<double>& priorities_;
  Vertex_lists<Index> inner_edges_; ///< Each at one of its ends.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_FRONT_EDGES_H
