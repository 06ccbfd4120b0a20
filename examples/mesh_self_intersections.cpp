// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangles of a mesh that cross others. Their boxes find the candidates, and an exact test
// decides. The mesh is an OFF file if one is named, and else two sheets that pass through each
// other.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/OFF.h>
#include <CGAL/Parallel/box_intersection_d.h>

#include <algorithm>
#include <iostream>
#include <stdexcept>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Face = std::vector<std::size_t>;
using Box = CGAL::Box_intersection_d::Box_with_handle_d<double, 3, const Face*>;

void add_sheet(bool is_upright, std::vector<K::Point_3>& points, std::vector<Face>& faces) {
  constexpr std::size_t side = 60;
  for (std::size_t u = 0; u < side; ++u) {
    for (std::size_t v = 0; v < side; ++v) {
      const std::size_t i = points.size();
      points.push_back(is_upright ? K::Point_3(30.5, double(u), double(v) - 30.5)
                                  : K::Point_3(double(u), double(v), 0));
      if (u > 0 && v > 0)
        faces.insert(faces.end(), {{i, i - 1, i - side}, {i - 1, i - side - 1, i - side}});
    }
  }
}

int main(int argc, char** argv) try {
  std::vector<K::Point_3> points;
  std::vector<Face> faces;
  if (argc < 2) {
    add_sheet(false, points, faces);
    add_sheet(true, points, faces);
  } else if (!CGAL::IO::read_OFF(argv[1], points, faces)) {
    throw std::runtime_error(std::string("cannot read ") + argv[1]);
  }

  const auto triangle = [&](const Face& f) {
    return K::Triangle_3(points[f[0]], points[f[1]], points[f[2]]);
  };
  std::vector<Box> boxes;
  for (const Face& face : faces)
    if (face.size() == 3 && !triangle(face).is_degenerate())
      boxes.emplace_back(triangle(face).bbox(), &face);

  std::size_t crossings = 0; // The callback runs on this thread, so it needs no lock.
  CGAL::Parallel::box_self_intersection_d(
      boxes.begin(), boxes.end(), [&](const Box& a, const Box& b) {
        const Face &f = *a.handle(), &g = *b.handle();
        const bool share_a_vertex =
            std::find_first_of(f.begin(), f.end(), g.begin(), g.end()) != f.end();
        if (!share_a_vertex && CGAL::do_intersect(triangle(f), triangle(g)))
          ++crossings;
      });
  std::cout << crossings << " pairs of " << boxes.size() << " triangles intersect\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  std::cerr << "unknown error\n";
  return 1;
}
