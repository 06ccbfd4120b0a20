// SPDX-License-Identifier: GPL-3.0-or-later
//
// The constrained class under CGAL's tags, traits and wrappers.

#include "constrained.h"
#include "support/checks.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <CGAL/Parallel/Constrained_triangulation_plus_2.h>
#include <CGAL/Parallel/Triangulation_hierarchy_2.h>

#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <list>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

TEST(Constrained_class, refuses_what_its_tag_forbids) {
  const Threads threads(3);
  const Drawing drawing = outlines(50, 100);
  const auto points = in_kernel<K>(drawing.points);
  using Strict = P::Constrained_Delaunay_triangulation_2<K, CGAL::Default,
                                                         CGAL::No_constraint_intersection_tag>;
  using Usual = P::Constrained_Delaunay_triangulation_2<K>;
  const auto with = [&](auto t, std::pair<std::size_t, std::size_t> extra) {
    Index_pairs pairs = drawing.segments;
    pairs.insert(pairs.begin() + 3000, extra);
    t.insert_constraints(points.begin(), points.end(), pairs.begin(), pairs.end());
    return constrained_sides(t).size() / 2;
  };
  EXPECT_EQ(with(Strict(), {7, 7}), 5000U);
  EXPECT_THROW(with(Strict(), {7, 8}), Strict::Intersection_of_constraints_exception);
  EXPECT_EQ(with(Usual(), {7, 8}), 5000U);
  EXPECT_THROW(with(Usual(), {0, 4321}), Usual::Intersection_of_constraints_exception);

  const std::list<Strict::Constraint> square{{{0, 0}, {2, 0}}, {{2, 0}, {0, 2}}};
  Strict t(square);
  t.insert(K::Point_2(0, 2), K::Point_2(0, 0));
  EXPECT_EQ(constrained_sides(t).size(), 6U);
  const std::vector<K::Point_2> on_an_edge{{1, 0}};
  EXPECT_THROW(t.insert(on_an_edge.begin(), on_an_edge.end()),
               Strict::Intersection_of_constraints_exception);
}

TEST(Constrained_class, leaves_out_repeats_if_asked) {
  using Strict = P::Constrained_Delaunay_triangulation_2<K, CGAL::Default,
                                                         CGAL::No_constraint_intersection_tag>;
  const std::vector<Strict::Constraint> twice{
      {{0, 0}, {2, 0}}, {{2, 0}, {0, 2}}, {{2, 0}, {0, 0}}, {{1, 5}, {1, 5}}};
  Strict t;
  EXPECT_EQ(t.insert_unique_constraints(twice.begin(), twice.end()), 4U);
  EXPECT_EQ(constrained_sides(t).size(), 4U);
  P::Constrained_triangulation_plus_2<P::Constrained_Delaunay_triangulation_2<K>> plus;
  plus.insert_unique_constraints(twice.begin(), twice.end());
  EXPECT_EQ(plus.number_of_constraints(), 2U);
}

TEST(Constrained_class, the_plus_class_lists_the_vertices_of_each_constraint_as_cgal_does) {
  using Plain =
      CGAL::Constrained_Delaunay_triangulation_2<K, CGAL::Default, CGAL::Exact_predicates_tag>;
  const auto polylines = [](const auto& t) {
    std::vector<std::vector<K::Point_2>> all;
    for (const auto& id : t.constraints())
      all.emplace_back(t.points_in_constraint_begin(id), t.points_in_constraint_end(id));
    std::sort(all.begin(), all.end());
    return all;
  };
  const Threads threads(3);
  Drawing rows{make_input<2>("grid", 10000), {}}; // They overlap, and pass through vertices.
  for (std::size_t i = 0; i < 10000; i += 2)
    rows.segments.emplace_back(i, i / 100 * 100 + std::min<std::size_t>(i % 100 + 3, 99));
  for (const Drawing& drawing : {rows, outlines(100, 50, 0.56)}) {
    const auto points = in_kernel<K>(drawing.points);
    std::vector<K::Point_2> middles;
    for (const auto& [a, b] : drawing.segments)
      middles.push_back(CGAL::midpoint(points[a], points[b]));
    const auto fill = [&](auto& t) {
      t.insert_constraints(points.begin(), points.end(), drawing.segments.begin(),
                           drawing.segments.end());
      t.insert(middles.begin(), middles.end());
    };
    P::Constrained_triangulation_plus_2<Plain> t;
    CGAL::Constrained_triangulation_plus_2<Plain> expected;
    fill(t);
    fill(expected);
    expect_same_constrained(t, expected);
    EXPECT_TRUE(polylines(t) == polylines(expected));
    EXPECT_EQ(t.number_of_subconstraints(), expected.number_of_subconstraints());
  }
}

