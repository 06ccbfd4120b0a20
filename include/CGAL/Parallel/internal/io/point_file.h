// SPDX-License-Identifier: GPL-3.0-or-later
//
// Picks the reader for a file.

#ifndef CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H
#define CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H

#include <CGAL/Parallel/internal/geometry/errors.h>
#include <CGAL/Parallel/internal/io/mesh_vertices.h>
#include <CGAL/Parallel/internal/io/ply_vertices.h>
#include <CGAL/Parallel/internal/io/text_table.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

namespace CGAL::Parallel::internal {

inline Mesh_vertices mesh_vertices(const Byte_source& source, const std::string& extension) {
  if (extension == ".ply")
    return Ply_vertices(source).read();
  return extension == ".off"   ? off_vertices(source)
         : extension == ".obj" ? obj_vertices(source)
                               : stl_vertices(source);
}

/// A mesh is a table of the columns x, y and z.
template <class Real>
Read_rows<Real> read_mesh(const Byte_source& source, const std::string& extension,
                          const Read_request& request) {
  std::vector<std::size_t> axes(request.dimension);
  std::iota(axes.begin(), axes.end(), 0);
  for (std::size_t a = 0; a < request.columns.size(); ++a) {
    const IO::Column& column = request.columns[a];
    const std::vector<std::size_t> named =
        Column_names("x y z", ' ').find(column.name() != nullptr ? *column.name() : "?");
    axes[a] = column.position() != nullptr ? *column.position() : named.size() == 1 ? named[0] : 3;
  }
  if (*std::max_element(axes.begin(), axes.end()) > 2)
    source.fail("a mesh has only the columns x, y and z");
  const Mesh_vertices vertices = mesh_vertices(source, extension);
  if (vertices.empty())
    source.fail("no points: the mesh has no vertices");
  Read_rows<Real> rows{axes.size(), {}, std::vector<Buffer<Real>>(1)};
  rows.storage[0] = tabulate(vertices.size() * axes.size(), [&](std::size_t i) {
    const double x = vertices[i / axes.size()][axes[i % axes.size()]];
    if (!(std::abs(x) <= (std::numeric_limits<Real>::max)()))
      source.fail("vertex " + std::to_string(i / axes.size() + 1) +
                  " has a coordinate that is NaN, infinite or too large");
    return Real(x);
  });
  rows.parts.emplace_back(rows.storage[0]);
  return rows;
}

inline bool is_mesh_extension(const std::string& extension) {
  return extension == ".ply" || extension == ".off" || extension == ".obj" || extension == ".stl";
}

/// The coordinates that a point has in such a file, or 0 if only the file can tell.
inline std::size_t dimension_by_extension(const std::string& extension) {
  return is_mesh_extension(extension) || extension == ".pwn" ? 3 : 0; // That has normals too.
}

template <class Real>
Read_rows<Real> read_point_file(const std::filesystem::path& path, Read_request request) {
  if (!request.columns.empty()) {
    require(request.dimension == 0 || request.dimension == request.columns.size(),
            "there must be as many columns as the points have coordinates");
    request.dimension = request.columns.size();
  }
  const Byte_source source(path);
  const std::string extension = lower_case(path.extension().string());
  if (request.dimension == 0)
    request.dimension = dimension_by_extension(extension);
  if (is_mesh_extension(extension))
    return read_mesh<Real>(source, extension, request);
  return read_text_table<Real>(Text_lines(source), request);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H
