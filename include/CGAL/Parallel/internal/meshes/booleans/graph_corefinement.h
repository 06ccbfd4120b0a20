// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs a corefinement on a user's two meshes, and writes it and its results back. All is decided
// before the first of them changes.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_COREFINEMENT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_COREFINEMENT_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/booleans/corefinement.h>
#include <CGAL/Parallel/internal/meshes/booleans/self_intersection_check.h>
#include <CGAL/Parallel/internal/meshes/booleans/visitor_events.h>

#include <CGAL/Polygon_mesh_processing/corefinement.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Mesh, class Point>
struct Two_meshes {
  User_sites<Point> sites;
  std::array<Graph_operand<Mesh, Point>, 2> operands;
  std::array<bool, 2> is_refined{true, true};
  bool is_checked = false;
};

template <class Mesh, class Point, class Visitor>
class Graph_corefinement {
public:
  using Target = Graph_target<Mesh, Point>;

  Graph_corefinement(Two_meshes<Mesh, Point>& meshes, Visitor& visitor)
      : meshes_(meshes), operands_(meshes.operands), visitor_(visitor) {}

  void corefine() {
    run([&](Arrangement& arrangement, Corefinement& both) {
      write_refinements(arrangement, both);
    });
  }

  /// \param targets for each operation; one without a graph is not wanted.
  std::array<bool, 4> compute(const std::array<Target, 4>& targets) {
    for (std::size_t role = 0; role < 2; ++role)
      require_closed(operands_[role].mesh, of_mesh(role));
    for (auto target = targets.begin(); target != targets.end(); ++target)
      require(target->graph == nullptr || !role_of(*target) ||
                  std::none_of(targets.begin(), target,
                               [&](const Target& other) { return other.graph == target->graph; }),
              "an input mesh can take only one of the results");
    std::array<std::optional<Result_mesh>, 4> results;
    run([&](Arrangement& arrangement, Corefinement& both) {
      both.classify(0, true);
      both.classify(1, true);
      for (std::size_t k = 0; k < 4; ++k)
        if (targets[k].graph != nullptr)
          results[k] = both.result(Boolean(k), role_of(targets[k]).value_or(0));
      write_refinements(arrangement, both);
      write_results(both, results, targets);
    });
    return {results[0].has_value(), results[1].has_value(), results[2].has_value(),
            results[3].has_value()};
  }

  bool clip(bool as_volume, bool is_compact) {
    std::array<Target, 4> targets;
    targets[std::size_t(Boolean::both)].graph = operands_[0].graph;
    if (as_volume && meshes_.is_refined[1] && find_open_face(operands_[0].mesh) == no_index)
      return compute(targets)[std::size_t(Boolean::both)];
    require_closed(operands_[1].mesh, of_mesh(1));
    run([&](Arrangement& arrangement, Corefinement& both) {
      both.classify(0, meshes_.is_refined[1]);
      const std::array<std::optional<Result_mesh>, 4> results{std::nullopt,
                                                              both.clipped_surface(is_compact)};
      write_refinements(arrangement, both);
      write_results(both, results, targets);
    });
    return true;
  }

  void split() {
    run([&](Arrangement& arrangement, Corefinement& both) {
      const Result_mesh result = both.split_surface();
      write_refinements(arrangement, both);
      Target itself;
      itself.graph = operands_[0].graph;
      write_result(both, result, itself, [] {});
    });
  }

private:
  static constexpr bool has_visitor = !std::is_same_v<Visitor, No_visitor>;
  using Operation = CGAL::Polygon_mesh_processing::Corefinement::Boolean_operation_type;

  template <class Event>
  void tell([[maybe_unused]] const Event& event) {
    if constexpr (has_visitor)
      event(visitor_);
  }

  void run(Function_ref<void(Arrangement&, Corefinement&)> job) {
    const bool is_checked = meshes_.is_checked && meshes_.is_refined[0] && meshes_.is_refined[1];
    tell([](auto& visitor) { visitor.start_filtering_intersections(); });
    with_arrangement(meshes_.sites, {operands_[0].operand(), operands_[1].operand()}, is_checked,
                     [&](Arrangement& arrangement) {
                       tell([](auto& visitor) {
                         visitor.progress_filtering_intersections(1.0);
                         visitor.end_filtering_intersections();
                       });
                       Corefinement both(arrangement, meshes_.is_refined);
                       job(arrangement, both);
                     });
    for (const Target& operand : operands_)
      if (operand.number_faces)
        operand.number_faces();
  }

  std::optional<std::size_t> role_of(const Target& target) const {
    for (std::size_t role = 0; role < 2; ++role)
      if (target.graph == operands_[role].graph)
        return role;
    return std::nullopt;
  }

