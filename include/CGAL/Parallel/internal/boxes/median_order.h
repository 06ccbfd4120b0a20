// SPDX-License-Identifier: GPL-3.0-or-later
//
// Orders boxes top-down for a packed hierarchy: their centres are cut across the widest axis, and
// only between nodes (Garcia, Lopez and Leutenegger, 1998). That takes longer than a curve, but the
// nodes of a level hardly overlap, also on a surface.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_MEDIAN_ORDER_H
#define CGAL_PARALLEL_INTERNAL_BOXES_MEDIAN_ORDER_H

#include <CGAL/Parallel/internal/boxes/box_groups.h>
#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/runtime/platform/vector.h>
#include <CGAL/Parallel/internal/runtime/recursion.h>
#include <CGAL/Parallel/internal/sorting/row_splits.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Half of the nodes that `size` boxes make, counted in boxes.
inline std::size_t first_half(std::size_t size) {
  std::size_t node = group_size;
  while (node * group_size < size)
    node *= group_size;
  return block_count(size, node) / 2 * node;
}

/// The axis to cut across: the widest, unless a few strays alone make it so. Then the bulk would be
/// cut by its noise on that axis, again and again.
/// \param center gives the `Floats` of each of `size` centres, of which the last lane is not read.
template <class Center>
std::size_t axis_to_cut(Floats extents, std::size_t size, const Center& center) {
  constexpr std::size_t sample = 16, outer = 4;
  const auto widest = [](Floats of) -> std::size_t {
    const std::size_t wider = of[1] > of[0] ? 1 : 0;
    return of[2] > of[wider] ? 2 : wider;
  };
  const std::size_t axis = widest(extents);
  if (size <= group_size * group_size)
    return axis;
  // The sample's outermost values, in order.
  std::array<Floats, outer> lows, highs;
  lows.fill(broadcast(HUGE_VALF));
  highs.fill(broadcast(-HUGE_VALF));
  for (std::size_t k = 0; k < sample; ++k) {
    Floats low = center(std::size_t(std::uint64_t(2 * k + 1) * size / (2 * sample))), high = low;
    for (std::size_t i = 0; i < outer; ++i) {
      low = lane_max(low, std::exchange(lows[i], lane_min(lows[i], low)));
      high = lane_min(high, std::exchange(highs[i], lane_max(highs[i], high)));
    }
  }
  const Floats quartiles = highs.back() - lows.back();
  const std::size_t bulk = widest(quartiles);
  return quartiles[axis] * 16 < extents[axis] && quartiles[bulk] > 2 * quartiles[axis] ? bulk
                                                                                       : axis;
}

/// For as many centres as fit in the cache. No result depends on where a cut is, so a histogram
/// finds it, and the centres of its bin go to either side as they come.
class Cached_medians {
public:
  static constexpr std::size_t capacity = 8192;

  /// Reorders the ids alone.
  explicit Cached_medians(Rows<float, 3> rows)
      : ids_(rows.ids, rows.ids + rows.size), centers_(2 * rows.size), bins_(rows.size) {
    for (std::size_t i = 0; i < rows.size; ++i)
      centers_[i] = {rows[i][0], rows[i][1], rows[i][2], float(i)};
    split(centers_.data(), centers_.data() + rows.size, rows.size, rows.ids);
  }

private:
  using Center = std::array<float, 4>; ///< The last is its place in `ids_`.

  /// The first part has all of the lower bins, and `share` of the centres in `bin`.
  struct Cut {
    unsigned bin;
    std::size_t share;
  };

  Cut find_cut(const Center* centers, std::size_t size, std::size_t count) {
    Floats lows = load_vector(centers[0].data()), highs = lows;
    for (std::size_t i = 1; i < size; ++i) {
      lows = lane_min(lows, load_vector(centers[i].data()));
      highs = lane_max(highs, load_vector(centers[i].data()));
    }
    const Floats extents = highs - lows;
    const std::size_t axis =
        axis_to_cut(extents, size, [&](std::size_t i) { return load_vector(centers[i].data()); });
    const std::size_t bin_count = (std::min)(size, std::size_t(256));
    const auto last = float(bin_count - 1);
    float low = lows[axis], width = extents[axis] / last;
    // A crowded bin is divided again, until floats have no more digits.
    for (int round = 0;; ++round, width /= last) {
      const float scale = width > 0x1p-80F ? 1 / width : 0;
      std::array<std::uint16_t, 256> counts;
      std::fill_n(counts.data(), bin_count, std::uint16_t(0));
      for (std::size_t i = 0; i < size; ++i) {
        const float place = (centers[i][axis] - low) * scale;
        ++counts[bins_[i] = std::uint16_t((std::min)(last, (std::max)(0.F, place)))];
      }
      Cut cut{0, count};
      for (; cut.share > counts[cut.bin]; ++cut.bin)
        cut.share -= counts[cut.bin];
      if (counts[cut.bin] <= size / 16 + 3 || round == 5 || scale == 0)
        return cut;
      low += unfused(float(cut.bin) * width);
    }
  }

  void split(Center* centers, Center* spare, std::size_t size, Index* out) {
    if (size <= group_size) {
      for (std::size_t i = 0; i < size; ++i)
        out[i] = ids_[std::uint32_t(centers[i][3])];
      return;
    }
    const std::size_t count = first_half(size);
    auto [bin, share] = find_cut(centers, size, count);
    for (std::size_t i = 0, firsts = 0; i < size; ++i) {
      const std::size_t is_shared = std::size_t(bins_[i] == bin) & std::size_t(share > 0),
                        is_first = std::size_t(bins_[i] < bin) | is_shared;
      spare[choose(is_first != 0, firsts, count + i - firsts)] = centers[i];
      firsts += is_first;
      share -= is_shared;
    }
    split(spare, centers, count, out);
    split(spare + count, centers + count, size - count, out + count);
  }

  Buffer<Index> ids_;
  Buffer<Center> centers_;
  Buffer<std::uint16_t> bins_;
};

/// Only the ids are of use afterwards.
inline void order_by_medians(Rows<float, 3> centers) {
  struct Part {
    Rows<float, 3> rows;
    std::size_t size() const { return rows.size; }
  };
  split_recursively(std::vector<Part>{{centers}}, [](const Part& part, const auto& output) {
    if (part.size() <= Cached_medians::capacity) {
      const Cached_medians medians(part.rows);
      return;
    }
    const std::size_t count = first_half(part.size());
    const auto lanes = [](const float* p) {
      return load_vector(std::array{p[0], p[1], p[2], 0.F}.data());
    };
    const auto box = box_of(part.rows.read_only());
    const std::size_t axis =
        axis_to_cut(lanes(box.high.data()) - lanes(box.low.data()), part.size(),
                    [&](std::size_t i) { return lanes(part.rows[i]); });
    split_at_rank(part.rows, int(axis), false, count);
    output(Part{part.rows.slice(count, part.size())});
    output(Part{part.rows.slice(0, count)});
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_MEDIAN_ORDER_H
