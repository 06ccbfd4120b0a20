// SPDX-License-Identifier: GPL-3.0-or-later
//
// The streamed segment tree of Zomorodian and Edelsbrunner (2002), parallel as in section 6 of
// Batista, Millman, Pion and Singler (2008).
//
// Two boxes overlap on an axis if the one that begins first, the *interval*, contains the other's
// low end, the *point*. Equal ends are ordered by the boxes' numbers, so any list of points can be
// split.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_SEGMENT_TREE_H
#define CGAL_PARALLEL_INTERNAL_BOXES_SEGMENT_TREE_H

#include <CGAL/Parallel/internal/boxes/box_store.h>
#include <CGAL/Parallel/internal/runtime/ordering/select.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number>
class Segment_tree {
public:
  /// \param cutoff with fewer points or intervals than this, all their pairs are tested.
  Segment_tree(const Box_store<Number>& store, std::size_t cutoff)
      : store_(store), boxes_(store.groups()), cutoff_(std::clamp<std::size_t>(cutoff, 2, 1024)),
        overlaps_(overlap_kernel<Number>(store.is_closed())) {}

  /// Parts that are to run side by side each need their own lists. The paper's three limits bound
  /// that copying: on the size of a task, on the number of tasks that wait, and on their memory.
  /// None depends on the threads, and so the order of the pairs does not.
  void run(const Pair_search& run_tasks) const {
    constexpr std::size_t most_tasks = 512, least_task_size = 2048;
    const std::size_t pool = store_.set(0).size + store_.set(1).size;
    const std::size_t task_size = (std::max)(least_task_size, 2 * pool / most_tasks);
    std::vector<Part> tasks;
    std::size_t pooled = 0;
    const auto flush = [&] {
      double share = 0;
      for (const Part& part : tasks)
        share += part.share;
      run_tasks(tasks.size(), share, [&](std::size_t task, Chunk_writer<Box_pair>& output) {
        expand(
            std::move(tasks[task]), [&](Part& part) { return !is_divisible(part); },
            [&](Part part) {
              is_small(part) ? test_all_pairs(part, output) : sweep(part, output);
            });
      });
      tasks.clear();
      pooled = 0;
    };
    const int roles = store_.is_bipartite() ? 2 : 1;
    for (int role = 0; role < roles; ++role) {
      Part whole{numbers(role), numbers(roles - 1 - role), no_index,
                 no_index,      boxes_.dimension - 1,      1.0 / roles};
      expand(
          std::move(whole), [&](Part& part) { return is_task(part, task_size); },
          [&](Part part) {
            pooled += part.size();
            tasks.push_back(std::move(part));
            if (pooled > pool || tasks.size() == most_tasks)
              flush();
          });
    }
    flush();
  }

private:
  /// The pairs whose interval contains the point on `axis`. Those of the higher axes overlap.
  struct Part {
    Buffer<Index> points, intervals;
    Index low, high; ///< The points are from the first of these boxes to before the second;
                     ///< `no_index` for no bound.
    int axis;
    double share;

    std::size_t size() const { return points.size() + intervals.size(); }
  };

  Buffer<Index> numbers(int which) const {
    return tabulate(store_.set(which).size,
                    [first = store_.set(which).first](std::size_t i) { return Index(first + i); });
  }

  bool precedes(Index a, Index b, int axis) const {
    const Number &x = boxes_.low(a, axis), &y = boxes_.low(b, axis);
    return a < b ? !bool(y < x) : bool(x < y);
  }

  /// Whether `point` begins before `interval` ends.
  bool reaches(Index interval, Index point, int axis) const {
    return begins_in_time(store_.is_closed(), boxes_.low(point, axis), boxes_.high(interval, axis));
  }

  bool is_small(const Part& part) const {
    return (std::min)(part.points.size(), part.intervals.size()) < cutoff_;
  }
  bool is_divisible(const Part& part) const { return part.axis > 0 && !is_small(part); }

  /// On the first axis, long intervals go to both halves. Its parts are only cut down to the size
  /// of a task in points, which multiplies the intervals by no more than the number of tasks.
  bool is_task(const Part& part, std::size_t task_size) const {
    return part.axis == 0 ? part.points.size() <= task_size || part.intervals.empty()
                          : part.size() <= task_size || !is_divisible(part);
  }

  /// Divides depth first, and hands each part that `is_final` to `finish`.
  template <class Is_final, class Finish>
  void expand(Part whole, const Is_final& is_final, const Finish& finish) const {
    std::vector<Part> stack;
    stack.push_back(std::move(whole));
    while (!stack.empty()) {
      Part part = std::move(stack.back());
      stack.pop_back();
      if (is_final(part))
        finish(std::move(part));
      else
        divide(std::move(part), stack);
    }
  }

