// SPDX-License-Identifier: GPL-3.0-or-later
//
// DBSCAN's core points, a leaf at a time. A subtree that lies wholly within the radius is counted
// as one.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_POINTS_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_POINTS_H

#include <CGAL/Parallel/internal/search/slot_tree.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Whether each row has at least `least` rows within the squared distance `limit`.
template <class Number, int D>
Buffer<std::uint8_t> find_core_points(const Slot_tree<Number, D>& tree, const Number& limit,
                                      std::size_t least, const Progress& progress) {
  Buffer<std::uint8_t> is_core(tree.size());
  const Instruction_set instructions = best_instruction_set();
  for_each_block(
      tree.leaves().size(), leaf_grain, progress, [&](std::size_t first, std::size_t last) {
        for (const Kd_node* leaf : Span<const Kd_node* const>(tree.leaves()).slice(first, last)) {
          const auto own = tree.rows().slice(leaf->first, leaf->last);
          std::array<std::size_t, 64> counts{}; // More than a leaf has.
          std::size_t common = 0;
          std::uint64_t open = low_bits(own.size);
          const auto count_in = [&](const Kd_node& other) {
            const std::uint64_t in_reach = open & mask_of(0, own.size, [&](std::size_t i) {
                                             return !bool(limit < tree.gap(own[i], other));
                                           });
            for_each_bit(in_reach, [&](std::size_t i) {
              counts[i] += count_within(tree.rows(), other, own[i], limit, instructions);
              open &= ~(std::uint64_t(counts[i] + common >= least) << i);
            });
          };
          count_in(*leaf);
          tree.descend(tree.root(), [&](const Kd_node& node) {
            if (open == 0 || common >= least || &node == leaf || limit < tree.gap(*leaf, node))
              return false;
            const bool has_leaf = node.first <= leaf->first && leaf->first < node.last;
            if (!node.is_leaf() && !(limit < tree.span(*leaf, node))) {
              common += node.size() - (has_leaf ? own.size : 0);
              return false;
            }
            if (node.is_leaf())
              count_in(node);
            return true;
          });
          for (std::size_t i = 0; i < own.size; ++i)
            is_core[leaf->first + i] = counts[i] + common >= least;
        }
      });
  return is_core;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_CORE_POINTS_H
