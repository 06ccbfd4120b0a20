// SPDX-License-Identifier: GPL-3.0-or-later
//
// Booleans and clips of meshes, beside CGAL.

#include "harness/surfaces.h"
#include "support/solids.h"

#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Polygon_mesh_processing/clip.h>
#include <CGAL/Polygon_mesh_processing/measure.h>

#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace {

namespace Ours = CGAL::Parallel::Polygon_mesh_processing;
namespace Cgals = CGAL::Polygon_mesh_processing;
using bench::Mesh, bench::Role;
using Meshes = std::array<Mesh, 3>; // The last is the result.

const std::array<std::string, 3> operations{"union", "intersection", "difference"};

double volume_of(const Mesh& mesh) {
  return CGAL::is_closed(mesh) ? CGAL::to_double(Cgals::volume(mesh)) : NAN;
}

void combine(bench::Harness& harness, std::size_t operation, const std::string& name,
             const support::Soup& one, const support::Soup& other) {
  const Meshes given{bench::manifold_of(name, one), bench::manifold_of(name, other)};
  const auto outs = [operation](Meshes& meshes) {
    std::array<CGAL::Parallel::internal::Cgal_optional<Mesh*>, 4> all;
    all[operation] = &meshes[2];
    return all;
  };
  const auto ours = [&](Meshes& meshes) {
    if (!Ours::corefine_and_compute_boolean_operations(meshes[0], meshes[1],
                                                       outs(meshes))[operation])
      throw std::invalid_argument(name + ": the result is no manifold");
  };
  const auto of_many = [operation](Meshes& meshes) {
    const std::array solids{&meshes[0], &meshes[1]};
    operation == 0   ? Ours::compute_union(solids, meshes[2])
    : operation == 1 ? Ours::compute_intersection(solids, meshes[2])
                     : Ours::compute_difference(solids, meshes[2]);
  };
  const auto copies = [&] { return Meshes(given); };
  Meshes first = given;
  of_many(first); // It refuses an open mesh, on which CGAL may fail.
  harness.output([&] { return bench::surface_result(first[2]); });
  ours(first = given);
  first = {};

  double volume = 0;
  std::size_t vertices = 0;
  const auto has_volume = [&](const Meshes& meshes) {
    return std::abs(volume_of(meshes[2]) - volume) <= 1e-9 * std::abs(volume);
  };
  const std::vector contenders{
      bench::changing_contender(
          "CGAL", Role::baseline, copies,
          [&](Meshes& meshes) {
            Cgals::corefine_and_compute_boolean_operations(meshes[0], meshes[1], outs(meshes));
          },
          [&](const Meshes& meshes) {
            volume = volume_of(meshes[2]);
            vertices = meshes[2].number_of_vertices();
            return true;
          }),
      bench::changing_contender("default", Role::ours, copies, ours,
                                [&](const Meshes& meshes) {
                                  return has_volume(meshes) &&
                                         meshes[2].number_of_vertices() == vertices;
                                }),
      bench::changing_contender("many_solids", Role::ours, copies, of_many, has_volume)};
  harness.compare(operations[operation], name, one.triangles.size(), contenders);
}

void clip(bench::Harness& harness, const std::string& name, const Mesh& mesh) {
  const CGAL::Bbox_3 box = CGAL::bbox_3(mesh.points().begin(), mesh.points().end());
  const bench::Kernel::Plane_3 plane(
      {(box.xmin() + box.xmax()) / 2, (box.ymin() + box.ymax()) / 2, (box.zmin() + box.zmax()) / 2},
      bench::Kernel::Vector_3(0.3, 1, 0.2));
  const auto np = CGAL::parameters::clip_volume(true);
  Mesh first = mesh;
  Ours::clip(first, plane, np);
  harness.output([&] { return bench::surface_result(first); });
  double area = 0;
  const auto entry = [&](const char* method, Role role, auto job) {
    return bench::changing_contender(
        method, role, [&] { return mesh; }, job,
        [&area, role](const Mesh& clipped) {
          const double own = CGAL::to_double(Cgals::area(clipped));
          area = role == Role::baseline ? own : area;
          return std::abs(own - area) <= 1e-9 * area;
        });
  };
  harness.compare("clip", name, mesh.number_of_faces(),
                  {entry("CGAL", Role::baseline, [&](Mesh& own) { Cgals::clip(own, plane, np); }),
                   entry("default", Role::ours, [&](Mesh& own) { Ours::clip(own, plane, np); })});
}

void run(bench::Harness& harness, const std::string& name, const support::Soup& soup) {
  const Mesh mesh = bench::manifold_of(name, soup);
  const double size = bench::diagonal_of(mesh);
  const std::string other = harness.options().text("--other");
  for (std::size_t k = 0; k < operations.size(); ++k) {
    if (harness.wants(operations[k]) && !other.empty()) {
      combine(harness, k, name + " and " + bench::name_of(other), soup,
              bench::read_triangles(other));
    } else if (harness.wants(operations[k])) {
      combine(harness, k, name + ", and a turned copy", soup,
              support::turned(soup, 1, 0.5, {0.05 * size, 0.02 * size, 0}));
      combine(harness, k, name + ", and nearly the same", soup,
              support::turned(soup, 1, 1e-4, {2e-5 * size, 1e-5 * size, 0}));
    }
  }
  if (harness.wants("clip"))
    clip(harness, name, mesh);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "booleans", [](bench::Harness& harness) {
    bench::for_each_mesh(
        harness.options(), {"armadillo"}, bench::scale / 2,
        [&](const std::string& name, const support::Soup& soup) { run(harness, name, soup); });
  });
}
