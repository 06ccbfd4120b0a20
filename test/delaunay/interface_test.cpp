// SPDX-License-Identifier: GPL-3.0-or-later
//
// What programs do with CGAL's triangulations: infos, hierarchies, terrains, and further work.

#include "support/checks.h"
#include "support/inputs.h"
#include "triangulations.h"

#include <CGAL/Alpha_shape_3.h>
#include <CGAL/Alpha_shape_cell_base_3.h>
#include <CGAL/Alpha_shape_vertex_base_3.h>
#include <CGAL/Parallel/Triangulation_hierarchy_2.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/boost/graph/copy_face_graph.h>
#include <CGAL/boost/graph/graph_traits_Delaunay_triangulation_2.h>

#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/zip_iterator.hpp>

#include <list>
#include <map>
#include <set>
#include <sstream>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

using Shadows = CGAL::Projection_traits_xy_3<K>;
using Terrain_tds = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_hierarchy_vertex_base_2<
        CGAL::Triangulation_vertex_base_with_info_2<std::size_t, Shadows>>,
    CGAL::Triangulation_face_base_with_info_2<std::string, Shadows>>;
using Terrain = P::Delaunay_triangulation_2<Shadows, Terrain_tds>;

auto numbered(const std::vector<K::Point_3>& points, std::size_t i) {
  return boost::make_zip_iterator(boost::make_tuple(points.begin() + std::ptrdiff_t(i),
                                                    boost::counting_iterator<std::size_t>(i)));
}

TEST(Delaunay_interface, the_first_copy_gives_the_point_and_that_of_the_last_batch_the_info) {
  const Threads threads(3);
  const Points<3> coordinates = make_input<3>("paraboloid", 12000);
  auto points = in_kernel<K>(coordinates);
  std::map<std::pair<double, double>, std::size_t> first, first_of_last;
  std::list<std::pair<K::Point_3, std::size_t>> pairs;
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = {points[i].x(), points[i].y(), double(i)};
    first.emplace(std::pair(points[i].x(), points[i].y()), i);
    if (i >= 5000)
      first_of_last.emplace(std::pair(points[i].x(), points[i].y()), i);
    pairs.emplace_back(points[i], i);
  }
  Terrain t(numbered(points, 0), numbered(points, 5000));
  t.insert(std::next(pairs.begin(), 5000), pairs.end());
  expect_triangulation<2>(t, cgal_simplices(truncated<2>(coordinates)));
  for (const auto v : t.finite_vertex_handles()) {
    const std::pair place(v->point().x(), v->point().y());
    EXPECT_EQ(v->info(), (first_of_last.count(place) > 0 ? first_of_last : first).at(place));
    EXPECT_EQ(v->point().z(), double(first.at(place)));
  }

  // A flat triangulation is built anew.
  pairs = {{{0, 0, 0}, 1}, {{1, 0, 0}, 2}};
  Terrain line(pairs.begin(), pairs.end());
  pairs = {{{0, 1, 0}, 3}, {{1, 0, 0}, 4}, {{1, 0, 0}, 5}};
  line.insert(pairs.begin(), pairs.end());
  EXPECT_EQ(
      std::pair(line.nearest_vertex({0, 0, 0})->info(), line.nearest_vertex({1, 0, 0})->info()),
      std::pair(std::size_t(1), std::size_t(4)));
}

