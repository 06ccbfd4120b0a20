// SPDX-License-Identifier: GPL-3.0-or-later
//
// Rows without names may have more numbers than the points have coordinates. The first are taken,
// unless there are signs that they are something else.

#ifndef CGAL_PARALLEL_INTERNAL_IO_SPARE_COLUMNS_H
#define CGAL_PARALLEL_INTERNAL_IO_SPARE_COLUMNS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

namespace CGAL::Parallel::internal {

/// The rows that a layout is judged by: enough to outvote any likely preamble.
inline constexpr std::size_t sampled_rows = 1000;

/// No scanner has so many attributes; rows this wide are a raster, or hold several points.
inline constexpr std::size_t raster_columns = 32;

inline std::vector<std::size_t> first_positions(std::size_t count, std::size_t first = 0) {
  std::vector<std::size_t> positions(count);
  std::iota(positions.begin(), positions.end(), first);
  return positions;
}

/// \param pairs the first two numbers of each sampled row.
/// \param is_spare whether the rows have enough coordinates without the first. If not, only a
///   plain count from 0 or 1 is suspect.
inline bool looks_like_row_numbers(Span<const double> pairs, bool is_spare) {
  const std::size_t rows = pairs.size() / 2;
  std::vector<double> firsts;
  bool is_consecutive = true, rises = true, next_has_fractions = false, next_is_constant = true;
  for (std::size_t row = 0; row < rows; ++row) {
    const double first = pairs[2 * row], next = pairs[2 * row + 1];
    if (first < 0 || first != std::floor(first))
      return false;
    is_consecutive = is_consecutive && first == pairs[0] + double(row);
    rises = rises && (row == 0 || first > firsts.back());
    next_has_fractions = next_has_fractions || next != std::floor(next);
    next_is_constant = next_is_constant && next == pairs[1];
    firsts.push_back(first);
  }
  if (rows == 0 || (rows > 2 && next_is_constant && pairs[0] >= 1e5)) // A line of a map's grid.
    return false;
  if (!is_spare)
    return rows >= 3 && is_consecutive && pairs[0] <= 1 && next_has_fractions;
  // Surveyors' point numbers jump about, and a few come twice.
  std::sort(firsts.begin(), firsts.end());
  const auto distinct = std::size_t(std::unique(firsts.begin(), firsts.end()) - firsts.begin());
  return (rows >= 3 && is_consecutive) || (rows >= 8 && rises) ||
         (next_has_fractions && 4 * distinct >= 3 * rows);
}

/// Whether three numbers after a point are its normal, and not a colour. Zero or NaN is no normal
/// and no colour either.
class Normal_evidence {
public:
  void add(double x, double y, double z) {
    const double square = x * x + y * y + z * z;
    has_unit_ = has_unit_ || std::abs(square - 1) < 0.05;
    has_other_ = has_other_ || (square > 0 && std::abs(square - 1) >= 0.05);
  }
  bool is_for() const { return has_unit_ && !has_other_; }
  bool is_against() const { return has_other_; }

private:
  bool has_unit_ = false, has_other_ = false;
};

inline constexpr const char* doubtful_normal_fault =
    "the three numbers after a point are no unit normal; name the normal's columns nx, ny and nz";

inline std::string row_number_fault(std::size_t column) {
  return "column " + std::to_string(column + 1) +
         " looks like a row number, but may be a coordinate; choose the columns";
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_SPARE_COLUMNS_H
