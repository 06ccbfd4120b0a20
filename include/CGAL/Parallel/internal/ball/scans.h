// SPDX-License-Identifier: GPL-3.0-or-later
//
// Scans of rows by a *measure* of how far out each lies, four rows at a time.
//
// A measure gives a row's value as `operator()(row, width)`. For vectors it has `start()`, then
// `add(sums, axis, is_last, x)` for each axis in turn, and `total(sums)`, which round in the same
// way. Its `usual_width` is the one that is unrolled, or 0 if it has no vector form.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SCANS_H
#define CGAL_PARALLEL_INTERNAL_BALL_SCANS_H

#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace CGAL::Parallel::internal {

using Scanned_rows = Rows<const double, any_dimension>;

/// As a list: every position below `count`.
struct All_positions {
  std::size_t count;

  std::size_t size() const { return count; }
  std::size_t operator[](std::size_t k) const { return k; }
};

inline All_positions view_of_list(All_positions list) {
  return list;
}
inline Span<const Index> view_of_list(Span<const Index> list) {
  return list;
}

struct Highest_row {
  double value = -std::numeric_limits<double>::infinity();
  Index position = no_index;
};

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
struct Measure_sums {
  simd::Doubles first, second;
};

/// Of the first `count` rows from `list[k]` on. The last is repeated to make four.
template <int Width, class List, class Measure>
CGAL_PARALLEL_SIMD_STEP simd::Doubles four_values(Scanned_rows rows, List list, std::size_t k,
                                                  std::size_t count, const Measure& measure) {
  const auto width = std::size_t(Width > 0 ? Width : rows.dimension());
  const auto row = [&](std::size_t lane) {
    return rows.coordinates + width * list[k + (std::min)(lane, count - 1)];
  };
  const double *a = row(0), *b = row(1), *c = row(2), *d = row(3);
  Measure_sums sums = measure.start();
  for (std::size_t axis = 0; axis < width; axis += 2) {
    // Two axes a step. An odd last axis is loaded with the one before it.
    const std::size_t pair = (std::min)(axis, width - 2);
    const simd::Doubles even = simd::load_pairs(a + pair, c + pair),
                        odd = simd::load_pairs(b + pair, d + pair);
    if (pair == axis)
      measure.add(sums, pair, false, simd::pick<0, 0>(even, odd));
    measure.add(sums, pair + 1, pair + 2 == width, simd::pick<1, 1>(even, odd));
  }
  return measure.total(sums);
}

template <int Width, class List, class Measure>
CGAL_PARALLEL_SIMD Highest_row highest_simd(Scanned_rows rows, List list, std::size_t first,
                                            std::size_t last, const Measure& measure) {
  std::array<double, 4> values{}, steps{};
  simd::Doubles best = simd::all(Highest_row().value), step = simd::all(0), best_step = step;
  for (std::size_t k = first; k < last; k += 4, step = step + simd::all(4)) {
    const simd::Doubles value = CGAL_PARALLEL_LIKELY(k + 4 <= last)
                                    ? four_values<Width>(rows, list, k, 4, measure)
                                    : four_values<Width>(rows, list, k, last - k, measure);
    best_step = simd::greater(simd::both(simd::less(best, value), step), best_step);
    best = simd::greater(value, best);
  }
  simd::store(values.data(), best);
  simd::store(steps.data(), best_step);
  const double most =
      (std::max)((std::max)(values[0], values[1]), (std::max)(values[2], values[3]));
  std::size_t k = last - 1;
  for (std::size_t lane = 0; lane < 4; ++lane)
    k = (std::min)(k,
                   choose(values[lane] == most, first + std::size_t(int(steps[lane])) + lane, k));
  return {most, Index(list[k])};
}

/// A bit for each of up to 64 rows.
template <int Width, class List, class Measure>
CGAL_PARALLEL_SIMD std::uint64_t at_most_simd(Scanned_rows rows, List list, std::size_t first,
                                              std::size_t last, const Measure& measure,
                                              double limit) {
  std::uint64_t mask = 0;
  for (std::size_t k = first; k < last; k += 4) {
    const simd::Doubles value = CGAL_PARALLEL_LIKELY(k + 4 <= last)
                                    ? four_values<Width>(rows, list, k, 4, measure)
                                    : four_values<Width>(rows, list, k, last - k, measure);
    mask |= std::uint64_t(simd::signs(simd::less<true>(value, simd::all(limit)))) << (k - first);
  }
  return mask;
}

