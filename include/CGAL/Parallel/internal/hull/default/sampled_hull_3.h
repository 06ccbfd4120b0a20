// SPDX-License-Identifier: GPL-3.0-or-later
//
// The default 3D hull on coordinates: solve a sample in the same way, drop the points inside its
// hull in one pass, and insert what is left along a curve.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_3_H
#define CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_3_H

#include <CGAL/Parallel/internal/hull/default/polytope_locator.h>
#include <CGAL/Parallel/internal/hull/default/radial_insertion.h>
#include <CGAL/Parallel/internal/hull/default/sampled_hull_2.h>
#include <CGAL/Parallel/internal/hull/methods/reservation_hull.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <variant>

namespace CGAL::Parallel::internal {

/// The hull of the points at the ascending `positions`, which span space.
inline Solid_hull hull_of_candidates(const Coordinate_source<3>& source, Buffer<Index> positions) {
  constexpr std::size_t least_for_curve = 8; // Below this, sorting does not pay.
  Buffer<Coordinates<3>> points = source.gather(positions);
  const Coordinate_geometry_3 geometry(points);
  const Simplex<3> basis = affine_basis(geometry, 0, points.size()).points;
  if (points.size() >= least_for_curve)
    if (const auto frame = Radial_frame::fit(points, basis))
      return Radial_insertion::run(std::move(points), std::move(positions), *frame);
  const Buffer<Index> all = iota<Index>(points.size());
  Facet_mesh<3> mesh = reservation_hull(geometry, all, basis);
  return {std::move(points), std::move(positions), basis, std::move(mesh)};
}

/// The positions of all points that may be extreme, given the hull of `sampled` of them.
inline Buffer<Index> candidates(const Coordinate_source<3>& source, const Solid_hull& inner,
                                std::size_t sampled) {
  const std::size_t facets = sum_of(inner.mesh.slot_count(), [&](std::size_t f) -> std::size_t {
    return inner.mesh.is_live(f) ? 1 : 0;
  });
  const auto frame = Radial_frame::fit(inner.points, inner.basis);
  if (!frame || !is_worth_culling(facets / 2, sampled))
    return iota<Index>(source.size());

  // Finer tables leave less to the exact test, but take longer to prove and more of the cache.
  const double cells = (std::min)(std::cbrt(double(source.size())) / 2, 160.0);
  const Polytope_locator locator(inner, *frame, std::size_t(cells / 2));
  return cull(
      source, locator.column_table(int(cells)),
      [&](const Coordinates<3>& p, Index position) { return locator.may_be_extreme(p, position); });
}

/// The hull, or the basis of points that do not span space. Checks that the input is finite.
inline std::variant<Solid_hull, Affine_basis<3>>
sampled_hull_3(const Coordinate_source<3>& source) {
  constexpr std::size_t least_sampled = 4096; // Below this, the tables cost more than they save.
  const std::size_t size = source.size();
  // A larger sample leaves fewer points, but is read at random.
  const std::size_t sample_size =
      size < least_sampled ? 0 : (std::max)(size / 64, std::size_t(8 * std::sqrt(double(size))));
  Buffer<Index> positions = sample_positions(size, sample_size);
  Buffer<Coordinates<3>> sample = source.gather(positions);

  if (affine_basis(Coordinate_geometry_3(sample), 0, sample.size()).dimension < 3) {
    source.check_finite();
    const Affine_basis<3> basis = affine_basis(Coordinate_geometry_3(source), 0, size);
    if (basis.dimension < 3)
      return basis;
    if (sample.empty())
      return hull_of_candidates(source, iota<Index>(size));
    for (const Index position : basis.points) {
      positions.push_back(position);
      sample.push_back(source[position]);
    }
  }

  Buffer<Index> kept;
  {
    auto inner = std::get<Solid_hull>(sampled_hull_3(Coordinate_source<3>(sample)));
    parallel_for(inner.positions.size(),
                 [&](std::size_t i) { inner.positions[i] = positions[inner.positions[i]]; });
    sample = Buffer<Coordinates<3>>();
    kept = candidates(source, inner, positions.size());
  }
  return hull_of_candidates(source, std::move(kept));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_DEFAULT_SAMPLED_HULL_3_H
