// SPDX-License-Identifier: GPL-3.0-or-later
//
// A hash of a triangulation's finite cells and their constraints, which ignores their order and
// that of their vertices.

#ifndef CGAL_PARALLEL_BENCHMARK_DELAUNAY_FINGERPRINT_H
#define CGAL_PARALLEL_BENCHMARK_DELAUNAY_FINGERPRINT_H

#include "support/points.h"

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <array>
#include <cstddef>
#include <cstdint>

namespace bench {

template <std::size_t D, class Corner>
std::uint64_t simplex_print(const Corner& corner) {
  namespace I = CGAL::Parallel::internal;
  std::uint64_t sum = 0;
  for (int i = 0; i <= int(D); ++i) {
    std::uint64_t hash = 0;
    for (const double x : corner(i))
      hash = I::scramble(hash + I::ordered_bits(x));
    sum += hash;
  }
  return I::scramble(sum);
}

template <class Triangulation>
using Member_itag = typename Triangulation::Itag;

template <std::size_t D, class Triangulation>
std::uint64_t fingerprint(const Triangulation& t, int divisor) {
  std::uint64_t sum = 0;
  const auto add = [&](const auto& cells) {
    for (const auto cell : cells) {
      const auto corner = [&](int i) {
        return support::point_coordinates<D>(cell->vertex(i)->point(), divisor);
      };
      const std::uint64_t print = simplex_print<D>(corner);
      sum += print;
      if constexpr (CGAL::Parallel::internal::is_detected<Member_itag, Triangulation>)
        for (int i = 0; i < 3; ++i)
          sum += cell->is_constrained(i) ? print ^ simplex_print<D>([&](int) { return corner(i); })
                                         : 0;
    }
  };
  if constexpr (D == 2)
    add(t.finite_face_handles());
  else
    add(t.finite_cell_handles());
  return sum;
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_DELAUNAY_FINGERPRINT_H
