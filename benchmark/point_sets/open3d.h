// SPDX-License-Identifier: GPL-3.0-or-later
//
// What gives the same answers with Open3D. Its own outlier filter and spacing are defined
// otherwise, so those are computed from its neighbour search.

#ifndef BENCHMARK_POINT_SETS_OPEN3D_H
#define BENCHMARK_POINT_SETS_OPEN3D_H

#include <harness/python.h>
#include <support/oracles/point_set_stages.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bench {

/// None if there is no Open3D, or it lacks the stage.
/// \param expected CGAL's result, read after each run.
inline std::optional<Contender> open3d_peer(const support::Stage_settings& settings,
                                            const support::Cloud& input,
                                            const support::Cloud& expected) {
  using support::Stage;
  constexpr const char* opening = R"(
k, side, percent = int(given[0]), given[1], given[2]
points, normals = (given[3:].reshape(-1, 2, 3)[:, part].copy() for part in (0, 1))
cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
def distances():
    tensor = open3d.core.Tensor.from_numpy(points)
    search = open3d.core.nns.NearestNeighborSearch(tensor)
    search.knn_index()
    return search.knn_search(tensor, min(k + 1, len(points)))[1].numpy()
answer = lambda result: numpy.asarray(cloud.normals) if result is None else result
)";
  const std::map<Stage, std::string> scripts{
      {Stage::spacing, "job = lambda: numpy.sqrt(distances()).mean()"},
      {Stage::outliers, "kept = int(len(points) * ((100 - percent) / 100))\n"
                        "job = lambda: numpy.argpartition(distances().mean(axis=1), kept)"},
      {Stage::grid,
       "low = numpy.floor(points.min(axis=0) / side) * side\n"
       "job = lambda: cloud.voxel_down_sample_and_trace(side, low, points.max(axis=0))\n"
       "answer = lambda result: len(result[0].points)"},
      {Stage::pca,
       "job = lambda: cloud.estimate_normals(open3d.geometry.KDTreeSearchParamKNN(k + 1))"},
      {Stage::orientation, "cloud.normals = open3d.utility.Vector3dVector(normals)\n"
                           "job = lambda: cloud.orient_normals_consistent_tangent_plane(k)"}};
  if (scripts.count(settings.stage) == 0 || (settings.radius > 0 && settings.stage != Stage::grid))
    return std::nullopt;

  const auto numbers = [settings, &input] {
    std::vector<double> all{double(settings.k), settings.radius, settings.percent};
    for (const auto& [p, n] : input.points)
      all.insert(all.end(), {p.x(), p.y(), p.z(), n.x(), n.y(), n.z()});
    return all;
  };
  const auto is_right = [settings, &input, &expected](const std::vector<double>& answer) {
    if (settings.stage == Stage::grid)
      return answer[0] == double(expected.kept);
    support::Cloud result = input;
    result.kept = expected.kept;
    result.value = settings.stage == Stage::spacing ? answer[0] : 0;
    for (std::size_t i = 0; i < input.points.size() && settings.stage != Stage::spacing; ++i) {
      if (settings.stage == Stage::outliers)
        result.points[i] = input.points[std::size_t(answer[i])];
      else
        result.points[i].second = {answer[3 * i], answer[3 * i + 1], answer[3 * i + 2]};
    }
    return support::count_differences(settings, expected, result) == 0;
  };
  std::optional<Contender> peer =
      python_peer("Open3D", {"open3d", opening + scripts.at(settings.stage), numbers, is_right});
  return peer ? std::optional(threaded(*peer)) : peer;
}

} // namespace bench

#endif // BENCHMARK_POINT_SETS_OPEN3D_H
