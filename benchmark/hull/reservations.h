// SPDX-License-Identifier: GPL-3.0-or-later
//
// What reservations cost: quickhull with and without them, on one thread (Wang et al., "ParGeo",
// ESA 2022, appendix B). Both share the mesh and the predicates, and end with the hull's vertices.

#ifndef CGAL_PARALLEL_BENCHMARK_HULL_RESERVATIONS_H
#define CGAL_PARALLEL_BENCHMARK_HULL_RESERVATIONS_H

#include "harness/harness.h"
#include "support/points.h"

#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>
#include <CGAL/Parallel/internal/hull/output/canonical_hull.h>
#include <CGAL/Parallel/internal/input/policies/coordinate_geometry.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench::reservations {

namespace engine = CGAL::Parallel::internal;
using CGAL::Parallel::Index;
using Indices = engine::Buffer<Index>;

struct Counting_geometry : engine::Coordinate_geometry_3 {
  using Coordinate_geometry_3::Coordinate_geometry_3;

  Plane plane(const std::array<Index, 3>& facet) const {
    ++facets;
    return Coordinate_geometry_3::plane(facet);
  }
  bool above(const Plane& plane, Index i) const {
    ++tests;
    return Coordinate_geometry_3::above(plane, i);
  }

  mutable std::size_t facets = 0, tests = 0;
};

/// One furthest point after another, in the order in which their facets were made.
template <class Geometry>
engine::Facet_mesh<3> plain_quickhull(const Geometry& geometry, const Indices& points,
                                      const engine::Simplex<3>& basis) {
  engine::Facet_mesh<3> mesh(engine::starting_simplex(geometry, points, basis), 4);
  std::vector<Indices> outside(4);
  std::vector<Index> pending;
  const auto share = [&](const Indices& some, const Indices& facets) {
    std::vector<typename Geometry::Plane> planes;
    planes.reserve(facets.size());
    for (const Index f : facets)
      planes.push_back(geometry.plane(mesh.vertices(f)));
    auto sets = engine::outside_sets(geometry, some, planes);
    for (std::size_t j = 0; j < facets.size(); ++j)
      if (!(outside[facets[j]] = std::move(sets[j])).empty())
        pending.push_back(facets[j]);
  };
  share(points, {0, 1, 2, 3});
  engine::Cavity cavity;
  for (std::size_t done = 0; done < pending.size();) {
    const Index start = pending[done++];
    if (outside[start].empty())
      continue;
    const Index apex = engine::first_copy(
        geometry, outside[start],
        engine::furthest_point(geometry, geometry.plane(mesh.vertices(start)), outside[start]));
    mesh.find_cavity(
        start, done, [&](const auto& facet) { return geometry.above(geometry.plane(facet), apex); },
        engine::No_lock(), cavity);
    Indices displaced;
    for (const Index f : cavity.facets) {
      displaced.insert(displaced.end(), outside[f].begin(), outside[f].end());
      outside[f] = Indices();
    }
    const auto spare = Index(mesh.slot_count());
    mesh.grow(spare + 2);
    outside.resize(spare + 2);
    mesh.fill(cavity, apex, spare);
    if (displaced.size() > 1)
      share(displaced, engine::tabulate(cavity.horizon.size(),
                                        [&](std::size_t j) { return cavity.slot(j, spare); }));
  }
  return mesh;
}

/// The input's name gets the facets whose planes each has made, and the points tested against them.
inline void compare(Harness& harness, const std::string& name, const support::Points<3>& input) {
  const engine::Fixed_thread_count one_thread(false);
  const engine::Buffer<engine::Coordinates<3>> points(input.begin(), input.end());
  const engine::Coordinate_geometry_3 geometry(points);
  const auto basis = engine::affine_basis(geometry, 0, points.size());
  if (basis.dimension < 3)
    throw std::invalid_argument("reservations takes points that span space");
  const Indices all = engine::iota<Index>(points.size());
  const Counting_geometry without(points), with(points);
  plain_quickhull(without, all, basis.points);
  engine::reservation_hull(with, all, basis.points);
  const auto both = [](std::size_t a, std::size_t b) {
    return std::to_string(a) + " and " + std::to_string(b);
  };

  const auto corners = [&](const engine::Facet_mesh<3>& mesh) {
    return engine::canonical_hull(geometry, mesh, [](Index v) { return v; }).vertices;
  };
  Indices expected;
  Contender reserving = contender(
      "default", Role::ours, [&] { return engine::reservation_hull(geometry, all, basis.points); },
      [&](const auto& mesh) { return corners(mesh) == expected; });
  reserving.is_parallel = false;
  harness.compare(
      "reservations",
      name + "; facets " + both(without.facets, with.facets) + ", tests " +
          both(without.tests, with.tests),
      points.size(),
      {contender(
           "without", Role::baseline, [&] { return plain_quickhull(geometry, all, basis.points); },
           [&](const auto& mesh) { return !(expected = corners(mesh)).empty(); }),
       reserving});
}

} // namespace bench::reservations

#endif // CGAL_PARALLEL_BENCHMARK_HULL_RESERVATIONS_H
