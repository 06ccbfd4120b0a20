// SPDX-License-Identifier: GPL-3.0-or-later
//
// What differs from platform to platform, and the insertion order that two families share.

#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/platform/eight_floats.h>
#include <CGAL/Parallel/internal/sorting/brio.h>

#include <gtest/gtest.h>

#include <cstring>
#include <set>

namespace {

namespace I = CGAL::Parallel::internal;

TEST(Platform, FindsTheEndsOfAWord) {
  EXPECT_EQ(I::bit_width(0), 0);
  for (int low = 0; low < 64; ++low) {
    for (int high = low; high < 64; ++high) {
      const std::uint64_t word = std::uint64_t(1) << low | std::uint64_t(1) << high;
      EXPECT_EQ(I::lowest_bit(word), low);
      EXPECT_EQ(I::bit_width(word), high + 1);
    }
  }
}

template <int Group_bits>
void expect_rounds(std::size_t size) {
  const I::Brio_levels<Group_bits> levels(size);
  std::set<std::size_t> inserted;
  for (int level = (I::bit_width(size) + Group_bits - 1) / Group_bits; level >= 0; --level) {
    for (std::size_t step = inserted.size(); step < levels.size(level); ++step)
      ASSERT_TRUE(inserted.insert(levels.site_at(step)).second);
    for (std::size_t member = 0; member < levels.size(level); ++member)
      ASSERT_EQ(inserted.count(levels.site(level, member)), 1U);
  }
  EXPECT_EQ(*inserted.rbegin() + 1, size);
}

TEST(Orders, EachRoundCompletesItsLevel) {
  for (std::size_t size = 1; size < 200; ++size) {
    expect_rounds<1>(size);
    expect_rounds<3>(size);
  }
}

TEST(Eight_floats, the_lanes_of_every_mask_are_ranked_from_the_largest_down) {
  const std::array<float, 8> keys{3, -2, 0.5, INFINITY, -INFINITY, 0, 1e-3F, -7};
  for (const auto instructions : {I::Instruction_set::scalar, I::best_instruction_set()}) {
    for (unsigned mask = 0; mask < 256; ++mask) {
      std::array<std::int32_t, 8> ranks{};
      const std::size_t count = I::with_eight_floats(instructions, [&](const auto& zeros) {
        const std::size_t kept =
            zeros.load(keys.data()).template store_ranks<7>(mask, 8, ranks.data());
        zeros.sort_ranks(ranks.data());
        return kept;
      });
      std::size_t place = 0;
      for (const int lane : {3, 0, 2, 6, 5, 1, 7, 4}) {
        if ((mask >> lane & 1) != 0) {
          ASSERT_EQ(ranks[place++] & 127, 8 + lane) << mask;
        }
      }
      ASSERT_EQ(count, place);
    }
  }
}

} // namespace
