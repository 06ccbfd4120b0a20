// SPDX-License-Identifier: GPL-3.0-or-later
//
// A triangulation as flat arrays of indices. Its twin, which edits a CGAL triangulation in place,
// is in tds_mesh.h; the insertion is written against what they share.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INDEX_MESH_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INDEX_MESH_H

#include <CGAL/Parallel/internal/runtime/containers/results.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <stdexcept>

namespace CGAL::Parallel::internal {

/// Vertex `i` is site `i`. As in CGAL, each hull facet has a cell with the infinite vertex, every
/// cell is positively oriented, and neighbour `i` is opposite vertex `i`.
template <int D>
class Index_mesh {
public:
  static constexpr int dimension = D, largest_dimension = D;
  static constexpr bool has_constraints = false;
  /// Whether its workers take locks, or keep to tiles.
  static constexpr bool has_locks = D == 3;
  /// Whether the workers must list the vertices that they hide, since no loop over all may follow.
  static constexpr bool lists_hidden = false;
  using Vertex = Index;
  using Cell = Index;
  using Side = Index; ///< A facet as one of its two cells sees it.
  using Vertices = std::array<Vertex, D + 1>;

  /// The cells that one worker may use.
  class Stock {
  public:
    explicit Stock(Index_mesh& mesh) : mesh_(mesh) {}

    /// Makes sure that `old_cells` can be retired and then `new_cells` taken. Fails if the mesh has
    /// to `grow()` first.
    bool prepare(std::size_t old_cells, std::size_t new_cells) {
      return (count_ + old_cells >= new_cells && count_ + old_cells <= spare_.size()) ||
             refill(old_cells, new_cells);
    }
    void retire(Cell cell) { spare_[count_++] = cell; }
    Cell take() { return spare_[--count_]; }

    /// For a worker in a tile, while no other is at work. It gets no more than this.
    void supply(std::size_t steps, std::size_t cells_a_step, bool /*is_alone*/) {
      const std::size_t count = steps * cells_a_step;
      spare_.resize((std::max)(spare_.size(), count + mesh_.lot_));
      const std::size_t reused = (std::min)(count, mesh_.holes_.size()), fresh = count - reused;
      if (mesh_.size_ + fresh > mesh_.cells_.size()) {
        mesh_.shortage_ = fresh;
        mesh_.grow();
      }
      for (std::size_t cell = mesh_.size_ += fresh; count_ < fresh;)
        retire(Cell(--cell));
      for (; count_ < count; mesh_.holes_.pop_back())
        retire(mesh_.holes_.back());
    }

    void hand_back() {
      mesh_.holes_.insert(mesh_.holes_.end(), spare_.data(), spare_.data() + count_);
      count_ = 0;
    }

  private:
    CGAL_PARALLEL_NO_INLINE bool refill(std::size_t old_cells, std::size_t new_cells) {
      const std::size_t wanted =
          count_ + old_cells < new_cells ? (std::max)(new_cells, mesh_.lot_) : 0;
      if (const std::size_t room = count_ + old_cells + wanted; spare_.size() < room)
        spare_.resize(2 * room);
      if (wanted == 0 || !has_locks)
        return wanted == 0;
      std::size_t first = load_relaxed(mesh_.size_);
      do {
        if (first + wanted > mesh_.cells_.size()) {
          write_max(mesh_.shortage_, wanted);
          return false;
        }
      } while (!compare_and_swap(mesh_.size_, first, first + wanted));
      for (std::size_t cell = first + wanted; cell > first;)
        retire(Cell(--cell));
      return true;
    }

    Index_mesh& mesh_;
    Buffer<Cell> spare_;
    std::size_t count_ = 0;
  };

  Index_mesh() = default;

