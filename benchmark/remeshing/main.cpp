// SPDX-License-Identifier: GPL-3.0-or-later
//
// Isotropic remeshing and simplification, beside CGAL and meshoptimizer. The faces differ, so their
// quality is compared.

#include "harness/surfaces.h"
#include "support/mesh_quality.h"

#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Polygon_mesh_processing/remesh.h>

#include <boost/format.hpp>
#ifdef WITH_MESHOPTIMIZER
#include <meshoptimizer.h>
#endif

#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace {

namespace Ours = CGAL::Parallel::Polygon_mesh_processing;
namespace Cgals = CGAL::Polygon_mesh_processing;
using bench::Mesh, bench::Role, support::Mesh_quality;

std::string remark_on(const Mesh_quality& own) {
  return str(boost::format(
                 "%d faces, distance %.3g (at most %.3g), %.2f%% small angles, %d intersections") %
             own.faces % own.mean_distance % own.largest_distance % (100 * own.small_angles) %
             own.intersections);
}

/// \param cgals, ours change a copy of the mesh.
void compare(bench::Harness& harness, const char* job, const std::string& name, const Mesh& mesh,
             const std::function<void(Mesh&)>& cgals, const std::function<void(Mesh&)>& ours,
             std::vector<bench::Contender> contenders = {}) {
  harness.output([&] {
    Mesh own = mesh;
    ours(own);
    return bench::surface_result(own);
  });
  std::optional<Mesh_quality> expected;
  const auto entry = [&](const char* method, Role role, const std::function<void(Mesh&)>& change) {
    const auto remark = std::make_shared<std::string>();
    auto contender = bench::changing_contender(
        method, role, [&] { return mesh; }, change,
        [&, role, remark](const Mesh& result) {
          const Mesh_quality own(result, mesh);
          *remark = remark_on(own);
          if (role == Role::baseline)
            expected = own;
          // Greedy methods scatter, most of all on a small mesh, so only a gross fault counts here.
          return !expected || (result.is_valid(false) &&
                               own.mean_distance <= 1.5 * expected->mean_distance +
                                                        1e-9 * bench::diagonal_of(mesh) &&
                               std::abs(double(own.faces) - double(expected->faces)) <=
                                   0.1 * double(own.faces) + 50);
        });
    contender.remark = remark;
    return contender;
  };
  contenders.insert(contenders.begin(),
                    {entry("CGAL", Role::baseline, cgals), entry("default", Role::ours, ours)});
  harness.compare(job, name, mesh.number_of_faces(), contenders);
}

void remesh(bench::Harness& harness, const std::string& name, const Mesh& mesh) {
  const auto np =
      CGAL::parameters::number_of_iterations(unsigned(harness.options().number("--iterations", 1)));
  double mean = 0;
  for (const auto e : mesh.edges())
    mean += Cgals::edge_length(mesh.halfedge(e), mesh) / mesh.number_of_edges();
  std::vector<std::pair<std::string, double>> cases{{", to its mean edge", mean},
                                                    {", to three times that", 3 * mean}};
  if (!harness.options().text("--length").empty())
    cases = {{"", harness.options().number("--length", 0)}};
  for (const auto& [label, given] : cases) {
    const double length = given;
    if (!(length > 0))
      throw std::invalid_argument("--length must be positive");
    compare(
        harness, "remesh", name + label, mesh,
        [&](Mesh& own) { Cgals::isotropic_remeshing(faces(own), length, own, np); },
        [&](Mesh& own) { Ours::isotropic_remeshing(faces(own), length, own, np); });
  }
}

/// It gets and gives plain arrays, and may change the topology.
std::vector<bench::Contender> meshoptimizer([[maybe_unused]] const support::Soup& soup,
                                            [[maybe_unused]] const Mesh& mesh,
                                            [[maybe_unused]] double ratio) {
#ifdef WITH_MESHOPTIMIZER
  struct Arrays {
    std::vector<float> points;
    std::vector<unsigned> corners;
  };
  const auto remark = std::make_shared<std::string>();
  auto contender = bench::changing_contender(
      "meshoptimizer", Role::peer,
      [&] {
        Arrays own;
        for (const auto& p : soup.points)
          own.points.insert(own.points.end(), p.begin(), p.end());
        for (const auto& t : soup.triangles)
          own.corners.insert(own.corners.end(), t.begin(), t.end());
        return own;
      },
      [ratio](Arrays& own) {
        own.corners.resize(meshopt_simplify(own.corners.data(), own.corners.data(),
                                            own.corners.size(), own.points.data(),
                                            own.points.size() / 3, 3 * sizeof(float),
                                            std::size_t(ratio * double(own.corners.size())), 1));
      },
      [&, remark](const Arrays& own) {
        support::Soup coarse{soup.points, {}};
        for (std::size_t c = 0; c < own.corners.size(); c += 3)
          coarse.triangles.push_back({own.corners[c], own.corners[c + 1], own.corners[c + 2]});
        Ours::orient_polygon_soup(coarse.points, coarse.triangles);
        if (!coarse.triangles.empty())
          *remark = remark_on(Mesh_quality(bench::manifold_of("meshoptimizer", coarse), mesh));
        return true;
      });
  contender.remark = remark;
  return {contender};
#else
  return {};
#endif
}

void simplify(bench::Harness& harness, const std::string& name, const support::Soup& soup,
              const Mesh& mesh) {
  const double ratio = harness.options().number("--ratio", 0.1);
  if (!(ratio > 0 && ratio <= 1))
    throw std::invalid_argument("--ratio must be above 0, and at most 1");
  const auto stop = [ratio](double, const auto&, std::size_t first, std::size_t now) {
    return double(now) < ratio * double(first);
  };
  compare(
      harness, "simplify", name, mesh,
      [&](Mesh& own) { CGAL::Surface_mesh_simplification::edge_collapse(own, stop); },
      [&](Mesh& own) { CGAL::Parallel::Surface_mesh_simplification::edge_collapse(own, stop); },
      meshoptimizer(soup, mesh, ratio));
}

void run(bench::Harness& harness, const std::string& name, const support::Soup& soup) {
  const Mesh mesh = bench::manifold_of(name, soup);
  if (harness.wants("remesh"))
    remesh(harness, name, mesh);
  if (harness.wants("simplify"))
    simplify(harness, name, soup, mesh);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "remeshing", [](bench::Harness& harness) {
    bench::for_each_mesh(
        harness.options(), {"armadillo"}, bench::scale / 2,
        [&](const std::string& name, const support::Soup& soup) { run(harness, name, soup); });
  });
}