  bool is_marked(const Corefinement& both, std::size_t role, Index c) const {
    const Index origin = both.refinements[role].origins.halfedges[c];
    return both.is_on_curve(role, c) ||
           (origin != no_index && !operands_[role].is_constrained.empty() &&
            operands_[role].is_constrained[origin] != 0);
  }

  void write_refinements(const Arrangement& arrangement, const Corefinement& both) {
    tell([&](auto& visitor) {
      tell_of_points<Mesh>(arrangement, {operands_[0].graph, operands_[1].graph},
                           {&operands_[0].names, &operands_[1].names}, visitor);
    });
    for (std::size_t role = 0; role < 2; ++role)
      if (meshes_.is_refined[role] && operands_[role].graph != nullptr)
        write_refinement(both, role);
  }

  void write_refinement(const Corefinement& both, std::size_t role) {
    Graph_operand<Mesh, Point>& operand = operands_[role];
    const Refinement& own = both.refinements[role];
    if (own.is_split()) {
      // As in CGAL, an edge's last piece keeps its descriptor.
      Origins origins = own.origins;
      const Buffer<Index>& pieces = own.edge_pieces;
      for (std::size_t k = 0; k + 1 < pieces.size(); ++k)
        if (origins.halfedges[pieces[k]] == origins.halfedges[pieces[k + 1]])
          for (const Index c : {pieces[k], own.mesh.twins[pieces[k]]})
            if (c != no_index)
              origins.halfedges[c] = no_index;
      operand.names =
          replace_in_graph(operand.names, operand.mesh.twins, own.mesh, origins, *operand.graph);
      operand.put_sites(meshes_.sites, operand.names, own.sites,
                        indices_where(own.sites.size(),
                                      [&](std::size_t v) { return v >= own.old_vertex_count; }));
    }
    if (operand.put_marks) {
      const Buffer<Index> marked = indices_where(own.is_cut.size(), [&](std::size_t c) {
        return own.mesh.names_its_edge(Index(c)) && is_marked(both, role, Index(c));
      });
      operand.put_marks(elements_at<Halfedge_of<Mesh>>(operand.names.halfedges, marked),
                        [](std::size_t) { return true; });
    }
    tell([&](auto& visitor) {
      tell_of_refinement(own, meshes_.sites.given_count(), operand.names, *operand.graph, visitor);
    });
  }

  /// Those in place come last, and one within the other, so that a visitor can still read all
  /// sources.
  void write_results(const Corefinement& both,
                     const std::array<std::optional<Result_mesh>, 4>& results,
                     const std::array<Target, 4>& targets) {
    std::vector<std::pair<std::size_t, const Result_mesh*>> in_place;
    tell([&](auto& visitor) {
      visitor.start_building_output();
      visitor.filter_coplanar_edges();
      visitor.detect_patches();
      visitor.classify_patches();
    });
    for (std::size_t k = 0; k < 4; ++k) {
      if (const std::optional<Result_mesh>& result = results[k]; result && role_of(targets[k])) {
        in_place.emplace_back(k, &*result);
      } else if (result) {
        tell([&](auto& visitor) { visitor.out_of_place_operation(Operation(k)); });
        write_result(both, *result, targets[k], [] {});
      }
    }
    const auto write = [&](std::size_t k, Function_ref<void()> then) {
      if (k < in_place.size())
        write_result(both, *in_place[k].second, targets[in_place[k].first], then);
    };
    tell([&](auto& visitor) {
      if (in_place.size() == 1)
        visitor.in_place_operation(Operation(in_place[0].first));
      else if (in_place.size() == 2)
        visitor.in_place_operations(Operation(in_place[0].first), Operation(in_place[1].first));
    });
    write(0, [&] { write(1, [] {}); });
    tell([](auto& visitor) { visitor.end_building_output(); });
  }

  /// Of those that both parts have, the first part's.
  static Buffer<Part_vertex> vertex_origins_of(const Result_mesh& result,
                                               const std::array<const Refinement*, 2>& parts) {
    auto lowest = filled(result.mesh.vertex_count, no_index);
    parallel_for(result.mesh.corners.size(),
                 [&](std::size_t c) { write_min(lowest[result.mesh.corners[c]], Index(c)); });
    return tabulate(lowest.size(), [&](std::size_t v) {
      const std::size_t part = result.part_of(lowest[v] / 3);
      const Index c = result.halfedge_origins[lowest[v]], source = parts[part]->mesh.source(c);
      return Part_vertex{Index(part), parts[part]->sites[source] == result.vertex_sites[v]
                                          ? source
                                          : parts[part]->mesh.target(c)};
    });
  }

