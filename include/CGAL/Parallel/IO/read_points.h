// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads points from a text table, in parallel, or from a mesh file.

#ifndef CGAL_PARALLEL_IO_READ_POINTS_H
#define CGAL_PARALLEL_IO_READ_POINTS_H

#include <CGAL/Parallel/internal/geometry/call_scope.h>
#include <CGAL/Parallel/internal/geometry/point_construction.h>
#include <CGAL/Parallel/internal/io/point_file.h>
#include <CGAL/Parallel/internal/runtime/results.h>

#include <filesystem>
#include <vector>

namespace CGAL::Parallel::IO {

/// Replaces `points` by those in a file, in its order.
///
/// `.ply`, `.off`, `.obj` and `.stl` give their vertices. Any other file is a text table with a
/// point a row, whose separator, decimal mark, encoding and header are detected. Numbers are
/// rounded correctly to doubles, or to floats if the point type has those, whatever the locale.
///
/// \tparam Point a kernel's `Point_2`, `Point_3` or `Point_d`, a `std::array` or a `std::vector`.
///   If it does not fix the dimension, `columns` or else the file does.
/// \param path the file.
/// \param points the result.
/// \param columns where the coordinates are, such as `{2, 0, 1}` or `{"east", "north"}`. By default
///   those that a header names x, y and z, or else the first numbers of a row.
/// \param widths whether rows may differ in how many numbers they have.
/// \return the number of points, which is never 0.
/// \throws Read_error if the file is missing, broken or ambiguous, or has no points. `points` is
///   then unchanged.
/// \throws std::invalid_argument if there are `columns`, but not one for each coordinate.
template <class Point, class Allocator>
std::size_t read_points(const std::filesystem::path& path, std::vector<Point, Allocator>& points,
                        const std::vector<Column>& columns = {},
                        Row_widths widths = Row_widths::equal) {
  using Construction = internal::Point_construction<Point>;
  using Number = typename Construction::Number;
  static_assert(!std::is_integral_v<Number>,
                "CGAL::Parallel: coordinates that are read are not integers");
  using Real = std::conditional_t<std::is_same_v<Number, float>, float, double>;
  const internal::Read_rows<Real> rows =
      internal::read_point_file<Real>(path, {Construction::dimension, columns, widths});

  auto offsets = internal::tabulate(
      rows.parts.size(), [&](std::size_t p) { return rows.parts[p].size() / rows.dimension; });
  const std::size_t size = internal::counts_to_offsets(offsets);
  const internal::Call_scope<Point, Number> scope;
  std::vector<Point, Allocator> result(points.get_allocator());
  internal::resize_result(result, size);
  internal::for_each_task(offsets.size(), [&](std::size_t p) {
    const internal::Span<const Real> part(rows.parts[p]);
    for (std::size_t at = 0, i = offsets[p]; at < part.size(); at += rows.dimension)
      result[i++] = Construction::make(part.slice(at, at + rows.dimension));
  });
  points.swap(result);
  return size;
}

} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_READ_POINTS_H
