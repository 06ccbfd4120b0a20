// SPDX-License-Identifier: GPL-3.0-or-later
//
// After a batch removal, the simplices are those that CGAL gives for the other points.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "triangulations.h"

#include <optional>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

/// \param goes says of a vertex's number and point whether it is removed.
template <std::size_t D, class Goes>
void expect_removal(const Points<D>& coordinates, int threads, const Goes& goes) {
  const Threads count(threads);
  const auto points = in_kernel<K>(coordinates);
  Delaunay<D> t;
  P::insert(t, points.begin(), points.end());
  std::vector<typename Delaunay<D>::Vertex_handle> doomed;
  Points<D> rest;
  for (const auto v : t.finite_vertex_handles()) {
    if (const auto p = point_coordinates<D>(v->point(), 1); goes(doomed.size() + rest.size(), p))
      doomed.push_back(v);
    else
      rest.push_back(p);
  }
  EXPECT_EQ(P::remove(t, doomed.begin(), doomed.end()), doomed.size());
  EXPECT_EQ(t.number_of_vertices(), rest.size());
  expect_triangulation<D>(t, cgal_simplices(rest));
}

template <std::size_t D>
void expect_removals(const Points<D>& points) {
  expect_removal<D>(points, 3, [](std::size_t i, const auto&) { return i % 5 < 2; });
  expect_removal<D>(points, 16,
                    [&](std::size_t, const auto& p) { return p <= points[points.size() / 2]; });
}

class Removal_input : public testing::TestWithParam<std::string> {};

TEST_P(Removal_input, leaves_the_triangulation_of_the_rest) {
  expect_removals(make_input<2>(GetParam(), 6000));
  expect_removals(make_input<3>(GetParam(), 1500));
}

INSTANTIATE_TEST_SUITE_P(All, Removal_input,
                         testing::Values("cube", "clusters", "grid", "skew_grid", "survey",
                                         "copies", "coplanar", "late_apex", "cube_surface",
                                         "cospherical", "ellipsoid"),
                         parameter_name);

TEST(Removal, the_dimension_falls) {
  for (const std::size_t kept : {0, 1, 2, 3}) {
    const auto goes = [kept](std::size_t i, const auto&) { return i >= kept; };
    expect_removal<2>(make_input<2>("cube", 2500), 4, goes);
    expect_removal<3>(make_input<3>("cube", 600), 4, goes);
  }
  expect_removal<3>(make_input<3>("grid", 1000), 4,
                    [](std::size_t, const auto& p) { return p[2] != 4; });
  expect_removal<2>(make_input<2>("grid", 2500), 4,
                    [](std::size_t, const auto& p) { return p[1] != 0; });
}

TEST(Removal, around_and_of_a_vertex_of_high_degree) {
  Points<2> wheel = make_input<2>("sphere", 12000);
  wheel.push_back({0, 0});
  expect_removal<2>(wheel, 4, [](std::size_t i, const auto& p) { return i % 4 != 0 && p[0] != 0; });
  expect_removal<2>(wheel, 4, [](std::size_t i, const auto& p) { return i % 4 == 0 || p[0] == 0; });
}

TEST(Removal, bad_handles_change_nothing) {
  const auto points = in_kernel<K>(make_input<3>("cube", 20));
  P::Delaunay_triangulation_3<K> t(points.begin(), points.end());
  const auto v = t.nearest_vertex(points[0]), w = t.nearest_vertex(points[1]);
  const auto remove = [&](std::vector<Delaunay<3>::Vertex_handle> list) {
    return t.remove(list.begin(), list.end());
  };
  expect_refusal("vertex at position 2 repeats that at position 0", [&] { remove({v, w, v}); });
  expect_refusal("vertex at position 1 is null or infinite", [&] {
    remove({v, t.infinite_vertex()});
  });
  expect_refusal("vertex at position 1 is null or infinite", [&] { remove({v, {}}); });
  EXPECT_EQ(remove({}), 0U);
  EXPECT_EQ(t.number_of_vertices(), 20U);
}

TEST(Removal, running_out_of_memory_leaves_a_valid_triangulation) {
  const Threads threads(3);
  const auto points = in_kernel<K>(make_input<3>("cube", 900));
  std::optional<Delaunay<3>> t;
  std::vector<Delaunay<3>::Vertex_handle> doomed;
  const auto reset = [&] {
    P::insert(t.emplace(), points.begin(), points.end());
    doomed.assign(t->finite_vertex_handles().begin(), t->finite_vertex_handles().end());
  };
  reset();
  spare_powers_of_two(true);
  with_failing_allocations([&] { P::remove(*t, doomed.begin(), doomed.begin() + 520); },
                           [&](bool) {
                             EXPECT_TRUE(t->is_valid());
                             reset();
                           });
  spare_powers_of_two(false);
}

TEST(Removal, the_apex_of_a_fan_leaves_a_line_whichever_face_it_points_to) {
  for (int turns = 0; turns < 22; ++turns) {
    Points<2> line;
    for (int i = 0; i < 20; ++i)
      line.push_back({double(i), 0});
    const auto points = in_kernel<K>(line);
    Delaunay<2> t(points.begin(), points.end());
    const std::array apex{t.insert({7, 5})};
    apex[0]->set_face(std::next(t.incident_faces(apex[0]), turns));
    P::remove(t, apex.begin(), apex.end());
    EXPECT_EQ(t.dimension(), 1);
    expect_triangulation<2>(t, cgal_simplices(line));
  }
}

TEST(Removal, of_vertices_with_hundreds_of_neighbors) {
  Points<2> ladder;
  for (int i = 0; i < 8000; ++i)
    ladder.push_back({std::floor(i / 2.0), double(i % 2)});
  expect_removal<2>(ladder, 3, [](std::size_t, const auto& p) { return p[1] == 0; });
  expect_removal<2>(ladder, 3, [](std::size_t, const auto& p) { return p[1] == 0 && p[0] > 0; });
  for (const char* name : {"ellipsoid", "cospherical", "cube_surface", "coplanar"}) {
    Points<3> hollow = make_input<3>(name, 700); // With a vertex within, and one on each side.
    const Points<3> hubs{{0.001, 0.002, 0.003}, {0, 0, 1e5}, {7, 0, -1e5}};
    hollow.insert(hollow.end(), hubs.begin(), hubs.end());
    for (const std::ptrdiff_t count : {1, 2, 3})
      expect_removal<3>(hollow, 3, [&](std::size_t, const auto& p) {
        return std::count(hubs.begin(), hubs.begin() + count, p) > 0;
      });
  }
}

} // namespace
