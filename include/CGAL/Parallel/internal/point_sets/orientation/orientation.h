// SPDX-License-Identifier: GPL-3.0-or-later
//
// From normals to their consistent signs (Hoppe et al., Surface reconstruction from unorganized
// points, 1992), in three steps:
//  1. Signs spread along the minimum spanning forest of CGAL's neighbour graph, so whatever CGAL's
//     seeds reach gets CGAL's sign.
//  2. The parts of that forest are joined over the edges that CGAL's graph lacks, the surest first.
//  3. Each part that has no sign yet takes it from its highest point, or from that nearest to a
//     viewpoint.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_ORIENTATION_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_ORIENTATION_H

#include <CGAL/Parallel/internal/point_sets/orientation/part_links.h>
#include <CGAL/Parallel/internal/point_sets/orientation/spanning_forest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

enum class Normal_sign : std::uint8_t { none, right, wrong };

struct Orientation_job {
  Neighborhood_rule rule;
  std::function<Row_store<double, 3>()> read_points; ///< With their positions as ids.
  std::function<void(Rows<double, 3>)> read_normals; ///< Of the positions that are the rows' ids.
  /// The positions whose normals are right. With neither these nor a viewpoint, CGAL's seed is
  /// used.
  std::optional<Buffer<Index>> seeds;
  std::optional<Vector3> viewpoint;
};

class Normal_orientation {
public:
  /// \pre There is a point.
  explicit Normal_orientation(const Orientation_job& job) : job_(job) {}

  /// By position.
  Buffer<Normal_sign> run() && {
    spread_as_cgal();
    const auto is_open = [this](std::size_t slot) {
      return has_normal(Index(slot)) && !signs_->is_settled(Index(slot));
    };
    if (find_first(0, size(), is_open) < size())
      settle_the_rest();
    return tabulate(size(), [this](std::size_t position) {
      const Index slot = slot_of_[position];
      return !has_normal(slot)        ? Normal_sign::none
             : signs_->is_wrong(slot) ? Normal_sign::wrong
                                      : Normal_sign::right;
    });
  }

private:
  std::size_t size() const { return normals_.size(); }
  bool has_cgals_seed() const { return !job_.seeds && !job_.viewpoint; }
  bool has_normal(Index slot) const { return vector_at(normals_.rows()[slot]) != Vector3{}; }

  Vector3 unit_normal(Index position) const {
    const Vector3 n = vector_at(normals_.rows()[slot_of_[position]]);
    const double largest = (std::max)({std::abs(n[0]), std::abs(n[1]), std::abs(n[2])});
    return unit_vector({n[0] / largest, n[1] / largest, n[2] / largest});
  }

  /// A part starts from the point where this is least.
  double remoteness(const double* point) const {
    return job_.viewpoint ? internal::squared_distance(point, job_.viewpoint->data(), 3)
                          : -point[2];
  }

  Index least_remote(Rows<const double, 3> rows) const {
    return best_of(
        rows.size, [](std::size_t i) { return Index(i); },
        [&](Index a, Index b) {
          return std::pair(remoteness(rows[a]), rows.ids[a]) <
                 std::pair(remoteness(rows[b]), rows.ids[b]);
        });
  }

  /// Turns a normal upwards, or towards the viewpoint.
  void settle_by_view(const double* point, Index position) {
    const Vector3 view =
        job_.viewpoint ? difference(*job_.viewpoint, vector_at(point)) : Vector3{0, 0, 1};
    const Index slot = slot_of_[position];
    signs_->settle(slot, dot(view, vector_at(normals_.rows()[slot])) < 0);
  }

  /// The normals take the points' memory, once the graph is made.
  void spread_as_cgal() {
    std::optional<Cloud_tree> tree(job_.read_points());
    const Index top = least_remote(tree->rows());
    const Vector3 top_point = vector_at(tree->rows()[top]);
    Neighbor_graph graph(*tree, job_.rule);
    normals_ = std::move(*tree).release();
    tree.reset();
    job_.read_normals(normals_.rows());
    const auto normals = std::as_const(normals_).rows();
    slot_of_.resize(size());
    parallel_for(size(), [&](std::size_t slot) { slot_of_[normals.ids[slot]] = Index(slot); });
    signs_.emplace(size());
    if (job_.seeds)
      parallel_for(job_.seeds->size(),
                   [&](std::size_t s) { signs_->settle(slot_of_[(*job_.seeds)[s]], false); });
    if (has_cgals_seed())
      settle_by_view(top_point.data(), normals.ids[top]);
    Spanning_forest(std::move(graph), normals, slot_of_, *signs_).grow();
  }

