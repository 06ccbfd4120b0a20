// SPDX-License-Identifier: GPL-3.0-or-later
//
// The three classes of alpha shapes against CGAL's, which compare exactly where they can.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/point_files.h"
#include "support/types/alpha_shapes.h"
#include "support/weights.h"

#include <CGAL/Parallel/alpha_complex.h>

#include <CGAL/Alpha_shape_2.h>
#include <CGAL/Alpha_shape_3.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Fixed_alpha_shape_3.h>
#include <CGAL/Periodic_3_Delaunay_triangulation_3.h>
#include <CGAL/Periodic_3_Delaunay_triangulation_traits_3.h>

#include <boost/iterator/function_output_iterator.hpp>

#include <sstream>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using K = CGAL::Epick;
using Exact = CGAL::Tag_true;
using Shape_2 = P::Alpha_shape_2<Alpha_delaunay_2<K>>;
using Shape_3 = P::Alpha_shape_3<Alpha_delaunay_3<K>>;
using Fixed = P::Fixed_alpha_shape_3<Fixed_regular_3<K>>;

/// A face is named by the sum of its points' hashes.
using Classes = std::vector<std::pair<std::uint64_t, int>>;

template <class Vertex>
std::uint64_t name_of(Vertex v) {
  std::uint64_t hash = 1;
  for (int axis = 0; axis < v->point().dimension(); ++axis)
    hash = P::internal::scramble(
        hash + P::internal::bits_of(float(CGAL::to_double(v->point()[axis])) + 0.0));
  return hash;
}

template <class Cell>
std::uint64_t name_of(Cell cell, unsigned corners) {
  std::uint64_t sum = 0;
  P::internal::for_each_bit(corners, [&](std::size_t i) { sum += name_of(cell->vertex(int(i))); });
  return sum;
}

template <class Cell>
std::uint64_t name_of(const std::pair<Cell, int>& facet) {
  return name_of(facet.first, (facet.first->vertex(0)->point().dimension() == 2 ? 7U : 15U) ^
                                  1U << facet.second);
}

template <class Cell>
std::uint64_t name_of(const CGAL::Triple<Cell, int, int>& edge) {
  return name_of(edge.first, 1U << edge.second | 1U << edge.third);
}

Classes sorted(Classes classes) {
  std::sort(classes.begin(), classes.end());
  return classes;
}

/// From the four `get_alpha_shape_` members, each face of which must also classify so alone.
template <class Shape>
Classes classes_3(const Shape& shape) {
  Classes classes;
  for (const auto type : {Shape::EXTERIOR, Shape::SINGULAR, Shape::REGULAR, Shape::INTERIOR}) {
    const auto out = boost::make_function_output_iterator([&](auto face) {
      if constexpr (std::is_same_v<decltype(face), typename Shape::Cell_handle>)
        classes.emplace_back(name_of(face, 15), type);
      else
        classes.emplace_back(name_of(face), type);
      EXPECT_TRUE(shape.classify(face) == type);
    });
    shape.get_alpha_shape_cells(out, type);
    shape.get_alpha_shape_facets(out, type);
    shape.get_alpha_shape_edges(out, type);
    shape.get_alpha_shape_vertices(out, type);
  }
  return sorted(classes);
}

/// The faces of the two ranges are listed once more, and a regular edge with its face.
template <class Shape>
Classes classes_2(const Shape& shape) {
  Classes classes;
  for (const auto face : shape.finite_face_handles())
    classes.emplace_back(name_of(face, 7), shape.classify(face));
  for (const auto& edge : shape.finite_edges())
    classes.emplace_back(name_of(edge), shape.classify(edge));
  for (const auto v : shape.finite_vertex_handles())
    classes.emplace_back(name_of(v), shape.classify(v));
  for (auto e = shape.alpha_shape_edges_begin(); e != shape.alpha_shape_edges_end(); ++e)
    classes.emplace_back(name_of(*e), 4 + int(shape.classify(e->first)));
  for (auto v = shape.alpha_shape_vertices_begin(); v != shape.alpha_shape_vertices_end(); ++v)
    classes.emplace_back(name_of(*v), 4);
  return sorted(classes);
}

