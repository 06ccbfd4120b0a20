// SPDX-License-Identifier: GPL-3.0-or-later
//
// The exact order of pairs of rows: by distance, then by their ids. The rows are doubles,
// whose computed distances are a filter, or exact numbers.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_ORDER_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_ORDER_H

#include <CGAL/Parallel/internal/closest_pairs/lt_metric.h>
#include <CGAL/Parallel/internal/geometry/distances.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>
#include <CGAL/Parallel/internal/geometry/rows.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Below this, squares lose their precision to underflow.
inline constexpr double least_reliable_square = 0x1p-900;

/// No pair that is as close as one at the computed `squared` distance has a computed one above
/// this.
template <class Number>
Number reach_of(const Number& squared, [[maybe_unused]] int dimension) {
  if constexpr (std::is_same_v<Number, double>) // Each is off by at most dimension + 2 roundings.
    return squared * (1 + (dimension + 4) * 0x1p-52) + 0x1p-1000;
  else
    return squared;
}

/// The sign of |pq|^2 - |rs|^2.
CGAL_PARALLEL_NO_INLINE inline Sign
compare_lengths(const double* p, const double* q, const double* r, const double* s, int dimension) {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_DOUBLE_WORD
  double largest = 0;
  for (int axis = 0; axis < dimension; ++axis)
    largest = (std::max)({largest, std::abs(p[axis] - q[axis]), std::abs(r[axis] - s[axis])});
  if (largest == 0)
    return ZERO;
  if (Integer_differences::fits(largest)) {
    Integer_differences difference(largest, (125 - bit_width(std::uint64_t(dimension))) / 2);
    Wide_integer<2> sum{};
    for (int axis = 0; axis < dimension; ++axis) {
      const std::int64_t a = difference(p[axis], q[axis]), b = difference(r[axis], s[axis]);
      sum = sum + Wide_integer<1>{{std::uint64_t(a) - std::uint64_t(b)}} *
                      Wide_integer<1>{{std::uint64_t(a) + std::uint64_t(b)}};
    }
    if (difference.are_exact())
      return sum.sign();
  }
#endif
  return exact_sign([&](auto sum) -> decltype(sum) {
    using Number = decltype(sum);
    for (int axis = 0; axis < dimension; ++axis) {
      const Number a = Number(p[axis]) - Number(q[axis]), b = Number(r[axis]) - Number(s[axis]);
      sum = sum + (a * a - b * b);
    }
    return sum;
  });
}

template <class Number>
struct Row_pair {
  Number squared_distance;
  Index first, second;
  const Number *p, *q; ///< The two rows, in either order.
};

template <class Number>
Number reach_of(const Row_pair<Number>& pair, int dimension, Lt_metric metric) {
  return metric.is_euclidean() ? reach_of(pair.squared_distance, dimension)
                               : metric.reach(pair.p, pair.q, dimension);
}

template <class Number>
bool is_closer(const Row_pair<Number>& a, const Row_pair<Number>& b, int dimension,
               Lt_metric metric) {
  if (!metric.is_euclidean()) {
    const Sign sign = metric.compare(a.p, a.q, b.p, b.q, dimension);
    return std::tuple(sign, a.first, a.second) < std::tuple(ZERO, b.first, b.second);
  }
  if (reach_of(b.squared_distance, dimension) < a.squared_distance)
    return false;
  if (reach_of(a.squared_distance, dimension) < b.squared_distance)
    return true;
  if constexpr (std::is_same_v<Number, double>)
    if (const Sign sign = compare_lengths(a.p, a.q, b.p, b.q, dimension); sign != ZERO)
      return sign == NEGATIVE;
  return std::tie(a.first, a.second) < std::tie(b.first, b.second);
}

/// The closest of the pairs that it has been offered. It keeps a copy of their rows.
template <class Number, int D>
class Closest {
public:
  Closest() = default;
  Closest(const Row_pair<Number>& pair, int dimension, Lt_metric metric)
      : metric_(metric), p_(per_axis<Number, D>(dimension)), q_(p_) {
    keep(pair);
  }

  Row_pair<Number> pair() const {
    return {squared_distance_, first_, second_, p_.data(), q_.data()};
  }
  /// Only a pair whose computed squared distance is at most this can be closer.
  const Number& reach() const { return reach_; }

  bool is_beaten_by(const Row_pair<Number>& other) const {
    return is_closer(other, pair(), dimension(), metric_);
  }

  void offer(const Row_pair<Number>& other) {
    if (is_beaten_by(other))
      keep(other);
  }
  void absorb(const Closest& other) { offer(other.pair()); }

private:
  int dimension() const { return int(p_.size()); }

  void keep(const Row_pair<Number>& pair) {
    squared_distance_ = pair.squared_distance;
    reach_ = reach_of(pair, dimension(), metric_);
    first_ = pair.first;
    second_ = pair.second;
    std::copy_n(pair.p, p_.size(), p_.data());
    std::copy_n(pair.q, q_.size(), q_.data());
  }

  Lt_metric metric_;
  Number squared_distance_{}, reach_{};
  Index first_ = no_index, second_ = no_index;
  Per_axis<Number, D> p_{}, q_{};
};

/// Two rows of one set, with the lower id first.
template <class Number, int D>
Row_pair<Number> pair_at(Rows<const Number, D> rows, std::size_t i, std::size_t j,
                         const Number& squared) {
  return {squared, (std::min)(rows.ids[i], rows.ids[j]), (std::max)(rows.ids[i], rows.ids[j]),
          rows[i], rows[j]};
}

template <class Number, int D>
Closest<Number, D> closest_of_two(Rows<const Number, D> rows, Lt_metric metric, std::size_t i = 0,
                                  std::size_t j = 1) {
  return {pair_at(rows, i, j, internal::squared_distance(rows[i], rows[j], rows.dimension())),
          rows.dimension(), metric};
}

/// Improves `best` by `search(i, own)` for each `i`, where each block has its own copy of it.
template <class Best, class Search>
void improve(Best& best, std::size_t size, std::size_t grain, const Search& search) {
  if (size <= grain) {
    for (std::size_t i = 0; i < size; ++i)
      search(i, best);
    return;
  }
  const auto blocks = tabulate(
      block_count(size, grain),
      [&](std::size_t block) {
        Best own = best;
        for (std::size_t i = block * grain; i < (std::min)(size, (block + 1) * grain); ++i)
          search(i, own);
        return own;
      },
      1);
  for (const Best& own : blocks)
    best.absorb(own);
}

/// The closest pair that has the row `pivot`.
/// \pre There is another.
template <class Number, int D>
Closest<Number, D> nearest_to(Rows<const Number, D> rows, std::size_t pivot,
                              Lt_metric metric = {}) {
  Closest<Number, D> best = closest_of_two(rows, metric, pivot, pivot == 0 ? 1 : 0);
  improve(best, rows.size, default_grain, [&](std::size_t i, Closest<Number, D>& own) {
    if (const Number squared = internal::squared_distance(rows[pivot], rows[i], rows.dimension());
        !(own.reach() < squared) && i != pivot)
      own.offer(pair_at(rows, pivot, i, squared));
  });
  return best;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_PAIR_ORDER_H
