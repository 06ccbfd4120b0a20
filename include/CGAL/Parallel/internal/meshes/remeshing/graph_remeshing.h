// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs the steps of isotropic remeshing on a user's mesh.
//
// With a target length the mesh is read once and written once. A sizing field or a functor of the
// user's looks at the user's mesh, so that is written before they are asked, and then read again.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_REMESHING_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_REMESHING_H

#include <CGAL/Parallel/internal/meshes/measures/components.h>
#include <CGAL/Parallel/internal/meshes/remeshing/collapses.h>
#include <CGAL/Parallel/internal/meshes/remeshing/flips.h>
#include <CGAL/Parallel/internal/meshes/remeshing/graph_edit.h>
#include <CGAL/Parallel/internal/meshes/remeshing/projection.h>
#include <CGAL/Parallel/internal/meshes/remeshing/relaxation.h>
#include <CGAL/Parallel/internal/meshes/remeshing/sizing_fields.h>
#include <CGAL/Parallel/internal/meshes/remeshing/splits.h>

#include <CGAL/Dynamic_property_map.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Refuses a length at which the edges that are split, or their faces too, fall into more pieces
/// than can be numbered.
inline void check_longest_length(const Feature_mesh& mesh, double longest, bool with_faces,
                                 Function_ref<bool(Index)> is_split) {
  const double pieces = sum_of(mesh.corners.size(), [&](std::size_t h) {
    const auto c = Index(h);
    const double square = mesh.squared_length(mesh.corners[c], mesh.tip(c));
    if (square <= longest * longest || !is_split(c))
      return 0.0;
    const Vector3 normal = with_faces ? mesh.normal(c) : Vector3{};
    require(longest > largest_component(mesh.points[mesh.corners[c]]) * 0x1p-48,
            "the edge length is below the precision of the coordinates");
    // Each edge counts a third of its face, whose pieces are about a quarter of a square.
    return (std::sqrt(square) + std::sqrt(dot(normal, normal)) * 2 / 3 / longest) / longest;
  });
  check_indexable(std::uintmax_t((std::min)(3 * pieces, 0x1p63)), "corners");
}

/// \tparam Sizing `double`, or a sizing field.
template <class Mesh, class Sizing, class Parameters>
class Graph_remesher {
public:
  Graph_remesher(Mesh& graph, Sizing& sizing, const Parameters& np)
      : graph_(graph), sizing_(sizing), np_(np) {
    if constexpr (!has_field)
      require(sizing >= 0 && sizing < HUGE_VAL, "the edge length must be finite and not negative");
    edit_.emplace(graph, np);
    input_faces_ = iota<Index>(mesh().face_origins.size());
    if constexpr (has_patch_map)
      patch_values_ = get_all(parameter<named::face_patch>(np), edit().names.faces,
                              [](const Patch& patch) { return patch; });
  }

  template <class Face_range>
  void remesh(const Face_range& range) {
    select(range);
    const bool is_protected = parameter_or<named::protect_constraints>(np_, false);
    for (unsigned round = 0; round < unsigned(parameter_or<named::number_of_iterations>(np_, 1U));
         ++round) {
      if (has_length() && parameter_or<named::do_split>(np_, true))
        split(is_protected);
      if (has_length() && parameter_or<named::do_collapse>(np_, true))
        collapse(!is_protected && parameter_or<named::collapse_constraints>(np_, true));
      if (parameter_or<named::do_flip>(np_, true))
        Edge_flipper(mesh(), edit().has_pinches()).run();
      relax();
      if (parameter_or<named::do_project>(np_, true))
        project_vertices();
    }
    write();
  }

