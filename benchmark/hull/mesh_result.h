// SPDX-License-Identifier: GPL-3.0-or-later
//
// A `Surface_mesh` as a result to write. Its caller knows where the vertices come from.

#ifndef CGAL_PARALLEL_BENCHMARK_HULL_MESH_RESULT_H
#define CGAL_PARALLEL_BENCHMARK_HULL_MESH_RESULT_H

#include "harness/files/result.h"
#include "support/points.h"

#include <CGAL/Surface_mesh.h>

namespace bench {

template <class Point>
Result mesh_result(const CGAL::Surface_mesh<Point>& mesh) {
  Result result(support::coordinates_of<3>(mesh.points()), Result::Shape::polygons);
  result.positions.clear();
  for (const auto f : mesh.faces()) {
    std::vector<std::size_t> corners;
    for (const auto v : vertices_around_face(mesh.halfedge(f), mesh))
      corners.push_back(v);
    result.add_cell(corners);
  }
  if (mesh.number_of_faces() == 0)
    for (const auto v : mesh.vertices())
      result.add_cell(std::array<std::size_t, 1>{v});
  return result;
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HULL_MESH_RESULT_H
