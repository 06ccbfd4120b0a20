// SPDX-License-Identifier: GPL-3.0-or-later
//
// The POINTS of a legacy VTK file ("VTK File Formats", in the VTK User's Guide). In text, lines
// break anywhere; binary numbers are big-endian.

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

  static Scalar_type type_of(std::string_view name, const Word_line& word) {
    const std::array<std::string_view, 4> names{
        "char signed_char unsigned_char", "short unsigned_short",
        "float int unsigned_int vtktypeint32", "double vtktypeint64 vtktypeuint64"};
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

inline Read_rows read_vtk(const Byte_source& source, const Read_request& request) {
  refuse_normals(source, request, "VTK");
  const Field_choice choice = choose_fields(source, request);
  const Text_lines words = Text_lines(source, request.block_bytes).by_words();
  const Vtk_header header(words);
  if (header.is_binary) {
    const std::size_t first = words.byte_after(header.end), stride = 3 * header.type.bytes;
    source.require_room(first, header.size, stride, "points");
    return Binary_records(source, request, choice, adjacent_fields(header.type, 3, first, stride),
                          header.size)
        .rows();
  }
  const Numbered_lines numbers(words, header.end);
  if (numbers.size() < 3 * header.size)
    numbers.fail_as_truncated(numbers.size() / 3, header.size, "points");
  Buffer<double> coordinates(3 * header.size);
  numbers.parse({1}, [&](std::size_t at, const Word_line& word, Buffer<double>&) {
    if (at < coordinates.size())
      coordinates[at] = word.coordinate(0, request.is_single);
    else if (at == coordinates.size() && is_number(word[0]))
      word.fail("there are more points than the header promises");
  });
  return choice.rows_of(std::move(coordinates), 3);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_VTK_H
