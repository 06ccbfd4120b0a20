// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the rows that a batch erases from the static trees of a BDL-tree: by a search, or by tables
// that are made of a tree when they pay.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H

#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/search/id_table.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/kd_queries.h>
#include <CGAL/Parallel/internal/sorting/copies.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// For each point of `batch` the slot of the lowest-numbered row there that no earlier copy has
/// taken. Slots are counted through the trees in their order.
template <class Number, int D>
Buffer<Index> find_copies(const Kd_forest<Number, D>& forest, Rows<const Number, D> batch) {
  constexpr std::size_t grain = 1024;
  const Buffer<Keyed_index> order = locality_order(batch);
  return collect<Index>(
      order.size(), grain, [&](std::size_t step, std::size_t last, Buffer<Index>& out) {
        for (Buffer<Candidate<bool>> storage; step < last; ++step) {
          if (is_repeat(batch, order, step))
            continue;
          storage.resize(1);
          while (is_repeat(batch, order, step + storage.size()))
            storage.emplace_back();
          Best_k<bool> best(storage);
          std::size_t offset = 0;
          for (const Kd_view<Number, D>& tree : forest.trees)
            search_copies(
                tree, tree.nodes->root(), batch[order[step].index], [](Index) { return true; },
                Index(std::exchange(offset, offset + tree.rows.size)), best);
          for (const Candidate<bool>& copy : best.sorted())
            out.push_back(copy.slot);
        }
      });
}

/// The lowest-numbered row that has been found at a point so far.
struct Found_row {
  Index id = no_index, slot = no_index;
  bool is_in_doubt = false; ///< The tables cannot tell, and the trees must be searched.
};

template <class Number, int D>
class Bdl_level {
public:
  Row_tree<Number, D> tree;
  std::size_t live = 0;

  const Id_table& slots_by_id() {
    if (!ids_)
      ids_ = Id_table({tree.rows().ids, tree.size()});
    return *ids_;
  }

  /// Improves `found[i]` by this level's row at `batch[i]`, whose slot is raised by `offset`.
  void look_up(Rows<const Number, D> batch, std::size_t offset, Span<Found_row> found) {
    const auto is_open = [&, lowest = tree.nodes().root().lowest_id](std::size_t i) {
      return lowest < found[i].id && !found[i].is_in_doubt;
    };
    const Buffer<Index> open = indices_where(batch.size, is_open);
    if (!locations_ && (searches_ += open.size()) * search_cost < tree.size())
      return parallel_for(open.size(), [&](std::size_t k) { found[open[k]].is_in_doubt = true; });
    if (!locations_)
      hash_locations();
    for_each_block(open.size(), fine_grain(open.size()), [&](std::size_t first, std::size_t last) {
      for (; first < last; first += group)
        look_up_group(batch, Span<const Index>(open).slice(first, (std::min)(last, first + group)),
                      offset, found);
    });
  }

private:
  /// The table is made once the searches of the tree would have cost as much. One takes about as
  /// long as entering so many rows.
  static constexpr std::size_t search_cost = 48;

  /// Hashes are made so many at a time, and their entries fetched meanwhile.
  static constexpr std::size_t group = 64;
  /// The table's value for rows whose hashes agree, as those of copies do.
  static constexpr Index ambiguous = no_index - 1;

  static std::uint64_t hash_of(const Number* point, int dimension) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < dimension; ++axis)
      hash = scramble(hash + ordered_bits(double(point[axis])));
    return hash;
  }

  void hash_locations() {
    const Rows<const Number, D> rows = tree.rows();
    Hash_table table(2 * rows.size + 1);
    for_each_block(rows.size, default_grain, [&](std::size_t first, std::size_t last) {
      for (std::array<std::uint64_t, group> hashes; first < last; first += group) {
        const std::size_t count = (std::min)(group, last - first);
        for (std::size_t i = 0; i < count; ++i)
          table.prefetch(hashes[i] = hash_of(rows[first + i], rows.dimension()));
        for (std::size_t i = 0; i < count; ++i)
          if (auto* entry = rows.ids[first + i] != no_index ? table.claim(hashes[i]) : nullptr)
            if (Index none = no_index; !compare_and_swap(entry->value, none, Index(first + i)))
              store_relaxed(entry->value, ambiguous);
      }
    });
    locations_ = std::move(table);
  }

  void look_up_group(Rows<const Number, D> batch, Span<const Index> open, std::size_t offset,
                     Span<Found_row> found) const {
    const Rows<const Number, D> rows = tree.rows();
    std::array<std::uint64_t, group> hashes;
    std::array<Index, group> candidates;
    for (std::size_t k = 0; k < open.size(); ++k)
      locations_->prefetch(hashes[k] = hash_of(batch[open[k]], batch.dimension()));
    for (std::size_t k = 0; k < open.size(); ++k) {
      if ((candidates[k] = locations_->claimed(hashes[k], ambiguous)) < ambiguous) {
        prefetch(rows[candidates[k]]);
        prefetch(&rows.ids[candidates[k]]);
      }
    }
    for (std::size_t k = 0; k < open.size(); ++k) {
      Found_row& best = found[open[k]];
      const Index slot = candidates[k];
      if (slot == ambiguous)
        best.is_in_doubt = true;
      else if (slot != no_index && rows.ids[slot] < best.id && rows.has_at(slot, batch[open[k]]))
        best = {rows.ids[slot], Index(offset + slot)};
    }
  }

  std::optional<Id_table> ids_;
  std::optional<Hash_table> locations_; ///< From coordinates to slots.
  std::size_t searches_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H
