// SPDX-License-Identifier: GPL-3.0-or-later
//
// Locates points in the 3D hull of a sample, exactly: a table over the directions gives a facet to
// start from, and a short walk finds the one that decides.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_POLYTOPE_LOCATOR_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_POLYTOPE_LOCATOR_H

#include <CGAL/Parallel/internal/hull/default/column_table.h>
#include <CGAL/Parallel/internal/hull/default/radial_insertion.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Polytope_locator {
  using Point = Coordinates<3>;

public:
  /// The table has `cells` by `cells` entries on each face of the frame's cube.
  Polytope_locator(const Solid_hull& hull, const Radial_frame& frame, std::size_t cells)
      : hull_(hull), frame_(frame), cells_(cells), starts_(6 * cells * cells) {
    for_each_block(starts_.size(), start_grain, [&](std::size_t first, std::size_t last) {
      const auto middle = [&](std::size_t cell) {
        return (double(cell % cells) + 0.5) / double(cells);
      };
      Index facet = 0;
      hull.mesh.find_live(facet);
      for (std::size_t i = first; i < last; ++i) {
        // Odd rows run backwards, so that each walk starts next door.
        const std::size_t row = i / cells,
                          column = row % 2 == 0 ? i % cells : cells - 1 - i % cells;
        const Point p = frame.point_towards({unsigned(row / cells), middle(column), middle(row)});
        std::size_t steps = 16 * most_steps;
        if (is_finite(p))
          frame.walk(hull.mesh, hull.points.data(), p, facet, steps);
        starts_[row * cells + column] = facet;
      }
    });
  }

  /// False only if `p` is in the hull and is not a vertex's copy that comes no later than it.
  bool may_be_extreme(const Point& p, Index position) const {
    const std::array<Index, 3>* facet = facet_towards(p);
    if (facet == nullptr)
      return true;
    const Sign located = side(*facet, p);
    if (located == ZERO)
      for (const Index v : *facet)
        if (hull_.points[v] == p)
          return position <= hull_.positions[v];
    return located == POSITIVE;
  }

  Column_table<3> column_table(int cells) const {
    const auto box = box_of(Coordinate_source<3>(hull_.points).rows());
    const double margin = height_margin(box);
    return {box, cells, [&](const Point& foot) {
              Height_range range{box.low[2] + margin, box.high[2] - margin};
              const bool found =
                  approach(foot, range.low, margin) && approach(foot, range.high, -margin);
              return found ? range : Height_range();
            }};
  }

private:
  /// Beyond this many steps a point is simply kept.
  static constexpr std::size_t most_steps = 48;
  static constexpr std::size_t start_grain = 512;

  const std::array<Index, 3>* facet_towards(const Point& p) const {
    const Direction d = frame_.direction(p);
    const auto cell = [&](double t) { return std::size_t(int(t * double(cells_))); };
    Index facet = starts_[(d.face * cells_ + cell(d.v)) * cells_ + cell(d.u)];
    std::size_t steps = most_steps;
    return frame_.walk(hull_.mesh, hull_.points.data(), p, facet, steps)
               ? &hull_.mesh.vertices(facet)
               : nullptr;
  }

  Sign side(const std::array<Index, 3>& facet, const Point& p) const {
    return orientation(hull_.points[facet[0]], hull_.points[facet[1]], hull_.points[facet[2]], p);
  }

  /// Moves `height` in the direction of `margin` until the point above `p` is proven to be in the
  /// hull. Each step goes to just behind a facet that the point is outside of (Newton's method).
  bool approach(Point p, double& height, double margin) const {
    constexpr int most_tries = 8;
    for (int tries = 0; tries < most_tries && std::isfinite(height); ++tries) {
      p[2] = height;
      const std::array<Index, 3>* facet = facet_towards(p);
      if (facet == nullptr)
        return false;
      if (side(*facet, p) != POSITIVE)
        return true;
      const Rounded_plane plane(hull_.points[(*facet)[0]], hull_.points[(*facet)[1]],
                                hull_.points[(*facet)[2]]);
      if ((plane.normal()[2] < 0) != (margin > 0))
        return false; // The line misses the hull.
      height += margin - plane.height(p) / plane.normal()[2];
    }
    return false;
  }

  const Solid_hull& hull_;
  const Radial_frame& frame_;
  std::size_t cells_;
  Buffer<Index> starts_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_POLYTOPE_LOCATOR_H
