// SPDX-License-Identifier: GPL-3.0-or-later
//
// The faces of an OBJ file, which are its statements f. A corner is `v`, `v/t`, `v//n` or `v/t/n`.
// Its `v` counts from 1, or backward from the last vertex so far if it is negative.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESHES_OBJ_MESH_H
#define CGAL_PARALLEL_INTERNAL_IO_MESHES_OBJ_MESH_H

#include <CGAL/Parallel/internal/io/formats/obj.h>
#include <CGAL/Parallel/internal/io/meshes/mesh_data.h>
#include <CGAL/Parallel/internal/io/meshes/row_writer.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// The indices of a block, which does not know yet how many vertices come before it.
struct alignas(cache_line_bytes) Obj_block {
  /// The farthest that an index reaches in one direction, and where.
  struct Reach {
    std::size_t needed = 0, given = 0;
    Line_place place;
  };

  void add_face(const Word_line& line, Mesh_part& part) {
    if (line.size() < 4)
      line.fail("a face has fewer than three corners");
    for (std::size_t at = 1; at < line.size(); ++at) {
      const bool is_backward = starts_with(line[at], "-");
      const std::string_view digits =
          line[at].substr(is_backward || starts_with(line[at], "+") ? 1 : 0);
      const std::size_t index = count_in(digits.substr(0, digits.find('/'))).value_or(0);
      if (index == 0)
        line.fail(shown(line[at]) +
                  " is no corner of a face: an index is a whole number, and not 0");
      if (is_backward)
        relative.push_back(part.corners.size());
      part.corners.push_back(Index(is_backward ? vertices - index : index - 1)); // It may wrap.
      Reach& reach = is_backward ? backward : forward;
      if (const std::size_t needed = is_backward ? index - (std::min)(index, vertices) : index;
          needed > reach.needed)
        reach = {needed, index, line.place()};
    }
    part.degrees.push_back(Index(line.size() - 1));
  }

  std::size_t vertices = 0;
  Buffer<std::size_t> relative; ///< The corners that count from the block's first vertex.
  Reach forward, backward;
};

inline void read_obj_mesh(const Byte_source& source, const Mesh_request& request, Mesh_data& data) {
  const Text_lines text(source, request.points.block_bytes);
  std::vector<Mesh_part> parts(text.blocks());
  std::vector<Obj_block> blocks(text.blocks());
  const Read_rows rows =
      read_obj_vertices(text, request.points, [&](std::size_t b, const Word_line& line) {
        if (line[0] == "v")
          ++blocks[b].vertices;
        else if (line[0] == "f")
          blocks[b].add_face(line, parts[b]);
      });
  take_vertices(rows.flat_with_gaps(), rows, data);

  auto offsets = tabulate(blocks.size(), [&](std::size_t b) { return blocks[b].vertices; });
  counts_to_offsets(offsets);
  for_each_task(blocks.size(), [&](std::size_t b) {
    const Obj_block& block = blocks[b];
    if (block.forward.needed > rows.size())
      text.fail(block.forward.place,
                "a face " +
                    Mesh_part::stray_index(std::to_string(block.forward.given), rows.size()));
    if (block.backward.needed > offsets[b])
      text.fail(block.backward.place, "a face has the index -" +
                                          std::to_string(block.backward.given) +
                                          ", but fewer vertices come before it");
    for (const std::size_t c : block.relative)
      parts[b].corners[c] += Index(offsets[b]);
  });
  join_parts(parts, data);
}

inline void write_obj_mesh(std::ostream& out, const Mesh_data& data, const Write_options& options) {
  out << "# " + std::to_string(data.vertex_count()) + " vertices, " +
             std::to_string(data.faces.size()) + " faces\n";
  const Row_writer rows(out, false, options.precision);
  rows.write(data.vertex_count(), [&](std::size_t v, Row& row) {
    row.add_words("v").add<double>(data.coordinates, v, 3).end();
  });
  rows.write(data.faces.size(), [&](std::size_t f, Row& row) {
    if (data.faces.degree(f) < 3)
      throw Write_failure("face " + std::to_string(f) +
                          " has fewer than three corners, which OBJ does not allow");
    row.add_words("f");
    for (const Index v : data.faces[f])
      row.add<Index>(v + std::uint64_t(1));
    row.end();
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESHES_OBJ_MESH_H
