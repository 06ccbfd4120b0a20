// SPDX-License-Identifier: GPL-3.0-or-later
//
// Convex hulls: CGAL, Qhull and each of our methods, from a vector of points to a vector (2D) or a
// Surface_mesh (3D).

#include "harness/inputs.h"
#include "harness/kernels.h"
#include "mesh_result.h"
#include "qhull.h"
#include "reservations.h"
#include "support/oracles/hull_oracle.h"

#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>

#include <set>

namespace {

namespace P = CGAL::Parallel;
using bench::contender;
using bench::Role;
using support::Points;

using bench::scale;
using bench::variants;
using K = bench::Kernel;

template <std::size_t D, class Ours>
void add_our_methods(std::vector<bench::Contender>& contenders, const Ours& ours) {
  contenders.push_back(ours("default", P::Default_tag()));
  contenders.push_back(ours("quickhull", P::Quickhull_tag()));
  contenders.push_back(ours("randomized_incremental", P::Randomized_incremental_tag()));
  contenders.push_back(ours("ridge_driven", P::Ridge_driven_tag()));
  contenders.push_back(ours("test_and_set", P::Ridge_driven_test_and_set_tag()));
  contenders.push_back(ours("divide_and_conquer", P::Divide_and_conquer_tag()));
  if constexpr (D == 3)
    contenders.push_back(ours("pseudohull", P::Pseudohull_tag()));
}

/// Qhull is checked by its set of vertices. `expected` is filled when the baseline has run.
template <std::size_t D>
void add_peers([[maybe_unused]] std::vector<bench::Contender>& contenders,
               [[maybe_unused]] const Points<D>& points,
               [[maybe_unused]] const Points<D>& expected) {
#ifdef WITH_QHULL
  contenders.push_back(contender(
      "Qhull", Role::peer,
      [&] { return bench::qhull_vertices(points[0].data(), points.size(), D); },
      [&](const support::Positions& positions) {
        std::set<std::array<double, D>> found;
        for (const std::size_t position : positions)
          found.insert(points[position]);
        return found == std::set(expected.begin(), expected.end());
      }));
#endif
}

void compare_2(bench::Harness& harness, const std::string& name, const Points<2>& coordinates,
               int divisor) {
  using Polygon = std::vector<K::Point_2>;
  const auto points = support::in_kernel<K>(coordinates, divisor);
  Polygon expected;
  Points<2> corners;
  std::vector contenders{contender(
      "CGAL", Role::baseline,
      [&] {
        Polygon polygon;
        CGAL::convex_hull_2(points.begin(), points.end(), std::back_inserter(polygon));
        return polygon;
      },
      [&](const Polygon& polygon) {
        expected = polygon;
        corners = support::coordinates_of<2>(polygon, divisor);
        return true;
      })};
  add_peers(contenders, coordinates, corners);
  add_our_methods<2>(contenders, [&](const char* method, auto tag) {
    return contender(
        method, Role::ours,
        [&] {
          Polygon polygon;
          P::convex_hull_2<decltype(tag)>(points.begin(), points.end(),
                                          std::back_inserter(polygon));
          return polygon;
        },
        [&](const Polygon& polygon) { return polygon == expected; });
  });
  harness.compare("hull2", name, points.size(), contenders);
  harness.output([&] {
    Polygon polygon;
    P::convex_hull_2(points.begin(), points.end(), std::back_inserter(polygon));
    Points<2> shown = support::coordinates_of<2>(polygon);
    const auto cycle = P::internal::iota<std::size_t>(shown.size());
    const std::vector<std::size_t> positions = bench::positions_in(coordinates, shown);
    shown.insert(shown.end(), coordinates.begin(), coordinates.end());
    bench::Result result =
        bench::cells_result(shown, bench::Result::Shape::polygons, std::array{cycle});
    result.positions.resize(coordinates.size());
    result.positions.insert(result.positions.begin(), positions.begin(), positions.end());
    result.tabulate_points(cycle.size());
    return result;
  });
}

void compare_3(bench::Harness& harness, const std::string& name, const Points<3>& coordinates,
               int divisor) {
  using Mesh = CGAL::Surface_mesh<K::Point_3>;
  const auto points = support::in_kernel<K>(coordinates, divisor);
  support::Triangle_soup expected;
  std::vector contenders{contender(
      "CGAL", Role::baseline,
      [&] {
        Mesh mesh;
        CGAL::convex_hull_3(points.begin(), points.end(), mesh);
        return mesh;
      },
      [&](const Mesh& mesh) {
        expected = support::canonical_form(coordinates, support::soup_of(mesh, divisor)).soup;
        return true;
      })};
  add_peers(contenders, coordinates, expected.vertices);
  add_our_methods<3>(contenders, [&](const char* method, auto tag) {
    return contender(
        method, Role::ours,
        [&] {
          Mesh mesh;
          P::convex_hull_3<decltype(tag)>(points.begin(), points.end(), mesh);
          return mesh;
        },
        [&](const Mesh& mesh) {
          return mesh.is_valid(false) && support::soup_of(mesh, divisor) == expected;
        });
  });
  contenders.push_back(contender(
      "extreme_points", Role::ours,
      [&] {
        std::vector<K::Point_3> vertices;
        P::extreme_points_3(points, std::back_inserter(vertices));
        return vertices;
      },
      [&](const std::vector<K::Point_3>& vertices) {
        const Points<3> found = support::coordinates_of<3>(vertices, divisor);
        return std::multiset(found.begin(), found.end()) ==
               std::multiset(expected.vertices.begin(), expected.vertices.end());
      }));
  harness.compare("hull3", name, points.size(), contenders);
  harness.output([&] {
    Mesh mesh;
    P::convex_hull_3(points.begin(), points.end(), mesh);
    bench::Result result = bench::mesh_result(mesh);
    result.positions = bench::positions_in(coordinates, support::coordinates_of<3>(mesh.points()));
    return result;
  });
}

template <std::size_t D, class Compare>
void compare_on(bench::Harness& harness, const std::vector<bench::Input>& inputs,
                const Compare& compare) {
  bench::for_each_input<D>(harness.options(), inputs,
                           [&](const std::string& name, const Points<D>& points) {
                             for (const auto& [divisor, suffix] : variants)
                               compare(harness, name + suffix, points, divisor);
                           });
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "hull", [](bench::Harness& harness) {
    const bench::Options& options = harness.options();
    const std::size_t large = options.summary ? scale : 10 * scale;
    if (options.job == "reservations")
      return bench::for_each_input<3>(options,
                                      {{"ball", large}, {"cube", large}, {"sphere", large / 10}},
                                      [&](const std::string& name, const Points<3>& points) {
                                        bench::reservations::compare(harness, name, points);
                                      });
    const bool is_planar =
        options.job.empty() && bench::wanted_dimensions(options)[0] == 2 && !options.file.empty();
    if (harness.wants("hull3") && !is_planar)
      compare_on<3>(
          harness, {bench::standard_scan, {"cube", large}, {"ball", large}, {"sphere", large / 10}},
          compare_3);
    if (harness.wants("hull2"))
      compare_on<2>(harness, {bench::standard_scan, {"cube", large}, {"ball", large}}, compare_2);
  });
}
