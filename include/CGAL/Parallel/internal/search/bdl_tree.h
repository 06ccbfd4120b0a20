// SPDX-License-Identifier: GPL-3.0-or-later
//
// The batch-dynamic kd-tree, by the logarithmic method (Wang et al., "ParGeo", ESA 2022, section 5
// and appendix C).
//
// Level 0 is the buffer, and each level holds twice as much as the one below. A level is empty or
// has one static tree. Inserting a batch is a binary addition to the mask of occupied levels: the
// batch takes up every tree that is not above it, and moves up for as long as it carries. Unlike in
// the paper, the sum becomes one tree, more than half full, and not a full tree for each of its
// binary digits. Every tree costs each query a descent, and this leaves about half as many.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_BDL_TREE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_BDL_TREE_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/search/bdl_level.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/search_space.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Traits>
class Bdl_tree {
public:
  using Space = Search_space<Traits>;
  using Number = typename Traits::FT;
  static constexpr int D = Space::D;

  Bdl_tree(const Traits& traits, const Kd_shape& shape) : space_(traits), shape_(shape) {}

  const Space& space() const { return space_; }

  std::size_t size() const { return live_in(occupied()); }

  Kd_forest<Number, D> forest() const {
    Kd_forest<Number, D> forest{{}, size()};
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level)
      if (level->live > 0)
        forest.trees.push_back(level->tree.view());
    return forest;
  }

  /// Returns the number of the first point. If it throws, nothing has changed.
  template <class Point>
  Index insert(Span<const Point> points) {
    const auto first_id = Index(next_id_);
    if (points.empty())
      return first_id;
    check_indexable(std::uintmax_t(next_id_) + points.size(), "points");
    const Point_gate gate(points, space_.traits(), "point", known_dimension());
    merge(0, points.size(), gate.dimension(),
          [&](Rows<Number, D> rows) { gate.read_into(rows, first_id); });
    dimension_ = gate.dimension();
    next_id_ += points.size();
    return first_id;
  }

  /// The same for rows that need no check.
  void insert_rows(Rows<const Number, D> batch) {
    if (batch.size == 0)
      return;
    check_indexable(std::uintmax_t(next_id_) + batch.size, "points");
    merge(0, batch.size, batch.dimension(), [&](Rows<Number, D> rows) {
      parallel_for(batch.size,
                   [&](std::size_t i) { rows.assign(i, batch[i], Index(next_id_ + i)); });
    });
    dimension_ = batch.dimension();
    next_id_ += batch.size;
  }

  /// Erases the lowest-numbered copy for each of `points`, and returns how many there were.
  template <class Range>
  std::size_t erase(const Range& points) {
    const typename Space::Store batch = space_.read(points, known_dimension(), "point");
    return erase_rows(batch.rows());
  }

  std::size_t erase_rows(Rows<const Number, D> batch) {
    if constexpr (std::is_floating_point_v<Number>)
      if (batch.size >= least_hashed)
        return erase_by_tables(batch);
    return erase_by_search(batch);
  }

  template <class Range>
  std::size_t erase_in_boxes(const Range& boxes) {
    const Kd_forest<Number, D> trees = forest();
    if (trees.trees.empty() && D == any_dimension)
      return 0;
    const auto corners = space_.read_boxes(trees, boxes);
    Buffer<Index> victims =
        collect<Index>(corners.first.size(), query_grain,
                       [&](std::size_t first, std::size_t last, Buffer<Index>& out) {
                         std::size_t offset = 0;
                         for (const Kd_view<Number, D>& tree : trees.trees) {
                           for (std::size_t box = first; box < last; ++box)
                             search_box(tree, corners.first.rows()[box], corners.second.rows()[box],
                                        [&](Index slot) { out.push_back(Index(offset + slot)); });
                           offset += tree.rows.size;
                         }
                       });
    sort_unique(victims);
    return erase_slots(victims);
  }

  template <class Integer>
  std::size_t erase_numbers(Span<const Integer> numbers) {
    static_assert(std::is_integral_v<Integer>, "CGAL::Parallel: points' numbers are integers");
    if (const std::size_t bad =
            find_first(0, numbers.size(),
                       [&](std::size_t i) { return std::uintmax_t(numbers[i]) >= next_id_; });
        bad < numbers.size())
      refuse_element("number", bad, "has not been given to a point");
    Buffer<Index> victims;
    for_each_level([&](Level& level, std::size_t offset) {
      const Id_table& table = level.slots_by_id();
      const auto found = flat_map<Index>(numbers.size(), [&](std::size_t i, const auto& output) {
        if (const Index slot = table.find(Index(numbers[i]));
            slot != no_index && level.tree.rows().ids[slot] != no_index)
          output(Index(offset + slot));
      });
      victims.insert(victims.end(), found.begin(), found.end());
    });
    sort_unique(victims);
    return erase_slots(victims);
  }

  void clear() {
    levels_.clear();
    next_id_ = 0;
  }

