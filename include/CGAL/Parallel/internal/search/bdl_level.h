// SPDX-License-Identifier: GPL-3.0-or-later
//
// One static tree of a BDL-tree, with the tables that erasures make of it when they pay.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H

#include <CGAL/Parallel/internal/search/id_table.h>
#include <CGAL/Parallel/internal/search/kd_nodes.h>
#include <CGAL/Parallel/internal/search/location_table.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// The lowest-numbered row that has been found at a point so far.
struct Found_row {
  Index id = no_index, slot = no_index;
  bool is_in_doubt = false; ///< The tables cannot tell, and the trees must be searched.
};

template <class Number, int D>
class Bdl_level {
public:
  Row_store<Number, D> store;
  Kd_nodes<Number, D> nodes;
  std::size_t live = 0;

  const Id_table& slots_by_id() {
    if (!ids_)
      ids_ = Id_table({store.rows().ids, store.size()});
    return *ids_;
  }

  /// Improves `found[i]` by this level's row at `batch[i]`, whose slot is raised by `offset`.
  void look_up(Rows<const Number, D> batch, std::size_t offset, Span<Found_row> found) {
    const auto is_open = [&, lowest = nodes.root().lowest_id](std::size_t i) {
      return lowest < found[i].id && !found[i].is_in_doubt;
    };
    const Buffer<Index> open = indices_where(batch.size, is_open);
    if (!locations_ && (searches_ += open.size()) * search_cost < store.size())
      return parallel_for(open.size(), [&](std::size_t k) { found[open[k]].is_in_doubt = true; });
    const Rows<const Number, D> rows = std::as_const(store).rows();
    if (!locations_)
      locations_ = Location_table(rows);
    for_each_block(open.size(), fine_grain(open.size()), [&](std::size_t first, std::size_t last) {
      for (; first < last; first += Location_table::group)
        look_up_group(
            batch,
            Span<const Index>(open).slice(first, (std::min)(last, first + Location_table::group)),
            offset, found);
    });
  }

private:
  /// The table is made once the searches of the tree would have cost as much. One takes about as
  /// long as entering so many rows.
  static constexpr std::size_t search_cost = 48;

  void look_up_group(Rows<const Number, D> batch, Span<const Index> open, std::size_t offset,
                     Span<Found_row> found) const {
    const Rows<const Number, D> rows = store.rows();
    std::array<std::uint64_t, Location_table::group> hashes;
    std::array<Index, Location_table::group> candidates;
    for (std::size_t k = 0; k < open.size(); ++k)
      locations_->fetch(hashes[k] = Location_table::hash_of(batch[open[k]], batch.dimension()));
    for (std::size_t k = 0; k < open.size(); ++k) {
      if ((candidates[k] = locations_->candidate(hashes[k])) < Location_table::ambiguous) {
        prefetch(rows[candidates[k]]);
        prefetch(&rows.ids[candidates[k]]);
      }
    }
    for (std::size_t k = 0; k < open.size(); ++k) {
      Found_row& best = found[open[k]];
      const Index slot = candidates[k];
      if (slot == Location_table::ambiguous)
        best.is_in_doubt = true;
      else if (slot != no_index && rows.ids[slot] < best.id && rows.has_at(slot, batch[open[k]]))
        best = {rows.ids[slot], Index(offset + slot)};
    }
  }

  std::optional<Id_table> ids_;
  std::optional<Location_table> locations_;
  std::size_t searches_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_BDL_LEVEL_H
