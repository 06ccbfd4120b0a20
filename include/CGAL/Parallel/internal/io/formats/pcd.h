// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Point Cloud Library's PCD, versions 0.5 to 0.7, in text, binary and compressed ("The PCD file
// format", in its tutorials). As in that library, a point with any coordinate that is not finite is
// a gap.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_PCD_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_PCD_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/formats/lzf.h>
#include <CGAL/Parallel/internal/io/word_lines.h>

namespace CGAL::Parallel::internal {

class Pcd_header {
public:
  explicit Pcd_header(const Text_lines& text) {
    end = for_each_word_line(text, [&](const Word_line& line) {
      line[0] == "DATA" ? finish(line) : add(line);
      return encoding.empty();
    });
    if (encoding.empty())
      text.source().fail("the PCD header has no line DATA: the file is empty or truncated");
  }

  std::vector<std::string> names;
  std::vector<Scalar_type> types;
  std::vector<std::size_t> counts; ///< The values that each field has.
  std::size_t points = 0;
  std::string encoding;
  Line_place end;

private:
  void add(const Word_line& line) {
    if (is_listed(line[0], "FIELDS COLUMNS")) {
      names.clear();
      for (std::size_t at = 1; at < line.size(); ++at)
        names.emplace_back(line[at]);
      types.assign(names.size(), {Scalar_type::floating_point, 4});
      counts.assign(names.size(), 1);
    } else if (is_listed(line[0], "SIZE TYPE COUNT")) {
      if (line.size() != names.size() + 1)
        line.fail("the line must have a value for each of the FIELDS above it");
      for (std::size_t f = 0; f < names.size(); ++f) {
        if (line[0] == "TYPE")
          types[f].kind = Scalar_type::Kind(lower_case(line[f + 1])[0]);
        else
          (line[0] == "SIZE" ? types[f].bytes : counts[f]) = line.count(f + 1);
      }
    } else if (is_listed(line[0], "WIDTH HEIGHT POINTS")) {
      (line[0] == "WIDTH" ? width_ : line[0] == "HEIGHT" ? height_ : points_) = line.count(1);
      line.require_room(line.count(1) / greatest_lzf_ratio, 1, "points");
    } else if (!is_listed(line[0], "VERSION VIEWPOINT")) {
      line.fail(shown(line[0]) + " is not a keyword of a PCD header");
    }
  }

  void finish(const Word_line& line) {
    if (!is_listed(line[1], "ascii binary binary_compressed"))
      line.fail("the data must be ascii, binary or binary_compressed");
    for (std::size_t f = 0; f < names.size(); ++f) {
      if (types[f].bytes > longest_line_bytes || counts[f] > longest_line_bytes)
        line.fail("the field " + shown(names[f]) + " has too large a SIZE or COUNT");
      if (counts[f] == 0 || names[f] == "_") // Padding.
        names[f].clear();
    }
    const std::size_t grid = width_.value_or(0) * height_.value_or(1);
    if (points_ && width_ && grid != *points_)
      line.fail("WIDTH times HEIGHT is not POINTS");
    points = points_.value_or(grid);
    encoding = line[1];
  }

  std::optional<std::size_t> width_, height_, points_;
};

inline Read_rows read_text_pcd(const Text_lines& text, const Pcd_header& header,
                               const Read_request& request, const Field_choice& choice) {
  std::vector<std::size_t> words = header.counts;
  const std::size_t width = counts_to_offsets(words), dimension = choice.shape.dimension;
  const Numbered_lines lines(text, header.end);
  Read_rows rows = lines.parse(
      choice.shape, [&](std::size_t row, const Word_line& line, Buffer<double>& values) {
        if (row >= header.points)
          line.fail("there are more points than the header promises");
        line.require_only_words(width);
        const auto word_of = [&](std::size_t k) { return words[choice.fields[k]]; };
        for (std::size_t axis = 0; axis < dimension; ++axis)
          if (is_gap_value(line[word_of(axis)]))
            return values.resize(values.size() + choice.shape.width(), NAN);
        line.append_row(choice.shape, request.is_single, values, word_of);
      });
  if (lines.size() < header.points)
    lines.fail_as_truncated(lines.size(), header.points, "points");
  return rows;
}

/// Two sizes, then the packed bytes.
inline Byte_source unpacked_pcd(const Byte_source& source, std::size_t first, std::size_t points,
                                std::size_t record_bytes) {
  source.require_room(first, 2, 4, "sizes");
  const std::string sizes = source.stretch(first, 8);
  const std::size_t packed = unsigned_from(&sizes[0], 4, false),
                    size = unsigned_from(&sizes[4], 4, false);
  source.require_room(first + 8, packed, 1, "compressed bytes");
  if (record_bytes == 0 || size / record_bytes != points || size > packed * greatest_lzf_ratio)
    source.fail("the header promises " + std::to_string(points) +
                " points, which the compressed data do not hold: the file is damaged");
  std::string scratch;
  std::optional<std::string> bytes = unpack_lzf(source.view(first + 8, packed, scratch), size);
  if (!bytes)
    source.fail("the compressed data are damaged");
  return {source.name(), std::move(*bytes)};
}

inline bool is_pcd(const File_head& head) {
  return is_listed(head.word(0), "VERSION FIELDS COLUMNS") && head.has_line("DATA");
}

inline Read_rows read_pcd(const Byte_source& source, const Read_request& request) {
  const Text_lines text(source, request.block_bytes);
  const Pcd_header header(text);
  const Field_choice choice = choose_fields(source, request, header.names);
  if (header.encoding == "ascii")
    return read_text_pcd(text, header, request, choice);

  // Compressed data have an array a field, and none for the padding.
  const bool is_packed = header.encoding == "binary_compressed";
  std::vector<Binary_field> fields;
  std::size_t record_bytes = 0;
  for (std::size_t f = 0; f < header.names.size(); ++f) {
    fields.push_back({header.types[f], record_bytes, header.types[f].bytes * header.counts[f]});
    record_bytes += is_packed && header.names[f].empty() ? 0 : fields.back().stride;
  }
  const std::size_t first = text.byte_after(header.end);
  if (!is_packed || header.points == 0) {
    source.require_room(first, header.points, record_bytes, "points");
    source.require_end(first + header.points * record_bytes, source.size(), record_bytes,
                       header.points);
  }
  if (header.points == 0)
    return Read_rows(choice.shape);
  for (Binary_field& field : fields)
    field = is_packed ? Binary_field{field.type, field.first * header.points, field.stride}
                      : Binary_field{field.type, first + field.first, record_bytes};
  return Binary_records(is_packed ? unpacked_pcd(source, first, header.points, record_bytes)
                                  : source,
                        request, choice, fields, header.points)
      .rows(Gaps::partly_unknown);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_PCD_H
