// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a model of CGAL's `MinSphereOfSpheresTraits` to the engines, and back to CGAL's form of the
// result. Spheres of one radius are solved as their centres.

#ifndef CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SPHERE_SET_H
#define CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SPHERE_SET_H

#include <CGAL/Parallel/internal/ball/enclosing_ball.h>
#include <CGAL/Parallel/internal/ball/spheres/ball_of_spheres.h>
#include <CGAL/Parallel/internal/input/point_set.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class FT, int D>
struct Sphere_result {
  /// An exact one is `first + second * sqrt(discriminant)`.
  using Value = std::conditional_t<std::is_floating_point_v<FT>, FT, std::pair<FT, FT>>;

  std::array<Value, D + 1> values{}; ///< The centre, and then the radius.
  FT discriminant = FT(0);
  std::vector<Index> support;
};

/// A view of a user's spheres, and the search traits of their centres.
template <class Traits>
class Sphere_set {
public:
  using Sphere = typename Traits::Sphere;
  using FT = typename Traits::FT;
  using Dimension = Dimension_tag<Traits::D>;
  static constexpr int D = Traits::D;

  Sphere_set(Span<const Sphere> spheres, const Traits& traits)
      : spheres_(spheres), traits_(traits) {}

  Sphere_set construct_cartesian_const_iterator_d_object() const { return *this; }
  auto operator()(const Sphere& sphere) const { return traits_.center_cartesian_begin(sphere); }
  auto operator()(const Sphere& sphere, int) const { return std::next((*this)(sphere), D); }

  /// Checks the spheres from `first` on, and tells whether they have the radius of the very first.
  bool check(std::size_t first) const {
    bool are_equal = true;
    for_each_block(spheres_.size() - first, default_grain, [&](std::size_t from, std::size_t to) {
      const FT usual = traits_.radius(spheres_[0]);
      Point_gate(spheres_, *this, "sphere")
          .read_block(first + from, first + to, [&](std::size_t i, int axis, const FT&) {
            if (axis == 0 && checked_radius(i) != usual && load_relaxed(are_equal))
              store_relaxed(are_equal, false);
          });
    });
    return are_equal;
  }

  /// \pre There is a sphere, and they are checked.
  Sphere_result<FT, D> solve_centers() const {
    const Ball_numbers<FT> ball = ball_of_centers();
    const FT radius = traits_.radius(spheres_[0]);
    Sphere_result<FT, D> result;
    if constexpr (std::is_floating_point_v<FT>) {
      std::copy_n(ball.center.data(), D, result.values.begin());
      result.values[D] = rounded_up(std::sqrt(double(ball.squared_radius)) + radius);
    } else {
      for (std::size_t axis = 0; axis < D; ++axis)
        result.values[axis] = {ball.center[axis], FT(0)};
      result.values[D] = {radius, FT(1)};
      result.discriminant = ball.squared_radius;
    }
    result.support = ball.support;
    return result;
  }

  /// \pre Likewise.
  Sphere_result<FT, D> solve_spheres() const {
    return with_engine([](const Ball_of_spheres<Exact>& engine) {
      const auto ball = engine.solve();
      Sphere_result<FT, D> result;
      if constexpr (std::is_floating_point_v<FT>) {
        std::vector<double> center(D);
        for (std::size_t axis = 0; axis < D; ++axis)
          center[axis] = result.values[axis] = FT(ball.rounded[axis]);
        result.values[D] =
            rounded_up(engine.covering_radius(ball, center, std::numeric_limits<FT>::epsilon()));
      } else {
        const Tangent_ball<Exact> exact = engine.exact(ball);
        for (std::size_t axis = 0; axis <= D; ++axis) {
          const Surd<Exact> value = exact.value(axis);
          result.values[axis] = {FT(value.a), FT(value.b)};
          result.discriminant = FT(value.d);
        }
      }
      result.support = ball.members;
      return result;
    });
  }

  bool is_support(const std::vector<Index>& support) const {
    return with_engine(
        [&](const Ball_of_spheres<Exact>& engine) { return engine.is_support(support); });
  }

private:
  using Exact = std::conditional_t<std::is_floating_point_v<FT>, Exact_rational, Exact_value<FT>>;

  static FT rounded_up(double x) {
    return FT(x) < x ? std::nextafter(FT(x), std::numeric_limits<FT>::infinity()) : FT(x);
  }

  FT checked_radius(std::size_t i) const {
    FT radius = traits_.radius(spheres_[i]);
    if (!(radius >= 0))
      refuse_element("sphere", i, "has a negative or NaN radius");
    if constexpr (std::is_floating_point_v<FT>)
      if (radius > largest_coordinate<FT>(D))
        refuse_element("sphere", i, "has a radius so large that its square would overflow");
    return radius;
  }

  FT number(std::size_t i, std::size_t axis) const {
    return axis < D ? FT(*std::next((*this)(spheres_[i]), std::ptrdiff_t(axis)))
                    : FT(traits_.radius(spheres_[i]));
  }

  /// The spheres as rows, if they are nothing but their first `Width` numbers. Else null.
  template <std::size_t Width>
  const double* packed() const {
    using Radius = decltype(traits_.radius(spheres_[0]));
    if constexpr (std::is_same_v<FT, double> && sizeof(Sphere) == Width * sizeof(double) &&
                  std::is_convertible_v<decltype((*this)(spheres_[0])), const double*> &&
                  (Width == D || std::is_same_v<Radius, const double&>)) {
      const double* first = (*this)(spheres_[0]);
      const double& radius = traits_.radius(spheres_[0]);
      if (static_cast<const void*>(first) == spheres_.data() &&
          (Width == D || &radius == first + D))
        return first;
    }
    return nullptr;
  }

  Ball_numbers<FT> ball_of_centers() const {
    if constexpr (std::is_same_v<FT, double>)
      if (const auto* rows = reinterpret_cast<const Coordinates<D>*>(packed<D>()))
        return enclosing_ball<Default_tag>(Point_set(
            Span<const Coordinates<D>>(rows, spheres_.size()), parameters::default_values()));
    return enclosing_ball<Default_tag>(Point_set(spheres_, parameters::geom_traits(*this)));
  }

  template <class Use>
  auto with_engine(const Use& use) const {
    const double* in_place = packed<D + 1>();
    Buffer<double> rows(in_place != nullptr ? 0 : spheres_.size() * (D + 1));
    std::uint64_t slack = 0;
    parallel_for(rows.size() / (D + 1), [&](std::size_t i) {
      for (std::size_t axis = 0; axis <= D; ++axis)
        rows[i * (D + 1) + axis] = rounded_with_slack(number(i, axis), slack);
    });
    return use(Ball_of_spheres<Exact>(
        {in_place != nullptr ? in_place : rows.data(), nullptr, spheres_.size(), D + 1},
        from_bits(slack),
        [this](Index i, std::size_t axis) { return Exact(exact_value(number(i, axis))); }));
  }

  Span<const Sphere> spheres_;
  mutable Traits traits_; // Users' members are not always const.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BALL_SPHERES_SPHERE_SET_H
