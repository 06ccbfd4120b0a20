// SPDX-License-Identifier: GPL-3.0-or-later
//
// Recursive quickhull in 2D (Wang et al., "ParGeo", ESA 2022, section 3), from a geometry policy to
// a polygon. All edges of one depth are split together, so that a few large subproblems and many
// small ones both use every thread.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_QUICKHULL_2_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_QUICKHULL_2_H

#include <CGAL/Parallel/internal/hull/shared/monotone_chain.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Geometry>
class Quickhull_2 {
  using Site = typename Geometry::Site;

public:
  explicit Quickhull_2(const Geometry& geometry) : geometry_(geometry) {}

  /// The polygon of `site(0)`, ..., `site(size - 1)`, among which copies are in ascending order.
  template <class Site_at>
  Buffer<Site> polygon(std::size_t size, const Site_at& site) const {
    if (size == 0)
      return {};
    const auto [west, east] = lexicographic_ends(geometry_, size, site);
    if (!geometry_.less(west, east))
      return {west};

    std::vector<Edge> edges(2);
    split(size, site, west, east, west, &edges[0]);
    for (int depth = 0; has_large(edges) && depth < deepest; ++depth)
      edges = split_large(edges);
    for_each_weighted(
        edges.size(), [&](std::size_t e) { return edges[e].outside.size(); },
        [&](std::size_t e) {
          Buffer<Site> chain;
          finish(edges[e], 0, chain);
          edges[e].outside = std::move(chain);
        });
    return concatenate<Site>(
        edges.size(), [&](std::size_t e) -> const Buffer<Site>& { return edges[e].outside; });
  }

private:
  /// Points spaced exponentially split unevenly; below this depth their subproblem is sorted
  /// instead.
  static constexpr int deepest = 32;

  /// A chord between two extreme points, and the points to its right.
  struct Edge {
    Site from, to;
    Buffer<Site> outside;
  };

  /// Makes the two edges `from`-`via` and `via`-`to`, with their shares of the sites.
  template <class Site_at>
  void split(std::size_t size, const Site_at& site, const Site& from, const Site& via,
             const Site& to, Edge* edges) const {
    const auto edge_of = tabulate(size, [&](std::size_t i) -> std::uint8_t {
      const Site s = site(i);
      if (geometry_.position(s) == geometry_.position(via))
        return 2;
      if (geometry_.orientation(from, via, s) == RIGHT_TURN)
        return 0;
      return geometry_.orientation(via, to, s) == RIGHT_TURN ? 1 : 2;
    });
    for (int e = 0; e < 2; ++e)
      edges[e] = {e == 0 ? from : via, e == 0 ? via : to,
                  flat_map<Site>(size, [&](std::size_t i, const auto& output) {
                    if (edge_of[i] == e)
                      output(site(i));
                  })};
  }

  /// Of equally far points the lexicographically smallest is an end of their segment, so extreme.
  void split_at_furthest(Edge& edge, Edge* halves) const {
    const Buffer<Site> outside = std::move(edge.outside);
    const auto site = [&](std::size_t i) { return outside[i]; };
    const Site furthest = best_of(outside.size(), site, [&](const Site& s, const Site& t) {
      const Sign order = geometry_.compare_offsets(edge.from, edge.to, s, t);
      return order == SMALLER || (order == EQUAL && geometry_.less(s, t));
    });
    split(outside.size(), site, edge.from, furthest, edge.to, halves);
  }

  static bool is_large(const Edge& edge) { return edge.outside.size() > default_grain; }
  static bool has_large(const std::vector<Edge>& edges) {
    return std::any_of(edges.begin(), edges.end(), is_large);
  }

  std::vector<Edge> split_large(std::vector<Edge>& edges) const {
    auto offsets = tabulate(
        edges.size(), [&](std::size_t e) -> std::size_t { return is_large(edges[e]) ? 2 : 1; });
    std::vector<Edge> next(counts_to_offsets(offsets));
    for_each_weighted(
        edges.size(),
        [&](std::size_t e) { return is_large(edges[e]) ? edges[e].outside.size() : 0; },
        [&](std::size_t e) {
          if (is_large(edges[e]))
            split_at_furthest(edges[e], &next[offsets[e]]);
          else
            next[offsets[e]] = std::move(edges[e]);
        });
    return next;
  }

  /// Appends the extreme points from `edge.from` up to, but without, `edge.to`.
  void finish(Edge& edge, int depth, Buffer<Site>& chain) const {
    if (edge.outside.size() <= 1) {
      chain.push_back(edge.from);
      chain.insert(chain.end(), edge.outside.begin(), edge.outside.end());
    } else if (depth == deepest || is_large(edge)) {
      edge.outside.insert(edge.outside.end(), {edge.from, edge.to});
      Buffer<Site> cap = sort_and_scan(geometry_, edge.outside.size(),
                                       [&](std::size_t i) { return edge.outside[i]; });
      const auto start = std::find_if(cap.begin(), cap.end(), [&](const Site& s) {
        return geometry_.position(s) == geometry_.position(edge.from);
      });
      std::rotate(cap.begin(), start, cap.end());
      chain.insert(chain.end(), cap.begin(), cap.end() - 1);
    } else {
      std::array<Edge, 2> halves{};
      split_at_furthest(edge, halves.data());
      for (Edge& half : halves)
        finish(half, depth + 1, chain);
    }
  }

  const Geometry& geometry_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_QUICKHULL_2_H
