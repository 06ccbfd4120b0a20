// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whose predicates decide: those of the user's traits or, in place of an inexact kernel, `Epick`'s.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_DECIDING_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_DECIDING_TRAITS_H

#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <type_traits>

namespace CGAL::Parallel::internal {

/// The same point, in a kernel whose predicates are exact.
template <class Kernel>
decltype(auto) with_exact_predicates(const Point_3<Kernel>& p) {
  if constexpr (is_one_of<typename Kernel::FT, double, float>)
    return Epick::Point_3(p.x(), p.y(), p.z());
  else
    return (p);
}

template <class Point, class Traits>
class Deciding_traits {
public:
  static constexpr bool is_kernel = std::is_same_v<Traits, Kernel_of<Point>>;
  static constexpr bool is_floating = is_kernel && is_one_of<typename Traits::FT, double, float>;

  explicit Deciding_traits(const Traits& traits) : traits_(traits) {}

  decltype(auto) get() const {
    if constexpr (is_floating)
      return Epick();
    else
      return (traits_);
  }

  /// As `get()` takes it.
  static auto point(const Point& p) {
    if constexpr (is_floating)
      return with_exact_predicates(p);
    else
      return p;
  }

private:
  Traits traits_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_DECIDING_TRAITS_H
