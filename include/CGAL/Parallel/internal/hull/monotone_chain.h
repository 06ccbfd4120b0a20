// SPDX-License-Identifier: GPL-3.0-or-later
//
// The 2D hull of sorted points, by Andrew's monotone chain on blocks that are then bridged.
//
// Here and in the other 2D engines a *polygon* lists the extreme points counterclockwise from the
// lexicographically smallest, each as the first of its copies.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_MONOTONE_CHAIN_H
#define CGAL_PARALLEL_INTERNAL_HULL_MONOTONE_CHAIN_H

#include <CGAL/Parallel/internal/runtime/pack.h>

#include <CGAL/enum.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Geometry>
using Sites = Buffer<typename Geometry::Site>;

/// Keeps the sites at which the chain turns left, moved to the front, and returns them.
template <class Geometry, class Site>
Span<Site> scan_chain(const Geometry& geometry, Span<Site> chain) {
  std::size_t kept = 0;
  for (const Site site : chain) {
    while (kept >= 2 && geometry.orientation(chain[kept - 2], chain[kept - 1], site) != LEFT_TURN)
      --kept;
    chain[kept++] = site;
  }
  return chain.slice(0, kept);
}

/// Appends `piece` to the convex chain made of `pieces`, dropping what lies within their bridge.
template <class Geometry, class Site>
void bridge(const Geometry& geometry, std::vector<Span<Site>>& pieces, Span<Site> piece) {
  const auto from_back = [&](std::size_t steps) -> const Site* {
    for (auto p = pieces.rbegin(); p != pieces.rend(); steps -= p->size(), ++p)
      if (steps < p->size())
        return &(*p)[p->size() - 1 - steps];
    return nullptr;
  };
  while (!pieces.empty()) {
    const Site& last = *from_back(0);
    if (const Site* before = from_back(1);
        before != nullptr && geometry.orientation(*before, last, piece[0]) != LEFT_TURN) {
      pieces.back() = pieces.back().slice(0, pieces.back().size() - 1);
      if (pieces.back().empty())
        pieces.pop_back();
    } else if (piece.size() > 1 && geometry.orientation(last, piece[0], piece[1]) != LEFT_TURN) {
      piece = piece.slice(1, piece.size());
    } else {
      break;
    }
  }
  pieces.push_back(piece);
}

/// Reduces a monotone chain of distinct sites to its left turns and its first site, and appends
/// them to `polygon`.
template <class Geometry, class Site>
void append_convex_chain(const Geometry& geometry, Span<Site> chain, Buffer<Site>& polygon) {
  if (chain.size() <= default_grain) {
    const Span<Site> convex = scan_chain(geometry, chain);
    polygon.insert(polygon.end(), convex.begin(), convex.end() - 1);
    return;
  }
  std::vector<Span<Site>> blocks(block_count(chain.size(), default_grain));
  for_each_block(chain.size(), default_grain, [&](std::size_t first, std::size_t last) {
    blocks[first / default_grain] = scan_chain(geometry, chain.slice(first, last));
  });
  std::vector<Span<Site>> pieces;
  for (const Span<Site> block : blocks)
    bridge(geometry, pieces, block);

  auto offsets = tabulate(pieces.size(), [&](std::size_t p) { return pieces[p].size(); });
  const std::size_t start = polygon.size();
  polygon.resize(start + counts_to_offsets(offsets));
  for_each_task(pieces.size(), [&](std::size_t p) {
    std::copy(pieces[p].begin(), pieces[p].end(), polygon.data() + start + offsets[p]);
  });
  polygon.pop_back();
}

/// The polygon of any sites.
template <class Geometry>
Sites<Geometry> sort_and_scan(const Geometry& geometry, Sites<Geometry> sites) {
  using Site = typename Geometry::Site;
  geometry.sort(sites);
  std::size_t size = sites.size();
  if (size > 1) // Of the copies of the largest site, only the first is wanted.
    size = 1 + std::size_t(std::partition_point(sites.begin(), sites.end(),
                                                [&](const Site& site) {
                                                  return geometry.less(site, sites.back());
                                                }) -
                           sites.begin());
  if (size <= 2) {
    sites.resize(size);
    return sites;
  }

  // Both chains get the two ends. Each other site goes to one, or to none if it is a copy or lies
  // on the chord.
  const auto side = tabulate(size, [&](std::size_t i) -> std::int8_t {
    if (i == 0 || i == size - 1 || !geometry.less(sites[i - 1], sites[i]))
      return COLLINEAR;
    return geometry.orientation(sites[0], sites[size - 1], sites[i]);
  });
  const auto chain = [&](bool lower) {
    return flat_map<Site>(size, [&](std::size_t step, const auto& emit) {
      const std::size_t i = lower ? step : size - 1 - step;
      if (side[i] == (lower ? RIGHT_TURN : LEFT_TURN) || i == 0 || i == size - 1)
        emit(sites[i]);
    });
  };
  Buffer<Site> lower = chain(true), upper = chain(false);
  sites.clear();
  append_convex_chain(geometry, Span<Site>(lower), sites);
  append_convex_chain(geometry, Span<Site>(upper), sites);
  return sites;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_MONOTONE_CHAIN_H
