// SPDX-License-Identifier: GPL-3.0-or-later
//
// From normals to their consistent signs (Hoppe et al., Surface reconstruction from unorganized
// points, 1992): a sign is carried from the seeds along the minimum spanning tree of the neighbour
// graph, whose edges are lighter the more parallel their normals are.
//
// The tree is Boruvka's, and is never stored. A union-find structure has both signs of each point,
// and a tree edge unites the signs that agree, so they spread while the tree grows. These weights
// have no bound in space, so the edges are listed, not searched for as in graphs/boruvka.h.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// As in CGAL, an edge leads from a point to each of its neighbours at a higher position.
class Neighbor_graph {
public:
  Neighbor_graph(const Cloud_tree& tree, const Neighborhood_rule& rule) {
    const Neighborhood_pass pass(tree, rule);
    const Index* positions = tree.rows().ids;
    grain_ = pass.grain();
    blocks_.resize(pass.blocks());
    ends_.resize(tree.rows().size);
    pass.for_each_block(Progress(), [&](std::size_t first, std::size_t last) {
      Buffer<Index> targets;
      std::size_t count = 0;
      pass.for_each_in(first, last, [&](Index slot, Neighbors neighbors) {
        if (targets.size() < count + neighbors.size())
          targets.resize(2 * count + (last - first) * std::min<std::size_t>(neighbors.size(), 32) +
                         neighbors.size());
        for (const Neighbor<double>& neighbor : neighbors) {
          targets[count] = neighbor.index;
          count += positions[neighbor.index] > positions[slot] ? 1 : 0;
        }
        check_indexable(count, "edges in a block");
        ends_[slot] = Index(count);
      });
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

enum class Normal_sign : std::uint8_t { unknown, right, wrong };

class Sign_propagation {
public:
  /// \throws std::length_error
  static void check_size(std::uintmax_t size) {
    check_indexable(2 * size, "signs of normals");
    if (size > low_bits(position_bits))
      throw std::length_error("CGAL::Parallel: at most 2^34 - 1 normals can be oriented");
  }

  /// \param normals by slot, with the positions as ids.
  Sign_propagation(Neighbor_graph graph, Rows<const double, 3> normals)
      : graph_(std::move(graph)), normals_(normals), signs_(2 * normals.size),
        component_(iota<Index>(normals.size)), slot_of_(normals.size), lightest_(normals.size) {
    parallel_for(normals.size,
                 [&](std::size_t slot) { slot_of_[normals.ids[slot]] = Index(slot); });
  }

  /// By position. An edge between perpendicular normals tells nothing.
  /// \param seeds the positions whose signs are right. There is one.
  Buffer<Normal_sign> run(const Buffer<Index>& seeds) && {
    const Index seed = slot_of_[seeds[0]];
    parallel_for(seeds.size(), [&](std::size_t s) { join(seed, slot_of_[seeds[s]], false); });
    parallel_for(seeds.size(), [&](std::size_t s) {
      component_[slot_of_[seeds[s]]] = signs_.find(2 * seed) / 2;
    });
    for (bool has_merged = true; has_merged;)
      has_merged = merge();

    Buffer<Normal_sign> result(normals_.size);
    parallel_for(normals_.size, [&, right = signs_.find(2 * seed)](std::size_t slot) {
      const Index root = signs_.find(Index(2 * slot));
      result[normals_.ids[slot]] = root == right         ? Normal_sign::right
                                   : root == (right ^ 1) ? Normal_sign::wrong
                                                         : Normal_sign::unknown;
    });
    return result;
  }

private:
  /// A weight is a float from 0 to 1, as in CGAL, and so leaves these bits for the position of the
  /// edge's source.
  static constexpr int position_bits = 34;
  static constexpr std::uint64_t no_edge = ~std::uint64_t(0);

  /// The cosine of the double nearest to a right angle, which is CGAL's limit.
  static constexpr double least_cosine = 6.123233995736766e-17;

  double cosine(std::size_t a, std::size_t b) const {
    return dot(vector_at(normals_[a]), vector_at(normals_[b]));
  }

  std::uint64_t key(std::size_t source, Index target) const {
    const double parallel = std::abs(cosine(source, target));
    const auto weight = float(1 - (std::min)(parallel, 1.0));
    std::uint32_t bits = 0;
    std::memcpy(&bits, &weight, sizeof bits);
    return parallel < least_cosine ? no_edge
                                   : std::uint64_t(bits) << position_bits | normals_.ids[source];
  }

  void join(Index a, Index b, bool are_opposed) {
    for (const Index sign : {0, 1})
      signs_.unite(2 * a + sign, 2 * b + (sign ^ Index(are_opposed)));
  }

  /// Lists of them would raise the peak of the memory by a tenth.
  template <class Body>
  void for_each_root(const Body& body) const {
    for_each_block(normals_.size, default_grain, [&](std::size_t first, std::size_t last) {
      for_each_passing(
          last - first, [&](std::size_t i) { return component_[first + i] == first + i; },
          [&](std::size_t i) { body(Index(first + i)); });
    });
  }

  /// One round. Tells whether there was an edge to add.
  bool merge() {
    for_each_root([&](Index root) { lightest_[root] = no_edge; });
    graph_.filter(
        [component = component_.data()](std::size_t source, Index target) {
          return component[source] != component[target];
        },
        [&](std::size_t source, Span<const Index> targets) {
          std::uint64_t least = no_edge;
          for (const Index target : targets) {
            const std::uint64_t own = key(source, target);
            least = (std::min)(least, own);
            write_min(lightest_[component_[target]], own);
          }
          write_min(lightest_[component_[source]], least);
        });
    bool has_added = false;
    for_each_root([&](Index root) {
      if (lightest_[root] == no_edge)
        return;
      add_lightest(root);
      if (!load_relaxed(has_added))
        store_relaxed(has_added, true);
    });
    for_each_root(
        [&](Index root) { lightest_[root] = signs_.find(2 * root) / 2; }); // Its new root.
    parallel_for(normals_.size,
                 [&](std::size_t slot) { component_[slot] = Index(lightest_[component_[slot]]); });
    return has_added;
  }

  /// Of the source's edges with that key, it is the one to the lowest position.
  void add_lightest(Index root) {
    const Index source = slot_of_[lightest_[root] & low_bits(position_bits)];
    Index best = no_index;
    for (const Index target : graph_.targets(source))
      if ((component_[source] == root || component_[target] == root) &&
          key(source, target) == lightest_[root] &&
          (best == no_index || normals_.ids[target] < normals_.ids[best]))
        best = target;
    join(source, best, cosine(source, best) < 0);
  }

  Neighbor_graph graph_;
  Rows<const double, 3> normals_;
  Union_find signs_; ///< `2 * slot` is a normal as it is, and the next number its opposite.
  Buffer<Index> component_, slot_of_;
  Buffer<std::uint64_t> lightest_;
};

/// The first of several.
/// \pre There is a row.
inline Index highest_row(Rows<const double, 3> rows) {
  return best_of(
      rows.size, [](std::size_t i) { return Index(i); },
      [rows](Index a, Index b) { return rows[a][2] > rows[b][2]; });
}

/// By position. `read_normals(rows)` puts the normals in the points' place, once those have served.
template <class Read>
Buffer<Normal_sign> signs_of_normals(Row_store<double, 3> points, const Neighborhood_rule& rule,
                                     const Buffer<Index>& seeds, const Read& read_normals) {
  std::optional<Cloud_tree> tree(std::move(points));
  Neighbor_graph graph(*tree, rule);
  Row_store<double, 3> normals = std::move(*tree).release();
  tree.reset();
  read_normals(normals.rows());
  if (seeds.empty())
    return tabulate(normals.size(), [](std::size_t) { return Normal_sign::unknown; });
  return Sign_propagation(std::move(graph), normals.rows().read_only()).run(seeds);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_H