template <int D, class Shape>
Classes classes_of(const Shape& shape) {
  if constexpr (D == 2)
    return classes_2(shape);
  else
    return classes_3(shape);
}

template <class Number>
double rounded_up(const Number& x) {
  return P::internal::tight_interval(P::internal::exact_value(x)).second;
}

template <class Shape>
std::vector<double> spectrum_of(const Shape& shape) {
  std::vector<double> values;
  for (auto alpha = shape.alpha_begin(); alpha != shape.alpha_end(); ++alpha)
    values.push_back(rounded_up(*alpha));
  return values;
}

/// The alphas are values of the spectrum and the doubles before them, where any rounding shows.
template <int D, class Ours, class Theirs, class Point>
void expect_as_cgal(const std::vector<Point>& points, std::initializer_list<int> threads = {7}) {
  Theirs theirs(points.begin(), points.end());
  std::vector<std::unique_ptr<Ours>> shapes;
  at_each_thread_count(
      [&] { shapes.push_back(std::make_unique<Ours>(points.begin(), points.end())); }, threads);
  for (const int mode : {Ours::GENERAL, Ours::REGULARIZED}) {
    theirs.set_mode(typename Theirs::Mode(mode));
    std::vector<double> spectrum = spectrum_of(theirs);
    if constexpr (std::is_same_v<typename Ours::FT, double>)
      spectrum.erase(std::unique(spectrum.begin(), spectrum.end()), spectrum.end());
    const double early = spectrum.at(spectrum.size() / 8), late = spectrum[spectrum.size() / 2];
    for (const double alpha : {early, std::nextafter(late, 0)}) {
      theirs.set_alpha(alpha);
      const Classes expected = classes_of<D>(theirs);
      auto next = shapes.begin();
      at_each_thread_count(
          [&] {
            Ours& ours = **next++;
            ours.set_mode(typename Ours::Mode(mode));
            ours.set_alpha(alpha);
            EXPECT_TRUE(classes_of<D>(ours) == expected) << "mode " << mode << " at " << alpha;
            EXPECT_TRUE(spectrum_of(ours) == spectrum) << "mode " << mode;
            EXPECT_EQ(ours.number_of_solid_components(), theirs.number_of_solid_components());
            EXPECT_EQ(rounded_up(ours.find_alpha_solid()), rounded_up(theirs.find_alpha_solid()));
            for (std::size_t i = 0; i < points.size(); i += 50)
              EXPECT_EQ(int(ours.classify(points[i])), int(theirs.classify(points[i])));
          },
          threads);
    }
  }
}

template <std::size_t D>
Points<D> input(const std::string& name, std::size_t size) {
  if (const auto path = name == "scan" ? data_file("points_3/kitten.xyz") : std::nullopt) {
    Points<3> points = read_point_file(*path);
    points.resize(std::min(size, points.size()));
    return truncated<D>(points);
  }
  return make_input<D>(name == "scan" ? "noisy_surface" : name, size);
}

class AlphaShapes : public testing::TestWithParam<std::string> {};

TEST_P(AlphaShapes, ClassesAreCgals2) {
  const Points<2> points = input<2>(GetParam(), 2500);
  expect_as_cgal<2, Shape_2, CGAL::Alpha_shape_2<Alpha_delaunay_2<K, Exact>, Exact>>(
      in_kernel<K>(points), {1, 2, 7});
  expect_as_cgal<2, P::Alpha_shape_2<Alpha_regular_2<K>>,
                 CGAL::Alpha_shape_2<Alpha_regular_2<K, Exact>, Exact>>(
      weighted<K>(points, Weights::atoms), {1, 2, 7});
}

TEST_P(AlphaShapes, ClassesAreCgals3) {
  const Points<3> points = input<3>(GetParam(), 800);
  expect_as_cgal<3, Shape_3, CGAL::Alpha_shape_3<Alpha_delaunay_3<K, Exact>, Exact>>(
      in_kernel<K>(points), {1, 2, 7});
  expect_as_cgal<3, P::Alpha_shape_3<Alpha_regular_3<K>>,
                 CGAL::Alpha_shape_3<Alpha_regular_3<K, Exact>, Exact>>(
      weighted<K>(points, Weights::atoms), {1, 2, 7});
}

