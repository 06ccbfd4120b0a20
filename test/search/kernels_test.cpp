// SPDX-License-Identifier: GPL-3.0-or-later
//
// The trees with each kind of kernel, against brute force in the kernel's number type.

#include "model.h"
#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Cartesian.h>
#include <CGAL/Epeck_d.h>
#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Orthogonal_k_neighbor_search.h>
#include <CGAL/Search_traits_2.h>
#include <CGAL/Search_traits_3.h>
#include <CGAL/Search_traits_d.h>
#include <CGAL/Simple_cartesian.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;

/// Thirds of small integers: many ties and copies, and in exact kernels no doubles.
template <class Traits, std::size_t D, class Make>
void expect_brute_force_answers(std::size_t size, const Make& make) {
  using Number = typename Traits::FT;
  std::vector<std::array<Number, D>> coordinates;
  std::vector<typename Traits::Point_d> points;
  for (const auto& p : make_input<D>("ball", size)) {
    auto& thirds = coordinates.emplace_back();
    for (std::size_t axis = 0; axis < D; ++axis)
      thirds[axis] = Number(int(20 * p[axis])) / Number(3);
    points.push_back(make(thirds));
  }
  const Threads threads(3);
  Point_model<Number, D> model(coordinates);
  const std::vector queries(coordinates.begin(), coordinates.begin() + 300);
  const P::Kd_tree<Traits> tree(points.begin(), points.end());
  Exam(model, queries, 7, Number(1), 6).put_to(tree, make);
  const P::Orthogonal_k_neighbor_search<Traits> single(tree, points[3], 7);
  EXPECT_TRUE((single.end() - 1)->second == model.nearest(coordinates[3], 7).back().first);

  P::Dynamic_kd_tree<Traits> moving(points.begin(), points.end());
  EXPECT_EQ(moving.erase(points.begin(), points.begin() + 300), model.erase(queries));
  Exam(model, queries, 7, Number(1), 6).put_to(moving, make);
}

template <class Kernel>
void check_3d(std::size_t size) {
  expect_brute_force_answers<CGAL::Search_traits_3<Kernel>, 3>(
      size, [](const auto& c) { return typename Kernel::Point_3(c[0], c[1], c[2]); });
}

template <class Kernel, class Dimension, std::size_t D>
void check_dd(std::size_t size) {
  expect_brute_force_answers<CGAL::Search_traits_d<Kernel, Dimension>, D>(
      size, [](const auto& c) { return typename Kernel::Point_d(int(D), c.begin(), c.end()); });
}

TEST(Search_kernel, simple_cartesian_float) {
  check_3d<CGAL::Simple_cartesian<float>>(9000);
}

TEST(Search_kernel, epeck) {
  check_3d<CGAL::Epeck>(4500);
}

TEST(Search_kernel, rational) {
  using Kernel = CGAL::Cartesian<CGAL::Exact_rational>;
  expect_brute_force_answers<CGAL::Search_traits_2<Kernel>, 2>(
      4500, [](const auto& c) { return Kernel::Point_2(c[0], c[1]); });
}

TEST(Search_kernel, epick_d) {
  using Dynamic = CGAL::Dynamic_dimension_tag;
  check_dd<CGAL::Epick_d<CGAL::Dimension_tag<4>>, Dynamic, 4>(9000);
  check_dd<CGAL::Epick_d<Dynamic>, Dynamic, 11>(9000);
}

TEST(Search_kernel, epeck_d) {
  check_dd<CGAL::Epeck_d<CGAL::Dimension_tag<3>>, CGAL::Dimension_tag<3>, 3>(1500);
}

TEST(Search_kernel, mixed_dimensions_are_refused) {
  using Kernel = CGAL::Epick_d<CGAL::Dynamic_dimension_tag>;
  using Traits = CGAL::Search_traits_d<Kernel>;
  auto points = P::generate_points<Kernel::Point_d>(100, P::In_cube{}, 1, 4);
  P::Kd_tree<Traits> tree(points.begin(), points.end());
  P::Dynamic_kd_tree<Traits> moving(points.begin(), points.end());
  points[60] = P::generate_points<Kernel::Point_d>(1, P::In_cube{}, 1, 3)[0];
  expect_refusal("point at position 60 has dimension 3",
                 [&] { tree.insert(points.begin(), points.end()); });
  expect_refusal("point at position 0 has dimension 3",
                 [&] { moving.insert(points.begin() + 60, points.end()); });
  expect_refusal("query at position 60 has dimension 3",
                 [&] { tree.k_nearest_neighbors(points, 1); });
  EXPECT_TRUE(tree.size() == 100 && moving.size() == 100);
}

} // namespace
