// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of OFF, OBJ and STL files, through CGAL's readers.

#ifndef CGAL_PARALLEL_INTERNAL_IO_MESH_VERTICES_H
#define CGAL_PARALLEL_INTERNAL_IO_MESH_VERTICES_H

#include <CGAL/Parallel/internal/io/mesh_text.h>

#include <CGAL/Simple_cartesian.h>

#include <CGAL/IO/OBJ.h>
#include <CGAL/IO/OFF/File_scanner_OFF.h>
#include <CGAL/IO/STL.h>

namespace CGAL::Parallel::internal {

inline Mesh_vertices scan_off(const Byte_source& source, std::istream& stream) {
  File_scanner_OFF scanner(stream, false);
  const std::size_t size = scanner.size_of_vertices();
  if (stream && scanner.binary() &&
      (size > source.size() / 12 || scanner.size_of_facets() > source.size() / 8))
    source.fail("the header promises more than the file can hold: it is truncated or damaged");
  Mesh_vertices vertices(stream ? size : 0);
  for (std::size_t v = 0; v < vertices.size() && stream; ++v) {
    scanner.scan_vertex(vertices[v][0], vertices[v][1], vertices[v][2]);
    if (scanner.binary())
      scanner.skip_to_next_vertex(v);
  }
  if (!stream)
    source.fail("CGAL's reader does not accept the file: it is truncated or damaged");
  return vertices;
}

inline Mesh_vertices off_vertices(const Byte_source& source) {
  Mesh_text text(source);
  std::string keyword;
  std::optional<std::size_t> vertices;
  std::size_t faces = 0, rows = 0;
  bool is_binary = false;
  text.for_each([&](const Text_cells& words) {
    std::size_t at = 0;
    if (keyword.empty()) {
      keyword = words[at++];
      const std::size_t end = keyword.find_first_not_of("STCN4");
      if (end == std::string::npos || keyword.substr(end) != "OFF")
        text.fail("an OFF file of 3D points begins with 'OFF' or a variant such as 'COFF', not " +
                  shown(keyword));
      is_binary = words.size() > 1 && words[1] == "BINARY";
      if (is_binary || words.size() == 1)
        return !is_binary;
    }
    const bool has_weights = keyword.find('4') != std::string::npos;
    if (!vertices) {
      vertices = text.count(words, at);
      faces = text.count(words, at + 1);
      text.require_room(*vertices, 6, "vertices");
      text.require_room(faces, 2, "faces");
      text.keep() << (has_weights ? "4OFF\n" : "OFF\n") << *vertices << " 0 0\n";
    } else if (rows++ < *vertices) {
      text.keep_coordinates(words, 0, has_weights ? 4 : 3);
      text.keep() << "\n";
    } else if (rows <= *vertices + faces) {
      text.require_words(words, 1 + (std::min)(text.count(words, 0), longest_line_bytes));
    } else if (faces == 0 && words.size() >= 3) {
      text.fail("there are more vertices than the header promises");
    }
    return true;
  });
  if (is_binary) {
    std::ifstream stream = source.open();
    return scan_off(source, stream);
  }
  if (!vertices)
    source.fail("no points: the OFF header is missing or incomplete");
  if (rows < *vertices + faces)
    text.fail("the file is truncated: it has " + std::to_string(rows) + " of the " +
              std::to_string(*vertices + faces) + " vertices and faces");
  return scan_off(source, text.kept());
}

inline Mesh_vertices obj_vertices(const Byte_source& source) {
  Mesh_text text(source);
  std::size_t count = 0;
  text.for_each([&](const Text_cells& words) {
    if (words[0] == "v") {
      text.keep() << "v ";
      text.keep_coordinates(words, 1, 3);
      text.keep() << "\n";
      ++count;
    } else if (is_number(words[0]) && !count_in(words[0])) { // A face may go on over several lines.
      text.fail("a row of numbers has no keyword");
    }
    return true;
  });
  text.keep() << "f 1 1 1\n"; // CGAL refuses a file without faces.
  std::vector<Simple_cartesian<double>::Point_3> points;
  std::vector<std::vector<std::size_t>> faces;
  if (count > 0 && !CGAL::IO::read_OBJ(text.kept(), points, faces))
    source.fail("CGAL's reader does not accept the vertices");
  Mesh_vertices vertices;
  vertices.reserve(points.size());
  for (const auto& p : points)
    vertices.push_back({p.x(), p.y(), p.z()});
  return vertices;
}

/// Each distinct corner once, in the order of first use.
inline Mesh_vertices merge_stl(const Byte_source& source, std::istream& stream) {
  Mesh_vertices vertices;
  std::vector<std::array<int, 3>> triangles;
  if (!CGAL::IO::read_STL(stream, vertices, triangles))
    source.fail("CGAL's reader does not accept the triangles");
  return vertices;
}

inline Mesh_vertices binary_stl_vertices(const Byte_source& source, std::size_t triangles) {
  std::ifstream stream = source.open();
  stream.seekg(84);
  // CGAL would merge a corner that is NaN with another.
  for (std::size_t t = 0; t < triangles; ++t) {
    std::array<char, 50> record{};
    stream.read(record.data(), record.size());
    for (std::size_t at = 12; at < 48; at += 4)
      if ((unsigned_from(&record[at], 4, false) >> 23 & 0xFF) == 0xFF)
        source.fail("triangle " + std::to_string(t + 1) + " has a NaN or infinite coordinate");
  }
  return merge_stl(source, stream.seekg(0));
}

inline Mesh_vertices stl_vertices(const Byte_source& source) {
  const std::string head = source.stretch(0, 512);
  const std::size_t triangles = head.size() >= 84 ? unsigned_from(&head[80], 4, false) : 0;
  // A count that is four characters of text promises gigabytes.
  if (triangles > 0 && triangles <= (source.size() - 84) / 50 &&
      (source.size() == 84 + 50 * triangles || head.find('\0') != std::string::npos))
    return binary_stl_vertices(source, triangles);
  if (triangles > 0 && head.find(std::string(2, '\0')) != std::string::npos)
    source.fail("the file is truncated: it has " + std::to_string((source.size() - 84) / 50) +
                " of the " + std::to_string(triangles) + " triangles");

  Mesh_text text(source);
  std::size_t corners = 0;
  std::string last;
  text.keep() << "solid s\n";
  text.for_each([&](const Text_cells& words) {
    const bool is_first = last.empty();
    last = lower_case(words[0]);
    if (is_first && last != "solid")
      text.fail("an STL file in text begins with 'solid'");
    if (last == "vertex") {
      text.keep() << (corners++ == 0 ? "facet vertex " : "vertex ");
      text.keep_coordinates(words, 1, 3);
    } else if (last == "endfacet" || (last == "endsolid" && corners > 0)) {
      if (std::exchange(corners, 0) != 3)
        text.fail("a facet must have three vertices");
      text.keep() << "endfacet\n";
    }
    return true;
  });
  if (last.empty())
    return {};
  if (last != "endsolid")
    text.fail("the file is truncated: it does not end with 'endsolid'");
  text.keep() << "endsolid\n";
  return merge_stl(source, text.kept());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_MESH_VERTICES_H
