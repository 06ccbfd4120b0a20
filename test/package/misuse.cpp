// SPDX-License-Identifier: GPL-3.0-or-later
//
// Must not compile: the test reads the compiler's messages.

#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/pca_estimate_normals.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/Simple_cartesian.h>

namespace P = CGAL::Parallel;
using K = CGAL::Simple_cartesian<double>;

void misuse(K::Point_2* flat, K::Point_3* solid) {
  P::convex_hull_2<P::Pseudohull_tag>(flat, flat + 1, flat, K());
  P::convex_hull_2(solid, solid + 1, flat, K());
  P::generate_points<K::Point_2>(1, 1.0);
  P::Delaunay_triangulation_2<K>(solid, solid + 1);
  std::vector<K::Point_3> bare;
  P::pca_estimate_normals(bare, 6);
}
