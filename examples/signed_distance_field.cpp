// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes the signed distance field of a ball and a box that overlap: a volume for ParaView, and a
// picture of a slice.
//
// usage: signed_distance_field [field.vtk [slice.ppm]]

#include <CGAL/AABB_face_graph_triangle_primitive.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Surface_mesh.h>
#if CGAL_VERSION_NR < 1060000000
#include <CGAL/AABB_traits.h>
#else
#include <CGAL/AABB_traits_3.h>
#endif

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Primitive = CGAL::AABB_face_graph_triangle_primitive<Mesh>;
#if CGAL_VERSION_NR < 1060000000
using Traits = CGAL::AABB_traits<K, Primitive>;
#else
using Traits = CGAL::AABB_traits_3<K, Primitive>;
#endif

Mesh hull_of(const std::vector<K::Point_3>& points) {
  Mesh mesh;
  P::convex_hull_3(points.begin(), points.end(), mesh);
  return mesh;
}

/// `side` by `side` by `layers` points, `step` apart, around (0.4, 0.3, 0).
std::vector<K::Point_3> lattice(int side, int layers, double step) {
  std::vector<K::Point_3> points;
  for (int z = 0; z < layers; ++z)
    for (int y = 0; y < side; ++y)
      for (int x = 0; x < side; ++x)
        points.emplace_back(0.4 + step * (x - side / 2.0), 0.3 + step * (y - side / 2.0),
                            step * (z - (layers - 1) / 2.0));
  return points;
}

int main(int argc, char** argv) try {
  Mesh mesh = hull_of(P::generate_points<K::Point_3>(5000, P::On_sphere{}));
  std::vector<K::Point_3> corners(8);
  for (int k = 0; k < 8; ++k)
    corners[std::size_t(k)] = K::Iso_cuboid_3(0.2, 0.1, -0.5, 1.7, 1.4, 0.5).vertex(k);
  mesh += hull_of(corners);

  const P::AABB_tree<Traits> tree(faces(mesh).first, faces(mesh).second, mesh);
  const auto grid = lattice(40, 40, 0.1);
  const auto distances = tree.signed_distances(grid);
  const auto winding = tree.winding_numbers(grid);

  std::ofstream field;
  field.exceptions(std::ios::failbit | std::ios::badbit);
  field.open(argc > 1 ? argv[1] : "field.vtk");
  field << "# vtk DataFile Version 3.0\nsigned distances\nASCII\nDATASET STRUCTURED_POINTS\n"
        << "DIMENSIONS 40 40 40\nORIGIN " << grid[0] << "\nSPACING 0.1 0.1 0.1\nPOINT_DATA "
        << grid.size() << "\nSCALARS distance double\nLOOKUP_TABLE default\n";
  for (const double distance : distances)
    field << distance << "\n";
  field.close();

  if (argc > 2) {
    field.open(argv[2]);
    field << "P3 400 400 255\n";
    // Blue inside and orange outside, paler with the distance, and with a line at each tenth.
    for (const double distance : tree.signed_distances(lattice(400, 1, 0.01))) {
      const double line = std::max(0.0, 1 - std::abs(std::remainder(distance, 0.1)) / 0.012);
      for (const double tint : distance < 0 ? std::array{40, 110, 200} : std::array{240, 150, 60})
        field << int((255 + (tint - 255) * std::exp(-std::abs(distance))) * (1 - 0.4 * line))
              << " ";
      field << "\n";
    }
    field.close();
  }
  std::cout << std::count_if(distances.begin(), distances.end(), [](double d) { return d < 0; })
            << " points inside, " << std::count(winding.begin(), winding.end(), 2)
            << " in both bodies\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
