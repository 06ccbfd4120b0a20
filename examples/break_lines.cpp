// SPDX-License-Identifier: GPL-3.0-or-later
//
// A terrain with break lines: the triangles follow a road's edges and a stream. The picture shows
// it from above, without the lines and with them.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Projection_traits_xy_3.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <utility>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Terrain = P::Constrained_Delaunay_triangulation_2<CGAL::Projection_traits_xy_3<K>,
                                                        CGAL::Default, CGAL::Exact_predicates_tag>;

void draw(std::ostream& svg, const Terrain& terrain, int left) {
  for (const auto face : terrain.finite_face_handles()) {
    const K::Triangle_3 corners = terrain.triangle(face);
    const K::Vector_3 normal = CGAL::unit_normal(corners[0], corners[1], corners[2]);
    svg << "<path stroke='#555' stroke-width='0.3' fill='hsl(80,25%,"
        << std::round(68 + 30 * (normal.x() + normal.y())) << "%)' d='M";
    for (int i = 0; i < 3; ++i)
      svg << " " << left + corners[i].x() << " " << corners[i].y();
    svg << "z'/>\n";
  }
  for (const auto& edge : terrain.constrained_edges()) {
    const K::Segment_3 line = terrain.segment(edge);
    svg << "<path stroke='#d55e00' stroke-width='2' d='M " << left + line[0].x() << " "
        << line[0].y() << " " << left + line[1].x() << " " << line[1].y() << "'/>\n";
  }
}

int main(int argc, char** argv) try {
  std::vector<K::Point_3> points;
  std::vector<std::pair<std::size_t, std::size_t>> lines;
  const auto add = [&](double x, double y, double depth) {
    points.emplace_back(std::round(x), std::round(y),
                        25 * std::sin(x / 70) * std::cos(y / 60) - depth);
  };
  for (const auto& p : P::generate_points<K::Point_2>(110, P::In_cube{}))
    add(160 + 150 * p.x(), 160 + 150 * p.y(), 0);
  for (int line = 0; line < 3; ++line) {
    for (int i = 0; i <= 4; ++i) {
      if (line < 2)
        add(10 + 75 * i, 70 + 16 * line + 7 * i * i, 0);
      else
        add(110 + 12 * i + 35 * (i % 2), 10 + 75 * i, 15);
      if (i > 0)
        lines.emplace_back(points.size() - 2, points.size() - 1);
    }
  }

  Terrain plain, terrain;
  plain.insert(points.begin(), points.end());
  terrain.insert_constraints(points.begin(), points.end(), lines.begin(), lines.end());
  std::cout << terrain.number_of_faces() << " triangles; the lines cross "
            << terrain.number_of_vertices() - plain.number_of_vertices() << " times\n";

  std::ofstream svg(argc > 1 ? argv[1] : "break_lines.svg");
  svg.exceptions(std::ios::failbit | std::ios::badbit);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 320' width='640'>\n";
  draw(svg, plain, 0);
  draw(svg, terrain, 320);
  svg << "</svg>\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
