// SPDX-License-Identifier: GPL-3.0-or-later
//
// The graph along which CGAL carries the signs of normals, by the slots of a kd-tree.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_NEIGHBOR_GRAPH_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_NEIGHBOR_GRAPH_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/sorting/copies.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// Within a radius, m copies of a point would have m^2 edges. So only the first so many have any.
inline constexpr std::size_t most_linked_copies = 64;

/// By slot, whether a point has edges; empty if all have.
inline Buffer<std::uint8_t> linked_points(const Cloud_tree& tree, const Neighborhood_rule& rule) {
  if (rule.radius == 0 || (rule.k > 0 && rule.k <= most_linked_copies))
    return {};
  const auto rows = tree.rows();
  Row_store<double, 3> by_position(rows.size, 3);
  parallel_for(rows.size, [&, to = by_position.rows()](std::size_t slot) {
    to.assign(rows.ids[slot], rows[slot], Index(slot));
  });
  const auto points = std::as_const(by_position).rows();
  const Buffer<Keyed_index> order = locality_order(points);
  Buffer<std::uint8_t> is_linked(rows.size);
  parallel_for(rows.size, [&](std::size_t step) {
    is_linked[points.ids[order[step].index]] =
        step < most_linked_copies ||
        !points.has_at(order[step].index, points[order[step - most_linked_copies].index]);
  });
  return is_linked;
}

/// As in CGAL, an edge leads from a point to each of its neighbours at a higher position.
class Neighbor_graph {
public:
  Neighbor_graph(const Cloud_tree& tree, const Neighborhood_rule& rule) {
    const Buffer<std::uint8_t> is_linked = linked_points(tree, rule);
    const Neighborhood_pass pass(tree, rule, is_linked);
    const Index* positions = tree.rows().ids;
    grain_ = pass.grain();
    blocks_.resize(pass.blocks());
    ends_.resize(tree.rows().size);
    pass.for_each_block(Progress(), [&](std::size_t first, std::size_t last) {
      Buffer<Index> targets;
      std::size_t count = 0;
      std::fill(&ends_[first], ends_.data() + last, 0);
      pass.for_each_in(first, last, [&](Index slot, Neighbors neighbors) {
        if (targets.size() < count + neighbors.size())
          targets.resize(2 * count + (last - first) * std::min<std::size_t>(neighbors.size(), 32) +
                         neighbors.size());
        for (const Neighbor<double>& neighbor : neighbors) {
          targets[count] = neighbor.index;
          count +=
              positions[neighbor.index] > positions[slot] && pass.visits(neighbor.index) ? 1 : 0;
        }
        check_indexable(count, "edges in a block");
        ends_[slot] = Index(count);
      });
      for (std::size_t slot = first + 1; slot < last; ++slot) // For those that were not visited.
        ends_[slot] = (std::max)(ends_[slot], ends_[slot - 1]);
      blocks_[first / grain_].assign(targets.data(), targets.data() + count);
    });
  }

  Span<const Index> targets(std::size_t slot) const {
    return Span<const Index>(blocks_[slot / grain_])
        .slice(slot % grain_ == 0 ? 0 : ends_[slot - 1], ends_[slot]);
  }

  /// Drops the edges that fail `test(source, target)`, and calls `use(source, targets)` with the
  /// rest of each point that has any.
  template <class Test, class Use>
  void filter(const Test& test, const Use& use) {
    for_each_block(ends_.size(), grain_, [&](std::size_t first, std::size_t last) {
      Index* targets = blocks_[first / grain_].data();
      if (ends_[last - 1] == 0)
        return;
      for (std::size_t slot = first, read = 0, kept = 0; slot < last; ++slot) {
        const std::size_t start = kept;
        for (const std::size_t end = ends_[slot]; read < end; ++read) {
          const Index target = targets[kept] = targets[read];
          kept += test(slot, target) ? 1 : 0;
        }
        ends_[slot] = Index(kept);
        if (kept > start)
          use(slot, Span<const Index>(targets + start, kept - start));
      }
    });
  }

private:
  std::size_t grain_;
  std::vector<Buffer<Index>> blocks_;
  Buffer<Index> ends_; ///< Of each slot's targets in its block.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_NEIGHBOR_GRAPH_H