  /// \param ratio of the longest edge that stays to the length.
  template <class Edge_range>
  void split_edges(const Edge_range& range, [[maybe_unused]] double ratio) {
    Buffer<Halfedge_of<Mesh>> chosen;
    for (const auto& e : range)
      chosen.push_back(halfedge(e, graph_));
    if constexpr (has_field) {
      put_input_faces(edit().names.faces);
      edit_.reset();
      split_by_field<Mesh>(
          graph_, sizing_, np_, chosen, [](Halfedge_of<Mesh>) { return true; },
          [&](Face_of<Mesh> old, Face_of<Mesh> made) {
            inherit(old, made);
            return false;
          });
    } else {
      require(sizing_ > 0, "the edge length must be positive");
      Feature_mesh& own = mesh();
      const Numbering<Halfedge_of<Mesh>> corner_of(edit().names.halfedges);
      auto is_chosen = filled(own.corners.size(), std::uint8_t(0));
      for (const Halfedge_of<Mesh> h : chosen)
        for (const Index c : {corner_of(h), corner_of(opposite(h, graph_))})
          if (c != no_index)
            is_chosen[c] = 1;
      const auto may_split = [&](Index c) {
        return own.labels[c] != no_index && is_chosen[own.labels[c]] != 0;
      };
      check_longest_length(own, ratio * sizing_, false, may_split);
      Edge_splitter(own, may_split, ratio * sizing_, false).run();
      write();
    }
  }

private:
  static constexpr bool has_field = !std::is_same_v<Sizing, double>,
                        has_patch_map = has_parameter<Parameters, named::face_patch>,
                        has_projection = has_parameter<Parameters, named::projection_functor>,
                        has_veto = has_parameter<Parameters, named::allow_move_functor>,
                        is_read_again = has_field || has_projection || has_veto;
  using Edit = Graph_edit<Mesh, Parameters>;
  using Patch = Map_value<
      std::conditional_t<has_patch_map, Parameter<named::face_patch, Parameters>, Index*>>;
  using Input_face_map = typename boost::property_map<Mesh, dynamic_face_property_t<Index>>::type;

  bool has_length() const {
    if constexpr (has_field)
      return true;
    else
      return sizing_ > 0;
  }

  /// The mesh is read again when it is next needed.
  Edit& edit() {
    if (edit_)
      return *edit_;
    Edit& own = edit_.emplace(graph_, np_);
    if constexpr (is_read_again) {
      input_faces_ = get_all(input_face_map_, own.names.faces, [](Index f) { return f; });
      prepare(own);
    }
    return own;
  }

  Feature_mesh& mesh() { return edit().mesh; }

  /// Makes features of the edges between faces that are not alike.
  void part_faces(Feature_mesh& own, Function_ref<bool(Index, Index)> are_alike) const {
    parallel_for(own.corners.size(), [&](std::size_t c) {
      if (own.was_feature[c] == 0 &&
          !are_alike(input_faces_[c / 3], input_faces_[own.twins[c] / 3]))
        own.was_feature[c] = 1;
    });
  }

  template <class Face_range>
  void select(const Face_range& range) {
    Feature_mesh& own = mesh();
    const Numbering<Face_of<Mesh>> number_of(edit().names.faces);
    is_selected_ = filled(input_faces_.size(), std::uint8_t(0));
    for (const Face_of<Mesh> f : range) {
      require(number_of(f) != no_index, "a face of the range is not in the mesh");
      is_selected_[number_of(f)] = 1;
    }
    part_faces(own, [&](Index f, Index g) {
      return is_selected_[f] == is_selected_[g] &&
             (patch_values_.empty() || patch_values_[f] == patch_values_[g]);
    });
    patches_ = components_of(own, [&](Index c) { return own.was_feature[c] != 0; }).numbers;
    prepare(edit());
    if constexpr (!has_field)
      if (has_length() && parameter_or<named::do_split>(np_, true))
        check_longest_length(own, longest_ratio * sizing_, true,
                             [&](Index c) { return own.is_selected(c / 3); });
    if (!has_projection && parameter_or<named::do_project>(np_, true))
      projector_.emplace(own, patches_);
  }

