// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// All the pairs of intersecting axis-aligned boxes, in any dimension.

#ifndef CGAL_PARALLEL_BOX_INTERSECTION_D_H
#define CGAL_PARALLEL_BOX_INTERSECTION_D_H

#include <CGAL/Parallel/internal/boxes/box_intersection.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/Box_intersection_d/Box_d.h>
#include <CGAL/Box_intersection_d/Box_with_handle_d.h>

#include <iterator>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup boxes
/// @{

/// Calls `callback(a, b)` for each box `a` of the first range and `b` of the second that intersect
/// and have different ids. The ranges are left as they are.
///
/// \tparam Tag, OtherTag in either order, a method and a concurrency tag. The method is
///   `Default_tag` or `Segment_tree_tag`. With `CGAL::Parallel_tag` the callback is called from
///   several threads at once; otherwise on the calling thread, in an order that depends on the
///   input and the method alone.
/// \tparam Options any traits among them are a model of `BoxIntersectionTraits_d`.
/// \param first1, last1, first2, last2 two random-access ranges of boxes, or of pointers to boxes.
/// \param callback is called with each pair that intersects.
/// \param options as in CGAL, each optional: box traits, the segment tree's cutoff, a
///   `Box_intersection_d::Topology` and a `Box_intersection_d::Setting`.
/// \throws std::invalid_argument if a box has a NaN, or a minimum above its maximum. Nothing has
///   been reported then. An exception from the callback ends the search.
/// \complexity The work is O(n log^d n + k) for k pairs, and about O(n + k) for compact boxes.
template <class Tag = Default_tag, class OtherTag = Default_tag, class RandomAccessIterator1,
          class RandomAccessIterator2, class Callback, class... Options>
void box_intersection_d(RandomAccessIterator1 first1, RandomAccessIterator1 last1,
                        RandomAccessIterator2 first2, RandomAccessIterator2 last2,
                        Callback callback, Options... options) {
  using Traits = typename internal::Box_traits_among<RandomAccessIterator1, Options...>::type;
  const internal::Call_scope<typename Traits::NT> scope;
  const internal::Checked_boxes<Traits, RandomAccessIterator1> boxes(first1, last1);
  const internal::Checked_boxes<Traits, RandomAccessIterator2> others(first2, last2,
                                                                      "second range's box");
  internal::intersect_boxes<Tag, OtherTag, Traits>(boxes, others, false, callback,
                                                   internal::Box_options(options...));
}

/// The same for the pairs within one range, each of which is reported once. There is no `Setting`.
template <class Tag = Default_tag, class OtherTag = Default_tag, class RandomAccessIterator,
          class Callback, class... Options>
void box_self_intersection_d(RandomAccessIterator first, RandomAccessIterator last,
                             Callback callback, Options... options) {
  using Traits = typename internal::Box_traits_among<RandomAccessIterator, Options...>::type;
  const internal::Call_scope<typename Traits::NT> scope;
  const internal::Checked_boxes<Traits, RandomAccessIterator> boxes(first, last);
  internal::intersect_boxes<Tag, OtherTag, Traits>(boxes, boxes, true, callback,
                                                   internal::Box_options(options...));
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_BOX_INTERSECTION_D_H
