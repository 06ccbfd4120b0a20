// SPDX-License-Identifier: GPL-3.0-or-later
//
// The geometry policy that asks a traits class, for exact number types and user-defined traits. The
// interface is described in coordinate_geometry.h. `Points` is a function from a position to the
// traits' point.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_TRAITS_GEOMETRY_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_TRAITS_GEOMETRY_H

#include <CGAL/Parallel/internal/geometry/coordinate_source.h>
#include <CGAL/Parallel/internal/input/policies/point_predicates.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <CGAL/Kernel_traits.h>
#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Projection_traits_xz_3.h>
#include <CGAL/Projection_traits_yz_3.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// Traits hide the coordinates. Floating-point ones are checked where the point has the usual
/// accessors; otherwise a NaN still shows as a point that differs from itself.
template <int D, class Points, class Equal>
void check_traits_points(std::size_t size, const Points& points, const Equal& equal) {
  using Point = std::decay_t<decltype(points(0))>;
  const std::size_t bad = find_first(0, size, [&](std::size_t i) -> bool {
    const auto& p = points(i);
    if constexpr (is_detected<Floating_xy, Point>)
      return !has_finite_members<D>(p);
    else // Exact numbers have no NaN, and comparing a lazy one with itself would evaluate it.
      return !is_detected<Member_x, Point> && !equal(p, p);
  });
  if (bad != size)
    throw_not_finite(bad);
}

// CGAL's concept asks for the first of these from 5.6 on, and for the second before.
template <class Traits>
using Compare_offsets = decltype(std::declval<Traits>().compare_signed_distance_to_line_2_object());
template <class Traits>
using Less_offset = decltype(std::declval<Traits>().less_signed_distance_to_line_2_object());
template <class Traits>
using Orientation_functor = decltype(std::declval<Traits>().orientation_2_object());

/// Whether `Traits` has the functor and it takes `Points`. A functor inherited from a kernel does
/// not take the points of a derived class.
template <template <class> class Functor, class Traits, class... Points>
constexpr bool has_functor() {
  if constexpr (is_detected<Functor, const Traits&>)
    return std::is_invocable_v<Functor<const Traits&>, const Points&...>;
  else
    return false;
}

template <class Traits, class Points>
class Traits_geometry_2 {
  using Point = typename Traits::Point_2;
  using Filter = Lazy_filter<2, Asks::hull_predicates, Traits, Point>;

public:
  static constexpr int dimension = 2;

  using Site = Index;
  using Plane = std::array<Index, 2>;

  Traits_geometry_2(const Traits& traits, const Points& points, std::size_t size)
      : traits_(traits), points_(points), size_(size) {}

  Traits_predicates<2, Traits> predicates() const { return {&traits_}; }
  const Points& points() const { return points_; }
  std::size_t size() const { return size_; }
  void check_input() const {
    check_traits_points<2>(size_, points_, [this](const auto& p, const auto& q) -> bool {
      return traits_.equal_2_object()(p, q);
    });
  }
  bool equal(Index i, Index j) const { return traits_.equal_2_object()(points_(i), points_(j)); }

  static Plane plane(const Plane& edge) { return edge; }
  bool above(const Plane& line, Index i) const { return left_turn(line[1], line[0], i); }
  bool further(const Plane& line, Index i, Index j) const {
    return compare_offsets(line[0], line[1], i, j) == SMALLER;
  }

  static Site site(std::size_t i) { return static_cast<Index>(i); }
  static Index position(Site s) { return s; }
  bool less(Site s, Site t) const {
    if (const Sign sign = Filter::compare(0, points_(s), points_(t)); sign != ZERO)
      return sign == NEGATIVE;
    return traits_.less_xy_2_object()(points_(s), points_(t));
  }

  Sign orientation(Site s, Site t, Site u) const {
    if (const Sign sign = Filter::orientation(points_(s), points_(t), points_(u)); sign != ZERO)
      return sign;
    if constexpr (has_functor<Orientation_functor, Traits, Point, Point, Point>())
      return traits_.orientation_2_object()(points_(s), points_(t), points_(u));
    else
      return left_turn(s, t, u) ? POSITIVE : left_turn(t, s, u) ? NEGATIVE : ZERO;
  }

  Sign compare_offsets(Site a, Site b, Site s, Site t) const {
    if constexpr (has_functor<Compare_offsets, Traits, Point, Point, Point, Point>()) {
      return traits_.compare_signed_distance_to_line_2_object()(points_(a), points_(b), points_(s),
                                                                points_(t));
    } else {
      static_assert(has_functor<Less_offset, Traits, Point, Point, Point, Point>(),
                    "CGAL::Parallel: this method needs the traits' "
                    "Compare_signed_distance_to_line_2 or Less_signed_distance_to_line_2");
      const auto less_offset = [&](Site p, Site q) -> bool {
        return traits_.less_signed_distance_to_line_2_object()(points_(a), points_(b), points_(p),
                                                               points_(q));
      };
      return less_offset(s, t) ? SMALLER : less_offset(t, s) ? LARGER : EQUAL;
    }
  }

