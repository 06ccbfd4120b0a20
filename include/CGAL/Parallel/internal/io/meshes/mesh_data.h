// SPDX-License-Identifier: GPL-3.0-or-later
//
// A mesh as files hold it, and the parts in which threads gather its faces.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_DATA_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_DATA_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/byte_source.h>
#include <CGAL/Parallel/internal/io/word_lines.h>
#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// Each list of attributes is empty, or has them for all elements. A colour is red, green, blue and
/// alpha, from 0 to 255.
struct Mesh_data {
  std::size_t vertex_count() const { return coordinates.size() / 3; }

  Buffer<double> coordinates, normals; ///< Three numbers a vertex.
  Buffer<double> textures;             ///< Two.
  Buffer<double> vertex_colors, face_colors;
  Polygons faces;
};

struct Mesh_request {
  Read_request points{3, {}};
  bool wants_attributes = false;
};

/// What one block of a file has.
struct alignas(cache_line_bytes) Mesh_part {
  /// A row of a count and so many indices from 0, beginning at the word `at`. Returns its end.
  std::size_t add_face(const Word_line& line, std::size_t at, std::size_t vertex_count) {
    const std::size_t degree = (std::min)(line.count(at), longest_line_bytes);
    line.require_words(at + 1 + degree);
    for (std::size_t k = 1; k <= degree; ++k) {
      const std::optional<std::size_t> index = count_in(line[at + k]);
      if (!index || *index >= vertex_count)
        line.fail("a face " + stray_index(shown(line[at + k]), vertex_count));
      corners.push_back(Index(*index));
    }
    degrees.push_back(Index(degree));
    return at + 1 + degree;
  }

  /// The same for the face at `position` of a binary file.
  void add_face(const Byte_source& source, std::size_t position, Span<const double> indices,
                std::size_t vertex_count) {
    for (const double index : indices) {
      if (!(index >= 0 && index < double(vertex_count) && index == double(Index(index))))
        source.fail("face " + std::to_string(position + 1) + " " +
                    stray_index(shown(index), vertex_count));
      corners.push_back(Index(index));
    }
    degrees.push_back(Index(indices.size()));
  }

  static std::string stray_index(const std::string& index, std::size_t vertex_count) {
    return "has the index " + index + ", but there are " + std::to_string(vertex_count) +
           " vertices";
  }

  Buffer<Index> corners, degrees;
  Buffer<double> textures, vertex_colors, face_colors;
  bool has_vertex_colors = false, has_face_colors = false;
};

/// \param is_fraction whether 1 is the most.
inline double color_channel(double value, bool is_fraction) {
  return std::isnan(value) ? 0
                           : std::round(std::clamp(is_fraction ? 255 * value : value, 0.0, 255.0));
}

/// Fills the faces and the attributes that the parts have.
inline void join_parts(const std::vector<Mesh_part>& parts, Mesh_data& data) {
  const auto joined = [&](auto member) {
    using Value = typename std::decay_t<decltype(parts[0].*member)>::value_type;
    return concatenate<Value>(parts.size(),
                              [&](std::size_t p) { return Span<const Value>(parts[p].*member); });
  };
  const Buffer<Index> degrees = joined(&Mesh_part::degrees);
  data.faces = Polygons(degrees.size(), [&](std::size_t f) { return degrees[f]; });
  data.faces.corners = joined(&Mesh_part::corners);
  data.textures = joined(&Mesh_part::textures);
  if (any_of(parts, [](const Mesh_part& part) { return part.has_vertex_colors; }))
    data.vertex_colors = joined(&Mesh_part::vertex_colors);
  if (any_of(parts, [](const Mesh_part& part) { return part.has_face_colors; }))
    data.face_colors = joined(&Mesh_part::face_colors);
}

/// `count` of every `width` values, from the `first`.
inline Buffer<double> columns_of(const Buffer<double>& rows, std::size_t width, std::size_t first,
                                 std::size_t count) {
  Buffer<double> chosen(rows.size() / width * count);
  parallel_for(rows.size() / width, [&](std::size_t i) {
    std::copy_n(&rows[i * width + first], count, &chosen[i * count]);
  });
  return chosen;
}

/// Takes the coordinates and the normals from rows of `shape`.
inline void take_vertices(Buffer<double> values, Row_shape shape, Mesh_data& data) {
  check_indexable(values.size() / shape.width(), "vertices");
  if (shape.has_normals)
    data.normals = columns_of(values, shape.width(), shape.dimension, 3);
  data.coordinates =
      shape.width() == 3 ? std::move(values) : columns_of(values, shape.width(), 0, 3);
}

/// A gap of a range image cannot be a corner.
/// \param width the coordinates of each thing that `noun` names.
inline void refuse_gaps(const Byte_source& source, const Buffer<double>& coordinates,
                        std::size_t width, const char* noun) {
  const std::size_t bad = find_first(0, coordinates.size() / 3,
                                     [&](std::size_t v) { return std::isnan(coordinates[3 * v]); });
  if (3 * bad < coordinates.size())
    source.fail(unsound_record(noun, 3 * bad / width));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_MESH_DATA_H
