// SPDX-License-Identifier: GPL-3.0-or-later
//
// Puts the rows that were read into a `CGAL::Point_set_3`.

#ifndef CGAL_PARALLEL_INTERNAL_IO_POINT_SET_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_IO_POINT_SET_OUTPUT_H

#include <CGAL/Parallel/internal/io/point_output.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The set keeps its property maps, so that the user's handles to them stay valid.
template <class Point, class Vector, class Input, class Set>
std::size_t read_into_point_set(Input& input, Set& set, const std::vector<IO::Column>& columns,
                                IO::Row_widths widths) {
  Read_request request = request_for<Point>(columns, widths);
  request.wants_normals = true;
  const Read_rows rows = read_point_file(Byte_source(input), request);
  const Buffer<double> values = rows.flat();
  const std::size_t width = rows.width(), size = values.size() / width;
  const auto row = [&](std::size_t i) { return Span(&values[i * width], width); };

  const Call_scope<Point, typename Point_construction<Point>::Number> scope;
  const bool has_normals = find_first(0, size, [&](std::size_t i) {
                             return normal_in(row(i)) != std::array<double, 3>{};
                           }) < size;
  set.reserve(size);
  if (has_normals && !set.has_normal_map())
    set.add_normal_map();
  set.resize(0);
  set.resize(size);
  parallel_for(size, [&, first = set.begin()](std::size_t i) {
    const auto index = first[std::ptrdiff_t(i)];
    set.point(index) = Point_construction<Point>::make(row(i).slice(0, 3));
    if (has_normals)
      set.normal(index) = point_from<Vector>(normal_in(row(i)));
  });
  return size;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_POINT_SET_OUTPUT_H
