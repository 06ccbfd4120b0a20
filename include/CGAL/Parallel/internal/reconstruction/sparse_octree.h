// SPDX-License-Identifier: GPL-3.0-or-later
//
// A smooth function in space, as quadratic B-splines on the cells of a sparse octree.
//
// Each level has *blocks* of 4 by 4 by 4 cells, and each cell the coefficient of one spline. The
// first level has 27 blocks, which fill the cube [0, 3)^3. A block has up to eight children, and a
// level's function is that of the level above plus a correction. Block 0 stands for any that is
// missing, and holds zeros.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SPARSE_OCTREE_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SPARSE_OCTREE_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// A value for each cell of a level, block by block, and within one with x running fastest.
using Cell_values = Buffer<float>;

inline constexpr std::size_t cells_a_block = 64;

/// A block's neighbours and itself, with x running fastest.
using Block_neighbors = std::array<Index, 27>;

/// The cell at `x`, `y` and `z` from a block's first, each from -4 to 7.
CGAL_PARALLEL_FORCE_INLINE std::size_t cell_near(const Block_neighbors& blocks, int x, int y,
                                                 int z) {
  const auto u = unsigned(x + 4), v = unsigned(y + 4), w = unsigned(z + 4);
  return cells_a_block * blocks[u / 4 + v / 4 * 3 + w / 4 * 9] + (u % 4 + v % 4 * 4 + w % 4 * 16);
}

/// The 27 splines of a level that are not zero at a place.
class Spline_stencil {
public:
  /// \param blocks around the one that has the place.
  Spline_stencil(const Block_neighbors& blocks, const Vector3& place, int level) {
    std::array<int, 3> middle;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double x = times(place[axis], power_of_two(level + 2));
      const auto whole = std::int64_t(x);
      const double t = fractions_[axis] = x - double(whole);
      middle[axis] = int(whole & 3);
      weights_[axis] = {times(1 - t, 1 - t) / 2, 0.5 + times(t, 1 - t), times(t, t) / 2};
    }
    for (int z = 0; z < 3; ++z)
      for (int y = 0; y < 3; ++y)
        for (int x = 0; x < 3; ++x)
          cells_[std::size_t(z)][std::size_t(y)][std::size_t(x)] =
              cell_near(blocks, middle[0] + x - 1, middle[1] + y - 1, middle[2] + z - 1);
  }

  /// Whether no block is missing.
  bool is_complete() const {
    std::size_t least = cells_a_block;
    for (const std::size_t z : {0, 2})
      for (const std::size_t y : {0, 2})
        least = (std::min)({least, cells_[z][y][0], cells_[z][y][2]});
    return least == cells_a_block;
  }

  double value(const Cell_values& values) const {
    Vector3 planes;
    for (std::size_t z = 0; z < 3; ++z) {
      Vector3 rows;
      for (std::size_t y = 0; y < 3; ++y) {
        const std::array<std::size_t, 3>& row = cells_[z][y];
        rows[y] = dot(weights_[0], {values[row[0]], values[row[1]], values[row[2]]});
      }
      planes[z] = dot(weights_[1], rows);
    }
    return dot(weights_[2], planes);
  }

  /// Adds `amount` times each spline's value.
  void spread(double amount, Cell_values& values) const { add(amount, weights_, values); }

  /// Adds each spline's derivative along `way`, which is measured in cells.
  void spread_slope(const Vector3& way, Cell_values& values) const {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      std::array<Vector3, 3> factors = weights_;
      const double t = fractions_[axis];
      factors[axis] = {t - 1, 1 - t - t, t};
      add(way[axis], factors, values);
    }
  }

private:
  void add(double amount, const std::array<Vector3, 3>& factors, Cell_values& values) const {
    for (std::size_t z = 0; z < 3; ++z) {
      for (std::size_t y = 0; y < 3; ++y) {
        const Vector3 row = scaled(factors[0], amount * factors[2][z] * factors[1][y]);
        for (std::size_t x = 0; x < 3; ++x)
          values[cells_[z][y][x]] += float(row[x]);
      }
    }
  }

  Vector3 fractions_;
  std::array<Vector3, 3> weights_;
  std::array<std::array<std::array<std::size_t, 3>, 3>, 3> cells_;
};

class Sparse_octree {
public:
  struct Level {
    std::size_t size() const { return neighbors.size(); }

    Buffer<Block_neighbors> neighbors;
    /// Eight times the parent, plus a bit for each axis on which the block has an odd number.
    Buffer<Index> origins;
    Buffer<Index> children; ///< By their origins.
    Cell_values total;
    Cell_values correction; ///< Zero in the cells that touch a missing block.
  };

  Sparse_octree() : levels(1) {
    Level& root = levels[0];
    root.neighbors.assign(28, {});
    root.origins.assign(28, 0);
    for (Index b = 0; b < 27; ++b) {
      root.origins[b + 1] = b % 3 % 2 + b / 3 % 3 % 2 * 2 + b / 9 % 2 * 4;
      for (Index d = 0; d < 27; ++d)
        if (const Index x = b % 3 + d % 3 - 1, y = b / 3 % 3 + d / 3 % 3 - 1, z = b / 9 + d / 9 - 1;
            x < 3 && y < 3 && z < 3)
          root.neighbors[b + 1][d] = 1 + x + 3 * y + 9 * z;
    }
  }