  void prepare(Edit& fresh) {
    Feature_mesh& own = fresh.mesh;
    own.was_selected = elements_at<std::uint8_t>(is_selected_, input_faces_);
    part_faces(own, [&](Index f, Index g) { return patches_[f] == patches_[g]; });
    if constexpr (has_field) {
      own.sizes = filled(own.vertex_count, HUGE_VAL);
      for (Index v = 0; v < own.vertex_count; ++v) {
        if (own.leaving[v] == no_index ||
            own.find_around(v, [&](Index c) { return own.is_selected(c / 3); }) == no_index)
          continue;
        own.sizes[v] =
            CGAL::to_double(sizing_.at(fresh.names.vertices[own.vertex_origins[v]], graph_));
        if (is_adaptive_field<Sizing> ? !(own.sizes[v] > 0) : std::isnan(own.sizes[v]))
          refuse_element("vertex", v, "has no positive size in the sizing field");
      }
    } else {
      own.uniform_size = sizing_;
    }
    fresh.find_freedoms();
  }

  void put_input_faces([[maybe_unused]] const Buffer<Face_of<Mesh>>& names) {
    if constexpr (is_read_again)
      put_all(input_face_map_, names,
              [&](std::size_t f) { return input_faces_[mesh().face_origins[f]]; });
  }

  /// Returns the names of the elements as they were last numbered.
  Graph_names<Mesh> write() {
    if (!edit_)
      return {};
    Graph_names<Mesh> written = edit_->write([&](const Buffer<Face_of<Mesh>>& names) {
      put_input_faces(names);
      if constexpr (has_patch_map)
        put_all(parameter<named::face_patch>(np_), names,
                [&](std::size_t f) { return patch_values_[input_faces_[mesh().face_origins[f]]]; });
    });
    edit_.reset();
    return written;
  }

  /// Returns the input's face that both come from.
  Index inherit(Face_of<Mesh> old, Face_of<Mesh> made) {
    const Index input = get(input_face_map_, old);
    put(input_face_map_, made, input);
    if constexpr (has_patch_map)
      put(parameter<named::face_patch>(np_), made, patch_values_[input]);
    return input;
  }

  void split(bool is_protected) {
    Feature_mesh& own = mesh();
    const auto may_split = [&](Index c) {
      return own.is_feature(c)
                 ? !is_protected && (own.is_selected(c / 3) ||
                                     (!own.is_border(c) && own.is_selected(own.twins[c] / 3)))
                 : own.is_selected(c / 3);
    };
    if constexpr (has_field) {
      const auto chosen = indices_where(own.corners.size(), [&](std::size_t c) {
        return own.names_its_edge(Index(c)) && may_split(Index(c));
      });
      const Graph_names<Mesh> written = write();
      const auto names = elements_at<Halfedge_of<Mesh>>(written.halfedges, chosen);
      const auto length_of = [points = vertex_point_map_of(graph_, np_),
                              this](Halfedge_of<Mesh> h) {
        return CGAL::squared_distance(get(points, source(h, graph_)),
                                      get(points, target(h, graph_)));
      };
      const auto is_longest = [&](Halfedge_of<Mesh> h) {
        return length_of(h) >= length_of(next(h, graph_)) &&
               length_of(h) >= length_of(prev(h, graph_));
      };
      split_by_field<Mesh>(
          graph_, sizing_, np_, names,
          [&](Halfedge_of<Mesh> h) {
            return !is_protected || (is_longest(h) && is_longest(opposite(h, graph_)));
          },
          [&](Face_of<Mesh> old, Face_of<Mesh> made) {
            return is_selected_[inherit(old, made)] != 0;
          });
    } else {
      Edge_splitter(own, may_split, longest_ratio * sizing_, is_protected).run();
    }
  }

