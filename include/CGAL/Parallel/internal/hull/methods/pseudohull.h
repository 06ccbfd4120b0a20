// SPDX-License-Identifier: GPL-3.0-or-later
//
// Culling by a pseudohull (Tang et al., as adapted in Wang et al., "ParGeo", ESA 2022, section 3).
//
// Each facet of a tetrahedron is raised to its furthest point, on its own and with no regard for
// convexity. The points inside the tetrahedra so added are not extreme. No facet waits for another,
// except that those which hold a large share of all the points are raised first, each by the whole
// team.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H

#include <CGAL/Parallel/internal/hull/shared/outside_sets.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/runtime/containers/work_list.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

struct Pseudofacet {
  std::array<Index, 3> vertices;
  Buffer<Index> points;
  int depth;
};

/// Shares `points` among `facets`, and leaves out the facets that get none.
template <class Geometry>
std::vector<Pseudofacet> populate(const Geometry& geometry, Span<const Index> points,
                                  const std::vector<std::array<Index, 3>>& facets, int depth) {
  std::vector<typename Geometry::Plane> planes;
  planes.reserve(facets.size());
  for (const auto& facet : facets)
    planes.push_back(geometry.plane(facet));
  auto sets = outside_sets(geometry, points, planes);
  std::vector<Pseudofacet> populated;
  for (std::size_t j = 0; j < facets.size(); ++j)
    if (!sets[j].empty())
      populated.push_back({facets[j], std::move(sets[j]), depth});
  return populated;
}

/// The points that are not inside the pseudohull, and those of `basis`, ascending.
template <class Geometry>
Buffer<Index> pseudohull_survivors(const Geometry& geometry, const Simplex<3>& basis) {
  // A facet stops growing when its points are too few to repay it, or when skewed input has kept it
  // growing for this many levels.
  constexpr std::size_t least_points = 32;
  constexpr int most_levels = 32;

  const Buffer<Index> all = iota<Index>(geometry.size());
  const Simplex<3> simplex = starting_simplex(geometry, all, basis);
  std::vector<Buffer<Index>> survivors(thread_count());
  survivors[0].assign(basis.begin(), basis.end());
  survivors[0].insert(survivors[0].end(), simplex.begin(), simplex.end());

  const auto raise = [&](std::size_t worker, const Pseudofacet& facet,
                         std::vector<Pseudofacet>& open) {
    const auto [a, b, c] = facet.vertices;
    const Buffer<Index>& points = facet.points;
    Buffer<Index>& kept = survivors[worker];
    if (points.size() < least_points || facet.depth == most_levels) {
      kept.insert(kept.end(), points.begin(), points.end());
      return;
    }
    const Index apex =
        first_copy(geometry, points, furthest_point(geometry, geometry.plane({a, b, c}), points));
    kept.push_back(apex);
    for (Pseudofacet& child :
         populate(geometry, points, {{a, b, apex}, {b, c, apex}, {c, a, apex}}, facet.depth + 1))
      open.push_back(std::move(child));
  };
  const std::size_t heavy = (std::max)(all.size() / (2 * survivors.size()), 4 * default_grain);
  std::vector<Pseudofacet> light,
      open = populate(geometry, all,
                      {simplex_facet(simplex, 0), simplex_facet(simplex, 1),
                       simplex_facet(simplex, 2), simplex_facet(simplex, 3)},
                      0);
  while (!open.empty()) {
    Pseudofacet facet = std::move(open.back());
    open.pop_back();
    if (facet.points.size() > heavy)
      raise(0, facet, open);
    else
      light.push_back(std::move(facet));
  }
  Work_list<Pseudofacet>::run(std::move(light), all.size() > default_grain ? 0 : all.size(), raise);

  Buffer<Index> kept = concatenate<Index>(
      survivors.size(), [&](std::size_t s) -> const Buffer<Index>& { return survivors[s]; });
  sort_unique(kept);
  return kept;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_PSEUDOHULL_H
