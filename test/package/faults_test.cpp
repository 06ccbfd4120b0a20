// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every family as a guest in a hard place: among other threads, and short of memory.

#include "support/allocations.h"
#include "support/callers.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/meshes.h"
#include "support/oracles/point_set_stages.h"
#include "support/types/aabb_traits.h"

#include <CGAL/Box_intersection_d/Box_d.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/alpha_complex.h>
#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Surface_mesh.h>

#include <boost/functional/hash.hpp>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <atomic>
#include <cfenv>
#include <cstdio>
#include <fstream>
#include <functional>
#include <map>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
using namespace support;
using Mesh = CGAL::Surface_mesh<CGAL::Epick::Point_3>;

std::size_t hash_of(const std::vector<P::Edge>& edges) {
  std::size_t hash = 0;
  for (const auto [a, b] : edges)
    boost::hash_combine(hash, std::pair(a, b));
  return hash;
}

/// Each gives a hash of its result. The families' own suites compare the results with oracles.
const std::map<std::string, std::function<std::size_t(const Points<2>&)>> families{
    {"sorting",
     [](Points<2> points) {
       P::hilbert_sort(points.begin(), points.end());
       return boost::hash_value(points);
     }},
    {"search",
     [](const Points<2>& points) {
       P::Dynamic_kd_tree<P::Search_traits_array<double, 2>> tree;
       tree.insert(points);
       std::size_t hash = 0;
       for (const auto& answer : tree.k_nearest_neighbors(points, 2))
         boost::hash_combine(hash, answer[1].index);
       return hash;
     }},
    {"hull",
     [](const Points<2>& points) {
       const auto given = in_kernel<CGAL::Epick>(points);
       std::vector<CGAL::Epick::Point_2> hull;
       P::convex_hull_2(given.begin(), given.end(), std::back_inserter(hull));
       return boost::hash_value(coordinates_of<2>(hull));
     }},
    {"polytopes",
     [](const Points<2>& points) { return boost::hash_value(P::convex_hull_d(points).vertices); }},
    {"ball",
     [](const Points<2>& points) {
       // On a ring the default keeps only a few points, and sampling all of them.
       return boost::hash_value(
           std::pair(P::smallest_enclosing_ball(points).value().support,
                     P::smallest_enclosing_ball<P::Sampling_tag>(points).value().support));
     }},
    {"delaunay", [](const Points<2>& points) { return hash_of(P::delaunay_graph(points)); }},
    {"alpha_shapes",
     [](const Points<2>& points) {
       return boost::hash_value(P::alpha_complex(points).edges.values);
     }},
    {"boxes",
     [](const Points<2>& points) {
       std::vector<CGAL::Box_intersection_d::Box_d<double, 2>> boxes;
       boxes.reserve(points.size());
       for (const auto& [x, y] : points)
         boxes.emplace_back(CGAL::Bbox_2(x, y, x + 1e-5, y + 1e-5));
       std::size_t hash = 0;
       P::box_self_intersection_d(boxes.begin(), boxes.end(), [&](const auto& a, const auto& b) {
         hash += boost::hash_value(a.min_coord(0) + b.min_coord(0));
       });
       return hash;
     }},
    {"meshes",
     [](const Points<2>& points) {
       std::vector<CGAL::Epick::Point_3> corners;
       std::vector<std::array<std::size_t, 3>> triangles;
       for (const auto& [x, y] : points) {
         triangles.push_back({corners.size(), corners.size() + 1, corners.size() + 2});
         corners.insert(corners.end(), {{x, y, 0}, {x + 1e-5, y, 0}, {x, y + 1e-5, 0}});
       }
       std::vector<std::pair<std::size_t, std::size_t>> pairs;
       PMP::triangle_soup_self_intersections(corners, triangles, std::back_inserter(pairs));
       return boost::hash_value(pairs);
     }},
    {"aabb_tree",
     [](const Points<2>& points) {
       std::vector<CGAL::Epick::Triangle_3> triangles;
       std::vector<CGAL::Epick::Point_3> queries;
       for (const auto& [x, y] : points) {
         queries.emplace_back(x, y + 1e-5, 1e-5);
         triangles.push_back({{x, y, 0}, {x + 1e-5, y, 0}, {x, y + 1e-5, 0}});
       }
       queries.resize(queries.size() / 8);
       return boost::hash_value(
           P::AABB_tree<Triangle_traits<CGAL::Epick>>(triangles.begin(), triangles.end())
               .squared_distances(queries));
     }},
    {"mesh_processing",
     [](const Points<2>& points) {
       Soup soup = bumpy_torus(points.size(), 0.4);
       std::swap(soup.triangles[1][0], soup.triangles[1][1]);
       PMP::repair_polygon_soup(soup.points, soup.triangles);
       PMP::orient_polygon_soup(soup.points, soup.triangles);
       Mesh mesh;
       PMP::polygon_soup_to_polygon_mesh(soup.points, soup.triangles, mesh);
       return boost::hash_value(PMP::approximate_Hausdorff_distance(mesh, mesh));
     }},
    {"reconstruction",
     [](const Points<2>& points) {
       using Pair = std::pair<CGAL::Epick::Point_3, CGAL::Epick::Vector_3>;
       const auto scan =
           Surface_scan(bumpy_torus(2000, 0.4), points.size() / 8).with_normals<CGAL::Epick>();
       Mesh closed, again;
       P::poisson_surface_reconstruction_delaunay(
           scan.begin(), scan.end(), CGAL::First_of_pair_property_map<Pair>(),
           CGAL::Second_of_pair_property_map<Pair>(), closed, 0.07, 20, 2);
       P::advancing_front_surface_reconstruction(closed.points().begin(), closed.points().end(),
                                                 again);
       return std::size_t(again.number_of_faces());
     }},
    {"closest_pairs",
     [](const Points<2>& points) { return std::size_t(P::closest_pair(points).value().second); }},
    {"graphs",
     [](const Points<2>& points) { return hash_of(P::euclidean_minimum_spanning_tree(points)); }},
    {"clustering",
     [](const Points<2>& points) { return boost::hash_value(P::dbscan(points, 1e-4, 3).labels); }},
    {"point_sets",
     [](const Points<2>& points) {
       Points<3> wavy;
       for (const auto& [x, y] : points)
         wavy.push_back({x, y, std::sin(99 * x) / 99});
       Cloud cloud(wavy);
       run_ours({Stage::pca, 4}, cloud);
       run_ours({Stage::orientation, 4}, cloud);
       return cloud.kept + boost::hash_value(cloud.points[0].second.x());
     }},
    {"hierarchy",
     [](const Points<2>& points) { return boost::hash_value(P::hdbscan(points, 5).labels); }}};

