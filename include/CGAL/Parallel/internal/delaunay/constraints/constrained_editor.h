// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts batches of points and of constraints into a CGAL constrained Delaunay triangulation. While
// all its points are on a line and it has constraints, they are left to its own members.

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

/// Whether a constraint between two vertices that an earlier one of its batch has is inserted.
enum class Repeats { inserted, left_out };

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
    Tds_editor<2, Base> editor(base_, points, annotate);
    if (base_.dimension() == 1 &&
        base_.constrained_edges_begin() != base_.constrained_edges_end()) {
      editor.check_points();
      const std::size_t lifter = Geometry::first_outside_span(base_, points);
      if (lifter == points.size())
        return insert_on_line(points, annotate);
      lift(points.slice(lifter, lifter + 1));
    }
    Constraint_record<Triangulation> record(t_, 0);
    if (record.is_kept)
      editor.insert([&](Vertex a, Vertex b, Vertex middle) { record.split(a, b, middle); });
    else
      editor.insert();
    fill_levels<2, Base>(t_, editor.created());
    return needs_vertices ? editor.vertex_of_each_point() : Buffer<Vertex>();
  }

  void insert_constraints(Span<const Point> points, std::size_t count, Listed_pairs positions_of,
                          Repeats repeats) {
    const Buffer<Vertex> vertices = insert_points(points, nullptr, count > 0);
    const auto ends_at = [&](std::size_t k) {
      const std::array<Index, 2> positions = positions_of(k);
      return std::array{vertices[positions[0]], vertices[positions[1]]};
    };
    Buffer<std::array<Index, 2>> distinct;
    if (repeats == Repeats::left_out) {
      const Buffer<Index> firsts = first_of_each(count, ends_at);
      distinct =
          tabulate(count = firsts.size(), [&](std::size_t k) { return positions_of(firsts[k]); });
      positions_of = {distinct.data()};
    }
    Constraint_record<Triangulation> record(t_, count);
    if (base_.dimension() == 2 && count > 0) {
      Geometry::with_mesh(base_, {}, count, [&](auto& mesh, const auto& tests) {
        Constraint_batch(base_, record, mesh, tests, ends_at).insert(count);
      });
    } else {
      for (std::size_t k = 0; k < count; ++k)
        if (const auto ends = ends_at(k); ends[0] != ends[1])
          record.insert_by_member(ends[0], ends[1]);
    }
    record.finish();
  }

private:
  /// Adds one point beside the line. All edges stay edges, in new faces.
  void lift(Span<const Point> point) {
    Buffer<std::array<Vertex, 2>> constraints;
    for (const auto& edge : base_.constrained_edges())
      constraints.push_back({edge.first->vertex(0), edge.first->vertex(1)});
    Tds_editor<2, Base> editor(base_, point, nullptr);
    editor.insert();
    for (const auto& [a, b] : constraints) {
      typename Base::Face_handle face;
      int i = 0;
      require_consistent(base_.is_edge(a, b, face, i));
      face->set_constraint(i, true);
      face->neighbor(i)->set_constraint(base_.mirror_index(face, i), true);
    }
    fill_levels<2, Base>(t_, editor.created());
  }

  Buffer<Vertex> insert_on_line(Span<const Point> points, const Annotate& annotate) {
    Buffer<Vertex> vertices(points.size());
    for (std::size_t k = 0; k < points.size(); ++k)
      change_by_flips(base_, 2, [&] { vertices[k] = t_.insert(points[k]); });
    for (std::size_t k = points.size(); annotate && k-- > 0;) // The first of several copies counts.
      annotate(vertices[k], k);
    return vertices;
  }

  /// The constraints whose two vertices no earlier one has, ascending.
  template <class Ends_of>
  static Buffer<Index> first_of_each(std::size_t count, const Ends_of& ends_of) {
    auto keys = tabulate(count, [&](std::size_t k) {
      const auto address = [&](int end) {
        return reinterpret_cast<std::uintptr_t>(&*ends_of(k)[end]);
      };
      return std::array<std::uintptr_t, 3>{(std::min)(address(0), address(1)),
                                           (std::max)(address(0), address(1)), k};
    });
    sample_sort(Span<std::array<std::uintptr_t, 3>>(keys), std::less<>());
    return used_indices(count, count, [&](std::size_t i, const auto& mark) {
      if (i == 0 || keys[i][0] != keys[i - 1][0] || keys[i][1] != keys[i - 1][1])
        mark(keys[i][2]);
    });
  }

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
                                    Listed_pairs positions_of, Repeats repeats) {
  const Call_scope<Constrained_base<Triangulation>, typename Triangulation::Geom_traits, Point>
      scope;
  check_indexable(count, "constraints");
  const std::size_t before = t.number_of_vertices();
  Constrained_editor<Triangulation>(t).insert_constraints(points, count, positions_of, repeats);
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

/// For the two forms of CGAL's `insert_constraints`.
template <class Triangulation, class PointIterator, class IndicesIterator>
std::size_t insert_given_constraints(Triangulation& t, Repeats repeats, PointIterator points_first,
                                     PointIterator points_last, IndicesIterator indices_first,
                                     IndicesIterator indices_last) {
  const Input_range<typename Triangulation::Point> points(points_first, points_last);
  const auto pairs = read_index_pairs(indices_first, indices_last, points.values().size());
  return insert_constraint_range(t, points.values(), pairs.size(), {pairs.data()}, repeats);
}

template <class Triangulation, class Iterator>
std::size_t insert_given_constraints(Triangulation& t, Repeats repeats, Iterator first,
                                     Iterator last) {
  using Point = typename Triangulation::Point;
  const auto points = read_segments<Point>(first, last);
  return insert_constraint_range(t, Span<const Point>(points), points.size() / 2, {nullptr},
                                 repeats);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_CONSTRAINED_EDITOR_H
