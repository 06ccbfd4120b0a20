// SPDX-License-Identifier: GPL-3.0-or-later
//
// Turns the cells of an index mesh into those of a CGAL triangulation, on many threads. It goes a
// slice at a time: CGAL's cells are made, filled while they are in the cache, and the mesh's are
// given back, so the two are never whole together.
//
// One of CGAL's containers grows on one thread only, so each task fills its own, and they are
// joined at the end. The pieces have the very blocks that one container would have, because its
// `operator[]` and `index` count on those.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H

#include <CGAL/Compact_container.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Cell>
using Member_time_stamp = decltype(std::declval<const Cell&>().time_stamp());

template <class Range>
class Tds_cells {
  using Cell = typename Range::value_type;

public:
  /// \param mesh is left with its anchors alone.
  /// \param vertex_of a function from the mesh's vertices to handles.
  template <class Mesh, class Vertex_of>
  Tds_cells(Mesh& mesh, const Vertex_of& vertex_of) {
    plan(mesh.cell_count());
    const std::size_t slice = can_join ? pieces_a_thread * threads_ : 1;
    for (std::size_t first = 0; first + 1 < cuts_.size(); first += slice) {
      const std::size_t count = (std::min)(slice, cuts_.size() - 1 - first);
      const std::size_t from = starts_[cuts_[first]], to = starts_[cuts_[first + count]];
      for_each_task(count, [&](std::size_t piece) { make(first + piece); });
      for_each_block(to - from, default_grain, [&](std::size_t low, std::size_t high) {
        for (std::size_t c = from + low; c < from + high; ++c)
          fill(mesh, vertex_of, Index(c), from, to);
      });
      mesh.discard_before(to);
    }
    if constexpr (can_join)
      for (std::size_t p = 1; p < pieces_.size(); ++p)
        container().merge(pieces_[p].range);
  }

  Range& container() { return pieces_.front().range; }

  typename Range::iterator operator[](std::size_t c) const {
    if constexpr (can_join) {
      const Group& group = groups_[c >> group_bits];
      if (CGAL_PARALLEL_LIKELY(c < group.end))
        return Range::s_iterator_to(*(addresses_[group.block] + (c - starts_[group.block])));
      std::size_t block = group.block + std::size_t(1);
      while (c >= starts_[block + 1])
        ++block;
      return Range::s_iterator_to(addresses_[block][c - starts_[block]]);
    } else {
      return Range::s_iterator_to(*addresses_[c]);
    }
  }

private:
  /// Time stamps must come from one counter, and the concurrent container keeps its free lists by
  /// thread.
  static constexpr bool can_join = std::is_same_v<Range, ::CGAL::Compact_container<Cell>> &&
                                   !is_detected<Member_time_stamp, Cell>;

  static constexpr unsigned first_block_size = CGAL_INIT_COMPACT_CONTAINER_BLOCK_SIZE,
                            block_growth = CGAL_INCREMENT_COMPACT_CONTAINER_BLOCK_SIZE;

  /// Smaller slices stay in the cache and take less memory, and make the threads meet more often.
  static constexpr std::size_t least_piece_size = 16384, pieces_a_thread = 4;

  /// Larger groups make a smaller table, and more often straddle two blocks.
  static constexpr int group_bits = 7;

  struct alignas(cache_line_bytes) Piece {
    Range range;
  };

  /// The block in which a group of cells begins, and where that ends.
  struct Group {
    Index block, end;
  };

  void plan(std::size_t count) {
    for (std::size_t block = 0; starts_.back() < count; ++block) {
      starts_.push_back(
          (std::min)(count, starts_.back() + first_block_size + block * block_growth));
      if (starts_.back() == count || starts_.back() >= starts_[cuts_.back()] + least_piece_size)
        cuts_.push_back(block + 1);
      while (can_join && groups_.size() << group_bits < starts_.back())
        groups_.push_back({Index(block), Index(starts_.back())});
    }
    pieces_ = std::vector<Piece>(can_join ? cuts_.size() - 1 : 1);
    addresses_.resize(can_join ? starts_.size() : count);
  }

  void make(std::size_t piece) {
    Range& range = pieces_[can_join ? piece : 0].range;
    if constexpr (can_join)
      for (std::size_t block = 0; block < cuts_[piece]; ++block)
        Addition_size_policy<first_block_size, block_growth>::increase_size(range);
    // Each thread may leave a huge page half empty.
    if (starts_.back() * sizeof(Cell) > 8 * huge_page_bytes * threads_)
      prepare_heap();
    for (std::size_t block = cuts_[piece]; block < cuts_[piece + 1]; ++block)
      for (std::size_t c = starts_[block]; c < starts_[block + 1]; ++c)
        if (Cell* cell = &*range.emplace(); !can_join || c == starts_[block])
          addresses_[can_join ? block : c] = cell;
  }

  /// A facet between two slices is linked from the later one.
  template <class Mesh, class Vertex_of>
  void fill(const Mesh& mesh, const Vertex_of& vertex_of, Index c, std::size_t from,
            std::size_t to) const {
    const auto cell = (*this)[c];
    for (int i = 0; i <= Mesh::dimension; ++i) {
      cell->set_vertex(i, vertex_of(mesh.vertices(c)[i]));
      const auto side = mesh.across(c, mesh.vertices(c), i);
      if (const Index other = Mesh::cell_of(side); other < to) {
        const auto neighbor = (*this)[other];
        cell->set_neighbor(i, neighbor);
        if (other < from)
          neighbor->set_neighbor(Mesh::index_of(side), cell);
      }
    }
  }

  std::size_t threads_ = thread_count();
  std::vector<std::size_t> starts_{0}; ///< Each block's first cell.
  std::vector<std::size_t> cuts_{0};   ///< Each piece's first block.
  std::vector<Group> groups_;
  std::vector<Piece> pieces_;
  Buffer<Cell*>
      addresses_; ///< Of each block's first cell, or of each cell if they cannot be joined.
};

/// Replaces the cells of a triangulation by those of `mesh`. If this throws, nothing has changed.
/// \param vertices the triangulation's, for the mesh's. Those that are in no cell may be null.
/// \return a function from the mesh's cells to the new ones.
template <class Access, class Triangulation, class Mesh, class Vertex>
auto adopt_cells(Triangulation& t, Mesh& mesh, const Buffer<Vertex>& vertices) {
  const Vertex infinite = t.infinite_vertex();
  Tds_cells<typename Access::Cell_range> cells(mesh, [&vertices, infinite](Index v) {
    return v == Mesh::infinite() ? infinite : vertices[v];
  });
  // The loop cannot fail once it has begun, and it is the first change to the triangulation.
  parallel_for(vertices.size(), [&](std::size_t v) {
    if (!mesh.is_hidden(Index(v)))
      Access::set_anchor(vertices[v], cells[mesh.anchor(Index(v))]);
  });
  Access::set_anchor(infinite, cells[mesh.anchor(Mesh::infinite())]);
  Access::cells(t).swap(cells.container());
  t.tds().set_dimension(Mesh::dimension);
  return cells;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H