  void write_result(const Corefinement& both, const Result_mesh& result, const Target& target,
                    Function_ref<void()> then) {
    const bool is_in_place = role_of(target).has_value();
    const std::size_t first = role_of(target).value_or(0);
    const std::array<const Refinement*, 2> parts{&both.refinements[first],
                                                 &both.refinements[1 - first]};
    const Graph_operand<Mesh, Point>& own = operands_[first];
    const Buffer<Part_vertex> sources =
        is_in_place || has_visitor ? vertex_origins_of(result, parts) : Buffer<Part_vertex>();
    Origins origins;
    if (is_in_place) {
      origins = {tabulate(sources.size(),
                          [&](std::size_t v) {
                            return sources[v].part == 0 ? sources[v].vertex : no_index;
                          }),
                 tabulate(result.halfedge_origins.size(),
                          [&](std::size_t c) {
                            return c / 3 < result.second_part ? result.halfedge_origins[c]
                                                              : no_index;
                          }),
                 tabulate(result.mesh.size(), [&](std::size_t f) {
                   return f < result.second_part ? result.halfedge_origins[3 * f] / 3 : no_index;
                 })};
    }
    const auto finish = [&](const Graph_names<Mesh>& names) {
      const Buffer<Index> added = indices_where(result.mesh.vertex_count, [&](std::size_t v) {
        return !is_in_place || origins.vertices[v] == no_index ||
               names.vertices[v] != own.names.vertices[origins.vertices[v]];
      });
      if (is_in_place) { // The input's maps go on describing it.
        own.put_sites(meshes_.sites, names, result.vertex_sites, added);
        put_marks(both, result, first, names, own);
      }
      if (!is_in_place || target.has_own_points)
        target.put_sites(meshes_.sites, names, result.vertex_sites, added);
      put_marks(both, result, first, names, target);
      tell([&](auto& visitor) {
        tell_of_copies<Mesh, Point>(result, sources, {&own, &operands_[1 - first]}, names,
                                    *target.graph, visitor);
      });
      then();
    };
    const Graph_names<Mesh> none;
    replace_in_graph<Mesh>(is_in_place ? own.names : none, parts[0]->mesh.twins, result.mesh,
                           origins, *target.graph, finish);
  }

  void put_marks(const Corefinement& both, const Result_mesh& result, std::size_t first,
                 const Graph_names<Mesh>& names, const Target& target) const {
    if (!target.put_marks)
      return;
    const auto has_mark = [&](Index c) {
      return c != no_index &&
             is_marked(both, first ^ result.part_of(c / 3), result.halfedge_origins[c]);
    };
    const Buffer<Index> edges = indices_where(names.halfedges.size(), [&](std::size_t c) {
      return result.mesh.names_its_edge(Index(c));
    });
    target.put_marks(elements_at<Halfedge_of<Mesh>>(names.halfedges, edges), [&](std::size_t e) {
      return has_mark(edges[e]) || has_mark(result.mesh.twins[edges[e]]);
    });
  }

  Two_meshes<Mesh, Point>& meshes_;
  std::array<Graph_operand<Mesh, Point>, 2>& operands_;
  Visitor& visitor_;
};

/// Reads `first`, and lets `add_second(meshes)` make the other operand. Returns
/// `job(corefinement)`.
template <class Mesh, class Parameters, class Add_second, class Job>
auto with_corefinement(Mesh& first, const Parameters& np, const Add_second& add_second,
                       const Job& job) {
  using Point = Mesh_point<Mesh, Parameters>;
  const Call_scope<Point> scope;
  Two_meshes<Mesh, Point> meshes;
  meshes.operands[0] = {first, np, meshes.sites};
  meshes.is_checked = parameter_or<named::throw_on_self_intersection>(np, false);
  add_second(meshes);
  auto&& visitor = visitor_of<No_visitor>(np);
  Graph_corefinement<Mesh, Point, std::remove_reference_t<decltype(visitor)>> corefinement(meshes,
                                                                                           visitor);
  return job(corefinement);
}

/// As `add_second`, for a user's mesh.
template <class Mesh, class Parameters>
auto second_mesh(Mesh& mesh, const Parameters& np, bool is_refined = true) {
  return [&mesh, &np, is_refined](auto& meshes) {
    meshes.operands[1] = {mesh, np, meshes.sites};
    meshes.is_refined[1] = is_refined;
  };
}

template <Boolean Operation, class Mesh, class First_parameters, class Second_parameters,
          class Out_parameters>
bool corefine_and_compute(Mesh& first, Mesh& second, Mesh& out, const First_parameters& first_np,
                          const Second_parameters& second_np, const Out_parameters& out_np) {
  std::array<Graph_target<Mesh, Mesh_point<Mesh, First_parameters>>, 4> targets;
  targets[std::size_t(Operation)] = {out, out_np};
  return with_corefinement(first, first_np, second_mesh(second, second_np), [&](auto& both) {
    return both.compute(targets)[std::size_t(Operation)];
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_GRAPH_COREFINEMENT_H
