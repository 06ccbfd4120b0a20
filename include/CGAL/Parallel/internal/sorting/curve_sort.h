// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's range, traits and policy to the range sorted along a curve.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H
#define CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H

#include <CGAL/Parallel/internal/geometry/errors.h>
#include <CGAL/Parallel/internal/geometry/input_range.h>
#include <CGAL/Parallel/internal/geometry/method_tags.h>
#include <CGAL/Parallel/internal/runtime/shuffle.h>
#include <CGAL/Parallel/internal/sorting/median_sort.h>
#include <CGAL/Parallel/internal/sorting/middle_sort.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>
#include <CGAL/Parallel/internal/sorting/sort_traits.h>

#include <CGAL/Hilbert_policy_tags.h>
#include <CGAL/basic.h>
#include <CGAL/tags.h>

#include <boost/random/linear_congruential.hpp>
#include <boost/random/random_number_generator.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// The parameters of `spatial_sort`, in which zero stands for CGAL's default.
struct Multiscale {
  std::ptrdiff_t hilbert_threshold = 0, multiscale_threshold = 0;
  double ratio = 0;

  template <int D>
  Multiscale with_defaults() const {
    require(hilbert_threshold >= 0, "threshold_hilbert must not be negative");
    require(multiscale_threshold >= 0, "threshold_multiscale must not be negative");
    require(0 <= ratio && ratio < 1, "ratio must be at least 0 and below 1");
    const Multiscale usual = D == 2   ? Multiscale{4, 16, 0.25}
                             : D == 3 ? Multiscale{8, 64, 0.125}
                                      : Multiscale{10, 500, 0.05};
    return {hilbert_threshold != 0 ? hilbert_threshold : usual.hilbert_threshold,
            multiscale_threshold != 0 ? multiscale_threshold : usual.multiscale_threshold,
            ratio != 0 ? ratio : usual.ratio};
  }
};

/// The permutation with which `CGAL::hilbert_sort` begins. Its draws are sequential by nature.
inline Buffer<Index> cgal_shuffle(std::size_t size) {
  boost::rand48 engine;
  boost::random_number_generator<boost::rand48, std::ptrdiff_t> draw_below(engine);
  Buffer<Index> order(size);
  std::array<std::size_t, 64> partners; // Drawn ahead, so that their cache misses overlap.
  for (std::size_t first = 0; first < size; first += partners.size()) {
    const std::size_t last = std::min(size, first + partners.size());
    for (std::size_t i = first; i < last; ++i)
      __builtin_prefetch(&order[partners[i - first] =
                                    i == 0 ? 0 : std::size_t(draw_below(std::ptrdiff_t(i) + 1))]);
    for (std::size_t i = first; i < last; ++i) {
      order[i] = Index(i);
      std::swap(order[i], order[partners[i - first]]);
    }
  }
  return order;
}

template <class Access>
using Sort_coordinate = std::decay_t<decltype(std::declval<const Access&>().coordinate(
    std::declval<const typename Access::Point&>(), 0))>;

/// Computes the order of some elements, or sorts packed points in place.
template <class Element, class Access>
class Curve_sorter {
  static constexpr int D = Access::D;

public:
  static constexpr bool has_coordinates = is_detected<Sort_coordinate, Access>;

  /// \pre There is an element.
  Curve_sorter(Span<const Element> elements, const Access& access, Curve_kind kind,
               const std::optional<Multiscale>& multiscale)
      : elements_(elements), access_(access), kind_(kind), multiscale_(multiscale),
        dimension_(access.dimension(elements[0])) {
    require(dimension_ > 0, "the points have no coordinates");
  }

  Buffer<Index> order(Hilbert_sort_median_policy) const {
    Buffer<Index> start = multiscale_ ? random_permutation(elements_.size()) : Buffer<Index>();
    if constexpr (Access::orders_by_coordinates) {
      if (auto store = read<!has_floating_coordinates()>(start)) {
        median_sort(Row_splitter<D>{store->rows()}, roots(), limit());
        return store->take_ids();
      }
    }
    if constexpr (!Access::orders_by_coordinates || !has_floating_coordinates()) {
      check_elements();
      if (start.empty())
        start = iota<Index>(elements_.size());
      const auto less = [this](Index i, Index j, int axis) {
        return access_.less(elements_[i], elements_[j], axis);
      };
      median_sort(Traits_splitter<decltype(less)>{start, less}, roots(), limit());
    }
    return start;
  }

