// SPDX-License-Identifier: GPL-3.0-or-later
//
// The inputs and results of the jobs on a `Surface_mesh`.

#ifndef BENCHMARK_HARNESS_SURFACES_H
#define BENCHMARK_HARNESS_SURFACES_H

#include "kernels.h"
#include "mesh_inputs.h"

#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Surface_mesh.h>

#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

using Mesh = CGAL::Surface_mesh<Kernel::Point_3>;

inline Mesh manifold_of(const std::string& name, const support::Soup& soup) {
  Mesh mesh;
  if (!CGAL::Parallel::Polygon_mesh_processing::is_polygon_soup_a_polygon_mesh(soup.triangles))
    throw std::invalid_argument(name + ": the mesh is no manifold; the job repair makes it one");
  CGAL::Parallel::Polygon_mesh_processing::polygon_soup_to_polygon_mesh(soup.points, soup.triangles,
                                                                        mesh);
  return mesh;
}

inline double diagonal_of(const Mesh& mesh) {
  const CGAL::Bbox_3 box = CGAL::bbox_3(mesh.points().begin(), mesh.points().end());
  return std::hypot(box.x_span(), box.y_span(), box.z_span());
}

inline Result surface_result(Mesh mesh) {
  mesh.collect_garbage();
  Result result(support::coordinates_of<3>(std::vector(mesh.points().begin(), mesh.points().end())),
                Result::Shape::polygons);
  for (const auto f : mesh.faces())
    result.add_cell(mesh.vertices_around_face(mesh.halfedge(f)));
  result.positions.clear();
  return result;
}

} // namespace bench

#endif // BENCHMARK_HARNESS_SURFACES_H
