// SPDX-License-Identifier: GPL-3.0-or-later
//
// From points to the neighbourhood of each, which is handed to a functor in the order of a kd-tree
// and never stored. A leaf's points share one search for their candidates.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_NEIGHBORHOODS_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_NEIGHBORHOODS_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/progress.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/nearest_finder.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>

namespace CGAL::Parallel::internal {

/// Which points are a point's neighbours, as CGAL's point-set functions have it. Without a radius
/// they are the `k + 1` nearest, the point itself being one. With a radius they are the at most `k`
/// nearest in its open ball, or all for a `k` of 0. If those are fewer than `least`, the `least +
/// 1` nearest are added, so that some count twice.
struct Neighborhood_rule {
  Neighborhood_rule(std::size_t count, double reach, std::size_t fewest = 3)
      : k(count), radius(reach), least(fewest) {
    require(radius >= 0, "neighbor_radius must not be negative or NaN");
    require(k >= 2 || radius > 0, "k must be at least 2, unless there is a neighbor_radius");
  }

  std::size_t k;
  double radius;
  std::size_t least;
};

using Cloud_tree = Row_tree<double, 3>;

/// Slots of the tree. The furthest is the last.
using Neighbors = Span<const Neighbor<double>>;

class Neighborhood_pass {
public:
  /// \param is_wanted by slot, the points that the pass visits; all if it is empty.
  Neighborhood_pass(const Cloud_tree& tree, const Neighborhood_rule& rule,
                    Span<const std::uint8_t> is_wanted = {})
      : forest_{{tree.view()}, tree.rows().size}, rule_(rule), limit_(open_ball(rule.radius).value),
        is_wanted_(is_wanted) {}

  bool visits(std::size_t slot) const { return is_wanted_.empty() || is_wanted_[slot] != 0; }

  /// Blocks depend on the rule alone.
  std::size_t grain() const { return (std::max)(nearest_grain(rule_.k), std::size_t(64)); }
  std::size_t blocks() const { return block_count(forest_.size, grain()); }

  /// Calls `body(first, last)` for each block of slots, in parallel.
  template <class Body>
  void for_each_block(const Progress& progress, const Body& body) const {
    internal::for_each_block(forest_.size, grain(), progress, body);
  }

  /// Calls `use(slot, neighbors)` for the slots of a block, in their order.
  template <class Use>
  void for_each_in(std::size_t first, std::size_t last, const Use& use) const {
    visit(first, last, std::cref(use));
  }

  /// The values `function(slot, neighbors)` by slot. Each block has its own copy of the function.
  template <class Function>
  auto map(const Progress& progress, const Function& function) const {
    Buffer<std::invoke_result_t<Function, Index, Neighbors>> values(forest_.size);
    for_each_block(progress, [&](std::size_t first, std::size_t last) {
      Function own = function;
      for_each_in(first, last,
                  [&](Index slot, Neighbors neighbors) { values[slot] = own(slot, neighbors); });
    });
    return values;
  }

  /// The same for a function that gives copies of a point one value. Within a radius they may have
  /// any number of neighbours, so it is called once for each run of them.
  template <class Function>
  auto map_locations(const Progress& progress, const Function& function) const {
    if (is_by_count())
      return map(progress, function);
    const auto is_first =
        tabulate(forest_.size, [&, rows = tree().rows](std::size_t slot) -> std::uint8_t {
          return visits(slot) &&
                 (slot == 0 || !visits(slot - 1) || !rows.has_at(slot, rows[slot - 1]));
        });
    Neighborhood_pass of_firsts = *this;
    of_firsts.is_wanted_ = is_first;
    auto values = of_firsts.map(progress, function);
    const Buffer<Index> firsts =
        indices_where(forest_.size, [&](std::size_t slot) { return is_first[slot] != 0; });
    parallel_for(forest_.size, [&](std::size_t slot) {
      if (is_first[slot] == 0 && visits(slot))
        values[slot] = values[std::upper_bound(firsts.begin(), firsts.end(), slot)[-1]];
    });
    return values;
  }

private:
  using Visitor = std::function<void(Index, Neighbors)>; // So that the pass is compiled once.
  using Finder = Nearest_finder<double, 3, Naming::slot>;

  /// Up to this `k`, the nearest are found whatever the radius. Above it, it is mostly a cap.
  static constexpr std::size_t most_by_count = 32;

