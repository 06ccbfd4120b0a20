// SPDX-License-Identifier: GPL-3.0-or-later
//
// The named sets of boxes that box intersection is tested and timed on.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_BOXES_H
#define CGAL_PARALLEL_TEST_SUPPORT_BOXES_H

#include "inputs.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <random>
#include <string>

namespace support {

/// Besides these, any of `input_names` gives the centres of boxes like those of "cube".
inline const std::vector<std::string> box_names{"mixed_sizes", "rods", "rods_and_dust", "plates",
                                                "unbounded"};

/// Each box is its lowest corner and then its highest. In "cube", about half as many pairs as boxes
/// intersect.
template <std::size_t D>
Points<2 * D> make_boxes(const std::string& name, std::size_t size, std::uint64_t seed = 1) {
  const bool is_special = std::find(box_names.begin(), box_names.end(), name) != box_names.end();
  const Points<D> centers = make_input<D>(is_special ? "cube" : name, size, seed);
  std::mt19937_64 random(seed);
  const auto unit = [&] { return double(random() >> 11) * 0x1p-53; };
  const double n = double(size), usual = name == "grid" ? 0.5 : 0.5 * std::pow(n, -1.0 / D);
  Points<2 * D> boxes(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double factor = name == "mixed_sizes" ? 0.3 * std::pow(1 - unit(), -1.0 / D) : 1;
    for (std::size_t axis = 0; axis < D; ++axis) {
      double reach = usual * factor;
      if (name == "rods" || (name == "rods_and_dust" && i / D % 4 == 0))
        reach = axis == i % D ? unit() : 0.5 / n;
      else if (name == "plates")
        reach = axis == 0 ? 0.5 / n : unit();
      else if (name == "unbounded" && i % 97 == 0 && random() % 2 == 0)
        reach = i % 2 == 0 ? std::numeric_limits<double>::infinity()
                           : std::numeric_limits<double>::max();
      boxes[i][axis] = centers[i][axis] - reach;
      boxes[i][D + axis] = centers[i][axis] + reach;
    }
  }
  return boxes;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_BOXES_H