TEST(Constrained_class, takes_segments_and_infos_under_a_projection) {
  using Traits = CGAL::Projection_traits_xy_3<K>;
  using Tds =
      CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<int, Traits>,
                                           CGAL::Constrained_triangulation_face_base_2<Traits>>;
  const Threads threads(3);
  const Drawing drawing = outlines(100, 30, 0.56);
  const auto lifted = [&](std::size_t i) {
    return K::Point_3(drawing.points[i][0], drawing.points[i][1], double(i % 7));
  };
  std::list<K::Segment_3> segments;
  for (const auto& [from, to] : drawing.segments)
    segments.emplace_back(lifted(from), lifted(to));
  P::Constrained_Delaunay_triangulation_2<Traits, Tds, CGAL::Exact_predicates_tag> t(
      segments.begin(), segments.end());
  CGAL::Constrained_Delaunay_triangulation_2<Traits, Tds, CGAL::Exact_predicates_tag> expected(
      segments.begin(), segments.end());
  expect_same_constrained(t, expected);
  EXPECT_TRUE(simplices_of<3>(t) == simplices_of<3>(expected));

  t.insert_constraint(K::Point_3(-4, 0, 0), K::Point_3(-2, 0, 0));
  const std::vector<std::pair<K::Point_3, int>> more{
      {{-3, 0, 1}, 5}, {{-3, 1, 1}, 6}, {{-3, 0, 2}, 7}};
  EXPECT_EQ(t.insert(more.begin(), more.end()), 2);
  EXPECT_EQ(std::pair(t.insert(more[2].first)->info(), t.insert(more[1].first)->info()),
            std::pair(5, 6));
}

TEST(Constrained_class, records_exact_crossings_under_the_plus_class_and_a_hierarchy) {
  using Exact = CGAL::Epeck;
  using Tds = CGAL::Triangulation_data_structure_2<
      CGAL::Triangulation_hierarchy_vertex_base_2<CGAL::Triangulation_vertex_base_2<Exact>>,
      CGAL::Constrained_triangulation_face_base_2<Exact>>;
  using Plain = P::Constrained_Delaunay_triangulation_2<Exact, Tds, CGAL::Exact_intersections_tag>;
  using Plus = CGAL::Constrained_triangulation_plus_2<P::Triangulation_hierarchy_2<Plain>>;
  const Threads threads(3);
  const Drawing drawing = outlines(64, 35, 0.56);
  const auto points = in_kernel<Exact>(drawing.points, 3);
  const Index_pairs& pairs = drawing.segments;
  P::Constrained_triangulation_plus_2<Plus::Triangulation> t;
  Plus expected;
  P::Triangulation_hierarchy_2<Plain> plain;
  const std::size_t count =
      expected.insert_constraints(points.begin(), points.end(), pairs.begin(), pairs.end());
  EXPECT_GT(count, points.size());
  EXPECT_EQ(t.insert_constraints(points.begin(), points.end(), pairs.begin(), pairs.end()), count);
  const Index_pairs bad{{0, points.size()}};
  expect_refusal("has the index", [&] {
    t.insert_constraints(points.begin(), points.end(), bad.begin(), bad.end());
  });
  EXPECT_EQ(
      plain.insert_constraints(points.begin(), points.end(), pairs.begin(), pairs.begin() + 35),
      points.size());

  const std::vector<Exact::Point_2> middles{CGAL::midpoint(points[0], points[1]),
                                            CGAL::midpoint(points[20], points[21])};
  EXPECT_EQ(t.insert(middles.begin(), middles.end()),
            expected.insert(middles.begin(), middles.end()));
  EXPECT_TRUE(t.is_valid());
  EXPECT_EQ(t.number_of_faces(), expected.number_of_faces());
  EXPECT_EQ(t.number_of_constraints(), pairs.size());
  EXPECT_EQ(t.number_of_subconstraints(), expected.number_of_subconstraints());
  for (const auto& edge : t.constrained_edges())
    ASSERT_TRUE(t.is_subconstraint(edge.first->vertex(Plus::cw(edge.second)),
                                   edge.first->vertex(Plus::ccw(edge.second))));
  decltype(t) cross({{{0, 0}, {2, 2}}, {{0, 2}, {2, 0}}}, Exact());
  cross.insert(Exact::Point_2(1, 0), Exact::Point_2(1, 2));
  EXPECT_EQ(cross.number_of_subconstraints(), 6U);
  EXPECT_TRUE(plain.is_valid());
  EXPECT_EQ(std::distance(plain.constrained_edges_begin(), plain.constrained_edges_end()), 35);
}

} // namespace
