// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangles of an STL file. Equal corners are one vertex.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_STL_MESH_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_STL_MESH_H

#include <CGAL/Parallel/internal/io/formats/stl.h>
#include <CGAL/Parallel/internal/io/meshes/mesh_data.h>
#include <CGAL/Parallel/internal/io/meshes/row_writer.h>
#include <CGAL/Parallel/internal/meshes/measures/normals.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>

namespace CGAL::Parallel::internal {

inline void read_stl_mesh(const Byte_source& source, const Mesh_request& request, Mesh_data& data) {
  data.coordinates = stl_corners(source, request.points).flat_with_gaps();
  refuse_gaps(source, data.coordinates, 9, "triangle");
  data.faces = Polygons(merge_equal_rows(data.coordinates));
}

/// The binary form has floats, so by default it is used only if they lose nothing.
inline void write_stl_mesh(std::ostream& out, const Mesh_data& data, const Write_options& options) {
  const Polygons& faces = data.faces;
  const Buffer<double>& xs = data.coordinates;
  if (!faces.has_only_triangles())
    throw Write_failure("an STL file holds only triangles");
  const auto are_all = [&](const auto& test) {
    return find_first(0, xs.size(), [&](std::size_t i) { return !test(xs[i]); }) == xs.size();
  };
  const bool fits =
      are_all([](double x) { return std::abs(x) <= (std::numeric_limits<float>::max)(); }) &&
      faces.size() <= UINT32_MAX;
  const bool is_binary = options.is_binary.value_or(
      fits && are_all([](double x) { return rounded_to_float(x) == x; }));
  if (is_binary && !fits)
    throw Write_failure("the mesh is too large for the numbers of a binary STL file");

  std::string head = is_binary ? "binary STL" : "solid mesh\n";
  if (is_binary) {
    head.resize(stl_header_bytes - 4);
    append_scalar(head, std::uint32_t(faces.size()));
  }
  out << head;
  Row_writer(out, is_binary, options.precision).write(faces.size(), [&](std::size_t f, Row& row) {
    const auto side = [&](std::size_t k) {
      return normalized(moved(scaled(vector_at(&xs[std::size_t(3) * faces[f][k]]), 0.5), -0.5,
                              vector_at(&xs[std::size_t(3) * faces[f][0]])));
    };
    row.add_words("facet normal");
    for (const double x : normalized(cross(side(1), side(2))))
      row.add<float>(x);
    row.end().add_words("outer loop").end();
    for (const Index v : faces[f])
      row.add_words("vertex").add<float>(xs, v, 3).end();
    is_binary ? row.add<std::uint16_t>(0) : row.add_words("endloop\nendfacet").end();
  });
  out << (is_binary ? "" : "endsolid mesh\n");
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_STL_MESH_H
