// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hulls under threads, bad input and faults. Compact, because the sanitizers run it too.

#include "support/allocations.h"
#include "support/callers.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "support/oracles/hull_oracle.h"
#include "user_traits.h"

#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <boost/iterator/function_output_iterator.hpp>

#include <atomic>
#include <filesystem>
#include <limits>
#include <thread>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Simple_cartesian<double>;
using Mesh = CGAL::Surface_mesh<K::Point_3>;

template <class Method = P::Default_tag>
Triangle_soup hull_of(const std::vector<K::Point_3>& points) {
  Mesh mesh;
  P::convex_hull_3<Method>(points.begin(), points.end(), mesh);
  return soup_of(mesh);
}

template <class Method = P::Default_tag>
std::vector<K::Point_2> hull_of(const std::vector<K::Point_2>& points) {
  std::vector<K::Point_2> polygon;
  P::convex_hull_2<Method>(points.begin(), points.end(), std::back_inserter(polygon));
  return polygon;
}

template <class Body>
void in_2d_and_3d(const Body& body) {
  with_each_of<std::integral_constant<std::size_t, 2>, std::integral_constant<std::size_t, 3>>(
      body);
}

TEST(Hull_threads, all_methods_agree_with_more_threads_than_cores) {
  in_2d_and_3d([](auto dimension) {
    constexpr std::size_t D = dimension;
    for (const char* name : {"ball", "sphere_copies", "skew_grid", "cone", "coplanar"}) {
      SCOPED_TRACE(name);
      const auto points = in_kernel<K>(make_input<D>(name, 20000));
      const Threads one(1);
      const auto expected = hull_of(points);
      const Threads many(5);
      with_each_hull_method<D>(
          [&](auto method) { EXPECT_TRUE(hull_of<decltype(method)>(points) == expected); });
    }
  });
}

TEST(Hull_threads, works_inside_a_parallel_region_and_from_several_threads) {
  const auto points = in_kernel<K>(make_input<3>("shell", 30000));
  const Triangle_soup expected = hull_of(points);
  std::atomic<int> right{0};
  const auto check = [&] { right += hull_of(points) == expected ? 1 : 0; };
  call_from_threads_and_a_region(check);
  EXPECT_EQ(right, 6);
}

#ifdef _OPENMP
TEST(Hull_threads, every_method_follows_the_thread_count_and_writes_on_the_calling_thread) {
  const auto points = on_lattice(make_input<3>("skew_grid", 20000));
  const auto caller = std::this_thread::get_id();
  const auto out = boost::make_function_output_iterator(
      [&](const Lattice_point&) { EXPECT_EQ(std::this_thread::get_id(), caller); });
  std::atomic<long> calls{0}, in_team{0};
  const Hooked_traits counting{[&] {
    ++calls;
    in_team += omp_get_num_threads() == 3 ? 1 : 0;
  }};
  const auto expect_mostly_in_team = [&] { EXPECT_GT(2 * in_team.exchange(0), calls.exchange(0)); };
  const Threads threads(3);
  with_each_hull_method<2>([&](auto method) {
    P::convex_hull_2<decltype(method)>(points.begin(), points.end(), out,
                                       Lattice_traits_2<>{counting});
    expect_mostly_in_team();
  });
  with_each_hull_method<3>([&](auto method) {
    P::extreme_points_3<decltype(method)>(points, out, Lattice_traits_3{counting});
    expect_mostly_in_team();
  });
  EXPECT_EQ(omp_get_max_threads(), 3);
}
#endif

TEST(Hull_threads, small_inputs_start_no_threads) {
  const auto before = running_threads();
  const Threads threads(int(before) + 4);
  in_2d_and_3d([](auto dimension) {
    for (const char* name : {"ball", "sphere"})
      with_each_hull_method<dimension>([&](auto method) {
        hull_of<decltype(method)>(in_kernel<K>(make_input<decltype(dimension)::value>(name, 300)));
      });
  });
  EXPECT_LE(running_threads(), before);
}

TEST(Hull_errors, the_first_coordinate_that_is_not_finite_is_named) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Threads threads(3);
  in_2d_and_3d([&](auto dimension) {
    constexpr std::size_t D = dimension;
    std::size_t round = 0;
    for (const char* name : {"cube", "sphere", "collinear"}) {
      for (const std::size_t size : {1, 50, 20003}) {
        for (const double bad : {std::nan(""), infinity, -infinity}) {
          // Every point of the tail is bad, so that the sample meets a later one first.
          Points<D> coordinates = make_input<D>(name, size);
          const std::size_t position = ++round % 4 == 0 ? size - 1 : size / 3;
          for (std::size_t i = position; i < (round % 2 == 0 ? size : position + 1); ++i)
            coordinates[i][round / 2 % D] = bad;
          const auto points = in_kernel<K>(coordinates);
          with_each_hull_method<D>([&](auto method) {
            expect_refusal("position " + std::to_string(position) + " ",
                           [&] { hull_of<decltype(method)>(points); });
          });
        }
      }
    }
  });
}

TEST(Hull_errors, a_refusal_leaves_the_output_as_it_was) {
  auto points = in_kernel<K>(make_input<3>("cube", 20000));
  Mesh mesh;
  P::convex_hull_3(points.begin(), points.end(), mesh);
  const Triangle_soup before = soup_of(mesh);
  points[777] = {0, std::nan(""), 0};
  expect_refusal("position 777 ", [&] { P::convex_hull_3(points.begin(), points.end(), mesh); });
  EXPECT_TRUE(soup_of(mesh) == before);
}

