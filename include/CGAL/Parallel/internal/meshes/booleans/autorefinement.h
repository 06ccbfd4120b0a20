// SPDX-License-Identifier: GPL-3.0-or-later
//
// Cuts the triangles of a soup where they meet each other.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_AUTOREFINEMENT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_AUTOREFINEMENT_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/arrangements/exact_sites.h>
#include <CGAL/Parallel/internal/meshes/arrangements/refinement.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_input.h>
#include <CGAL/Parallel/internal/meshes/soups/equal_points.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_ranges.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Triangles on their way through refinements.
struct Tracked_triangles {
  explicit Tracked_triangles(Polygons triangles)
      : mesh(std::move(triangles), 0), origins(iota<Index>(mesh.size())),
        is_changed(filled(mesh.size(), std::uint8_t(0))) {}

  void keep(const Buffer<Index>& chosen) {
    mesh = {mesh.part(chosen), mesh.vertex_count};
    origins = elements_at<Index>(origins, chosen);
    is_changed = elements_at<std::uint8_t>(is_changed, chosen);
  }

  /// Gives each corner the first of its equal points, and drops the triangles that have no area.
  void clean(const Site_table& sites, const Distinct_elements& distinct) {
    mesh.vertex_count = sites.given_count();
    mesh.renumber_vertices(elements_at<Index>(distinct.kept, distinct.numbers));
    keep(indices_where(mesh.size(), [&](std::size_t f) {
      return Projection(sites, Operand{&mesh, 0}[f]).turn != ZERO;
    }));
  }

  /// Returns the sites of the points that are added. The triangles that meet no other come first.
  Buffer<Index> refine(Site_table& sites) {
    const Operand all{&mesh, 0};
    Arrangement arrangement(sites, all, contacts_within(sites, all));
    Refinement own = refined(arrangement, 0, Collisions::allowed);
    parallel_for(arrangement.contacts.size(), [&](std::size_t c) {
      for (const Index f : arrangement.contacts[c].faces)
        store_relaxed(is_changed[f], std::uint8_t(1));
    });
    const std::size_t given = sites.given_count();
    auto numbers = filled(sites.size(), no_index);
    parallel_for(given, [&](std::size_t v) { numbers[own.sites[v]] = Index(v); });
    Buffer<Index> added = indices_where(
        sites.size(), [&](std::size_t s) { return s >= given && numbers[s] == no_index; });
    parallel_for(added.size(), [&](std::size_t k) { numbers[added[k]] = Index(given + k); });
    own.mesh.renumber_vertices(elements_at<Index>(numbers, own.sites));

    auto order = tabulate(own.mesh.size(), [&](std::size_t f) {
      const Index origin = own.origins.faces[f];
      return Keyed_index{origin + (is_changed[origin] != 0 ? mesh.size() : 0), Index(f)};
    });
    radix_sort(order);
    const auto pieces = tabulate(order.size(), [&](std::size_t k) { return order[k].index; });
    keep(elements_at<Index>(own.origins.faces, pieces));
    mesh = {own.mesh.part(pieces), given + added.size()};
    return added;
  }

  Halfedge_mesh mesh; ///< Without twins.
  Buffer<Index> origins;
  Buffer<std::uint8_t> is_changed;
};

/// Moves the corners of intersecting triangles, and all points that share their cells, to a grid.
inline void snap_to_grid(Buffer<Vector3>& points, const Buffer<Index>& faulty, double cell) {
  const auto snapped = tabulate(points.size(), [&](std::size_t v) {
    Vector3 p = points[v];
    for (double& x : p)
      x = std::ceil(x / cell - 0.5) * cell;
    return p;
  });
  const Buffer<Index> cells =
      first_equal_coordinates(points.size(), [&](std::size_t v) { return snapped[v]; });
  const Buffer<Index> ranks =
      places_in(used_indices(points.size(), faulty.size(),
                             [&](std::size_t k, const auto& mark) { mark(cells[faulty[k]]); }),
                points.size());
  parallel_for(points.size(), [&](std::size_t v) {
    points[v] = ranks[cells[v]] != no_index ? snapped[v] : points[v];
  });
}

