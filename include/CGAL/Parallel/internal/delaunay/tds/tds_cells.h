// SPDX-License-Identifier: GPL-3.0-or-later
//
// Makes the cells of a CGAL triangulation on many threads. One of CGAL's containers grows on one
// thread only, so each task fills its own, and they are joined at the end. The pieces have the
// very blocks that one container would have, because its `operator[]` and `index` count on those.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H

#include <CGAL/Compact_container.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <deque>

namespace CGAL::Parallel::internal {

template <class Cell>
using Member_time_stamp = decltype(std::declval<const Cell&>().time_stamp());

template <class Range>
class Tds_cells {
  using Cell = typename Range::value_type;

public:
  /// Announces that there shall be at least `count` cells, and returns the number of calls to
  /// `make` that it takes.
  std::size_t plan(std::size_t count) {
    const std::size_t made = cells_.size();
    if (count <= made)
      return 0;
    if (made == 0) {
      cells_.reserve(count + count / 8); // An estimate is low.
      pieces_.emplace_back();
    }
    cells_.resize(count);

    first_planned_ = pieces_.size() - 1;
    pieces_.back().first = made;
    if (can_join && count - made > least_piece_size && thread_count() > 1) {
      const std::size_t piece_size =
          (std::max)(least_piece_size, (count - made) / (8 * thread_count()));
      for (std::size_t block = 0, start = 0; start < count;
           start += first_block_size + block++ * std::size_t(block_growth)) {
        if (start >= pieces_.back().first + piece_size) {
          pieces_.emplace_back().first = start;
          pieces_.back().blocks_before = block;
        }
      }
    }
    return pieces_.size() - first_planned_;
  }

  void make(std::size_t task) {
    const std::size_t number = first_planned_ + task;
    Piece& piece = pieces_[number];
    if constexpr (can_join)
      for (; piece.blocks_before > 0; --piece.blocks_before)
        Addition_size_policy<first_block_size, block_growth>::increase_size(piece.range);

    const std::size_t last =
        number + 1 < pieces_.size() ? pieces_[number + 1].first : cells_.size();
    for (std::size_t c = piece.first; c < last; ++c)
      cells_[c] = &*piece.range.emplace();
  }

  /// The container with exactly `count` cells.
  /// \pre `count > 0`
  Range& finish(std::size_t count) {
    for_each_task(plan(count), [this](std::size_t task) { make(task); });
    Range& whole = pieces_.front().range;
    if constexpr (can_join)
      for (std::size_t p = 1; p < pieces_.size(); ++p)
        whole.merge(pieces_[p].range);
    for (; cells_.size() > count; cells_.pop_back())
      whole.erase((*this)[cells_.size() - 1]);
    return whole;
  }

  typename Range::iterator operator[](std::size_t c) const {
    return Range::s_iterator_to(*cells_[c]);
  }

private:
  /// Time stamps must come from one counter, and the concurrent container keeps its free lists by
  /// thread.
  static constexpr bool can_join = std::is_same_v<Range, ::CGAL::Compact_container<Cell>> &&
                                   !is_detected<Member_time_stamp, Cell>;

  static constexpr unsigned first_block_size = CGAL_INIT_COMPACT_CONTAINER_BLOCK_SIZE,
                            block_growth = CGAL_INCREMENT_COMPACT_CONTAINER_BLOCK_SIZE;

  /// Smaller pieces balance better, and make the heaps grow in smaller steps.
  static constexpr std::size_t least_piece_size = 16384;

  struct alignas(cache_line_bytes) Piece {
    Range range;
    std::size_t first = 0;         ///< The first cell that it has yet to make.
    std::size_t blocks_before = 0; ///< Those that its size of a block has yet to grow by.
  };

  std::deque<Piece> pieces_;
  Buffer<Cell*> cells_;
  std::size_t first_planned_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H
