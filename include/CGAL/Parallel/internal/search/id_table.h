// SPDX-License-Identifier: GPL-3.0-or-later
//
// From the ids of some rows to their slots.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_ID_TABLE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_ID_TABLE_H

#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Id_table {
public:
  /// \pre One of the ids is not `no_index`.
  explicit Id_table(Span<const Index> ids)
      : entries_(flat_map<Keyed<Index>>(ids.size(), [&](std::size_t slot, const auto& output) {
          if (ids[slot] != no_index)
            output({ids[slot], Index(slot)});
        })) {
    radix_sort(entries_);
  }

  /// `no_index` for an id that was not given. Constant time if the ids have no gaps.
  Index find(Index id) const {
    const Index lowest = entries_.front().key, highest = entries_.back().key;
    if (id < lowest || highest < id)
      return no_index;
    const std::size_t last = entries_.size() - 1;
    const auto* found =
        std::lower_bound(&entries_[last - std::min<std::size_t>(last, highest - id)],
                         &entries_[std::min<std::size_t>(last, id - lowest)], Keyed<Index>{id, 0});
    return found->key == id ? found->index : no_index;
  }

private:
  Buffer<Keyed<Index>> entries_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_ID_TABLE_H
