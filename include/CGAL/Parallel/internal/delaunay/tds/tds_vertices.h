// SPDX-License-Identifier: GPL-3.0-or-later
//
// Gives the points of a batch their vertices in a CGAL triangulation.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VERTICES_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VERTICES_H

#include <CGAL/Parallel/internal/cgal/tds_access.h>
#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#include <array>
#include <functional>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Tds_vertices {
  using Access = Tds_access<D, Triangulation>;
  using Cell = typename Access::Cell;

public:
  using Vertex = typename Triangulation::Vertex_handle;
  using Point = typename Triangulation::Vertex::Point;

  /// Gives a vertex whatever else came with the point at a position.
  using Annotate = std::function<void(Vertex, std::size_t)>;

  Tds_vertices(Triangulation& triangulation, Span<const Point> points, Annotate annotate)
      : t_(triangulation), points_(points), annotate_(std::move(annotate)) {}

  /// From now on, positions count the vertices that are there first. Returns the points of all.
  Buffer<Point> include_old() {
    Buffer<Point> all;
    for (const Vertex v : t_.finite_vertex_handles()) {
      old_.push_back(v);
      all.push_back(v->point());
    }
    all.insert(all.end(), points_.begin(), points_.end());
    return all;
  }

  /// In the order of the positions that they were made for.
  Buffer<Vertex>& all() { return vertices_; }

  /// The new ones, in the order in which they were made.
  const Buffer<Vertex>& created() const { return created_; }

  /// The vertex of each point of the batch, given what `all()` was made for.
  Buffer<Vertex> by_position(Span<const Index> positions,
                             Span<const std::array<Index, 2>> copies) const {
    Buffer<Vertex> found(old_.size() + points_.size());
    parallel_for(positions.size(), [&](std::size_t i) { found[positions[i]] = vertices_[i]; });
    parallel_for(copies.size(), [&](std::size_t c) { found[copies[c][1]] = found[copies[c][0]]; });
    found.erase(found.begin(), found.begin() + std::ptrdiff_t(old_.size()));
    return found;
  }

  /// A vertex for each position, and a null handle for `no_index`.
  void create(Span<const Index> positions) {
    constexpr std::size_t lookahead = 16; // The points are read in a random order.
    constexpr std::size_t vertices_a_page =
        huge_page_bytes / sizeof(typename Triangulation::Vertex) + 1;
    vertices_.resize(positions.size());
    created_.reserve(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (i % vertices_a_page == 0 && positions.size() - i > 4 * vertices_a_page)
        prepare_heap();
      if (positions[i] == no_index)
        continue;
      if (i + lookahead < positions.size() &&
          positions[i + lookahead] - old_.size() < points_.size())
        prefetch(&points_[positions[i + lookahead] - old_.size()]);
      if (positions[i] < old_.size()) {
        vertices_[i] = old_[positions[i]];
        continue;
      }
      describe(vertices_[i] = add(), positions[i] - old_.size());
    }
  }

  /// One more new vertex that is in no cell.
  Vertex add() {
    if (created_.size() == created_.capacity())
      created_.reserve(2 * created_.size() + 1);
    created_.push_back(t_.tds().create_vertex());
    Access::set_anchor(created_.back(), Cell());
    return created_.back();
  }

  /// For collinear points, whose `positions` are in order along their line. CGAL's own insertion
  /// searches the line from one end for each.
  void extend_chain(Span<const Index> positions) {
    // First the vertices that are there, made up to two.
    vertices_.assign(positions.size(), Vertex());
    created_.reserve(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (positions[i] < old_.size()) {
        vertices_[i] = old_[positions[i]];
      } else if (t_.dimension() < 1) {
        created_.push_back(vertices_[i] = Access::raise_dimension(t_));
        describe(vertices_[i], positions[i] - old_.size());
      }
    }
    Vertex before = t_.infinite_vertex();
    for (std::size_t i = 0, next = 0; i < positions.size(); before = vertices_[i++]) {
      if (vertices_[i] != Vertex())
        continue;
      while (next < positions.size() && (next < i || vertices_[next] == Vertex()))
        ++next;
      describe(vertices_[i] = add(), positions[i] - old_.size());
      split_edge<Access>(t_, before,
                         next < positions.size() ? vertices_[next] : t_.infinite_vertex(),
                         vertices_[i]);
    }
  }

  /// Those of points that were there already, or that an exception has kept out.
  void drop_unused() {
    std::size_t kept = 0;
    for (const Vertex v : created_) {
      if (Access::anchor(v) == Cell())
        t_.tds().delete_vertex(v);
      else
        created_[kept++] = v;
    }
    created_.erase(created_.begin() + std::ptrdiff_t(kept), created_.end());
  }

  void describe(Vertex v, std::size_t position) const {
    v->set_point(points_[position]);
    annotate(v, position);
  }

  void annotate(Vertex v, std::size_t position) const {
    if (annotate_)
      annotate_(v, position);
  }

  /// After an insertion in place, for the sites whose points were there.
  void annotate_old(Span<const Index> positions) const {
    for (std::size_t i = 0; annotate_ && i < positions.size(); ++i)
      if (vertices_[i] != created_[i])
        annotate_(vertices_[i], positions[i]);
  }

  /// The same after a new triangulation of the old vertices and the batch. The first copy counts.
  void annotate_copied(Span<const std::array<Index, 2>> copies) const {
    for (std::size_t c = copies.size(); annotate_ && c-- > 0;)
      if (copies[c][0] < old_.size())
        annotate_(old_[copies[c][0]], copies[c][1] - old_.size());
  }

private:
  Triangulation& t_;
  Span<const Point> points_;
  Annotate annotate_;
  Buffer<Vertex> old_, vertices_, created_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VERTICES_H
