// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The smallest ball around spheres, as CGAL's class.

#ifndef CGAL_PARALLEL_MIN_SPHERE_OF_SPHERES_D_H
#define CGAL_PARALLEL_MIN_SPHERE_OF_SPHERES_D_H

#include <CGAL/Parallel/internal/ball/spheres/sphere_set.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <CGAL/Min_sphere_of_points_d_traits_2.h>
#include <CGAL/Min_sphere_of_points_d_traits_3.h>
#include <CGAL/Min_sphere_of_points_d_traits_d.h>
#include <CGAL/Min_sphere_of_spheres_d_traits_2.h>
#include <CGAL/Min_sphere_of_spheres_d_traits_3.h>
#include <CGAL/Min_sphere_of_spheres_d_traits_d.h>
#include <CGAL/tags.h>

#include <boost/iterator/permutation_iterator.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup balls
/// @{

/// `CGAL::Min_sphere_of_spheres_d`. The ball is computed, in parallel, by the first access after an
/// insertion.
///
/// The support is exact, also for doubles and floats. Their centre is rounded, and their radius is
/// raised so that the ball has every sphere.
///
/// \tparam Traits a model of CGAL's `MinSphereOfSpheresTraits`. It is called from several threads
///   at once. Its `Use_square_roots` and `Algorithm` are ignored.
/// \complexity A few passes over the spheres. If their radii differ, the time of a step can be
///   exponential in the dimension.
template <class Traits>
class Min_sphere_of_spheres_d {
  using Solution = internal::Sphere_result<typename Traits::FT, Traits::D>;

public:
  using Sphere = typename Traits::Sphere;
  using FT = typename Traits::FT;
  /// `FT` for doubles and floats; else a pair that means `first + second * sqrt(discriminant())`.
  using Result = typename Solution::Value;
  using Is_exact = Boolean_tag<!std::is_floating_point_v<FT>>;
  using Algorithm = typename Traits::Algorithm;
  using Cartesian_const_iterator = const Result*;
  using Support_iterator = boost::permutation_iterator<const Sphere*, const Index*>;
  static constexpr int D = Traits::D;

  Min_sphere_of_spheres_d(const Traits& traits = Traits()) : traits_(traits) {}

  template <class InputIterator>
  Min_sphere_of_spheres_d(InputIterator first, InputIterator last, const Traits& traits = Traits())
      : traits_(traits) {
    insert(first, last);
  }

  /// \name Changes
  /// They throw `std::invalid_argument`, and change nothing, if a radius is negative, or if a
  /// number is NaN, infinite or so large that squared distances would overflow.
  /// @{

  void insert(const Sphere& sphere) {
    const Sphere copy = sphere; // It may be one of these.
    insert(&copy, &copy + 1);
  }

  template <class InputIterator>
  void insert(InputIterator first, InputIterator last) {
    const Scope scope;
    internal::append_checked(spheres_, first, last, [&](std::size_t old_size) {
      have_one_radius_ &= view().check(old_size);
    });
    solution_.reset();
  }

  template <class InputIterator>
  void set(InputIterator first, InputIterator last) {
    Min_sphere_of_spheres_d other(first, last, traits_);
    clear();
    spheres_.swap(other.spheres_);
    have_one_radius_ = other.have_one_radius_;
  }

  void clear() {
    spheres_.clear();
    have_one_radius_ = true;
    solution_.reset();
  }

  /// @}
  /// \name The ball
  /// The radius and the centre throw `std::invalid_argument` if there is no sphere.
  /// @{

  bool is_empty() const { return spheres_.empty(); }
  const Result& radius() { return *center_cartesian_end(); }
  Cartesian_const_iterator center_cartesian_end() { return center_cartesian_begin() + D; }

  Cartesian_const_iterator center_cartesian_begin() {
    internal::require(!is_empty(), "there is no sphere, and so no ball");
    return solution().values.data();
  }

  const FT& discriminant() { return solution().discriminant; }

  /// At most `D + 1` spheres that have the same ball, in the order of their insertion.
  Support_iterator support_begin() {
    return Support_iterator(spheres_.data(), solution().support.data());
  }
  Support_iterator support_end() {
    return support_begin() + std::ptrdiff_t(solution().support.size());
  }

  /// Proves in exact arithmetic that the support's ball needs all of it, and has every sphere.
  bool is_valid() {
    const Scope scope;
    return is_empty() || view().is_support(solution().support);
  }

  /// @}

  const Traits& traits() const { return traits_; }

private:
  using Scope = internal::Call_scope<Traits, Sphere>;

  internal::Sphere_set<Traits> view() const { return {spheres_, traits_}; }

  const Solution& solution() {
    const Scope scope;
    if (!solution_)
      solution_ = is_empty()         ? Solution()
                  : have_one_radius_ ? view().solve_centers()
                                     : view().solve_spheres();
    return *solution_;
  }

  Traits traits_;
  std::vector<Sphere> spheres_;
  bool have_one_radius_ = true;
  std::optional<Solution> solution_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_MIN_SPHERE_OF_SPHERES_D_H
