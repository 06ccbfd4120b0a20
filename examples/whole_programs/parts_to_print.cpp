// SPDX-License-Identifier: GPL-3.0-or-later
//
// Unites two solids, gives the result even faces, and keeps a tenth of them for a printer.
//
// With -DONLY_CGAL it is a plain CGAL program.

#include "stages.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Surface_mesh.h>
#ifdef ONLY_CGAL
#include <CGAL/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>
#include <CGAL/Surface_mesh_simplification/edge_collapse.h>
#else
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#endif

#include <array>
#include <cmath>
#include <cstddef>

#ifdef ONLY_CGAL
namespace Library = CGAL;
#else
namespace Library = CGAL::Parallel;
#endif

namespace PMP = Library::Polygon_mesh_processing;
using Mesh = CGAL::Surface_mesh<CGAL::Exact_predicates_inexact_constructions_kernel::Point_3>;

int main(int argc, char** argv) {
  return run_stages(argc == 4, "parts_to_print PART PART OUTPUT", [&](Stages& stages) {
    std::array<Mesh, 2> parts;
    for (std::size_t k = 0; k < 2; ++k)
      require(PMP::IO::read_polygon_mesh(argv[k + 1], parts[k]) && !parts[k].is_empty() &&
                  CGAL::is_closed(parts[k]) && CGAL::is_triangle_mesh(parts[k]),
              std::string("cannot read a closed mesh of triangles from ") + argv[k + 1]);
    stages.done("read");

    Mesh mesh;
    require(PMP::corefine_and_compute_union(parts[0], parts[1], mesh), "the union is no manifold");
    stages.done("union");

    // The side of an equilateral triangle of the mean area.
    const double length = 1.52 * std::sqrt(PMP::area(mesh) / mesh.number_of_faces());
    PMP::isotropic_remeshing(faces(mesh), length, mesh);
    stages.done("remesh");

    Library::Surface_mesh_simplification::edge_collapse(
        mesh,
        [](double, const auto&, std::size_t first, std::size_t now) { return 10 * now < first; });
    stages.done("simplify");

    require(Library::IO::write_polygon_mesh(argv[3], mesh, CGAL::parameters::stream_precision(17)),
            std::string("cannot write ") + argv[3]);
    stages.done("write");
  });
}
