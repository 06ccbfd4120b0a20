// SPDX-License-Identifier: GPL-3.0-or-later
//
// The indicator function of a solid, from samples of its surface with their normals: 1 inside, 0
// outside and 1/2 at the samples (Kazhdan and Hoppe, Screened Poisson surface reconstruction,
// 2013).
//
// Its gradient is fitted to the normals, and a *screening* term pulls its values at the samples to
// 1/2. The levels of the octree are solved in turn, from the coarsest, each only in a band around
// the samples that are dense enough for it. Far from them the function is smooth, so the level
// above is right there.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCREENED_POISSON_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCREENED_POISSON_H

#include <CGAL/Parallel/internal/reconstruction/oriented_samples.h>
#include <CGAL/Parallel/internal/reconstruction/sparse_octree.h>
#include <CGAL/Parallel/internal/runtime/progress.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Solves one level, in units of its cells, with the Laplacian of seven cells.
class Poisson_level {
public:
  /// Adds the level to the octree, unless it is the first.
  Poisson_level(Sparse_octree& octree, const Buffer<Oriented_sample>& all, int number)
      : samples_(samples_for_level(all, number)), number_(number),
        starts_(indices_where(samples_.size() + 1,
                              [&](std::size_t i) {
                                return i == 0 || i == samples_.size() ||
                                       !share_a_cell(samples_[i - 1].place, samples_[i].place,
                                                     number - 2);
                              })),
        blocks_(tabulate(
            starts_.size() - 1,
            [&](std::size_t run) {
              return number == 0 ? middle_block : octree.origin_below(samples_[starts_[run]].place);
            },
            Sparse_octree::block_grain)) {
    if (number > 0) {
      octree.deepen(blocks_);
      blocks_ = elements_at<Index>(octree.levels[std::size_t(number) - 1].children, blocks_);
    }
    level_ = &octree.levels.back();
    level_->total =
        number == 0 ? constant(0) : octree.refined(octree.levels[std::size_t(number) - 1].total, 1);
    for (Index octant = 0; octant < 8; ++octant)
      runs_[octant] = indices_where(blocks_.size(), [&](std::size_t run) {
        return level_->origins[blocks_[run]] % 8 == octant;
      });
    for (std::size_t color = 0; color < 2; ++color)
      colors_[color] = indices_where(level_->size(), [&](std::size_t b) {
        return b > 0 && count_bits(level_->origins[b] % 8) % 2 == color;
      });
  }

  Cell_values constant(float value) const { return filled(cells_a_block * level_->size(), value); }

  /// \param sources of the samples that have ended above. Those that end here are added.
  void solve(Cell_values& sources) && {
    Cell_values& correction = level_->correction = constant(0);
    Cell_values diagonal = constant(6), given(diagonal.size()), right(diagonal.size());
    for_each_block([&](std::size_t b) {
      for (std::size_t row = 0; row < 16; ++row) {
        const Row sums = sums_around(level_->total.data(), level_->neighbors[b], row);
        for (std::size_t x = 0, i = cells_a_block * b + 4 * row; x < 4; ++x, ++i)
          given[i] = sources[i] + sums[x] - unfused(6 * level_->total[i]);
      }
      fix_border(b, diagonal);
    });
    Buffer<float> wanted(samples_.size());
    for_each_sample([&](std::size_t i, const Spline_stencil& stencil) {
      wanted[i] = float(0.5 - stencil.value(level_->total));
      stencil.spread_slope(dipole_of(i), given);
      stencil.spread(stiffness_of(i), diagonal);
    });

    // The screening couples 27 cells. A round holds its pull fixed, but for the part that is on the
    // diagonal, which is large enough to keep the rounds from overshooting.
    const int rounds = level_->size() < small_level ? 4 * usual_rounds : usual_rounds;
    for (int round = 0; round < rounds; ++round) {
      for_each_block([&](std::size_t b) {
        for (std::size_t i = cells_a_block * b; i < cells_a_block * (b + 1); ++i)
          right[i] = given[i] + unfused(((std::min)(diagonal[i], 1e30F) - 6) * correction[i]);
      });
      for_each_sample([&](std::size_t i, const Spline_stencil& stencil) {
        stencil.spread(stiffness_of(i) * (wanted[i] - stencil.value(correction)), right);
      });
      for (int sweep = 0; sweep < sweeps; ++sweep)
        relax(diagonal, right);
    }
    for_each_block([&](std::size_t b) {
      for (std::size_t i = cells_a_block * b; i < cells_a_block * (b + 1); ++i)
        level_->total[i] += correction[i];
    });
    if (is_last())
      return;
    for_each_sample([&](std::size_t i, const Spline_stencil& stencil) {
      if (samples_[i].level == number_) {
        stencil.spread_slope(dipole_of(i), sources);
        stencil.spread(stiffness_of(i) * (0.5 - stencil.value(level_->total)), sources);
      }
    });
  }

  bool is_last() const {
    return find_first(0, samples_.size(), [&](std::size_t i) {
             return samples_[i].level > number_;
           }) == samples_.size();
  }

private:
  using Row = std::array<float, 4>;

  static constexpr Index middle_block = 14;
  /// More brings the surface nearer to the samples, and to their noise.
  static constexpr double screening = 6;
  static constexpr int usual_rounds = 3, sweeps = 4; ///< More change little that can be measured.
  static constexpr std::size_t small_level = 512;    ///< In blocks. It can afford more rounds.