  Part_link link(Rows<const double, 3> rows, Index from, Index to) const {
    const Index source = rows.ids[from], target = rows.ids[to];
    return {source, target,
            Part_link::agreement(vector_at(rows[from]), vector_at(rows[to]), unit_normal(source),
                                 unit_normal(target))};
  }

  Index part_at(Index position) { return signs_->part(slot_of_[position]); }

  /// The first point with a normal at each place. Its copies get `links` to it.
  Row_store<double, 3> distinct_points(Buffer<Part_link>& links) {
    const Row_store<double, 3> all = job_.read_points();
    const auto rows = all.rows();
    Buffer<Keyed_index> order = locality_order(rows);
    order = flat_map<Keyed_index>(size(), [&](std::size_t step, const auto& output) {
      if (has_normal(slot_of_[order[step].index]))
        output(order[step]);
    });
    Buffer<Index> firsts = indices_where(
        order.size(), [&](std::size_t step) { return !is_repeat(rows, order, step); });
    links = collect<Part_link>(order.size(), default_grain,
                               [&](std::size_t step, std::size_t last, Buffer<Part_link>& out) {
                                 auto next = std::upper_bound(firsts.begin(), firsts.end(), step);
                                 for (; step < last; ++step) {
                                   if (next != firsts.end() && *next == step)
                                     ++next;
                                   else if (const Index copy = order[step].index,
                                            first = order[next[-1]].index;
                                            part_at(copy) != part_at(first))
                                     out.push_back(link(rows, copy, first));
                                 }
                               });
    parallel_for(firsts.size(), [&](std::size_t i) { firsts[i] = order[firsts[i]].index; });
    return rows_at(rows, firsts);
  }

  void settle_the_rest() {
    Buffer<Part_link> links;
    const Location_graph graph(distinct_points(links), job_.rule);
    const auto rows = graph.rows();
    const auto start_from = [&](Index slot) { settle_by_view(rows[slot], rows.ids[slot]); };
    const auto parts_by_slot = [&] {
      return tabulate(rows.size, [&](std::size_t slot) { return part_at(rows.ids[slot]); });
    };
    // If CGAL's seed is a stray point, the surface below it must not take its sign from that.
    if (has_cgals_seed())
      if (const Index top = graph.foothold(least_remote(rows));
          !signs_->is_settled(slot_of_[rows.ids[top]]))
        start_from(top);

    const Buffer<Part_link> more =
        graph.links(parts_by_slot(), [&](Index from, Index to) { return link(rows, from, to); });
    links.insert(links.end(), more.begin(), more.end());
    radix_sort(
        Span<Part_link>(links), [](const Part_link& a) { return a.weight(); }, std::less<>());
    for (const Part_link& next : links) // Kruskal's algorithm.
      if (part_at(next.source) != part_at(next.target))
        signs_->join(slot_of_[next.source], slot_of_[next.target], next.cosine < 0);

    const Buffer<Index> starts = start_of_each_part(rows, parts_by_slot());
    parallel_for(
        starts.size(), [&](std::size_t i) { start_from(graph.foothold(starts[i])); },
        fine_grain(starts.size()));
  }

  /// The least remote slot of each part that is not settled, and of several that at the lowest
  /// position.
  Buffer<Index> start_of_each_part(Rows<const double, 3> rows, const Buffer<Index>& parts) {
    Buffer<Index> open = indices_where(
        rows.size, [&](std::size_t slot) { return !signs_->is_settled(parts[slot]); });
    Buffer<std::uint64_t> least(size());
    const auto keep_least = [&](const auto& key) {
      parallel_for(open.size(),
                   [&](std::size_t i) { store_relaxed(least[parts[open[i]]], ~std::uint64_t(0)); });
      parallel_for(open.size(),
                   [&](std::size_t i) { write_min(least[parts[open[i]]], key(open[i])); });
      open = filter_indices(open, [&](Index slot) { return key(slot) == least[parts[slot]]; });
    };
    keep_least([&](Index slot) { return ordered_bits(remoteness(rows[slot])); });
    keep_least([&](Index slot) { return std::uint64_t(rows.ids[slot]); });
    return open;
  }

  const Orientation_job& job_;
  Row_store<double, 3> normals_; ///< By the slots of the first tree, with the positions as ids.
  Buffer<Index> slot_of_;
  std::optional<Sign_sets> signs_; ///< By those slots too.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_ORIENTATION_ORIENTATION_H
