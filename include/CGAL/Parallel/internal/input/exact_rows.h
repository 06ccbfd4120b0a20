// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads points as rows of doubles wherever those are exact, and else of exact numbers that are not
// lazy.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_EXACT_ROWS_H
#define CGAL_PARALLEL_INTERNAL_INPUT_EXACT_ROWS_H

#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/input/doubles.h>
#include <CGAL/Parallel/internal/input/point_reader.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <CGAL/number_utils.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Checks the points, and numbers them from 0.
template <class Traits, class Point, class Number = typename Traits::FT>
auto exact_rows(const Point_reader<Traits>& reader, Span<const Point> points, int dimension,
                const char* noun = "point") {
  static_assert(!std::is_arithmetic_v<Exact_value<Number>> ||
                    std::is_same_v<Exact_value<Number>, double>,
                "CGAL::Parallel: exact decisions take doubles, floats or exact numbers");
  Row_store<Exact_value<Number>, search_dimension<Traits>> store(points.size(), dimension);
  reader.for_each_coordinate(points, dimension, noun,
                             [rows = store.rows()](std::size_t i, int axis, const Number& x) {
                               rows[i][axis] = exact_value(x);
                               rows.ids[i] = Index(i);
                             });
  return store;
}

/// The rows on which distances are compared in the user's number type: floats stay floats.
template <class Set>
auto computed_rows(const Set& set) {
  if constexpr (std::is_floating_point_v<typename Set::Number>)
    return set.read();
  else
    return exact_rows(set.reader(), set.points(), set.dimension());
}

/// The rows of points of an exact number type, if each coordinate is a double of moderate size.
template <class Set>
std::optional<Row_store<double, Set::D>> rows_if_doubles(const Set& set) {
  Row_store<double, Set::D> store(set.size(), set.dimension());
  bool are_doubles = true;
  set.for_each_coordinate(
      [&, rows = store.rows()](std::size_t i, int axis, const typename Set::Number& x) {
        rows.ids[i] = Index(i);
        if (!take_double(CGAL::to_interval(x), rows[i][axis], largest_moderate) &&
            load_relaxed(are_doubles))
          store_relaxed(are_doubles, false);
      });
  return are_doubles ? std::optional(std::move(store)) : std::nullopt;
}

/// Returns `engine(stores...)`.
template <class Engine, class Set, class... Others>
auto with_exact_rows(const Engine& engine, const Set& set, const Others&... others) {
  if constexpr (!std::is_floating_point_v<typename Set::Number>) {
    auto stores = std::tuple{rows_if_doubles(set), rows_if_doubles(others)...};
    if (std::apply([](const auto&... store) { return (store.has_value() && ...); }, stores))
      return std::apply([&](auto&... store) { return engine(std::move(*store)...); }, stores);
  }
  const auto read = [](const auto& one) {
    return exact_rows(one.reader(), one.points(), one.dimension(), one.noun());
  };
  auto stores =
      std::tuple{read(set), read(others)...}; // In order, so that the first fault is the one named.
  return std::apply([&](auto&... store) { return engine(std::move(store)...); }, stores);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_EXACT_ROWS_H
