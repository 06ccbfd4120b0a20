// SPDX-License-Identifier: GPL-3.0-or-later
//
// Simplifies a user's mesh. Costs and choices are found on all threads. Each round is then carried
// out in the user's mesh on the calling thread, so that a stop predicate, a filter and a visitor
// see it as they would in CGAL, and it is valid whenever one of them throws.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_SIMPLIFICATION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_SIMPLIFICATION_H

#include <CGAL/Parallel/internal/cgal/collapse_policies.h>
#include <CGAL/Parallel/internal/cgal/version.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/meshes/distances/triangle_tree.h>
#include <CGAL/Parallel/internal/meshes/halfedge/graph_output.h>
#include <CGAL/Parallel/internal/meshes/remeshing/collapse_rounds.h>
#include <CGAL/Parallel/internal/meshes/remeshing/lindstrom_turk.h>
#include <CGAL/Parallel/internal/meshes/soups/orientation.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <CGAL/boost/graph/Euler_operations.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The vertices and faces in an order in which neighbours are near.
template <class Mesh, class Map>
Graph_names<Mesh> names_along_curve(const Mesh& graph, const Map& map) {
  Graph_names<Mesh> names{listed(vertices(graph), graph), {}, {}};
  if (const Buffer<Vector3> points = vertex_coordinates(names.vertices, map, largest_for_triangles);
      !points.empty())
    names.vertices = elements_at<Vertex_of<Mesh>>(
        names.vertices,
        morton_order(Rows<const double, 3>{points[0].data(), nullptr, points.size(), 3}));
  const Numbering<Vertex_of<Mesh>> number_of(names.vertices);
  const auto unsorted = listed(faces(graph), graph);
  auto keyed = tabulate(unsorted.size(), [&](std::size_t f) {
    const auto first = halfedge(unsorted[f], graph), second = next(first, graph),
               third = next(second, graph);
    if (next(third, graph) != first)
      refuse_element("face", f, "is not a triangle");
    return Keyed<Index>{
        (std::min)({number_of(target(first, graph)), number_of(target(second, graph)),
                    number_of(target(third, graph))}),
        Index(f)};
  });
  radix_sort(keyed);
  names.faces = tabulate(keyed.size(), [&](std::size_t k) { return unsorted[keyed[k].index]; });
  return names;
}

template <class Mesh, class Stop, class Parameters>
class Graph_simplifier {
public:
  Graph_simplifier(Mesh& graph, const Stop& stop, const Parameters& np)
      : graph_(graph), stop_(stop), np_(np), map_(writable_point_map_of(graph, np)),
        traits_(parameter_or<named::geom_traits>(np, typename Kernel_traits<Point>::Kernel())),
        cost_(parameter_or<named::get_cost_policy>(np, Usual_cost())),
        placement_(parameter_or<named::get_placement_policy>(np, Usual_placement())),
        filter_(parameter_or<named::filter>(np, nullptr)),
        visitor_(visitor_of<std::nullptr_t>(np)) {
    read();
  }