  /// The origin of the block that would have a place on the next level.
  /// \pre The last level has a block there.
  Index origin_below(const Vector3& place) const {
    const Path path = path_to(place);
    return 8 * path.blocks[path.last] + path.octant(path.last + 1);
  }

  /// Adds a level with those blocks and all their neighbours.
  /// \pre Their parents have all their neighbours.
  void deepen(const Buffer<Index>& origins) {
    check_indexable(8 * std::uintmax_t(levels.back().size()), "blocks of the octree");
    Level next;
    Level& last = levels.back();
    next.origins =
        used_indices(8 * last.size(), origins.size(), [&](std::size_t k, const auto& mark) {
          mark(0);
          for (const Index origin : origins_around(last, origins[k]))
            mark(origin);
        });
    last.children = filled(8 * last.size(), Index(0));
    parallel_for(next.origins.size(),
                 [&](std::size_t b) { last.children[next.origins[b]] = Index(b); });
    next.neighbors = tabulate(
        next.origins.size(),
        [&](std::size_t b) {
          Block_neighbors own = origins_around(last, next.origins[b]);
          for (Index& block : own)
            block = last.children[block];
          return own;
        },
        block_grain);
    levels.push_back(std::move(next));
  }

  /// The same splines on the last level, given their coefficients on the one above.
  Cell_values refined(const Cell_values& coarse, float factor) const {
    const Level &own = levels.back(), &above = levels[levels.size() - 2];
    Cell_values fine(cells_a_block * own.size());
    parallel_for(
        own.size(),
        [&](std::size_t b) {
          const auto octant = int(own.origins[b] % 8);
          std::array<float, cells_a_block> values;
          for (int i = 0; i < int(cells_a_block); ++i)
            values[std::size_t(i)] =
                coarse[cell_near(above.neighbors[own.origins[b] / 8], octant % 2 * 2 - 1 + i % 4,
                                 octant / 2 % 2 * 2 - 1 + i / 4 % 4, octant / 4 * 2 - 1 + i / 16)];
          // A spline is four of half its width, with the weights 1, 3, 3 and 1. Each pass does the
          // axis that runs slowest, and makes it the fastest.
          for (int pass = 0; pass < 3; ++pass) {
            const std::array<float, cells_a_block> given = values;
            for (std::size_t i = 0; i < 16; ++i) {
              const float left = given[16 + i] + given[16 + i] + given[16 + i],
                          right = given[32 + i] + given[32 + i] + given[32 + i];
              values[4 * i] = left + given[i];
              values[4 * i + 1] = left + given[32 + i];
              values[4 * i + 2] = right + given[16 + i];
              values[4 * i + 3] = right + given[48 + i];
            }
          }
          for (std::size_t i = 0; i < cells_a_block; ++i)
            fine[cells_a_block * b + i] = values[i] * (factor / 64);
        },
        block_grain);
    return fine;
  }

  /// The function. It is zero outside the first level.
  double at(const Vector3& place) const {
    for (const double x : place)
      if (!(x >= 0 && x < 3))
        return 0;
    const Path path = path_to(place);
    double sum = 0;
    for (std::size_t k = path.last + 1; k-- > 0;) {
      const Spline_stencil stencil(levels[k].neighbors[path.blocks[k]], place, int(k));
      const bool is_complete = stencil.is_complete();
      sum += stencil.value(is_complete ? levels[k].total : levels[k].correction);
      if (is_complete)
        break;
    }
    return sum;
  }

  static constexpr int deepest_level = 38;
  static constexpr std::size_t block_grain = 256; ///< Blocks in a step of a parallel loop.

  std::vector<Level> levels;

private:
  struct Path {
    Index octant(std::size_t level) const {
      const auto bit = [&](std::size_t axis) {
        return Index(grid[axis] >> (deepest_level - level) & 1);
      };
      return bit(0) + 2 * bit(1) + 4 * bit(2);
    }

    std::array<std::uint64_t, 3> grid; ///< The block on the deepest level.
    std::array<Index, deepest_level + 1> blocks;
    std::size_t last;
  };

  Path path_to(const Vector3& place) const {
    Path path;
    for (std::size_t axis = 0; axis < 3; ++axis)
      path.grid[axis] = std::uint64_t(std::int64_t(place[axis] * power_of_two(deepest_level)));
    path.blocks[0] = 1 + Index(place[0]) + 3 * Index(place[1]) + 9 * Index(place[2]);
    for (path.last = 0; path.last + 1 < levels.size(); ++path.last) {
      path.blocks[path.last + 1] =
          levels[path.last].children[8 * path.blocks[path.last] + path.octant(path.last + 1)];
      if (path.blocks[path.last + 1] == 0)
        break;
    }
    return path;
  }

  static Block_neighbors origins_around(const Level& above, Index origin) {
    Block_neighbors around;
    for (Index d = 0; d < 27; ++d) {
      const Index x = origin % 2 + d % 3 + 1, y = origin / 2 % 2 + d / 3 % 3 + 1,
                  z = origin / 4 % 2 + d / 9 + 1;
      around[d] = 8 * above.neighbors[origin / 8][x / 2 + y / 2 * 3 + z / 2 * 9] + x % 2 +
                  y % 2 * 2 + z % 2 * 4;
    }
    return around;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SPARSE_OCTREE_H
