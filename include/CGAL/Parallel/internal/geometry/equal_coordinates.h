// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the copies among points in space, by hashing.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EQUAL_COORDINATES_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EQUAL_COORDINATES_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// For each of `size` points, whose coordinates `at` gives, the first that has the same.
/// \param are_equal decides between points that are only rounded to those.
template <class At, class Are_equal>
Buffer<Index> first_equal_coordinates(std::size_t size, const At& at, const Are_equal& are_equal) {
  const auto bits_at = [&](std::size_t i) {
    std::array<std::uint64_t, 3> bits;
    const Vector3 p = at(i);
    for (std::size_t axis = 0; axis < 3; ++axis)
      bits[axis] = p[axis] == 0 ? 0 : bits_of(p[axis]);
    return bits;
  };
  return first_copies(
      size,
      [&](std::size_t i) {
        const auto [x, y, z] = bits_at(i);
        return scramble(scramble(scramble(x) + y) + z);
      },
      [&](std::size_t i, std::size_t j) {
        const auto a = bits_at(i), b = bits_at(j);
        return ((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2])) == 0 && are_equal(i, j);
      });
}

template <class At>
Buffer<Index> first_equal_coordinates(std::size_t size, const At& at) {
  return first_equal_coordinates(size, at, [](std::size_t, std::size_t) { return true; });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EQUAL_COORDINATES_H
