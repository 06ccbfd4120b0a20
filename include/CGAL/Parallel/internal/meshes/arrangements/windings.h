// SPDX-License-Identifier: GPL-3.0-or-later
//
// How often solids wind around each patch of a refined mesh. A *patch* is a set of faces that no
// cut parts, so one point inside it tells of all.
//
// A ray goes up from that point, which is moved up by an infinitesimal, and by far less along x and
// then y, so that it meets no edge. Rays are few and faces many, so the rays are put in a tree.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_WINDINGS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_WINDINGS_H

#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/meshes/aabb/volume_probes.h>
#include <CGAL/Parallel/internal/meshes/arrangements/refinement.h>
#include <CGAL/Parallel/internal/meshes/measures/components.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// What one face adds to the winding numbers just in front of a patch, and just behind it. They
/// differ only if the face lies on the patch.
struct Winding_step {
  Index patch, face;
  int in_front, behind;
};

class Patches {
public:
  /// \param operand what has been refined.
  Patches(const Site_table& sites, const Operand& operand, const Refinement& refinement)
      : sites_(sites), operand_(operand), refinement_(refinement),
        components_(
            components_of(refinement.mesh, [&](Index c) { return refinement.is_cut[c] != 0; })) {}

  std::size_t size() const { return components_.kept.size(); }
  Index of_face(std::size_t f) const { return components_.numbers[f]; }

  /// The face of the operand that a patch's point is in.
  Index face_of(std::size_t patch) const {
    return refinement_.origins.faces[components_.kept[patch]];
  }

  /// All that the faces of `other` add, by patch and then by face.
  Buffer<Winding_step> steps_from(const Operand& other) const {
    if (size() == 0)
      return {};
    const auto points = tabulate(size(), [&](std::size_t patch) {
      const auto [a, b, c] = refinement_.sites_of(components_.kept[patch]);
      return sites_.inside(a, b, c);
    });
    const auto shadows = tabulate(size(), [&](std::size_t patch) {
      const Mesh_site& q = points[patch];
      return Enclosure{{q.at[0] - q.error, q.at[1] - q.error, 0},
                       {q.at[0] + q.error, q.at[1] + q.error, 0}};
    });
    const Float_hierarchy rays{Span<const Enclosure>(shadows)};
    Buffer<Winding_step> steps = collect<Winding_step>(
        other.size(), fine_grain(other.size()),
        [&](std::size_t first, std::size_t last, Buffer<Winding_step>& out) {
          for (auto g = Index(first); g < last; ++g) {
            Enclosure box = enclosure(sites_, other[g]);
            const double top = std::exchange(box.high[2], 0);
            box.low[2] = 0;
            if (!do_boxes_meet(box, rays.bounds()))
              continue;
            const Box_probe probe(rays.frame(), box);
            rays.find([&](int level, std::size_t group,
                          unsigned members) { return members & probe(rays.group(level, group)); },
                      [&](Index patch) {
                        if (points[patch].at[2] - points[patch].error <= top)
                          add_step(patch, points[patch], g, other[g], out);
                        return false;
                      });
          }
        });
    radix_sort(
        Span<Winding_step>(steps), [](const Winding_step& step) { return step.patch; },
        [](const Winding_step& a, const Winding_step& b) {
          return std::pair(a.patch, a.face) < std::pair(b.patch, b.face);
        });
    return steps;
  }

private:
  using Triangle = std::array<Mesh_site, 3>;

  Triangle triangle(const std::array<Index, 3>& t) const {
    return {sites_[t[0]], sites_[t[1]], sites_[t[2]]};
  }

  /// On which side of a triangle's plane a point of it comes to be when it is moved.
  int lean_of(const Triangle& t) const {
    for (const std::size_t axis : {2U, 0U, 1U})
      if (const Sign turn = sites_.turn(axis, t[0], t[1], t[2]); turn != ZERO)
        return turn;
    return 0;
  }

  void add_step(Index patch, const Mesh_site& q, Index g, const std::array<Index, 3>& corners,
                Buffer<Winding_step>& out) const {
    const Triangle t = triangle(corners);
    std::array<Sign, 3> turns;
    for (std::size_t k = 0; k < 3; ++k)
      turns[k] = Site_table::likely({Question::left_turn, 2, {&t[k], &t[(k + 1) % 3], &q}});
    if (const auto [least, most] = std::minmax({turns[0], turns[1], turns[2]});
        least == NEGATIVE && most == POSITIVE)
      return;

    const std::array<Index, 3> own = operand_[face_of(patch)];
    const Question above{Question::orientation, 2, {&t[0], &t[1], &t[2], &q}};
    Sign side = Site_table::likely(above);
    if (side == ZERO && !std::all_of(own.begin(), own.end(), [&](Index s) {
          return sites_.orientation(corners[0], corners[1], corners[2], s) == ZERO;
        }))
      side = sites_.decide(above);

    if (side == ZERO) {
      const Projection projection(sites_, corners);
      for (std::size_t k = 0; k < 3; ++k)
        if (projection.turn == ZERO ||
            sites_.turn(projection.axis, t[k], t[(k + 1) % 3], q) != projection.turn)
          return;
      // The ray begins on one side of it. To the other side the number changes by its lean.
      const bool begins_in_front = lean_of(triangle(own)) > 0;
      const int lean = lean_of(t);
      return out.push_back({patch, g, begins_in_front ? 0 : lean, begins_in_front ? lean : 0});
    }
    for (std::size_t k = 0; k < 3; ++k) {
      const Mesh_site &a = t[k], &b = t[(k + 1) % 3];
      turns[k] = turns[k] != ZERO ? turns[k] : sites_.turn(2, a, b, q);
      turns[k] = turns[k] != ZERO ? turns[k] : sites_.compare(1, a, b);
      turns[k] = turns[k] != ZERO ? turns[k] : sites_.compare(0, b, a);
      if (turns[k] != -side)
        return;
    }
    out.push_back({patch, g, -side, -side});
  }

  const Site_table& sites_;
  Operand operand_;
  const Refinement& refinement_;
  Distinct_elements components_;
};

/// Those of one patch.
inline Span<const Winding_step> steps_of(const Buffer<Winding_step>& steps, std::size_t patch) {
  const auto start = [&](std::size_t p) {
    return std::size_t(
        std::partition_point(steps.begin(), steps.end(),
                             [&](const Winding_step& step) { return step.patch < p; }) -
        steps.begin());
  };
  return Span<const Winding_step>(steps).slice(start(patch), start(patch + 1));
}

/// Whether the closed surface of the faces `[first, last)` is turned inward. As in CGAL, it then
/// bounds all that is outside it. A sliver that the rounding of its points may have turned does not
/// count.
inline bool is_inside_out(const Site_table& sites, const Operand& operand, std::size_t first,
                          std::size_t last) {
  if (first == last)
    return false;
  const Vector3& origin = sites.at(operand[first][0]);
  return sum_of(last - first, [&](std::size_t k) {
           const auto [a, b, c] = operand[first + k];
           const Vector3 u = difference(sites.at(b), sites.at(a)),
                         v = difference(sites.at(c), sites.at(a)),
                         w = difference(sites.at(a), origin);
           const double size = largest_component(u) + largest_component(v);
           return dot(cross(u, v), w) +
                  times(size * size,
                        (largest_component(w) + largest_component(origin) + size) * 0x1p-48);
         }) < 0;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_WINDINGS_H
