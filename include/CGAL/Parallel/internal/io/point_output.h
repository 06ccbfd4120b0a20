// SPDX-License-Identifier: GPL-3.0-or-later
//
// Turns the rows that were read into a user's points: in a vector, or through property maps into an
// output iterator.

#ifndef CGAL_PARALLEL_INTERNAL_IO_POINT_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_IO_POINT_OUTPUT_H

#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/io/point_file.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <CGAL/property_map.h>
#include <CGAL/value_type_traits.h>

namespace CGAL::Parallel::internal {

template <class Point>
Read_request request_for(const std::vector<IO::Column>& columns, IO::Row_widths widths) {
  using Number = typename Point_construction<Point>::Number;
  static_assert(!std::is_integral_v<Number>,
                "CGAL::Parallel: coordinates that are read are not integers");
  Read_request request = make_read_request(Point_construction<Point>::dimension, columns, widths);
  request.is_single = std::is_same_v<Number, float>;
  return request;
}

template <class Point, class Allocator>
std::vector<Point, Allocator> points_of_rows(const Read_rows& rows, const Allocator& allocator) {
  const Call_scope<Point, typename Point_construction<Point>::Number> scope;
  std::vector<Point, Allocator> result(allocator);
  resize_result(result, rows.size());
  rows.fill(result, 1, [](Span<const double> values, auto point) {
    *point = Point_construction<Point>::make(values);
  });
  return result;
}

template <class Input, class Point, class Allocator>
std::size_t read_into_vector(Input& input, std::vector<Point, Allocator>& points,
                             const std::vector<IO::Column>& columns, IO::Row_widths widths) {
  const Read_request request = request_for<Point>(columns, widths);
  points_of_rows<Point>(read_point_file(Byte_source(input), request), points.get_allocator())
      .swap(points);
  return points.size();
}

/// Of a row with three coordinates. It is zero if the file has none, or one that is not finite.
inline std::array<double, 3> normal_in(Span<const double> row) {
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (row.size() < 6 || !std::all_of(row.begin() + 3, row.end(), is_finite))
    return {};
  return {row[3], row[4], row[5]};
}

template <class Given, class OutputIterator>
using Output_element = std::conditional_t<std::is_void_v<Given>,
                                          typename value_type_traits<OutputIterator>::type, Given>;

/// Nothing is written unless the whole file is sound. A map may count its calls, as the push maps
/// of a `Point_set_3` do, so one copy of each serves all elements.
template <class Element, class Input, class OutputIterator, class Parameters>
bool read_into_iterator(Input& input, OutputIterator output, const Parameters& np) {
  constexpr bool wants_normals = has_parameter<Parameters, named::normal_map>;
  auto point_map = parameter_or<named::point_map>(np, Identity_property_map<Element>());
  [[maybe_unused]] auto normal_map = parameter<named::normal_map>(np);
  using Point = typename boost::property_traits<std::decay_t<decltype(point_map)>>::value_type;
  Read_request request = request_for<Point>({}, IO::Row_widths::equal);
  request.wants_normals = request.needs_normals = wants_normals;
  Row_shape shape;
  Buffer<double> values;
  try {
    const Read_rows rows = read_point_file(Byte_source(input), request);
    shape = rows;
    values = rows.flat();
  } catch (const IO::Read_error& error) {
    std::cerr << "Error: " << error.what() << '\n';
    return false;
  }
  for (std::size_t at = 0; at < values.size(); at += shape.width()) {
    Element element{};
    put(point_map, element, Point_construction<Point>::make(Span(&values[at], shape.dimension)));
    if constexpr (wants_normals) {
      static_assert(Point_construction<Point>::dimension == 3,
                    "CGAL::Parallel: only 3D points are read with normals");
      using Vector = typename boost::property_traits<decltype(normal_map)>::value_type;
      put(normal_map, element, point_from<Vector>(normal_in({&values[at], shape.width()})));
    }
    *output++ = element;
  }
  return true;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_POINT_OUTPUT_H