  /// The triangulation of one positive simplex among `sites` sites.
  /// \param most_cells beyond about so many, `grow()` throws `std::length_error`.
  Index_mesh(std::size_t sites, const Vertices& simplex, std::size_t most_cells)
      : anchors_(sites + 1), size_(D + 2), lot_(std::min<std::size_t>(sites, largest_lot)),
        most_cells_(std::min<std::size_t>(most_cells, no_index >> 2)) {
    reserve(std::min<std::size_t>(sites, 1024) * (D == 2 ? 2 : 8) + 2 * lot_);
    set_vertices(D + 1, simplex);
    for (int i = 0; i <= D; ++i) {
      Vertices outer = simplex;
      outer[i] = infinite();
      std::swap(outer[(i + 1) % (D + 1)], outer[(i + 2) % (D + 1)]);
      set_vertices(Cell(i), outer);
      for (int k = 0; k <= D; ++k) {
        // The neighbour that lacks vertex `j` of the simplex sees this cell opposite vertex `i`.
        const int j = unswapped(i, k);
        set_neighbor(Cell(i), k, k == i ? side(D + 1, i) : side(Cell(j), unswapped(j, i)));
      }
      set_neighbor(D + 1, i, side(Cell(i), i));
      set_anchor(simplex[i], D + 1);
    }
    set_anchor(infinite(), 0);
  }

  /// Room for so many cells and sites, which the caller fills.
  Index_mesh(std::size_t sites, std::size_t cells)
      : cells_(cells), anchors_(sites + 1), size_(cells) {}

  static constexpr Vertex infinite() { return no_index; }
  /// What the vertices of a cell are once it is in a cavity.
  static constexpr Vertex erased() { return no_index - 1; }

  std::size_t site_count() const { return anchors_.size() - 1; }
  static std::size_t old_vertex_count() { return 0; }
  static Vertex site(std::size_t i) { return Vertex(i); }
  /// Site `i` is where `vertex` is. Sites are distinct here, so they are the same.
  static void identify(std::size_t, Vertex) {}
  Vertex any_vertex() const { return cells_[D + 1].vertices[0]; }

  static std::size_t key(Vertex v) { return v; }
  std::size_t lock_count() const { return site_count(); }

  /// A cell that has the vertex.
  Cell anchor(Vertex v) const { return anchors_[Index(v + 1)]; }
  void set_anchor(Vertex v, Cell cell) { anchors_[Index(v + 1)] = cell; }

  /// For many threads at once.
  void lower_anchor(Vertex v, Cell cell) { write_min(anchors_[Index(v + 1)], cell); }

  /// A weighted site that is in no cell has this for an anchor, from the insertion of `site`. Its
  /// `successor` is a site near it that was a vertex later than it.
  /// \pre `successor < hidden_bit`
  static Cell hidden_anchor(std::size_t /*site*/, Vertex successor) {
    return successor | hidden_bit;
  }
  static bool is_hidden_anchor(Cell cell) { return cell >= hidden_bit; }
  bool is_hidden(Vertex v) const { return is_hidden_anchor(anchor(v)); }
  Vertex successor(Vertex v) const { return anchor(v) ^ hidden_bit; }
  static constexpr Index hidden_bit = no_index / 2 + 1;

  static Side side(Cell cell, int i) { return cell << 2 | Index(i); }
  static Cell cell_of(Side s) { return s >> 2; }
  static int index_of(Side s) { return int(s & 3); }
  static bool is_constrained(Side) { return false; }

  const Vertices& vertices(Cell cell) const { return cells_[cell].vertices; }
  /// The other side of facet `i` of a cell, which has or had the vertices `own`.
  Side across(Cell cell, const Vertices& /*own*/, int i) const { return cells_[cell].neighbors[i]; }
  Vertex apex(Side s) const { return cells_[cell_of(s)].vertices[index_of(s)]; }

  void prefetch_neighbors(Cell cell) const {
    for (const Side other : cells_[cell].neighbors)
      internal::prefetch(&cells_[cell_of(other)]);
  }

  void set_vertices(Cell cell, const Vertices& v) { cells_[cell].vertices = v; }
  void erase_vertices(Cell cell) { cells_[cell].vertices.fill(erased()); }
  void set_neighbor(Cell cell, int i, Side other) { cells_[cell].neighbors[i] = other; }

  /// Makes room for so many more sites.
  void add_sites(std::size_t count) {
    anchors_.resize(anchors_.size() + count);
    lot_ = (std::min)(8 * count, largest_lot);
  }