TEST(Delaunay_interface, faces_without_a_conflict_are_kept_and_the_others_are_new) {
  const Threads threads(3);
  const auto points = in_kernel<K>(make_input<3>("cube", 23000));
  Terrain t(points.begin(), points.begin() + 20000);
  const auto name = [](Terrain::Face_handle f) {
    std::ostringstream text;
    text << &*f << " " << &*f->vertex(0) << " " << &*f->vertex(1) << " " << &*f->vertex(2);
    return text.str();
  };
  for (const auto f : t.all_face_handles())
    f->info() = name(f);
  std::set<Terrain::Face_handle> doomed;
  for (std::size_t i = 20000; i < points.size(); ++i)
    t.get_conflicts(points[i], std::inserter(doomed, doomed.end()));
  const std::size_t before = t.tds().faces().size();

  t.insert(points.begin() + 20000, points.end());
  std::size_t kept = 0;
  for (const auto f : t.all_face_handles()) {
    kept += f->info().empty() ? 0 : 1;
    EXPECT_TRUE(f->info().empty() || f->info() == name(f));
  }
  EXPECT_EQ(kept, before - doomed.size());
}

template <class Hierarchy>
void check_hierarchy(const std::vector<K::Point_3>& points) {
  Hierarchy t(points.begin(), points.begin() + 2500);
  P::insert(t, points.begin() + 2000, points.begin() + 4000);
  EXPECT_EQ(t.insert(points.begin() + 3000, points.end()), 2000);
  const std::vector<K::Point_3> bad{{0, 0, 0}, {NAN, 0, 0}};
  expect_refusal("position 1", [&] { t.insert(bad.begin(), bad.end()); });
  EXPECT_TRUE(t.is_valid());
  std::size_t promoted = 0;
  for (const auto v : t.finite_vertex_handles())
    promoted += v->up() != nullptr ? 1 : 0;
  EXPECT_NEAR(double(promoted), double(points.size()) / 30, 60); // CGAL's ratio.
  for (std::size_t i = 0; i < 500; ++i) {
    const auto v = t.nearest_vertex(points[i]);
    EXPECT_EQ(v->point(), points[i]);
    t.remove(v);
  }
  t.insert(points[0]);
  EXPECT_EQ(t.number_of_vertices(), points.size() - 499);
  const auto handles = t.finite_vertex_handles();
  const std::list doomed(handles.begin(), std::next(handles.begin(), 2500));
  EXPECT_EQ(t.remove(doomed.begin(), doomed.end()), 2500U);
  EXPECT_TRUE(t.is_valid());
}

using Alpha_tds = CGAL::Triangulation_data_structure_3<CGAL::Alpha_shape_vertex_base_3<K>,
                                                       CGAL::Alpha_shape_cell_base_3<K>>;
using Fast = P::Delaunay_triangulation_3<K, Alpha_tds, CGAL::Fast_location>;

TEST(Delaunay_interface, hierarchies_get_their_upper_levels) {
  const Threads threads(3);
  const auto points = in_kernel<K>(make_input<3>("ball", 6000));
  check_hierarchy<
      P::Triangulation_hierarchy_2<CGAL::Delaunay_triangulation_2<Shadows, Terrain_tds>>>(points);
  check_hierarchy<Fast>(points);
}

TEST(Delaunay_interface, an_alpha_shape_is_cgals) {
  const auto points = in_kernel<K>(make_input<3>("clusters", 3000));
  CGAL::Alpha_shape_3<Fast> ours(points.begin(), points.end());
  Fast sequential;
  for (const K::Point_3& p : points)
    sequential.insert(p);
  CGAL::Alpha_shape_3<Fast> theirs(sequential);
  ASSERT_EQ(ours.number_of_alphas(), theirs.number_of_alphas());
  for (const int n : {10, 1000, 10000}) {
    const double alpha = (theirs.get_nth_alpha(n) + theirs.get_nth_alpha(n + 1)) / 2;
    EXPECT_EQ(ours.number_of_solid_components(alpha), theirs.number_of_solid_components(alpha));
  }
}

/// The container computes where an element is from the sizes that its blocks ought to have.
template <class Container>
void expect_access_by_number(Container& cells) {
  std::size_t found = 0;
  for (std::size_t i = 0; i < cells.capacity(); ++i) {
    if (cells.is_used(i)) {
      ASSERT_TRUE(i % 97 != 0 || cells.index(cells.iterator_to(cells[i])) == i) << i;
      ++found;
    }
  }
  EXPECT_EQ(found, cells.size());
  EXPECT_EQ(std::size_t(std::distance(cells.begin(), cells.end())), cells.size());
}

