// SPDX-License-Identifier: GPL-3.0-or-later
//
// From CGAL's arguments to a search, and from its pairs to the user's callback.

#ifndef CGAL_PARALLEL_INTERNAL_BOXES_BOX_INTERSECTION_H
#define CGAL_PARALLEL_INTERNAL_BOXES_BOX_INTERSECTION_H

#include <CGAL/Parallel/internal/boxes/box_hierarchy.h>
#include <CGAL/Parallel/internal/boxes/pair_report.h>
#include <CGAL/Parallel/internal/boxes/segment_tree.h>
#include <CGAL/Parallel/internal/input/boxes.h>
#include <CGAL/Parallel/internal/runtime/detect.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/Box_intersection_d/Box_traits_d.h>
#include <CGAL/tags.h>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The optional arguments, which differ in type.
struct Box_options {
  std::ptrdiff_t cutoff = 96; // Vector tests of all pairs are cheap beside dividing.
  Box_intersection_d::Topology topology = Box_intersection_d::CLOSED;
  Box_intersection_d::Setting setting = Box_intersection_d::BIPARTITE;

  template <class... Options>
  explicit Box_options(const Options&... options) {
    (take(options), ...);
  }

private:
  template <class Option>
  void take([[maybe_unused]] const Option& option) {
    if constexpr (std::is_integral_v<Option>)
      cutoff = std::ptrdiff_t(option);
    else if constexpr (std::is_same_v<Option, Box_intersection_d::Topology>)
      topology = option;
    else if constexpr (std::is_same_v<Option, Box_intersection_d::Setting>)
      setting = option;
    else
      static_assert(std::is_class_v<Option>,
                    "CGAL::Parallel: after the callback come box traits, an "
                    "integer cutoff, a Topology and a Setting");
  }
};

template <class Iterator, class First = void, class...>
struct Box_traits_among {
  using type = std::conditional_t<
      std::is_class_v<First>, First,
      Box_intersection_d::Box_traits_d<typename std::iterator_traits<Iterator>::value_type>>;
};

/// \param run_tiles if there is one, it takes the place of `run_tasks` where pairs are dense.
template <class Number>
void find_box_pairs(const Box_store<Number>& store, bool wants_segment_tree, std::ptrdiff_t cutoff,
                    const Pair_search& run_tasks, const Search_of<Box_tile>& run_tiles = {}) {
  if (!wants_segment_tree) {
    const Hierarchy_search<Number> search(store);
    if (search.is_promising())
      return run_tiles && search.is_dense() ? search.run(run_tiles) : search.run(run_tasks);
    cutoff = Box_options().cutoff;
  }
  Segment_tree<Number>(store, std::size_t(std::max<std::ptrdiff_t>(cutoff, 0))).run(run_tasks);
}

template <class Callback>
using Progress_members =
    decltype(std::declval<Callback&>().progress(double(std::declval<Callback&>().report(0))));

/// \param is_self whether `second` is `first`, and each pair is wanted once.
template <class Tag, class Other_tag, class Traits, class First, class Second, class Callback>
void intersect_boxes(const First& first, const Second& second, bool is_self, Callback& callback,
                     const Box_options& options) {
  static_assert(
      is_one_of<Tag, Default_tag, Segment_tree_tag, Sequential_tag, Parallel_tag> &&
          is_one_of<Other_tag, Default_tag, Segment_tree_tag, Sequential_tag, Parallel_tag>,
      "CGAL::Parallel: box intersection takes Default_tag or Segment_tree_tag, and "
      "Sequential_tag or Parallel_tag");
  constexpr bool is_concurrent = is_one_of<Parallel_tag, Tag, Other_tag>;
  constexpr bool wants_segment_tree = is_one_of<Segment_tree_tag, Tag, Other_tag>;
  const int last_axis = int(Traits::dimension()) - 1;

  if (first.size() == 0 || second.size() == 0)
    return;

  const bool is_complete = is_self || options.setting == Box_intersection_d::COMPLETE;

  const bool is_closed = options.topology == Box_intersection_d::CLOSED;

  Box_store<typename Traits::NT> store(last_axis + 1, first.size(), is_self ? 0 : second.size(),
                                       is_closed);
  store.template arrange<Traits>(0, first);
  store.template arrange<Traits>(1, second);
  store.template fill<Traits>(0, first);
  store.template fill<Traits>(1, second);

  const auto refine = [&](Buffer<Box_pair>& pairs) {
    std::size_t kept = 0;
    for (const Box_pair found : pairs) {
      Box_pair pair{store.position((std::min)(found.first, found.second)),
                    store.position((std::max)(found.first, found.second))};
      const bool is_reported = orient<Traits>(pair, first, second, is_self, is_complete);
      pairs[kept] = pair;
      kept += is_reported ? 1 : 0;
    }
    pairs.resize(kept);
  };
  std::atomic<bool> has_failed{false};
  // `report` takes one of what the tasks yield, which is of the type of `kind`.
  const auto stream = [&](auto kind, std::size_t tasks, [[maybe_unused]] double share,
                          const auto& produce, const auto& rewrite, const auto& report) {
    using Found = decltype(kind);
    const auto unless_failed = [&](std::size_t task, Chunk_writer<Found>& output) {
      if (!has_failed.load(std::memory_order_relaxed))
        produce(task, output);
    };
    const auto consume = [&](Span<const Found> chunk) {
      try {
        for (std::size_t k = 0;
             k < chunk.size() && !(is_concurrent && has_failed.load(std::memory_order_relaxed));
             ++k)
          report(chunk[k]);
      } catch (...) {
        has_failed = true;
        throw;
      }
    };
    run_stream<Found>({tasks, unless_failed, rewrite, consume}, !is_concurrent);
    // As in CGAL, the shares add up to 1 for each direction of the search.
    if constexpr (is_detected<Progress_members, Callback>)
      if (callback.report(last_axis))
        callback.progress(is_complete ? share : 2 * share);
  };
  const auto by_pairs = [&](std::size_t tasks, double share, const auto& produce) {
    stream(Box_pair(), tasks, share, produce, refine,
           [&](Box_pair pair) { callback(first(pair.first), second(pair.second)); });
  };
  const auto by_tiles = [&](std::size_t tasks, double share, const auto& produce) {
    const Box_ranks ranks = Box_ranks::of<Traits>(store, first);
    stream(
        Box_tile(), tasks, share, produce, [](Buffer<Box_tile>&) {},
        [&](Box_tile tile) {
          ranks.for_each_pair(tile, [&](Index a, Index b) {
            if (CGAL_PARALLEL_LIKELY(!(Traits::id(first(a)) == Traits::id(second(b)))))
              callback(first(a), second(b));
          });
        });
  };
  Search_of<Box_tile> tile_search;
  if constexpr (!wants_segment_tree)
    if (is_self || !is_complete)
      tile_search = by_tiles;
  find_box_pairs(store, wants_segment_tree, options.cutoff, by_pairs, tile_search);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_BOXES_BOX_INTERSECTION_H
