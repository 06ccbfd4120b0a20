// SPDX-License-Identifier: GPL-3.0-or-later
//
// Surfaces from points, beside CGAL and Open3D.

#include "harness/python.h"
#include "harness/surfaces.h"
#include "support/mesh_quality.h"

#include <CGAL/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Scale_space_reconstruction_3/Advancing_front_mesher.h>
#include <CGAL/Parallel/Scale_space_reconstruction_3/Jet_smoother.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/pca_estimate_normals.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Scale_space_reconstruction_3/Advancing_front_mesher.h>
#include <CGAL/Scale_space_reconstruction_3/Jet_smoother.h>
#include <CGAL/Scale_space_surface_reconstruction_3.h>
#include <CGAL/poisson_surface_reconstruction.h>

#include <boost/format.hpp>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
using bench::Mesh, bench::Role, support::Facets;
using K = CGAL::Epick;
using Points = std::vector<K::Point_3>;
using Oriented = std::pair<K::Point_3, K::Vector_3>;

/// At the least depth at which it is as near to the points as `distance`.
std::optional<bench::Contender> open3d_poisson(const std::vector<Oriented>& scan,
                                               const std::function<double()>& distance,
                                               double spacing) {
  constexpr const char* script = R"(
points, normals = (given[1:].reshape(-1, 2, 3)[:, part].copy() for part in (0, 1))
points -= points.mean(axis=0)
cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
cloud.normals = open3d.utility.Vector3dVector(normals)
job = lambda: open3d.geometry.TriangleMesh.create_from_point_cloud_poisson(
  cloud, depth, n_threads=int(os.environ["OMP_NUM_THREADS"]))[0]
def answer(mesh):
  scene = open3d.t.geometry.RaycastingScene()
  scene.add_triangles(open3d.t.geometry.TriangleMesh.from_legacy(mesh))
  return [depth, len(mesh.triangles), scene.compute_distance(points.astype("f4")).numpy().mean()]
for depth in range(5, 13):
  if answer(job())[2] <= given[0]:
    break)";
  const auto numbers = [&scan, distance] {
    std::vector<double> all{distance()};
    for (const auto& [p, n] : scan)
      all.insert(all.end(), {p.x(), p.y(), p.z(), n.x(), n.y(), n.z()});
    return all;
  };
  const auto remark = std::make_shared<std::string>();
  auto peer = bench::python_peer(
      "Open3D", {"open3d", script, numbers, [=](const std::vector<double>& answer) {
                   *remark =
                       str(boost::format("%d faces, %.3g spacings from the points, at depth %d") %
                           answer[1] % (answer[2] / spacing) % answer[0]);
                   return true;
                 }});
  if (peer)
    peer->remark = remark;
  return peer;
}

void poisson(bench::Harness& harness, const std::string& name, const support::Surface_scan& given) {
  const CGAL::First_of_pair_property_map<Oriented> point_map;
  const CGAL::Second_of_pair_property_map<Oriented> normal_map;
  const auto maps = CGAL::parameters::point_map(point_map).normal_map(normal_map);
  std::vector<Oriented> scan = given.with_normals<K>();
  if (given.normals.empty()) {
    P::pca_estimate_normals(scan, 18, maps);
    scan.erase(P::mst_orient_normals(scan, 18, maps), scan.end());
  }
  const double spacing = P::compute_average_spacing(scan, 6, maps);
  const auto reconstruct = [&](Role role) {
    Mesh mesh;
    if (!(role == Role::ours ? P::poisson_surface_reconstruction_delaunay(
                                   scan.begin(), scan.end(), point_map, normal_map, mesh, spacing)
                             : CGAL::poisson_surface_reconstruction_delaunay(
                                   scan.begin(), scan.end(), point_map, normal_map, mesh, spacing)))
      throw std::invalid_argument(name + ": the points enclose nothing");
    return mesh;
  };
  harness.output([&] { return bench::surface_result(reconstruct(Role::ours)); });
  std::array<double, 2> expected{HUGE_VAL, HUGE_VAL};
  const auto entry = [&](const char* method, Role role) {
    const auto remark = std::make_shared<std::string>();
    auto contender = bench::contender(
        method, role, [&, role] { return reconstruct(role); },
        [&, role, remark](const Mesh& mesh) {
          const std::array own{double(mesh.number_of_faces()),
                               support::distances_to(given.points, mesh)[0] / spacing};
          *remark = str(boost::format("%d faces, %.3g spacings from the points") %
                        mesh.number_of_faces() % own[1]);
          expected = role == Role::baseline ? own : expected;
          return CGAL::is_closed(mesh) && own[0] <= 1.5 * expected[0] &&
                 own[1] <= 1.02 * expected[1];
        });
    contender.remark = remark;
    return contender;
  };
  std::vector contenders{entry("CGAL", Role::baseline), entry("default", Role::ours)};
  if (const auto peer = open3d_poisson(
          scan, [&] { return support::distances_to(given.points, reconstruct(Role::ours))[0]; },
          spacing))
    contenders.push_back(bench::threaded(*peer));
  harness.compare("poisson", name, scan.size(), contenders);
}

