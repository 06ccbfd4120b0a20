// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every kind of input against CGAL: into an empty triangulation, into a filled one, and as indices.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/point_files.h"
#include "triangulations.h"

#include <CGAL/Parallel/delaunay_simplices.h>

#include <random>
#include <set>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

template <std::size_t D>
void check(const Points<D>& coordinates, std::initializer_list<int> threads) {
  const auto points = in_kernel<K>(coordinates);
  const auto expected = cgal_simplices(coordinates);
  const std::size_t distinct = std::set(coordinates.begin(), coordinates.end()).size();
  const int dimension = int(expected.at(0).size()) - 1;
  at_each_thread_count(
      [&] {
        Delaunay<D> whole, staged;
        EXPECT_EQ(P::insert(whole, points.begin(), points.end()), std::ptrdiff_t(distinct));
        expect_triangulation<D>(whole, expected);

        const auto cut = points.begin() + std::ptrdiff_t(points.size() / 4);
        const std::ptrdiff_t first = P::insert(staged, points.begin(), cut);
        EXPECT_EQ(first + P::insert(staged, cut, points.end()), std::ptrdiff_t(distinct));
        expect_triangulation<D>(staged, expected);
      },
      threads);
  const Threads many(*std::prev(threads.end()));
  const auto mesh = P::delaunay_simplices(coordinates);
  EXPECT_EQ(mesh.dimension, dimension);
  expect_mesh(mesh, coordinates, dimension == int(D) ? expected : decltype(expected)());
}

class Delaunay_input : public testing::TestWithParam<std::string> {};

TEST_P(Delaunay_input, in_2d) {
  check(make_input<2>(GetParam(), 4000), {1, 3});
}

TEST_P(Delaunay_input, in_3d) {
  const std::set<std::string> quadratic{"moment_curve", "exponential", "cylinder"},
      slow{"huge", "tiny"};
  const std::size_t size = quadratic.count(GetParam()) != 0 ? 200
                           : slow.count(GetParam()) != 0    ? 700
                                                            : 2000;
  check(make_input<3>(GetParam(), size), {1, 3});
}

INSTANTIATE_TEST_SUITE_P(All, Delaunay_input, testing::ValuesIn(input_names), parameter_name);

TEST(Delaunay, is_the_same_at_any_thread_count) {
  check(make_input<2>("varying", 40000), {1, 2, 3, 8, 32});
  check(make_input<3>("grid", 8000), {1, 2, 3, 8, 32});
}

TEST(Delaunay, triangulates_scans) {
  for (const char* name : {"points_3/kitten.xyz", "points_3/hippo1.ply"}) {
    const auto path = data_file(name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    check(read_point_file(*path), {8});
    check(truncated<2>(read_point_file(*path)), {8});
  }
}

TEST(Delaunay, grows_its_storage_for_a_quadratic_triangulation) {
  Points<3> skew_lines;
  for (int i = 0; i < 300; ++i)
    skew_lines.insert(skew_lines.end(), {{double(i), 0, 0}, {150.5, i - 150.5, 7}});
  EXPECT_EQ(P::delaunay_simplices(skew_lines).simplices.size(), 299U * 299);
  check(skew_lines, {3});
}

/// Small batches from a tiny lattice take every path from one dimension to another.
template <std::size_t D>
void check_histories() {
  std::mt19937_64 random(D);
  std::set<std::pair<int, int>> steps;
  for (int history = 0; history < 600; ++history) {
    Delaunay<D> t;
    Points<D> all;
    for (int batch = 0; batch < 5; ++batch) {
      Points<D> added(random() % 6);
      const std::size_t free_axes = random() % (D + 1);
      for (auto& p : added)
        for (std::size_t axis = 0; axis < D; ++axis)
          p[(axis + std::size_t(history)) % D] = axis < free_axes ? double(random() % 5) - 2 : 0;
      const auto points = in_kernel<K>(added);
      const int before = t.dimension();
      const auto handles = t.finite_vertex_handles();
      const std::vector<typename Delaunay<D>::Vertex_handle> kept(handles.begin(), handles.end());
      const auto inserted = std::size_t(P::insert(t, points.begin(), points.end()));
      EXPECT_EQ(kept.size() + inserted, t.number_of_vertices());
      all.insert(all.end(), added.begin(), added.end());
      expect_triangulation<D>(t, cgal_simplices(all));
      for (const auto v : kept)
        EXPECT_TRUE(t.tds().is_vertex(v));
      steps.emplace(before, t.dimension());
    }
  }
  EXPECT_EQ(steps.size(), (D + 2) * (D + 3) / 2);
}

TEST(Delaunay, passes_through_the_lower_dimensions) {
  check_histories<2>();
  check_histories<3>();
}

TEST(Delaunay, takes_a_long_line_and_then_a_point_beside_it) {
  std::vector<K::Point_2> points;
  points.reserve(200001);
  for (std::size_t i = 0; i < 200000; ++i)
    points.emplace_back(double(i * 7919 % 200000), 3.0);
  Delaunay<2> t;
  P::insert(t, points.begin(), points.begin() + 1000);
  EXPECT_EQ(P::insert(t, points.begin(), points.end()), 199000);
  EXPECT_EQ(t.dimension(), 1);
  points.emplace_back(0.5, 4);
  EXPECT_EQ(P::insert(t, points.end() - 1, points.end()), 1);
  EXPECT_EQ(t.number_of_faces(), 199999U);
}

TEST(Delaunay_simplices, are_positive_and_name_the_first_of_copies) {
  const Points<3> coordinates = make_input<3>("copies", 20000);
  const auto points = in_kernel<K>(coordinates);
  const auto mesh = P::delaunay_simplices(points);
  ASSERT_FALSE(mesh.simplices.empty());
  for (const auto& s : mesh.simplices) {
    EXPECT_EQ(CGAL::orientation(points[s[0]], points[s[1]], points[s[2]], points[s[3]]),
              CGAL::POSITIVE);
    for (const P::Index v : s)
      EXPECT_EQ(std::find(points.begin(), points.end(), points[v]) - points.begin(), v);
  }
  EXPECT_EQ(P::delaunay_simplices(Points<2>()).dimension, -1);
}

TEST(Delaunay_simplices, take_named_parameters) {
  const Points<3> coordinates = make_input<3>("ball", 6000);
  const auto points = in_kernel<K>(coordinates);
  std::vector<std::size_t> keys(points.size());
  std::iota(keys.begin(), keys.end(), 0);
  const auto np =
      CGAL::parameters::point_map(points.data()).geom_traits(CGAL::Projection_traits_xy_3<K>());
  expect_mesh(P::delaunay_simplices(keys, np), truncated<2>(coordinates),
              cgal_simplices(truncated<2>(coordinates)));

  const Threads threads(3);
  std::vector<double> reports;
  const auto with_limit = [&, caller = std::this_thread::get_id()](double limit) {
    reports.clear();
    return P::delaunay_simplices(points, CGAL::parameters::callback([&, limit](double done) {
                                   EXPECT_EQ(std::this_thread::get_id(), caller);
                                   reports.push_back(done);
                                   return done <= limit;
                                 }));
  };
  EXPECT_FALSE(with_limit(1).simplices.empty());
  EXPECT_TRUE(reports.size() > 2 && std::is_sorted(reports.begin(), reports.end()) &&
              reports.back() == 1);
  EXPECT_TRUE(with_limit(0).simplices.empty());
  EXPECT_EQ(reports.size(), 1U);
}

} // namespace