inline bool scans_by_vectors(Scanned_rows rows) {
  return rows.dimension() >= 2 && best_instruction_set() >= Instruction_set::simd;
}
#endif

/// The first of the greatest value among `list[first]` up to `list[last]`, on this thread.
/// \pre There is one, and there are at most `default_grain`.
template <class List, class Measure>
Highest_row highest_in_block(Scanned_rows rows, List list, std::size_t first, std::size_t last,
                             const Measure& measure) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
  if constexpr (Measure::usual_width > 0)
    if (scans_by_vectors(rows))
      return rows.dimension() == Measure::usual_width
                 ? highest_simd<Measure::usual_width>(rows, list, first, last, measure)
                 : highest_simd<0>(rows, list, first, last, measure);
#endif
  Highest_row best{Highest_row().value, Index(list[first])};
  for (std::size_t k = first; k < last; ++k)
    if (const double value = measure(rows[list[k]], rows.dimension()); value > best.value)
      best = {value, Index(list[k])};
  return best;
}

/// The first of the greatest value that `scan(first, last)` finds for the blocks of [0, size).
template <class Scan>
Highest_row highest_of_blocks(std::size_t size, const Scan& scan) {
  if (size <= default_grain)
    return scan(std::size_t(0), size);
  const auto blocks = tabulate(
      block_count(size, default_grain),
      [&](std::size_t b) {
        return scan(b * default_grain, (std::min)(size, (b + 1) * default_grain));
      },
      1);
  return *std::max_element(blocks.begin(), blocks.end(),
                           [](const auto& a, const auto& b) { return a.value < b.value; });
}

/// \pre The list is not empty.
template <class List, class Measure>
Highest_row highest(Scanned_rows rows, const List& list, const Measure& measure) {
  return highest_of_blocks(list.size(), [&](std::size_t first, std::size_t last) {
    return highest_in_block(rows, view_of_list(list), first, last, measure);
  });
}

/// The members of `list` whose value is not at most `limit`, in their order.
template <class List, class Measure>
Buffer<Index> rows_above(Scanned_rows rows, const List& positions, const Measure& measure,
                         double limit) {
  const auto list = view_of_list(positions);
  const auto at_most = [&](std::size_t first, std::size_t last) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if (scans_by_vectors(rows))
      return rows.dimension() == Measure::usual_width
                 ? at_most_simd<Measure::usual_width>(rows, list, first, last, measure, limit)
                 : at_most_simd<0>(rows, list, first, last, measure, limit);
#endif
    return mask_of(first, last - first, [&](std::size_t k) {
      return measure(rows[list[k]], rows.dimension()) <= limit;
    });
  };
  return collect_indices(list.size(), [&](std::size_t first, std::size_t last, const auto& keep) {
    for (; first < last; first += 64) {
      const std::size_t count = std::min<std::size_t>(last - first, 64);
      for_each_bit(~at_most(first, first + count) & low_bits(count),
                   [&](std::size_t bit) { keep(Index(list[first + bit])); });
    }
  });
}

/// The measure of squared distances.
struct Distance_from {
  static constexpr int usual_width = 3;

  const double* center;

  double operator()(const double* row, int width) const {
    return squared_distance(row, center, width);
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
  CGAL_PARALLEL_SIMD static Measure_sums start() {
    return {simd::all(0), simd::all(0)};
  }
  CGAL_PARALLEL_SIMD void add(Measure_sums& sums, std::size_t axis, bool, simd::Doubles x) const {
    const simd::Doubles square = simd::unfused_square(offsets_from(center, axis, x));
    sums.first = axis == 0 ? square : sums.first + square;
  }
  CGAL_PARALLEL_SIMD static simd::Doubles total(const Measure_sums& sums) {
    return sums.first;
  }
#endif
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SCANS_H
