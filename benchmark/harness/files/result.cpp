// SPDX-License-Identifier: GPL-3.0-or-later

#include "result.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace bench {

Result::Result(const Coordinates& points, Shape kind)
    : dimension(points.dimension), coordinates(points[0], points[points.size]), shape(kind),
      positions(points.size) {
  std::iota(positions.begin(), positions.end(), 0);
}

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

void Result::tabulate_points(std::size_t count) {
  add_axis_columns();
  if (!labels.empty())
    columns.emplace_back("label");
  if (!normals.empty())
    columns.insert(columns.end(), {"nx", "ny", "nz"});
  if (!positions.empty())
    columns.emplace_back("position");
  for (std::size_t i = 0; i < count; ++i) {
    const double* point = coordinates.data() + i * dimension;
    table.insert(table.end(), point, point + dimension);
    if (!labels.empty())
      table.push_back(double(labels[i]));
    if (!normals.empty())
      table.insert(table.end(), &normals[3 * i], &normals[3 * i] + 3);
    if (!positions.empty())
      table.push_back(double(positions[i]));
  }
}

void Result::tabulate_cells() {
  columns = {"cell", "point"};
  add_axis_columns();
  columns.emplace_back(planes.empty() ? "position" : "plane");
  for (std::size_t c = 0; c < cell_count(); ++c) {
    for (std::size_t at = starts[c]; at < starts[c + 1]; ++at) {
      const double* point = coordinates.data() + corners[at] * dimension;
      table.insert(table.end(), {double(c), double(corners[at])});
      table.insert(table.end(), point, point + dimension);
      table.push_back(double(planes.empty() ? positions[corners[at]] : planes[c]));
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
    if (!positions.empty())
      positions[kept] = positions[i];
    numbers[i] = kept++;
  }
  coordinates.resize(kept * dimension);
  positions.resize(std::min(positions.size(), kept));
  for (std::size_t& corner : corners)
    corner = numbers[corner];
}

std::vector<std::size_t> positions_in(const Coordinates& input, const Coordinates& points) {
  const auto is_less = [&](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + input.dimension, b, b + input.dimension);
  };
  const auto order_of = [&](const Coordinates& all) {
    std::vector<std::size_t> order(all.size);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return is_less(all[a], all[b]); });
    return order;
  };
  const std::vector<std::size_t> order = order_of(input);
  std::vector<std::size_t> positions(points.size);
  auto next = order.begin();
  for (const std::size_t i : order_of(points)) {
    next = std::find_if(next, order.end(),
                        [&](std::size_t at) { return !is_less(input[at], points[i]); });
    if (next == order.end() || is_less(points[i], input[*next]))
      throw std::logic_error("a point of the result is not in the input");
    positions[i] = *next++;
  }
  return positions;
}

Result points_result(const Coordinates& points) {
  Result result(points);
  result.tabulate_points(points.size);
  return result;
}

Result path_result(const Coordinates& input, const Coordinates& sorted) {
  Result result(sorted, Result::Shape::lines);
  result.positions = positions_in(input, sorted);
  result.tabulate_points(sorted.size);
  for (std::size_t i = 1; i < sorted.size; ++i)
    result.add_cell(std::array{i - 1, i});
  return result;
}

Result cloud_result(const Coordinates& points, const Coordinates& normals,
                    const std::vector<CGAL::Parallel::Label>& labels) {
  Result result(points);
  result.positions.clear();
  result.normals.assign(normals[0], normals[normals.size]);
  result.labels = labels;
  result.tabulate_points(points.size);
  return result;
}

Result labels_result(const Coordinates& points, const std::vector<CGAL::Parallel::Label>& labels) {
  Result result(points);
  result.labels = labels;
  result.tabulate_points(points.size);
  for (std::size_t i = 0; i < points.size; ++i)
    result.add_cell(std::array{i});
  return result;
}

} // namespace bench
