// SPDX-License-Identifier: GPL-3.0-or-later
//
// A torus by each method, on one thread and on more than there are cores.

#include "support/checks.h"
#include "support/mesh_quality.h"
#include "support/meshes.h"

#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Surface_mesh.h>

#include <sstream>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

TEST(Reconstruction, IsTheSameAtAnyThreadCount) {
  const Surface_scan scan(bumpy_torus(20000, 0.4), 9000, 0.02);
  const auto pairs = scan.with_normals<K>();
  const auto points = in_kernel<K>(scan.points);
  const auto printed = [&](int count) {
    const Threads threads(count);
    using Pair = std::pair<K::Point_3, K::Vector_3>;
    std::array<Mesh, 2> meshes;
    EXPECT_TRUE(P::poisson_surface_reconstruction_delaunay(
        pairs.begin(), pairs.end(), CGAL::First_of_pair_property_map<Pair>(),
        CGAL::Second_of_pair_property_map<Pair>(), meshes[0], 0.04, 20, 1.5));
    P::advancing_front_surface_reconstruction(points.begin(), points.end(), meshes[1]);
    std::ostringstream out;
    out.precision(17);
    for (const Mesh& mesh : meshes) {
      EXPECT_TRUE(mesh.is_valid() && CGAL::is_closed(mesh) && mesh.number_of_faces() > 5000);
      EXPECT_EQ(euler_of(mesh), 0);
      for (const auto h : mesh.halfedges())
        out << mesh.point(mesh.target(h));
    }
    P::Scale_space_surface_reconstruction_3<K> smooth(points.begin(), points.end());
    smooth.increase_scale(2);
    smooth.reconstruct_surface();
    out << smooth;
    smooth.reconstruct_surface(
        P::Scale_space_reconstruction_3::Alpha_shape_mesher<K>(0.01, true, true));
    EXPECT_GT(smooth.number_of_facets(), 16000U);
    out << smooth;
    return out.str();
  };
  EXPECT_TRUE(printed(1) == printed(7));
}

} // namespace
