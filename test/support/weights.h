// SPDX-License-Identifier: GPL-3.0-or-later
//
// Weights for any input, in proportion to the square of its spacing.

#ifndef TEST_SUPPORT_WEIGHTS_H
#define TEST_SUPPORT_WEIGHTS_H

#include "inputs.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <type_traits>
#include <vector>

namespace support {

enum class Weights {
  none,
  atoms, ///< The van der Waals radii of H, C, N, O and S, in a protein's shares and at its density.
  steps, ///< Small multiples of a power of two, which tie on a lattice.
  heavy  ///< Uniform, and so large that most points are hidden.
};

template <class Kernel, std::size_t D>
auto weighted(const Points<D>& centers, Weights weights) {
  using Point = std::conditional_t<D == 2, typename Kernel::Weighted_point_2,
                                   typename Kernel::Weighted_point_3>;
  double extent = 0;
  for (const auto& center : centers)
    for (std::size_t axis = 0; axis < D; ++axis)
      extent = std::max(extent, std::abs(center[axis] - centers[0][axis]));
  const double spacing = extent > 0 ? extent / std::pow(double(centers.size()), 1.0 / D) : 1;
  constexpr std::array<double, 16> radii{1.2, 1.2, 1.2, 1.2, 1.2, 1.2,  1.2,  1.2,
                                         1.7, 1.7, 1.7, 1.7, 1.7, 1.55, 1.52, 1.8};
  constexpr double atom_spacing = 2.2; // In angstroms, as the radii (Bondi, 1964).
  std::mt19937_64 random(1);
  std::vector<Point> points;
  points.reserve(centers.size());
  for (const auto& center : in_kernel<Kernel>(centers)) {
    const std::uint64_t draw = random();
    points.emplace_back(
        center, weights == Weights::none    ? 0
                : weights == Weights::atoms ? std::pow(radii[draw % 16] / atom_spacing * spacing, 2)
                : weights == Weights::steps
                    ? std::ldexp(double(draw % 4), 2 * int(std::lround(std::log2(spacing))))
                    : double(draw >> 11) * 0x1p-49 * spacing * spacing);
  }
  return points;
}

} // namespace support

#endif // TEST_SUPPORT_WEIGHTS_H
