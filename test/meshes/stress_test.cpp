// SPDX-License-Identifier: GPL-3.0-or-later
//
// The mesh family on many threads, small enough for the sanitizers.

#include "tree_oracle.h"

#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>

#include <thread>
#include <tuple>

namespace {

using namespace support;
using K = CGAL::Epick;

TEST(Meshes_stress, results_are_the_same_on_any_threads) {
  const Soup soup = bumpy_torus(12000, 1.2);
  const auto triangles = triangles_of<K>(soup);
  const auto points = telling_points<K>(triangles, 800);
  const auto rays = telling_rays<K>(triangles, 800);
  const auto results = [&] {
    const Triangle_tree<K> tree(triangles.begin(), triangles.end());
    std::vector<Triangle_list<K>::const_iterator> cut;
    tree.all_intersected_primitives(tree.bbox(), std::back_inserter(cut));
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    CGAL::Parallel::Polygon_mesh_processing::triangle_soup_self_intersections(
        in_kernel<K>(soup.points), soup.triangles, std::back_inserter(pairs));
    EXPECT_EQ(cut.size(), triangles.size());
    EXPECT_FALSE(pairs.empty());
    return std::tuple(
        cut, pairs, tree.closest_points(points), tree.first_intersections(rays),
        tree.signed_distances(points),
        Triangle_tree<K>(triangles.begin() + 9, triangles.end()).winding_numbers(points),
        Side_of_triangles<K>(tree).sides(points));
  };
  const Threads one(1);
  const auto expected = results();
  at_each_thread_count([&] { EXPECT_TRUE(results() == expected); }, {3, 8});
}

TEST(Meshes_stress, the_first_queries_may_come_from_several_threads) {
  const auto triangles = triangles_of<K>(bumpy_torus(6000, 0.4));
  const auto points = telling_points<K>(triangles, 20);
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  std::vector<double> found(points.size());
  std::vector<std::thread> threads;
  threads.reserve(4);
  for (std::size_t t = 0; t < 4; ++t)
    threads.emplace_back([&, t] {
      for (std::size_t i = t; i < points.size(); i += 4)
        found[i] = tree.squared_distance(points[i]);
    });
  for (std::thread& thread : threads)
    thread.join();
  EXPECT_EQ(found, tree.squared_distances(points));
}

} // namespace
