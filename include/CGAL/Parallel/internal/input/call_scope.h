// SPDX-License-Identifier: GPL-3.0-or-later
//
// Decides how many threads a call of the library has. Every public function that runs loops on a
// user's types begins with one of these.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_CALL_SCOPE_H
#define CGAL_PARALLEL_INTERNAL_INPUT_CALL_SCOPE_H

#include <CGAL/Parallel/Is_shareable.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <CGAL/Sqrt_extension_fwd.h>
#include <CGAL/tags.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// CORE's numbers have this. Some are classes in one release of CGAL and aliases in another, so
/// they cannot be declared here.
template <class T>
using Plain_reference_count = decltype(std::declval<const T&>().getRep().getRefCount());

/// Looks through the arguments of templates, and instantiates none of them.
template <class T>
inline constexpr bool has_shareable_parts = !is_detected<Plain_reference_count, T>;
template <class T>
inline constexpr bool is_shareable_type =
    Is_shareable<std::remove_cv_t<T>>::value&& has_shareable_parts<std::remove_cv_t<T>>;
template <template <class...> class Template, class... Parts>
inline constexpr bool has_shareable_parts<Template<Parts...>> = (is_shareable_type<Parts> && ...);
template <class T, std::size_t D>
inline constexpr bool has_shareable_parts<std::array<T, D>> = is_shareable_type<T>;
template <class Number, class Root, class Tag>
inline constexpr bool has_shareable_parts<Sqrt_extension<Number, Root, Tag, Tag_true>> = false;

template <class T>
using Traits_number = typename T::FT;
template <class T>
using Kernel_number = typename T::R::FT;
template <class T>
using Coordinate_number = std::decay_t<decltype(std::declval<const T&>().x())>;

template <template <class> class Number_of, class T>
constexpr bool has_shareable() {
  if constexpr (is_detected<Number_of, T>)
    return is_shareable_type<Number_of<T>>;
  else
    return true;
}

/// For traits, points, elements and numbers.
template <class T>
inline constexpr bool
    is_shareable = is_shareable_type<T>&& has_shareable<Traits_number, T>() &&
                   has_shareable<Kernel_number, T>() && has_shareable<Coordinate_number, T>();

template <class... Types>
struct Call_scope : Fixed_thread_count {
  Call_scope() : Fixed_thread_count((is_shareable<Types> && ...)) {}
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_CALL_SCOPE_H