TEST(Delaunay_interface, cells_that_were_made_on_many_threads_form_an_ordinary_container) {
  for (const char* name : {"ball", "grid", "copies"}) {
    const auto points = in_kernel<K>(make_input<3>(name, 14000));
    at_each_thread_count(
        [&] {
          Delaunay<3> t;
          P::insert(t, points.begin(), points.end() - 2000);
          expect_access_by_number(t.tds().cells());
          t.insert(points.end() - 2000, points.end());
          expect_access_by_number(t.tds().cells());
          EXPECT_TRUE(t.is_valid());
        },
        {1, 5});
  }
}

template <class Base = CGAL::Triangulation_face_base_2<K>>
class Stamped_face : public Base {
public:
  template <class Tds>
  struct Rebind_TDS {
    using Other = Stamped_face<typename Base::template Rebind_TDS<Tds>::Other>;
  };
  using Has_timestamp = CGAL::Tag_true;
  using Base::Base;

  std::size_t time_stamp() const { return stamp_; }
  void set_time_stamp(std::size_t stamp) { stamp_ = stamp; }

private:
  std::size_t stamp_ = std::size_t(-1);
};

TEST(Delaunay_interface, faces_with_time_stamps_get_distinct_ones) {
  const Threads threads(5);
  const auto points = in_kernel<K>(make_input<2>("ball", 30000));
  const P::Delaunay_triangulation_2<
      K, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<K>, Stamped_face<>>>
      t(points.begin(), points.end());
  std::set<std::size_t> stamps;
  for (const auto face : t.all_face_handles())
    stamps.insert(face->time_stamp());
  EXPECT_EQ(stamps.size(), 2 * points.size() - 2);
}

TEST(Delaunay_interface, a_terrain_is_a_face_graph) {
  using Graph = P::Delaunay_triangulation_2<Shadows>;
  static_assert(CGAL::graph_has_property<Graph, boost::edge_weight_t>::value);
  const auto points = in_kernel<K>(make_input<3>("ball", 2000));
  const Graph terrain(points.begin(), points.end());
  CGAL::Surface_mesh<K::Point_3> mesh;
  CGAL::copy_face_graph(terrain, mesh);
  EXPECT_EQ(mesh.number_of_faces(), terrain.number_of_faces());
  EXPECT_TRUE(std::is_permutation(points.begin(), points.end(), mesh.points().begin(),
                                  mesh.points().end()));
}

TEST(Delaunay_interface, a_single_pass_iterator_is_enough) {
  std::istringstream text("0 0 0  1 0 0  0 1 0  0 0 1  0 0 1");
  Fast t(std::istream_iterator<K::Point_3>(text), std::istream_iterator<K::Point_3>{});
  EXPECT_EQ(t.number_of_finite_cells(), 1U);
  t.insert({0.1, 0.1, 0.1}, t.infinite_cell());
  EXPECT_EQ(Fast(t).number_of_finite_cells(), 4U);
}

TEST(Delaunay_interface, a_refused_batch_changes_nothing) {
  const Threads threads(3);
  for (const std::ptrdiff_t present : {0, 2, 3, 500}) {
    auto points = in_kernel<K>(make_input<3>("cube", 10000));
    Fast t(points.begin(), points.begin() + present);
    const auto before = simplices_of<3>(t);
    points[9000] = {0, std::numeric_limits<double>::infinity(), 0};
    points[9500] = {std::nan(""), 0, 0};
    expect_refusal("position 9000 has a NaN or infinite",
                   [&] { t.insert(points.begin(), points.end()); });
    expect_triangulation<3>(t, before);
    EXPECT_EQ(t.number_of_vertices(), std::size_t(present));
  }
}

} // namespace
