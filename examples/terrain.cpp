// SPDX-License-Identifier: GPL-3.0-or-later
//
// A terrain: 3D points triangulated by their x and y, each vertex knowing its point's number.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <iostream>
#include <utility>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Traits = CGAL::Projection_traits_xy_3<K>;
using Tds =
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<int, Traits>>;

int main() try {
  std::vector<std::pair<K::Point_3, int>> samples;
  for (int x = 0; x < 200; ++x)
    for (int y = 0; y < 200; ++y)
      samples.emplace_back(K::Point_3(x, y, x * y % 7), 200 * x + y);

  const CGAL::Parallel::Delaunay_triangulation_2<Traits, Tds> terrain(samples.begin(),
                                                                      samples.end());
  std::cout << terrain.number_of_faces() << " triangles; the sample nearest to (3.2, 4.9) is "
            << terrain.nearest_vertex(K::Point_3(3.2, 4.9, 0))->info() << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
} catch (...) {
  return 1;
}
