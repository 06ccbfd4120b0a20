// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ridge-driven hull and what is built on it: hulls in any dimension, half-spaces and discs.

#include "harness/files/safe_file.h"
#include "harness/inputs.h"
#include "hull/mesh_result.h"
#include "hull/qhull.h"
#include "triangulation.h"

#include <CGAL/Convex_hull_3/dual/halfspace_intersection_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/halfspace_intersection_3.h>
#include <CGAL/Parallel/halfspace_intersection_d.h>
#include <CGAL/Parallel/halfspace_intersection_with_constructions_3.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Parallel/unit_disk_intersection_2.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_2.h>

#include <set>

namespace {

namespace P = CGAL::Parallel;
using bench::contender;
using bench::Role;
using support::Points;
using K = CGAL::Epick;

template <std::size_t D>
void compare_hulls(bench::Harness& harness, const std::string& name, const Points<D>& points) {
  // CGAL keeps boundary points that are not extreme. Without them the hull must be the same.
  std::vector<std::size_t> expected;
  std::vector contenders{contender(
      "CGAL", Role::baseline, [&] { return bench::cgal_hull_vertices(points); },
      [&](const std::vector<std::size_t>& boundary) {
        Points<D> kept;
        for (const std::size_t i : boundary)
          kept.push_back(points[i]);
        for (const P::Index v : P::convex_hull_d(kept).vertices)
          expected.push_back(boundary[v]);
        return true;
      })};
#ifdef WITH_QHULL
  contenders.push_back(contender(
      "Qhull", Role::peer,
      [&] { return bench::qhull_vertices(points[0].data(), points.size(), D); },
      [&](std::vector<std::size_t> vertices) {
        std::sort(vertices.begin(), vertices.end());
        return vertices == expected;
      }));
#endif
  contenders.push_back(contender(
      "default", Role::ours, [&] { return P::convex_hull_d(points); },
      [&](const P::Convex_hull<D>& hull) {
        return std::equal(expected.begin(), expected.end(), hull.vertices.begin(),
                          hull.vertices.end());
      }));
  harness.compare("hulld", name, points.size(), contenders);
  harness.output([&] {
    const auto hull = P::convex_hull_d(points);
    const std::string format = bench::extension_of(harness.options().output);
    if (hull.dimension < 3 && (format == ".off" || format == ".ply"))
      throw std::invalid_argument("this hull has no faces to write; take hull2 or hull3");
    return bench::cells_result(points, bench::Result::Shape::polygons, hull.facets);
  });
}

/// Unlike other jobs, these take all of a file's columns.
std::vector<int> hull_dimensions(const bench::Options& options, const std::vector<int>& usual) {
  if (!options.dimensions.empty())
    return options.dimensions;
  if (!options.file.empty())
    return {bench::file_dimension(options)};
  return options.output.empty() ? usual : std::vector{usual[0]};
}

void run_hulls(bench::Harness& harness) {
  const auto run = [&](int dimension, const std::vector<bench::Input>& standard) {
    bench::with_dimension(bench::Dimensions<2, 3, 4, 5, 6>(), dimension, [&](auto d) {
      bench::for_each_input<d>(
          harness.options(), standard, [&](const std::string& name, const auto& points) {
            compare_hulls(harness, name + " in " + std::to_string(dimension) + "D", points);
          });
    });
  };
  for (const int d : hull_dimensions(harness.options(), {4, 5, 6})) {
    if (d <= 4)
      run(d, {{"gaussian", 1000000}, {"sphere", 100000}});
    else
      run(d, {{"gaussian", d == 5 ? 200000U : d == 6 ? 20000U : 500U}});
  }
}

/// Blelloch, Gu, Shun and Sun's theorem: in a random order, the longest chain of facets that wait
/// for each other has O(log n) links. The depth follows the input's name.
template <std::size_t D>
void report_depths(bench::Harness& harness) {
  namespace I = P::internal;
  const bench::Options& options = harness.options();
  const std::vector<bench::Input> spheres{
      {"sphere", 1000}, {"sphere", 10000}, {"sphere", 100000}, {"sphere", 1000000}};
  bench::for_each_input<D>(
      options, options.sizes.empty() ? spheres : std::vector{spheres[0]},
      [&](const std::string& name, const Points<D>& points) {
        const auto depth = [&]() -> std::size_t {
          // Other inputs may be degenerate, so the default method picks their order.
          if (!options.file.empty() || name != "sphere" || points.size() <= D)
            return I::hull_d(points, CGAL::parameters::default_values()).table.depth;
          const I::Rounded_rows rounded{points[0].data(), points.size(), D, {}};
          I::Ordered_points order(I::Unit_points(rounded), I::random_permutation(points.size()));
          return I::Solid_hull_d<double>({rounded.values, points.size(), D, false}, rounded)
              .insert(order)
              .depth;
        };
        harness.compare("hull_depth",
                        name + " in " + std::to_string(D) + "D" +
                            bench::with("depth", double(depth())),
                        points.size(), {bench::unchecked("default", depth)});
      });
}

/// CGAL repeats a corner in which more than three planes meet, and rounds each copy on its own. So
/// the polyhedra are compared by how far they reach in many directions.
template <class Corners>
std::vector<double> reaches_of(const Corners& corners) {
  std::vector<double> reaches;
  for (const auto& [x, y, z] : support::make_input<3>("sphere", 200)) {
    double reach = -std::numeric_limits<double>::infinity();
    for (const auto& corner : corners)
      reach = std::max(reach, corner[0] * x + corner[1] * y + corner[2] * z);
    reaches.push_back(reach);
  }
  return reaches;
}

void compare_halfspaces(bench::Harness& harness, const std::string& name,
                        const std::vector<K::Plane_3>& planes) {
  using Mesh = CGAL::Surface_mesh<K::Point_3>;
  // First, because CGAL may crash where this throws. It also gives a point inside.
  Mesh polyhedron;
  P::halfspace_intersection_3(planes.begin(), planes.end(), polyhedron);
  harness.output([&] {
    bench::Result result = bench::mesh_result(polyhedron);
    P::internal::with_polar_polytope(
        planes.begin(), planes.end(), static_cast<const K::Point_3*>(nullptr),
        [&](const auto& polytope) {
          const auto faces = polytope.table().vertex_set(polytope.halfspace_count());
          result.planes.assign(faces.begin(), faces.end());
        });
    return result;
  });
  K::Point_3 inside = CGAL::ORIGIN;
  if (std::any_of(planes.begin(), planes.end(), [](const K::Plane_3& h) { return h.d() >= 0; }))
    for (const K::Point_3& p : polyhedron.points())
      inside += (p - CGAL::ORIGIN) / double(polyhedron.number_of_vertices());
  std::vector<double> expected;
  std::size_t faces = 0;
  const auto reaches_as_far = [&](const auto& corners) {
    const std::vector<double> reaches = reaches_of(corners);
    return std::equal(reaches.begin(), reaches.end(), expected.begin(), [](double a, double b) {
      return std::abs(a - b) <= 1e-6 * (1 + std::abs(b));
    });
  };
  const auto entry = [&](const char* method, Role role, auto intersect) {
    return bench::changing_contender(
        method, role, [] { return Mesh(); }, intersect,
        [&, role](const Mesh& mesh) {
          if (role == Role::baseline) {
            expected = reaches_of(mesh.points());
            faces = mesh.number_of_faces();
          }
          return mesh.is_valid(false) && mesh.number_of_faces() == faces &&
                 reaches_as_far(mesh.points());
        });
  };
  harness.compare(
      "halfspaces", name, planes.size(),
      {entry("CGAL", Role::baseline,
             [&](Mesh& mesh) {
               CGAL::halfspace_intersection_3(planes.begin(), planes.end(), mesh, inside);
             }),
       entry("default", Role::ours,
             [&](Mesh& mesh) {
               P::halfspace_intersection_3(planes.begin(), planes.end(), mesh, inside);
             }),
       entry("with_constructions", Role::ours,
             [&](Mesh& mesh) {
               P::halfspace_intersection_with_constructions_3(planes.begin(), planes.end(), mesh,
                                                              inside);
             }),
       contender(
           "vertices", Role::ours, [&] { return P::halfspace_intersection_d(planes, inside); },
           reaches_as_far),
       entry("no_inner_point", Role::ours, [&](Mesh& mesh) {
         P::halfspace_intersection_3(planes.begin(), planes.end(), mesh);
       })});
}

/// A row of four numbers is a plane. A point p stands for the half-space p.x <= 1, measured from
/// the points' centroid.
void run_halfspaces(bench::Harness& harness) {
  if (const bench::Options& options = harness.options();
      !options.file.empty() && hull_dimensions(options, {})[0] == 4) {
    bench::check_output_dimension(options, 3);
    std::vector<K::Plane_3> planes;
    for (const auto& [a, b, c, d] : bench::read_file<4>(options, options.file))
      planes.emplace_back(a, b, c, d);
    return compare_halfspaces(harness, bench::name_of(options.file), planes);
  }
  bench::for_each_input<3>(harness.options(), {{"ball", 1000000}, {"sphere", 1000000}},
                           [&](const std::string& name, const Points<3>& points) {
                             K::Vector_3 centroid = CGAL::NULL_VECTOR;
                             for (const auto& [x, y, z] : points)
                               centroid += K::Vector_3(x, y, z) / double(points.size());
                             std::vector<K::Plane_3> planes;
                             for (const auto& [x, y, z] : points)
                               if (const K::Vector_3 normal = K::Vector_3(x, y, z) - centroid;
                                   normal != CGAL::NULL_VECTOR)
                                 planes.emplace_back(normal.x(), normal.y(), normal.z(), -1);

                             compare_halfspaces(harness, name, planes);
                           });
}

/// A single point is written as an arc of no disc.
bench::Result arcs_result(const Points<2>& centers,
                          const P::Disk_intersection_2<std::array<double, 2>>& common) {
  bench::Result result(centers);
  result.columns = {"disc", "source_x", "source_y", "target_x", "target_y"};
  for (const auto& [disk, source, target] : common.arcs) {
    result.arcs.push_back({centers[disk], source, target});
    result.table.insert(result.table.end(),
                        {double(disk), source[0], source[1], target[0], target[1]});
  }
  if (common.arcs.empty() && common.point) {
    const auto [x, y] = *common.point;
    result.coordinates.insert(result.coordinates.end(), {x, y});
    result.table = {-1, x, y, x, y};
  }
  return result;
}

/// CGAL has no counterpart. Its hull of the centres, which is a part of the job, gives the scale
/// and a check: only its corners have arcs, and each of their discs has all of the result.
void compare_discs(bench::Harness& harness, const std::string& name, const Points<2>& coordinates) {
  const auto centers = support::in_kernel<K>(coordinates);
  const CGAL::Bbox_2 box = CGAL::bbox_2(centers.begin(), centers.end());
  const double radius = harness.options().number(
      "--radius", std::hypot(box.xmax() - box.xmin(), box.ymax() - box.ymin()));
  std::set<K::Point_2> corners;
  const auto is_common = [&](const K::Point_2& p) {
    return std::all_of(corners.begin(), corners.end(), [&](const K::Point_2& center) {
      return std::sqrt(CGAL::squared_distance(p, center)) <= radius * (1 + 1e-6);
    });
  };
  harness.output(
      [&] { return arcs_result(coordinates, P::unit_disk_intersection_2(coordinates, radius)); });
  harness.compare(
      "discs", name + bench::with("radius", radius), centers.size(),
      {contender(
           "CGAL_hull", Role::baseline,
           [&] {
             std::vector<K::Point_2> hull;
             CGAL::convex_hull_2(centers.begin(), centers.end(), std::back_inserter(hull));
             return hull;
           },
           [&](const std::vector<K::Point_2>& hull) {
             corners.insert(hull.begin(), hull.end());
             return true;
           }),
       contender(
           "default", Role::ours, [&] { return P::unit_disk_intersection_2(centers, radius); },
           [&](const P::Disk_intersection_2<K::Point_2>& common) {
             const auto& arcs = common.arcs;
             for (std::size_t a = 0; a < arcs.size(); a += 1 + arcs.size() / 100)
               if (corners.count(centers[arcs[a].disk]) == 0 || !is_common(arcs[a].source))
                 return false;
             // The smallest circle's radius decides whether there is a common point.
             return common.point
                        ? is_common(*common.point)
                        : P::smallest_enclosing_ball(centers)->squared_radius >= radius * radius;
           })});
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "polytopes", [](bench::Harness& harness) {
    const bench::Options& options = harness.options();
    if (harness.wants("hulld"))
      run_hulls(harness);
    if (harness.wants("hull_depth"))
      for (const int dimension : hull_dimensions(options, {2, 3, 4}))
        bench::with_dimension(bench::Dimensions<2, 3, 4, 5, 6>(), dimension,
                              [&](auto d) { report_depths<d>(harness); });
    if (harness.wants("halfspaces"))
      run_halfspaces(harness);
    if (harness.wants("discs"))
      bench::for_each_input<2>(options,
                               {bench::standard_scan, {"ball", 1000000}, {"sphere", 1000000}},
                               [&](const std::string& name, const Points<2>& points) {
                                 compare_discs(harness, name, points);
                               });
  });
}
