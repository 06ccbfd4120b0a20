// SPDX-License-Identifier: GPL-3.0-or-later
//
// Cleans a scan, thins and smooths it, gives it normals, and reconstructs a closed surface.
//
// With -DONLY_CGAL it is a plain CGAL program.

#include "stages.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/property_map.h>
#ifdef ONLY_CGAL
#include <CGAL/IO/read_points.h>
#include <CGAL/boost/graph/IO/polygon_mesh_io.h>
#include <CGAL/compute_average_spacing.h>
#include <CGAL/grid_simplify_point_set.h>
#include <CGAL/jet_estimate_normals.h>
#include <CGAL/jet_smooth_point_set.h>
#include <CGAL/mst_orient_normals.h>
#include <CGAL/poisson_surface_reconstruction.h>
#include <CGAL/remove_outliers.h>
#else
#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/grid_simplify_point_set.h>
#include <CGAL/Parallel/jet_estimate_normals.h>
#include <CGAL/Parallel/jet_smooth_point_set.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Parallel/remove_outliers.h>
#endif

#include <iterator>
#include <utility>
#include <vector>

#ifdef ONLY_CGAL
namespace Library = CGAL;
#else
namespace Library = CGAL::Parallel;
#endif

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Oriented = std::pair<K::Point_3, K::Vector_3>;
using Tag = CGAL::Sequential_tag;

int main(int argc, char** argv) {
  return run_stages(argc == 3, "scan_to_surface SCAN OUTPUT", [&](Stages& stages) {
    const std::string input = argv[1], output = argv[2];
    const CGAL::First_of_pair_property_map<Oriented> point_map;
    const CGAL::Second_of_pair_property_map<Oriented> normal_map;
    const auto maps = CGAL::parameters::point_map(point_map).normal_map(normal_map);
    std::vector<Oriented> points;
    require(Library::IO::read_points(input, std::back_inserter(points),
                                     CGAL::parameters::point_map(point_map)) &&
                points.size() > 100,
            "cannot read over 100 points from " + input);
    stages.done("read");

    points.erase(Library::remove_outliers<Tag>(points, 24, maps.threshold_percent(1.0)),
                 points.end());
    const double spacing = Library::compute_average_spacing<Tag>(points, 6, maps);
    points.erase(Library::grid_simplify_point_set(points, 2 * spacing, maps), points.end());
    Library::jet_smooth_point_set<Tag>(points, 24, maps);
    stages.done("clean");

    Library::jet_estimate_normals<Tag>(points, 24, maps);
    points.erase(Library::mst_orient_normals(points, 24, maps), points.end());
    stages.done("normals");

    CGAL::Surface_mesh<K::Point_3> mesh;
    require(Library::poisson_surface_reconstruction_delaunay(points.begin(), points.end(),
                                                             point_map, normal_map, mesh, spacing),
            "the points enclose nothing");
    stages.done("Poisson");

    require(Library::IO::write_polygon_mesh(output, mesh, CGAL::parameters::stream_precision(17)),
            "cannot write " + output);
    stages.done("write");
  });
}
