// SPDX-License-Identifier: GPL-3.0-or-later
//
// The AABB tree against exact rationals, on input that defeats rounded formulas.

#include "rational_oracle.h"

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using Doubles = CGAL::Simple_cartesian<double>;

/// Seeded points and shapes, most of them in or near one tilted plane.
template <class K>
class Scene {
public:
  using Point = typename K::Point_3;

  Scene(unsigned seed, double unit) : random_(seed), unit_(unit), is_exactly_flat_(seed % 2 == 0) {
    while (triangles.size() < 14) {
      const Point a = point(), b = point();
      // Slivers are only as wide as the rounding of their last corner.
      triangles.emplace_back(a, b, random_() % 3 == 0 ? between(a, b) : point());
      triangles.emplace_back(b, a, point());
    }
  }

  /// Often a corner, or on an edge as nearly as rounding allows.
  Point point() {
    if (const auto kind = random_() % 6; kind < 3 && !triangles.empty()) {
      const auto& t = triangles[random_() % triangles.size()];
      return kind == 0   ? t[0]
             : kind == 1 ? between(t[1], t[2])
                         : between(t[0], between(t[1], t[2]));
    }
    const double x = step(), y = step(), z = 3 * x + 7 * y + (random_() % 3 == 0 ? 10 * step() : 0);
    return is_exactly_flat_ ? at(x, y, z) : at(x / 10, y / 10, z / 100);
  }

  /// Distinct. The first is sometimes far away.
  std::pair<Point, Point> two_points() {
    const Point a = point(), b = point();
    if (a == b)
      return two_points();
    return {random_() % 8 == 0 ? a + (a - b) * typename K::FT(random_() % 2 == 0 ? 1e5 : 1e13) : a,
            b};
  }

  Triangle_list<K> triangles;

private:
  double step() { return double(random_() % 13) - 6; }
  Point at(double x, double y, double z) const {
    using FT = typename K::FT;
    return {FT(x * unit_), FT(y * unit_), FT(z * unit_)};
  }
  Point between(const Point& a, const Point& b) {
    return a + (b - a) * typename K::FT(double(random_() % 11) / (is_exactly_flat_ ? 8 : 10));
  }

  std::mt19937 random_;
  double unit_;
  bool is_exactly_flat_;
};

template <class K, class Tree, class Shapes>
void expect_exact_answers(Scene<K>& scene, const Shapes& shapes) {
  const Tree tree(shapes.begin(), shapes.end());
  std::vector<typename K::Point_3> points;
  std::vector<typename K::Ray_3> rays;
  for (int i = 0; i < 12; ++i) {
    const auto [a, b] = scene.two_points();
    points.insert(points.end(), {a, b});
    rays.emplace_back(a, b);
    if (const typename K::Point_3 above(b.x(), b.y(), a.z()); above != b)
      rays.emplace_back(above, b);
    if (i % 3 != 0)
      continue;
    rational::expect_intersections(tree, shapes, typename K::Segment_3(a, b));
    rational::expect_intersections(tree, shapes, typename K::Line_3(a, b));
    rational::expect_intersections(
        tree, shapes, typename K::Plane_3(3, 7, i == 0 ? -10 : -1, i == 9 ? b.z() : 0));
    if (const typename K::Triangle_3 t(b, scene.point(), scene.point());
        !rational::of(t).is_degenerate())
      rational::expect_intersections(tree, shapes, t);
  }
  rational::expect_closest<K>(tree, shapes, points);
  rational::expect_first_hits<K>(tree, shapes, rays);
}

template <class K>
void expect_exact_triangles(std::initializer_list<double> units) {
  unsigned seed = 0;
  for (const double unit : units) {
    for (int round = 0; round < 8 && !testing::Test::HasFailure(); ++round) {
      SCOPED_TRACE(testing::Message() << "unit " << unit << ", seed " << ++seed);
      Scene<K> scene(seed, unit);
      expect_exact_answers<K, Triangle_tree<K>>(scene, scene.triangles);
    }
  }
}

TEST(Aabb_exactness, epick_at_any_magnitude) {
  expect_exact_triangles<CGAL::Epick>(
      {1, 1, 1, 1, 0.1, 1e-150, 0x1p-400, 1e-40, 1e40, 1e70, 1e130});
}