  /// Announces that the vertices will go from about `before` to `after`.
  void expect(std::size_t before, std::size_t after) {
    const std::size_t slack = thread_count() * lot_;
    // Room that is never touched costs nothing.
    const double growth = double(after) / double(std::max<std::size_t>(before, 32));
    reserve(D == 2 ? 2 * after + 2 * slack : std::size_t(1.5 * growth * double(size_)) + slack);
    // The workers take their lots side by side.
    const auto likely = (std::min)(cells_.size(), std::size_t(growth * double(size_)));
    if (likely > size_)
      map_pages(cells_.data() + size_, (likely - size_) * sizeof(Record));
  }

  /// Ends the shortage that made a `Stock` fail, if there was one.
  void grow() {
    if (shortage_ == 0)
      return;
    if (size_ + shortage_ > most_cells_)
      throw std::length_error("CGAL::Parallel: the triangulation has more cells than Index can "
                              "number; define CGAL_PARALLEL_64_BIT_INDICES");
    reserve(2 * (size_ + std::exchange(shortage_, 0)));
  }

  /// Fills the holes that the stocks have handed back with the last cells.
  /// \param move is told of each.
  void compact(Function_ref<void(Cell from, Cell to)> move = [](Cell, Cell) {}) {
    radix_sort(Span<Index>(holes_));
    for (auto first = holes_.begin(), last = holes_.end(); first != last;) {
      const auto moved = Cell(--size_);
      if (last[-1] == moved) {
        --last;
        continue;
      }
      const Cell cell = *first++;
      cells_[cell] = cells_[moved];
      move(moved, cell);
      for (int i = 0; i <= D; ++i) {
        const Side other = cells_[cell].neighbors[i];
        set_neighbor(cell_of(other), index_of(other), side(cell, i));
        set_anchor(cells_[cell].vertices[i], cell);
      }
    }
    holes_.clear();
  }

  /// After `compact()`, these are all the cells.
  std::size_t cell_count() const { return size_; }
  static Cell nth_cell(std::size_t n) { return Cell(n); }
  static std::size_t number(Cell c) { return c; }
  Vertex vertex(Cell c, int i) const { return cells_[c].vertices[i]; }
  Cell neighbor(Cell c, int i) const { return cell_of(cells_[c].neighbors[i]); }
  /// The corner of that neighbour which is opposite `c`.
  int mirror(Cell c, int i) const { return index_of(cells_[c].neighbors[i]); }
  int corner_of(Cell c, Vertex v) const {
    int corner = 0;
    for (int i = 1; i <= D; ++i)
      corner += i * int(vertex(c, i) == v);
    return corner;
  }

  /// Frees most of the memory of the cells [first, last), which must not be read again.
  void discard(std::size_t first, std::size_t last) {
    if (first < last)
      advise_pages(cells_.data() + first, cells_.data() + last, Page_advice::discard);
  }
  void discard_before(std::size_t last) { discard(0, last); }

private:
  struct alignas(D == 3 ? 8 * sizeof(Index) : sizeof(Index)) Record {
    Vertices vertices;
    std::array<Side, D + 1> neighbors;
  };

  /// The cells that a stock takes at a time: a cooler counter against more holes.
  static constexpr std::size_t largest_lot = 1024;

  /// Which vertex of the first simplex is at place `k` of its infinite cell `i`, and the reverse.
  static int unswapped(int i, int k) {
    const int a = (i + 1) % (D + 1), b = (i + 2) % (D + 1);
    return k == a ? b : k == b ? a : k;
  }

  void reserve(std::size_t capacity) {
    capacity = (std::min)(capacity, most_cells_);
    if (capacity <= cells_.size())
      return;
    Buffer<Record> larger(capacity);
    if (!cells_.empty())
      parallel_copy<Record>({cells_.data(), size_}, larger);
    cells_.swap(larger);
  }

  Buffer<Record> cells_;
  Buffer<Cell> anchors_, holes_;
  // Written by all workers, so apart from what they only read.
  alignas(cache_line_bytes) std::size_t size_ = 0;
  std::size_t shortage_ = 0, lot_ = 0, most_cells_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INDEX_MESH_H