  void collapse(bool with_features) {
    if constexpr (!has_field || is_adaptive_field<Sizing>) {
      const Target_lengths lengths{mesh()};
      Short_edge_collapser(mesh(), lengths, with_features).run();
    } else {
      for (;; write()) {
        const std::size_t before = mesh().vertex_count;
        const Field_lengths<Mesh, Sizing> lengths{graph_, sizing_, edit().names.vertices,
                                                  mesh().vertex_origins};
        const Fixed_thread_count alone(false);
        Short_edge_collapser(mesh(), lengths, with_features).run();
        if (mesh().vertex_count == before)
          return;
      }
    }
  }

  void relax() {
    for (unsigned step = 0;
         step < unsigned(parameter_or<named::number_of_relaxation_steps>(np_, 1U)); ++step) {
      const bool with_features = parameter_or<named::relax_constraints>(np_, false);
      if constexpr (has_veto) {
        write();
        const Buffer<Vertex_of<Mesh>>& names = edit().names.vertices;
        const Fixed_thread_count alone(false);
        Relaxer(mesh(), with_features,
                [&, may_move = parameter<named::allow_move_functor>(np_)](
                    Index v, const Vector3& from, const Vector3& to) mutable {
                  return may_move(names[v], point_from<typename Edit::Point>(from),
                                  point_from<typename Edit::Point>(to));
                })
            .run();
      } else {
        Relaxer(mesh(), with_features, {}).run();
      }
    }
  }

  void project_vertices() {
    if constexpr (has_projection) {
      write();
      const Edit& fresh = edit();
      auto points = writable_point_map_of(graph_, np_);
      const auto& projected = parameter<named::projection_functor>(np_);
      for (std::size_t v = 0; v < fresh.names.vertices.size(); ++v)
        if (fresh.mesh.freedoms[v] == Freedom::anywhere)
          put(points, fresh.names.vertices[v], projected(fresh.names.vertices[v]));
      edit_.reset();
    } else if (projector_) {
      projector_->project(mesh(), [&](Index f) { return input_faces_[f]; });
    }
  }

  static auto make_input_face_map([[maybe_unused]] Mesh& graph) {
    if constexpr (is_read_again)
      return get(dynamic_face_property_t<Index>(), graph);
    else
      return nullptr;
  }

  Mesh& graph_;
  Sizing& sizing_;
  const Parameters& np_;
  std::optional<Edit> edit_; ///< Empty while the user's mesh is up to date.

  /// For each face as it was last read, the one of the input that it comes from. The map keeps them
  /// in between.
  Buffer<Index> input_faces_;
  std::conditional_t<is_read_again, Input_face_map, std::nullptr_t> input_face_map_ =
      make_input_face_map(graph_);

  /// For the faces of the input. A patch is a component between features.
  Buffer<std::uint8_t> is_selected_;
  Buffer<Index> patches_;
  Buffer<Patch> patch_values_;

  std::optional<Projector> projector_;
};

/// Calls `job(remesher)`.
template <class Mesh, class Sizing, class Parameters, class Job>
void with_remesher(Mesh& graph, Sizing& sizing, const Parameters& np, const Job& job) {
  const Call_scope<Mesh_point<Mesh, Parameters>> scope;
  using Plain = std::remove_cv_t<Sizing>;
  if constexpr (std::is_convertible_v<Plain, double> || is_uniform_field<Plain>) {
    double length = 0;
    if constexpr (is_uniform_field<Plain>)
      length = CGAL::to_double(sizing.at(boost::graph_traits<Mesh>::null_vertex(), graph));
    else
      length = double(sizing);
    Graph_remesher<Mesh, double, Parameters> remesher(graph, length, np);
    job(remesher);
  } else {
    static_assert(is_detected<Field_size, Plain, Mesh>,
                  "CGAL::Parallel: pass an edge length that converts to double, or a model of "
                  "PMPSizingField");
    Graph_remesher<Mesh, Sizing, Parameters> remesher(graph, sizing, np);
    job(remesher);
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_GRAPH_REMESHING_H
