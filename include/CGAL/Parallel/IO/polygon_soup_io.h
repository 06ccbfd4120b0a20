// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads and writes polygon soups, in parallel.

#ifndef CGAL_PARALLEL_IO_POLYGON_SOUP_IO_H
#define CGAL_PARALLEL_IO_POLYGON_SOUP_IO_H

#include <CGAL/Parallel/internal/io/meshes/soup_io.h>

#include <CGAL/Named_function_parameters.h>

#include <filesystem>

namespace CGAL::Parallel::IO {
/// \addtogroup mesh_files
/// @{

/// Appends the points and polygons of an STL, OFF, OBJ or PLY file, in text or binary. Its content
/// tells which, and failing that its extension. The equal corners of an STL file are one point.
///
/// \param path a file, a pipe, or "-" for the standard input.
/// \param points a random-access sequence of a kernel's 3D points, or of arrays of three numbers.
/// \param polygons a random-access sequence of containers of integers, such as vectors or arrays.
/// \return false if the file is missing or broken. The cause is then written to `std::cerr`,
/// whatever
///   `verbose` says, and the soup is unchanged.
/// \throws std::length_error if the integers cannot number the points.
template <class PointRange, class PolygonRange,
          class NamedParameters = parameters::Default_named_parameters>
bool read_polygon_soup(const std::filesystem::path& path, PointRange& points,
                       PolygonRange& polygons,
                       const NamedParameters& = parameters::default_values()) {
  return internal::try_reading(path, [&](const internal::Byte_source& source) {
    internal::append_soup(source, points, polygons);
  });
}

/// Writes a soup in the format that the extension names. Doubles and floats read back the same.
///
/// \param path is replaced only once the new file is whole.
/// \param points a range of 3D points.
/// \param polygons a range of ranges of positions in `points`.
/// \param np optional: `point_map`; `stream_precision`; and `use_binary_mode`, which by default is
///   true for PLY, and for STL if all coordinates are floats.
/// \return false if the file cannot be written, or its format cannot hold the soup. The cause is
/// then
///   written to `std::cerr`.
/// \throws std::invalid_argument if an index is out of range, or a coordinate is NaN or infinite.
template <class PointRange, class PolygonRange,
          class NamedParameters = parameters::Default_named_parameters>
bool write_polygon_soup(const std::filesystem::path& path, const PointRange& points,
                        const PolygonRange& polygons,
                        const NamedParameters& np = parameters::default_values()) {
  return internal::write_soup(path, points, polygons, np);
}

/// @}
} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_POLYGON_SOUP_IO_H
