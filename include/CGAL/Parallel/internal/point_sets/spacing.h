// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the distances to a point's neighbours tell: the average spacing, and which points are
// outliers.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_SPACING_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_SPACING_H

#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

/// If it is cancelled, the average over the blocks that were done.
inline double average_spacing(const Cloud_tree& tree, const Neighborhood_rule& rule,
                              const Progress::Callback& callback) {
  using Sum = std::pair<double, std::size_t>;
  const Neighborhood_pass pass(tree, rule);
  Buffer<Sum> sums(pass.blocks());
  cancellable(callback, [&](const Progress& progress) {
    pass.for_each_block(progress, [&](std::size_t first, std::size_t last) {
      double sum = 0;
      pass.for_each_in(first, last, [&](Index, Neighbors neighbors) {
        double own = 0;
        for (const Neighbor<double>& neighbor : neighbors)
          own += std::sqrt(neighbor.squared_distance);
        sum += own / double(neighbors.size());
      });
      sums[first / pass.grain()] = {sum, last - first};
    });
    return true;
  });
  const Sum all = fold(
      sums.size(), [&](std::size_t block) { return sums[block]; },
      [](Sum& a, const Sum& b) {
        a = {a.first + b.first, a.second + b.second};
      });
  return all.first / double(all.second);
}

/// By position, whether a point stays. A point's score is its mean squared distance to its
/// neighbours. Those below `limit` stay, and at least the `least` with the lowest scores.
inline Buffer<std::uint8_t> find_inliers(const Cloud_tree& tree, const Neighborhood_rule& rule,
                                         double limit, std::size_t least,
                                         const Progress& progress) {
  const auto rows = tree.rows();
  const Buffer<double> scores =
      Neighborhood_pass(tree, rule).map_locations(progress, [](Index, Neighbors neighbors) {
        double sum = 0;
        for (const Neighbor<double>& neighbor : neighbors)
          sum += neighbor.squared_distance;
        return sum / double(neighbors.size());
      });
  const auto ranked = [&](std::size_t slot) { return Keyed<double>{scores[slot], rows.ids[slot]}; };
  Keyed<double> first_outlier{limit, 0};
  if (least < rows.size)
    first_outlier =
        (std::max)(first_outlier, select_nth(rows.size, ranked, least, std::less<>()).value);
  Buffer<std::uint8_t> stays(rows.size);
  parallel_for(rows.size, [&](std::size_t slot) {
    stays[rows.ids[slot]] = least >= rows.size || ranked(slot) < first_outlier;
  });
  return stays;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_SPACING_H
