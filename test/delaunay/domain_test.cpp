// SPDX-License-Identifier: GPL-3.0-or-later
//
// The faces inside polygons with holes, against CGAL's test of a point in a polygon.

#include "support/checks.h"
#include "support/outlines.h"

#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Parallel/mark_domain_in_triangulation.h>
#include <CGAL/Polygon_2_algorithms.h>

#include <map>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;
using Meshed = P::Constrained_Delaunay_triangulation_2<
    K, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<K>,
                                            CGAL::Delaunay_mesh_face_base_2<K>>>;

TEST(Domain, has_the_faces_in_an_odd_number_of_polygons) {
  const Threads threads(5);
  constexpr std::size_t corners = 30;
  Meshed t;
  std::vector<std::vector<K::Point_2>> rings;
  for (const double reach : {0.45, 0.3, 0.2}) { // Outlines, their holes, and islands in those.
    const Drawing drawing = outlines(64, corners, reach);
    const auto points = in_kernel<K>(drawing.points);
    t.insert_constraints(points.begin(), points.end(), drawing.segments.begin(),
                         drawing.segments.end());
    for (auto first = points.begin(); first != points.end(); first += corners)
      rings.emplace_back(first, first + corners);
  }
  t.insert_constraint(K::Point_2(-3, 0), K::Point_2(-3, 5)); // It encloses nothing.
  std::map<Meshed::Face_handle, bool> marks;
  P::mark_domain_in_triangulation(t, boost::make_assoc_property_map(marks));
  P::mark_domain_in_triangulation(t);
  EXPECT_EQ(marks.size(), t.tds().faces().size());
  for (const auto& [face, is_inside] : marks) {
    const auto has_face = [&, f = face](const auto& ring) {
      return !t.is_infinite(f) &&
             CGAL::bounded_side_2(ring.begin(), ring.end(), CGAL::centroid(t.triangle(f))) ==
                 CGAL::ON_BOUNDED_SIDE;
    };
    ASSERT_EQ(is_inside, std::count_if(rings.begin(), rings.end(), has_face) % 2 == 1);
    ASSERT_EQ(face->is_in_domain(), is_inside);
  }
}

TEST(Domain, is_empty_without_triangles) {
  Meshed t;
  P::mark_domain_in_triangulation(t);
  t.insert_constraint(K::Point_2(0, 0), K::Point_2(1, 0));
  t.tds().faces().begin()->set_in_domain(true);
  P::mark_domain_in_triangulation(t);
  EXPECT_FALSE(t.tds().faces().begin()->is_in_domain());
}

} // namespace