  void sort(Span<Site> sites, Site, Site) const {
    // One call gives the lexicographic order with ties going to the higher position.
    sample_sort(sites, [this](Site s, Site t) { return s > t ? !less(t, s) : less(s, t); });
  }

private:
  bool left_turn(Site s, Site t, Site u) const {
    return traits_.left_turn_2_object()(points_(s), points_(t), points_(u));
  }

  const Traits& traits_;
  Points points_;
  std::size_t size_;
};

template <class Traits>
using Own_projections = decltype(std::declval<const Traits&>().construct_traits_xy_3_object());

/// The traits' 2D traits for the `coordinate_planes`, or those of the points' kernel.
template <class Traits>
auto projection_traits(const Traits& traits) {
  if constexpr (is_detected<Own_projections, Traits>) {
    return std::tuple(traits.construct_traits_xy_3_object(), traits.construct_traits_yz_3_object(),
                      traits.construct_traits_xz_3_object());
  } else {
    using Kernel = typename Kernel_traits<typename Traits::Point_3>::Kernel;
    return std::tuple<Projection_traits_xy_3<Kernel>, Projection_traits_yz_3<Kernel>,
                      Projection_traits_xz_3<Kernel>>();
  }
}

/// One type for the three projections, so that the 2D engine is compiled once and not three times.
template <class Traits>
class Chosen_projection {
public:
  using Point_2 = typename Traits::Point_3;

  Chosen_projection(const Traits& traits, int plane)
      : projections_(projection_traits(traits)), plane_(plane) {}

  auto less_xy_2_object() const {
    return functor([](const auto& traits) { return traits.less_xy_2_object(); });
  }
  auto left_turn_2_object() const {
    return functor([](const auto& traits) { return traits.left_turn_2_object(); });
  }

private:
  template <class Get>
  auto functor(Get get) const {
    return [this, get](const auto&... points) -> bool {
      if (plane_ == 0)
        return get(std::get<0>(projections_))(points...);
      if (plane_ == 1)
        return get(std::get<1>(projections_))(points...);
      return get(std::get<2>(projections_))(points...);
    };
  }

  decltype(projection_traits(std::declval<const Traits&>())) projections_;
  int plane_;
};

/// The traits of a triangulation need have no planes.
template <class Traits, class = void>
struct Plane_of {
  struct type;
};
template <class Traits>
struct Plane_of<Traits, std::void_t<typename Traits::Plane_3>> {
  using type = typename Traits::Plane_3;
};

template <class Traits, class Points>
class Traits_geometry_3 {
  using Filter = Lazy_filter<3, Asks::hull_predicates, Traits, typename Traits::Point_3>;

public:
  static constexpr int dimension = 3;

  struct Plane {
    typename Plane_of<Traits>::type exact;
    typename Filter::Vector normal;
    Index corner;
  };

  Traits_geometry_3(const Traits& traits, const Points& points, std::size_t size)
      : traits_(traits), points_(points), size_(size) {}

  Traits_predicates<3, Traits> predicates() const { return {&traits_}; }
  const Points& points() const { return points_; }
  std::size_t size() const { return size_; }
  void check_input() const {
    check_traits_points<3>(size_, points_, [this](const auto& p, const auto& q) -> bool {
      return traits_.equal_3_object()(p, q);
    });
  }
  bool equal(Index i, Index j) const {
    return Filter::compare(0, points_(i), points_(j)) == ZERO &&
           traits_.equal_3_object()(points_(i), points_(j));
  }

  Plane plane(const std::array<Index, 3>& facet) const {
    const auto &a = points_(facet[0]), &b = points_(facet[1]), &c = points_(facet[2]);
    return {traits_.construct_plane_3_object()(a, b, c), Filter::normal(a, b, c), facet[0]};
  }
  bool above(const Plane& plane, Index i) const {
    if (const Sign sign = compare_along(plane, plane.corner, i); sign != ZERO)
      return sign == POSITIVE;
    return traits_.has_on_positive_side_3_object()(plane.exact, points_(i));
  }
  bool further(const Plane& plane, Index i, Index j) const {
    if (const Sign sign = compare_along(plane, j, i); sign != ZERO)
      return sign == POSITIVE;
    return traits_.less_signed_distance_to_plane_3_object()(plane.exact, points_(j), points_(i));
  }

  bool collinear(Index i, Index j, Index k) const {
    return traits_.collinear_3_object()(points_(i), points_(j), points_(k));
  }
  bool coplanar(Index i, Index j, Index k, Index l) const {
    return traits_.coplanar_3_object()(points_(i), points_(j), points_(k), points_(l));
  }

  template <class Function>
  auto with_projection(int plane, const Function& function) const {
    const Chosen_projection<Traits> projection(traits_, plane);
    return function(
        Traits_geometry_2<Chosen_projection<Traits>, Points>(projection, points_, size_));
  }

private:
  Sign compare_along(const Plane& plane, Index i, Index j) const {
    return Filter::compare_along(plane.normal, points_(i), points_(j));
  }

  const Traits& traits_;
  Points points_;
  std::size_t size_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POLICIES_TRAITS_GEOMETRY_H
