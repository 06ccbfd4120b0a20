// SPDX-License-Identifier: GPL-3.0-or-later
//
// Winding numbers and signed distances, against the sum of all solid angles.

#include "tree_oracle.h"

namespace {

using namespace support;
using K = CGAL::Epick;

/// By the formula of Van Oosterom and Strackee, for a point that is clear of the triangles.
double winding_number(const Triangle_list<K>& triangles, const K::Point_3& p) {
  double sum = 0;
  for (const auto& t : triangles) {
    const auto toward = [&](int k) {
      return (t[k] - p) / std::sqrt(CGAL::squared_distance(t[k], p));
    };
    const K::Vector_3 a = toward(0), b = toward(1), c = toward(2);
    sum += std::atan2(CGAL::determinant(a, b, c), 1 + a * b + b * c + c * a);
  }
  return sum / (2 * CGAL_PI);
}

/// Half of them near the triangles.
std::vector<K::Point_3> points_around(const Triangle_list<K>& triangles, std::size_t count) {
  std::mt19937 random(3);
  const auto any = [&] { return std::uniform_real_distribution<double>(-1, 1)(random); };
  std::vector<K::Point_3> points;
  while (points.size() < count) {
    const auto& t = triangles[random() % triangles.size()];
    const double reach = std::sqrt(CGAL::squared_distance(t[0], t[1])) * std::pow(10, 3 * any());
    points.push_back(t[0] + reach * K::Vector_3(any(), any(), any()));
  }
  return points;
}

Triangle_list<K> winding_input(const std::string& name) {
  Soup soup = bumpy_torus(4000, name == "overlapping" ? 1.2 : 0.4);
  std::mt19937 random(5);
  if (name == "survey")
    soup = snapped(soup, 1000, 1e-3, 1e7);
  if (name == "stray")
    soup.points[100][2] = -3.4e38;
  auto triangles = triangles_of<K>(soup);
  if (name == "closed" || name == "overlapping")
    return triangles;
  triangles.resize(name == "few" ? 5 : 3000);
  for (auto& t : triangles) {
    if (name == "flipped" && random() % 3 == 0)
      t = {t[0], t[2], t[1]};
    if (name == "tangle" && random() % 30 == 0)
      t = {t[0], t[1], triangles[random() % triangles.size()][0]};
  }
  return triangles;
}

class Winding : public testing::TestWithParam<std::string> {};

TEST_P(Winding, numbers_are_the_sum_of_the_solid_angles) {
  const Threads threads(3);
  const auto triangles = winding_input(GetParam());
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  auto queries = points_around(triangles, 600);
  queries.emplace_back(1e60, 0, -1e60);
  const auto numbers = tree.winding_numbers(queries), distances = tree.signed_distances(queries);
  const bool is_closed = GetParam() == "closed" || GetParam() == "overlapping";
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const double expected = winding_number(triangles, queries[i]);
    if (is_closed)
      ASSERT_EQ(numbers[i], std::round(expected)) << queries[i];
    else
      ASSERT_NEAR(numbers[i], expected, 1e-3) << queries[i];
    ASSERT_EQ(distances[i]<0, numbers[i]> 0.5) << queries[i];
    ASSERT_EQ(std::abs(distances[i]), std::sqrt(tree.squared_distance(queries[i])));
  }
  const Threads one(1);
  EXPECT_EQ(Triangle_tree<K>(triangles.begin(), triangles.end()).winding_numbers(queries), numbers);
}

INSTANTIATE_TEST_SUITE_P(Surfaces, Winding,
                         testing::Values("closed", "overlapping", "open", "few", "flipped",
                                         "tangle", "survey", "stray"),
                         parameter_name);

/// The cube from `low` to `high`, facing outward. Its first two triangles are at the least x.
Triangle_list<K> cube(double low, double high) {
  Triangle_list<K> triangles;
  for (std::size_t face = 0; face < 6; ++face) {
    const auto corner = [&](bool u, bool v) {
      std::array<double, 3> p{};
      p[face / 2] = face % 2 == 0 ? low : high;
      p[(face / 2 + 2 - face % 2) % 3] = u ? high : low;
      p[(face / 2 + 1 + face % 2) % 3] = v ? high : low;
      return K::Point_3(p[0], p[1], p[2]);
    };
    triangles.emplace_back(corner(false, false), corner(true, false), corner(true, true));
    triangles.emplace_back(corner(false, false), corner(true, true), corner(false, true));
  }
  return triangles;
}

TEST(Winding_of_cubes, a_point_within_two_bodies_is_inside) {
  auto triangles = cube(0, 4);
  for (const auto& t : cube(2, 6))
    triangles.push_back(t);
  const Triangle_tree<K> tree(triangles.begin(), triangles.end());
  const std::vector<K::Point_3> queries{{3, 3, 3}, {1, 1, 1}, {2, 2, 1},
                                        {0, 0, 7}, {1, 1, 4}, {1, 1, 0}};
  EXPECT_EQ(tree.winding_numbers(queries), (std::vector<double>{2, 1, 1, 0, 0, 1}));
  EXPECT_EQ(tree.signed_distances(queries), (std::vector<double>{-1, -1, -1, 3, 0, 0}));
  EXPECT_EQ(Side_of_triangles<K>(tree)(queries[0]), CGAL::ON_UNBOUNDED_SIDE);
}

TEST(Winding_of_cubes, an_open_one_is_right_at_any_size_and_next_to_an_edge) {
  for (const double size : {1.0, 1e-150, 1e140}) {
    const auto triangles = cube(0, size);
    const Triangle_tree<K> tree(triangles.begin() + 2, triangles.end());
    const double half = size / 2, hair = size * 1e-100;
    const auto unit = cube(0, 1);
    const double missing = winding_number({unit[0], unit[1]}, {0.5, 0, 0});
    const auto found = tree.winding_numbers(
        std::vector<K::Point_3>{{half, half, half}, {half, hair, hair}, {half, -hair, hair}});
    EXPECT_NEAR(found[0], 5.0 / 6, 1e-5);
    EXPECT_NEAR(found[1], 1 - missing, 1e-5);
    EXPECT_NEAR(found[1] - found[2], 1, 1e-5);
  }
}

TEST(Winding_of_nothing, is_zero_and_has_no_distance) {
  const std::vector<K::Point_3> queries{{1, 2, 3}};
  EXPECT_EQ(Triangle_tree<K>().winding_numbers(queries), std::vector<double>{0});
  expect_refusal("empty tree", [&] { return Triangle_tree<K>().signed_distances(queries); });
  expect_refusal("position 0 has a NaN", [&] {
    return Triangle_tree<K>().winding_numbers(std::vector<K::Point_3>{{NAN, 0, 0}});
  });
}

} // namespace
