// SPDX-License-Identifier: GPL-3.0-or-later
//
// NumPy's .npy, versions 1 to 3 (`numpy.lib.format`): a matrix with a point a row, in either order,
// or a vector of records with the fields x, y and z.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_NPY_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_NPY_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/spare_columns.h>

namespace CGAL::Parallel::internal {

/// The header is a Python dictionary with three entries.
class Npy_header {
public:
  explicit Npy_header(const Byte_source& source) : source_(source) {
    const std::string head = source.stretch(0, 12);
    if (head.size() < 12 || !starts_with(head, "\x93NUMPY") || head[6] < 1 || head[6] > 3)
      source.fail("this is not a .npy file of version 1, 2 or 3");
    const std::size_t width = head[6] == 1 ? 2 : 4, length = unsigned_from(&head[8], width, false);
    source.require_room(8 + width, length, 1, "bytes of header");
    first = 8 + width + length;
    const std::string dictionary = source.stretch(8 + width, length);
    rest_ = dictionary;
    for (expect('{'); !take('}'); take(',')) {
      const std::string_view key = quoted();
      expect(':');
      if (key == "descr")
        read_fields();
      else if (key == "shape")
        shape = tuple();
      else
        is_by_columns = word() == "True";
    }
    if (fields.empty())
      fail();
  }

  std::size_t first = 0, record_bytes = 0;
  std::vector<std::size_t> shape;
  bool is_by_columns = false;
  std::vector<Binary_field> fields;
  std::vector<std::string> names; ///< None in a plain array, and empty for what is not a number.

private:
  [[noreturn]] void fail() const {
    source_.fail("the .npy header is damaged, or describes nested records, at " + shown(rest_));
  }

  bool take(char mark) {
    rest_ = trimmed(rest_);
    const bool found = !rest_.empty() && rest_[0] == mark;
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  void expect(char mark) {
    if (!take(mark))
      fail();
  }

  std::string_view up_to(const char* marks) {
    const std::string_view text = rest_.substr(0, rest_.find_first_of(marks));
    rest_.remove_prefix(text.size());
    return text;
  }

  std::string_view word() { return trimmed(up_to(",)}")); }

  std::string_view quoted() {
    const char* quote = take('"') ? "\"" : (expect('\''), "'");
    const std::string_view text = up_to(quote);
    expect(quote[0]);
    return text;
  }

  std::vector<std::size_t> tuple() {
    std::vector<std::size_t> sizes;
    for (expect('('); !take(')'); take(',')) {
      const std::string_view digits = word();
      const auto size = count_in(digits.substr(0, digits.find('L'))); // As Python 2 writes it.
      if (!size)
        fail();
      sizes.push_back(*size);
    }
    return sizes;
  }

  /// Such as "<f8", "|S10" or "<M8[ns]".
  void add_field(std::string_view code, std::size_t count) {
    const auto bytes =
        code.size() > 2 ? count_in(code.substr(2, code.find('[') - 2)) : std::nullopt;
    if (!bytes || code[1] == 'O' || *bytes > longest_line_bytes)
      source_.fail("the array holds Python objects or other values of type " + shown(code) +
                   "; save it as float32 or float64");
    fields.push_back({{Scalar_type::Kind(code[1]), *bytes, code[0] == '>'}, record_bytes, 0});
    record_bytes += count * *bytes * (code[1] == 'U' ? 4 : 1);
  }

  void read_fields() {
    if (!fields.empty())
      fail();
    if (!take('['))
      return add_field(quoted(), 1);
    for (; !take(']'); take(',')) {
      expect('(');
      const std::string_view name = quoted(), code = (expect(','), quoted());
      std::size_t count = 1;
      if (take(','))
        for (const std::size_t size : tuple())
          if (size > longest_line_bytes || (count *= size) > longest_line_bytes)
            fail();
      expect(')');
      add_field(code, count);
      names.emplace_back(count == 1 && fields.back().type.is_known() ? name : "");
    }
  }

  const Byte_source& source_;
  std::string_view rest_;
};

inline Read_rows read_npy_matrix(const Byte_source& source, const Npy_header& header,
                                 const Read_request& request) {
  const Scalar_type type = header.fields[0].type;
  const std::size_t size = header.shape[0], width = header.shape.size() > 1 ? header.shape[1] : 1,
                    dimension = request.dimension_or(width);
  if (!type.is_known())
    source.fail("the array's values are not plain numbers; save it as float32 or float64");
  if (size == 0 || width == 0)
    return Read_rows({dimension});
  source.require_room(header.first, width, type.bytes, "columns");
  source.require_room(header.first, size, width * type.bytes, "points");
  if (request.names_a_column())
    source.fail("the array's columns have no names; choose them by position");
  const auto columns = [&](const std::vector<std::size_t>& chosen, std::size_t rows,
                           File_share share, bool has_normals = false) {
    Read_request part = request;
    part.share = share;
    std::vector<Binary_field> fields;
    for (const std::size_t c : chosen) {
      if (c >= width)
        source.fail("the array has " + std::to_string(width) + " of the " + std::to_string(c + 1) +
                    " columns needed");
      fields.push_back({type, header.first + c * type.bytes * (header.is_by_columns ? size : 1),
                        type.bytes * (header.is_by_columns ? 1 : width)});
    }
    return Binary_records(source, part,
                          {{chosen.size() - (has_normals ? 3 : 0), has_normals},
                           first_positions(chosen.size())},
                          fields, rows)
        .rows();
  };
  std::vector<std::size_t> chosen = first_positions(dimension);
  for (std::size_t axis = 0; axis < request.columns.size(); ++axis)
    chosen[axis] = *request.columns[axis].position();
  if (request.columns.empty() && width > dimension) {
    if (size == dimension || width >= raster_columns)
      source.fail("the array has " + std::to_string(size) + " rows of " + std::to_string(width) +
                  " columns, so it may be a raster or have a point a column; save a point a row, "
                  "or choose the columns");
    const std::size_t sampled = (std::min)(size, sampled_rows);
    Normal_evidence normals;
    if (dimension == 3 && width >= 6) {
      const Buffer<double> rows = columns(first_positions(6), sampled, {}, true).flat();
      for (std::size_t at = 0; at < rows.size(); at += 6)
        normals.add(rows[at + 3], rows[at + 4], rows[at + 5]);
    }
    const Buffer<double> pairs = columns({0, 1}, sampled, {}).flat();
    if (!normals.is_for() && looks_like_row_numbers(pairs, true))
      source.fail(row_number_fault(0));
    if (request.needs_normals && normals.is_against())
      source.fail(doubtful_normal_fault);
    if (request.wants_normals && width >= 6 && !normals.is_against())
      return columns(first_positions(6), size, request.share, true);
  }
  return columns(chosen, size, request.share);
}

inline bool is_npy(const File_head& head) {
  return starts_with(head.bytes, "\x93NUMPY");
}

inline Read_rows read_npy(const Byte_source& source, const Read_request& request) {
  Npy_header header(source);
  if (header.shape.empty() || header.shape.size() > (header.names.empty() ? 2U : 1U))
    source.fail("the array has " + std::to_string(header.shape.size()) +
                " axes; reshape it to a point a row");
  if (header.names.empty())
    return read_npy_matrix(source, header, request);
  source.require_room(header.first, header.shape[0], header.record_bytes, "points");
  for (Binary_field& field : header.fields)
    field = {field.type, header.first + field.first, header.record_bytes};
  return Binary_records(source, request, choose_fields(source, request, header.names),
                        header.fields, header.shape[0])
      .rows();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_NPY_H
