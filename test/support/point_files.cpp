// SPDX-License-Identifier: GPL-3.0-or-later

#include "point_files.h"

#include <CGAL/Simple_cartesian.h>

#include <CGAL/IO/polygon_soup_io.h>
#include <CGAL/IO/read_points.h>

#include <cstdlib>
#include <filesystem>
#include <iterator>
#include <stdexcept>

namespace support {

std::optional<std::string> data_file(const std::string& name) {
  const char* chosen = std::getenv("CGAL_DATA_DIR");
  const std::string path = std::string(chosen != nullptr ? chosen : UNPACKED_DATA) + "/" + name;
  return std::filesystem::exists(path) ? std::optional(path) : std::nullopt;
}

Points<3> read_point_file(const std::string& path) {
  if (!std::filesystem::is_regular_file(path))
    throw std::runtime_error(path + ": no such file");
  std::vector<CGAL::Simple_cartesian<double>::Point_3> points;
  if (!CGAL::IO::read_points(path, std::back_inserter(points)))
    throw std::runtime_error(path + ": CGAL cannot read this as .xyz, .pwn, .off or .ply");
  if (points.empty())
    throw std::runtime_error(path + ": no points");
  for (std::size_t i = 0; i < points.size(); ++i) // CGAL's algorithms may crash or hang on these.
    if (!std::isfinite(points[i].x()) || !std::isfinite(points[i].y()) ||
        !std::isfinite(points[i].z()))
      throw std::runtime_error(path + ": the point at position " + std::to_string(i) +
                               " is not finite");
  return coordinates_of<3>(points);
}

Points<6> read_face_boxes(const std::string& path) {
  std::vector<CGAL::Simple_cartesian<double>::Point_3> points;
  std::vector<std::vector<std::size_t>> faces;
  if (!CGAL::IO::read_polygon_soup(path, points, faces) && !faces.empty())
    throw std::runtime_error(path + ": CGAL cannot read the faces");
  Points<6> boxes;
  for (const auto& face : faces) {
    CGAL::Bbox_3 box;
    for (const std::size_t corner : face)
      box += points.at(corner).bbox();
    boxes.push_back({box.xmin(), box.ymin(), box.zmin(), box.xmax(), box.ymax(), box.zmax()});
  }
  return boxes;
}

} // namespace support
