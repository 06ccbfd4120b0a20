// SPDX-License-Identifier: GPL-3.0-or-later
//
// Splits rows in two along an axis, at a value or at a rank. Curves and kd-trees are both made of
// such splits.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_ROW_SPLITS_H
#define CGAL_PARALLEL_INTERNAL_SORTING_ROW_SPLITS_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/ordering/partition.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <cstddef>
#include <functional>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Moves the rows whose coordinate satisfies `goes_first` to the front, and returns their number.
template <class Number, int D, class Goes_first>
std::size_t split_by(Rows<Number, D> rows, int axis, Goes_first goes_first) {
  return partition_by_swaps(
      rows.size, [rows, axis, goes_first](std::size_t i) { return goes_first(rows[i][axis]); },
      [rows](std::size_t i, std::size_t j) { rows.swap(i, j); });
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

/// `split_at_rank` in one pass over the rows: the pass that brackets the rank settles the side of
/// all rows but those within the bracket. Returns false, with nothing moved, if the bracket misses
/// or ties make it wide.
template <class Number, int D>
bool split_by_bracket(Rows<Number, D> rows, int axis, bool descending, std::size_t count) {
  const auto key = [rows, axis, sign = Number(descending ? -1 : 1)](std::size_t i) {
    return sign * rows[i][axis];
  };
  Bracketed classes(rows.size, key, count, std::less<>());
  const Buffer<Index>& open = classes.between;
  if (!classes.encloses(count) || open.size() > rows.size / 2)
    return false;
  const auto keys = tabulate(open.size(), [&](std::size_t i) { return key(open[i]); });
  const auto id = [&](std::size_t i) { return rows.ids[open[i]]; };
  const Rank_cut<Number> cut(
      keys.size(), [&](std::size_t i) { return keys[i]; }, id, count - classes.below_count);
  for (std::size_t i = 0; i < open.size(); ++i)
    classes.below[open[i] / 64] |= std::uint64_t(cut.goes_first(keys[i], id, i)) << open[i] % 64;
  partition_by_masks(classes.below, [rows](std::size_t i, std::size_t j) { rows.swap(i, j); });
  return true;
}

/// Moves the `count` rows of lowest coordinate, or of highest if `descending`, to the front. Of
/// rows that tie, the lower ids go first.
/// \pre `count < rows.size`
template <class Number, int D>
void split_at_rank(Rows<Number, D> rows, int axis, bool descending, std::size_t count) {
  if constexpr (std::is_floating_point_v<Number>)
    if (rows.size > default_grain && split_by_bracket(rows, axis, descending, count))
      return;
  const Selection<Number> pivot =
      nth_coordinate(rows, axis, descending ? rows.size - 1 - count : count);
  const Number value = pivot.value;
  const std::size_t before = descending ? rows.size - pivot.below - pivot.equal : pivot.below;
  if (descending)
    split_by(rows, axis, [value](const Number& x) -> bool { return value < x; });
  else
    split_by(rows, axis, [value](const Number& x) -> bool { return x < value; });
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
