// SPDX-License-Identifier: GPL-3.0-or-later
//
// Compares soups and meshes with CGAL's.

#ifndef TEST_SUPPORT_POLYGONS_H
#define TEST_SUPPORT_POLYGONS_H

#include <CGAL/boost/graph/iterator.h>
#include <CGAL/boost/graph/properties.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace support {

using Face_corners = std::vector<std::array<double, 3>>;

template <class Point>
std::array<double, 3> doubles_of(const Point& p) {
  return {CGAL::to_double(p[0]), CGAL::to_double(p[1]), CGAL::to_double(p[2])};
}

/// In their order, each from the target of its halfedge.
template <class Mesh>
std::vector<Face_corners> faces_of(const Mesh& mesh) {
  std::vector<Face_corners> all;
  for (const auto f : faces(mesh)) {
    all.emplace_back();
    for (const auto v : CGAL::vertices_around_face(halfedge(f, mesh), mesh))
      all.back().push_back(doubles_of(get(CGAL::vertex_point, mesh, v)));
  }
  return all;
}

template <class Points, class Polygons>
std::vector<Face_corners> faces_of(const Points& points, const Polygons& polygons) {
  std::vector<Face_corners> all;
  for (const auto& polygon : polygons) {
    all.emplace_back();
    for (const auto v : polygon)
      all.back().push_back(doubles_of(points[std::size_t(v)]));
  }
  return all;
}

/// Each from its lowest corner, and all sorted.
inline std::vector<Face_corners> in_any_order(std::vector<Face_corners> all) {
  for (Face_corners& face : all)
    std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  std::sort(all.begin(), all.end());
  return all;
}

} // namespace support

#endif // TEST_SUPPORT_POLYGONS_H