TEST_P(AlphaShapes, FixedClassesAreCgalsAlsoAfterChanges) {
  const auto points = weighted<K>(input<3>(GetParam(), 1000),
                                  GetParam() == "grid" ? Weights::steps : Weights::atoms);
  const std::vector<double> edges = P::alpha_complex(points).edges.values;
  for (const double alpha : {edges[edges.size() / 50], edges[edges.size() / 2]}) {
    const CGAL::Fixed_alpha_shape_3<Fixed_regular_3<K>> theirs(points.begin(), points.end(), alpha);
    const Classes expected = classes_3(theirs);
    at_each_thread_count(
        [&] { EXPECT_TRUE(classes_3(Fixed(points.begin(), points.end(), alpha)) == expected); },
        {1, 2, 7});

    // Heavy points hide others, which their removal brings back.
    Fixed ours(points.begin() + 30, points.end(), alpha);
    std::for_each(points.begin(), points.begin() + 30, [&](const auto& p) { ours.insert(p); });
    for (std::size_t i = 0; i < points.size(); i += 100)
      if (const auto v = ours.insert(
              {points[i].point(), points[i].weight() + 8 * std::abs(edges[edges.size() / 2])});
          v != nullptr)
        ours.remove(v);
    Fixed_regular_3<K> copy(ours);
    EXPECT_TRUE(classes_3(ours) ==
                classes_3(CGAL::Fixed_alpha_shape_3<Fixed_regular_3<K>>(copy, alpha)));
  }
}

INSTANTIATE_TEST_SUITE_P(Inputs, AlphaShapes,
                         testing::Values("scan", "cube", "grid", "sphere_copies"), parameter_name);

TEST(AlphaShape, ExactNumbersOrderTheSpectrumExactly) {
  // On a sphere, many radii differ by less than a rounding.
  using Tagged = Alpha_delaunay_3<K, Exact>;
  expect_as_cgal<3, P::Alpha_shape_3<Tagged, Exact>, CGAL::Alpha_shape_3<Tagged, Exact>>(
      in_kernel<K>(make_input<3>("sphere", 150)));
  using Tagged_2 = Alpha_regular_2<K, Exact>;
  expect_as_cgal<2, P::Alpha_shape_2<Tagged_2, Exact>, CGAL::Alpha_shape_2<Tagged_2, Exact>>(
      weighted<K>(make_input<2>("cube", 2500), Weights::atoms));
  using Lazy = Alpha_delaunay_2<CGAL::Epeck>;
  expect_as_cgal<2, P::Alpha_shape_2<Lazy>, CGAL::Alpha_shape_2<Lazy>>(
      in_kernel<CGAL::Epeck>(make_input<2>("skew_grid", 2500), 3));
}

TEST(AlphaShape, PeriodicClassesAreCgals) {
  using Traits = CGAL::Periodic_3_Delaunay_triangulation_traits_3<K>;
  using Periodic = CGAL::Periodic_3_Delaunay_triangulation_3<
      Traits, CGAL::Triangulation_data_structure_3<
                  CGAL::Alpha_shape_vertex_base_3<
                      Traits, CGAL::Triangulation_vertex_base_3<
                                  Traits, CGAL::Periodic_3_triangulation_ds_vertex_base_3<>>>,
                  CGAL::Alpha_shape_cell_base_3<
                      Traits, CGAL::Triangulation_cell_base_3<
                                  Traits, CGAL::Periodic_3_triangulation_ds_cell_base_3<>>>>>;
  const auto points = in_kernel<K>(make_input<3>("cube", 1000));
  Periodic one({-1.01, -1.01, -1.01, 1.01, 1.01, 1.01});
  one.insert(points.begin(), points.end(), true);
  Periodic other(one);
  const Threads threads(7);
  const P::Alpha_shape_3<Periodic> ours(one, 0.02, P::Alpha_shape_3<Periodic>::GENERAL);
  const CGAL::Alpha_shape_3<Periodic> theirs(other, 0.02, CGAL::Alpha_shape_3<Periodic>::GENERAL);
  EXPECT_TRUE(classes_3(ours) == classes_3(theirs));
  EXPECT_NEAR(ours.find_alpha_solid(), theirs.find_alpha_solid(), 1e-12);
}

