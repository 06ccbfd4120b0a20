// SPDX-License-Identifier: GPL-3.0-or-later
//
// A job's result in one plain form, from which each output format is written.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_RESULT_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_RESULT_H

#include "harness/coordinates.h"

#include <CGAL/Parallel/internal/clustering/labels.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

namespace bench {

struct Result {
  enum class Shape { dots, lines, polygons, tetrahedra };

  /// Counterclockwise. Equal ends make a whole circle.
  struct Arc {
    std::array<double, 2> center, source, target;
  };

  /// The points are the input's, until `positions` is changed.
  explicit Result(const Coordinates& points, Shape kind = Shape::dots);

  std::size_t size() const { return coordinates.size() / dimension; }
  std::size_t cell_count() const { return starts.size() - 1; }

  template <class Corners>
  void add_cell(const Corners& cell) {
    corners.insert(corners.end(), cell.begin(), cell.end());
    starts.push_back(corners.size());
  }

  double distance(std::size_t a, std::size_t b) const;

  /// Names columns after the axes: x, y and z, or x0, x1 and so on.
  void add_axis_columns();

  /// The table becomes one row for each of the first `count` points.
  void tabulate_points(std::size_t count);

  /// The table becomes one row for each corner of each cell.
  void tabulate_cells();

  /// Leaves out the points that no cell has.
  void drop_unused_points();

  // For viewers.
  std::size_t dimension;
  std::vector<double> coordinates;
  Shape shape;
  std::vector<std::size_t> corners, starts{0};
  std::vector<std::size_t> positions; ///< Of each point in the input; none if they are computed.
  std::vector<std::size_t> planes;    ///< Of each cell in an input of planes.
  std::vector<CGAL::Parallel::Label> labels;
  std::vector<double> normals; ///< Three numbers a point, or none.
  std::vector<Arc> arcs;

  // For spreadsheets: a header, and the rows end to end.
  std::vector<std::string> columns;
  std::vector<double> table;
  bool has_edge_rows = false; ///< A row is a cell, so it can be given a geometry.
};

/// Where each of `points` is in `input`. Copies get the positions of the input's copies in turn.
std::vector<std::size_t> positions_in(const Coordinates& input, const Coordinates& points);

Result points_result(const Coordinates& points);

/// The input's points in another order, joined by a line.
Result path_result(const Coordinates& input, const Coordinates& sorted);

Result labels_result(const Coordinates& points, const std::vector<CGAL::Parallel::Label>& labels);

/// Points that were moved or thinned, and so have no positions. They may have no normals or labels.
Result cloud_result(const Coordinates& points, const Coordinates& normals,
                    const std::vector<CGAL::Parallel::Label>& labels);

template <class Cells>
Result cells_result(const Coordinates& points, Result::Shape shape, const Cells& cells) {
  Result result(points, shape);
  for (const auto& cell : cells)
    result.add_cell(cell);
  return result;
}

/// \param edges pairs of positions.
template <class Edges>
Result edges_result(const Coordinates& points, const Edges& edges,
                    std::vector<std::string> columns = {"source", "target", "length"}) {
  Result result(points, Result::Shape::lines);
  result.columns = std::move(columns);
  result.has_edge_rows = true;
  for (const auto& [a, b] : edges) {
    result.add_cell(std::array<std::size_t, 2>{a, b});
    result.table.insert(result.table.end(), {double(a), double(b), result.distance(a, b)});
  }
  return result;
}

/// \param format an extension such as ".off".
void write_result(std::ostream& out, const std::string& format, Result result);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_RESULT_H
