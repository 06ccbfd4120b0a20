// SPDX-License-Identifier: GPL-3.0-or-later
//
// The default 2D hull, from coordinates to a polygon: solve a sample, drop the points inside its
// polygon, and sort what is left. The culling is Akl and Toussaint's idea (1978), with a table in
// place of their octagon.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_2_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_2_H

#include <CGAL/Parallel/internal/hull/default/column_table.h>
#include <CGAL/Parallel/internal/hull/shared/monotone_chain.h>
#include <CGAL/Parallel/internal/input/policies/coordinate_geometry.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Locates points in the polygon of a sample, exactly.
template <class Geometry>
class Polygon_locator {
  using Site = typename Geometry::Site;

public:
  Polygon_locator(const Geometry& geometry, const Buffer<Site>& polygon) : geometry_(geometry) {
    const auto east = std::max_element(polygon.begin(), polygon.end(), less());
    lower_.assign(polygon.begin(), east + 1);
    upper_.push_back(polygon.front());
    upper_.insert(upper_.end(), polygon.rbegin(), std::make_reverse_iterator(east));
  }

  /// Whether `site` is outside, or is a vertex's copy that does not come after it.
  bool may_be_extreme(const Site& site) const {
    const Site &west = lower_.front(), &east = lower_.back();
    if (!geometry_.less(west, site))
      return geometry_.less(site, west) || is_no_later(site, west);
    if (!geometry_.less(site, east))
      return geometry_.less(east, site) || is_no_later(site, east);
    const Sign side = geometry_.orientation(west, east, site);
    if (side == COLLINEAR)
      return false;
    const Site* edge = edge_at(side, site);
    const Sign turn = geometry_.orientation(edge[0], edge[1], site);
    return turn == side ||
           (turn == COLLINEAR && !geometry_.less(edge[0], site) && is_no_later(site, edge[0]));
  }

  /// The ends, from west to east, of the edge of the lower (`RIGHT_TURN`) or upper chain at `site`.
  const Site* edge_at(Sign side, const Site& site) const {
    const Buffer<Site>& chain = side == RIGHT_TURN ? lower_ : upper_;
    return &*std::upper_bound(chain.begin() + 1, chain.end() - 1, site, less()) - 1;
  }

private:
  auto less() const {
    return [this](const Site& s, const Site& t) { return geometry_.less(s, t); };
  }
  bool is_no_later(const Site& s, const Site& t) const {
    return geometry_.position(s) <= geometry_.position(t);
  }

  const Geometry& geometry_;
  Buffer<Site> lower_, upper_;
};

inline Column_table<2> make_column_table(const Sites<Coordinate_geometry_2>& polygon,
                                         const Polygon_locator<Coordinate_geometry_2>& locator,
                                         int cells) {
  const auto corners = tabulate(polygon.size(), [&](std::size_t i) { return polygon[i].point; });
  const auto box = box_of(Coordinate_source<2>(corners).rows());
  const double margin = height_margin(box);
  return {box, cells, [&](Coordinates<2> p) {
            if (polygon.size() < 3 || !(box.low[0] < p[0] && p[0] < box.high[0]))
              return Height_range();
            const auto *lower = locator.edge_at(RIGHT_TURN, {p, 0}),
                       *upper = locator.edge_at(LEFT_TURN, {p, 0});
            const auto height_on = [&](const Coordinate_geometry_2::Site* edge) {
              const Coordinates<2>&a = edge[0].point, &b = edge[1].point;
              return a[1] + (b[1] - a[1]) * ((p[0] - a[0]) / (b[0] - a[0]));
            };
            const Height_range range{height_on(lower) + margin, height_on(upper) - margin};
            const bool proven =
                range.low < range.high && std::isfinite(range.high - range.low) &&
                orientation(lower[0].point, lower[1].point, {p[0], range.low}) != RIGHT_TURN &&
                orientation(upper[0].point, upper[1].point, {p[0], range.high}) != LEFT_TURN;
            return proven ? range : Height_range();
          }};
}

/// Below this many points, solving a sample first does not pay.
inline constexpr std::size_t least_sampled_2 = 1024;

/// A larger sample leaves fewer points, but is read at random.
inline std::size_t sample_size_2(std::size_t size) {
  return (std::max)(size / 512, static_cast<std::size_t>(4 * std::sqrt(double(size))));
}

/// Whether a sample with so many extreme points promises to drop enough to be worth a pass.
inline bool is_worth_culling(std::size_t extreme, std::size_t sampled) {
  return 2 * extreme < sampled;
}

inline Sites<Coordinate_geometry_2> sampled_hull_2(const Coordinate_geometry_2& geometry) {
  using Site = Coordinate_geometry_2::Site;
  const Coordinate_source<2>& source = geometry.points();
  const std::size_t size = source.size();
  if (size < least_sampled_2) {
    geometry.check_input();
    return sort_and_scan(geometry);
  }

  const Buffer<Index> positions = sample_positions(size, sample_size_2(size));
  const Buffer<Coordinates<2>> sample = source.gather(positions);
  Buffer<Site> polygon = sampled_hull_2(Coordinate_geometry_2(Coordinate_source<2>(sample)));
  if (!is_worth_culling(polygon.size(), sample.size())) {
    geometry.check_input();
    return sort_and_scan(geometry);
  }
  for (Site& site : polygon)
    site.position = positions[site.position];

  const Polygon_locator locator(geometry, polygon);
  // More columns fit the polygon better, but take longer to prove and leave the first-level cache.
  const int cells = static_cast<int>((std::min)(std::sqrt(double(size)) / 3, 1024.0));
  const Buffer<Index> kept = cull(source, make_column_table(polygon, locator, cells),
                                  [&](const Coordinates<2>& point, Index position) {
                                    return locator.may_be_extreme({point, position});
                                  });
  return sort_and_scan(geometry, kept);
}

/// The same without a table, for the traits policy, whose sites are positions.
template <class Geometry>
Buffer<Index> sampled_hull_2(const Geometry& geometry) {
  constexpr std::size_t least_sampled = 64;
  const std::size_t size = geometry.size();
  if (size < least_sampled)
    return sort_and_scan(geometry);
  const Buffer<Index> sample = sample_positions(size, sample_size_2(size) / 2);
  const Buffer<Index> polygon = sort_and_scan(geometry, sample);
  if (!is_worth_culling(polygon.size(), sample.size()) && size >= least_sampled_2)
    return sort_and_scan(geometry);
  const Polygon_locator locator(geometry, polygon);
  const auto kept =
      indices_where(size, [&](std::size_t i) { return locator.may_be_extreme(Index(i)); });
  return sort_and_scan(geometry, kept);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_2_H
