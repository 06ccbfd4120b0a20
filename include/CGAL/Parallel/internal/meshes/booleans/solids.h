// SPDX-License-Identifier: GPL-3.0-or-later
//
// The union, intersection or difference of any number of solids, which may intersect themselves.
//
// All their faces are cut by each other at once. A point is in a solid if that winds around it a
// positive number of times, and a patch stays if the result is on just one side of it (Zhou,
// Grinspun, Zorin and Jacobson, Mesh arrangements for solid geometry, 2016).

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SOLIDS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SOLIDS_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/booleans/corefinement.h>
#include <CGAL/Parallel/internal/meshes/booleans/graph_target.h>
#include <CGAL/Parallel/internal/meshes/booleans/rounding.h>

#include <CGAL/boost/graph/helpers.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <iterator>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// Closed meshes, end to end.
struct Solids {
  std::size_t size() const { return first_faces.size() - 1; }

  std::size_t solid_of(Index face) const {
    return std::size_t(std::upper_bound(first_faces.begin(), first_faces.end(), face) -
                       first_faces.begin() - 1);
  }

  Halfedge_mesh mesh;
  Buffer<Index> first_faces;
  Buffer<Index> sources; ///< For each face.
};

/// Faces without area bound nothing. Their neighbours are joined again by their contacts.
inline void drop_flat_faces(const Site_table& sites, Solids& solids) {
  const Operand all{&solids.mesh, 0};
  const Buffer<Index> kept = indices_where(
      all.size(), [&](std::size_t f) { return Projection(sites, all[f]).turn != ZERO; });
  if (kept.size() == all.size())
    return;
  Origins origins;
  solids.mesh = part_of(solids.mesh, kept, origins);
  solids.sources = elements_at<Index>(solids.sources, kept);
  for (Index& first : solids.first_faces)
    first = Index(std::lower_bound(kept.begin(), kept.end(), first) - kept.begin());
}

/// Whether two faces would be in one plane but for the rounding of their points.
inline bool are_nearly_coplanar(const Site_table& sites, const std::array<Index, 3>& f,
                                const std::array<Index, 3>& g) {
  const auto normal_of = [&](const std::array<Index, 3>& t) {
    return cross(difference(sites.at(t[1]), sites.at(t[0])),
                 difference(sites.at(t[2]), sites.at(t[0])));
  };
  const Vector3 one = normal_of(f), other = normal_of(g);
  return largest_component(cross(one, other)) <
             0x1p-40 * largest_component(one) * largest_component(other) &&
         std::any_of(g.begin(), g.end(),
                     [&](Index s) { return sites.orientation(f[0], f[1], f[2], s) != ZERO; });
}

/// Whether many solids pass through the same faces. Their cuts then cross in a number of points
/// that grows with the cube, and nearly all of those are hidden. Among nearly coplanar faces each
/// of them needs exact numbers.
inline bool is_tangled(const Site_table& sites, const Solids& solids,
                       const Buffer<Face_contact>& contacts) {
  if (solids.size() <= 2)
    return false;
  // Contacts are sorted, so those of a face with one later solid are together.
  const Buffer<Index> meetings = indices_where(contacts.size(), [&](std::size_t c) {
    return c == 0 || contacts[c].faces[0] != contacts[c - 1].faces[0] ||
           solids.solid_of(contacts[c].faces[1]) != solids.solid_of(contacts[c - 1].faces[1]);
  });
  std::size_t pairs = 0;
  for (std::size_t k = 0, first = 0; k < meetings.size(); ++k) {
    first = contacts[meetings[k]].faces[0] == contacts[meetings[first]].faces[0] ? first : k;
    pairs += k - first;
  }
  const Operand all{&solids.mesh, 0};
  return pairs > 500 + 4 * all.size() ||
         (pairs > all.size() / 4 && find_first(0, contacts.size(), [&](std::size_t c) {
                                      return are_nearly_coplanar(sites, all[contacts[c].faces[0]],
                                                                 all[contacts[c].faces[1]]);
                                    }) < contacts.size());
}

