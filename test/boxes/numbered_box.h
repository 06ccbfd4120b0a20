// SPDX-License-Identifier: GPL-3.0-or-later
//
// A model of CGAL's box concept whose id is its number.

#ifndef CGAL_PARALLEL_TEST_BOXES_NUMBERED_BOX_H
#define CGAL_PARALLEL_TEST_BOXES_NUMBERED_BOX_H

#include "support/points.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace support {

template <class Number, std::size_t D>
struct Numbered_box {
  using NT = Number;
  using ID = std::size_t;

  std::array<Number, 2 * D> ends;
  std::size_t number;

  static int dimension() { return int(D); }
  Number min_coord(int axis) const { return ends[std::size_t(axis)]; }
  Number max_coord(int axis) const { return ends[D + std::size_t(axis)]; }
  std::size_t id() const { return number; }
};

template <class Number, std::size_t Ends>
auto numbered_boxes(const Points<Ends>& coordinates, std::size_t first = 0) {
  std::vector<Numbered_box<Number, Ends / 2>> boxes(coordinates.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    std::transform(coordinates[i].begin(), coordinates[i].end(), boxes[i].ends.begin(),
                   [](double x) { return Number(x); });
    boxes[i].number = first + i;
  }
  return boxes;
}

using Id_pairs = std::vector<std::pair<std::size_t, std::size_t>>;

struct Pair_recorder {
  Id_pairs* pairs;

  template <class Box>
  void operator()(const Box& a, const Box& b) const {
    pairs->emplace_back(a.id(), b.id());
  }
};

/// What `search(callback)` reports, sorted.
template <class Search>
Id_pairs sorted_pairs(const Search& search) {
  Id_pairs pairs;
  search(Pair_recorder{&pairs});
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_BOXES_NUMBERED_BOX_H