  /// Returns how many edges have gone.
  std::size_t run() && {
    tell([&](auto& visitor) { visitor.OnStarted(graph_); });
    if constexpr (is_detected<If_updated, Cost>)
      cost_.initialize(graph_, map_, traits_);
    const auto judge = [&](Index v, Span<Collapse> collapses) {
      const Lindstrom_turk end(mesh_, points_, v);
      for (Collapse& collapse : collapses)
        find_cost(end.towards(collapse.from ^ collapse.to ^ v), collapse);
    };
    tell([&](auto& visitor) {
      for (Index c = 0; c < mesh_.corners.size(); ++c) {
        if (Collapse own{mesh_.corners[c], mesh_.tip(c)};
            mesh_.names_its_edge(c) && !is_constrained(own)) {
          judge(own.from, {&own, 1});
          visitor.OnCollected(profile_of(own), cost_of(own));
        }
      }
    });
    Collapse_rounds rounds(mesh_, points_, freedoms_, judge,
                           is_shareable_policy<Cost> && is_shareable_policy<Placement> &&
                               thread_count() > 1);

    // A stop is final only at the cheapest edge of all, so first those below it are done.
    constexpr Index any = Collapse_rounds::blocked - 1;
    for (Index ceiling = any;;) {
      const Buffer<Collapse> round = rounds.choose(ceiling);
      if (round.empty() && std::exchange(ceiling, any) == any)
        break;
      const std::size_t before = edges_;
      const auto halfedges = tabulate(
          round.size(), [&](std::size_t k) { return halfedge_of(round[k]); },
          fine_grain(names_.size()));
      std::size_t done = 0;
      while (done < round.size() && carry_out(round[done], halfedges[done], rounds))
        ++done;

      if (done == round.size())
        continue;
      if (edges_ == before && ceiling != any) {
        tell([&](auto& visitor) { visitor.OnStopConditionReached(profile_of(round[done])); });
        break;
      }
      ceiling = Collapse_rounds::level_of(round[done].cost);
    }
    tell([&](auto& visitor) { visitor.OnFinished(graph_); });
    return first_edges_ - edges_;
  }

private:
  using Point = Mesh_point<Mesh, Parameters>;
  using Usual_cost = sms::LindstromTurk_cost<Mesh>;
  using Usual_placement = sms::LindstromTurk_placement<Mesh>;
  template <auto Name, class Usual>
  using Given =
      std::conditional_t<has_parameter<Parameters, Name>, Parameter<Name, Parameters>, Usual>;
  using Cost = Given<named::get_cost_policy, Usual_cost>;
  using Placement = Given<named::get_placement_policy, Usual_placement>;
  using Traits = Given<named::geom_traits, typename Kernel_traits<Point>::Kernel>;
  using Number = typename Traits::FT;
  using Collapse = Collapse_rounds::Collapse;
  static constexpr bool has_policies = has_parameter<Parameters, named::get_cost_policy> ||
                                       has_parameter<Parameters, named::get_placement_policy>;

  template <class Event>
  void tell([[maybe_unused]] const Event& event) {
    if constexpr (has_parameter<Parameters, named::visitor>)
      event(visitor_);
  }

  void read() {
    Indexed_graph<Mesh> indexed(graph_, Twins::wanted, names_along_curve(graph_, map_));
    freedoms_ = filled(indexed.mesh.vertex_count, Freedom::anywhere);
    const Buffer<std::uint8_t> is_marked = constrained_halfedges(indexed.names, graph_, np_);
    for (Index c = 0; c < is_marked.size(); ++c)
      if (is_marked[c] != 0)
        freedoms_[indexed.mesh.source(c)] = freedoms_[indexed.mesh.target(c)] =
            Freedom::along_features;
    names_ = std::move(indexed.names.vertices);
    indexed.names = {};
    const Buffer<Index> pinches = separate_fans(indexed.mesh);
    for (const Index v : pinches)
      names_.push_back(Vertex_of<Mesh>(names_[v]));
    freedoms_.resize(names_.size());
    points_ = vertex_coordinates(names_, map_, largest_for_triangles);
    mesh_ = editable(std::move(indexed.mesh));
    fix_pinches(mesh_, pinches, freedoms_);
    if (mesh_.size() > 0)
      edges_ = first_edges_ = sum_of(mesh_.corners.size(), [&](std::size_t c) {
        return std::size_t(mesh_.names_its_edge(Index(c)));
      });
    has_border_ = 2 * edges_ > mesh_.corners.size();
  }

  Halfedge_of<Mesh> halfedge_of(const Collapse& collapse) const {
    return halfedge(names_[collapse.from], names_[collapse.to], graph_).first;
  }

  auto profile_of(const Collapse& collapse) const {
    return edge_profile(halfedge_of(collapse), graph_, map_, traits_, has_border_);
  }

  bool is_constrained([[maybe_unused]] const Collapse& collapse) const {
    if constexpr (has_parameter<Parameters, named::edge_is_constrained>)
      return get(parameter<named::edge_is_constrained>(np_), edge(halfedge_of(collapse), graph_));
    else
      return false;
  }

  static Cgal_optional<Number> cost_of(const Collapse& collapse) {
    return std::isfinite(collapse.cost) ? Cgal_optional<Number>(Number(collapse.cost))
                                        : Cgal_optional<Number>();
  }

