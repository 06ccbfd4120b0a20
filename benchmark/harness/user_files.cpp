// SPDX-License-Identifier: GPL-3.0-or-later

#include "user_files.h"

#include "safe_file.h"

#include <CGAL/Parallel/internal/io/point_file.h>

namespace bench {
namespace {

namespace I = CGAL::Parallel::internal;

I::Read_request request_of(const Options& options, std::size_t dimension) {
  using CGAL::Parallel::IO::Row_widths;
  I::Read_request request{dimension, {}, options.ragged ? Row_widths::any : Row_widths::equal};
  for (const std::string& column : options.columns) {
    const std::optional<std::size_t> number = I::count_in(column);
    if (number == 0U)
      throw std::invalid_argument("--columns counts from 1");
    if (number)
      request.columns.emplace_back(*number - 1);
    else
      request.columns.emplace_back(column);
  }
  return request;
}

} // namespace

std::vector<double> read_coordinates(const Options& options, const std::string& path,
                                     std::size_t dimension) {
  if (!options.columns.empty() && options.columns.size() != dimension)
    throw std::invalid_argument("--columns: this job needs " + std::to_string(dimension));
  std::vector<double> values;
  const auto rows = I::read_point_file<double>(path, request_of(options, dimension));
  for (const auto& part : rows.parts)
    values.insert(values.end(), part.begin(), part.end());
  return values;
}

bool is_mesh_file(const std::string& path) {
  return I::is_mesh_extension(extension_of(path));
}

int file_dimension(const Options& options) {
  if (!options.columns.empty())
    return int(options.columns.size());
  const std::string extension = extension_of(options.file);
  if (const std::size_t known = I::dimension_by_extension(extension); known > 0)
    return int(known);
  const I::Byte_source source(options.file);
  const auto found = int(I::Layout_finder::run(I::Text_lines(source), {}).columns.size());
  // In these, what follows z is a normal or a colour.
  return extension == ".xyz" || extension == ".pts" ? std::min(found, 3) : found;
}

double search_radius(const Options& options, const Coordinates& points) {
  double extent = 0;
  for (std::size_t axis = 0; axis < points.dimension; ++axis) {
    double low = points[0][axis], high = low;
    for (std::size_t i = 0; i < points.size; ++i) {
      low = std::min(low, points[i][axis]);
      high = std::max(high, points[i][axis]);
    }
    extent = std::max(extent, high - low);
  }
  return options.number(
      "--radius", extent * std::pow(2.0 / double(points.size), 1.0 / double(points.dimension)));
}

} // namespace bench
