// SPDX-License-Identifier: GPL-3.0-or-later
//
// The 2D hull by sorting: Andrew's monotone chain on blocks that are then bridged.
//
// Here and in the other 2D engines a *polygon* lists the extreme points counterclockwise from the
// lexicographically smallest, each as the first of its copies.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_SHARED_MONOTONE_CHAIN_H
#define CGAL_PARALLEL_INTERNAL_HULL_SHARED_MONOTONE_CHAIN_H

#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <CGAL/enum.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Geometry>
using Sites = Buffer<typename Geometry::Site>;

/// The lexicographically smallest and largest of `site(0)`, ..., `site(size - 1)`; of copies, the
/// one of lowest position.
/// \pre `size > 0`
template <class Geometry, class Site_at>
auto lexicographic_ends(const Geometry& geometry, std::size_t size, const Site_at& site) {
  using Site = typename Geometry::Site;
  using Ends = std::pair<Site, Site>;
  const auto earlier = [&](const Site& s, const Site& t) {
    return geometry.position(s) < geometry.position(t);
  };
  return fold(
      size,
      [&](std::size_t i) {
        const Site s = site(i);
        return Ends(s, s);
      },
      [&](Ends& held, const Ends& next) {
        const auto& [west, east] = next;
        if (earlier(west, held.first) ? !geometry.less(held.first, west)
                                      : geometry.less(west, held.first))
          held.first = west;
        if (earlier(east, held.second) ? !geometry.less(east, held.second)
                                       : geometry.less(held.second, east))
          held.second = east;
      });
}

/// Moves to the front the sites at which a sorted chain makes the `turn`, and its ends. Of copies
/// the last stays, which is the one of lowest position.
template <class Geometry, class Site>
Span<Site> scan_chain(const Geometry& geometry, Span<Site> chain, Sign turn) {
  while (chain.size() > 1 && !geometry.less(chain[0], chain[1]))
    chain = chain.slice(1, chain.size());
  std::size_t kept = 0;
  for (const Site site : chain) {
    while (kept >= 2 && geometry.orientation(chain[kept - 2], chain[kept - 1], site) != turn)
      --kept;
    chain[kept++] = site;
  }
  return chain.slice(0, kept);
}

/// Appends `piece` to the convex chain made of `pieces`, dropping what lies within their bridge.
template <class Geometry, class Site>
void bridge(const Geometry& geometry, std::vector<Span<Site>>& pieces, Span<Site> piece,
            Sign turn) {
  const auto from_back = [&](std::size_t steps) -> const Site* {
    for (auto p = pieces.rbegin(); p != pieces.rend(); steps -= p->size(), ++p)
      if (steps < p->size())
        return &(*p)[p->size() - 1 - steps];
    return nullptr;
  };
  while (!pieces.empty()) {
    const Site& last = *from_back(0);
    if (const Site* before = from_back(1);
        before != nullptr && geometry.orientation(*before, last, piece[0]) != turn) {
      pieces.back() = pieces.back().slice(0, pieces.back().size() - 1);
      if (pieces.back().empty())
        pieces.pop_back();
    } else if (piece.size() > 1 && geometry.orientation(last, piece[0], piece[1]) != turn) {
      piece = piece.slice(1, piece.size());
    } else {
      break;
    }
  }
  pieces.push_back(piece);
}

/// Appends to `polygon` the lower (`LEFT_TURN`) or upper hull of a sorted chain, counterclockwise
/// and without its last site.
template <class Geometry, class Site>
void append_convex_chain(const Geometry& geometry, Span<Site> chain, Sign turn,
                         Buffer<Site>& polygon) {
  const auto write = [turn](Span<Site> piece, Site* out) {
    if (turn == LEFT_TURN)
      std::copy(piece.begin(), piece.end(), out);
    else
      std::reverse_copy(piece.begin(), piece.end(), out);
  };
  const std::size_t start = polygon.size();
  if (chain.size() <= default_grain) {
    const Span<Site> convex = scan_chain(geometry, chain, turn);
    polygon.resize(start + convex.size());
    write(convex, polygon.data() + start);
  } else {
    std::vector<Span<Site>> blocks(block_count(chain.size(), default_grain)), pieces;
    for_each_block(chain.size(), default_grain, [&](std::size_t first, std::size_t last) {
      blocks[first / default_grain] = scan_chain(geometry, chain.slice(first, last), turn);
    });
    for (const Span<Site> block : blocks)
      bridge(geometry, pieces, block, turn);
    if (turn != LEFT_TURN)
      std::reverse(pieces.begin(), pieces.end());
    auto offsets = tabulate(pieces.size(), [&](std::size_t p) { return pieces[p].size(); });
    polygon.resize(start + counts_to_offsets(offsets));
    for_each_task(pieces.size(),
                  [&](std::size_t p) { write(pieces[p], polygon.data() + start + offsets[p]); });
  }
  polygon.pop_back();
}

/// The polygon of `site(0)`, ..., `site(size - 1)`, in any order.
template <class Geometry, class Site_at>
Sites<Geometry> sort_and_scan(const Geometry& geometry, std::size_t size, const Site_at& site) {
  using Site = typename Geometry::Site;
  if (size == 0)
    return {};
  const auto ends = lexicographic_ends(geometry, size, site);
  const Site &west = ends.first, &east = ends.second;
  if (!geometry.less(west, east))
    return {west};

  // The chord parts the sites into the lower chain, which fills `chains` from the front, and the
  // upper, which fills it from the back. Each has room for the two ends.
  Buffer<Site> chains(size + 4);
  std::size_t lower = 1, upper = size + 3;
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    std::array<Sign, default_grain> side;
    std::size_t below = 0, above = 0;
    for (std::size_t i = first; i < last; ++i) {
      const Site s = site(i);
      const bool is_end = geometry.position(s) == geometry.position(west) ||
                          geometry.position(s) == geometry.position(east);
      side[i - first] = is_end ? COLLINEAR : geometry.orientation(west, east, s);
      below += side[i - first] == RIGHT_TURN ? 1 : 0;
      above += side[i - first] == LEFT_TURN ? 1 : 0;
    }
    std::array<std::size_t, 2> slot{fetch_add(lower, below), fetch_add(upper, 0 - above) - above};
    for (std::size_t i = first; i < last; ++i)
      if (side[i - first] != COLLINEAR)
        chains[slot[side[i - first] == LEFT_TURN ? 1 : 0]++] = site(i);
  });

  Buffer<Site> polygon;
  polygon.reserve(lower + chains.size() - upper + 1);
  for (const Sign turn : {LEFT_TURN, RIGHT_TURN}) {
    const Span<Site> chain = turn == LEFT_TURN ? Span<Site>(chains).slice(0, lower + 1)
                                               : Span<Site>(chains).slice(upper - 1, chains.size());
    chain[0] = west;
    chain[chain.size() - 1] = east;
    geometry.sort(chain.slice(1, chain.size() - 1), west, east);
    append_convex_chain(geometry, chain, turn, polygon);
  }
  return polygon;
}

/// The polygon of the points at `positions`.
template <class Geometry>
Sites<Geometry> sort_and_scan(const Geometry& geometry, Span<const Index> positions) {
  return sort_and_scan(geometry, positions.size(),
                       [&](std::size_t i) { return geometry.site(positions[i]); });
}

/// The polygon of all points.
template <class Geometry>
Sites<Geometry> sort_and_scan(const Geometry& geometry) {
  return sort_and_scan(geometry, geometry.size(), [&](std::size_t i) { return geometry.site(i); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_SHARED_MONOTONE_CHAIN_H
