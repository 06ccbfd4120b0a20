// SPDX-License-Identifier: GPL-3.0-or-later
//
// Culling by a pseudohull (Tang et al., as adapted in Wang et al., "ParGeo", ESA 2022, section 3).
//
// Each facet of a tetrahedron is raised to its furthest point, on its own and with no regard for
// convexity. The points inside the tetrahedra so added are not extreme.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H

#include <CGAL/Parallel/internal/hull/shared/outside_sets.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

struct Pseudofacet {
  std::array<Index, 3> vertices;
  Buffer<Index> points;
};

/// Shares `points` among `facets`, and leaves out the facets that get none.
template <class Geometry>
std::vector<Pseudofacet> populate(const Geometry& geometry, Span<const Index> points,
                                  const std::vector<std::array<Index, 3>>& facets) {
  std::vector<typename Geometry::Plane> planes;
  planes.reserve(facets.size());
  for (const auto& facet : facets)
    planes.push_back(geometry.plane(facet));
  auto sets = outside_sets(geometry, points, planes);
  std::vector<Pseudofacet> populated;
  for (std::size_t j = 0; j < facets.size(); ++j)
    if (!sets[j].empty())
      populated.push_back({facets[j], std::move(sets[j])});
  return populated;
}

/// The points that are not inside the pseudohull, and those of `basis`. The first of a point's
/// copies comes first.
template <class Geometry>
Buffer<Index> pseudohull_survivors(const Geometry& geometry, const Simplex<3>& basis) {
  // A facet stops growing when its points are too few to repay it, or when skewed input has kept it
  // growing for this many levels.
  constexpr std::size_t least_points = 32;
  constexpr int most_levels = 32;

  const Buffer<Index> all = iota<Index>(geometry.size());
  const Simplex<3> simplex = starting_simplex(geometry, all, basis);
  std::vector<Buffer<Index>> survivors(1);
  survivors[0].assign(basis.begin(), basis.end());
  survivors[0].insert(survivors[0].end(), simplex.begin(), simplex.end());

  std::vector<Pseudofacet> facets =
      populate(geometry, all,
               {simplex_facet(simplex, 0), simplex_facet(simplex, 1), simplex_facet(simplex, 2),
                simplex_facet(simplex, 3)});
  for (int level = 0; !facets.empty(); ++level) {
    std::vector<std::vector<Pseudofacet>> raised(facets.size());
    for_each_weighted(
        facets.size(), [&](std::size_t f) { return facets[f].points.size(); },
        [&](std::size_t f) {
          const auto [a, b, c] = facets[f].vertices;
          Buffer<Index>& points = facets[f].points;
          if (points.size() < least_points || level == most_levels)
            return;
          const Index apex = first_copy(
              geometry, points, furthest_point(geometry, geometry.plane({a, b, c}), points));
          raised[f] = populate(geometry, points, {{a, b, apex}, {b, c, apex}, {c, a, apex}});
          points = Buffer<Index>(1, apex);
        });
    for (Pseudofacet& facet : facets)
      survivors.push_back(std::move(facet.points));
    facets.clear();
    for (auto& children : raised)
      std::move(children.begin(), children.end(), std::back_inserter(facets));
  }

  return concatenate<Index>(survivors.size(),
                            [&](std::size_t s) -> const Buffer<Index>& { return survivors[s]; });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H