  double area_of(std::size_t i) const { return samples_[i].area * power_of_two(2 * number_ + 4); }
  double stiffness_of(std::size_t i) const { return screening * area_of(i); }
  Vector3 dipole_of(std::size_t i) const { return scaled(samples_[i].direction(), -area_of(i)); }

  template <class Body>
  void for_each_block(const Body& body) const {
    parallel_for(
        level_->size() - 1, [&](std::size_t b) { body(b + 1); }, Sparse_octree::block_grain);
  }

  /// Samples in blocks of one octant reach no cell in common, so they can add to theirs at once.
  void for_each_sample(Function_ref<void(std::size_t, const Spline_stencil&)> visit) const {
    for (const Buffer<Index>& runs : runs_)
      parallel_for(
          runs.size(),
          [&](std::size_t k) {
            const Block_neighbors& around = level_->neighbors[blocks_[runs[k]]];
            for (std::size_t i = starts_[runs[k]]; i < starts_[runs[k] + 1]; ++i)
              visit(i, Spline_stencil(around, samples_[i].place, number_));
          },
          samples_.size() > default_grain ? 8 : default_grain);
  }

  /// An infinite diagonal keeps the correction at zero in the cells that touch a missing block.
  void fix_border(std::size_t b, Cell_values& diagonal) const {
    constexpr std::array<std::array<std::uint64_t, 3>, 3> layers{
        {{0x1111111111111111, ~std::uint64_t(0), 0x8888888888888888},
         {0x000f000f000f000f, ~std::uint64_t(0), 0xf000f000f000f000},
         {0x000000000000ffff, ~std::uint64_t(0), 0xffff000000000000}}};
    std::uint64_t fixed = 0;
    for (std::size_t d = 0; d < 27; ++d)
      if (level_->neighbors[b][d] == 0)
        fixed |= layers[0][d % 3] & layers[1][d / 3 % 3] & layers[2][d / 9];
    for_each_bit(fixed, [&](std::size_t i) { diagonal[cells_a_block * b + i] = HUGE_VALF; });
  }

  /// For each of the four cells in a row along x, the sum of its six neighbours.
  CGAL_PARALLEL_FORCE_INLINE static Row
  sums_around(const float* values, const Block_neighbors& around, std::size_t row) {
    const int y = int(row % 4), z = int(row / 4);
    const float *own = values + cell_near(around, 0, y, z),
                *south = values + cell_near(around, 0, y - 1, z),
                *north = values + cell_near(around, 0, y + 1, z),
                *down = values + cell_near(around, 0, y, z - 1),
                *up = values + cell_near(around, 0, y, z + 1);
    const Row west{values[cell_near(around, -1, y, z)], own[0], own[1], own[2]},
        east{own[1], own[2], own[3], values[cell_near(around, 4, y, z)]};
    Row sums;
    for (std::size_t x = 0; x < 4; ++x)
      sums[x] = (west[x] + east[x]) + (south[x] + north[x]) + (down[x] + up[x]);
    return sums;
  }

  /// With the rows known to the compiler, each is a few vector instructions.
  template <std::size_t... Numbers>
  void relax_rows(std::size_t b, const Cell_values& diagonal, const Cell_values& right) const {
    const Block_neighbors around = level_->neighbors[b];
    float* const correction = level_->correction.data();
    const auto relax_row = [&](auto row) {
      const std::size_t first = cells_a_block * b + 4 * row;
      Row values = sums_around(correction, around, row), sides, divisors;
      std::copy_n(&right[first], 4, sides.begin());
      std::copy_n(&diagonal[first], 4, divisors.begin());
      for (std::size_t x = 0; x < 4; ++x)
        correction[first + x] = (values[x] + sides[x]) / divisors[x];
    };
    (relax_row(std::integral_constant<std::size_t, Numbers>()), ...);
  }

  /// A Gauss-Seidel sweep. Blocks, and the rows within one, take turns as on a chessboard.
  void relax(const Cell_values& diagonal, const Cell_values& right) const {

    for (const Buffer<Index>& blocks : colors_)
      parallel_for(
          blocks.size(),
          [&](std::size_t k) {
            relax_rows<0, 2, 5, 7, 8, 10, 13, 15, 1, 3, 4, 6, 9, 11, 12, 14>(blocks[k], diagonal,
                                                                             right);
          },
          Sparse_octree::block_grain);
  }

  Buffer<Oriented_sample> samples_;
  int number_;
  Buffer<Index> starts_, blocks_; ///< Of the *runs* of samples that are in one block.
  Sparse_octree::Level* level_;
  std::array<Buffer<Index>, 8> runs_; ///< By the octant of their block.
  std::array<Buffer<Index>, 2> colors_;
};

/// \param samples sorted by their cells, and weighed.
inline Sparse_octree indicator_function(const Buffer<Oriented_sample>& samples,
                                        const Progress& progress) {
  const int depth = best_of(
      samples.size(), [&](std::size_t i) { return samples[i].level; }, std::greater<>());
  Sparse_octree octree;
  Cell_values sources;
  for (int number = 0; number <= depth; ++number) {
    Poisson_level level(octree, samples, number);
    sources = number == 0 ? level.constant(0) : octree.refined(sources, 0.25F);
    std::move(level).solve(sources);
    progress.report(power_of_two(number - depth));
  }
  return octree;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SCREENED_POISSON_H