/// \param operation with `first_only`, the first solid less all the others.
/// \param may_decline gives no result if the solids are better taken in two halves.
/// \param sources receives those of the result's faces.
inline std::optional<Result_mesh> combine(Site_table& sites, Solids solids, Boolean operation,
                                          bool may_decline, Buffer<Index>& sources) {
  drop_flat_faces(sites, solids);
  const Operand all{&solids.mesh, 0};
  Buffer<std::uint8_t> far_away(solids.size());
  const auto face_count = [&](std::size_t s) {
    return solids.first_faces[s + 1] - solids.first_faces[s];
  };
  for_each_weighted(solids.size(), face_count, [&](std::size_t s) {
    far_away[s] = is_inside_out(sites, all, solids.first_faces[s], solids.first_faces[s + 1]);
  });

  const auto unbounded = std::size_t(std::count(far_away.begin(), far_away.end(), 1));

  Buffer<Face_contact> contacts = contacts_within(sites, all);
  if (may_decline && unbounded == 0 && is_tangled(sites, solids, contacts))
    return std::nullopt;
  Arrangement arrangement(sites, all, std::move(contacts));
  const Refinement refinement = refined(arrangement, 0, Collisions::allowed);
  const Patches patches(sites, all, refinement);
  const Buffer<Winding_step> steps = patches.steps_from(all);

  const auto is_in_result = [&](Span<const Winding_step> own, int Winding_step::*side) {
    std::size_t count = unbounded;
    bool in_first = far_away[0] != 0;
    for (std::size_t k = 0; k < own.size();) {
      const std::size_t s = solids.solid_of(own[k].face);
      int winding = far_away[s];
      for (; k < own.size() && own[k].face < solids.first_faces[s + 1]; ++k)
        winding += own[k].*side;
      count = count - far_away[s] + (winding > 0 ? 1 : 0);
      in_first = s == 0 ? winding > 0 : in_first;
    }
    return operation == Boolean::either ? count > 0
           : operation == Boolean::both ? count == solids.size()
                                        : in_first && count == 1;
  };
  const auto fates = tabulate(patches.size(), [&](std::size_t patch) {
    const Span<const Winding_step> own = steps_of(steps, patch);
    // Of the faces that lie on each other, the first speaks for all.
    const auto* const first = std::find_if(own.begin(), own.end(), [](const Winding_step& step) {
      return step.in_front != step.behind;
    });
    return first->face != patches.face_of(patch)
               ? Fate::dropped
               : fate_between(is_in_result(own, &Winding_step::in_front),
                              is_in_result(own, &Winding_step::behind));
  });

  const auto fate_of = [&](std::size_t f) { return fates[patches.of_face(f)]; };
  Surface surface(sites, {{&refinement, fate_of}});
  surface.join_crowded_edges(sites);
  surface.number_vertices();
  surface.split_doubled_edges(sites);
  sources = tabulate(surface.mesh.size(), [&](std::size_t f) {
    return solids.sources[refinement.origins.faces[surface.halfedge_origins[3 * f] / 3]];
  });
  return std::move(static_cast<Result_mesh&>(surface));
}

template <class Point>
struct Solid {
  Buffer<Point> points;
  Halfedge_mesh mesh;
  Buffer<Index> sources; ///< For each face, the user's mesh that it comes from.
};

template <class Point>
Solids end_to_end(Span<const Solid<Point>> parts, User_sites<Point>& sites) {
  Buffer<Index> first_sites;
  for (std::size_t s = 0; s < parts.size(); ++s)
    first_sites.push_back(sites.give(
        parts[s].points.size(), [&](std::size_t v) -> const Point& { return parts[s].points[v]; },
        ("mesh " + std::to_string(s) + "'s vertex").c_str()));
  const auto size_of = [&](std::size_t s) { return parts[s].mesh.size(); };
  Solids solids{{Polygons(), sites.given_count()},
                prefix_sums(parts.size(), size_of, "faces"),
                concatenate<Index>(parts.size(), [&](std::size_t s) -> const Buffer<Index>& {
                  return parts[s].sources;
                })};
  check_indexable(3 * std::uintmax_t(solids.first_faces.back()), "corners");
  solids.mesh.corners.resize(3 * std::size_t(solids.first_faces.back()));
  solids.mesh.twins.resize(solids.mesh.corners.size());
  for_each_weighted(parts.size(), size_of, [&](std::size_t s) {
    const Halfedge_mesh& own = parts[s].mesh;
    parallel_for(own.corners.size(), [&, first = 3 * solids.first_faces[s]](std::size_t c) {
      solids.mesh.corners[first + c] = first_sites[s] + own.corners[c];
      solids.mesh.twins[first + c] = first + own.twins[c];
    });
  });
  return solids;
}

