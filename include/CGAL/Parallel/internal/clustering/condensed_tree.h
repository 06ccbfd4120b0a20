// SPDX-License-Identifier: GPL-3.0-or-later
//
// The tree of clusters that a dendrogram has for a least size (Campello, Moulavi and Sander,
// Density-based clustering based on hierarchical density estimates, 2013, section 4).
//
// From the top, all the edges of one weight are removed at once. A cluster lives on if that leaves
// one part of the least size, and ends otherwise; two or more such parts are its children. The
// points of smaller parts leave it. So the tree depends on the set of points alone, although the
// order of equal merges in the dendrogram does not. It is one pass, on one thread.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_CONDENSED_TREE_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_CONDENSED_TREE_H

#include <CGAL/Parallel/internal/clustering/dendrogram.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace CGAL::Parallel::internal {

/// A rounded sum of terms that are not negative, and a bound on its error.
struct Stability {
  double value = 0, error = 0;

  void add(const Stability& term) {
    value += term.value;
    error += term.error + unfused(value * std::numeric_limits<double>::epsilon());
  }

  /// Whether the true sum is surely the greater. Equal ones can be rounded either way.
  bool exceeds(const Stability& other) const {
    return std::isinf(value) ? !std::isinf(other.value) : value - other.value > error + other.error;
  }
};

class Condensed_tree {
public:
  struct Cluster {
    Index parent, first_child = 0, last_child = 0; ///< Children come after their parents.
    double birth;   ///< The distance at which it splits off. Infinite for the root.
    double end = 0; ///< That at which its last points leave it, or it splits.
    Stability stability = {};
  };

  /// Where a point leaves the last cluster that it is in.
  struct Exit {
    Index cluster;
    double distance;
  };

  /// \param is_tied whether each merge has the weight of the one before it.
  /// \pre `2 <= least_size <= merges.size() + 1`
  Condensed_tree(const std::vector<Merge>& merges, const Buffer<std::uint8_t>& is_tied,
                 std::size_t least_size)
      : merges_(merges), size_(merges.size() + 1),
        least_size_(double(least_size)), clusters_{{0, 0, 0,
                                                    std::numeric_limits<double>::infinity()}},
        links_(2 * size_ - 1) {
    links_.back() = 0;
    std::size_t level = merges.size(); // The first of the merges that have the present weight.
    for (std::size_t m = merges.size(); m-- > 0;) {
      while (level > m || is_tied[level] != 0)
        --level;
      if (merges[m][3] < least_size_)
        links_[Index(merges[m][0])] = links_[Index(merges[m][1])] = links_[size_ + m];
      else if (links_[size_ + m] != no_index)
        remove_level(m, level);
    }
  }

  /// The root is first.
  const std::vector<Cluster>& clusters() const { return clusters_; }

  Exit exit_of(std::size_t point) const {
    return {links_[size_ + links_[point]], merges_[links_[point]][2]};
  }

private:
  /// Takes apart the cluster that merge `top` makes, down to merge `level`.
  void remove_level(std::size_t top, std::size_t level) {
    const Index own = links_[size_ + top];
    double staying = 0;
    parts_.clear();
    for (open_.assign(1, Index(top)); !open_.empty();) {
      const Merge& merge = merges_[open_.back()];
      open_.pop_back();
      for (const Index node : {Index(merge[0]), Index(merge[1])}) {
        if (node < size_ || merges_[node - size_][3] < least_size_) {
          links_[node] = Index(top);
        } else if (node - size_ >= level) {
          links_[node] = no_index;
          open_.push_back(Index(node - size_));
        } else {
          links_[node] = own;
          staying = merges_[node - size_][3];
          parts_.push_back(node);
        }
      }
    }
    const double distance = merges_[top][2];
    leave(clusters_[own], distance, merges_[top][3] - (parts_.size() == 1 ? staying : 0));
    if (parts_.size() < 2)
      return;
    clusters_[own].first_child = Index(clusters_.size());
    for (const Index node : parts_) {
      links_[node] = Index(clusters_.size());
      clusters_.push_back({own, 0, 0, distance});
    }
    clusters_[own].last_child = Index(clusters_.size());
  }

  /// Each of `count` points adds the range of densities, 1 / distance, in which it was a member.
  static void leave(Cluster& cluster, double distance, double count) {
    cluster.end = distance;
    if (!(distance < cluster.birth))
      return;
    // The two densities, their difference and the product take six roundings, each of at most
    // half an epsilon of the greater density.
    const double density = 1 / distance;
    cluster.stability.add({unfused((density - 1 / cluster.birth) * count),
                           unfused(4 * std::numeric_limits<double>::epsilon() * density * count)});
  }

  const std::vector<Merge>& merges_;
  std::size_t size_;
  double least_size_;
  std::vector<Cluster> clusters_;
  /// For a node of the dendrogram below the least size, the merge at which it leaves a cluster. For
  /// a larger one its cluster, or `no_index` if it only exists between merges of equal weight.
  Buffer<Index> links_;
  std::vector<Index> open_, parts_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_CONDENSED_TREE_H
