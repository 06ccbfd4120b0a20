// SPDX-License-Identifier: GPL-3.0-or-later
//
// A CGAL triangulation as the mesh of an insertion, changed in place. The members are explained in
// index_mesh.h.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Object>
using Time_stamp = decltype(std::declval<const Object&>().time_stamp());
template <class Object>
using Erase_counter = decltype(std::declval<const Object&>().erase_counter());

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
  static constexpr bool lists_hidden = Triangulation::Weighted_tag::value;
  using Vertex = typename Triangulation::Vertex_handle;
  using Cell = typename Access::Cell;
  using Vertices = std::array<Vertex, D + 1>;
  struct Side {
    Cell cell;
    int index;
    bool is_constrained;
  };

  /// CGAL's container serves one thread at a time, so cells are exchanged with it in lots.
  class Stock {
  public:
    explicit Stock(Tds_mesh& mesh) : mesh_(mesh) {}

    bool prepare(std::size_t old_cells, std::size_t new_cells) {
      if (spare_.size() < new_cells)
        refill(new_cells);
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
    /// Whether the container has nothing to do when a cell ends and another begins in its place.
    static constexpr bool is_renewable =
        !lists_hidden && std::is_trivially_destructible_v<Object> &&
        !is_detected<Time_stamp, Object> && !is_detected<Erase_counter, Object>;

    CGAL_PARALLEL_NO_INLINE void refill(std::size_t needed) {
      const std::size_t wanted = needed + mesh_.lot_;
      spare_.reserve(2 * wanted + retired_.size());
      if constexpr (is_renewable) {
        for (; !retired_.empty(); retired_.pop_back()) {
          ::new (static_cast<void*>(&*retired_.back())) Object();
          spare_.push_back(retired_.back());
        }
        if (spare_.size() >= needed)
          return;
      }
      const std::lock_guard<std::mutex> lock(mesh_.mutex_);
      for (; !retired_.empty(); retired_.pop_back())
        mesh_.dispose(retired_.back());
      while (spare_.size() < wanted)
        spare_.push_back(mesh_.cells_.emplace());
    }

    Tds_mesh& mesh_;
    Buffer<Cell> spare_, retired_;
  };

  /// \param sites vertices that are in no cell yet. One whose point is there already, or on a
  /// constraint, stays so, and
  ///   its entry becomes the vertex that has the point, or one near it.
  /// \param steps about how many changes will be made.
  Tds_mesh(Triangulation& triangulation, Span<Vertex> sites, std::size_t steps)
      : cells_(Access::cells(triangulation)), infinite_(triangulation.infinite_vertex()),
        sites_(sites), steps_(steps), lot_(std::min<std::size_t>(steps, 512)),
        tombstones_(lists_hidden ? sites.size() : 0) {
    const Cell outer = anchor(infinite_);
    any_vertex_ = outer->vertex(outer->vertex(0) == infinite_ ? 1 : 0);
  }

  Vertex infinite() const { return infinite_; }
  static Vertex erased() { return Vertex(); }

  std::size_t site_count() const { return sites_.size(); }
  Vertex site(std::size_t i) const { return sites_[i]; }
  void identify(std::size_t i, Vertex v) { sites_[i] = v; }
  Vertex any_vertex() const { return any_vertex_; }

  static std::size_t key(Vertex v) { return address(v) / sizeof(*v); }
  /// The table follows the batch and not the triangulation, so old vertices may share a lock.
  std::size_t lock_count() const {
    return std::size_t(1) << bit_width(2 * steps_ + 16384 * thread_count());
  }

  static Cell anchor(Vertex v) { return Access::anchor(v); }
  static void set_anchor(Vertex v, Cell cell) { Access::set_anchor(v, cell); }

  /// A cell outside the container, whose first vertex is the successor.
  Cell hidden_anchor(std::size_t site, Vertex successor) {
    tombstones_[site].set_vertex(0, successor);
    return Access::Cell_range::s_iterator_to(tombstones_[site]);
  }
  bool is_hidden_anchor(Cell cell) const {
    return address(cell) - reinterpret_cast<std::uintptr_t>(tombstones_.data()) <
           tombstones_.size() * sizeof(Object);
  }
  bool is_hidden(Vertex v) const { return is_hidden_anchor(anchor(v)); }
  static Vertex successor(Vertex v) { return anchor(v)->vertex(0); }

  /// The cells that have been replaced while they had hidden points. They stay until
  /// `erase_orphanages`.
  template <class Visit>
  void for_each_orphanage(const Visit& visit) const {
    for (Cell cell = orphanage_; cell != Cell(); cell = cell->neighbor(1))
      visit(cell);
  }

  void erase_orphanages() {
    while (orphanage_ != Cell())
      cells_.erase(std::exchange(orphanage_, orphanage_->neighbor(1)));
  }

  static Side side(Cell cell, int i) { return {cell, i, false}; }
  static Cell cell_of(Side s) { return s.cell; }
  static int index_of(Side s) { return s.index; }
  static bool is_constrained(Side s) { return has_constraints && s.is_constrained; }
  /// For this side alone.
  static void constrain(Side s) { s.cell->set_constraint(s.index, true); }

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
  static void grow() {}

private:
  template <class Handle>
  static std::uintptr_t address(Handle handle) {
    return reinterpret_cast<std::uintptr_t>(handle.operator->());
  }

  void dispose(Cell cell) {
    if constexpr (lists_hidden)
      if (Access::has_hidden(cell))
        return cell->set_neighbor(1, std::exchange(orphanage_, cell));
    cells_.erase(cell);
  }

  typename Access::Cell_range& cells_;
  Vertex infinite_, any_vertex_;
  Span<Vertex> sites_;
  std::size_t steps_, lot_;
  std::vector<Object> tombstones_;
  alignas(cache_line_bytes) std::mutex mutex_;
  Cell orphanage_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_MESH_H
