// SPDX-License-Identifier: GPL-3.0-or-later
//
// Splits rows in two along an axis, at a value or at a rank. Curves and kd-trees are both made of
// such splits.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_ROW_SPLITS_H
#define CGAL_PARALLEL_INTERNAL_SORTING_ROW_SPLITS_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/ordering/partition.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Moves the rows whose coordinate satisfies `goes_first` to the front, and returns their number.
template <class Number, int D, class Goes_first>
std::size_t split_by(Rows<Number, D> rows, int axis, Goes_first goes_first) {
  return partition_by_swaps(
      rows.size, [rows, axis, goes_first](std::size_t i) { return goes_first(rows[i][axis]); },
      [rows](std::size_t i, std::size_t j) { rows.swap(i, j); });
}

/// For `fill_masks`: whether a coordinate is below `bound`, or if `is_negated` is not.
template <class Number, int D>
struct Axis_test {
  Rows<const Number, D> rows;
  int axis;
  Number bound;
  bool is_negated = false;

  bool passes(std::size_t i) const { return bool(rows[i][axis] < bound) != is_negated; }

  std::size_t operator()(std::size_t first, std::size_t last, std::uint64_t* masks) const {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
    if constexpr (has_wide_rows<Number, D>)
      if (best_instruction_set() == Instruction_set::wide)
        return fill_wide(first, last, masks);
#endif
    return fill_masks(
        first, last, [test = *this](std::size_t i) { return test.passes(i); }, masks);
  }

#ifdef CGAL_PARALLEL_INTERNAL_HAS_WIDE
  CGAL_PARALLEL_WIDE std::size_t fill_wide(std::size_t first, std::size_t last,
                                           std::uint64_t* CGAL_PARALLEL_RESTRICT masks) const {
    const wide::Doubles bounds = wide::all(bound);
    const std::uint64_t flip = is_negated ? ~std::uint64_t(0) : 0;
    std::size_t passed = 0;
    for (; first + 64 <= last; first += 64) {
      std::uint64_t mask = 0;
      CGAL_PARALLEL_UNROLL_8
      for (std::size_t i = 0; i < 64; i += 8) {
        const wide::Eight_rows<D> eight(rows[first + i], 8);
        wide::Eight_rows<D>::fetch_ahead(rows[first + i]);
        mask |= std::uint64_t(wide::less(eight.axis(axis), bounds)) << i;
      }
      passed += wide::count(*masks++ = mask ^ flip);
    }
    if (first == last)
      return passed;
    std::uint64_t mask = 0;
    for (std::size_t i = 0; first + i < last; i += 8)
      mask |= std::uint64_t(wide::less(
                  wide::Eight_rows<D>(rows[first + i], last - first - i).axis(axis), bounds))
              << i;
    return passed + wide::count(*masks = (mask ^ flip) & wide::first_lanes(last - first));
  }
#endif
};

/// Moves the rows whose coordinate is below `bound` to the front, or if `is_negated` the others,
/// and returns their number.
template <class Number, int D>
CGAL_PARALLEL_FORCE_INLINE std::size_t split_below(Rows<Number, D> rows, int axis,
                                                   const Number& bound, bool is_negated = false) {
  // Fewer rows were mostly written a moment ago, and a vector load waits for such stores.
  constexpr std::size_t least_in_vectors = 32;
  const Axis_test<Number, D> test{rows.read_only(), axis, bound, is_negated};
  const auto swap = [rows](std::size_t i, std::size_t j) { rows.swap(i, j); };
  if (rows.size < least_in_vectors)
    return partition_by_mask(mask_of(0, rows.size, [&](std::size_t i) { return test.passes(i); }),
                             swap);
  return partition_by_swaps(rows.size, test, swap);
}

template <class Number, int D>
Selection<Number> nth_coordinate(Rows<Number, D> rows, int axis, std::size_t k) {
  if constexpr (std::is_arithmetic_v<Number>) {
    return select_nth(
        rows.size, [rows, axis](std::size_t i) { return rows[i][axis]; }, k, std::less<>());
  } else {
    const auto found = select_nth(
        rows.size, [rows, axis](std::size_t i) -> const Number* { return rows[i] + axis; }, k,
        [](const Number* a, const Number* b) -> bool { return *a < *b; });
    return {*found.value, found.below, found.equal};
  }
}

/// Parts the `count` lowest of some keys from the others. Of keys that tie, the lower ids go first.
template <class Number>
class Rank_cut {
public:
  /// \pre `count < size`
  template <class Key_at, class Id_at>
  Rank_cut(std::size_t size, const Key_at& key, const Id_at& id, std::size_t count) {
    const Selection<Number> pivot = select_nth(size, key, count, std::less<>());
    value_ = pivot.value;
    if (pivot.below == count)
      return;
    const auto ids = flat_map<Index>(size, [&](std::size_t i, const auto& output) {
      if (key(i) == pivot.value)
        output(id(i));
    });
    first_late_id_ =
        select_nth(
            ids.size(), [&](std::size_t i) { return ids[i]; }, count - pivot.below, std::less<>())
            .value;
  }

  /// `id(i)` is read only for a tie, as it may be far off in memory.
  template <class Id_at>
  bool goes_first(Number key, const Id_at& id, std::size_t i) const {
    return key == value_ ? id(i) < first_late_id_ : key < value_;
  }

private:
  Number value_;
  Index first_late_id_ = 0;
};

/// Moves the `count` rows of lowest coordinate, or of highest if `descending`, to the front. Of
/// rows that tie, the lower ids go first.
/// \pre `count < rows.size`
template <class Number, int D>
void split_at_rank(Rows<Number, D> rows, int axis, bool descending, std::size_t count) {

  const Selection<Number> pivot =
      nth_coordinate(rows, axis, descending ? rows.size - 1 - count : count);
  const Number value = pivot.value;
  const std::size_t before = descending ? rows.size - pivot.below - pivot.equal : pivot.below;
  if (descending)
    split_by(rows, axis, [value](const Number& x) -> bool { return value < x; });
  else
    split_below(rows, axis, value);
  if (before == count)
    return;

  Rows<Number, D> tied = rows.slice(before, rows.size);
  if (pivot.equal < tied.size)
    tied.size = split_by(tied, axis, [value](const Number& x) -> bool { return x == value; });
  const Index id =
      select_nth(
          tied.size, [tied](std::size_t i) { return tied.ids[i]; }, count - before, std::less<>())
          .value;
  partition_by_swaps(
      tied.size, [tied, id](std::size_t i) { return tied.ids[i] < id; },
      [tied](std::size_t i, std::size_t j) { tied.swap(i, j); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_ROW_SPLITS_H
