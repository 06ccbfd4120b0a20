// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ball under many threads and little memory. CI also runs these under the sanitizers.

#include "methods.h"
#include "support/allocations.h"
#include "support/inputs.h"

namespace {

using namespace support;
namespace P = CGAL::Parallel;

TEST(Ball_stress, is_the_same_at_any_thread_count) {
  for (const char* name : {"sorted", "sphere", "copies"}) {
    const Points<3> points = make_input<3>(name, 40000);
    const auto expected = P::smallest_enclosing_ball(points);
    with_each_ball_method([&](auto tag) {
      at_each_thread_count(
          [&] {
            const auto ball = P::smallest_enclosing_ball<decltype(tag)>(points);
            EXPECT_EQ(ball->support, expected->support);
            EXPECT_EQ(ball->squared_radius, expected->squared_radius);
          },
          {1, 8});
    });
  }
}

TEST(Ball_stress, takes_under_a_byte_a_point_and_survives_without_it) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Threads threads(3);
  const Points<3> points = make_input<3>("ball", 1000000);
  reset_peak_bytes();
  const std::size_t before = allocations().live_bytes;
  P::smallest_enclosing_ball(points);
  EXPECT_LT(allocations().peak_bytes - before, points.size());
  with_failing_allocations([&] { P::smallest_enclosing_ball(points); }, [](bool) {});
}

} // namespace
