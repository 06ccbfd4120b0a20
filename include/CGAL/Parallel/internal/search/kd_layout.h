// SPDX-License-Identifier: GPL-3.0-or-later
//
// The order of a kd-tree's nodes in memory: van Emde Boas's, in which the upper half of the levels
// comes first and then each subtree below it, all laid out in the same way. A path from the root
// then touches few cache lines and pages, whatever their sizes.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_KD_LAYOUT_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_KD_LAYOUT_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// Where a node's rows are parted. The children are other entries of a list of forks, which has
/// gaps.
struct Kd_fork {
  Index first, middle, last;
  std::array<Index, 2> children; ///< `no_index` for a leaf.
  int axis;
};

/// Appends to `order` the forks of the first `levels` levels from `fork`, and to `below` those of
/// the next level.
inline void lay_out(const Buffer<Kd_fork>& forks, Index fork, int levels, Buffer<Index>& order,
                    std::vector<Index>& below) {
  if (levels == 1) {
    order.push_back(fork);
    for (const Index child : forks[fork].children)
      if (child != no_index)
        below.push_back(child);
    return;
  }
  const std::size_t first = below.size();
  lay_out(forks, fork, levels / 2, order, below);
  const std::size_t last = below.size();
  for (std::size_t i = first; i < last; ++i)
    lay_out(forks, below[i], levels - levels / 2, order, below);
  below.erase(below.begin() + std::ptrdiff_t(first), below.begin() + std::ptrdiff_t(last));
}

/// The forks under `root`, which may be `no_index`. Branches deeper than a balanced tree's continue
/// in pieces of the same height.
inline Buffer<Index> van_emde_boas_order(const Buffer<Kd_fork>& forks, Index root) {
  Buffer<Index> order;
  if (root == no_index)
    return order;
  const int levels = bit_width(forks.size()) / 2 + 1;
  std::vector<Index> subtrees;
  lay_out(forks, root, levels, order, subtrees);
  const std::size_t grain = forks.size() > default_grain ? 8 : default_grain;
  const auto lower = collect<Index>(subtrees.size(), grain,
                                    [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
                                      std::vector<Index> open;
                                      for (; first < last; ++first) {
                                        open.assign(1, subtrees[first]);
                                        for (std::size_t i = 0; i < open.size(); ++i)
                                          lay_out(forks, open[i], levels, out, open);
                                      }
                                    });
  order.insert(order.end(), lower.begin(), lower.end());
  return order;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_KD_LAYOUT_H