TEST(AlphaShape, TheOptimalAlphaIsTheLeast) {
  const auto points = in_kernel<K>(make_input<3>("clusters", 300));
  const Shape_3 shape(points.begin(), points.end());
  const CGAL::Alpha_shape_3<Alpha_delaunay_3<K, Exact>, Exact> theirs(points.begin(), points.end());
  for (const std::size_t most : {1, 2, 5})
    EXPECT_TRUE(shape.find_optimal_alpha(most) ==
                std::find_if(shape.alpha_find(shape.find_alpha_solid()), shape.alpha_end(),
                             [&](double alpha) {
                               return theirs.number_of_solid_components(alpha) <= most;
                             }));
  EXPECT_TRUE(shape.find_optimal_alpha(0) == shape.alpha_end());

  const auto flat = in_kernel<K>(make_input<2>("cube", 500));
  CGAL::Alpha_shape_2<Alpha_delaunay_2<K, Exact>, Exact> theirs_2(flat.begin(), flat.end());
  EXPECT_EQ(*Shape_2(flat.begin(), flat.end()).find_optimal_alpha(1),
            rounded_up(*theirs_2.find_optimal_alpha(1)));
}

TEST(AlphaShape, TheFiltrationIsTheComplexAlsoOfFlatInput) {
  for (const char* name : {"cube", "grid", "coplanar", "collinear", "one_point"}) {
    SCOPED_TRACE(name);
    const auto points = weighted<K>(make_input<3>(name, 800), Weights::atoms);
    using Shape = P::Alpha_shape_3<Alpha_regular_3<K>>;
    const Shape shape(points.begin(), points.end(), 0, Shape::GENERAL);
    std::vector<CGAL::Object> faces;
    std::vector<double> values;
    shape.filtration_with_alpha_values(CGAL::dispatch_output<CGAL::Object, double>(
        std::back_inserter(faces), std::back_inserter(values)));
    std::vector<std::pair<double, int>> found, expected;
    for (std::size_t i = 0; i < faces.size(); ++i)
      found.emplace_back(values.at(i), faces[i].is<Shape::Vertex_handle>() ? 0
                                       : faces[i].is<Shape::Edge>()        ? 1
                                       : faces[i].is<Shape::Facet>()       ? 2
                                                                           : 3);
    const auto complex = P::alpha_complex(points);
    int dimension = 0;
    for (const auto* part : {&complex.vertices.values, &complex.edges.values,
                             &complex.triangles.values, &complex.tetrahedra.values}) {
      for (const double value : *part)
        expected.emplace_back(value, dimension);
      ++dimension;
    }
    std::sort(expected.begin(), expected.end());
    EXPECT_TRUE(found == expected);

    const double alpha = values[values.size() / 2];
    Shape same(points.begin(), points.end(), alpha, Shape::GENERAL);
    const Classes classes = classes_3(same);
    EXPECT_EQ(std::count_if(classes.begin(), classes.end(), [](auto c) { return c.second != 0; }),
              std::upper_bound(values.begin(), values.end(), alpha) - values.begin());
    Fixed grown(alpha);
    std::for_each(points.begin(), points.end(), [&](const auto& p) { grown.insert(p); });
    EXPECT_TRUE(classes_3(grown) == classes);
  }
}

