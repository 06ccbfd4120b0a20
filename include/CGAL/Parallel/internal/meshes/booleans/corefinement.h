// SPDX-License-Identifier: GPL-3.0-or-later
//
// Two meshes, each cut where the other meets it, and what lies inside which.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_COREFINEMENT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_COREFINEMENT_H

#include <CGAL/Parallel/internal/meshes/arrangements/windings.h>
#include <CGAL/Parallel/internal/meshes/booleans/surface.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace CGAL::Parallel::internal {

/// In the order of CGAL's `Boolean_operation_type`.
enum class Boolean { either, both, first_only, second_only };

inline bool holds(Boolean operation, bool in_first, bool in_second) {
  return operation == Boolean::either       ? in_first || in_second
         : operation == Boolean::both       ? in_first && in_second
         : operation == Boolean::first_only ? in_first && !in_second
                                            : in_second && !in_first;
}

inline std::string of_mesh(std::size_t role) {
  return role == 0 ? "of the first mesh " : "of the second mesh ";
}

/// The first face that has an edge on a border, or else `no_index`.
inline Index find_open_face(const Halfedge_mesh& mesh) {
  const std::size_t c =
      find_first(0, mesh.twins.size(), [&](std::size_t h) { return mesh.is_border(Index(h)); });
  return c < mesh.twins.size() ? mesh.face(Index(c)) : no_index;
}

/// \param whose goes after the face's position in the message.
inline void require_closed(const Halfedge_mesh& mesh, const std::string& whose) {
  if (const Index f = find_open_face(mesh); f != no_index)
    refuse_element("face", f, whose + "has an edge on a border, so the mesh bounds no volume");
}

class Corefinement {
public:
  /// If both are refined, neither may intersect itself where the other meets it.
  Corefinement(Arrangement& arrangement, std::array<bool, 2> is_refined)
      : arrangement_(arrangement) {
    const bool is_mutual = is_refined[0] && is_refined[1];
    if (is_mutual)
      arrangement.refuse_coincidences();
    for (std::size_t role = 0; role < 2; ++role)
      if (is_refined[role])
        refinements[role] =
            refined(arrangement, role, is_mutual ? Collisions::refused : Collisions::allowed);
  }

  /// Finds for each patch of a mesh whether the other, which is closed, is in front of it and
  /// behind.
  /// \param is_strict refuses another mesh that winds twice around a patch, or the wrong way.
  void classify(std::size_t role, bool is_strict) {
    const Operand& other = arrangement_.operands[1 - role];
    const Patches patches(arrangement_.sites, arrangement_.operands[role], refinements[role]);
    const Buffer<Winding_step> steps = patches.steps_from(other);
    const int far_away = is_inside_out(arrangement_.sites, other, 0, other.size()) ? 1 : 0;
    const auto of_patches = tabulate(patches.size(), [&](std::size_t patch) {
      int in_front = far_away, behind = far_away;
      for (const Winding_step& step : steps_of(steps, patch)) {
        in_front += step.in_front;
        behind += step.behind;
      }
      if (is_strict && ((in_front | behind) & ~1) != 0)
        refuse_element("face", patches.face_of(patch),
                       of_mesh(role) +
                           "lies where the other mesh bounds no volume: that intersects "
                           "itself, or has a part that is turned the wrong way");
      return Surroundings{in_front > 0, behind > 0};
    });
    surroundings_[role] = tabulate(refinements[role].mesh.size(),
                                   [&](std::size_t f) { return of_patches[patches.of_face(f)]; });
  }

  /// Whether a halfedge is on the curve along which the meshes meet. Once they are classified,
  /// those within a region that both cover are not.
  bool is_on_curve(std::size_t role, Index c) const {
    const Refinement& own = refinements[role];
    const Index twin = own.mesh.twins[c];
    return own.is_cut[c] != 0 &&
           (surroundings_[role].empty() || twin == no_index ||
            !surroundings_[role][c / 3].is_shared() || !surroundings_[role][twin / 3].is_shared());
  }

  /// None if it would be no manifold.
  /// \param preferred the mesh that comes first, and that gives the faces which both have.
  /// \pre Both are classified.
  std::optional<Result_mesh> result(Boolean operation, std::size_t preferred) const {
    const auto fates_in = [&](std::size_t role) {
      return [=](std::size_t f) {
        const Surroundings other = surroundings_[role][f];
        const auto is_in = [&](bool in_own, bool in_other) {
          return role == 0 ? holds(operation, in_own, in_other)
                           : holds(operation, in_other, in_own);
        };
        return other.is_shared() && role != preferred
                   ? Fate::dropped
                   : fate_between(is_in(false, other.in_front), is_in(true, other.behind));
      };
    };
    const auto first = fates_in(preferred), second = fates_in(1 - preferred);
    Surface surface(arrangement_.sites,
                    {{&refinements[preferred], first}, {&refinements[1 - preferred], second}});
    if (surface.has_crowded_edges())
      return std::nullopt;
    surface.number_vertices();
    return std::move(static_cast<Result_mesh&>(surface));
  }

  /// The faces of the first mesh that are inside the second.
  /// \param is_compact whether those on its surface count.
  Result_mesh clipped_surface(bool is_compact) const {
    const Refinement& own = refinements[0];
    const Buffer<Index> kept = indices_where(own.mesh.size(), [&](std::size_t f) {
      const Surroundings other = surroundings_[0][f];
      return other.is_shared() ? is_compact : other.in_front;
    });
    Origins origins;
    Halfedge_mesh part = part_of(own.mesh, kept, origins);
    Buffer<Index> sites = elements_at<Index>(own.sites, drop_unused_vertices(part));
    return {std::move(part), kept.size(), std::move(origins.halfedges), std::move(sites)};
  }

  /// The first mesh, opened along the cuts.
  Result_mesh split_surface() const {
    const Refinement& own = refinements[0];
    Result_mesh result{own.mesh, own.mesh.size(), iota<Index>(own.is_cut.size()), {}};
    parallel_for(own.is_cut.size(), [&](std::size_t c) {
      if (own.is_cut[c] != 0)
        result.mesh.twins[c] = no_index;
    });
    result.vertex_sites = elements_at<Index>(own.sites, drop_unused_vertices(result.mesh));
    result.separate_vertices();
    return result;
  }

  std::array<Refinement, 2> refinements;

private:
  struct Surroundings {
    bool is_shared() const { return in_front != behind; }

    bool in_front, behind;
  };

  const Arrangement& arrangement_;
  std::array<Buffer<Surroundings>, 2> surroundings_; ///< For each face, once it is classified.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_COREFINEMENT_H
