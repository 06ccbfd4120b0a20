// SPDX-License-Identifier: GPL-3.0-or-later
//
// A CGAL triangulation as the mesh of an insertion, changed in place. The members are explained in
// index_mesh.h.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H

#include <CGAL/Parallel/internal/cgal/containers.h>
#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Triangulation>
using Member_intersection_tag = typename Triangulation::Intersection_tag;

/// \tparam D the triangulation's present dimension.
/// \tparam Access a `Tds_access`.
template <int D, class Triangulation, class Access>
class Tds_mesh {
  using Object = typename Access::Cell_range::value_type;

public:
  static constexpr int dimension = D;
  static constexpr bool has_constraints = is_detected<Member_intersection_tag, Triangulation>;
  static constexpr bool has_locks = false;
  static constexpr bool lists_hidden = Triangulation::Weighted_tag::value;
  using Vertex = typename Triangulation::Vertex_handle;
  using Cell = typename Access::Cell;
  using Vertices = std::array<Vertex, D + 1>;
  struct Side {
    Cell cell;
    int index;
    bool is_constrained;
  };

  /// CGAL's container serves one thread, so only a worker that is alone draws on it at will.
  class Stock {
  public:
    explicit Stock(Tds_mesh& mesh) : mesh_(mesh) {}

    void supply(std::size_t steps, std::size_t cells_a_step, bool is_alone) {
      // Cells that cannot be renewed take a few supplies, each about a fifth of all that are made.
      constexpr std::size_t replaced = is_renewable ? 0 : D == 2 ? 1 : 4;
      is_alone_ = is_alone;
      if (!is_alone)
        draw(steps * (std::max)(cells_a_step, replaced) + 2 * std::exchange(shortage_, 0) +
             least_supply);
    }

    bool prepare(std::size_t old_cells, std::size_t new_cells) {
      if (spare_.size() < new_cells && !refill(new_cells))
        return false;
      if (retired_.size() + old_cells > retired_.capacity())
        retired_.reserve(2 * (retired_.size() + old_cells));
      return true;
    }
    void retire(Cell cell) {
      mesh_.erase_vertices(cell);
      retired_.push_back(cell);
    }
    Cell take() {
      const Cell cell = spare_.back();
      spare_.pop_back();
      return cell;
    }
    void hand_back() {
      for (Buffer<Cell>* cells : {&spare_, &retired_})
        for (; !cells->empty(); cells->pop_back())
          mesh_.dispose(cells->back());
    }

  private:
    static constexpr bool is_renewable = !lists_hidden && is_renewable_in_place<Object>;

    /// Enough for most cavities.
    static constexpr std::size_t least_supply = 64;

    CGAL_PARALLEL_NO_INLINE bool refill(std::size_t needed) {
      if constexpr (is_renewable) {
        spare_.reserve(spare_.size() + retired_.size());
        for (; !retired_.empty(); retired_.pop_back()) {
          ::new (static_cast<void*>(&*retired_.back())) Object();
          spare_.push_back(retired_.back());
        }
        if (spare_.size() >= needed)
          return true;
      }
      if (!is_alone_) {
        shortage_ = needed;
        return false;
      }
      for (; !retired_.empty(); retired_.pop_back())
        mesh_.dispose(retired_.back());
      draw(needed + mesh_.lot_);
      return true;
    }

    void draw(std::size_t wanted) {
      spare_.reserve(wanted);
      while (spare_.size() < wanted)
        spare_.push_back(mesh_.cells_.emplace());
      std::reverse(spare_.begin(), spare_.end()); // To be taken in the order of their memory.
    }

    Tds_mesh& mesh_;
    bool is_alone_ = true;
    std::size_t shortage_ = 0;
    Buffer<Cell> spare_, retired_;
  };

  /// \param sites vertices that are in no cell yet. One whose point is there already stays so, and
  /// its entry becomes
  ///   the vertex that has the point.
  /// \param steps about how many changes will be made.
  Tds_mesh(Triangulation& triangulation, Span<Vertex> sites, std::size_t steps)
      : cells_(Access::cells(triangulation)), infinite_(triangulation.infinite_vertex()),
        sites_(sites), old_vertices_(triangulation.number_of_vertices() - sites.size()),
        lot_(std::min<std::size_t>(steps, 512)), tombstones_(lists_hidden ? sites.size() : 0) {
    const Cell outer = anchor(infinite_);
    any_vertex_ = outer->vertex(outer->vertex(0) == infinite_ ? 1 : 0);
  }

  Vertex infinite() const { return infinite_; }
  static Vertex erased() { return Vertex(); }

  std::size_t site_count() const { return sites_.size(); }
  std::size_t old_vertex_count() const { return old_vertices_; }
  Vertex site(std::size_t i) const { return sites_[i]; }
  void identify(std::size_t i, Vertex v) { sites_[i] = v; }
  Vertex any_vertex() const { return any_vertex_; }

  static std::size_t key(Vertex v) { return address(v) / sizeof(*v); }

