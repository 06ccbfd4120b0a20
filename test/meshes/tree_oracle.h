// SPDX-License-Identifier: GPL-3.0-or-later
//
// Queries that strain an AABB tree over triangles, and which triangles they must meet.

#ifndef CGAL_PARALLEL_TEST_MESHES_TREE_ORACLE_H
#define CGAL_PARALLEL_TEST_MESHES_TREE_ORACLE_H

#include "support/checks.h"
#include "support/types/aabb_traits.h"

#include <CGAL/Parallel/Side_of_triangle_mesh.h>

#include <CGAL/Surface_mesh.h>

#include <algorithm>
#include <random>
#include <vector>

namespace support {

template <class K>
using Triangle_tree = CGAL::Parallel::AABB_tree<Triangle_traits<K>>;
template <class K>
using Side_of_triangles =
    CGAL::Parallel::Side_of_triangle_mesh<CGAL::Surface_mesh<typename K::Point_3>, K, CGAL::Default,
                                          Triangle_tree<K>>;

/// Vertices, the middles of edges, points that have a coordinate of each of three vertices, and
/// points in and around the surface's box.
template <class K>
std::vector<typename K::Point_3> telling_points(const Triangle_list<K>& triangles,
                                                std::size_t count) {
  std::mt19937 random(7);
  const auto any = [&]() -> const auto& {
    return triangles[random() % triangles.size()];
  };
  std::vector<typename K::Point_3> points;
  while (points.size() < count) {
    const auto &t = any(), &u = any(), &v = any();
    const typename K::FT share = float(random() % 4096) / 1024 - 1;
    points.insert(points.end(), {t[1],
                                 CGAL::midpoint(u[0], u[2]),
                                 {t[0].x(), u[0].y(), v[0].z()},
                                 {t[2].x(), t[2].y(), v[1].z()},
                                 t[0] + share * (u[1] - v[2])});
  }
  return points;
}

/// Rays between such points, so many go through vertices and along edges.
template <class K>
std::vector<typename K::Ray_3> telling_rays(const Triangle_list<K>& triangles, std::size_t count) {
  const auto points = telling_points<K>(triangles, count);
  std::vector<typename K::Ray_3> rays;
  for (std::size_t i = 0; i < count; ++i) {
    const auto& t = triangles[i * 37 % triangles.size()];
    const auto& source = i % 4 == 0 ? t[0] : points[i];
    const auto& target = i % 4 == 0 ? t[1] : points[(i + i % 7) % count];
    if (source != target)
      rays.emplace_back(source, target);
  }
  return rays;
}

template <class K, class Query>
void expect_all_met(const Triangle_tree<K>& tree, const Triangle_list<K>& triangles,
                    const Query& query) {
  std::vector<typename Triangle_list<K>::const_iterator> expected, found;
  for (auto t = triangles.begin(); t != triangles.end(); ++t)
    if (CGAL::do_intersect(query, *t))
      expected.push_back(t);
  tree.all_intersected_primitives(query, std::back_inserter(found));
  std::sort(found.begin(), found.end());
  ASSERT_TRUE(found == expected) << query << ": " << found.size() << " of " << expected.size();
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_MESHES_TREE_ORACLE_H
