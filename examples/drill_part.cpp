// SPDX-License-Identifier: GPL-3.0-or-later
//
// Takes one part from another, drills a row of holes through what is left, and cuts it open.
// usage: drill_part PART TOOL OUTPUT

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/boost/graph/generators.h>

#include <iostream>
#include <vector>

namespace P = CGAL::Parallel;
namespace PMP = CGAL::Parallel::Polygon_mesh_processing;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::cerr << "usage: drill_part PART TOOL OUTPUT\n";
    return 2;
  }
  Mesh part, tool;
  if (!PMP::IO::read_polygon_mesh(argv[1], part) || !PMP::IO::read_polygon_mesh(argv[2], tool))
    return 1;
  const bool is_manifold = PMP::corefine_and_compute_difference(part, tool, part);
  if (!is_manifold)
    PMP::compute_difference({&part, &tool}, part);

  std::vector<Mesh> solids{part};
  for (const double x : {-0.2, -0.1, 0.0, 0.1, 0.2})
    CGAL::make_regular_prism(24, solids.emplace_back(), K::Point_3(x, -1, 0), 2, 0.02);
  PMP::compute_difference(solids, part);

  PMP::clip(part, K::Plane_3(0, 0, 1, 0), CGAL::parameters::clip_volume(true));
  std::cout << "the volume is " << PMP::volume(part) << "\n";
  return P::IO::write_polygon_mesh(argv[3], part) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
