// SPDX-License-Identifier: GPL-3.0-or-later
//
// The detection idiom, which C++17 lacks.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H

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

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_DETECT_H
