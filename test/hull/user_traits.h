// SPDX-License-Identifier: GPL-3.0-or-later
//
// Hull traits that share nothing with a CGAL kernel and hide their coordinates. Each predicate
// first calls a hook, through which a test watches or interrupts the work.

#ifndef CGAL_PARALLEL_TEST_HULL_USER_TRAITS_H
#define CGAL_PARALLEL_TEST_HULL_USER_TRAITS_H

#include "support/points.h"

#include <array>
#include <cstddef>
#include <functional>
#include <vector>

namespace support {

/// Exact for integer coordinates below 2^18.
struct Lattice_point {
  std::array<long, 3> at;
  std::size_t label;
};

template <std::size_t D>
std::vector<Lattice_point> on_lattice(const Points<D>& points) {
  std::vector<Lattice_point> result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    result[i].label = i;
    for (std::size_t d = 0; d < D; ++d)
      result[i].at[d] = static_cast<long>(points[i][d]);
  }
  return result;
}

inline std::vector<std::size_t> labels_of(const std::vector<Lattice_point>& points) {
  std::vector<std::size_t> labels;
  labels.reserve(points.size());
  for (const Lattice_point& p : points)
    labels.push_back(p.label);
  return labels;
}

struct Hooked_traits {
  using Ref = const Lattice_point&;

  std::function<void()> hook = [] {};

  template <class Predicate>
  auto hooked(Predicate predicate) const {
    return [this, predicate](const auto&... arguments) {
      hook();
      return predicate(arguments...);
    };
  }
};

template <int X = 0, int Y = 1>
struct Lattice_traits_2 : Hooked_traits {
  using Point_2 = Lattice_point;

  static long area(Ref p, Ref q, Ref r) {
    return (q.at[X] - p.at[X]) * (r.at[Y] - p.at[Y]) - (q.at[Y] - p.at[Y]) * (r.at[X] - p.at[X]);
  }

  auto equal_2_object() const {
    return hooked([](Ref p, Ref q) { return p.at[X] == q.at[X] && p.at[Y] == q.at[Y]; });
  }
  auto less_xy_2_object() const {
    return hooked(
        [](Ref p, Ref q) { return std::pair(p.at[X], p.at[Y]) < std::pair(q.at[X], q.at[Y]); });
  }
  auto left_turn_2_object() const {
    return hooked([](Ref p, Ref q, Ref r) { return area(p, q, r) > 0; });
  }
  auto less_signed_distance_to_line_2_object() const {
    return hooked([](Ref p, Ref q, Ref r, Ref s) { return area(p, q, r) < area(p, q, s); });
  }
};

struct Lattice_traits_3 : Hooked_traits {
  using Point_3 = Lattice_point;
  using Traits_xy_3 = Lattice_traits_2<0, 1>;
  using Traits_yz_3 = Lattice_traits_2<1, 2>;
  using Traits_xz_3 = Lattice_traits_2<0, 2>;

  struct Plane_3 {
    std::array<long, 3> normal, origin;

    Plane_3(Ref p, Ref q, Ref r)
        : normal{Traits_yz_3::area(p, q, r), -Traits_xz_3::area(p, q, r),
                 Traits_xy_3::area(p, q, r)},
          origin(p.at) {}

    long height(Ref p) const {
      return normal[0] * (p.at[0] - origin[0]) + normal[1] * (p.at[1] - origin[1]) +
             normal[2] * (p.at[2] - origin[2]);
    }
  };

  auto equal_3_object() const {
    return hooked([](Ref p, Ref q) { return p.at == q.at; });
  }
  auto collinear_3_object() const {
    return hooked(
        [](Ref p, Ref q, Ref r) { return Plane_3(p, q, r).normal == std::array<long, 3>{}; });
  }
  auto coplanar_3_object() const {
    return hooked([](Ref p, Ref q, Ref r, Ref s) { return Plane_3(p, q, r).height(s) == 0; });
  }
  auto construct_plane_3_object() const {
    return hooked([](Ref p, Ref q, Ref r) { return Plane_3(p, q, r); });
  }
  auto has_on_positive_side_3_object() const {
    return hooked([](const Plane_3& h, Ref p) { return h.height(p) > 0; });
  }
  auto less_signed_distance_to_plane_3_object() const {
    return hooked([](const Plane_3& h, Ref p, Ref q) { return h.height(p) < h.height(q); });
  }
  Traits_xy_3 construct_traits_xy_3_object() const { return {{hook}}; }
  Traits_yz_3 construct_traits_yz_3_object() const { return {{hook}}; }
  Traits_xz_3 construct_traits_xz_3_object() const { return {{hook}}; }
};

} // namespace support

#endif // CGAL_PARALLEL_TEST_HULL_USER_TRAITS_H
