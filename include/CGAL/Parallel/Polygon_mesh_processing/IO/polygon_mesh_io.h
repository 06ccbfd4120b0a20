// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads a mesh from a file that may need repair.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_IO_POLYGON_MESH_IO_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_IO_POLYGON_MESH_IO_H

#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/internal/cgal/mesh_namespaces.h>

#include <CGAL/Named_function_parameters.h>

#include <filesystem>

namespace CGAL::Parallel::Polygon_mesh_processing::IO {
/// \addtogroup mesh_files
/// @{

/// `Parallel::IO::read_polygon_mesh`, with `repair_polygon_soup` and `orient_polygon_soup` on the
/// way. It takes the named parameters of all three; `repair_polygon_soup(false)` leaves out the
/// repair.
template <class PolygonMesh, class NamedParameters = parameters::Default_named_parameters>
bool read_polygon_mesh(const std::filesystem::path& path, PolygonMesh& mesh,
                       const NamedParameters& np = parameters::default_values()) {
  const bool repairs = internal::parameter_or<internal::named::repair_polygon_soup>(np, true);
  return internal::try_reading(path, [&](const internal::Byte_source& source) {
    internal::append_graph(source, mesh, np,
                           repairs ? internal::Mending::repair_and_orientation
                                   : internal::Mending::orientation);
  });
}

/// @}
} // namespace CGAL::Parallel::Polygon_mesh_processing::IO

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_IO_POLYGON_MESH_IO_H
