// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads points from a text table, a scan or a mesh, in parallel.

#ifndef CGAL_PARALLEL_IO_READ_POINTS_H
#define CGAL_PARALLEL_IO_READ_POINTS_H

#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/io/point_set_output.h>

#include <filesystem>
#include <istream>
#include <vector>

namespace CGAL::Parallel::IO {
/// \addtogroup input
/// @{

/// Replaces `points` by those in a file, in its order.
///
/// The file is LAS, PLY, PCD, PTX, NumPy's `.npy`, OFF, OBJ, STL, legacy VTK, a `.node` file, or a
/// text table with a point a row, whose separator, decimal mark, encoding and header are detected.
/// Its content tells which, and failing that its extension. Text is rounded correctly to doubles,
/// or to floats if the point type has those, whatever the locale. Gaps and deleted points are left
/// out.
///
/// \tparam Point a kernel's `Point_2`, `Point_3` or `Point_d`, a `std::array` or a `std::vector`.
///   If it does not fix the dimension, `columns` or else the file does.
/// \param path a file, a pipe, or "-" for the standard input.
/// \param points the result.
/// \param columns where the coordinates are, such as `{2, 0, 1}` or `{"east", "north"}`. By default
///   those that a header names so, or else the first numbers of a row.
/// \param widths whether a table's rows may differ in how many numbers they have.
/// \return the number of points.
/// \throws Read_error if the file is missing, broken, ambiguous or of another format. `points` is
///   then unchanged.
/// \throws std::invalid_argument if there are `columns`, but not one for each coordinate.
template <class Point, class Allocator>
std::size_t read_points(const std::filesystem::path& path, std::vector<Point, Allocator>& points,
                        const std::vector<Column>& columns = {},
                        Row_widths widths = Row_widths::equal) {
  return internal::read_into_vector(path, points, columns, widths);
}

/// The same for the rest of a stream, which must be in binary mode if its format is binary.
template <class Point, class Allocator>
std::size_t read_points(std::istream& stream, std::vector<Point, Allocator>& points,
                        const std::vector<Column>& columns = {},
                        Row_widths widths = Row_widths::equal) {
  return internal::read_into_vector(stream, points, columns, widths);
}

/// The same for a `Point_set_3`, which gets a normal map if the file has normals. The property maps
/// that it has stay valid, and give their default values.
template <class Point, class Vector>
std::size_t read_points(const std::filesystem::path& path, Point_set_3<Point, Vector>& points,
                        const std::vector<Column>& columns = {},
                        Row_widths widths = Row_widths::equal) {
  return internal::read_into_point_set<Point, Vector>(path, points, columns, widths);
}

/// The same for the rest of a stream.
template <class Point, class Vector>
std::size_t read_points(std::istream& stream, Point_set_3<Point, Vector>& points,
                        const std::vector<Column>& columns = {},
                        Row_widths widths = Row_widths::equal) {
  return internal::read_into_point_set<Point, Vector>(stream, points, columns, widths);
}

/// `CGAL::IO::read_points`, for all the formats above.
///
/// \tparam Element what is written to `output`; by default the iterator's value type.
/// \param path a file, a pipe, or "-" for the standard input.
/// \param output used by the calling thread alone, and only if the whole file is sound.
/// \param np `point_map` and `normal_map` put the point and its normal into an element. A normal
///   that the file lacks is zero.
/// \return false if the file is refused. The cause is then written to `std::cerr`.
template <class Element = void, class OutputIterator,
          class NamedParameters = parameters::Default_named_parameters,
          class = typename std::iterator_traits<OutputIterator>::iterator_category>
bool read_points(const std::filesystem::path& path, OutputIterator output,
                 const NamedParameters& np = parameters::default_values()) {
  return internal::read_into_iterator<internal::Output_element<Element, OutputIterator>>(
      path, output, np);
}

/// The same for the rest of a stream.
template <class Element = void, class OutputIterator,
          class NamedParameters = parameters::Default_named_parameters,
          class = typename std::iterator_traits<OutputIterator>::iterator_category>
bool read_points(std::istream& stream, OutputIterator output,
                 const NamedParameters& np = parameters::default_values()) {
  return internal::read_into_iterator<internal::Output_element<Element, OutputIterator>>(
      stream, output, np);
}

/// @}
} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_READ_POINTS_H
