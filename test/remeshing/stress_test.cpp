// SPDX-License-Identifier: GPL-3.0-or-later
//
// Two solids through a union, remeshing and simplification, on more threads than there are cores.

#include "support/checks.h"
#include "support/solids.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Surface_mesh.h>
#if CGAL_VERSION_MAJOR >= 6
#include <CGAL/Polygon_mesh_processing/Adaptive_sizing_field.h>
#endif

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
using namespace support;
using Mesh = CGAL::Surface_mesh<CGAL::Epick::Point_3>;

TEST(Mesh_editing, KeepsTheVolumeThroughAllStages) {
  const Threads threads(7);
  const Soup torus = bumpy_torus(5000, 0.4);
  const Mesh first = mesh_of<Mesh>(torus), second = mesh_of<Mesh>(turned(torus, 0, 0.5));
  Mesh both;
  PMP::compute_union({&first, &second}, both);
  const double volume = PMP::volume(both);
  EXPECT_TRUE(volume > 1.1 * PMP::volume(first) && volume < 2 * PMP::volume(first));

  PMP::isotropic_remeshing(faces(both), 0.07, both);
  P::Surface_mesh_simplification::edge_collapse(
      both,
      [](double, const auto&, std::size_t given, std::size_t now) { return 4 * now < 3 * given; });
  EXPECT_TRUE(both.is_valid() && CGAL::is_closed(both));
  EXPECT_NEAR(PMP::volume(both) / volume, 1, 0.01);
}

#if CGAL_VERSION_MAJOR >= 6 && defined(CGAL_EIGEN3_ENABLED)
TEST(Mesh_editing, FollowsCgalsAdaptiveField) {
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(800, 0.4)), expected = mesh;
  PMP::Adaptive_sizing_field<Mesh> field(0.005, {0.05, 0.5}, faces(mesh), mesh),
      cgals(0.005, {0.05, 0.5}, faces(expected), expected);
  PMP::isotropic_remeshing(faces(mesh), field, mesh, CGAL::parameters::number_of_iterations(2));
  CGAL::Polygon_mesh_processing::isotropic_remeshing(faces(expected), cgals, expected,
                                                     CGAL::parameters::number_of_iterations(2));
  EXPECT_TRUE(mesh.is_valid());
  EXPECT_NEAR(double(mesh.number_of_faces()) / expected.number_of_faces(), 1, 0.05);
}
#endif

} // namespace
