// SPDX-License-Identifier: GPL-3.0-or-later
//
// Alpha shapes and complexes beside CGAL's classes and GUDHI.

#include "harness/harness.h"
#include "harness/inputs.h"
#include "harness/kernels.h"
#include "harness/python.h"
#include "support/types/alpha_shapes.h"
#include "support/weights.h"

#include <CGAL/Parallel/alpha_complex.h>

#include <CGAL/Alpha_shape_2.h>
#include <CGAL/Alpha_shape_3.h>
#include <CGAL/Fixed_alpha_shape_3.h>

#include <boost/container_hash/hash.hpp>

#include <map>
#include <memory>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;
using K = bench::Kernel;
using Plain_2 = support::Alpha_delaunay_2<K>;
using Plain_3 = support::Alpha_delaunay_3<K>;
using Weighted_3 = support::Fixed_regular_3<K>;

template <std::size_t D>
using Ours = std::conditional_t<D == 2, P::Alpha_shape_2<Plain_2>, P::Alpha_shape_3<Plain_3>>;

template <std::size_t D, class Shape>
auto regular_sides(const Shape& shape) {
  if constexpr (D == 2) {
    return std::vector(shape.alpha_shape_edges_begin(), shape.alpha_shape_edges_end());
  } else {
    std::vector<typename Shape::Facet> facets;
    shape.get_alpha_shape_facets(std::back_inserter(facets), Shape::REGULAR);
    return facets;
  }
}

template <std::size_t D, class Side>
support::Points<D> corners_of(const Side& side) {
  support::Points<D> corners;
  for (int k = 0; k < int(D); ++k) {
    const int i = D == 2 ? (side.second + 1 + k) % 3 : Plain_3::vertex_triple_index(side.second, k);
    corners.push_back(support::point_coordinates<D>(side.first->vertex(i)->point(), 1));
  }
  return corners;
}

/// Builds a shape, lists its boundary, and destroys it.
template <std::size_t D, class Shape, class Point, class... Settings>
bench::Contender with_boundary(const char* name, Role role, const std::vector<Point>& points,
                               std::size_t& expected, Settings... settings) {
  const auto job = [&points, settings...] {
    auto shape = std::make_unique<Shape>(points.begin(), points.end(), settings...);
    auto sides = regular_sides<D>(*shape);
    return std::pair(std::move(shape), std::move(sides));
  };
  return bench::with_destruction(
      bench::contender(name, role, job, [role, &expected](const auto& result) {
        std::size_t sum = 0;
        for (const auto& side : result.second) {
          support::Points<D> corners = corners_of<D>(side);
          std::sort(corners.begin(), corners.end());
          sum += boost::hash_value(corners);
        }
        expected = role == Role::baseline ? sum : expected;
        return sum == expected;
      }));
}

/// That of `--radius`, or else one at which nine edges in ten are in the complex. The factor keeps
/// it away from the values, on whose other side CGAL's rounding may put it.
template <class Point>
double alpha_for(const bench::Options& options, const std::vector<Point>& points) {
  if (!options.text("--radius").empty())
    return std::pow(options.number("--radius", 0), 2);
  const auto edges = P::alpha_complex(points).edges.values;
  return edges.empty() ? 0 : 1.0001 * CGAL::to_double(edges[edges.size() / 10 * 9]);
}

/// Counterclockwise, or as seen from outside.
template <std::size_t D>
bench::Result boundary_result(const support::Points<D>& coordinates, double alpha) {
  const auto points = support::in_kernel<K>(coordinates);
  const Ours<D> shape(points.begin(), points.end(), alpha, Ours<D>::REGULARIZED);
  std::map<std::array<double, D>, std::size_t> positions;
  for (std::size_t i = 0; i < coordinates.size(); ++i)
    positions.emplace(coordinates[i], i);
  std::vector<std::array<std::size_t, D>> faces;
  for (auto side : regular_sides<D>(shape)) {
    if constexpr (D == 3)
      if (shape.classify(side.first) == Ours<D>::INTERIOR)
        side = shape.mirror_facet(side);
    const support::Points<D> corners = corners_of<D>(side);
    std::transform(corners.begin(), corners.end(), faces.emplace_back().begin(),
                   [&](const auto& corner) { return positions.at(corner); });
  }
  if constexpr (D == 2) {
    return bench::edges_result(coordinates, faces);
  } else {
    bench::Result result = bench::cells_result(coordinates, bench::Result::Shape::polygons, faces);
    result.drop_unused_points();
    return result;
  }
}

template <std::size_t D>
void compare_shapes(bench::Harness& harness, const std::string& name,
                    const support::Points<D>& coordinates) {
  using Theirs =
      std::conditional_t<D == 2, CGAL::Alpha_shape_2<Plain_2>, CGAL::Alpha_shape_3<Plain_3>>;
  const auto points = support::in_kernel<K>(coordinates);
  const double alpha = alpha_for(harness.options(), points);
  const std::string job = "alpha" + std::to_string(D),
                    input = name + bench::with("radius", std::sqrt(alpha));
  std::size_t expected = 0;
  harness.compare(job, input, points.size(),
                  {with_boundary<D, Theirs>("CGAL", Role::baseline, points, expected, alpha),
                   with_boundary<D, Ours<D>>("default", Role::ours, points, expected, alpha)});
  if constexpr (D == 3)
    harness.compare(
        job, input + ", general", points.size(),
        {with_boundary<D, Theirs>("CGAL", Role::baseline, points, expected, alpha, Theirs::GENERAL),
         with_boundary<D, Ours<D>>("default", Role::ours, points, expected, alpha,
                                   Ours<D>::GENERAL)});
  harness.output([&] { return boundary_result(coordinates, alpha); });
}

