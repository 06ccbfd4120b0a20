// SPDX-License-Identifier: GPL-3.0-or-later
//
// The cells that fill the hole of a removed vertex, found by gift wrapping: each open facet is
// closed by the vertex of the hole whose sphere has no other inside. A finite facet with no vertex
// beyond it is on the hull. The work is the number of vertices times that of the cells.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_HOLE_FILLING_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_HOLE_FILLING_H

#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Mesh>
class Hole_filling {
  static constexpr int D = Mesh::dimension;
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;
  using Vertices = typename Mesh::Vertices;

public:
  void clear(Vertex infinite) {
    vertices_.assign(1, infinite);
    open_at_[0] = 0;
    walls_.clear();
    open_.clear();
    open_keys_.clear();
    cells_.clear();
    joints_.clear();
  }

  /// Adds facet `i` of a cell in the hole to its boundary. Fails if it has too many vertices.
  bool add_wall(const Vertices& cell, int i, Side beyond) {
    Facet facet{{}, -1 - int(walls_.size())};
    for (int k = 0; k < D; ++k) {
      const Vertex v = cell[facet_corner<D>(i, k)];
      const auto place =
          std::size_t(std::find(vertices_.begin(), vertices_.end(), v) - vertices_.begin());
      if (place == most_vertices)
        return false;
      if (place == vertices_.size()) {
        vertices_.push_back(v);
        open_at_[place] = 0;
      }
      facet.corners[k] = int(place);
    }
    walls_.push_back(beyond);
    open(facet, key_of(facet));
    return true;
  }

  /// Fails if the other vertices have a lower dimension.
  template <class Tests>
  bool wrap(const Mesh& mesh, const Tests& tests) {
    while (!open_.empty()) {
      std::size_t next = open_.size();
      while (next > 0 && !is_finite(open_keys_[next - 1]))
        --next;
      require_consistent(next > 0 && cells_.size() < vertices_.size() * vertices_.size());
      const Facet base = close(next - 1);
      std::array<int, D + 1> corners{apex_of(base, tests)};
      if (corners[0] == 0 && base.end < 0 && mesh.apex(wall(base.end)) == mesh.infinite())
        return false;
      std::copy(base.corners.begin(), base.corners.end(), corners.begin() + 1);
      add_cell(corners, base.end);
    }
    return true;
  }

  std::size_t cell_count() const { return cells_.size(); }

  /// \pre The stock is prepared.
  template <class Guard>
  void fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock) {
    for (New_cell& made : cells_) {
      made.cell = stock.take();
      mesh.set_vertices(made.cell, made.vertices);
      for (const Vertex v : made.vertices)
        guard.set_anchor(v, made.cell);
    }
    const auto side = [&](int end) {
      return end < 0 ? wall(end) : mesh.side(cells_[std::size_t(end) / 4].cell, end % 4);
    };
    for (const auto& joint : joints_)
      join_sides(mesh, side(joint[0]), side(joint[1]));
  }

private:
  /// Beyond, the quadratic work costs more than triangulating the vertices would.
  static constexpr std::size_t most_vertices = 128;

  /// A usual hole needs no allocation.
  template <class T>
  using List = boost::container::small_vector<T, 64>;

  struct Facet {
    /// Places in `vertices_`, which has the infinite one first. The hole is on the positive side.
    std::array<int, D> corners;
    int end; ///< What is behind it: a wall if negative, and else 4 times a new cell plus its facet.
  };

  struct New_cell {
    Vertices vertices;
    Cell cell;
  };

  static std::uint32_t key_of(const Facet& facet) {
    int low = 255, high = 0, sum = 0;
    for (const int corner : facet.corners) {
      low = (std::min)(low, corner);
      high = (std::max)(high, corner);
      sum += corner;
    }
    return std::uint32_t(sum << 16 | high << 8 | low);
  }
  static bool is_finite(std::uint32_t key) { return (key & 255) != 0; }

  Side wall(int end) const { return walls_[std::size_t(-1 - end)]; }

  void open(const Facet& facet, std::uint32_t key) {
    open_.push_back(facet);
    open_keys_.push_back(key);
    for (const int corner : facet.corners)
      ++open_at_[corner];
  }

  Facet close(std::size_t place) {
    const Facet facet = std::exchange(open_[place], Facet(open_.back()));
    open_keys_[place] = open_keys_.back();
    open_.pop_back();
    open_keys_.pop_back();
    for (const int corner : facet.corners)
      --open_at_[corner];
    return facet;
  }

  template <class Tests>
  int apex_of(const Facet& base, const Tests& tests) const {
    Vertices cell{};
    for (int k = 0; k < D; ++k)
      cell[k + 1] = vertices_[base.corners[k]];
    int best = 0;
    for (int place = 1; place < int(vertices_.size()); ++place) {
      const Vertex v = vertices_[place];
      if (open_at_[place] > 0 && place != base.corners[0] && place != base.corners[1] &&
          place != base.corners[D - 1] && tests.side(cell, 0, v) == POSITIVE &&
          (best == 0 || tests.conflicts(cell, v))) {
        best = place;
        cell[0] = v;
      }
    }
    return best;
  }

  void add_cell(const std::array<int, D + 1>& corners, int behind_base) {
    const auto first_end = int(4 * cells_.size());
    New_cell& made = cells_.emplace_back();
    for (int i = 0; i <= D; ++i)
      made.vertices[i] = vertices_[corners[i]];
    joints_.push_back({first_end, behind_base});
    for (int i = 1; i <= D; ++i) {
      Facet facet{{}, first_end + i};
      for (int k = 0; k < D; ++k)
        facet.corners[k] = corners[facet_corner<D>(i, k)];
      std::swap(facet.corners[0], facet.corners[1]);
      const std::uint32_t key = key_of(facet);
      if (const auto same = std::find(open_keys_.begin(), open_keys_.end(), key);
          same != open_keys_.end()) {
        joints_.push_back({facet.end, close(std::size_t(same - open_keys_.begin())).end});
      } else {
        open(facet, key);
      }
    }
  }

  List<Vertex> vertices_;
  std::array<int, most_vertices> open_at_; ///< The open facets at each vertex.
  List<Side> walls_;
  List<Facet> open_;
  List<std::uint32_t> open_keys_;
  List<New_cell> cells_;
  List<std::array<int, 2>> joints_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_REMOVAL_HOLE_FILLING_H
