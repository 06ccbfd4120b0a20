// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads and writes polygon meshes, in parallel.

#ifndef CGAL_PARALLEL_IO_POLYGON_MESH_IO_H
#define CGAL_PARALLEL_IO_POLYGON_MESH_IO_H

#include <CGAL/Parallel/IO/polygon_soup_io.h>
#include <CGAL/Parallel/internal/io/meshes/graph_io.h>

#include <CGAL/Named_function_parameters.h>

#include <filesystem>

namespace CGAL::Parallel::IO {
/// \addtogroup mesh_files
/// @{

/// Adds the vertices and faces that `read_polygon_soup` would read, in their order.
///
/// \param path a file, a pipe, or "-" for the standard input.
/// \param mesh a model of `MutableFaceGraph`.
/// \param np optional: `vertex_point_map`; and for what an OFF or PLY file has of them,
///   `vertex_normal_map`, `vertex_color_map`, `face_color_map` and `vertex_texture_map`.
/// \return false if the file is missing or broken, or its faces make no oriented mesh. The cause is
///   then written to `std::cerr`, and `mesh` is unchanged.
template <class PolygonMesh, class NamedParameters = parameters::Default_named_parameters>
bool read_polygon_mesh(const std::filesystem::path& path, PolygonMesh& mesh,
                       const NamedParameters& np = parameters::default_values()) {
  return internal::try_reading(path, [&](const internal::Byte_source& source) {
    internal::append_graph(source, mesh, np, internal::Mending::none);
  });
}

/// `write_polygon_soup` for a model of `FaceListGraph`. It also takes the maps of
/// `read_polygon_mesh`.
template <class PolygonMesh, class NamedParameters = parameters::Default_named_parameters>
bool write_polygon_mesh(const std::filesystem::path& path, const PolygonMesh& mesh,
                        const NamedParameters& np = parameters::default_values()) {
  return internal::write_graph(path, mesh, np);
}

/// @}
} // namespace CGAL::Parallel::IO

#endif // CGAL_PARALLEL_IO_POLYGON_MESH_IO_H
