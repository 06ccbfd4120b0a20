// SPDX-License-Identifier: GPL-3.0-or-later
//
// Boxes that cut space into a grid, at the quantiles of a sample of vertices. They need only
// comparisons of coordinates, so they serve any traits.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILES_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILES_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

/// A half-open box, whose sides pass through vertices. By default it is all of space.
template <class Tests>
class Tile {
  static constexpr int D = Tests::D;
  using Vertex = typename Tests::Vertices::value_type;
  using Bound = std::conditional_t<Tests::has_coordinates, double, std::optional<Vertex>>;

public:
  Tile() {
    if constexpr (Tests::has_coordinates) {
      low_.fill(-HUGE_VAL);
      high_.fill(HUGE_VAL);
    }
  }

  void bound(const Tests& tests, int axis, bool is_high, Vertex v) {
    if constexpr (Tests::has_coordinates)
      (is_high ? high_ : low_)[axis] = tests.point(v)[axis];
    else
      (is_high ? high_ : low_)[axis] = v;
  }

  CGAL_PARALLEL_FORCE_INLINE bool has(const Tests& tests, Vertex v) const {
    bool is_inside = true;
    for (int axis = 0; axis < D; ++axis) {
      if constexpr (Tests::has_coordinates) {
        is_inside &= tests.point(v)[axis] >= low_[axis];
        is_inside &= tests.point(v)[axis] < high_[axis];
      } else {
        is_inside = is_inside && !(low_[axis] && tests.is_less_on(axis, v, *low_[axis])) &&
                    (!high_[axis] || tests.is_less_on(axis, v, *high_[axis]));
      }
    }
    return is_inside;
  }

private:
  std::array<Bound, D> low_, high_;
};

template <class Tests>
class Tile_grid {
  static constexpr int D = Tests::D;
  using Vertex = typename Tests::Vertices::value_type;

public:
  /// A sample, sorted along each axis.
  using Quantiles = std::array<Buffer<Vertex>, D>;

  static Quantiles quantiles_of(const Tests& tests, const Buffer<Vertex>& sample) {
    Quantiles all;
    for (int axis = 0; axis < D; ++axis) {
      all[axis] = sample;
      std::sort(all[axis].begin(), all[axis].end(),
                [&](Vertex v, Vertex w) { return tests.is_less_on(axis, v, w); });
    }
    return all;
  }

  /// \param slabs how many fit along each axis.
  /// \param shift of the cuts, as a share of a slab. If it is not 0, there is one more slab.
  Tile_grid(const Tests& tests, const Quantiles& quantiles, std::size_t slabs, double shift)
      : tests_(tests) {
    for (int axis = 0; axis < D && slabs > 1; ++axis)
      for (std::size_t k = shift == 0 ? 1 : 0; k < slabs; ++k)
        cuts_[axis].push_back(quantiles[axis][std::size_t((double(k) + shift) / double(slabs) *
                                                          double(quantiles[axis].size()))]);
  }

  std::size_t size() const {
    std::size_t tiles = 1;
    for (const Buffer<Vertex>& cuts : cuts_)
      tiles *= cuts.size() + 1;
    return tiles;
  }

  std::size_t tile_of(Vertex v) const {
    std::size_t number = 0;
    for (int axis = D; axis-- > 0;) {
      const auto above =
          std::upper_bound(cuts_[axis].begin(), cuts_[axis].end(), v,
                           [&](Vertex a, Vertex b) { return tests_.is_less_on(axis, a, b); });
      number = number * (cuts_[axis].size() + 1) + std::size_t(above - cuts_[axis].begin());
    }
    return number;
  }

  Tile<Tests> tile(std::size_t number) const {
    Tile<Tests> box;
    for (int axis = 0; axis < D; ++axis) {
      const std::size_t slab = number % (cuts_[axis].size() + 1);
      number /= cuts_[axis].size() + 1;
      if (slab > 0)
        box.bound(tests_, axis, false, cuts_[axis][slab - 1]);
      if (slab < cuts_[axis].size())
        box.bound(tests_, axis, true, cuts_[axis][slab]);
    }
    return box;
  }

private:
  const Tests& tests_;
  Quantiles cuts_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TEAMS_TILES_H
