// SPDX-License-Identifier: GPL-3.0-or-later
//
// Turns the cells of an index mesh into those of a CGAL triangulation, on many threads. It goes a
// slice at a time: CGAL's cells are made, filled while they are in the cache, and the mesh's are
// given back, so the two are never whole together.
//
// One of CGAL's containers grows on one thread only, so each task fills its own, and they are
// joined at the end. The pieces have the very blocks that one container would have, because its
// `operator[]` and `index` count on those. Where a trial shows otherwise, one thread fills one
// container. The addresses of the cells are noted as they are made, and never assumed.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_CELLS_H

#include <CGAL/Parallel/internal/cgal/containers.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Range>
class Tds_cells {
  using Cell = typename Range::value_type;
  using Blocks = Container_blocks<Range>;

public:
  /// \param mesh is left with its anchors alone.
  /// \param vertex_of a function from the mesh's vertices to handles.
  template <class Mesh, class Vertex_at>
  Tds_cells(Mesh& mesh, const Vertex_at& vertex_of) {
    plan(mesh.cell_count());
    const std::size_t slice = joins_ ? pieces_a_thread * threads_ : 1;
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
    if constexpr (Blocks::can_join)
      for (std::size_t p = 1; p < pieces_.size(); ++p)
        container().merge(pieces_[p].range);
  }

  Range& container() { return pieces_.front().range; }

  typename Range::iterator operator[](std::size_t c) const {
    Cell* const first = firsts_[c / group_size];
    return handle_to<Range>(CGAL_PARALLEL_LIKELY(first != nullptr)
                                ? first[c % group_size]
                                : *(*lists_[c / group_size])[c % group_size]);
  }

private:
  /// Smaller slices stay in the cache and take less memory, and make the threads meet more often.
  static constexpr std::size_t least_piece_size = 16384, pieces_a_thread = 4;

  /// Larger groups make a smaller table, and more often straddle two blocks.
  static constexpr std::size_t group_size = 64;
  using Addresses = std::array<Cell*, group_size>;

  struct alignas(cache_line_bytes) Piece {
    Range range;
  };

  void plan(std::size_t count) {
    firsts_.assign(block_count(count, group_size), nullptr);
    lists_.resize(firsts_.size());
    for (std::size_t block = 0; starts_.back() < count; ++block) {
      starts_.push_back((std::min)(count, starts_.back() + Blocks::size(block)));
      if (starts_.back() == count || starts_.back() >= starts_[cuts_.back()] + least_piece_size) {
        cuts_.push_back(block + 1);
        if (starts_.back() % group_size != 0) // Two pieces may share this group.
          lists_[starts_.back() / group_size] = std::make_unique<Addresses>();
      }
    }
    joins_ = cuts_.size() > 2 && Blocks::joins_as_expected();
    pieces_ = std::vector<Piece>(joins_ ? cuts_.size() - 1 : 1);
  }

  void make(std::size_t piece) {
    Range& range = pieces_[joins_ ? piece : 0].range;
    Blocks::skip(range, joins_ ? cuts_[piece] : 0);
    // Each thread may leave a huge page half empty.
    if (starts_.back() * sizeof(Cell) > 8 * huge_page_bytes * threads_)
      prepare_heap();
    for (std::size_t c = starts_[cuts_[piece]], end = starts_[cuts_[piece + 1]]; c < end;) {
      const std::size_t group = c / group_size;
      Addresses own;
      Addresses& made = lists_[group] ? *lists_[group] : own;
      bool is_contiguous = !lists_[group];
      for (; c < (std::min)(end, (group + 1) * group_size); ++c) {
        const std::size_t k = c % group_size;
        made[k] = &*range.emplace();
        is_contiguous = is_contiguous && (k == 0 || made[k] == made[k - 1] + 1);
      }
      if (is_contiguous)
        firsts_[group] = own[0];
      else if (!lists_[group])
        lists_[group] = std::make_unique<Addresses>(own);
    }
  }

  /// A facet between two slices is linked from the later one.
  template <class Mesh, class Vertex_at>
  void fill(const Mesh& mesh, const Vertex_at& vertex_of, Index c, std::size_t from,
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
  bool joins_ = false;
  std::vector<Piece> pieces_;
  /// Of each group of cells, the first if they are side by side, and else a list of all.
  Buffer<Cell*> firsts_;
  std::vector<std::unique_ptr<Addresses>> lists_;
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
