// SPDX-License-Identifier: GPL-3.0-or-later
//
// Random histories of a dynamic closest pair, against a plain list.

#ifndef CGAL_PARALLEL_TEST_CLOSEST_PAIRS_HISTORY_H
#define CGAL_PARALLEL_TEST_CLOSEST_PAIRS_HISTORY_H

#include "brute_force.h"

#include <CGAL/Parallel/Dynamic_closest_pair.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace support {

/// \param convert turns coordinates into the points that `pairs` takes.
/// \param solve gives the positions of the closest pair of the live points.
template <class Pairs, std::size_t D, class Convert, class Solve>
void check_history(Pairs& pairs, const Points<D>& pool, int steps, std::size_t largest_batch,
                   const Convert& convert, const Solve& solve) {
  std::mt19937_64 random(pool.size());
  Points<D> live;
  std::vector<std::size_t> numbers;
  std::size_t inserted = 0;
  Points<D> closest_points;
  for (int step = 0; step < steps; ++step) {
    Points<D> batch(random() % 3 == 0 ? random() % largest_batch : random() % 4);
    const auto kind = random() % 8;
    for (auto& p : batch) // Mostly unused points, so that copies do not always decide.
      p = kind < 4 ? pool[(inserted + std::size_t(&p - batch.data())) % pool.size()]
          : live.empty() || random() % 8 == 0 ? pool[random() % pool.size()]
                                              : live[random() % live.size()];
    if (kind >= 6)
      batch = closest_points;
    if (kind < 4 || step % 50 == 49) {
      ASSERT_EQ(pairs.insert(convert(batch)), inserted);
      live.insert(live.end(), batch.begin(), batch.end());
      while (numbers.size() < live.size())
        numbers.push_back(inserted++);
    } else {
      const std::size_t before = live.size();
      for (const auto& p : batch) {
        if (const auto found = std::find(live.begin(), live.end(), p); found != live.end()) {
          numbers.erase(numbers.begin() + (found - live.begin()));
          live.erase(found);
        }
      }
      ASSERT_EQ(pairs.erase(convert(batch)), before - live.size());
    }
    ASSERT_EQ(pairs.size(), live.size());
    const Positions_of_pair closest = solve(live);
    closest_points = closest ? Points<D>{live[closest->first], live[closest->second]} : Points<D>();
    ASSERT_EQ(positions_of(pairs.closest_pair()),
              closest ? Positions_of_pair({numbers[closest->first], numbers[closest->second]})
                      : std::nullopt)
        << "after step " << step;
  }
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_CLOSEST_PAIRS_HISTORY_H
