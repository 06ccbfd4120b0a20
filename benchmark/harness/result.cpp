// SPDX-License-Identifier: GPL-3.0-or-later

#include "result.h"

#include <algorithm>

namespace bench {

double Result::distance(std::size_t a, std::size_t b) const {
  double sum = 0;
  for (std::size_t axis = 0; axis < dimension; ++axis)
    sum += std::pow(coordinates[a * dimension + axis] - coordinates[b * dimension + axis], 2);
  return std::sqrt(sum);
}

void Result::add_axis_columns() {
  for (std::size_t axis = 0; axis < dimension; ++axis)
    columns.push_back(dimension <= 3 ? std::string(1, char('x' + axis))
                                     : "x" + std::to_string(axis));
}

void Result::tabulate_cells() {
  columns = {"cell", "point"};
  add_axis_columns();
  for (std::size_t c = 0; c < cell_count(); ++c) {
    for (std::size_t at = starts[c]; at < starts[c + 1]; ++at) {
      const double* point = coordinates.data() + corners[at] * dimension;
      table.insert(table.end(), {double(c), double(corners[at])});
      table.insert(table.end(), point, point + dimension);
    }
  }
}

void Result::drop_unused_points() {
  std::vector<std::size_t> numbers(size());
  for (const std::size_t corner : corners)
    numbers[corner] = 1;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] == 0)
      continue;
    for (std::size_t axis = 0; axis < dimension; ++axis)
      coordinates[kept * dimension + axis] = coordinates[i * dimension + axis];
    numbers[i] = kept++;
  }
  coordinates.resize(kept * dimension);
  for (std::size_t& corner : corners)
    corner = numbers[corner];
}

Result points_result(const Coordinates& points, bool is_path) {
  Result result(points, is_path ? Result::Shape::lines : Result::Shape::dots);
  result.add_axis_columns();
  result.table = result.coordinates;
  for (std::size_t i = 1; is_path && i < points.size; ++i)
    result.add_cell(std::array{i - 1, i});
  return result;
}

Result labels_result(const Coordinates& points, const std::vector<CGAL::Parallel::Label>& labels) {
  Result result(points);
  result.labels = labels;
  result.add_axis_columns();
  result.columns.emplace_back("label");
  for (std::size_t i = 0; i < points.size; ++i) {
    result.add_cell(std::array{i});
    result.table.insert(result.table.end(), points[i], points[i + 1]);
    result.table.push_back(double(labels[i]));
  }
  return result;
}

} // namespace bench
