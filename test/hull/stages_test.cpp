// SPDX-License-Identifier: GPL-3.0-or-later
//
// Several methods end in a full hull of what they keep, which would mend a method that keeps
// everything. So what they keep is tested itself.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"

#include <CGAL/Parallel/internal/hull/hull_3.h>

#include <set>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace I = P::internal;
constexpr std::size_t size = 40000;

template <class Range>
Positions as_set(const Range& positions) {
  const std::set<std::size_t> set(positions.begin(), positions.end());
  return {set.begin(), set.end()};
}

template <std::size_t D>
I::Coordinate_source<D> source_of(const Points<D>& points) {
  return {points[0].data(), points.size()};
}

/// The union of `hull(part)` over the parts of a divide-and-conquer hull.
template <std::size_t D, class Hull>
Positions corners_of_parts(const Points<D>& points, const Hull& hull) {
  Positions all;
  const std::size_t part = I::part_size(size);
  for (std::size_t first = 0; first < size; first += part)
    for (const std::size_t i :
         hull(Points<D>(points.data() + first, points.data() + std::min(size, first + part))))
      all.push_back(first + i);
  return as_set(all);
}

TEST(Hull_stages, in_the_plane) {
  const Threads threads(3);
  const Points<2> points = make_input<2>("ball", size);
  const I::Coordinate_geometry_2 geometry(source_of(points));
  const auto basis = I::affine_basis(geometry, 0, size).points;
  with_each_of<P::Randomized_incremental_tag, P::Ridge_driven_tag>([&](auto method) {
    EXPECT_EQ(as_set(I::boundary_by(method, geometry, basis)), as_set(cgal_hull_2(points)));
  });
  Positions kept;
  for (const auto& site : I::corners_of_parts_2(geometry))
    kept.push_back(geometry.position(site));
  EXPECT_EQ(as_set(kept), corners_of_parts(points, cgal_hull_2));
}

TEST(Hull_stages, in_space) {
  const Threads threads(3);
  const Points<3> points = make_input<3>("ball", size);
  const I::Coordinate_geometry_3 geometry(source_of(points));
  const auto hull = [](const Points<3>& part) { return cgal_hull_3(part).positions; };
  EXPECT_EQ(as_set(I::corners_of_parts_3(geometry)), corners_of_parts(points, hull));

  const Positions vertices = hull(points),
                  survivors = as_set(
                      I::pseudohull_survivors(geometry, I::affine_basis(geometry, 0, size).points));
  EXPECT_TRUE(std::includes(survivors.begin(), survivors.end(), vertices.begin(), vertices.end()));
  EXPECT_LT(survivors.size(), size / 4);
}

} // namespace
