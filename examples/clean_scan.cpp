// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a scan, removes its outliers, thins it, gives it oriented normals and writes it as PLY.
// usage: clean_scan [SCAN [RESULT.ply]]

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/write_ply_points.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/grid_simplify_point_set.h>
#include <CGAL/Parallel/jet_estimate_normals.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/remove_outliers.h>

#include <fstream>
#include <iostream>
#include <utility>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Oriented = std::pair<K::Point_3, K::Vector_3>;

int main(int argc, char** argv) try {
  const auto maps = CGAL::parameters::point_map(CGAL::First_of_pair_property_map<Oriented>())
                        .normal_map(CGAL::Second_of_pair_property_map<Oriented>());
  std::vector<K::Point_3> scan;
  P::IO::read_points(argc > 1 ? argv[1] : CGAL::data_file_path("points_3/kitten.xyz"), scan);
  std::cout << scan.size() << " points, ";

  const double spacing = P::compute_average_spacing(scan, 6);
  scan.erase(P::remove_outliers(scan, 24, CGAL::parameters::threshold_percent(1)), scan.end());
  scan.erase(P::grid_simplify_point_set(scan, spacing), scan.end());

  std::vector<Oriented> points;
  points.reserve(scan.size());
  for (const K::Point_3& point : std::exchange(scan, {}))
    points.emplace_back(point, CGAL::NULL_VECTOR);
  P::jet_estimate_normals(points, 18, maps);
  points.erase(P::mst_orient_normals(points, 18, maps), points.end());
  std::cout << points.size() << " left with oriented normals\n";

  std::ofstream out(argc > 2 ? argv[2] : "cleaned.ply", std::ios::binary);
  CGAL::IO::set_binary_mode(out);
  if (!CGAL::IO::write_PLY(out, points, maps) || !out.flush())
    throw std::runtime_error("cannot write the result");
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
