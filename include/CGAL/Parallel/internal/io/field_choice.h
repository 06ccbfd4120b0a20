// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which fields of a record make a row, in a format that says what its fields are.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FIELD_CHOICE_H
#define CGAL_PARALLEL_INTERNAL_IO_FIELD_CHOICE_H

#include <CGAL/Parallel/internal/io/byte_source.h>
#include <CGAL/Parallel/internal/io/read_request.h>
#include <CGAL/Parallel/internal/io/read_rows.h>
#include <CGAL/Parallel/internal/io/strings.h>

namespace CGAL::Parallel::internal {

struct Field_choice {
  Row_shape shape;
  std::vector<std::size_t> fields; ///< One for each value of a row.

  /// The rows of points that lie in memory, `width` values to each.
  Read_rows rows_of(Buffer<double> values, std::size_t width) const {
    const std::size_t size = values.size() / width;
    const auto all = std::make_shared<const Buffer<double>>(std::move(values));
    return {shape, size, default_grain,
            [all, width, size, chosen = fields](std::size_t part, Part_scratch& scratch) {
              scratch.values.clear();
              const std::size_t last = (std::min)(size, (part + 1) * default_grain);
              for (std::size_t row = part * default_grain; row < last; ++row)
                for (const std::size_t field : chosen)
                  scratch.values.push_back((*all)[row * width + field]);
              return Span<const double>(scratch.values);
            }};
  }
};

/// The positions 0, 1 and 2 are x, y and z, wherever those stand. Any field can be chosen by name.
inline Field_choice choose_fields(const Byte_source& source, const Read_request& request,
                                  const std::vector<std::string>& names = {"x", "y", "z"}) {
  const auto find = [&](const std::string& name) {
    const auto exact = std::find(names.begin(), names.end(), name);
    const auto is_alike = [&](const std::string& own) {
      return lower_case(own) == lower_case(name);
    };
    return std::size_t(
        (exact != names.end() ? exact : std::find_if(names.begin(), names.end(), is_alike)) -
        names.begin());
  };
  Field_choice choice{{request.dimension_or(3)}, {}};
  for (std::size_t axis = 0; axis < choice.shape.dimension; ++axis) {
    const IO::Column column = request.columns.empty() ? axis : request.columns[axis];
    if (column.position() != nullptr && *column.position() > 2)
      source.fail("by position, this format has only the columns x, y and z");
    const std::string name = column.name() != nullptr
                                 ? std::string(trimmed(*column.name()))
                                 : std::string(1, char('x' + *column.position()));
    choice.fields.push_back(find(name));
    if (choice.fields.back() == names.size() || name.empty()) {
      std::string all;
      for (const std::string& own : names)
        all += own.empty() ? "" : " " + shown(own);
      source.fail("the points have no column " + shown(name) + ", only" + all);
    }
  }
  for (const std::string prefix : {"n", "normal_"}) {
    const std::array normal{find(prefix + "x"), find(prefix + "y"), find(prefix + "z")};
    if (request.wants_normals && !choice.shape.has_normals &&
        *std::max_element(normal.begin(), normal.end()) < names.size()) {
      choice.fields.insert(choice.fields.end(), normal.begin(), normal.end());
      choice.shape.has_normals = true;
    }
  }
  return choice;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FIELD_CHOICE_H
