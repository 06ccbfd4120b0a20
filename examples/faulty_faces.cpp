// SPDX-License-Identifier: GPL-3.0-or-later
//
// The faces at which a mesh passes through itself, after one corner has been pushed too far.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Surface_mesh.h>

#include <iostream>
#include <iterator>
#include <utility>
#include <vector>

namespace P = CGAL::Parallel;
namespace PMP = CGAL::Parallel::Polygon_mesh_processing;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

int main() try {
  const auto points = P::generate_points<K::Point_3>(5000, P::On_sphere{});
  Mesh mesh;
  P::convex_hull_3(points.begin(), points.end(), mesh);
  std::cout << (PMP::does_self_intersect(mesh) ? "faulty" : "sound") << ", then ";

  K::Point_3& corner = mesh.point(*mesh.vertices_begin());
  corner = CGAL::ORIGIN - 2 * (corner - CGAL::ORIGIN);
  std::vector<std::pair<Mesh::Face_index, Mesh::Face_index>> pairs;
  PMP::self_intersections(mesh, std::back_inserter(pairs));
  std::cout << pairs.size() << " pairs of faces intersect\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
