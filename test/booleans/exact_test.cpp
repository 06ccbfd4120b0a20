// SPDX-License-Identifier: GPL-3.0-or-later
//
// Booleans, clips and curves under Epeck, against CGAL's.

#include "support/checks.h"
#include "support/point_files.h"
#include "support/solids.h"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Parallel/IO/polygon_soup_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/autorefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Parallel/Polygon_mesh_processing/intersection_polylines.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

#include <map>
#include <random>
#include <set>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
namespace Oracle = CGAL::Polygon_mesh_processing;
namespace np = CGAL::parameters;
using namespace support;
using K = CGAL::Epeck;
using Point = K::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Rational = K::FT::ET;
using Outputs = std::array<P::internal::Cgal_optional<Mesh*>, 4>;

std::array<Rational, 3> exact_of(const Point& p) {
  return {p.x().exact(), p.y().exact(), p.z().exact()};
}

/// What two surfaces of one solid have in common, whatever their diagonals.
struct Shape {
  explicit Shape(const Mesh& mesh)
      : euler(std::ptrdiff_t(mesh.number_of_vertices() + mesh.number_of_faces()) -
              mesh.number_of_edges()) {
    EXPECT_TRUE(mesh.is_valid());
    for (const auto v : mesh.vertices())
      points.push_back(exact_of(mesh.point(v)));

    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    // In pairs, since a long sum of fractions grows long.
    std::vector<Rational> terms{0};
    for (const auto f : mesh.faces()) {
      const auto h = mesh.halfedge(f);
      const Point &a = mesh.point(mesh.source(h)), &b = mesh.point(mesh.target(h)),
                  &c = mesh.point(mesh.target(mesh.next(h)));
      terms.push_back(P::internal::dot(exact_of(a), P::internal::cross(exact_of(b), exact_of(c))));
      area += std::sqrt(CGAL::to_double(CGAL::squared_area(a, b, c).exact()));
    }
    for (std::size_t step = 1; step < terms.size(); step *= 2)
      for (std::size_t k = 0; k + step < terms.size(); k += 2 * step)
        terms[k] += terms[k + step];
    volume = terms[0] / 6;
  }

  void expect_solid_of(const Shape& other) const {
    EXPECT_TRUE(volume == other.volume)
        << CGAL::to_double(volume) << " for " << CGAL::to_double(other.volume);
    EXPECT_NEAR(area, other.area, 1e-10 * area);
  }

  void expect_all_of(const Shape& other) const {
    expect_solid_of(other);
    EXPECT_EQ(euler, other.euler);
    EXPECT_TRUE(points == other.points) << points.size() << " for " << other.points.size();
  }

  std::vector<std::array<Rational, 3>> points;
  Rational volume;
  double area = 0;
  std::ptrdiff_t euler;
};

/// \return how many results were no manifolds.
std::size_t expect_cgals_booleans(const Mesh& first, const Mesh& second) {
  std::array<Mesh, 4> results, expected;
  std::array<Mesh, 2> own{first, second}, cgals = own;
  const auto outputs = [](std::array<Mesh, 4>& all) {
    return Outputs{&all[0], &all[1], &all[2], &all[3]};
  };
  const auto are_manifolds =
      PMP::corefine_and_compute_boolean_operations(own[0], own[1], outputs(results));
  // CGAL does not always double the vertex at which a result touches itself.
  const bool is_pinched = std::any_of(results.begin(), results.end(), [](const Mesh& result) {
    return Shape(result).points.size() < result.number_of_vertices();
  });
  if (is_pinched) {
    Oracle::corefine(cgals[0], cgals[1]);
  } else {
    EXPECT_EQ(
        Oracle::corefine_and_compute_boolean_operations(cgals[0], cgals[1], outputs(expected)),
        are_manifolds);
  }
  for (std::size_t k = 0; k < 2; ++k)
    Shape(own[k]).expect_all_of(Shape(cgals[k]));

  std::array<Mesh, 4> of_many;
  PMP::compute_union({&first, &second}, of_many[0]);
  PMP::compute_intersection({&first, &second}, of_many[1]);
  PMP::compute_difference({&first, &second}, of_many[2]);
  PMP::compute_difference({&second, &first}, of_many[3]);
  std::vector<Rational> volumes;
  for (std::size_t k = 0; k < 4; ++k) {
    SCOPED_TRACE("operation " + std::to_string(k));
    const Shape shape(of_many[k]);
    volumes.push_back(shape.volume);
    EXPECT_TRUE(CGAL::is_closed(of_many[k]));
    if (are_manifolds[k]) {
      const Shape wanted(is_pinched ? results[k] : expected[k]);
      Shape(results[k]).expect_all_of(wanted);
      shape.expect_solid_of(wanted);
    }
  }
  EXPECT_TRUE(volumes[0] + volumes[1] == Shape(first).volume + Shape(second).volume);
  EXPECT_TRUE(volumes[0] == volumes[1] + volumes[2] + volumes[3]);
  return std::size_t(std::count(are_manifolds.begin(), are_manifolds.end(), false));
}

