// SPDX-License-Identifier: GPL-3.0-or-later
//
// A plane or a box as the second operand of a corefinement.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_CLIPPERS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_CLIPPERS_H

#include <CGAL/Parallel/internal/meshes/arrangements/contacts.h>
#include <CGAL/Parallel/internal/meshes/booleans/graph_corefinement.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// \param corners three for each face, counted from the operand's first site.
template <class Mesh, class Point>
void set_clipper(Two_meshes<Mesh, Point>& meshes, Index first_site, Buffer<Index> corners) {
  Graph_operand<Mesh, Point>& clipper = meshes.operands[1];
  clipper.first_site = first_site;
  clipper.mesh = {Polygons(std::move(corners)), meshes.sites.given_count() - first_site};
  clipper.mesh.link();
}

template <class Mesh, class Point>
void add_clipper(Two_meshes<Mesh, Point>& meshes, const typename Point::R::Iso_cuboid_3& box) {
  const Index first = meshes.sites.give(
      8, [&](std::size_t k) -> Point { return box[int(k)]; }, "box's corner");
  require(box.xmin() < box.xmax() && box.ymin() < box.ymax() && box.zmin() < box.zmax(),
          "the box must have a volume");
  set_clipper(meshes, first, {0, 3, 1, 3, 2, 1, 0, 1, 5, 1, 6, 5, 1, 2, 6, 2, 7, 6,
                              2, 3, 7, 3, 4, 7, 3, 0, 4, 0, 5, 4, 4, 5, 7, 5, 6, 7});
}

/// A tetrahedron with one face exactly on the plane, and the others far from the mesh.
template <class Mesh, class Point>
void add_clipper(Two_meshes<Mesh, Point>& meshes, const typename Point::R::Plane_3& plane) {
  using Field = typename User_sites<Point>::Field;
  User_sites<Point>& sites = meshes.sites;
  require(is_finite_shape(plane), "the plane has a NaN or infinite coefficient");
  const Triple<Field> normal{sites.as_field(plane.a()), sites.as_field(plane.b()),
                             sites.as_field(plane.c())};
  const auto size_of = [&](std::size_t axis) { return Field(CGAL::abs(normal[axis])); };
  const std::size_t z = size_of(0) > size_of(1) ? (size_of(0) > size_of(2) ? 0 : 2)
                                                : (size_of(1) > size_of(2) ? 1 : 2),
                    x = (z + 1) % 3, y = (z + 2) % 3;
  const Sign up = CGAL::sign(normal[z]);
  require(up != ZERO, "the plane has no normal");

  const Enclosure box =
      sites.given_count() > 0 ? enclosure(sites, meshes.operands[0].operand()) : Enclosure{};
  const Vector3 center = moved(scaled(box.low, 0.5), 0.5, box.high);
  const double radius = (std::max)({largest_component(difference(box.high, box.low)),
                                    largest_component(center) * 0x1p-30, 0x1p-200});
  // Over the centre. A plane that misses the mesh by far is brought nearer.
  const Field height = std::clamp<Field>(
      -(sites.as_field(plane.d()) + normal[x] * Field(center[x]) + normal[y] * Field(center[y])) /
          normal[z],
      Field(center[z] - 4 * radius), Field(center[z] + 4 * radius));

  const auto first = Index(sites.given_count());
  for (const auto& [along_x, along_y] : {std::pair(-4, -4), {12, -4}, {-4, 12}}) {
    Triple<Field> corner;
    corner[x] = Field(center[x] + times(along_x, radius));
    corner[y] = Field(center[y] + times(along_y, radius));
    corner[z] = height - (normal[x] * (corner[x] - Field(center[x])) +
                          normal[y] * (corner[y] - Field(center[y]))) /
                             normal[z];
    sites.give_exactly(corner);
  }
  Triple<Field> apex{Field(center[0]), Field(center[1]), Field(center[2])};
  apex[z] = Field(center[z] - 64 * radius * int(up));
  sites.give_exactly(apex);
  set_clipper(meshes, first,
              up == POSITIVE ? Buffer<Index>{0, 1, 2, 1, 0, 3, 2, 1, 3, 0, 2, 3}
                             : Buffer<Index>{0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3});
}

/// As `add_second`.
template <class Shape, class Parameters>
auto second_shape(const Shape& shape, const Parameters& np) {
  return [&](auto& meshes) {
    add_clipper(meshes, shape);
    meshes.is_refined[1] = !parameter_or<named::allow_self_intersections>(np, false);
  };
}

template <class Mesh, class Parameters, class Add_second>
bool clip_graph(Mesh& mesh, const Parameters& np, const Add_second& add_second) {
  return with_corefinement(mesh, np, add_second, [&](auto& both) {
    return both.clip(parameter_or<named::clip_volume>(np, false),
                     parameter_or<named::use_compact_clipper>(np, true));
  });
}

template <class Mesh, class Parameters, class Add_second>
void split_graph(Mesh& mesh, const Parameters& np, const Add_second& add_second) {
  with_corefinement(mesh, np, add_second, [](auto& both) { both.split(); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_CLIPPERS_H