TEST(AlphaShape, TheBasesHoldWhatCgalStoresThere) {
  const auto points = in_kernel<K>(make_input<3>("cube", 200));
  const Shape_3 ours(points.begin(), points.end(), 0, Shape_3::GENERAL);
  for (const auto& [cell, i] : ours.finite_facets()) {
    const auto status = *cell->get_facet_status(i);
    const auto other = cell->neighbor(i);
    EXPECT_EQ(status.is_Gabriel(), ours.is_Gabriel(cell, i));
    EXPECT_EQ(status.is_on_chull(), ours.is_infinite(cell) || ours.is_infinite(other));
    EXPECT_TRUE(status.is_on_chull() ||
                status.alpha_max() == std::max(cell->get_alpha(), other->get_alpha()));
  }
  for (const auto& edge : ours.finite_edges())
    EXPECT_EQ(ours.get_alpha_status(edge).is_Gabriel(), ours.is_Gabriel(edge));

  const auto ranges = [](const auto& shape) {
    std::vector<std::array<double, 3>> all;
    for (const auto& [face, i] : shape.finite_edges()) {
      const auto& range = face->get_ranges(i);
      all.push_back({rounded_up(range.first), rounded_up(range.second), rounded_up(range.third)});
    }
    for (const auto v : shape.finite_vertex_handles())
      all.push_back({0, rounded_up(v->get_range().first), rounded_up(v->get_range().second)});
    std::sort(all.begin(), all.end());
    return all;
  };
  const auto flat = in_kernel<K>(make_input<2>("cube", 200));
  EXPECT_TRUE(
      ranges(Shape_2(flat.begin(), flat.end())) ==
      ranges(CGAL::Alpha_shape_2<Alpha_delaunay_2<K, Exact>, Exact>(flat.begin(), flat.end())));
}

TEST(AlphaShape, WritesTheSameOutwardSurfaceAtEveryThreadCount) {
  const auto points = in_kernel<K>(make_input<3>("grid", 1000));
  std::string first;
  at_each_thread_count([&] {
    std::stringstream text;
    text << Shape_3(points.begin(), points.end(), 0.75);
    EXPECT_EQ(text.str(), first.empty() ? first = text.str() : first);
    std::vector<K::Point_3> corners(1000 - 512);
    for (K::Point_3& p : corners)
      text >> p;
    double volume = 0;
    for (std::size_t a = 0, b = 0, c = 0; text >> a >> b >> c;)
      volume += CGAL::volume(K::Point_3(0, 0, 0), corners.at(a), corners.at(b), corners.at(c));
    EXPECT_NEAR(volume, 729, 1e-9);
  });
  const std::vector<K::Point_2> line{{0, 0}, {2, 0}, {9, 0}};
  std::ostringstream text;
  text << Shape_2(line.begin(), line.end(), 1);
  EXPECT_TRUE(text.str() == "0 0\n2 0\n9 0\n0 1\n" || text.str() == "0 0\n2 0\n9 0\n1 0\n")
      << text.str();
}

TEST(AlphaShape, ARefusalChangesNothingAndNoPointsAreOrdinary) {
  auto points = in_kernel<K>(make_input<3>("cube", 100));
  Shape_3 shape(points.begin(), points.end(), 0.1);
  const Classes before = classes_3(shape);
  points[9] = {0, 1e200, 0};
  expect_refusal("position 9 has a coordinate so large",
                 [&] { shape.make_alpha_shape(points.begin(), points.end()); });
  expect_refusal("alpha is NaN", [&] { shape.set_alpha(std::nan("")); });
  expect_refusal("NaN", [&] { shape.classify(K::Point_3(std::nan(""), 0, 0)); });
  EXPECT_TRUE(classes_3(shape) == before);
  EXPECT_EQ(shape.get_nth_alpha(1), *shape.alpha_begin());
  EXPECT_THROW(shape.get_nth_alpha(0), std::out_of_range);
  shape.clear();
  shape.set_mode(Shape_3::GENERAL);
  EXPECT_TRUE(classes_3(shape).empty() && classes_3(Fixed()).empty() &&
              classes_2(Shape_2()).empty());
  EXPECT_TRUE(shape.find_optimal_alpha(1) == shape.alpha_end());
  EXPECT_EQ(shape.classify(points[0]), Shape_3::EXTERIOR);
}

} // namespace
