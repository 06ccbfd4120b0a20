// SPDX-License-Identifier: GPL-3.0-or-later
//
// Draws the alpha shapes of one cloud at three alphas, side by side, and counts its holes.
//
// usage: alpha_outlines [picture.svg]

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Alpha_shape_2.h>
#include <CGAL/Parallel/alpha_complex.h>
#include <CGAL/Parallel/point_generators.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

namespace P = CGAL::Parallel;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Tds = CGAL::Triangulation_data_structure_2<CGAL::Alpha_shape_vertex_base_2<K>,
                                                 CGAL::Alpha_shape_face_base_2<K>>;
using Shape = P::Alpha_shape_2<CGAL::Delaunay_triangulation_2<K, Tds>>;

void draw(const Shape& shape, int left, std::ostream& svg) {
  const auto at = [left](const K::Point_2& p) {
    return std::to_string(left + int(520 + 500 * p.x())) + " " +
           std::to_string(int(520 + 500 * p.y())) + " ";
  };
  svg << "<path fill='#b7d4ee' d='";
  for (const auto face : shape.finite_face_handles())
    if (shape.classify(face) == Shape::INTERIOR)
      svg << "M" << at(shape.point(face, 0)) << at(shape.point(face, 1))
          << at(shape.point(face, 2));
  svg << "'/>\n<path stroke='#1f5fa6' stroke-width='5' d='";
  for (auto e = shape.alpha_shape_edges_begin(); e != shape.alpha_shape_edges_end(); ++e)
    svg << "M" << at(shape.segment(*e).source()) << at(shape.segment(*e).target());
  svg << "'/>\n<path stroke='#222' stroke-width='11' stroke-linecap='round' d='";
  for (const auto v : shape.finite_vertex_handles())
    svg << "M" << at(v->point()) << "h0";
  svg << "'/>\n";
}

int main(int argc, char** argv) try {
  std::vector<K::Point_2> points; // A disc with a hole and a notch.
  for (const K::Point_2& p : P::generate_points<K::Point_2>(700, P::In_ball{}))
    if (CGAL::squared_distance(p, K::Point_2(-0.3, 0.1)) > 0.12 &&
        std::abs(p.y()) > p.x() / 2 - 0.17)
      points.push_back(p);

  std::ofstream svg(argc > 1 ? argv[1] : "alpha_shapes.svg");
  svg.exceptions(std::ios::failbit | std::ios::badbit);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='780' viewBox='0 0 3120 1040'>\n"
      << "<rect width='3120' height='1040' fill='white'/>\n";
  Shape shape(points.begin(), points.end());
  int left = 0;
  for (const double radius : {0.05, 0.14, 0.5}) {
    shape.set_alpha(radius * radius);
    draw(shape, std::exchange(left, left + 1040), svg);
  }
  svg << "</svg>" << std::endl;

  const auto complex = P::alpha_complex(points, 0.14 * 0.14);
  const auto& edges = complex.edges.simplices;
  // By Euler's formula, as it is connected.
  std::cout << "holes: "
            << 1 + edges.size() - complex.vertices.values.size() - complex.triangles.values.size()
            << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
