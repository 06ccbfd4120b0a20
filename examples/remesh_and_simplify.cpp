// SPDX-License-Identifier: GPL-3.0-or-later
//
// Gives a mesh even faces, with its sharp edges kept, and then takes nine in ten of them away.
// usage: remesh_and_simplify MESH LENGTH OUTPUT

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Polygon_mesh_processing/detect_features.h>
#include <CGAL/Surface_mesh.h>

#include <iostream>
#include <string>

namespace P = CGAL::Parallel;
namespace PMP = CGAL::Parallel::Polygon_mesh_processing;
namespace SMS = CGAL::Parallel::Surface_mesh_simplification;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::cerr << "usage: remesh_and_simplify MESH LENGTH OUTPUT\n";
    return 2;
  }
  Mesh mesh;
  if (!PMP::IO::read_polygon_mesh(argv[1], mesh))
    return 1;
  const double length = std::stod(argv[2]);
  const auto is_sharp = mesh.add_property_map<Mesh::Edge_index, bool>("e:sharp").first;
  PMP::detect_sharp_edges(mesh, 60, is_sharp);
  const auto np = CGAL::parameters::edge_is_constrained_map(is_sharp).number_of_iterations(3);
  PMP::isotropic_remeshing(faces(mesh), length, mesh, np);
  std::cout << mesh.number_of_faces() << " even faces\n";

  // CGAL's stop predicates work too. Their names depend on its release.
  const auto stop = [](double, const auto&, std::size_t first, std::size_t now) {
    return 10 * now < first;
  };
  SMS::edge_collapse(mesh, stop);
  std::cout << mesh.number_of_faces() << " are left\n";
  return P::IO::write_polygon_mesh(argv[3], mesh) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
