// SPDX-License-Identifier: GPL-3.0-or-later
//
// What differs between CGAL's releases in the types of its interface. A wrong choice here does not
// compile.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_VERSION_H
#define CGAL_PARALLEL_INTERNAL_CGAL_VERSION_H

#include <CGAL/version_macros.h>
#include <boost/optional.hpp>

#include <optional>
#include <type_traits>
#include <variant>

namespace CGAL::Parallel::internal {

inline constexpr bool is_cgal_6 = CGAL_VERSION_MAJOR >= 6;

template <class T>
using Cgal_optional = std::conditional_t<is_cgal_6, std::optional<T>, boost::optional<T>>;

/// An intersection is Boost's variant before CGAL 6.
template <class Result, class Use, class... Shapes>
Result visit_shape(const Use& use, const std::variant<Shapes...>& shape) {
  return std::visit(use, shape);
}
template <class Result, class Use, class Variant>
Result visit_shape(const Use& use, const Variant& shape) {
  struct Visitor : Use {
    using result_type [[maybe_unused]] = Result;
  };
  Visitor visitor{use};
  return shape.apply_visitor(visitor);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_VERSION_H
