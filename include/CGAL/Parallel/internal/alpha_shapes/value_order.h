// SPDX-License-Identifier: GPL-3.0-or-later
//
// Sorts records by an alpha value, which is a floating-point or an exact number.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_VALUE_ORDER_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_VALUE_ORDER_H

#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <CGAL/number_utils.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Number>
using Member_approx = decltype(std::declval<const Number&>().approx());

/// Two doubles around an exact number, close enough to tell most numbers apart.
template <class FT>
std::pair<double, double> narrow_interval(const FT& x) {
  if constexpr (is_detected<Member_approx, FT> && is_detected<Lazy_value, FT>) {
    if (const auto wide = x.approx(); !(wide.sup() - wide.inf() < 0x1p-36 * std::abs(wide.inf())))
      x.exact();
    return x.approx().pair();
  } else {
    return CGAL::to_interval(x);
  }
}

/// \param value gives a reference to a record's value.
/// \param is_before orders records of equal values.
template <class T, class Value, class Is_before>
void sort_by_value(Buffer<T>& records, const Value& value, const Is_before& is_before) {
  const auto less = [&](const T& a, const T& b) -> bool {
    return value(a) < value(b) || (!(value(b) < value(a)) && is_before(a, b));
  };
  if constexpr (std::is_floating_point_v<std::decay_t<decltype(value(records[0]))>>) {
    radix_sort(
        Span<T>(records), [&](const T& a) { return ordered_bits(double(value(a))); }, less);
  } else {
    // Comparing a lazy number may change it, so each is compared by one thread alone: the one that
    // sorts its group of overlapping intervals.
    check_indexable(records.size(), "simplices");
    const auto intervals =
        tabulate(records.size(), [&](std::size_t i) { return narrow_interval(value(records[i])); });
    auto order = tabulate(records.size(), [&](std::size_t i) {
      return Keyed_index{ordered_bits(intervals[i].first), Index(i)};
    });
    radix_sort(order);
    Buffer<std::size_t> starts;
    double reach = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const auto [low, high] = intervals[order[i].index];
      if (i == 0 || low > reach)
        starts.push_back(i);
      reach = i == 0 ? high : (std::max)(reach, high);
    }
    starts.push_back(order.size());
    parallel_for(
        starts.size() - 1,
        [&](std::size_t g) {
          std::sort(order.data() + starts[g], order.data() + starts[g + 1],
                    [&](Keyed_index a, Keyed_index b) {
                      return less(records[a.index], records[b.index]);
                    });
        },
        records.size() > default_grain ? block_count(starts.size(), 256) : default_grain);
    records =
        tabulate(order.size(), [&](std::size_t i) { return std::move(records[order[i].index]); });
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_VALUE_ORDER_H
