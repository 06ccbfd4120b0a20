// SPDX-License-Identifier: GPL-3.0-or-later

#include "delaunay/triangulations.h"

namespace support {

template <std::size_t D>
Simplices<std::array<double, D>> cgal_simplices(const Points<D>& points) {
  const auto input = in_kernel<CGAL::Epick>(points);
  return simplices_of<D>(Delaunay<D>(input.begin(), input.end()));
}

template Simplices<std::array<double, 2>> cgal_simplices(const Points<2>&);
template Simplices<std::array<double, 3>> cgal_simplices(const Points<3>&);

} // namespace support
