// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Gabriel graph and the beta-skeletons, as the Delaunay edges whose regions are empty.
//
// The lune of an edge ab is where two balls meet. A point p is in the one through a if its power
// (p - a) . ((p - a) - beta (b - a)) is negative. For beta = 1 both balls are the edge's own.

#ifndef CGAL_PARALLEL_INTERNAL_GRAPHS_SKELETON_H
#define CGAL_PARALLEL_INTERNAL_GRAPHS_SKELETON_H

#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>
#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/graphs/delaunay_edges.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Wide, int D, class Number>
Wide lune_power(const Number* p, const Number* a, const Number* b, const Number& beta) {
  Wide sum(0);
  for (int axis = 0; axis < D; ++axis) {
    const Wide v = Wide(p[axis]) - Wide(a[axis]);
    sum = sum + v * (v - Wide(beta) * (Wide(b[axis]) - Wide(a[axis])));
  }
  return sum;
}

template <class Number, int D>
class Lune {
public:
  Lune(const Number* a, const Number* b, const Number& beta) : ends_{a, b}, beta_(beta) {}

  /// The sign of the power for the ball through end `e`.
  Sign side(const Number* p, int e) const {
    const Number *a = ends_[e], *b = ends_[1 - e];
    const auto power = [&](auto zero) { return lune_power<decltype(zero), D>(p, a, b, beta_); };
    if constexpr (std::is_same_v<Number, double>) {
      const Rounded_value rounded =
          rounded_power(e, [&](int axis, double) { return p[axis] - a[axis]; });
      if (std::abs(rounded.value) > relative_error * rounded.magnitude)
        return CGAL::sign(rounded.value);
      return exact_sign(power);
    } else {
      return CGAL::sign(power(Number(0)));
    }
  }

  /// False only if the box misses the open lune.
  bool may_meet(const Number* low, const Number* high) const {
    for (int e = 0; e < 2; ++e) {
      const Number* a = ends_[e];
      const auto nearest = [&](int axis, const Number& diameter) -> Number {
        return std::max<Number>(low[axis] - a[axis],
                                std::min<Number>(diameter / 2, high[axis] - a[axis]));
      };
      if constexpr (std::is_same_v<Number, double>) {
        if (const Rounded_value least = rounded_power(e, nearest);
            least.value > relative_error * least.magnitude)
          return false;
      } else {
        Number least(0);
        for (int axis = 0; axis < D; ++axis) {
          const Number diameter = beta_ * (ends_[1 - e][axis] - a[axis]),
                       v = nearest(axis, diameter);
          least += v * (v - diameter);
        }
        if (least >= 0)
          return false;
      }
    }
    return true;
  }

private:
  static constexpr double relative_error =
      0x1p-49; // A monomial passes through at most 7 roundings.

  template <class Offset>
  Rounded_value rounded_power(int e, const Offset& offset) const {
    Rounded_value sum(0, 0);
    for (int axis = 0; axis < D; ++axis) {
      const Rounded_value diameter =
          Rounded_value(beta_, beta_) * Rounded_value(ends_[1 - e][axis] - ends_[e][axis]);
      const Rounded_value v(offset(axis, diameter.value));
      sum = sum + v * (v - diameter);
    }
    return sum;
  }

  std::array<const Number*, 2> ends_;
  const Number& beta_;
};

/// \param rows those of the triangulation's vertices, with the vertices as ids.
template <class Number, int D>
std::vector<Edge> skeleton_edges(const Index_triangulation<D>& triangulation,
                                 Rows<const Number, D> rows, double given_beta,
                                 const Progress& progress) {
  const Number beta(given_beta);
  std::optional<Row_tree<Number, D>> tree;
  if (given_beta > 1 && rows.size > 0)
    tree.emplace(rows_at(rows, iota<Index>(rows.size)));
  // Exact numbers are slow, so their tests try intervals first.
  const auto bounds =
      tabulate(std::is_same_v<Number, double> ? 0 : D * rows.size,
               [&](std::size_t i) { return Interval(CGAL::to_interval(rows.coordinates[i])); });
  return delaunay_edges(triangulation, progress, [&](Index a, Index b, const Buffer<Index>& link) {
    const Lune<Number, D> lune(rows[a], rows[b], beta);
    const auto side = [&](std::size_t v, int e) {
      if constexpr (!std::is_same_v<Number, double>) {
        const Interval::Protector upward_rounding;
        const std::size_t from = e == 0 ? a : b, to = e == 0 ? b : a;
        const Uncertain<Sign> sign = CGAL::sign(lune_power<Interval, D>(
            &bounds[D * v], &bounds[D * from], &bounds[D * to], Interval(given_beta)));
        if (is_certain(sign))
          return get_certain(sign);
      }
      return lune.side(rows[v], e);
    };
    // If a Delaunay edge has any point in or on its ball, it has one of its link there.
    if (!tree)
      return std::none_of(link.begin(), link.end(),
                          [&](Index v) { return side(v, 0) != POSITIVE; });
    const auto is_inside = [&](Index v) {
      return v != a && v != b && side(v, 0) == NEGATIVE && side(v, 1) == NEGATIVE;
    };
    if (std::any_of(link.begin(), link.end(), is_inside))
      return false;
    const Kd_view<Number, D> view = tree->view();
    return search_region(
        view, view.nodes->root(),
        [&](const Kd_node& node) {
          return lune.may_meet(view.nodes->low(node), view.nodes->high(node)) ? Overlap::part
                                                                              : Overlap::none;
        },
        [&](Index slot) { return is_inside(view.rows.ids[slot]); }, [](Index) { return false; });
  });
}

template <class Set, class Number, int D>
Index_triangulation<D> triangulate_set([[maybe_unused]] const Set& set,
                                       [[maybe_unused]] Rows<const Number, D> rows,
                                       const Triangulation_hooks& hooks) {
  if constexpr (std::is_same_v<Number, double>) {
    return triangulate(Coordinate_source<D>(rows.coordinates, rows.size), hooks);
  } else {
    static_assert(
        is_detected<Member_x, typename Set::Point>,
        "CGAL::Parallel: exact numbers are triangulated as a kernel's Point_2 or Point_3");
    return triangulate<D>(set.points(), Kernel_of<typename Set::Point>(), hooks);
  }
}

template <class Set>
std::vector<Edge> skeleton_of(const Set& set, double beta, const Progress& progress) {
  constexpr int D = Set::D;
  static_assert(D == 2 || D == 3,
                "CGAL::Parallel: Gabriel graphs and beta-skeletons are for 2D and 3D points");
  const Triangulation_hooks hooks{progress.part(0, 0.7), nullptr, no_index, false};
  return with_exact_rows(
      [&](auto store) {
        const auto all = std::as_const(store).rows();
        const Index_triangulation<D> triangulation = triangulate_set(set, all, hooks);
        auto vertices = rows_at(all, triangulation.positions);
        parallel_for(vertices.size(),
                     [ids = vertices.rows().ids](std::size_t v) { ids[v] = Index(v); });
        scale_up(vertices.rows(), 0);
        return skeleton_edges(triangulation, std::as_const(vertices).rows(), beta,
                              progress.part(0.7, 0.95));
      },
      set);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GRAPHS_SKELETON_H
