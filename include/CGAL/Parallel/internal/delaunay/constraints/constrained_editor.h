// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts batches of points and of constraints into a CGAL constrained Delaunay triangulation. What
// splits a constraint is left to the triangulation's own members: the intersection tag governs it,
// and a `Constrained_triangulation_plus_2` records it.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINED_EDITOR_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINED_EDITOR_H

#include <CGAL/Parallel/internal/delaunay/constraints/constraint_batch.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits, class Tds, class Tag>
CGAL::Constrained_Delaunay_triangulation_2<Traits, Tds, Tag>&
constrained_base_2(CGAL::Constrained_Delaunay_triangulation_2<Traits, Tds, Tag>& t) {
  return t;
}

template <class Triangulation>
using Constrained_base = std::decay_t<decltype(constrained_base_2(std::declval<Triangulation&>()))>;

/// The positions of the two points of each constraint. Without a list they are consecutive.
struct Listed_pairs {
  const std::array<Index, 2>* pairs;

  std::array<Index, 2> operator()(std::size_t k) const {
    return pairs != nullptr ? pairs[k] : std::array{Index(2 * k), Index(2 * k + 1)};
  }
};

template <class Triangulation>
class Constrained_editor {
  using Base = Constrained_base<Triangulation>;
  using Geometry = Tds_geometry<2, Base>;
  using Vertex = typename Base::Vertex_handle;
  using Annotate = typename Tds_editor<2, Base>::Annotate;

public:
  using Point = typename Base::Point;

  explicit Constrained_editor(Triangulation& triangulation)
      : t_(triangulation), base_(triangulation) {}

  /// \return the vertex of each point, if `needs_vertices`.
  Buffer<Vertex> insert_points(Span<const Point> points, const Annotate& annotate,
                               bool needs_vertices) {
    const auto insert_one = [&](std::size_t i, Vertex hint) {
      const std::size_t before = base_.number_of_vertices();
      const Vertex v = t_.insert(points[i], hint->face());
      if (annotate && base_.number_of_vertices() > before)
        annotate(v, i);
      return v;
    };
    Tds_editor<2, Base> editor(base_, points, annotate);
    if (base_.dimension() == 1 &&
        base_.constrained_edges_begin() != base_.constrained_edges_end()) {
      editor.check_points();
      if (const std::size_t i = Geometry::first_outside_span(base_, points); i < points.size()) {
        insert_one(i, base_.infinite_vertex());
      } else {
        Buffer<Vertex> vertices;
        for (std::size_t k = 0; k < points.size(); ++k)
          vertices.push_back(insert_one(k, base_.infinite_vertex()));
        return vertices;
      }
    }
    const bool is_in_place = base_.dimension() == 2;
    editor.insert();
    fill_levels<2, Base>(t_, editor.created());
    const bool may_be_left = is_in_place && editor.created().size() < points.size();
    if (!needs_vertices && !may_be_left)
      return {};
    Buffer<Vertex> vertices = editor.vertex_of_each_point();
    for (const Index i : indices_where(may_be_left ? points.size() : 0, [&](std::size_t k) {
           return !Geometry::are_at_one_place(base_, points[k], vertices[k]->point());
         }))
      vertices[i] = insert_one(i, vertices[i]);
    return vertices;
  }

  void insert_constraints(Span<const Point> points, std::size_t count, Listed_pairs positions_of) {
    const Buffer<Vertex> vertices = insert_points(points, nullptr, count > 0);
    const auto ends_of = [&](std::size_t k) {
      const std::array<Index, 2> positions = positions_of(k);
      return std::array{vertices[positions[0]], vertices[positions[1]]};
    };
    if constexpr (!Triangulation::Constraint_hierarchy_tag::value) {
      if (base_.dimension() == 2 && count > 0)
        return Geometry::with_mesh(
            base_, {}, (std::min)(count, largest_window_size()),
            [&](auto& mesh, const auto& tests) {
              Constraint_batch(t_, mesh, tests, ends_of, refuses_overlaps).insert(count);
            });
    }
    for (std::size_t k = 0; k < count; ++k)
      if (const auto ends = ends_of(k); ends[0] != ends[1])
        t_.insert_constraint(ends[0], ends[1]);
  }

private:
  static constexpr bool refuses_overlaps =
      std::is_same_v<typename Base::Intersection_tag, No_constraint_intersection_tag>;

  Triangulation& t_;
  Base& base_;
};

template <class Triangulation, class Iterator>
std::ptrdiff_t insert_constrained_range(Triangulation& t, Iterator first, Iterator last) {
  using Base = Constrained_base<Triangulation>;
  const auto before = std::ptrdiff_t(t.number_of_vertices());
  with_annotated_points<Base>(first, last, [&](Batch_points<Base> points, auto annotate) {
    Constrained_editor<Triangulation>(t).insert_points(points, annotate, false);
  });
  return std::ptrdiff_t(t.number_of_vertices()) - before;
}

/// Returns the number of new vertices.
template <class Triangulation, class Point>
std::size_t insert_constraint_range(Triangulation& t, Span<const Point> points, std::size_t count,
                                    Listed_pairs positions_of) {
  const Call_scope<Constrained_base<Triangulation>, typename Triangulation::Geom_traits, Point>
      scope;
  check_indexable(count, "constraints");
  const std::size_t before = t.number_of_vertices();
  Constrained_editor<Triangulation>(t).insert_constraints(points, count, positions_of);
  return t.number_of_vertices() - before;
}

/// Pairs of indices below `points`, checked.
template <class Iterator>
Buffer<std::array<Index, 2>> read_index_pairs(Iterator first, Iterator last, std::size_t points) {
  static_assert(is_detected<Pair_members, typename std::iterator_traits<Iterator>::value_type>,
                "CGAL::Parallel: constraints between points are given as pairs of indices");
  Buffer<std::array<Index, 2>> pairs;
  if constexpr (is_random_access<Iterator>)
    pairs.reserve(std::size_t(last - first));
  const auto checked = [&](auto index) {
    return Index(checked_index(index, points, "constraint", pairs.size()));
  };
  for (; first != last; ++first) {
    const auto& pair = *first;
    pairs.push_back({checked(pair.first), checked(pair.second)});
  }
  return pairs;
}

/// The two ends of each segment or pair of points.
template <class Point, class Iterator>
Buffer<Point> read_segments(Iterator first, Iterator last) {
  Buffer<Point> points;
  if constexpr (is_random_access<Iterator>)
    points.reserve(2 * std::size_t(last - first));
  for (; first != last; ++first) {
    const auto& segment = *first;
    if constexpr (is_detected<Pair_members, std::decay_t<decltype(segment)>>) {
      points.push_back(segment.first);
      points.push_back(segment.second);
    } else {
      points.push_back(segment.source());
      points.push_back(segment.target());
    }
  }
  check_indexable(points.size(), "ends of constraints");
  return points;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINED_EDITOR_H
