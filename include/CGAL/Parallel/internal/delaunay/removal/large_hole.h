// SPDX-License-Identifier: GPL-3.0-or-later
//
// The cells that fill the hole of a vertex with very many neighbours. Those are triangulated by
// themselves, and the part of that triangulation that lies within the hole's walls is copied in.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_LARGE_HOLE_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_LARGE_HOLE_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <unordered_map>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh, class Tests>
class Large_hole {
  static constexpr int D = Mesh::dimension;
  using Vertex = typename Mesh::Vertex;
  using Side = typename Mesh::Side;
  using Facet = std::array<Index, D>;

public:
  Large_hole(Mesh& mesh, const Tests& tests) : mesh_(mesh), tests_(tests) {}

  /// Adds facet `i` of a cell in the hole to its boundary.
  void add_wall(const typename Mesh::Vertices& cell, int i, Side beyond) {
    walls_.emplace_back(oriented([&](int k) { return number_of(cell[facet_corner<D>(i, k)]); }),
                        beyond);
  }

  /// Fails if the other vertices have a lower dimension.
  bool wrap() {
    if (!triangulate()) { // Vertices beyond the walls change nothing within them.
      for (const auto& wall : walls_)
        number_of(mesh_.apex(wall.second));
      if (!triangulate())
        return false;
    }
    std::sort(walls_.begin(), walls_.end(),
              [](const Wall& a, const Wall& b) { return a.first < b.first; });
    place_.assign(local_.cell_count(), no_index);
    for (Index cell = 0; inside_.empty(); ++cell) {
      require_consistent(cell < local_.cell_count());
      for (int i = 0; i <= D; ++i)
        if (wall_at(cell, i) != nullptr)
          take_in(cell);
    }
    for (std::size_t next = 0; next < inside_.size();)
      for (Index cell = inside_[next++], i = 0; i <= D; ++i)
        if (wall_at(cell, int(i)) == nullptr)
          take_in(local_.neighbor(cell, int(i)));
    made_.resize(inside_.size());
    return true;
  }

  std::size_t cell_count() const { return inside_.size(); }

  /// \pre The stock is prepared.
  template <class Guard>
  void fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock) {
    for (auto& cell : made_)
      cell = stock.take();
    for (std::size_t k = 0; k < inside_.size(); ++k) {
      const auto& own = local_.vertices(inside_[k]);
      typename Mesh::Vertices corners;
      for (int i = 0; i <= D; ++i) {
        corners[i] = own[i] == no_index ? mesh.infinite() : vertices_[number_at_[own[i]]];
        guard.set_anchor(corners[i], made_[k]);
        const Index other = local_.across(inside_[k], own, i);
        const Wall* wall = wall_at(inside_[k], i);
        join_sides(mesh, mesh.side(made_[k], i),
                   wall != nullptr
                       ? wall->second
                       : mesh.side(made_[place_[local_.cell_of(other)]], local_.index_of(other)));
      }
      mesh.set_vertices(made_[k], corners);
    }
  }

private:
  using Wall = std::pair<Facet, Side>;

  /// The same for all orders of the corners that have one orientation.
  template <class Corner>
  static Facet oriented(const Corner& corner) {
    Facet facet;
    for (int k = 0; k < D; ++k)
      facet[k] = corner(k);
    if constexpr (D == 3)
      std::rotate(facet.begin(), std::min_element(facet.begin(), facet.end()), facet.end());
    return facet;
  }

  Index number_of(Vertex v) {
    if (v == mesh_.infinite())
      return no_index;
    const auto [entry, is_new] = numbers_.try_emplace(mesh_.key(v), Index(vertices_.size()));
    if (is_new)
      vertices_.push_back(v);
    return entry->second;
  }

  bool triangulate() {
    using Point = std::decay_t<decltype(tests_.point(Vertex()))>;
    Curve_sites<D> sites{iota<Index>(vertices_.size()), {}, {}};
    sort_by_medians(Span<Index>(sites.positions), 0);
    const auto points = tabulate(vertices_.size(), [&](std::size_t v) -> Point {
      return tests_.point(vertices_[sites.positions[v]]);
    });
    Index_triangulation<D> result;
    if constexpr (Tests::has_coordinates)
      result =
          triangulate_sites(sites, tests_.predicates(), Site_coordinates<Point>{points.data()}, {});
    else
      result = triangulate_sites(
          sites, tests_.predicates(),
          Site_points<Point>{points.data(), iota<Index>(points.size()).data()}, {});
    local_ = std::move(result.full);
    number_at_ = std::move(result.positions);
    return result.dimension == D;
  }

  /// Brings close vertices together, which keeps walks short. It needs no coordinates.
  void sort_by_medians(Span<Index> numbers, int axis) const {
    if (numbers.size() <= 2)
      return;
    const std::size_t half = numbers.size() / 2;
    std::nth_element(numbers.begin(), numbers.begin() + half, numbers.end(), [&](Index a, Index b) {
      const Vertex v = vertices_[a], w = vertices_[b];
      return tests_.is_less_on(axis, v, w) ||
             (!tests_.is_less_on(axis, w, v) && tests_.is_less(v, w));
    });
    sort_by_medians(numbers.slice(0, half), (axis + 1) % D);
    sort_by_medians(numbers.slice(half, numbers.size()), (axis + 1) % D);
  }

  const Wall* wall_at(Index cell, int i) const {
    const Facet facet = oriented([&](int k) {
      const Index v = local_.vertices(cell)[facet_corner<D>(i, k)];
      return v == no_index ? v : number_at_[v];
    });
    const auto wall = std::partition_point(walls_.begin(), walls_.end(),
                                           [&](const Wall& w) { return w.first < facet; });
    return wall != walls_.end() && wall->first == facet ? &*wall : nullptr;
  }

  void take_in(Index cell) {
    if (place_[cell] != no_index)
      return;
    place_[cell] = Index(inside_.size());
    inside_.push_back(cell);
  }

  Mesh& mesh_;
  const Tests& tests_;
  Buffer<Vertex> vertices_;
  std::unordered_map<std::size_t, Index> numbers_;
  Buffer<Wall> walls_;
  Index_mesh<D> local_;
  Buffer<Index> number_at_; ///< Of each local vertex.
  Buffer<Index> inside_,
      place_; ///< The local cells in the hole, and the place of each among those.
  Buffer<typename Mesh::Cell> made_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_LARGE_HOLE_H