/// \param keeps_sources whether the result's are wanted.
template <class Point>
Solid<Point> combined(Span<const Solid<Point>> parts, Boolean operation, bool keeps_sources) {
  constexpr bool is_floating = User_sites<Point>::is_floating;
  User_sites<Point> sites;
  Buffer<Index> sources;
  std::optional<Result_mesh> result =
      combine(sites, end_to_end(parts, sites), operation, is_floating, sources);
  if (!result) {
    const bool is_difference = operation == Boolean::first_only;
    const std::size_t half = is_difference ? 1 : parts.size() / 2;
    const std::array two{combined(parts.slice(0, half), operation, keeps_sources),
                         combined(parts.slice(half, parts.size()),
                                  is_difference ? Boolean::either : operation, keeps_sources)};
    return combined(Span<const Solid<Point>>(two.data(), 2), operation, keeps_sources);
  }
  if constexpr (is_floating) {
    if (!keeps_sources)
      sources = filled(sources.size(), Index(0));
    if (!sources.empty())
      Rounding_cleaner(sites, *result,
                       std::numeric_limits<typename Point_construction<Point>::Number>::epsilon(),
                       sources)
          .run();
  }
  const Buffer<Index>& own = result->vertex_sites;
  return {
      tabulate(
          own.size(), [&](std::size_t v) { return sites.point(own[v]); }, fine_grain(own.size())),
      std::move(result->mesh), std::move(sources)};
}

/// An element of the user's range: a mesh, a reference to one, or any pointer.
template <class Mesh, class Element>
const Mesh& mesh_in(const Element& element) {
  if constexpr (std::is_convertible_v<const Element&, const Mesh&>)
    return element;
  else
    return *element;
}

template <class Mesh, class Point, class Range>
std::vector<Solid<Point>> read_solids(const Range& range) {
  static_assert(std::is_reference_v<decltype(*std::begin(range))> ||
                    std::is_pointer_v<Range_value<Range>>,
                "CGAL::Parallel: the solids are a container of meshes, or of pointers to them");
  std::vector<const Mesh*> graphs;
  std::transform(std::begin(range), std::end(range), std::back_inserter(graphs),
                 [](const auto& element) { return &mesh_in<Mesh>(element); });
  std::vector<Solid<Point>> solids(graphs.size());
  for_each_weighted(
      graphs.size(), [&](std::size_t s) { return std::size_t(num_faces(*graphs[s])); },
      [&](std::size_t s) {
        Indexed_graph<Mesh> own(*graphs[s], Twins::wanted);
        solids[s].points =
            tabulate(own.mesh.vertex_count,
                     [&, map = get(boost::vertex_point, *graphs[s])](std::size_t v) -> Point {
                       return get(map, own.names.vertices[v]);
                     });
        solids[s].sources = filled(own.mesh.size(), Index(s));
        solids[s].mesh = std::move(own.mesh);
      });
  for (std::size_t s = 0; s < solids.size(); ++s) {
    require_triangles(solids[s].mesh, ("mesh " + std::to_string(s) + "'s face").c_str());
    require_closed(solids[s].mesh, "of mesh " + std::to_string(s) + " ");
  }
  return solids;
}

template <class Mesh>
using Clear_keeping_maps = decltype(std::declval<Mesh&>().clear_without_removing_property_maps());

template <class Range, class Mesh, class Parameters>
void compute_solids(Boolean operation, const Range& range, Mesh& out, const Parameters& np) {
  using Point = Mesh_point<Mesh, parameters::Default_named_parameters>;
  const Call_scope<Point> scope;
  const std::vector<Solid<Point>> solids = read_solids<Mesh, Point>(range);
  const Solid<Point> result = combined(Span<const Solid<Point>>(solids.data(), solids.size()),
                                       operation, has_parameter<Parameters, named::face_patch>);
  if constexpr (is_detected<Clear_keeping_maps, Mesh>)
    out.clear_without_removing_property_maps();
  else
    CGAL::clear(out);
  const Graph_names<Mesh> names = add_to_graph(result.mesh, out);
  Graph_target<Mesh, Point>(out, np).put_points(names.vertices, result.points);
  if constexpr (has_parameter<Parameters, named::face_patch>)
    put_all(parameter<named::face_patch>(np), names.faces, [&](std::size_t f) {
      return Map_value<Parameter<named::face_patch, Parameters>>(result.sources[f]);
    });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SOLIDS_H
