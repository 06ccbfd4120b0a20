// SPDX-License-Identifier: GPL-3.0-or-later
//
// Makes a surface of a scan with normals by each of the three methods, and writes them.
// usage: reconstruct [SCAN]

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Surface_mesh.h>

#include <array>
#include <iostream>
#include <iterator>
#include <utility>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Oriented = std::pair<K::Point_3, K::Vector_3>;

int main(int argc, char** argv) try {
  const CGAL::First_of_pair_property_map<Oriented> point_map;
  const CGAL::Second_of_pair_property_map<Oriented> normal_map;
  std::vector<Oriented> scan;
  if (!P::IO::read_points(argc > 1 ? argv[1] : CGAL::data_file_path("points_3/kitten.xyz"),
                          std::back_inserter(scan),
                          CGAL::parameters::point_map(point_map).normal_map(normal_map)))
    return 1;
  std::vector<K::Point_3> points(scan.size());
  for (std::size_t i = 0; i < scan.size(); ++i)
    points[i] = scan[i].first;

  CGAL::Surface_mesh<K::Point_3> mesh;
  const double spacing = P::compute_average_spacing(points, 6);
  P::poisson_surface_reconstruction_delaunay(scan.begin(), scan.end(), point_map, normal_map, mesh,
                                             spacing);

  std::vector<std::array<std::size_t, 3>> facets;
  const auto out = std::back_inserter(facets);
  P::advancing_front_surface_reconstruction(points.begin(), points.end(), out);

  P::Scale_space_surface_reconstruction_3<K> smooth(points.begin(), points.end());
  smooth.increase_scale(4);
  smooth.reconstruct_surface();

  std::cout << mesh.number_of_faces() << ", " << facets.size() << " and "
            << smooth.number_of_facets() << " faces\n";
  return P::IO::write_polygon_mesh("poisson.off", mesh) &&
                 P::IO::write_polygon_soup("advancing_front.off", points, facets) &&
                 P::IO::write_polygon_soup("scale_space.off", smooth.points(), smooth.facets())
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