/// A box or a prism with corners on a small grid.
Soup on_a_grid(std::mt19937& random) {
  const auto span = [&] {
    const auto low = double(random() % 3);
    return std::pair(low, low + 1 + double(random() % 2));
  };
  const auto [x0, x1] = span();
  const auto [y0, y1] = span();
  const auto [z0, z1] = span();
  Points<2> base{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
  if (const std::size_t corner = random() % 8; corner < 4)
    base.erase(base.begin() + std::ptrdiff_t(corner));
  Soup soup = prism(base, z0, z1);
  const auto turns = std::ptrdiff_t(random() % 3);
  for (auto& p : soup.points)
    std::rotate(p.begin(), p.begin() + turns, p.end());
  return soup;
}

TEST(Exact_booleans, AreCgalsOnAGrid) {
  std::size_t failures = 0;
  for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
    if (seed == 12 || seed == 21 || seed == 73) // CGAL 5.5 does not return from these.
      continue;
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int divisor = seed % 3 == 0 ? 3 : 1; // Thirds are no doubles.
    const std::array<double, 3> shift{seed % 5 == 0 ? 1e7 : 0, 0, -1};
    const Soup first = turned(on_a_grid(random), 0, 0, shift),
               second = turned(on_a_grid(random), 0, 0, shift);
    failures += expect_cgals_booleans(mesh_of<Mesh>(first, divisor),
                                      mesh_of<Mesh>(subdivided(second, 1 + seed % 2), divisor));
  }
  EXPECT_GT(failures, 3U);
}

TEST(Exact_booleans, AreCgalsOnRealMeshes) {
  const auto read = [](const std::string& path) {
    Soup soup;
    EXPECT_TRUE(P::IO::read_polygon_soup(path, soup.points, soup.triangles));
    return soup;
  };
  const Threads threads(7);
  for (const auto& [one, other] :
       std::vector<std::pair<std::string, std::string>>{{"blobby", "eight"}, {"joint", "joint"}}) {
    SCOPED_TRACE(one);
    const auto first = data_file("meshes/" + one + ".off"),
               second = data_file("meshes/" + other + ".off");
    if (!first || !second)
      GTEST_SKIP() << "CGAL's data set is absent";
    expect_cgals_booleans(mesh_of<Mesh>(read(*first)),
                          mesh_of<Mesh>(turned(read(*second), 0, 0, {0.0625, 0, 0})));
  }
}

TEST(Exact_booleans, AreCgalsOnEqualNestedAndNearlyEqualMeshes) {
  const Soup torus = bumpy_torus(200, 0.4);
  const Mesh mesh = mesh_of<Mesh>(torus);
  expect_cgals_booleans(mesh, mesh);
  expect_cgals_booleans(mesh, mesh_of<Mesh>(box({-2, -2, -2}, {2, 2, 2})));
  expect_cgals_booleans(mesh, mesh_of<Mesh>(box({5, 5, 5}, {6, 6, 6})));
  expect_cgals_booleans(mesh, mesh_of<Mesh>(turned(torus, 1, 1e-15)));
  expect_cgals_booleans(mesh, Mesh());

  Soup inward = box({0, 0, 0}, {2, 2, 2});
  for (auto& t : inward.triangles)
    std::swap(t[0], t[1]);
  Mesh own = mesh, complement = mesh_of<Mesh>(inward),
       cube = mesh_of<Mesh>(box({0, 0, 0}, {2, 2, 2})), expected = mesh;
  ASSERT_TRUE(PMP::corefine_and_compute_intersection(own, complement, own));
  ASSERT_TRUE(PMP::corefine_and_compute_difference(expected, cube, expected));
  Shape(own).expect_all_of(Shape(expected));
}

