// SPDX-License-Identifier: GPL-3.0-or-later
//
// Contention and failures. CI also runs these under the sanitizers.

#include "support/allocations.h"
#include "support/checks.h"
#include "support/inputs.h"
#include "triangulations.h"

#include <CGAL/Parallel/delaunay_simplices.h>

#include <atomic>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
using K = CGAL::Epick;

/// Circles around one centre, or a cone's tip over a disc: vertices that nearly every insertion
/// meets.
template <std::size_t D>
Points<D> with_high_degrees(std::size_t size) {
  Points<D> points = make_input<D>("sphere", size);
  if constexpr (D == 3)
    for (auto& p : points)
      p[2] = 0;
  for (const double height : {D == 2 ? 0.0 : 3.0, D == 2 ? 0.01 : -3.0}) {
    points.insert(points.begin(), std::array<double, D>{});
    points[0][D - 1] = height;
  }
  return points;
}

template <std::size_t D>
void check_repeatedly(const Points<D>& coordinates) {
  const auto points = in_kernel<K>(coordinates);
  const auto expected = cgal_simplices(coordinates);
  at_each_thread_count(
      [&] {
        expect_mesh(P::delaunay_simplices(points), coordinates, expected);
        Delaunay<D> t;
        P::insert(t, points.begin(), points.begin() + 600);
        P::insert(t, points.begin() + 500, points.end());
        expect_triangulation<D>(t, expected);
      },
      {2, 8, 32});
}

TEST(Delaunay_stress, in_2d) {
  check_repeatedly(make_input<2>("clusters", 20000));
}
TEST(Delaunay_stress, in_3d) {
  check_repeatedly(make_input<3>("cube_surface", 5000));
}
TEST(Delaunay_stress, around_high_degrees_in_2d) {
  check_repeatedly(with_high_degrees<2>(12000));
}
TEST(Delaunay_stress, around_high_degrees_in_3d) {
  check_repeatedly(with_high_degrees<3>(6000));
}

/// Counts its in-sphere tests, and throws at a chosen one.
struct Watched_traits : K {
  inline static std::atomic<long> calls{0}, fatal_call{-1};

  struct Side_of_oriented_sphere_3 {
    template <class... Points>
    CGAL::Oriented_side operator()(const Points&... points) const {
      if (calls.fetch_add(1, std::memory_order_relaxed) ==
          fatal_call.load(std::memory_order_relaxed))
        throw std::domain_error("from the traits");
      return K().side_of_oriented_sphere_3_object()(points...);
    }
  };
  static Side_of_oriented_sphere_3 side_of_oriented_sphere_3_object() { return {}; }
};

TEST(Delaunay_stress, a_small_batch_costs_in_proportion) {
  const Threads threads(3);
  const auto points = in_kernel<K>(make_input<3>("cube", 10020));
  Delaunay<3, Watched_traits> t;
  P::insert(t, points.begin(), points.end() - 20);
  Watched_traits::calls = 0;
  reset_peak_bytes();
  const std::size_t before = allocations().live_bytes;
  EXPECT_EQ(P::insert(t, points.end() - 20, points.end()), 20);
  EXPECT_GT(Watched_traits::calls, 20 * 10);
  EXPECT_LT(Watched_traits::calls, 20 * 100);
  EXPECT_LT(allocations().peak_bytes - before, 200000U); // The triangulation takes 5 MB.
}

TEST(Delaunay_stress, a_throwing_functor_leaves_a_valid_triangulation) {
  const Threads threads(8);
  const Points<3> coordinates = make_input<3>("ball", 1500);
  const auto points = in_kernel<K>(coordinates);
  for (const std::ptrdiff_t present : {0, 100}) {
    for (const long call : {0, 777, 20000, 45000}) {
      Delaunay<3, Watched_traits> t;
      P::insert(t, points.begin(), points.begin() + present);
      Watched_traits::fatal_call = Watched_traits::calls + call;
      EXPECT_THROW(P::insert(t, points.begin(), points.end()), std::domain_error);
      EXPECT_TRUE(t.is_valid());
      EXPECT_GE(t.number_of_vertices(), std::size_t(present));
      P::insert(t, points.begin(), points.end());
      expect_triangulation<3>(t, cgal_simplices(coordinates));
    }
  }
}

template <std::size_t D>
void check_failing_allocations(const std::string& name, std::size_t size, std::ptrdiff_t present) {
  const auto points = in_kernel<K>(make_input<D>(name, size));
  std::unique_ptr<Delaunay<D>> t;
  const auto reset = [&] {
    t = std::make_unique<Delaunay<D>>();
    P::insert(*t, points.begin(), points.begin() + present);
  };
  reset();
  with_failing_allocations([&] { P::insert(*t, points.begin(), points.end()); },
                           [&](bool) {
                             EXPECT_TRUE(t->is_valid());
                             EXPECT_GE(t->number_of_vertices(), std::size_t(present));
                             reset();
                           });
}

TEST(Delaunay_stress, running_out_of_memory_leaves_a_valid_triangulation) {
  const Threads threads(3);
  const Points<3> points = make_input<3>("ball", 600);
  with_failing_allocations([&] { P::delaunay_simplices(points); }, [](bool) {});
  spare_powers_of_two(true);
  for (const std::ptrdiff_t present : {0, 2, 50}) {
    check_failing_allocations<2>("ball", 2500, present);
    check_failing_allocations<3>("ball", 600, present);
  }
  check_failing_allocations<3>("collinear", 600, 2);
  spare_powers_of_two(false);
}

} // namespace
