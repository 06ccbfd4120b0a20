// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every kind of triangulation is written as the same bytes at any thread count.

#include "constrained.h"
#include "support/checks.h"
#include "support/weights.h"
#include "triangulations.h"

#include <CGAL/Parallel/Constrained_triangulation_plus_2.h>
#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/regular_simplices.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <unordered_map>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

template <class Vertex>
auto anchor_of(const Vertex& v) -> decltype(v.face()) {
  return v.face();
}
template <class Vertex>
auto anchor_of(const Vertex& v) -> decltype(v.cell()) {
  return v.cell();
}

/// The vertices with their incident cells, and the cells with their vertices and neighbours, in the
/// order of their containers. So are the hidden points, and the places that the next cells will
/// take.
template <class T>
std::string bytes_of(T& t) {
  std::unordered_map<const void*, std::size_t> numbers;
  for (const auto& v : t.tds().vertices())
    numbers.emplace(&v, numbers.size());
  for (const auto& cell : cells_of(t))
    numbers.emplace(&cell, numbers.size());
  std::ostringstream out;
  CGAL::IO::set_binary_mode(out);
  for (const auto& v : t.tds().vertices())
    if (&v != &*t.infinite_vertex())
      out << v.point() << numbers.at(&*anchor_of(v));
  out << numbers.at(&*anchor_of(*t.infinite_vertex())) << ' ' << cells_of(t).capacity();
  for (const auto& cell : cells_of(t)) {
    for (int i = 0; i <= t.dimension(); ++i)
      out << ' ' << numbers.at(&*cell.vertex(i)) << ' ' << numbers.at(&*cell.neighbor(i));
    if constexpr (std::is_same_v<T, CGAL::Regular_triangulation_3<K>>)
      for (auto p = cell.hidden_points_begin(); p != cell.hidden_points_end(); ++p)
        out << *p;
  }
  return out.str();
}

template <class Make>
void expect_one_result(const Make& make) {
  std::vector<decltype(make())> results;
  at_each_thread_count([&] { results.push_back(make()); }, {1, 2, 7});
  EXPECT_TRUE(results[0] == results[1] && results[0] == results[2]);
}

/// A new triangulation, a batch, a removal, and then one of CGAL's own insertions.
template <class T, bool Removes = true, class Points>
void expect_one_history(const Points& points) {
  expect_one_result([&] {
    const auto middle = points.begin() + std::ptrdiff_t(points.size() / 2);
    T t;
    P::insert(t, points.begin(), middle);
    std::string bytes = bytes_of(t);
    P::insert(t, middle - 100, points.end() - 1);
    bytes += bytes_of(t);
    if constexpr (Removes) {
      std::vector<typename T::Vertex_handle> doomed;
      std::size_t count = 0;
      for (const auto v : t.finite_vertex_handles())
        if (++count % 3 == 0)
          doomed.push_back(v);
      P::remove(t, doomed.begin(), doomed.end());
    }
    t.insert(points.back());
    return bytes + bytes_of(t);
  });
}

template <class Mesh>
auto arrays_of(Mesh mesh) {
  return std::pair(std::move(mesh.simplices), std::move(mesh.neighbors));
}

class Repeatable : public testing::TestWithParam<std::string> {};

TEST_P(Repeatable, in_2d) {
  const Points<2> places = make_input<2>(GetParam(), 30000);
  const auto points = weighted<K>(places, Weights::steps);
  expect_one_history<Delaunay<2>>(in_kernel<K>(places));
  expect_one_history<CGAL::Regular_triangulation_2<K>, false>(points);
  expect_one_result([&] { return arrays_of(P::delaunay_simplices(places)); });
  expect_one_result([&] { return arrays_of(P::regular_simplices(points)); });
}

TEST_P(Repeatable, in_3d) {
  const Points<3> places = make_input<3>(GetParam(), 9000);
  const auto points = weighted<K>(places, Weights::steps);
  expect_one_history<Delaunay<3>>(in_kernel<K>(places));
  expect_one_history<CGAL::Regular_triangulation_3<K>>(points);
  expect_one_result([&] { return arrays_of(P::delaunay_simplices(places)); });
  expect_one_result([&] { return arrays_of(P::regular_simplices(points)); });
}

INSTANTIATE_TEST_SUITE_P(All, Repeatable, testing::Values("cube", "clusters", "grid", "coplanar"),
                         parameter_name);

TEST(Repeatable_constraints, apart_and_crossing) {
  using T =
      CGAL::Constrained_Delaunay_triangulation_2<K, CGAL::Default, CGAL::Exact_predicates_tag>;
  for (const Drawing& drawing : {outlines(300, 100), outlines(200, 100, 0.51),
                                 break_lines(make_input<2>("grid", 40000), 2000, 7)}) {
    expect_one_result([&] {
      const auto points = in_kernel<K>(drawing.points);
      T t;
      P::insert_constraints(t, points.begin(), points.end(), drawing.segments.begin(),
                            drawing.segments.end());
      std::string bytes = bytes_of(t);
      std::vector<K::Point_2> middles;
      for (const auto& [a, b] : drawing.segments)
        middles.push_back(CGAL::midpoint(points[a], points[b]));
      P::insert(t, middles.begin(), middles.end());
      return std::pair(bytes + bytes_of(t), constrained_sides(t));
    });
  }
}

// Up to CGAL 6.0 they are listed by their addresses, so each run gets a heap with other holes.
TEST(Repeatable_constraints, listed_in_one_order) {
  using T = CGAL::Constrained_triangulation_plus_2<
      CGAL::Constrained_Delaunay_triangulation_2<K, CGAL::Default, CGAL::Exact_predicates_tag>>;
  std::vector<std::unique_ptr<T>> litter;
  for (const Drawing& drawing : {outlines(100, 100), outlines(60, 100, 0.51)}) {
    const auto points = in_kernel<K>(drawing.points);
    expect_one_result([&] {
      for (std::size_t k = 0; k < 200; ++k)
        litter.emplace_back(std::make_unique<T>())->insert_constraint(points[k], points[k + 1]);
      for (std::size_t k = 0; k < litter.size(); k += 2)
        litter[k].reset();
      T t;
      P::insert_constraints(t, points.begin(), points.end(), drawing.segments.begin(),
                            drawing.segments.end());
      for (const auto id : t.constraints()) {
        const auto first = t.vertices_in_constraint_begin(id);
        EXPECT_TRUE(std::any_of(
            t.contexts_begin(*first, *std::next(first)), t.contexts_end(*first, *std::next(first)),
            [&](auto context) { return context.id() == id && context.current() == first; }));
      }
      std::ostringstream out;
      out << t;
      return out.str();
    });
  }
}

} // namespace
