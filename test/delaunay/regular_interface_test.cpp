// SPDX-License-Identifier: GPL-3.0-or-later
//
// The regular classes with infos, and on exact numbers, which take the traits' predicates.

#include "comparison.h"
#include "support/checks.h"
#include "support/weights.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/regular_simplices.h>

#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <map>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

TEST(Regular_class, keeps_the_info_of_the_first_copy_hidden_or_not) {
  using Vertex =
      CGAL::Triangulation_vertex_base_with_info_2<std::size_t, K,
                                                  CGAL::Regular_triangulation_vertex_base_2<K>>;
  using Triangulation = P::Regular_triangulation_2<
      K, CGAL::Triangulation_data_structure_2<Vertex, CGAL::Regular_triangulation_face_base_2<K>>>;
  const Threads threads(3);
  const auto points = weighted<K>(make_input<2>("sphere_copies", 12000), Weights::steps);
  std::vector<std::pair<K::Weighted_point_2, std::size_t>> pairs;
  std::map<std::array<double, 3>, std::size_t> firsts;
  const auto key = [](const auto& p) { return std::array{p.x(), p.y(), p.weight()}; };
  for (const auto& p : points) {
    firsts.emplace(key(p), pairs.size());
    pairs.emplace_back(p, pairs.size());
  }
  Triangulation t(pairs.begin(), pairs.end());
  EXPECT_EQ(t.number_of_vertices() + t.number_of_hidden_vertices(), firsts.size());
  EXPECT_GT(t.number_of_hidden_vertices(), 1000U);
  for (const auto& v : t.tds().vertices())
    ASSERT_TRUE(&v == &*t.infinite_vertex() || v.info() == firsts.at(key(v.point())));

  const auto known = t.finite_vertices_begin();
  const std::size_t info = known->info() + 1;
  pairs = {{known->point(), info}, {{{9, 9}, 0}, 77}};
  EXPECT_LT(t.insert(pairs.begin(), pairs.end()), 0); // It hides some of the hull.
  EXPECT_EQ(t.number_of_vertices() + t.number_of_hidden_vertices(), firsts.size() + 1);
  EXPECT_EQ(std::pair(known->info(), t.nearest_power_vertex({9, 9})->info()),
            std::pair(info, std::size_t(77)));
}

TEST(Regular_kernels, exact_numbers_give_the_same_simplices) {
  const Threads threads(3);
  const auto expect_same = [](const auto& centers) {
    const auto mesh_of = [&](auto kernel) {
      auto simplices =
          P::regular_simplices(weighted<decltype(kernel)>(centers, Weights::steps)).simplices;
      for (auto& simplex : simplices)
        std::sort(simplex.begin(), simplex.end());
      std::sort(simplices.begin(), simplices.end());
      return simplices;
    };
    const auto expected = mesh_of(K());
    EXPECT_GT(expected.size(), 100U);
    EXPECT_TRUE(mesh_of(CGAL::Epeck()) == expected);
  };
  expect_same(make_input<2>("grid", 2500));
  expect_same(make_input<3>("grid", 700));
}

TEST(Regular_kernels, exact_numbers_are_inserted_in_place) {
  const Threads threads(3);
  const Points<2> centers = make_input<2>("grid", 3000);
  const auto points = weighted<CGAL::Epeck>(centers, Weights::steps);
  P::Regular_triangulation_2<CGAL::Epeck> t(points.begin(), points.begin() + 700);
  t.insert(points.begin() + 600, points.end());
  EXPECT_TRUE(t.is_valid());
  expect_mesh<2>(P::regular_simplices(weighted<K>(centers, Weights::steps)), centers,
                 simplices_of<2>(t));
}

} // namespace
