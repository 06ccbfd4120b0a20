// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Exact unions, intersections and differences of triangle meshes.
///
/// All these functions refuse, with `std::invalid_argument` and before anything changes: a face
/// that is no triangle; a coordinate that is NaN, infinite or above 10^72; and an open mesh where a
/// volume is needed. Those that refine two meshes also refuse one that intersects itself, or has a
/// face without area, where the other cuts it. The message names the faces.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COREFINEMENT_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COREFINEMENT_H

#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>
#include <CGAL/Parallel/internal/cgal/version.h>
#include <CGAL/Parallel/internal/meshes/booleans/graph_corefinement.h>
#include <CGAL/Parallel/internal/meshes/booleans/solids.h>

#include <CGAL/Named_function_parameters.h>

#include <array>
#include <initializer_list>
#include <tuple>

namespace CGAL::Parallel::Polygon_mesh_processing {
/// \addtogroup booleans
/// @{

/// Refines two meshes until all that they have in common are vertices, edges and faces of both.
/// Their elements keep their descriptors. The new vertices are CGAL's; the diagonals in a face may
/// differ.
///
/// \param first, second models of `HalfedgeListGraph`, `FaceListGraph` and `MutableFaceGraph`.
/// \param first_np, second_np optional: `vertex_point_map`; `edge_is_constrained_map`, in which the
///   common edges and the pieces of constrained ones are set; and `do_not_modify`, with which
///   either mesh may intersect itself. In the first: a `visitor`, which is called on the calling
///   thread; and `throw_on_self_intersection`, with which any intersection among the faces that are
///   cut throws CGAL's `Self_intersection_exception`.
/// \complexity Nearly linear in the faces and the pairs of them whose boxes meet.
template <class TriangleMesh, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters>
void corefine(TriangleMesh& first, TriangleMesh& second,
              const FirstParameters& first_np = parameters::default_values(),
              const SecondParameters& second_np = parameters::default_values()) {
  const std::array<bool, 2> is_refined{
      !internal::parameter_or<internal::named::do_not_modify>(first_np, false),
      !internal::parameter_or<internal::named::do_not_modify>(second_np, false)};
  if (&first == &second || (!is_refined[0] && !is_refined[1]))
    return;
  const auto add_second = [&](auto& meshes) {
    internal::second_mesh(second, second_np)(meshes);
    meshes.is_refined = is_refined;
  };
  internal::with_corefinement(first, first_np, add_second, [](auto& both) { both.corefine(); });
}

/// Corefines two closed meshes, and adds the surface of their union to `out`. As in CGAL, a mesh
/// that is turned inward bounds all that is outside it.
///
/// \param first, second, first_np, second_np as for `corefine`, but without `do_not_modify`.
/// \param out if it is one of the two, the result takes its place.
/// \param out_np optional: `vertex_point_map` and `edge_is_constrained_map`.
/// \return false if the result would have more than two faces at an edge. The two are then only
///   corefined.
template <class TriangleMesh, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters,
          class OutParameters = parameters::Default_named_parameters>
bool corefine_and_compute_union(TriangleMesh& first, TriangleMesh& second, TriangleMesh& out,
                                const FirstParameters& first_np = parameters::default_values(),
                                const SecondParameters& second_np = parameters::default_values(),
                                const OutParameters& out_np = parameters::default_values()) {
  return internal::corefine_and_compute<internal::Boolean::either>(first, second, out, first_np,
                                                                   second_np, out_np);
}

/// The same for their intersection.
template <class TriangleMesh, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters,
          class OutParameters = parameters::Default_named_parameters>
bool corefine_and_compute_intersection(
    TriangleMesh& first, TriangleMesh& second, TriangleMesh& out,
    const FirstParameters& first_np = parameters::default_values(),
    const SecondParameters& second_np = parameters::default_values(),
    const OutParameters& out_np = parameters::default_values()) {
  return internal::corefine_and_compute<internal::Boolean::both>(first, second, out, first_np,
                                                                 second_np, out_np);
}

/// The same for the first less the second.
template <class TriangleMesh, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters,
          class OutParameters = parameters::Default_named_parameters>
bool corefine_and_compute_difference(
    TriangleMesh& first, TriangleMesh& second, TriangleMesh& out,
    const FirstParameters& first_np = parameters::default_values(),
    const SecondParameters& second_np = parameters::default_values(),
    const OutParameters& out_np = parameters::default_values()) {
  return internal::corefine_and_compute<internal::Boolean::first_only>(first, second, out, first_np,
                                                                       second_np, out_np);
}

/// Any of the four operations at once. `outs`, `out_nps` and the result are in the order of CGAL's
/// `Corefinement::Boolean_operation_type`.
template <class TriangleMesh, class FirstParameters = parameters::Default_named_parameters,
          class SecondParameters = parameters::Default_named_parameters,
          class Out0 = parameters::Default_named_parameters,
          class Out1 = parameters::Default_named_parameters,
          class Out2 = parameters::Default_named_parameters,
          class Out3 = parameters::Default_named_parameters>
std::array<bool, 4> corefine_and_compute_boolean_operations(
    TriangleMesh& first, TriangleMesh& second,
    const std::array<internal::Cgal_optional<TriangleMesh*>, 4>& outs,
    const FirstParameters& first_np = parameters::default_values(),
    const SecondParameters& second_np = parameters::default_values(),
    const std::tuple<Out0, Out1, Out2, Out3>& out_nps = {}) {
  using Target =
      internal::Graph_target<TriangleMesh, internal::Mesh_point<TriangleMesh, FirstParameters>>;
  const auto target = [](const auto& out, const auto& np) {
    return out && *out != nullptr ? Target(**out, np) : Target();
  };
  const std::array<Target, 4> targets{
      target(outs[0], std::get<0>(out_nps)), target(outs[1], std::get<1>(out_nps)),
      target(outs[2], std::get<2>(out_nps)), target(outs[3], std::get<3>(out_nps))};
  return internal::with_corefinement(first, first_np, internal::second_mesh(second, second_np),
                                     [&](auto& both) { return both.compute(targets); });
}

/// Replaces `out` by the surface of the union of any number of solids. CGAL has no such function.
///
/// A solid may intersect itself: it is wherever its surface winds a positive number of times. Where
/// the result touches itself, its vertices are doubled. It is closed, and rounded or not it is fit
/// to be a solid again.
///
/// \param solids a container of closed triangle meshes, or of pointers or references to such.
///   They do not change, unless one is `out`.
/// \param out a model of `MutableFaceGraph` and `FaceListGraph`.
/// \param np optional, for `out`: `vertex_point_map`; and `face_patch_map`, which gets for each
///   face the position of the solid that it comes from.
template <class TriangleMesh, class MeshRange = std::initializer_list<const TriangleMesh*>,
          class NamedParameters = parameters::Default_named_parameters>
void compute_union(const MeshRange& solids, TriangleMesh& out,
                   const NamedParameters& np = parameters::default_values()) {
  internal::compute_solids(internal::Boolean::either, solids, out, np);
}

/// The same for what all of them have in common. That of no solid is empty.
template <class TriangleMesh, class MeshRange = std::initializer_list<const TriangleMesh*>,
          class NamedParameters = parameters::Default_named_parameters>
void compute_intersection(const MeshRange& solids, TriangleMesh& out,
                          const NamedParameters& np = parameters::default_values()) {
  internal::compute_solids(internal::Boolean::both, solids, out, np);
}

/// The same for the first less all the others.
template <class TriangleMesh, class MeshRange = std::initializer_list<const TriangleMesh*>,
          class NamedParameters = parameters::Default_named_parameters>
void compute_difference(const MeshRange& solids, TriangleMesh& out,
                        const NamedParameters& np = parameters::default_values()) {
  internal::compute_solids(internal::Boolean::first_only, solids, out, np);
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_COREFINEMENT_H