  /// Lindstrom and Turk's method with the default weights runs on the indexed mesh.
  void find_cost(const Lindstrom_turk& method, Collapse& collapse) const {
    if (points_[collapse.from] == points_[collapse.to]) {
      collapse.placement = points_[collapse.to];
      collapse.cost = 0;
      return;
    }
    const bool has_usual_cost = has_default_weights<Usual_cost>(cost_);
    if constexpr (has_policies) {
      if (!has_usual_cost || !has_default_weights<Usual_placement>(placement_)) {
        const auto profile = profile_of(collapse);
        const Cgal_optional<Point> point = placement_(profile);
        if (!point || !(largest_component(collapse.placement = rounded_coordinates(*point)) <=
                        largest_for_triangles))
          return;
        if (has_usual_cost)
          collapse.cost = method.cost(collapse.placement);
        else if (const auto cost = cost_(profile, point);
                 cost && !std::isnan(CGAL::to_double(*cost)))
          collapse.cost = CGAL::to_double(*cost);
        return;
      }
    }

    collapse.placement = method.placement();
    if (const double cost = method.cost(collapse.placement); has_usual_cost && std::isfinite(cost))
      collapse.cost = cost;
  }

  /// A placement at an end is that end's own point, which may have more digits than a double.
  Point point_of(const Collapse& collapse) const {
    for (const Index v : {collapse.to, collapse.from})
      if (collapse.placement == points_[v])
        return get(map_, names_[v]);
    return point_from<Point>(collapse.placement);
  }

  /// Returns false if the stop predicate says so.
  bool carry_out(const Collapse& collapse, Halfedge_of<Mesh> h, Collapse_rounds& rounds) {
    const auto profile = edge_profile(h, graph_, map_, traits_, has_border_);
    if (collapse.is_valid && stop_(Number(collapse.cost), profile, first_edges_, edges_))
      return false;
    tell([&](auto& visitor) {
      visitor.OnSelected(profile, cost_of(collapse), first_edges_, edges_);
    });
    const Cgal_optional<Point> point =
        collapse.is_valid ? Cgal_optional<Point>(point_of(collapse)) : Cgal_optional<Point>();
    bool is_allowed = collapse.is_valid;
    if constexpr (has_parameter<Parameters, named::filter>)
      is_allowed = is_allowed && filter_(profile, point);
    if (!is_allowed || !point) {
      rounds.block(collapse);
      tell([&](auto& visitor) { visitor.OnNonCollapsable(profile); });
      return true;
    }
    tell([&](auto& visitor) { visitor.OnCollapsing(profile, point); });
    edges_ -= profile.left_face_exists() && profile.right_face_exists() ? 3 : 2;
    Vertex_of<Mesh>& kept = names_[collapse.to];
    if constexpr (has_parameter<Parameters, named::edge_is_constrained>)
      kept = Euler::collapse_edge(edge(profile.v0_v1(), graph_), graph_,
                                  parameter<named::edge_is_constrained>(np_));
    else
      kept = Euler::collapse_edge(edge(profile.v0_v1(), graph_), graph_);
    put(map_, kept, *point);
    rounds.accept(collapse, rounded_coordinates(*point));
    tell([&](auto& visitor) { visitor.OnCollapsed(profile, kept); });
    if constexpr (is_detected<If_updated, Cost>)
      cost_.update_after_collapse(profile, kept);
    return true;
  }

  Mesh& graph_;
  const Stop& stop_;
  const Parameters& np_;
  decltype(writable_point_map_of(std::declval<Mesh&>(), std::declval<const Parameters&>())) map_;
  Traits traits_;
  Cost cost_;
  Placement placement_;
  Given<named::filter, std::nullptr_t> filter_;
  decltype(visitor_of<std::nullptr_t>(std::declval<const Parameters&>())) visitor_;

  Buffer<Vertex_of<Mesh>> names_;
  Editable_mesh mesh_;
  Buffer<Vector3> points_;
  Buffer<Freedom> freedoms_;
  std::size_t first_edges_ = 0, edges_ = 0;
  bool has_border_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_SIMPLIFICATION_H
