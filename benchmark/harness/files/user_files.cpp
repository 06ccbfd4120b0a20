// SPDX-License-Identifier: GPL-3.0-or-later

#include "user_files.h"

#include <CGAL/Parallel/internal/io/meshes/mesh_file.h>
#include <CGAL/Parallel/internal/io/point_file.h>

#include <map>

namespace bench {
namespace {

namespace I = CGAL::Parallel::internal;

I::Read_request request_of(const Options& options, std::size_t dimension) {
  using CGAL::Parallel::IO::Row_widths;
  std::vector<CGAL::Parallel::IO::Column> columns;
  for (const std::string& column : options.columns) {
    const std::optional<std::size_t> number = I::count_in(column);
    if (number == 0U)
      throw std::invalid_argument("--columns counts from 1");
    if (number)
      columns.emplace_back(*number - 1);
    else
      columns.emplace_back(column);
  }
  return I::make_read_request(dimension, columns,
                              options.ragged ? Row_widths::any : Row_widths::equal);
}

/// A pipe can be read only once, and jobs look at their file several times.
const I::Byte_source& source_of(const std::string& path) {
  static std::map<std::string, I::Byte_source> sources;
  return sources.try_emplace(path, std::filesystem::path(path)).first->second;
}

} // namespace

std::vector<double> read_coordinates(const Options& options, const std::string& path,
                                     std::size_t dimension) {
  if (!options.columns.empty() && options.columns.size() != dimension)
    throw std::invalid_argument("--columns: this job needs " + std::to_string(dimension));
  const I::Buffer<double> values =
      I::read_point_file(source_of(path), request_of(options, dimension)).flat();
  if (values.empty())
    throw std::invalid_argument(path + ": no points: the file has none");
  return {values.begin(), values.end()};
}

bool is_mesh_file(const std::string& path) {
  return I::format_of(source_of(path), {}).has_faces;
}

support::Soup read_triangles(const std::string& path) {
  const I::Mesh_data data = I::read_mesh_file(source_of(path), {});
  if (data.faces.size() == 0)
    throw std::invalid_argument(path + ": no faces: the file has none");
  support::Soup soup;
  for (std::size_t v = 0; v < data.vertex_count(); ++v)
    soup.points.push_back(I::vector_at(&data.coordinates[3 * v]));
  for (std::size_t f = 0; f < data.faces.size(); ++f) {
    if (data.faces.degree(f) != 3)
      throw std::invalid_argument(path + ": face " + std::to_string(f) + " is not a triangle");
    soup.triangles.push_back({data.faces[f][0], data.faces[f][1], data.faces[f][2]});
  }
  return soup;
}

int file_dimension(const Options& options) {
  return int(options.columns.empty() ? I::usual_dimension(source_of(options.file))
                                     : options.columns.size());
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
