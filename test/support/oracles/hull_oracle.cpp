// SPDX-License-Identifier: GPL-3.0-or-later

#include "hull_oracle.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>

#include <boost/functional/hash.hpp>

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

namespace support {
namespace {

using Kernel = CGAL::Epick;
using Edge = std::pair<std::size_t, std::size_t>;

template <std::size_t D>
Positions first_positions(const Points<D>& points, const Points<D>& wanted) {
  using Point = std::array<double, D>;
  std::unordered_map<Point, std::size_t, boost::hash<Point>> first;
  for (const Point& p : wanted)
    first[p] = points.size();
  for (std::size_t i = 0; i < points.size(); ++i)
    if (const auto found = first.find(points[i]); found != first.end())
      found->second = std::min(found->second, i);
  Positions positions;
  for (const Point& p : wanted)
    positions.push_back(first[p]);
  return positions;
}

/// The polygons that the coplanar triangles make up, without the vertices inside their sides.
std::vector<Positions> faces_of(const Triangle_soup& hull) {
  const auto points = in_kernel<Kernel>(hull.vertices);
  std::unordered_map<Edge, std::size_t, boost::hash<Edge>> apex(3 * hull.triangles.size());
  for (const auto& t : hull.triangles)
    for (std::size_t k = 0; k < 3; ++k)
      apex[{t[k], t[(k + 1) % 3]}] = t[(k + 2) % 3];
  const auto is_flat = [&](std::size_t a, std::size_t b) {
    const auto twin = apex.find({b, a});
    return twin != apex.end() &&
           CGAL::coplanar(points[a], points[b], points[apex.at({a, b})], points[twin->second]);
  };

  std::vector<Positions> faces;
  for (const auto& t : hull.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const Edge start{t[k], t[(k + 1) % 3]};
      if (is_flat(start.first, start.second))
        continue;
      // A face is traced in full from its smallest edge alone.
      Positions corners;
      Edge edge = start;
      do {
        const auto [a, b] = edge;
        std::size_t c = apex.at(edge);
        while (is_flat(b, c))
          c = apex.at({c, b});
        if (!CGAL::collinear(points[a], points[b], points[c]))
          corners.push_back(b);
        edge = {b, c};
      } while (edge > start);
      if (edge == start)
        faces.push_back(corners);
    }
  }
  return faces;
}

} // namespace

Expected_hull_3 canonical_form(const Points<3>& points, const Triangle_soup& hull) {
  Expected_hull_3 expected;
  Positions& corners = expected.positions;
  std::vector<Positions> faces = faces_of(hull);
  const Positions position = first_positions(points, hull.vertices);
  for (Positions& face : faces) {
    for (std::size_t& v : face)
      corners.push_back(v = position[v]);
    std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  }
  // Of collinear points CGAL reports the first and the one furthest from it, which need not be the
  // ends.
  if (faces.empty() && !points.empty())
    corners = first_positions(points, {*std::min_element(points.begin(), points.end()),
                                       *std::max_element(points.begin(), points.end())});
  std::sort(corners.begin(), corners.end());
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());

  for (const std::size_t corner : corners)
    expected.soup.vertices.push_back(points[corner]);
  const auto rank = [&](std::size_t corner) {
    return std::size_t(std::lower_bound(corners.begin(), corners.end(), corner) - corners.begin());
  };
  for (const Positions& face : faces)
    for (std::size_t k = 2; k < face.size(); ++k)
      expected.soup.triangles.push_back({rank(face[0]), rank(face[k - 1]), rank(face[k])});
  std::sort(expected.soup.triangles.begin(), expected.soup.triangles.end());
  return expected;
}

Expected_hull_3 cgal_hull_3(const Points<3>& points) {
  const auto input = in_kernel<Kernel>(points);
  CGAL::Surface_mesh<Kernel::Point_3> mesh;
  CGAL::convex_hull_3(input.begin(), input.end(), mesh);
  return canonical_form(points, soup_of(mesh));
}

Positions cgal_hull_2(const Points<2>& points) {
  const auto input = in_kernel<Kernel>(points);
  std::vector<Kernel::Point_2> polygon;
  CGAL::convex_hull_2(input.begin(), input.end(), std::back_inserter(polygon));
  return first_positions(points, coordinates_of<2>(polygon));
}

} // namespace support