TEST(Hull_faults, an_exception_from_a_functor_reaches_the_caller) {
  struct Interruption {};
  const auto points = on_lattice(make_input<3>("cospherical", 9000));
  std::atomic<long> calls{0};
  long failing = -1;
  const Lattice_traits_3 traits{{[&] {
    if (calls.fetch_add(1, std::memory_order_relaxed) == failing)
      throw Interruption();
  }}};
  const Threads threads(3);
  with_each_hull_method<3>([&](auto method) {
    std::vector<Lattice_point> out;
    const auto run = [&](long failing_call) {
      calls = 0;
      failing = failing_call;
      out.clear();
      P::extreme_points_3<decltype(method)>(points, std::back_inserter(out), traits);
    };
    run(-1);
    const long total = calls;
    for (long tenth = 0; tenth < 9; ++tenth) {
      EXPECT_THROW(run(total * tenth / 10), Interruption);
      EXPECT_TRUE(out.empty());
    }
  });
}

TEST(Hull_faults, a_failed_allocation_reaches_the_caller_and_leaks_nothing) {
  const auto points = in_kernel<K>(make_input<3>("shell", 9000));
  const Threads threads(3);
  with_each_hull_method<3>([&](auto method) {
    const Triangle_soup expected = hull_of(points);
    auto mesh = std::make_unique<Mesh>();
    with_failing_allocations(
        [&] { P::convex_hull_3<decltype(method)>(points.begin(), points.end(), *mesh); },
        [&](bool failed) {
          EXPECT_TRUE(mesh->is_valid(false));
          EXPECT_TRUE(failed ? mesh->is_empty() : soup_of(*mesh) == expected);
          mesh = std::make_unique<Mesh>();
        });
  });
}

TEST(Hull_memory, the_default_takes_under_8_bytes_a_point_when_few_are_extreme) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  constexpr std::size_t size = 500000;
  const Threads threads(3);
  in_2d_and_3d([&](auto dimension) {
    for (const char* name : {"cube", "cube_surface", "grid", "copies", "upright"}) {
      const auto points = in_kernel<K>(make_input<decltype(dimension)::value>(name, size));
      reset_peak_bytes();
      const std::size_t before = allocations().live_bytes;
      hull_of(points);
      EXPECT_LT(allocations().peak_bytes - before, 8 * size) << name;
    }
  });
}

TEST(Hull_kernels, a_grid_line_is_the_lowest_double_of_its_cell) {
  for (const auto& [low, high] : {std::pair(-1.0, 1.0),
                                  {0.1, 0.7},
                                  {1e9, 1e9 + 1e-5},
                                  {-1e-310, 3e-310},
                                  {-1e300, 1e308},
                                  {-1e308, 1e308},
                                  {2.0, 2.0}}) {
    const P::internal::Grid_axis axis(low, high, 40);
    for (int k = 1; k <= 41; ++k) {
      const double line = axis.line(k);
      EXPECT_TRUE(std::isinf(line) || axis.cell(line) >= k) << low << " " << k;
      EXPECT_LT(axis.cell(std::nextafter(line, -HUGE_VAL)), k) << low;
    }
  }
}

/// The table's ranges are a known function here, so each kernel is checked against plain
/// comparisons.
TEST(Hull_kernels, each_instruction_set_proves_the_same_points_interior) {
  namespace I = P::internal;
  in_2d_and_3d([](auto dimension) {
    constexpr int D = dimension;
    I::Bounding_box<double, D> box{};
    box.low.fill(-1);
    box.high.fill(1);
    const auto reach = [](const I::Coordinates<D>& p) {
      return 0.9 - std::abs(p[0]) / 2 - (D == 3 ? std::abs(p[1]) / 4 : 0);
    };
    const I::Column_table<D> table(box, 40, [&](const I::Coordinates<D>& p) {
      return I::Height_range{-reach(p), reach(p)};
    });
    auto points = P::generate_points<I::Coordinates<D>>(511, P::In_cube{1.1});
    const std::array<double, 5> odd{std::nan(""), HUGE_VAL, -HUGE_VAL, 1e300, -1e300};
    for (std::size_t i = 0; i < odd.size() * D; ++i)
      points[7 * i][i % D] = odd[i / D];

    std::vector<std::vector<std::uint16_t>> results;
    for (const auto instructions : {I::Instruction_set::scalar, I::best_instruction_set()}) {
      auto& unproven = results.emplace_back(points.size());
      unproven.resize(
          table.unproven(points[0].data(), points.size(), unproven.data(), instructions));
      for (std::size_t i = 0; i < points.size(); ++i) {
        const auto& p = points[i];
        const bool proven = !std::binary_search(unproven.begin(), unproven.end(), i);
        const auto within = [&](double slack) {
          return std::abs(p[0]) < 1 - slack && std::abs(p[D - 2]) < 1 - slack &&
                 std::abs(p[D - 1]) < reach(p) - slack;
        };
        EXPECT_TRUE(proven ? within(0) : !within(0.05)) << "point " << i;
      }
    }
    EXPECT_EQ(results[0], results[1]);
  });
}

} // namespace
