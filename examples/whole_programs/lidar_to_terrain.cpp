// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangulates lidar points by their x and y, leaves out the faces that span gaps, and remeshes the
// terrain at twice the points' spacing.
//
// With -DONLY_CGAL it is a plain CGAL program.

#include "stages.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#ifdef ONLY_CGAL
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/IO/read_points.h>
#include <CGAL/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>
#include <CGAL/boost/graph/IO/polygon_mesh_io.h>
#include <CGAL/compute_average_spacing.h>
#else
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#endif

#include <array>
#include <cstddef>
#include <iterator>
#include <vector>

#ifdef ONLY_CGAL
namespace Library = CGAL;
#else
namespace Library = CGAL::Parallel;
#endif

namespace PMP = Library::Polygon_mesh_processing;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Traits = CGAL::Projection_traits_xy_3<K>;
using Tds = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<std::size_t, Traits>>;

int main(int argc, char** argv) {
  return run_stages(argc == 3, "lidar_to_terrain POINTS OUTPUT", [&](Stages& stages) {
    const std::string input = argv[1], output = argv[2];
    std::vector<K::Point_3> points;
    require(Library::IO::read_points(input, std::back_inserter(points)) && points.size() > 6,
            "cannot read over 6 points from " + input);
    stages.done("read");

    const double spacing = Library::compute_average_spacing<CGAL::Sequential_tag>(points, 6);
    stages.done("spacing");

    const Library::Delaunay_triangulation_2<Traits, Tds> plan(points.begin(), points.end());
    stages.done("triangulate");

    points.clear();
    for (const auto v : plan.finite_vertex_handles()) {
      v->info() = points.size();
      points.push_back(v->point());
    }
    std::vector<std::array<std::size_t, 3>> triangles;
    for (const auto f : plan.finite_face_handles()) {
      const auto is_short = [&](int i) {
        return Traits::Compute_squared_distance_2()(
                   f->vertex(i)->point(), f->vertex((i + 1) % 3)->point()) < 25 * spacing * spacing;
      };
      if (is_short(0) && is_short(1) && is_short(2))
        triangles.push_back({f->vertex(0)->info(), f->vertex(1)->info(), f->vertex(2)->info()});
    }
    CGAL::Surface_mesh<K::Point_3> mesh;
    PMP::orient_polygon_soup(points, triangles);
    PMP::polygon_soup_to_polygon_mesh(points, triangles, mesh);
    stages.done("mesh");

    PMP::isotropic_remeshing(faces(mesh), 2 * spacing, mesh);
    stages.done("remesh");

    require(Library::IO::write_polygon_mesh(output, mesh, CGAL::parameters::stream_precision(17)),
            "cannot write " + output);
    stages.done("write");
  });
}
