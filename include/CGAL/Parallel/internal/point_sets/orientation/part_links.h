// SPDX-License-Identifier: GPL-3.0-or-later
//
// The edges that CGAL's graph lacks: those to earlier points, those that copies have crowded out,
// and those between perpendicular normals. They are searched for among the distinct points, and
// only where two parts of the spanning forest come close.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_PART_LINKS_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_PART_LINKS_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <vector>

namespace CGAL::Parallel::internal {

/// An edge between the points at two positions.
struct Part_link {
  /// \param from, to the points.
  /// \param one, other their unit normals.
  static double agreement(const Vector3& from, const Vector3& to, const Vector3& one,
                          const Vector3& other) {
    constexpr double least_cosine = 1e-6;
    const Vector3 edge = difference(to, from);
    const double cosine = dot(one, other), length = dot(edge, edge);
    if (std::abs(cosine) >= least_cosine || !std::isnormal(length))
      return cosine;
    // At a right-angled crease, one normal is the other's mirror image in the plane between them.
    return -2 * (dot(one, edge) * dot(other, edge) / length);
  }

  /// Falls as the link gets surer.
  std::uint32_t weight() const {
    return std::uint32_t(0x1p30 * (1 - (std::min)(std::abs(cosine), 1.0)));
  }
  bool operator<(const Part_link& other) const {
    return std::tuple(weight(), source, target) <
           std::tuple(other.weight(), other.source, other.target);
  }

  Index source, target;
  double cosine; ///< Negative if one of the normals must turn.
};

/// Distinct points, with positions as their ids.
class Location_graph {
public:
  Location_graph(Row_store<double, 3> locations, const Neighborhood_rule& rule)
      : tree_(std::move(locations)), rule_(rule), pass_(tree_, rule) {}
  Location_graph(const Location_graph&) = delete;
  Location_graph& operator=(const Location_graph&) = delete;

  Rows<const double, 3> rows() const { return tree_.rows(); }

  /// The slot itself, unless it is a stray point, whose normal means little. Then it is a neighbour
  /// on the surface nearby.
  Index foothold(Index slot) const {
    for (Neighbor<double> furthest = furthest_neighbor(slot);;) {
      const Neighbor<double> next = furthest_neighbor(furthest.index);
      if (!is_stray(furthest, next))
        return slot;
      slot = std::exchange(furthest, next).index;
    }
  }

  /// The surest link from each point to each other part among its neighbours. A stray point links
  /// to one part at most, so that it carries no sign from one object to another.
  /// \param parts by slot.
  /// \param link makes one from two slots.
  template <class Link>
  Buffer<Part_link> links(const Buffer<Index>& parts, const Link& link) const {
    const Buffer<std::uint8_t> is_wanted = near_other_parts(parts);
    const Neighborhood_pass pass(tree_, rule_, is_wanted);
    return collect<Part_link>(
        rows().size, pass.grain(),
        [&](std::size_t first, std::size_t last, Buffer<Part_link>& out) {
          std::vector<std::pair<Index, Part_link>> found; // With the part that each leads to.
          pass.for_each_in(first, last, [&](Index slot, Neighbors neighbors) {
            found.clear();
            for (const Neighbor<double>& neighbor : neighbors)
              if (parts[neighbor.index] != parts[slot])
                found.emplace_back(parts[neighbor.index], link(slot, neighbor.index));
            std::sort(found.begin(), found.end());
            const Neighbor<double> furthest = neighbors.back();
            const bool takes_all = found.empty() || found[0].first == found.back().first ||
                                   !is_stray(furthest, furthest_neighbor(furthest.index));
            for (std::size_t i = 0; i < found.size(); ++i)
              if ((i == 0 || found[i].first != found[i - 1].first) &&
                  (takes_all || found[i].first == parts[furthest.index]))
                out.push_back(found[i].second);
          });
        });
  }

private:
  /// A point is stray if its neighbourhood is three times as wide as its furthest neighbour's. At
  /// the corner of an evenly sampled sheet it is twice as wide.
  static bool is_stray(Neighbor<double> furthest, Neighbor<double> next) {
    return furthest.squared_distance > 9 * next.squared_distance;
  }

  Neighbor<double> furthest_neighbor(Index slot) const {
    Neighbor<double> furthest{};
    pass_.for_each_in(slot, slot + std::size_t(1),
                      [&](Index, Neighbors neighbors) { furthest = neighbors.back(); });
    return furthest;
  }

  /// By slot, a superset of the points that have a neighbour in another part.
  Buffer<std::uint8_t> near_other_parts(const Buffer<Index>& parts) const {
    const Kd_nodes<double, 3>& nodes = tree_.nodes();
    const Buffer<Index> changes = indices_where(
        parts.size(), [&](std::size_t slot) { return slot > 0 && parts[slot] != parts[slot - 1]; });
    const auto meets = [&](const Kd_node& leaf, double limit, const Kd_node& node,
                           const auto& self) -> bool {
      if (squared_distance_between_boxes(nodes.low(leaf), nodes.high(leaf), nodes.low(node),
                                         nodes.high(node), 3) > limit)
        return false;
      if (const auto change = std::upper_bound(changes.begin(), changes.end(), node.first);
          change == changes.end() || *change >= node.last)
        return parts[node.first] != parts[leaf.first];
      return node.is_leaf() || self(leaf, limit, nodes.child(node, 0), self) ||
             self(leaf, limit, nodes.child(node, 1), self);
    };
    Buffer<std::uint8_t> is_near(parts.size());
    const std::size_t count = (rule_.radius == 0 ? rule_.k : rule_.least) + 1;
    for_each_block(parts.size(), default_grain, [&](std::size_t first, std::size_t last) {
      nodes.for_each_leaf_part(nodes.root(), first, last, [&](std::size_t from, std::size_t to) {
        // The nearest of a point are no further away than the diagonal of a node that has enough.
        const Kd_node *leaf = &nodes.root(), *enough = leaf;
        while (!leaf->is_leaf()) {
          leaf = &nodes.child(*leaf, from < nodes.child(*leaf, 0).last ? 0 : 1);
          enough = leaf->size() >= count ? leaf : enough;
        }
        const double limit =
            (std::max)(square(rule_.radius),
                       internal::squared_distance(nodes.low(*enough), nodes.high(*enough), 3));
        std::fill(&is_near[from], is_near.data() + to, meets(*leaf, limit, nodes.root(), meets));
      });
    });
    return is_near;
  }

  Cloud_tree tree_;
  Neighborhood_rule rule_;
  Neighborhood_pass pass_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_PART_LINKS_H