  void divide(Part part, std::vector<Part>& stack) const {
    const int axis = part.axis;
    const auto spans = [&](Index i) {
      return precedes(i, part.low, axis) && reaches(i, part.high, axis);
    };
    Buffer<Index> spanning;
    if (axis > 0 && part.low != no_index && part.high != no_index)
      spanning = filter_indices(part.intervals, spans);
    if (!spanning.empty())
      part.intervals = filter_indices(part.intervals, [&](Index i) { return !spans(i); });

    const Index pivot = median_of_sample(part.points, axis);
    const auto is_left = [&](Index i) { return precedes(i, pivot, axis); };
    const double share = part.share / (spanning.empty() ? 2 : 4);
    stack.push_back(
        {filter_indices(part.points, [&](Index i) { return !is_left(i); }),
         filter_indices(part.intervals, [&](Index i) { return reaches(i, pivot, axis); }), pivot,
         part.high, axis, share});
    stack.push_back({filter_indices(part.points, is_left), filter_indices(part.intervals, is_left),
                     part.low, pivot, axis, share});
    if (!spanning.empty()) {
      stack.push_back({spanning, part.points, no_index, no_index, axis - 1, share});
      stack.push_back(
          {std::move(part.points), std::move(spanning), no_index, no_index, axis - 1, share});
    }
  }

  /// Never the first point, so both sides get some.
  Index median_of_sample(const Buffer<Index>& points, int axis) const {
    Buffer<Index> sample = sample_positions(
        points.size(), (std::min)(points.size(), std::size_t(4 * bit_width(points.size()))));
    for (Index& member : sample)
      member = points[member];
    return quickselect(sample.data(), sample.size(), sample.size() / 2,
                       [&](Index a, Index b) { return precedes(a, b, axis); })
        .value;
  }

  struct Entry {
    Number low, high;
    Index box;

    bool operator<(const Entry& other) const {
      return box < other.box ? !bool(other.low < low) : bool(low < other.low);
    }
  };

  Buffer<Entry> along_first_axis(const Buffer<Index>& list) const {
    auto entries = tabulate(list.size(), [&](std::size_t k) {
      return Entry{boxes_.low(list[k], 0), boxes_.high(list[k], 0), list[k]};
    });
    if constexpr (std::is_arithmetic_v<Number>)
      radix_sort(
          Span<Entry>(entries), [](const Entry& entry) { return ordered_bits(double(entry.low)); },
          std::less<>());
    else
      std::sort(entries.begin(), entries.end());
    return entries;
  }

  /// \pre The part is on the first axis.
  void sweep(const Part& part, Chunk_writer<Box_pair>& output) const {
    const Buffer<Entry> points = along_first_axis(part.points);
    auto start = points.begin();
    for (const Entry& interval : along_first_axis(part.intervals)) {
      while (start != points.end() && !(interval < *start))
        ++start;
      for (auto point = start;
           point != points.end() && begins_in_time(store_.is_closed(), point->low, interval.high);
           ++point) {
        // An empty half-open box can begin within another and yet not meet it.
        bool meets = true;
        for (int axis = 0; axis < boxes_.dimension && !store_.is_closed(); ++axis)
          meets &=
              reaches(point->box, interval.box, axis) && reaches(interval.box, point->box, axis);
        if (meets)
          output({interval.box, point->box});
      }
    }
  }

  /// The shorter list is copied into groups, which each box of the other is tested against.
  void test_all_pairs(const Part& part, Chunk_writer<Box_pair>& output) const {
    const bool has_few_points = part.points.size() < part.intervals.size();
    const Buffer<Index>&few = has_few_points ? part.points : part.intervals,
          &many = has_few_points ? part.intervals : part.points;
    const std::size_t padded = block_count(few.size(), group_size) * group_size;
    Buffer<Number> values(padded / group_size * boxes_.group_length());
    const Box_groups<Number> groups{values.data(), boxes_.dimension};
    for (std::size_t k = 0; k < padded; ++k)
      for (std::size_t end = 0; end < boxes_.group_length(); end += group_size)
        groups.box(k)[end] = boxes_.box(few[(std::min)(k, few.size() - 1)])[end];
    for (std::size_t first = 0; first < few.size(); first += 64) {
      const std::size_t count = std::min<std::size_t>(64, few.size() - first);
      for (const Index box : many) {
        std::uint64_t hits = 0;
        for (std::size_t k = 0; k < count; k += group_size)
          hits |= std::uint64_t(overlaps_(boxes_.box(box), groups.box(first + k), boxes_.dimension))
                  << k;
        for_each_bit(hits & low_bits(count), [&](std::size_t k) {
          const Box_pair pair =
              has_few_points ? Box_pair{box, few[first + k]} : Box_pair{few[first + k], box};
          if (precedes(pair.first, pair.second, part.axis))
            output(pair);
        });
      }
    }
  }

  const Box_store<Number>& store_;
  Box_groups<const Number> boxes_;
  std::size_t cutoff_;
  Overlap_kernel<Number> overlaps_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_SEGMENT_TREE_H