  static Cell anchor(Vertex v) { return Access::anchor(v); }
  static void set_anchor(Vertex v, Cell cell) { Access::set_anchor(v, cell); }

  /// A cell outside the container, whose first vertex is the successor.
  Cell hidden_anchor(std::size_t site, Vertex successor) {
    tombstones_[site].set_vertex(0, successor);
    return handle_to<typename Access::Cell_range>(tombstones_[site]);
  }
  bool is_hidden_anchor(Cell cell) const {
    return address(cell) - reinterpret_cast<std::uintptr_t>(tombstones_.data()) <
           tombstones_.size() * sizeof(Object);
  }
  bool is_hidden(Vertex v) const { return is_hidden_anchor(anchor(v)); }
  static Vertex successor(Vertex v) { return anchor(v)->vertex(0); }

  /// The cells that were replaced while they had hidden points. They are kept, so that those points
  /// can be moved to the new cells, until `erase_replaced_cells`.
  template <class Visit>
  void for_each_replaced_cell(const Visit& visit) const {
    for (Cell cell = replaced_; cell != Cell(); cell = cell->neighbor(1))
      visit(cell);
  }

  void erase_replaced_cells() {
    while (replaced_ != Cell())
      cells_.erase(std::exchange(replaced_, replaced_->neighbor(1)));
  }

  static Side side(Cell cell, int i) { return {cell, i, false}; }
  static Cell cell_of(Side s) { return s.cell; }
  static int index_of(Side s) { return s.index; }
  static bool is_constrained(Side s) { return has_constraints && s.is_constrained; }
  /// For this side alone.
  static void constrain(Side s, bool is_constrained = true) {
    s.cell->set_constraint(s.index, is_constrained);
  }

  /// Before a site is put on a constraint.
  static void check_split() {
    if (std::is_same_v<typename Triangulation::Intersection_tag, No_constraint_intersection_tag>)
      throw typename Triangulation::Intersection_of_constraints_exception();
  }
  /// Told, by one thread at a time, of each constrained edge and the vertex that has split it.
  std::function<void(Vertex, Vertex, Vertex)> on_split;
  void record_split(Vertex a, Vertex b, Vertex middle) {
    if (!on_split)
      return;
    const std::lock_guard<std::mutex> lock(mutex_);
    on_split(a, b, middle);
  }

  static Vertices vertices(Cell cell) {
    Vertices all;
    for (int i = 0; i <= D; ++i)
      all[i] = cell->vertex(i);
    return all;
  }

  /// Reads only the neighbour's vertices: others may be changing its other neighbours. Of the two
  /// cells' vertices, all but two cancel in an exclusive or.
  static Side across(Cell cell, const Vertices& own, int i) {
    const Cell other = cell->neighbor(i);
    std::uintptr_t apex = address(own[i]);
    for (int k = 0; k <= D; ++k)
      apex ^= address(own[k]) ^ address(other->vertex(k));
    int index = 0;
    for (int k = 1; k <= D; ++k)
      index += address(other->vertex(k)) == apex ? k : 0;
    if constexpr (has_constraints)
      return {other, index & 3, cell->is_constrained(i)};
    else
      return side(other, index & 3);
  }
  static Vertex apex(Side s) { return s.cell->vertex(s.index); }

  /// Its vertices and its neighbours may be in two cache lines.
  static void prefetch_cell(Cell cell) {
    const auto* first = reinterpret_cast<const char*>(&*cell);
    internal::prefetch(first);
    internal::prefetch(first + (2 * D + 1) * sizeof(Cell));
  }

  static void prefetch_neighbors(Cell cell) {
    for (int i = 0; i <= D; ++i)
      internal::prefetch(reinterpret_cast<const char*>(&*cell->neighbor(i)) +
                         (D + 1) * sizeof(Cell));
  }

  static void set_vertices(Cell cell, const Vertices& all) {
    for (int i = 0; i <= D; ++i)
      cell->set_vertex(i, all[i]);
  }
  static void erase_vertices(Cell cell) { set_vertices(cell, {}); }
  /// A constraint on the other side comes over.
  static void set_neighbor(Cell cell, int i, Side other) {
    cell->set_neighbor(i, other.cell);
    if constexpr (has_constraints)
      if (other.is_constrained)
        constrain(side(cell, i));
  }

  static void expect(std::size_t, std::size_t) {}

private:
  template <class Handle>
  static std::uintptr_t address(Handle handle) {
    return reinterpret_cast<std::uintptr_t>(handle.operator->());
  }

  void dispose(Cell cell) {
    if constexpr (lists_hidden)
      if (Access::has_hidden(cell))
        return cell->set_neighbor(1, std::exchange(replaced_, cell));
    cells_.erase(cell);
  }

  typename Access::Cell_range& cells_;
  Vertex infinite_, any_vertex_;
  Span<Vertex> sites_;
  std::size_t old_vertices_, lot_;
  std::vector<Object> tombstones_;
  alignas(cache_line_bytes) std::mutex mutex_;
  Cell replaced_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H