  Buffer<Index> order(Hilbert_sort_middle_policy) const {
    static_assert(has_coordinates,
                  "CGAL::Parallel: the middle policy needs the traits' Compute_x, Compute_y (and "
                  "Compute_z) or Compute_coordinate_d");
    if (kind_ == Curve_kind::morton)
      return morton_order(read<false>({})->rows().read_only());
    auto store = read<false>(multiscale_ ? random_permutation(elements_.size())
                                         : cgal_shuffle(elements_.size()));
    Middle_sorter<D>(store->rows(), limit(), D == any_dimension).sort(roots());
    return store->take_ids();
  }

  /// Sorts the elements, which are at `packed`, as rows where they are; or returns false if the
  /// sort begins with a shuffle, which takes a copy anyway.
  template <class Policy>
  bool sort_in_place(double* packed, Policy) const {
    constexpr bool by_median = std::is_same_v<Policy, Hilbert_sort_median_policy>;
    if (multiscale_ || (!by_median && kind_ == Curve_kind::hilbert))
      return false;
    check_elements();
    if constexpr (by_median) {
      Buffer<Index> ids = iota<Index>(elements_.size());
      median_sort(Row_splitter<D>{{packed, ids.data(), ids.size(), dimension_}}, roots(), limit());
    } else {
      morton_sort_rows(Rows<double, D>{packed, nullptr, elements_.size(), dimension_});
    }
    return true;
  }

private:
  static constexpr bool has_floating_coordinates() {
    if constexpr (has_coordinates)
      return is_one_of<Sort_coordinate<Access>, double, float>;
    else
      return false;
  }

  std::size_t limit() const {
    return multiscale_ ? std::size_t(multiscale_->hilbert_threshold) : 1;
  }

  /// All elements; or for a multiscale sort a last part, and before it the parts of the rest.
  std::vector<Curve_cell> roots() const {
    std::vector<Curve_cell> cells;
    for (std::size_t last = elements_.size(); last > 0; last = cells.back().first) {
      const bool is_split = multiscale_ && last >= std::size_t(multiscale_->multiscale_threshold);
      const std::size_t first =
          is_split ? std::min(last - 1, std::size_t(double(last) * multiscale_->ratio)) : 0;
      cells.push_back({first, last, Curve_state(kind_, dimension_)});
    }
    return cells;
  }

  void check_elements() const {
    parallel_for(elements_.size(), [&](std::size_t i) {
      check_dimension(access_.dimension(elements_[i]), dimension_, i);
      if constexpr (has_coordinates) {
        if constexpr (std::is_floating_point_v<Sort_coordinate<Access>>)
          for (int axis = 0; axis < dimension_; ++axis)
            if (!std::isfinite(access_.coordinate(elements_[i], axis)))
              throw_not_finite(i);
      } else if constexpr (is_detected<Floating_xy, Element>) {
        if (!has_finite_members<D>(elements_[i]))
          throw_not_finite(i);
      }
    });
  }

  /// The coordinates as doubles, in the order `start` if that is not empty. With `Exactly`, nothing
  /// unless each is a double.
  template <bool Exactly>
  std::optional<Row_store<double, D>> read(const Buffer<Index>& start) const {
    Row_store<double, D> store(elements_.size(), dimension_);
    const Rows<double, D> rows = store.rows();
    const std::size_t odd = find_first(0, rows.size, [&, rows](std::size_t slot) {
      const Element& element =
          elements_[rows.ids[slot] = start.empty() ? Index(slot) : start[slot]];
      if (access_.dimension(element) != rows.dimension())
        return true;
      bool is_plain = true;
      for (int axis = 0; axis < rows.dimension(); ++axis) {
        if constexpr (Exactly) {
          const auto [low, high] = CGAL::to_interval(access_.coordinate(element, axis));
          rows[slot][axis] = low;
          is_plain &= low == high;
        } else {
          rows[slot][axis] = CGAL::to_double(access_.coordinate(element, axis));
        }
        is_plain &= std::isfinite(rows[slot][axis]);
      }
      return !is_plain;
    });
    if (odd == rows.size)
      return store;
    if constexpr (!Exactly) {
      check_elements(); // Names the first bad element, which a shuffled read need not have met.
      throw_not_finite(rows.ids[odd]);
    }
    return std::nullopt;
  }

  Span<const Element> elements_;
  Access access_;
  Curve_kind kind_;
  std::optional<Multiscale> multiscale_;
  int dimension_;
};

