// SPDX-License-Identifier: GPL-3.0-or-later
//
// How far one mesh is from another: in a number, and as colours from white to red.
// usage: compare_meshes MESH REFERENCE OUTPUT.ply

#include <CGAL/AABB_face_graph_triangle_primitive.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Surface_mesh.h>
#if CGAL_VERSION_MAJOR >= 6
#include <CGAL/AABB_traits_3.h>
#else
#include <CGAL/AABB_traits.h>
#endif

#include <algorithm>
#include <cmath>
#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
namespace PMP = CGAL::Parallel::Polygon_mesh_processing;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Primitive = CGAL::AABB_face_graph_triangle_primitive<Mesh>;
#if CGAL_VERSION_MAJOR >= 6
using Tree = P::AABB_tree<CGAL::AABB_traits_3<K, Primitive>>;
#else
using Tree = P::AABB_tree<CGAL::AABB_traits<K, Primitive>>;
#endif

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::cerr << "usage: compare_meshes MESH REFERENCE OUTPUT.ply\n";
    return 2;
  }
  Mesh mesh, reference;
  if (!PMP::IO::read_polygon_mesh(argv[1], mesh) || !PMP::IO::read_polygon_mesh(argv[2], reference))
    return 1;
  const double worst = PMP::bounded_error_Hausdorff_distance(mesh, reference, 1e-6);
  std::cout << "the largest deviation is " << worst << "\n";

  const Tree tree(faces(reference).first, faces(reference).second, reference);
  const auto squares = tree.squared_distances(mesh.points());
  auto colors = mesh.add_property_map<Mesh::Vertex_index, CGAL::IO::Color>("v:color").first;
  for (const auto v : mesh.vertices()) {
    const double share = worst > 0 ? std::min(1.0, std::sqrt(squares[v]) / worst) : 0;
    const auto pale = static_cast<unsigned char>(255 * (1 - share));
    colors[v] = CGAL::IO::Color(255, pale, pale);
  }
  const auto with_colors = CGAL::parameters::vertex_color_map(colors);
  return P::IO::write_polygon_mesh(argv[3], mesh, with_colors) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