void compare_fixed(bench::Harness& harness, const std::string& name,
                   const support::Points<3>& centers) {
  const auto points = support::weighted<K>(centers, support::Weights::atoms);
  std::size_t expected = 0;
  harness.compare("alpha_fixed", name, points.size(),
                  {with_boundary<3, CGAL::Fixed_alpha_shape_3<Weighted_3>>("CGAL", Role::baseline,
                                                                           points, expected, 0),
                   with_boundary<3, P::Fixed_alpha_shape_3<Weighted_3>>("default", Role::ours,
                                                                        points, expected, 0)});
}

/// A filtration's size, and its values at 1,000 even ranks. The last are left out: on slivers,
/// rounding may take any number of digits from CGAL's.
std::vector<double> summary_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  std::vector<double> summary{double(values.size())};
  for (std::size_t k = 0; k < 1000 && !values.empty(); ++k)
    summary.push_back(values[k * values.size() / 1000]);
  return summary;
}

std::vector<double> doubles_of(const std::vector<K::FT>& values) {
  std::vector<double> doubles(values.size());
  std::transform(values.begin(), values.end(), doubles.begin(),
                 [](const K::FT& x) { return CGAL::to_double(x); });
  return doubles;
}

void compare_complexes(bench::Harness& harness, const std::string& name,
                       const support::Points<3>& coordinates) {
  const auto points = support::in_kernel<K>(coordinates);
  std::vector<double> expected;
  const auto agrees = [&expected](const std::vector<double>& summary) {
    return std::equal(summary.begin(), summary.end(), expected.begin(), expected.end(),
                      [](double a, double b) { return std::abs(a - b) <= 1e-8 * b; });
  };
  const auto by_class = [&](const char* method, Role role, auto* type) {
    using Shape = std::remove_pointer_t<decltype(type)>;
    const auto job = [&points] {
      std::pair<std::vector<CGAL::Object>, std::vector<K::FT>> filtration;
      Shape(points.begin(), points.end(), 0, Shape::GENERAL)
          .filtration_with_alpha_values(CGAL::dispatch_output<CGAL::Object, K::FT>(
              std::back_inserter(filtration.first), std::back_inserter(filtration.second)));
      return filtration;
    };
    return bench::with_destruction(
        bench::contender(method, role, job, [&, role](const auto& filtration) {
          const std::vector<double> summary = summary_of(doubles_of(filtration.second));
          return role == Role::baseline ? (expected = summary, true) : agrees(summary);
        }));
  };
  std::vector<bench::Contender> contenders{
      by_class("CGAL", Role::baseline, static_cast<CGAL::Alpha_shape_3<Plain_3>*>(nullptr)),
      bench::with_destruction(bench::contender(
          "default", Role::ours, [&] { return P::alpha_complex(points); },
          [&](const auto& complex) {
            std::vector<K::FT> all;
            for (const auto* part : {&complex.vertices.values, &complex.edges.values,
                                     &complex.triangles.values, &complex.tetrahedra.values})
              all.insert(all.end(), part->begin(), part->end());
            return agrees(summary_of(doubles_of(all)));
          })),
      by_class("class", Role::ours, static_cast<Ours<3>*>(nullptr))};
  constexpr const char* script = R"(
points = given.reshape(-1, 3)
job = lambda: gudhi.AlphaComplex(points=points).create_simplex_tree()
def answer(tree):
  values = numpy.sort(numpy.fromiter((value for _, value in tree.get_simplices()), float))
  return numpy.append(len(values), values[numpy.arange(1000) * len(values) // 1000]))";
  const auto numbers = [&coordinates] {
    std::vector<double> all;
    for (const auto& p : coordinates)
      all.insert(all.end(), p.begin(), p.end());
    return all;
  };
  if (const auto gudhi = bench::python_peer("GUDHI", {"gudhi", script, numbers, agrees}))
    contenders.insert(contenders.begin() + 1, *gudhi);
  harness.compare("alpha_complex", name, points.size(), contenders);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "alpha_shapes", [](bench::Harness& harness) {
    const auto run = [&](const char* job, auto dimension, const bench::Input& other, auto compare) {
      if (harness.wants(job))
        bench::for_each_input<dimension>(
            harness.options(), {bench::standard_scan, other},
            [&](const std::string& name, const auto& points) { compare(harness, name, points); });
    };
    const bench::Input surface{"noisy_surface", bench::scale / 5};
    run("alpha2", bench::Dimension<2>(), {"cube", bench::scale * 56 / 100}, compare_shapes<2>);
    run("alpha3", bench::Dimension<3>(), surface, compare_shapes<3>);
    run("alpha_fixed", bench::Dimension<3>(), {"cube", bench::scale * 45 / 100}, compare_fixed);
    run("alpha_complex", bench::Dimension<3>(), surface, compare_complexes);
  });
}
