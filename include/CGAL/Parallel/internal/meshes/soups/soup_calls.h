// SPDX-License-Identifier: GPL-3.0-or-later
//
// The functions on a user's soup. Each reads it once, and changes it only when all is decided.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_CALLS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_CALLS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/soups/equal_points.h>
#include <CGAL/Parallel/internal/meshes/soups/orientation.h>
#include <CGAL/Parallel/internal/meshes/soups/repair.h>
#include <CGAL/Parallel/internal/meshes/soups/soup_ranges.h>

#include <cstddef>
#include <map>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Points, class Parameters>
using Soup_scope =
    Call_scope<typename Points::value_type, Parameter<named::geom_traits, Parameters>>;

template <class Points, class Range, class Parameters>
std::size_t merge_soup_points(Points& points, Range& range, const Parameters& np) {
  const Soup_scope<Points, Parameters> scope;
  Polygons polygons = polygons_of(range, points.size());
  const Distinct_elements distinct = distinct_points(points, np);
  const std::size_t merged = points.size() - distinct.kept.size();
  if (merged > 0) {
    polygons.renumber_vertices(distinct.numbers);
    rearrange(points, distinct.kept);
    assign_polygons(range, polygons);
  }
  return merged;
}

template <class Parameters>
Repair_rules repair_rules_of(const Parameters& np, bool fixed_degree) {
  const bool erases_all = parameter_or<named::erase_all_duplicates>(np, false);
  return {Copies_kept(parameter_or<named::erase_policy>(np, erases_all ? Copies_kept::none
                                                                       : Copies_kept::one)),
          parameter_or<named::require_same_orientation>(np, false), fixed_degree};
}

/// Its `point_origins` are positions before the merging.
inline Soup_repair repaired(Polygons polygons, const Distinct_elements& distinct,
                            const Repair_rules& rules) {
  if (distinct.kept.size() < distinct.numbers.size())
    polygons.renumber_vertices(distinct.numbers);
  Soup_repair repair(std::move(polygons), distinct.kept.size(), rules);
  Buffer<Index>& origins = repair.point_origins;
  parallel_for(origins.size(), [&](std::size_t v) { origins[v] = distinct.kept[origins[v]]; });
  return repair;
}

template <class Points, class Range, class Parameters>
void repair_soup(Points& points, Range& range, const Parameters& np) {
  const Soup_scope<Points, Parameters> scope;
  Polygons polygons = polygons_of(range, points.size());
  const Soup_repair repair = repaired(std::move(polygons), distinct_points(points, np),
                                      repair_rules_of(np, fixed_degree<Range_value<Range>> > 0));
  // Until the last step each index stays below the number of points, even if memory runs out.
  rearrange(range, repair.polygon_origins);
  assign_polygons(range, repair.polygons);
  rearrange(points, repair.point_origins);
}

/// Tells a `PMPPolygonSoupOrientationVisitor` what has been done, each kind of event in the order
/// of the soup.
template <class Visitor>
void tell_of_orientation(const Polygons& before, const Halfedge_mesh& after,
                         const Soup_orientation& done, Visitor& visitor) {
  const Buffer<Index> rings = edge_rings(before, after.vertex_count);
  Buffer<Index> ring_sizes(rings.size(), 0);
  for (Index c = 0; c < rings.size(); ++c) {
    if (ring_sizes[c] == 0) {
      Index size = 1;
      for (Index other = rings[c]; other != c; other = rings[other])
        ++size;
      for (Index other = c; ring_sizes[other] == 0; other = rings[other])
        ring_sizes[other] = size;
    }
    if (ring_sizes[c] > 2)
      visitor.non_manifold_edge(before.source(c), before.target(c), ring_sizes[c]);
  }
  for (const Index f : done.reversed)
    visitor.polygon_orientation_reversed(f);

  const Buffer<Index>& originals = done.originals;
  const std::size_t first_copy = after.vertex_count - originals.size();
  std::map<std::size_t, std::vector<std::size_t>> fans;
  for (Index c = 0; c < after.corners.size() && !originals.empty(); ++c) {
    if (const Index v = after.corners[c];
        v >= first_copy || std::binary_search(originals.begin(), originals.end(), v))
      if (auto& fan = fans[v]; fan.empty() || fan.back() != after.face(c))
        fan.push_back(after.face(c));
  }
  for (std::size_t k = 0, fan_count = 1; k < originals.size(); ++k) {
    const Index v = originals[k];
    if (fan_count++ == 1)
      visitor.link_connected_polygons(v, fans[v]);
    visitor.link_connected_polygons(v, fans[first_copy + k]);
    if (k + 1 == originals.size() || originals[k + 1] != v)
      visitor.non_manifold_vertex(v, std::exchange(fan_count, 1));
  }
  for (std::size_t k = 0; k < originals.size(); ++k) {
    visitor.duplicated_vertex(originals[k], first_copy + k);
    for (const std::size_t f : fans[first_copy + k])
      visitor.vertex_id_in_polygon_replaced(f, originals[k], first_copy + k);
  }
}

template <class Points, class Range, class Parameters>
bool orient_soup(Points& points, Range& range, [[maybe_unused]] const Parameters& np) {
  const Soup_scope<Points, Parameters> scope;
  const std::size_t old_size = points.size();
  Halfedge_mesh mesh(polygons_of(range, old_size), old_size);
  check_finite_points(points);
  const Soup_orientation done(mesh);
  check_nameable<Range>(done.originals.empty() ? 0 : mesh.vertex_count);
  if constexpr (has_parameter<Parameters, named::visitor>) {
    auto&& visitor = visitor_of<void>(np);
    tell_of_orientation(polygons_of(range, old_size), mesh, done, visitor);
  }
  for (const Index v : done.originals)
    points.push_back(typename Points::value_type(points[v]));
  if (!done.reversed.empty() || !done.originals.empty())
    assign_polygons(range, mesh);
  return done.originals.empty();
}

template <class Range>
bool is_soup_a_mesh(const Range& range) {
  const Call_scope<> scope;
  Halfedge_mesh mesh(polygons_of(range, no_index), 0);
  const Buffer<Index>& corners = mesh.corners;
  if (!corners.empty())
    mesh.vertex_count =
        std::size_t(1) +
        best_of(
            corners.size(), [&](std::size_t c) { return corners[c]; }, std::greater<>());
  if (mesh.vertex_count > corners.size()) { // Memory must not follow a stray index.
    mesh.corners = first_copies(
        corners.size(), [&](std::size_t c) { return scramble(corners[c]); },
        [&](std::size_t c, std::size_t d) { return corners[c] == corners[d]; });
    mesh.vertex_count = corners.size();
  }
  return !link_checked(mesh, Touching_fans::refused);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_CALLS_H
