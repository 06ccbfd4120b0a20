// SPDX-License-Identifier: GPL-3.0-or-later
//
// Radius and box queries around every point, beside CGAL's fuzzy searches in 2D and 3D.

#ifndef CGAL_PARALLEL_BENCHMARK_SEARCH_RANGES_H
#define CGAL_PARALLEL_BENCHMARK_SEARCH_RANGES_H

#include "harness/inputs.h"

#include <CGAL/Fuzzy_iso_box.h>
#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Search_traits_2.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Simple_cartesian.h>

namespace bench {

inline std::size_t position_of(CGAL::Parallel::Index index) {
  return index;
}

template <class Neighbor>
std::size_t position_of(const Neighbor& neighbor) {
  return neighbor.index;
}

/// \param answers for each point, neighbours or their positions.
template <class Answers>
Result neighbors_result(const Coordinates& points, const Answers& answers) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < points.size; ++i)
    for (const auto& neighbor : answers[i])
      pairs.emplace_back(i, position_of(neighbor));
  return edges_result(points, pairs, {"point", "neighbor", "distance"});
}

/// It records how many points each query finds.
template <std::size_t D, class Boxes>
Contender cgal_ranges(const support::Points<D>& coordinates, const Boxes& boxes, double radius,
                      std::vector<std::size_t>& expected) {
  using K = CGAL::Simple_cartesian<double>;
  using Traits = std::conditional_t<D == 2, CGAL::Search_traits_2<K>, CGAL::Search_traits_3<K>>;
  const auto points = support::in_kernel<K>(coordinates);
  support::Points<D> ends;
  for (const auto& box : boxes)
    ends.insert(ends.end(), {box.first, box.second});
  const auto tree = std::make_shared<CGAL::Kd_tree<Traits>>(points.begin(), points.end());
  tree->build();
  return contender(
      "CGAL", Role::baseline,
      [points, tree, radius, corners = support::in_kernel<K>(ends)] {
        std::vector<std::size_t> counts(points.size());
        std::vector<typename Traits::Point_d> found;
        for (std::size_t i = 0; i < points.size(); ++i) {
          found.clear();
          if (corners.empty())
            tree->search(std::back_inserter(found), CGAL::Fuzzy_sphere<Traits>(points[i], radius));
          else
            tree->search(std::back_inserter(found),
                         CGAL::Fuzzy_iso_box<Traits>(corners[2 * i], corners[2 * i + 1]));
          counts[i] = found.size();
        }
        return counts;
      },
      [&](const std::vector<std::size_t>& counts) {
        expected = counts;
        return true;
      });
}

/// The job "radius" searches a ball, and "range" the cube around it.
template <std::size_t D>
void compare_ranges(Harness& harness, const std::string& job, const std::string& name,
                    const support::Points<D>& points) {
  const double radius = search_radius(harness.options(), points);
  std::vector<std::pair<std::array<double, D>, std::array<double, D>>> boxes(
      job == "range" ? points.size() : 0);
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    for (std::size_t axis = 0; axis < D; ++axis) {
      boxes[i].first[axis] = points[i][axis] - radius;
      boxes[i].second[axis] = points[i][axis] + radius;
    }
  }
  CGAL::Parallel::Kd_tree<CGAL::Parallel::Search_traits_array<double, D>> tree(points.begin(),
                                                                               points.end());
  tree.build();
  std::vector<std::size_t> expected;
  std::vector<Contender> contenders;
  if constexpr (D == 2 || D == 3)
    if (harness.options().baselines)
      contenders.push_back(cgal_ranges(points, boxes, radius, expected));
  const auto run = [&](const auto& query) {
    contenders.push_back(contender("default", Role::ours, query, [&](const auto& answers) {
      return std::equal(
          expected.begin(), expected.end(), answers.begin(), answers.end(),
          [](std::size_t count, const auto& answer) { return count == answer.size(); });
    }));
    harness.compare(job, name + with("radius", radius), points.size(), contenders);
    harness.output([&] { return neighbors_result(points, query()); });
  };
  if (job == "range")
    run([&] { return tree.points_in_boxes(boxes); });
  else
    run([&] { return tree.neighbors_in_radius(points, radius); });
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_SEARCH_RANGES_H