/// Near a circle, so that hulls and balls keep many points and need memory too.
Points<2> ring(std::size_t size) {
  return P::generate_points<std::array<double, 2>>(size, P::On_sphere{1, 1e-9});
}

class Family : public testing::TestWithParam<std::string> {
protected:
  static std::size_t run(const Points<2>& points) { return families.at(GetParam())(points); }
};

TEST_P(Family, WorksFromSeveralThreadsAndInsideARegion) {
  const Points<2> points = ring(20000);
  const std::size_t expected = run(points);
  std::atomic<int> right{0};
  const auto check = [&] {
    const Threads threads(3);
    right += run(points) == expected ? 1 : 0;
  };
  call_from_threads_and_a_region(check);
  EXPECT_EQ(right, 6);
}

#ifdef _OPENMP
TEST_P(Family, IgnoresAndKeepsTheRoundingOfTheTeamsThreads) {
  const Threads threads(3);
  const Points<2> points = ring(20000);
  const std::size_t expected = run(points);
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST}) {
#pragma omp parallel
    std::fesetround(omp_get_thread_num() == 0 ? FE_TONEAREST : mode);
    EXPECT_TRUE(ring(20000) == points);
    EXPECT_EQ(run(points), expected);
#pragma omp parallel
    EXPECT_EQ(std::fegetround(), omp_get_thread_num() == 0 ? FE_TONEAREST : mode);
  }
}

TEST(Callback, MayChangeTheThreadCount) {
  const Points<2> points = ring(60000);
  const auto graph = P::delaunay_graph(points);
  const auto levels = P::hdbscan(points, 5);
  int count = 0;
  const auto np = CGAL::parameters::callback([&](double) {
    set_thread_limit(std::min(count += 3, 12));
    return true;
  });
  at_each_thread_count(
      [&] {
        count = 2;
        EXPECT_TRUE(P::delaunay_graph(points, np) == graph);
        EXPECT_GT(thread_limit(), 2);
        count = -2;
        EXPECT_TRUE(P::hdbscan(points, 5, np).dendrogram == levels.dendrogram);
      },
      {1, 2});
}
#endif

TEST_P(Family, SurvivesFailingAllocations) {
  const Threads threads(5);
  const Points<2> points = ring(20000);
  const std::size_t expected = run(points);
  with_failing_allocations([&] { EXPECT_EQ(run(points), expected); }, [](bool) {});
}

#if defined(__GLIBC__) && defined(__linux__)
/// Raises a cap on the address space until the job succeeds. Exits with 0 if it failed before, only
/// by `std::bad_alloc`, and is right in the end.
[[noreturn]] void run_under_caps(const std::function<std::size_t(const Points<2>&)>& job) {
  // Large blocks then go back to the system at once. Small ones always have room, as GMP aborts
  // otherwise.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 1 << 14);
  mallopt(M_TOP_PAD, 1 << 18);
  const Threads threads(3);
  const Points<2> points = ring(150000);
  const std::size_t expected = job(points);
  std::size_t pages = 0;
  malloc_trim(1 << 18);
  std::ifstream("/proc/self/statm") >> pages;
  for (std::size_t room = 0, failures = 0;; room += room / 3 + 100000) {
    rlimit cap{};
    getrlimit(RLIMIT_AS, &cap);
    cap.rlim_cur = pages * std::size_t(getpagesize()) + room;
    setrlimit(RLIMIT_AS, &cap);
    try {
      std::_Exit(job(points) != expected ? 1 : failures == 0 ? 2 : 0);
    } catch (const std::bad_alloc&) {
      ++failures;
    }
  }
}

TEST_P(Family, SurvivesACapOnMemory) {
  testing::FLAGS_gtest_death_test_style = "threadsafe";
  EXPECT_EXIT(run_under_caps(run), testing::ExitedWithCode(0), "");
}

TEST(Reader, SurvivesACapOnMemory) {
  testing::FLAGS_gtest_death_test_style = "threadsafe";
  const auto read_under_caps = [] {
    // A file without a name, as the process ends without unwinding.
    std::FILE* file = std::tmpfile();
    for (const auto& [x, y] : ring(150000))
      std::fprintf(file, "%.17g %.17g\n", x, y);
    std::fflush(file);
    run_under_caps(
        [path = "/proc/self/fd/" + std::to_string(fileno(file))](const Points<2>& written) {
          Points<2> points;
          P::IO::read_points(path, points);
          if (points != written)
            std::_Exit(1);
          return points.size();
        });
  };
  EXPECT_EXIT(read_under_caps(), testing::ExitedWithCode(0), "");
}
#endif

INSTANTIATE_TEST_SUITE_P(All, Family, testing::ValuesIn(keys_of(families)), parameter_name);

} // namespace