/// \param least the share of CGAL's facets that ours must have.
void compare_facets(bench::Harness& harness, const char* job, const std::string& name,
                    const support::Points<3>& points, const std::function<Facets()>& cgals,
                    const std::function<Facets()>& ours,
                    const std::function<double(const Facets&)>& least) {
  harness.output([&] {
    bench::Result result(points, bench::Result::Shape::polygons);
    for (const auto& facet : ours())
      result.add_cell(facet);
    return result;
  });
  Facets expected;
  const auto remark = std::make_shared<std::string>();
  auto own = bench::contender("default", Role::ours, ours, [&](const Facets& facets) {
    const double share = support::share_in_common(facets, expected);
    *remark =
        str(boost::format("%d facets, %.3f%% of them CGAL's") % facets.size() % (100 * share));
    return share >= 0.999 || share >= least(expected);
  });
  own.remark = remark;
  harness.compare(job, name, points.size(),
                  {bench::contender("CGAL", Role::baseline, cgals,
                                    [&](const Facets& facets) { return expected = facets, true; }),
                   own});
}

void advancing_front(bench::Harness& harness, const std::string& name,
                     const support::Points<3>& coordinates) {
  const Points points = support::in_kernel<K>(coordinates);
  const auto by_cgal = [](auto first, auto last) {
    Facets facets;
    CGAL::advancing_front_surface_reconstruction(first, last, std::back_inserter(facets));
    return facets;
  };
  const auto ours = [&] {
    Facets facets;
    P::advancing_front_surface_reconstruction(points.begin(), points.end(),
                                              std::back_inserter(facets));
    return facets;
  };
  // Under noise, rounding decides between facets that have one ball, so CGAL differs from itself.
  const auto least = [&](const Facets& expected) {
    const Points reversed(points.rbegin(), points.rend());
    Facets other = by_cgal(reversed.begin(), reversed.end());
    for (auto& facet : other)
      for (std::size_t& corner : facet)
        corner = points.size() - 1 - corner;
    return 1 - 2 * (1 - support::share_in_common(other, expected));
  };
  compare_facets(
      harness, "advancing_front", name, coordinates,
      [&] { return by_cgal(points.begin(), points.end()); }, ours, least);
}

/// Both get one radius, since each would estimate it from another sample.
void scale_space(bench::Harness& harness, const std::string& name,
                 const support::Points<3>& coordinates) {
  const Points points = support::in_kernel<K>(coordinates);
  P::Scale_space_reconstruction_3::Weighted_PCA_smoother<K> estimator;
  P::Scale_space_surface_reconstruction_3<K>(points.begin(), points.end())
      .increase_scale(1, estimator);
  const double alpha = estimator.squared_radius();
  const auto by = [&](auto surface, auto smoother, auto mesher) {
    return [&, surface, smoother, mesher] {
      auto own = surface;
      own.insert(points.begin(), points.end());
      own.increase_scale(harness.options().count("--iterations", 4), smoother());
      own.reconstruct_surface(mesher());
      return Facets(own.facets_begin(), own.facets_end());
    };
  };
  namespace Cgals = CGAL::Scale_space_reconstruction_3;
  namespace Ours = P::Scale_space_reconstruction_3;
  const CGAL::Scale_space_surface_reconstruction_3<K> cgals;
  const P::Scale_space_surface_reconstruction_3<K> ours;
  const auto least = [](const Facets&) { return 0.99; };
  compare_facets(harness, "scale_space", name + ", by planes and alpha", coordinates,
                 by(
                     cgals, [=] { return Cgals::Weighted_PCA_smoother<K>(alpha); },
                     [=] { return Cgals::Alpha_shape_mesher<K>(alpha); }),
                 by(
                     ours, [=] { return Ours::Weighted_PCA_smoother<K>(alpha); },
                     [=] { return Ours::Alpha_shape_mesher<K>(alpha); }),
                 least);
  compare_facets(harness, "scale_space", name + ", by jets and front", coordinates,
                 by(
                     cgals, [] { return Cgals::Jet_smoother<K>(); },
                     [] { return Cgals::Advancing_front_mesher<K>(); }),
                 by(
                     ours, [] { return Ours::Jet_smoother<K>(); },
                     [] { return Ours::Advancing_front_mesher<K>(); }),
                 least);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "reconstruction", [](bench::Harness& harness) {
    bench::for_each_scan(harness.options(), 200000,
                         [&](const std::string& name, const support::Surface_scan& scan) {
                           if (harness.wants("poisson"))
                             poisson(harness, name, scan);
                           if (harness.wants("advancing_front"))
                             advancing_front(harness, name, scan.points);
                           if (harness.wants("scale_space"))
                             scale_space(harness, name, scan.points);
                         });
  });
}
