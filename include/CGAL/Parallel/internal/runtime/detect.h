// SPDX-License-Identifier: GPL-3.0-or-later
//
// Questions about types that C++17 cannot ask: the detection idiom, and membership in a list.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H

#include <iterator>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Void, template <class...> class Expression, class... Arguments>
struct Detector : std::false_type {};

template <template <class...> class Expression, class... Arguments>
struct Detector<std::void_t<Expression<Arguments...>>, Expression, Arguments...> : std::true_type {
};

/// Whether `Expression<Arguments...>` names a type.
template <template <class...> class Expression, class... Arguments>
inline constexpr bool is_detected = Detector<void, Expression, Arguments...>::value;

template <class T, class... Allowed>
inline constexpr bool is_one_of = (std::is_same_v<T, Allowed> || ...);

template <class Iterator>
inline constexpr bool is_random_access =
    std::is_convertible_v<typename std::iterator_traits<Iterator>::iterator_category,
                          std::random_access_iterator_tag>;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H