TEST(Exact_booleans, OfManySolidsFillTheirCells) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::vector<Mesh> boxes;
    Soup all;
    std::map<std::array<int, 3>, std::vector<std::size_t>> cells;
    for (std::size_t s = 0; s < 7; ++s) {
      std::array<double, 3> low, high;
      for (std::size_t k = 0; k < 3; ++k)
        high[k] = (low[k] = double(random() % 3)) + 1 + double(random() % 2);
      const Soup own = box(low, high);
      boxes.push_back(mesh_of<Mesh>(own, 3));
      for (const auto& [a, b, c] : own.triangles)
        all.triangles.push_back({8 * s + a, 8 * s + b, 8 * s + c});
      all.points.insert(all.points.end(), own.points.begin(), own.points.end());
      for (int cell = 0; cell < 64; ++cell)
        if (const std::array at{cell % 4, cell / 4 % 4, cell / 16};
            low[0] <= at[0] && at[0] < high[0] && low[1] <= at[1] && at[1] < high[1] &&
            low[2] <= at[2] && at[2] < high[2])
          cells[at].push_back(s);
    }
    const auto expect_cells = [&](const Mesh& result, std::ptrdiff_t count) {
      EXPECT_TRUE(27 * Shape(result).volume == Rational(int(count)));
      EXPECT_TRUE(CGAL::is_closed(result));
      for (const auto h : result.halfedges()) // No edge is doubled.
        ASSERT_EQ(result.halfedge(result.source(h), result.target(h)), h);
    };
    Mesh result;
    PMP::compute_union(boxes, result);
    expect_cells(result, std::ptrdiff_t(cells.size()));
    PMP::compute_union({&result}, result);
    expect_cells(result, std::ptrdiff_t(cells.size()));
    PMP::compute_union(std::array{mesh_of<Mesh>(all, 3)},
                       result); // One mesh that intersects itself.
    expect_cells(result, std::ptrdiff_t(cells.size()));
    PMP::compute_difference(boxes, result);
    expect_cells(result, std::count_if(cells.begin(), cells.end(),
                                       [](const auto& cell) { return cell.second.back() == 0; }));
  }
}

TEST(Exact_booleans, OfManySolidsAreThoseOfPairs) {
  std::vector<Mesh> solids;
  for (std::size_t k = 0; k < 3; ++k)
    solids.push_back(
        mesh_of<Mesh>(turned(snapped(bumpy_torus(120, 0.4), 64), k, 0.3, {7.0 * double(k), 3, 0})));
  Mesh result, expected = solids[0];
  PMP::compute_union(solids, result);
  for (std::size_t k = 1; k < 3; ++k)
    ASSERT_TRUE(Oracle::corefine_and_compute_boolean_operations(expected, solids[k],
                                                                Outputs{&expected})[0]);
  Shape(result).expect_solid_of(Shape(expected));
}