/// Puts the element at `order[i]` in place `i`. All memory is allocated before any element moves.
template <class Iterator>
void permute(Iterator first, const Buffer<Index>& order) {
  using Element = typename std::iterator_traits<Iterator>::value_type;
  using Difference = typename std::iterator_traits<Iterator>::difference_type;
  if constexpr (is_contiguous_iterator_of<Iterator, Element> &&
                std::is_default_constructible_v<Element>) {
    constexpr std::size_t lookahead = 16;
    Element* elements = std::addressof(*first);
    Buffer<Element> sorted = tabulate(order.size(), [&](std::size_t i) {
      __builtin_prefetch(elements + order[std::min(i + lookahead, order.size() - 1)]);
      return std::move(elements[order[i]]);
    });
    parallel_for(order.size(), [&](std::size_t i) { elements[i] = std::move(sorted[i]); });
  } else {
    Buffer<Element> sorted;
    sorted.reserve(order.size());
    for (const Index position : order)
      sorted.push_back(std::move(*(first + Difference(position))));
    std::move(sorted.begin(), sorted.end(), first);
  }
}

template <class Iterator>
using Iterator_difference = decltype(std::declval<Iterator>() - std::declval<Iterator>());

template <class Argument>
inline constexpr bool is_policy =
    is_one_of<Argument, Hilbert_sort_median_policy, Hilbert_sort_middle_policy>;

/// As a policy: the middle one if the traits give coordinates, else the median.
struct Fastest_policy {};

/// Sorts by CGAL's optional arguments: `[traits] [policy] [threshold_hilbert [threshold_multiscale
/// [ratio]]]`.
template <class ConcurrencyTag, class Default_policy, class Iterator>
class Curve_sort_call {
  using Element = typename std::iterator_traits<Iterator>::value_type;

  static_assert(std::is_convertible_v<ConcurrencyTag, Sequential_tag> ||
                    std::is_convertible_v<ConcurrencyTag, Parallel_tag>,
                "CGAL::Parallel: a sort's template argument is Sequential_tag or Parallel_tag");
  static_assert(is_detected<Iterator_difference, Iterator>,
                "CGAL::Parallel: sorting needs random-access iterators");

public:
  Curve_sort_call(Iterator first, Iterator last, Curve_kind kind, bool is_multiscale)
      : first_(first), last_(last), kind_(kind), is_multiscale_(is_multiscale) {}

  void operator()() const { with_traits(typename Default_sort_traits<Element>::type()); }

  template <class First, class... Rest>
  void operator()(const First& first, const Rest&... rest) const {
    if constexpr (is_policy<First> || std::is_arithmetic_v<First>)
      with_traits(typename Default_sort_traits<Element>::type(), first, rest...);
    else
      with_traits(first, rest...);
  }

private:
  template <class Traits>
  void with_traits(const Traits& traits) const {
    sort(traits, Default_policy());
  }

  template <class Traits, class First, class... Rest>
  void with_traits(const Traits& traits, const First& first, const Rest&... rest) const {
    if constexpr (is_policy<First>)
      sort(traits, first, rest...);
    else
      sort(traits, Default_policy(), first, rest...);
  }

  template <class Traits, class Policy>
  void sort(const Traits& traits, Policy, std::ptrdiff_t hilbert_threshold = 0,
            std::ptrdiff_t multiscale_threshold = 0, double ratio = 0) const {
    using Access = decltype(sort_access(static_cast<const Element*>(nullptr), traits));
    using Sorter = Curve_sorter<Element, Access>;
    using Fastest = std::conditional_t<Sorter::has_coordinates, Hilbert_sort_middle_policy,
                                       Hilbert_sort_median_policy>;
    std::optional<Multiscale> multiscale;
    if (is_multiscale_)
      multiscale =
          Multiscale{hilbert_threshold, multiscale_threshold, ratio}.with_defaults<Access::D>();
    if (first_ == last_)
      return;
    const Input_range<Element> input(first_, last_);
    const Sorter sorter(input.values(), sort_access(input.values().data(), traits), kind_,
                        multiscale);
    const std::conditional_t<is_policy<Policy>, Policy, Fastest> policy{};
    if constexpr (Access::is_packed && is_contiguous_iterator_of<Iterator, typename Access::Point>)
      if (sorter.sort_in_place(reinterpret_cast<double*>(std::addressof(*first_)), policy))
        return;
    permute(first_, sorter.order(policy));
  }

  Iterator first_, last_;
  Curve_kind kind_;
  bool is_multiscale_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H