TEST(Aabb_exactness, simple_cartesian_at_any_magnitude) {
  expect_exact_triangles<Doubles>({1, 1, 1e-150, 1e70});
  expect_exact_triangles<CGAL::Simple_cartesian<float>>({1, 1e-12});
}

TEST(Aabb_exactness, segments) {
  using K = CGAL::Epick;
  for (unsigned seed = 0; seed < 16; ++seed) {
    Scene<K> scene(seed, seed < 12 ? 1 : 1e-150);
    std::vector<K::Segment_3> segments;
    for (const auto& t : scene.triangles)
      segments.emplace_back(t[1], t[2]);
    expect_exact_answers<K, P::AABB_tree<Segment_traits<K>>>(scene, segments);
  }
}

TEST(Aabb_exactness, the_distance_to_a_sliver) {
  const Triangle_list<Doubles> sliver{{{1.1, 0.3, 0.7}, {-0.4, 1.2, 0.1}, {0.6, 0.6, 0.5}}};
  const Triangle_tree<Doubles> tree(sliver.begin(), sliver.end());
  EXPECT_NEAR(std::sqrt(tree.squared_distance({-1, -2, -2})), 3.85466, 1e-5);
}

TEST(Aabb_exactness, the_foot_on_a_tiny_triangle) {
  for (const double s : {1e-100, 1e-150, 1e-300}) {
    const Triangle_list<Doubles> one{{{0, 0, 0}, {s, 0, 0}, {0, s, 0}}};
    const Triangle_tree<Doubles> tree(one.begin(), one.end());
    const std::vector<Doubles::Point_3> query{{s / 4, s / 4, s}};
    EXPECT_EQ(tree.closest_point(query[0]), Doubles::Point_3(s / 4, s / 4, 0));
    EXPECT_DOUBLE_EQ(tree.signed_distances(query)[0], s);
  }
}

TEST(Aabb_exactness, no_ray_leaves_through_an_edge) {
  const std::array<Doubles::Point_3, 4> v{
      {{0.1, 0.2, 0.1}, {1.3, 0.1, 0.2}, {0.2, 1.1, 0.3}, {0.3, 0.4, 1.7}}};
  const Triangle_list<Doubles> faces{
      {v[0], v[2], v[1]}, {v[0], v[1], v[3]}, {v[1], v[2], v[3]}, {v[0], v[3], v[2]}};
  const Triangle_tree<Doubles> tree(faces.begin(), faces.end());
  for (const auto& a : v)
    for (const auto& b : v)
      for (int k = 0; k <= 10; ++k)
        EXPECT_TRUE(
            tree.first_intersection(Doubles::Ray_3({0.4, 0.4, 0.5}, a + (b - a) * (k / 10.0))));
}

/// Traits with functors of a user's own, which count the primitives that the boxes leave.
struct Counting_traits : Triangle_traits<CGAL::Epick> {
  auto closest_point_object() const {
    return [this](const auto&... arguments) {
      ++*count;
      return AT::closest_point_object()(arguments...);
    };
  }
  auto do_intersect_object() const {
    return [this](const auto& query, const auto& other) {
      ++*count;
      return AT::do_intersect_object()(query, other);
    };
  }
  std::size_t* count;
};

TEST(Aabb_pruning, neither_a_stray_vertex_nor_a_distant_query_opens_every_box) {
  using K = CGAL::Epick;
  for (const double stray : {0.0, -1e15, -3.4e38, 1e149}) {
    Soup soup = bumpy_torus(30000, 0.4);
    soup.points[777][2] += stray;
    const auto triangles = triangles_of<K>(soup);
    std::size_t count = 0;
    Counting_traits traits;
    traits.count = &count;
    P::AABB_tree<Counting_traits> tree(traits);
    tree.insert(triangles.begin(), triangles.end());
    for (const double distance : {1.0, 1e6, 1e12}) {
      const K::Point_3 query(0.3 * distance, -0.7 * distance, 0.01);
      count = 0;
      tree.closest_point(query);
      EXPECT_LT(count, 1000U) << stray << " from " << distance;
      count = 0;
      EXPECT_TRUE(tree.do_intersect(K::Ray_3(query, triangles[5][0])));
      tree.number_of_intersected_primitives(K::Line_3(query, triangles[5][0]));
      EXPECT_GT(count, 0U);
      EXPECT_LT(count, 100U) << stray << " from " << distance;
    }
  }
}

} // namespace