TEST(Exact_clips, KeepWhatABooleanDoes) {
  const Mesh torus = mesh_of<Mesh>(snapped(bumpy_torus(300, 0.4), 64)),
             wedge = mesh_of<Mesh>(prism({{900, -900}, {-300, 300}, {-900, -900}}, -99, 99));
  const K::Plane_3 plane(1, 1, 0, 0);
  Mesh expected = torus, clipper = wedge;
  ASSERT_TRUE(Oracle::corefine_and_compute_boolean_operations(expected, clipper,
                                                              Outputs{{{}, &expected}})[1]);
  std::array<Mesh, 6> own;
  own.fill(torus);
  ASSERT_TRUE(PMP::clip(own[0], clipper = wedge, np::clip_volume(true)));
  Shape(own[0]).expect_all_of(Shape(expected));
  ASSERT_TRUE(PMP::clip(own[1], plane, np::clip_volume(true)));
  Shape(own[1]).expect_solid_of(Shape(expected));

  // The two halves of the surface make the whole, and so do the pieces of a split.
  const K::Plane_3 oblique(3, -7, 5, K::FT(1) / 3);
  ASSERT_TRUE(PMP::clip(own[2], oblique) &&
              PMP::clip(own[3], oblique.opposite(), np::allow_self_intersections(true)));
  PMP::split(own[4], oblique);
  const Shape below(own[2]), above(own[3]), both(own[4]);
  both.expect_solid_of(Shape(torus));
  EXPECT_TRUE(below.volume + above.volume == both.volume);
  EXPECT_EQ(own[2].number_of_vertices() + own[3].number_of_vertices(), own[4].number_of_vertices());
  for (const auto v : own[2].vertices())
    EXPECT_EQ(oblique.oriented_side(own[2].point(v)),
              own[2].is_border(v) ? CGAL::ON_ORIENTED_BOUNDARY : CGAL::ON_NEGATIVE_SIDE);

  ASSERT_TRUE(PMP::clip(own[5], K::Iso_cuboid_3(0, 0, -99, 99, 99, 99), np::clip_volume(true)));
  clipper = mesh_of<Mesh>(box({0, 0, -99}, {99, 99, 99}));
  ASSERT_TRUE(PMP::corefine_and_compute_intersection(expected = torus, clipper, expected));
  Shape(own[5]).expect_solid_of(Shape(expected));
}

TEST(Exact_curves, AreWhereBothMeshesGetEdges) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const Soup one = on_a_grid(random), other = on_a_grid(random);
    Mesh first = mesh_of<Mesh>(one, 3),
         second = mesh_of<Mesh>(seed % 2 == 0 ? other : turned(other, 2, 0.1, {0, 0, 0.5}), 3);
    std::vector<std::vector<Point>> lines;
    PMP::surface_intersection(first, second, std::back_inserter(lines));
    using Segments = std::multiset<std::set<Point>>;
    Segments found, expected;
    for (const auto& line : lines)
      for (std::size_t k = 1; k < line.size(); ++k)
        found.insert(std::set{line[k - 1], line[k]});
    const auto marks = first.add_property_map<Mesh::Edge_index, bool>("e:on").first;
    PMP::corefine(first, second, np::edge_is_constrained_map(marks));
    for (const auto e : first.edges())
      if (marks[e])
        expected.insert(std::set{first.point(first.vertex(e, 0)), first.point(first.vertex(e, 1))});
    EXPECT_TRUE(found == expected) << seed;
  }
}

TEST(Exact_autorefinement, LeavesNoIntersectionAndAllArea) {
  struct Origins : PMP::Autorefinement::Default_visitor {
    void number_of_output_triangles(std::size_t count) const { of->resize(count); }
    void verbatim_triangle_copy(std::size_t to, std::size_t from) const { of->at(to) = from; }
    void new_subtriangle(std::size_t to, std::size_t from) const { of->at(to) = from; }

    std::vector<std::size_t>* of;
  };
  for (const unsigned grid : {3U, 5U, 1000U}) {
    SCOPED_TRACE(grid);
    std::mt19937 random(grid);
    std::vector<Point> points;
    std::vector<std::array<std::size_t, 3>> triangles;
    for (std::size_t v = 0; v < 72; ++v) {
      const std::array<double, 3> p{double(random() % grid), double(random() % grid),
                                    double(random() % grid)};
      points.emplace_back(p[0], p[1], p[2]);
      if (v % 3 == 0)
        triangles.push_back({v, v + 1, v + 2});
    }
    const auto normal_of = [&](const std::array<std::size_t, 3>& t) {
      return CGAL::cross_product(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
    };
    std::vector<K::Vector_3> rest;
    std::transform(triangles.begin(), triangles.end(), std::back_inserter(rest), normal_of);
    std::vector<std::size_t> origins;
    const Threads threads(7);
    PMP::autorefine_triangle_soup(points, triangles, np::visitor(Origins{{}, &origins}));
    EXPECT_FALSE(PMP::does_triangle_soup_self_intersect(points, triangles));
    ASSERT_EQ(origins.size(), triangles.size());
    EXPECT_GT(triangles.size(), 200U);
    for (std::size_t f = 0; f < triangles.size(); ++f)
      rest[origins[f]] -= normal_of(triangles[f]);
    EXPECT_EQ(std::count(rest.begin(), rest.end(), K::Vector_3(0, 0, 0)), 24);
  }
}

} // namespace
