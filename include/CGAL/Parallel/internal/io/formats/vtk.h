// SPDX-License-Identifier: GPL-3.0-or-later
// The POINTS and their NORMALS in a legacy VTK file ("VTK File Formats", in the VTK User's Guide).
// In text, lines break anywhere; binary numbers are big-endian.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_VTK_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_VTK_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

struct Vtk_header {
  /// The title may be any words and other arrays may come first, so each keyword is known by its
  /// neighbours.
  explicit Vtk_header(const Text_lines& words) {
    std::array<std::string, 3> last;
    bool has_dataset = false, has_points = false;
    end = for_each_word_line(words, [&](const Word_line& word) {
      last = {std::move(last[1]), std::move(last[2]), lower_case(word[0])};
      if (!has_dataset && is_listed(last[0], "ascii binary") && last[1] == "dataset") {
        has_dataset = is_listed(last[2], "polydata unstructured_grid structured_grid");
        is_binary = last[0] == "binary";
        if (is_listed(last[2], "structured_points rectilinear_grid"))
          word.fail("this VTK data set is a raster, which lists no points; convert it to polydata");
      } else if (const auto count = count_in(last[1]);
                 has_dataset && last[0] == "points" && count) {
        has_points = true;
        size = *count;
        type = type_of(last[2], word);
        word.require_room(size, is_binary ? 3 * type.bytes : 6, "points");
      }
      return !has_points;
    });
    if (!has_points)
      words.source().fail("no points: a VTK file needs a DATASET with POINTS");
  }

  /// A long has the size that it has on Linux and macOS.
  static Scalar_type type_of(std::string_view name, const Word_line& word) {
    const std::array<std::string_view, 4> names{
        "char signed_char unsigned_char", "short unsigned_short",
        "float int unsigned_int vtktypeint32 vtkidtype",
        "double long unsigned_long vtktypeint64 vtktypeuint64"};
    for (std::size_t n = 0; n < names.size(); ++n)
      if (is_listed(name, names[n]))
        return {is_listed(name, "float double")            ? Scalar_type::floating_point
                : name.find('u') != std::string_view::npos ? Scalar_type::unsigned_integer
                                                           : Scalar_type::signed_integer,
                std::size_t(1) << n, true};
    word.fail("points of the type " + shown(name) + " are not read; save them as double");
  }

  bool is_binary = false;
  std::size_t size = 0;
  Scalar_type type{};
  Line_place end;
};

inline bool is_vtk(const File_head& head) {
  return starts_with(lower_case(trimmed(head.text).substr(0, 14)), "# vtk datafile");
}

/// The three numbers for each point that follow the word at `header.end`, as they are.
inline Buffer<double> vtk_triples(const Text_lines& words, const Vtk_header& header,
                                  bool is_single) {
  Buffer<double> values(3 * header.size);
  if (header.is_binary) {
    const Byte_source& source = words.source();
    const std::size_t first = words.byte_after(header.end), bytes = header.type.bytes;
    source.require_room(first, header.size, 3 * bytes, "points");
    // The next keyword may come without a line feed.
    if (const std::string next = source.stretch(first + values.size() * bytes, 1);
        !next.empty() && next != "\n" && next != "\r" && !is_letter(next[0]))
      source.fail("the points do not end where the header says: it is damaged");
    for_each_block(values.size(), 8 * default_grain, [&](std::size_t from, std::size_t to) {
      decode_scalars(header.type, source.stretch(first + from * bytes, (to - from) * bytes).data(),
                     bytes, to - from, &values[from], 1);
    });
    return values;
  }
  const Numbered_lines numbers(words, header.end);
  if (numbers.size() < values.size())
    numbers.fail_as_truncated(numbers.size() / 3, header.size, "points");
  numbers.parse({1}, [&](std::size_t at, const Word_line& word, Buffer<double>&) {
    if (at < values.size())
      values[at] = word.is_gap(0, 1) ? double(NAN) : word.coordinate(0, is_single);
    else if (at == values.size() && is_number(word[0]))
      word.fail("there are more points than the header promises");
  });
  return values;
}

/// The NORMALS among the POINT_DATA, or nothing. Binary arrays may lie between those keywords, so
/// they are searched for as bytes.
inline Buffer<double> vtk_normals(const Byte_source& source, Vtk_header header,
                                  const Read_request& request) {
  const std::string bytes = source.stretch(0, source.size());
  const std::size_t data = bytes.find("POINT_DATA " + std::to_string(header.size)),
                    at = bytes.find("\nNORMALS ", data);
  if (at >= bytes.find("\nCELL_DATA ", data))
    return {};
  // Line feeds stand for what is cut off, so that a message has the right line.
  const auto lines =
      std::size_t(std::count(bytes.begin(), bytes.begin() + std::ptrdiff_t(at), '\n'));
  const Text_lines words =
      Text_lines(Byte_source(source.name(), std::string(lines, '\n') + bytes.substr(at)),
                 request.block_bytes)
          .by_words();
  int count = 0;
  header.end = for_each_word_line(words, [&](const Word_line& word) {
    if (++count == 3)
      header.type = Vtk_header::type_of(lower_case(word[0]), word);
    return count < 3;
  });
  return vtk_triples(words, header, request.is_single);
}

inline Read_rows read_vtk(const Byte_source& source, const Read_request& request) {
  const Field_choice choice = choose_fields(source, request);
  const Text_lines words = Text_lines(source, request.block_bytes).by_words();
  const Vtk_header header(words);
  Buffer<double> coordinates = vtk_triples(words, header, request.is_single);
  parallel_for(header.size, [&](std::size_t i) {
    if (!is_sound_or_gap({&coordinates[3 * i], 3}, request.largest_coordinate()))
      source.fail(unsound_record("point", i));
  });
  const Read_rows rows = choice.rows_of(std::move(coordinates), 3);
  Buffer<double> normals =
      request.wants_normals ? vtk_normals(source, header, request) : Buffer<double>();
  return normals.empty() ? rows : rows.with_normals(std::move(normals));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_VTK_H