  const Kd_view<double, 3>& tree() const { return forest_.trees[0]; }
  std::size_t most() const { return rule_.k == 0 ? forest_.size : rule_.k; }
  std::size_t at_most_all(std::size_t count) const { return (std::min)(count, forest_.size); }

  bool is_by_count() const {
    return rule_.radius == 0 || (rule_.k > 0 && rule_.k <= most_by_count);
  }

  /// Calls `body(from, to)` for each stretch of the slots that is in one leaf, and has one to
  /// visit.
  template <class Body>
  void for_each_leaf_part(std::size_t first, std::size_t last, const Body& body) const {
    tree().nodes->for_each_leaf_part(tree().nodes->root(), first, last,
                                     [&](std::size_t from, std::size_t to) {
                                       while (from < to && !visits(from))
                                         ++from;
                                       if (from < to)
                                         body(from, to);
                                     });
  }

  void visit(std::size_t first, std::size_t last, const Visitor& use) const {
    if (is_by_count())
      visit_by_count(first, last, use);
    else
      visit_by_radius(first, last, use);
  }

  void visit_by_count(std::size_t first, std::size_t last, const Visitor& use) const {
    const std::size_t k =
        at_most_all(rule_.radius == 0 ? rule_.k + 1 : (std::max)(rule_.k, rule_.least + 1));
    Finder finder(forest_, k);
    Buffer<Neighbor<double>> found, joined;
    for_each_leaf_part(first, last, [&](std::size_t from, std::size_t to) {
      found.resize((std::max)(found.size(), (to - from) * k));
      finder.find(tree().rows.slice(from, to), [&](std::size_t i) { return &found[i * k]; });
      for (std::size_t slot = from; slot < to; ++slot)
        if (visits(slot))
          use(Index(slot), cut_at_radius({&found[(slot - from) * k], k}, joined));
    });
  }

  Neighbors cut_at_radius(Neighbors nearest, Buffer<Neighbor<double>>& joined) const {
    if (rule_.radius == 0)
      return nearest;
    std::size_t count = (std::min)(most(), nearest.size());
    while (nearest[count - 1].squared_distance > limit_)
      --count;
    if (count >= rule_.least)
      return nearest.slice(0, count);
    joined.assign(nearest.begin(), nearest.begin() + count);
    joined.insert(joined.end(), nearest.begin(), nearest.begin() + at_most_all(rule_.least + 1));
    return joined;
  }

  void visit_by_radius(std::size_t first, std::size_t last, const Visitor& use) const {

    const std::size_t capped = at_most_all((std::max)(rule_.k, rule_.least + 1)),
                      raised = at_most_all(rule_.least + 1);
    Nearby_rows<double, 3, Naming::slot> nearby;
    Finder capping(forest_, capped), raising(forest_, raised);
    Buffer<Neighbor<double>> found, joined;
    const auto keep = [&, room = most()](Index slot, double distance) {
      found.push_back({slot, distance});
      return found.size() <= room;
    };
    const auto nearest = [&](Finder& finder, std::size_t count, std::size_t slot) {
      found.resize(count);
      finder.find(tree().rows.slice(slot, slot + 1), [&](std::size_t) { return found.data(); });
      return Neighbors(found);
    };
    for_each_leaf_part(first, last, [&](std::size_t from, std::size_t to) {
      const bool is_gathered = nearby.gather(forest_, box_of(tree().rows.slice(from, to)), limit_);
      for (std::size_t slot = from; slot < to; ++slot) {
        if (!visits(slot))
          continue;
        const double* point = tree().rows[slot];
        found.clear();
        if (!(is_gathered ? nearby.search(point, limit_, keep)
                          : search_ball<Naming::slot>(
                                Euclidean_metric<double, 3>{tree(), point, forest_.instructions},
                                tree().nodes->root(), limit_, keep))) {
          use(Index(slot), cut_at_radius(nearest(capping, capped, slot), joined));
        } else if (found.size() < rule_.least) {
          use(Index(slot), cut_at_radius(nearest(raising, raised, slot), joined));
        } else {
          std::swap(*std::max_element(found.begin(), found.end(), Nearer()), found.back());
          use(Index(slot), found);
        }
      }
    });
  }

  Kd_forest<double, 3> forest_;
  Neighborhood_rule rule_;
  double limit_;
  Span<const std::uint8_t> is_wanted_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_NEIGHBORHOODS_H