/// Snaps and refines until the rounded triangles no longer intersect, and tells whether it got
/// there (Lazard and Valque, Resolving self-intersections in 3D meshes while preserving
/// floating-point coordinates, 2025). \param bits of a coordinate on the grid.
inline bool snap_round(Buffer<Vector3>& points, Tracked_triangles& triangles, int bits,
                       std::size_t rounds) {
  double largest = 0x1p-500;
  for (const Vector3& p : points)
    largest = (std::max)(largest, largest_component(p));
  const auto with_clean_sites = [&](const auto& use) {
    const Distinct_elements distinct(
        first_equal_coordinates(points.size(), [&](std::size_t v) { return points[v]; }));
    triangles.mesh.renumber_vertices(distinct.numbers);
    points = elements_at<Vector3>(points, distinct.kept);
    User_sites<Vector3> sites;
    sites.give(
        points.size(), [&](std::size_t v) { return points[v]; }, "point");
    triangles.clean(sites, Distinct_elements(iota<Index>(points.size())));
    return use(sites);
  };
  for (std::size_t round = 0;; ++round) {
    const Buffer<Index> faulty = with_clean_sites([&](const Site_table& sites) {
      const Operand all{&triangles.mesh, 0};
      const Buffer<Face_contact> contacts =
          contacts_among(sites, {all, all}, {iota<Index>(all.size()), {}});
      return used_indices(points.size(), contacts.size(), [&](std::size_t c, const auto& mark) {
        const auto one = all[contacts[c].faces[0]], other = all[contacts[c].faces[1]];
        for (std::size_t k = 0;
             k < 3 && !std::is_permutation(one.begin(), one.end(), other.begin()); ++k) {
          mark(one[k]);
          mark(other[k]);
        }
      });
    });
    if (faulty.empty() || round == rounds)
      return faulty.empty();
    snap_to_grid(points, faulty, power_of_two(exponent_of(largest) + 1 - bits));
    with_clean_sites([&](Site_table& sites) {
      for (const Index s : triangles.refine(sites))
        points.push_back(sites.at(s));
    });
  }
}

template <class Visitor>
using Delete_triangle = decltype(std::declval<Visitor&>().delete_triangle(std::size_t()));

template <class Visitor>
void tell_of_triangles(const Tracked_triangles& triangles, std::size_t old_size, Visitor& visitor) {
  visitor.number_of_output_triangles(triangles.origins.size());
  if constexpr (is_detected<Delete_triangle, Visitor>) { // CGAL 6.0 has no such event.
    Buffer<std::uint8_t> is_kept(old_size, 0);
    for (const Index f : triangles.origins)
      is_kept[f] = 1;
    for (std::size_t f = 0; f < old_size; ++f)
      if (is_kept[f] == 0)
        visitor.delete_triangle(f);
  }
  for (std::size_t f = 0; f < triangles.origins.size(); ++f) {
    if (triangles.is_changed[f] != 0)
      visitor.new_subtriangle(f, triangles.origins[f]);
    else
      visitor.verbatim_triangle_copy(f, triangles.origins[f]);
  }
}

template <class Points, class Range, class Parameters>
bool autorefine_soup(Points& point_range, Range& range, const Parameters& np) {
  using Point = Input_point<Points, Parameters>;
  const Call_scope<Point> scope;
  const auto input = input_points(point_range, np);
  const Span<const Point> points = input.values();
  Tracked_triangles triangles(polygons_of(range, points.size()));
  require_triangles(triangles.mesh, "polygon");
  User_sites<Point> sites;
  sites.give(
      points.size(), [&](std::size_t v) -> const Point& { return points[v]; }, "point");

  const bool snaps = parameter_or<named::apply_iterative_snap_rounding>(np, false);
  bool is_free = true;
  Buffer<Point> added;
  if constexpr (has_parameter<Parameters, named::apply_iterative_snap_rounding>) {
    if (snaps) {
      const std::size_t bits =
          checked_count(parameter_or<named::snap_grid_size>(np, 23), 1, "snap_grid_size");
      require(bits < 52, "snap_grid_size must be below 52");
      auto rounded = tabulate(points.size(), [&](std::size_t v) { return sites.at(Index(v)); });
      is_free = snap_round(rounded, triangles, int(bits),
                           checked_count(parameter_or<named::number_of_iterations>(np, 5), 0,
                                         "number_of_iterations"));
      added =
          tabulate(rounded.size(), [&](std::size_t v) { return point_from<Point>(rounded[v]); });
    }
  }
  if (!snaps) {
    triangles.clean(sites, distinct_points(points, parameters::default_values()));
    const Buffer<Index> made = triangles.refine(sites);
    added = tabulate(
        made.size(), [&](std::size_t k) { return sites.point(made[k]); }, fine_grain(made.size()));
  }
  check_nameable<Range>(triangles.mesh.vertex_count);
  if constexpr (has_parameter<Parameters, named::visitor>) {
    auto&& visitor = visitor_of<void>(np);
    tell_of_triangles(triangles, range.size(), visitor);
  }

  const std::size_t first = snaps ? 0 : points.size();
  point_range.resize(first + added.size());
  auto map = parameter_or<named::point_map>(np, Identity_property_map<Point>());
  for (std::size_t k = 0; k < added.size(); ++k)
    put(map, point_range[first + k], added[k]);
  rearrange(range, triangles.origins);
  assign_polygons(range, triangles.mesh);
  return is_free;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_AUTOREFINEMENT_H
