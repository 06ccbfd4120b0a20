// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's range, traits and policy to the range sorted along a curve.
//
// Three sorts stay because they define different orders: CGAL's median and middle policies, which
// must be matched point for point, and the keys of a grid, which give the Morton order and the
// engines' own.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H
#define CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/sorting/curve_sorter.h>
#include <CGAL/Parallel/internal/sorting/permute.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/tags.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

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
    using Access = Sort_access<Element, Traits>;
    using Sorter = Curve_sorter<Element, Access>;
    using Fastest = std::conditional_t<Access::has_coordinates, Hilbert_sort_middle_policy,
                                       Hilbert_sort_median_policy>;
    std::optional<Multiscale> multiscale;
    if (is_multiscale_)
      multiscale =
          Multiscale{hilbert_threshold, multiscale_threshold, ratio}.with_defaults<Access::D>();
    if (first_ == last_)
      return;
    const Call_scope<Traits, Element> scope;
    const Input_range<Element> input(first_, last_);
    const Sorter sorter(input.values(), Access{traits}, kind_, multiscale);
    const std::conditional_t<is_policy<Policy>, Policy, Fastest> policy{};
    if constexpr (Access::is_packed() &&
                  is_contiguous_iterator_of<Iterator, typename Access::Point>)
      sorter.sort_packed(reinterpret_cast<double*>(std::addressof(*first_)), policy);
    else
      permute(first_, sorter.order(policy));
  }

  Iterator first_, last_;
  Curve_kind kind_;
  bool is_multiscale_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORT_H
