// SPDX-License-Identifier: GPL-3.0-or-later
//
// The table of mesh formats. In reading, a file's content tells its format first and its extension
// second.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_FILE_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_FILE_H

#include <CGAL/Parallel/internal/io/formats/foreign.h>
#include <CGAL/Parallel/internal/io/meshes/obj_mesh.h>
#include <CGAL/Parallel/internal/io/meshes/off_mesh.h>
#include <CGAL/Parallel/internal/io/meshes/ply_mesh.h>
#include <CGAL/Parallel/internal/io/meshes/stl_mesh.h>
#include <CGAL/Parallel/internal/io/safe_file.h>

#include <array>
#include <filesystem>
#include <iostream>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

struct Mesh_format {
  std::string_view extension;
  bool (*has_signature)(const File_head&);
  void (*read)(const Byte_source&, const Mesh_request&, Mesh_data&);
};

inline constexpr std::array<Mesh_format, 4> mesh_formats{{
    {".ply", is_ply, read_ply_mesh},
    {".off", is_off, read_off_mesh},
    {".obj", is_obj, read_obj_mesh},
    {".stl", is_stl, read_stl_mesh},
}};

inline const Mesh_format& mesh_format_of(const Byte_source& source) {
  if (source.size() == 0)
    source.fail("the file is empty");
  const File_head head(source);
  for (const Mesh_format& format : mesh_formats)
    if (format.has_signature(head))
      return format;
  if (const std::string cause = foreign_by_content(head); !cause.empty())
    source.fail(cause);
  for (const Mesh_format& format : mesh_formats)
    if (format.extension == lower_case(source.extension()))
      return format;
  source.fail("this is not a mesh in STL, OFF, OBJ or PLY");
}

/// \throws IO::Read_error
inline Mesh_data read_mesh_file(const Byte_source& source, const Mesh_request& request) {
  Mesh_data data;
  mesh_format_of(source).read(source, request, data);
  refuse_gaps(source, data.coordinates, 3, "vertex");
  return data;
}

/// As CGAL's writers do, it tells whether it succeeded. If not, the cause goes to `std::cerr`.
inline bool write_mesh_file(const std::filesystem::path& path, const Mesh_data& data,
                            const Write_options& options) {
  const std::string extension = lower_case(path.extension().string());
  const auto write = extension == ".ply"   ? write_ply_mesh
                     : extension == ".off" ? write_off_mesh
                     : extension == ".obj" ? write_obj_mesh
                     : extension == ".stl" ? write_stl_mesh
                                           : nullptr;
  try {
    if (write == nullptr)
      throw Write_failure("the extension is not .stl, .off, .obj or .ply");
    replace_file(path, [&](std::ostream& out) { write(out, data, options); });
    return true;
  } catch (const Write_failure& error) {
    std::cerr << "Error: cannot write " << path.string() << ": " << error.what() << '\n';
    return false;
  }
}

/// The same for reading: runs `read(source)`.
inline bool try_reading(const std::filesystem::path& path,
                        Function_ref<void(const Byte_source&)> read) {
  try {
    read(Byte_source(path));
    return true;
  } catch (const IO::Read_error& error) {
    std::cerr << "Error: " << error.what() << '\n';
    return false;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_FILE_H
