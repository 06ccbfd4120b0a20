// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point-set functions beside CGAL's, with and without TBB, and beside Open3D: each alone, or as
// the stages that clean a scan.

#include "open3d.h"

#include <harness/inputs.h>
#include <harness/jobs.h>
#include <support/thread_limit.h>

#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/global_control.h>
#endif

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace {

using bench::Role;
using support::Cloud, support::Stage, support::Stage_settings;

const std::map<std::string, Stage_settings> usual_settings{{"spacing", {Stage::spacing, 6}},
                                                           {"outliers", {Stage::outliers, 24}},
                                                           {"thin", {Stage::grid}},
                                                           {"components", {Stage::clusters}},
                                                           {"pca_normals", {Stage::pca}},
                                                           {"jet_normals", {Stage::jet}},
                                                           {"orient", {Stage::orientation}},
                                                           {"jet_smooth", {Stage::jet_smoothing}},
                                                           {"bilateral", {Stage::bilateral, 60}}};

Cloud after(const Stage_settings& settings, Cloud cloud) {
  support::run_ours(settings, cloud);
  return cloud;
}

void compare(bench::Harness& harness, const std::string& job, const std::string& name,
             const Stage_settings& settings, const Cloud& input) {
  Cloud expected({});
  const auto copy = [&] { return input; };
  const auto is_cgals = [&](const Cloud& result) {
    return support::count_differences(settings, expected, result) == 0;
  };
  std::vector contenders{bench::changing_contender(
      "CGAL", Role::baseline, copy, [&](Cloud& cloud) { support::run_cgals(settings, cloud); },
      [&](const Cloud& result) {
        expected = result;
        return true;
      })};
#ifdef CGAL_LINKED_WITH_TBB
  if (settings.stage != Stage::grid && settings.stage != Stage::clusters &&
      settings.stage != Stage::orientation)
    contenders.push_back(bench::threaded(bench::changing_contender(
        "CGAL+TBB", Role::peer, copy,
        [&](Cloud& cloud) {
          const tbb::global_control limit(tbb::global_control::max_allowed_parallelism,
                                          std::size_t(support::thread_limit()));
          support::run_cgals(settings, cloud, true);
        },
        is_cgals)));
#endif
  if (const auto& only = harness.options().only;
      harness.options().baselines &&
      (only.empty() || std::count(only.begin(), only.end(), "Open3D") > 0))
    if (const auto peer = bench::open3d_peer(settings, input, expected))
      contenders.push_back(*peer);
  contenders.push_back(bench::changing_contender(
      "default", Role::ours, copy, [&](Cloud& cloud) { support::run_ours(settings, cloud); },
      [&](const Cloud& result) {
        // CGAL decides ties by the shape of its tree.
        if (!is_cgals(result) && support::meets_definition(settings, input, result))
          expected = result;
        return is_cgals(result);
      }));
  harness.compare(job,
                  name + (settings.radius > 0 ? bench::with("radius", settings.radius)
                                              : bench::with("k", settings.k)),
                  input.points.size(), contenders);
}

bench::Result result_of(const Cloud& cloud, bool has_normals) {
  support::Points<3> points, normals;
  for (const auto& [p, n] : cloud.points) {
    points.push_back({p.x(), p.y(), p.z()});
    normals.push_back({n.x(), n.y(), n.z()});
  }
  return bench::cloud_result(points, has_normals ? normals : support::Points<3>(),
                             {cloud.labels.begin(), cloud.labels.end()});
}

void run_job(bench::Harness& harness, const std::string& job, const std::string& name,
             const support::Points<3>& points) {
  const bench::Options& options = harness.options();
  const bool is_chain = job == "scan";
  Cloud cloud(points);
  bool has_normals = false;
  for (const std::string& stage :
       is_chain ? std::vector<std::string>{"spacing", "outliers", "thin", "jet_normals", "orient"}
                : std::vector{job}) {
    Stage_settings settings = usual_settings.at(stage);
    settings.k = unsigned(options.count("--k", settings.k));
    if (stage == "thin" || stage == "components") {
      const double spacing = after(usual_settings.at("spacing"), cloud).value;
      settings.radius =
          options.number("--radius", spacing > 0 ? spacing * (stage == "thin" ? 1 : 2) : 1);
    } else if (!is_chain) {
      settings.radius = options.number("--radius", 0);
    }
    if (!has_normals && (stage == "orient" || stage == "bilateral"))
      cloud = after({Stage::pca}, cloud);
    if (stage == "bilateral")
      cloud = after({Stage::orientation}, cloud);
    cloud.kept = 0;
    compare(harness, stage, name, settings, cloud);
    if (!is_chain && options.output.empty())
      return;
    cloud = after(settings, cloud);
    cloud.value = 0;
    if (stage == "outliers" || stage == "thin")
      cloud.points.resize(cloud.kept);
    has_normals = stage == "pca_normals" || stage == "jet_normals" || stage == "orient" ||
                  stage == "bilateral";
  }
  harness.output([&] { return result_of(cloud, has_normals); });
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "point_sets", [](bench::Harness& harness) {
#ifdef WITH_EPECK
    throw std::invalid_argument(
        "--epeck: most of CGAL's point-set functions do not take that kernel");
#endif
    bench::for_each_input<3>(harness.options(), {bench::standard_scan, {"noisy_surface", 1000000}},
                             [&](const std::string& name, const auto& points) {
                               for (const std::string& job : bench::jobs_of("point_sets"))
                                 if (harness.wants(job))
                                   run_job(harness, job, name, points);
                             });
  });
}
