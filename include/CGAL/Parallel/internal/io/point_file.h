// SPDX-License-Identifier: GPL-3.0-or-later
//
// The table of formats. A file's content tells its format first and its extension second; what
// neither claims is a text table.

#ifndef CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H
#define CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H

#include <CGAL/Parallel/internal/io/formats/foreign.h>
#include <CGAL/Parallel/internal/io/formats/las.h>
#include <CGAL/Parallel/internal/io/formats/node.h>
#include <CGAL/Parallel/internal/io/formats/npy.h>
#include <CGAL/Parallel/internal/io/formats/obj.h>
#include <CGAL/Parallel/internal/io/formats/off.h>
#include <CGAL/Parallel/internal/io/formats/pcd.h>
#include <CGAL/Parallel/internal/io/formats/ply.h>
#include <CGAL/Parallel/internal/io/formats/ptx.h>
#include <CGAL/Parallel/internal/io/formats/stl.h>
#include <CGAL/Parallel/internal/io/formats/vtk.h>
#include <CGAL/Parallel/internal/io/table/text_table.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

namespace CGAL::Parallel::internal {

struct Point_format {
  std::string_view extension;
  bool (*has_signature)(const File_head&); ///< Null for a kind of table.
  Read_rows (*read)(const Byte_source&, const Read_request&);
  /// Further numbers in a row are normals or colours; 0 if they may be coordinates.
  std::size_t usual_dimension;
  bool has_faces = false;
  bool has_shares = false; ///< Whether `read` heeds the `share` of a request.
};

inline constexpr std::array<Point_format, 17> point_formats{{
    {".ply", is_ply, read_ply, 3, true, true},
    {".las", is_las, read_las, 3, false, true},
    {".laz", is_las, read_las, 3, false, true},
    {".npy", is_npy, read_npy, 0, false, true},
    {".pcd", is_pcd, read_pcd, 3},
    {".vtk", is_vtk, read_vtk, 3},
    {".off", is_off, read_off, 3, true},
    {".obj", is_obj, read_obj, 3, true},
    {".stl", is_stl, read_stl, 3, true},
    {".ptx", is_ptx, read_ptx, 3},
    {".node", is_node, read_node, 0},
    {".pwn", nullptr, read_text_table<Table_kind::xyz>, 3, false, true},
    {".xyz", nullptr, read_text_table<Table_kind::xyz>, 3, false, true},
    {".pts", nullptr, read_text_table<Table_kind::pts>, 3, false, true},
    {".csv", nullptr, read_text_table<Table_kind::csv>, 0, false, true},
    {".tsv", nullptr, read_text_table<Table_kind::csv>, 0, false, true},
    {"", nullptr, read_text_table<Table_kind::any>, 0, false, true},
}};

inline const Point_format& format_of(const Byte_source& source, const Read_request& request) {
  const File_head head(source);
  for (const Point_format& format : point_formats)
    if (format.has_signature != nullptr && format.has_signature(head))
      return format;
  if (const std::string cause = foreign_by_content(head); !cause.empty())
    source.fail(cause);
  const std::string extension = lower_case(source.extension());
  for (const Point_format& format : point_formats)
    if (format.extension == extension)
      return format;
  if (const std::string cause = foreign_by_extension(extension);
      !cause.empty() && request.columns.empty())
    source.fail(cause);
  return point_formats.back();
}

inline Read_request make_read_request(std::size_t dimension, const std::vector<IO::Column>& columns,
                                      IO::Row_widths widths) {
  require(columns.empty() || dimension == 0 || dimension == columns.size(),
          "there must be as many columns as the points have coordinates");
  return {columns.empty() ? dimension : columns.size(), columns, widths};
}

inline Read_rows read_point_file(const Byte_source& source, const Read_request& request) {
  const Point_format& format = format_of(source, request);
  if (source.size() == 0 && format.has_signature != nullptr)
    return Read_rows({request.dimension_or(3)});
  if (request.share.count > 0 && !format.has_shares)
    refuse_shares(source, "a " + std::string(format.extension) + " file");
  return format.read(source, request);
}

/// The coordinates that the points have by the format's custom.
inline std::size_t usual_dimension(const Byte_source& source) {
  Read_request request;
  request.wants_rows = false;
  const Point_format& format = format_of(source, request);
  if (format.has_signature != nullptr && format.usual_dimension > 0)
    return format.usual_dimension;
  const std::size_t found = format.read(source, request).dimension;
  return format.usual_dimension > 0 ? (std::min)(found, format.usual_dimension) : found;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_POINT_FILE_H