private:
  using Mask = std::uint64_t; ///< A bit a level.

  /// Smaller batches would not repay the loops over them.
  static constexpr std::size_t least_hashed = 64;

  std::size_t erase_by_search(Rows<const Number, D> batch) {
    Buffer<Index> victims = find_copies(forest(), batch);
    radix_sort(victims);
    return erase_slots(victims);
  }

  /// The tables find one row for each location. Points that come again, or that they leave in
  /// doubt, are searched for.
  std::size_t erase_by_tables(Rows<const Number, D> batch) {
    auto found = tabulate(batch.size, [](std::size_t) { return Found_row(); });
    for_each_level([&](Level& level, std::size_t offset) { level.look_up(batch, offset, found); });
    auto hits = flat_map<Keyed<Index>>(batch.size, [&](std::size_t i, const auto& output) {
      if (found[i].id != no_index && !found[i].is_in_doubt)
        output({found[i].slot, Index(i)});
    });
    radix_sort(hits);
    Buffer<Index> victims = flat_map<Index>(hits.size(), [&](std::size_t k, const auto& output) {
      if ((k > 0 && hits[k].key == hits[k - 1].key) ||
          (k + 1 < hits.size() && hits[k].key == hits[k + 1].key))
        found[hits[k].index].is_in_doubt = true;
      else
        output(hits[k].key);
    });
    const Buffer<Index> rest =
        indices_where(batch.size, [&](std::size_t i) { return found[i].is_in_doubt; });
    if (rest.size() == batch.size)
      return erase_by_search(batch);
    if (!rest.empty()) {
      const Buffer<Index> more = find_copies(forest(), rows_at(batch, rest).rows().read_only());
      victims.insert(victims.end(), more.begin(), more.end());
      radix_sort(victims);
    }
    return erase_slots(victims);
  }

  /// Calls `visit(level, offset)` in the order of `forest()`, with the slots of the levels before.
  template <class Visit>
  void for_each_level(const Visit& visit) {
    std::size_t offset = 0;
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level)
      if (const std::size_t size = level->tree.size(); level->live > 0)
        visit(*level, std::exchange(offset, offset + size));
  }

  /// \param victims ascending, and counted through the trees of `forest()`.
  std::size_t erase_slots(Span<Index> victims) {
    Index* next = victims.data();
    for_each_level([&](Level& level, std::size_t offset) {
      Index* const first = next;
      next = std::lower_bound(first, victims.end(), offset + level.tree.size());
      const Span<Index> slot_list(first, std::size_t(next - first));
      if (offset > 0)
        parallel_for(slot_list.size(), [&](std::size_t i) { slot_list[i] -= Index(offset); });
      level.live -= slot_list.size();
      if (level.live == 0)
        level = Level();
      else
        level.tree.erase(slot_list, false);
    });
    // Not before half of all rows are erased: in a sliding window a tree mostly empties by itself.
    Mask half_empty = 0;
    std::size_t stored = 0;
    for (std::size_t l = 0; l < levels_.size(); ++l) {
      stored += levels_[l].tree.size();
      half_empty |= Mask(2 * levels_[l].live < levels_[l].tree.size() ? 1 : 0) << l;
    }
    if (2 * size() < stored)
      merge(half_empty, 0, dimension_, [](Rows<Number, D>) {});
    return victims.size();
  }

  /// The buffer is rebuilt at every insertion, so a larger one slows single insertions; a smaller
  /// one makes more levels.
  static constexpr std::size_t buffer_capacity = 64;

  using Level = Bdl_level<Number, D>;

  int known_dimension() const { return occupied() != 0 ? dimension_ : 0; }

  Mask occupied() const {
    Mask mask = 0;
    for (std::size_t l = 0; l < levels_.size(); ++l)
      mask |= Mask(levels_[l].live > 0 ? 1 : 0) << l;
    return mask;
  }

  std::size_t live_in(Mask mask) const {
    std::size_t live = 0;
    for_each_bit(mask, [&](std::size_t l) { live += levels_[l].live; });
    return live;
  }

  /// Makes one tree of the levels `taken`, of `added` rows that `fill` writes, and of the levels
  /// that they carry into.
  template <class Fill>
  void merge(Mask taken, std::size_t added, int dimension, const Fill& fill) {
    std::size_t target = 0;
    for (Mask before = ~taken; before != taken;) {
      target = std::size_t(bit_width((added + live_in(taken) - 1) / buffer_capacity));
      before = std::exchange(taken, taken | (occupied() & ((Mask(2) << target) - 1)));
    }
    Level merged;
    merged.live = added + live_in(taken);
    Row_store<Number, D> store(merged.live, dimension);
    const Rows<Number, D> rows = store.rows();
    std::size_t last = rows.size - added;
    fill(rows.slice(last, rows.size));
    for_each_bit(taken, [&](std::size_t l) {
      copy_live(levels_[l], rows.slice(last - levels_[l].live, last));
      last -= levels_[l].live;
    });
    merged.tree = Row_tree<Number, D>(std::move(store), shape_);
    levels_.resize((std::max)(levels_.size(), target + 1));
    for_each_bit(taken, [&](std::size_t l) { levels_[l] = Level(); });
    levels_[target] = std::move(merged);
  }

  static void copy_live(const Level& level, Rows<Number, D> to) {
    const Rows<const Number, D> from = level.tree.rows();
    if (level.live == from.size)
      return parallel_for(from.size,
                          [from, to](std::size_t i) { to.assign(i, from[i], from.ids[i]); });
    const auto slot_list = flat_map<Index>(from.size, [from](std::size_t slot, const auto& output) {
      if (from.ids[slot] != no_index)
        output(Index(slot));
    });
    parallel_for(slot_list.size(),
                 [&](std::size_t i) { to.assign(i, from[slot_list[i]], from.ids[slot_list[i]]); });
  }

  Space space_;
  Kd_shape shape_;
  std::vector<Level> levels_;
  int dimension_ = D;
  std::size_t next_id_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_BDL_TREE_H
