// SPDX-License-Identifier: GPL-3.0-or-later
//
// A biased randomized insertion order (Amenta, Choi and Rote, SoCG 2003) of sites that are in curve
// order. Level 0 has every site. Each further level has one, pseudo-randomly, from each group of
// the level below. A round inserts what a level has and the one above it has not, along the curve.
//
// `spatial_sort` cuts its rounds otherwise, since CGAL's parameters define them.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_BRIO_H
#define CGAL_PARALLEL_INTERNAL_SORTING_BRIO_H

#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// \tparam Group_bits larger groups make fewer passes over memory, and larger cavities.
template <int Group_bits>
class Brio_levels {
public:
  static constexpr int group_bits = Group_bits;

  /// \pre `sites > 0`
  explicit Brio_levels(std::size_t sites) : sites_(sites) {}

  std::size_t size(int level) const { return ((sites_ - 1) >> group_bits * level) + 1; }

  /// The member of `level` that stands for `group` in the level above.
  std::size_t delegate(int level, std::size_t group) const {
    const std::size_t offset = scramble(group * 32 + std::size_t(level)) >> (64 - group_bits);
    return (std::min)((group << group_bits) + offset, size(level) - 1);
  }

  std::size_t site(int level, std::size_t member) const {
    while (level > 0)
      member = delegate(--level, member);
    return member;
  }

  /// The site that is inserted after `step` others. The round of level `l` ends at step `size(l)`.
  std::size_t site_at(std::size_t step) const {
    int level = 0;
    while (size(level) > 1 && step < size(level + 1))
      ++level;
    if (size(level) == 1)
      return site(level, 0);
    constexpr std::size_t others = (std::size_t(1) << group_bits) - 1;
    const std::size_t rank = step - size(level + 1), group = rank / others,
                      member = (group << group_bits) + rank % others;
    return site(level, member + (member >= delegate(level, group) ? 1 : 0));
  }

private:
  std::size_t sites_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_BRIO_H
