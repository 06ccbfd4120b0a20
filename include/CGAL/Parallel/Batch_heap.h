// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A priority queue whose batches of changes run in parallel.

#ifndef CGAL_PARALLEL_BATCH_HEAP_H
#define CGAL_PARALLEL_BATCH_HEAP_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/containers/indexed_heap.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/tags.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup containers
/// @{

/// A binary heap with the least key on top. A batch of m changes to n keys takes O(m log((n + m) /
/// m) + m) work.
///
/// Each key has a handle. A new heap gives them out from 0, and those of erased keys are used
/// again. A refused batch changes nothing; after any other exception the batch has been applied
/// wholly or not at all.
///
/// \tparam Key is copyable and default-constructible, and moving it does not throw.
/// \tparam Compare a strict weak order, which is called from several threads at once.
/// \tparam Method `Default_tag`, which mends a level at a time, or `Pipelined_tag`, whose depth is
///   O(log n) and not O(log^2 n). Both leave the same heap.
template <class Key, class Compare = std::less<Key>, class Method = Default_tag>
class Batch_heap {
  static_assert(internal::is_one_of<Method, Default_tag, Pipelined_tag>,
                "CGAL::Parallel: a heap's method is Default_tag or Pipelined_tag");

public:
  using value_type = Key;
  using size_type = std::size_t;

  Batch_heap() = default;
  explicit Batch_heap(const Compare& compare) : compare_(compare) {}

  /// Key `i` gets the handle `i`. Linear work.
  template <class InputIterator>
  Batch_heap(InputIterator first, InputIterator last, const Compare& compare = Compare())
      : compare_(compare) {
    insert_values(internal::Input_range<Key>(first, last).values());
  }

  size_type size() const { return heap_.size(); }
  bool empty() const { return size() == 0; }
  bool contains(Index handle) const { return heap_.contains(handle); }

  /// A least key, in constant time.
  /// \throws std::invalid_argument if there is none.
  const Key& top() const { return least().key; }
  Index top_handle() const { return least().handle; }

  const Key& key(Index handle) const {
    internal::require(contains(handle), "the handle is not in the heap");
    return heap_.key(handle);
  }

  /// Returns the keys' handles.
  template <class KeyRange>
  std::vector<Index> insert(const KeyRange& keys) {
    return insert_values(internal::Input_range<Key>(std::begin(keys), std::end(keys)).values());
  }

  /// \throws std::invalid_argument if a handle is absent or comes twice.
  template <class HandleRange>
  void erase(const HandleRange& handles) {
    const internal::Call_scope<Key, Compare> scope;
    const internal::Input_range<Index> input(std::begin(handles), std::end(handles));
    check(input.values());
    const std::size_t free = free_.size();
    free_.insert(free_.end(), input.values().begin(), input.values().end());
    const internal::Scope_exit undo([&] {
      if (free < free_.size() && contains(free_.back()))
        free_.resize(free);
    });
    heap_.erase(input.values(), compare_);
  }

  /// Gives `handles[i]` the key `keys[i]`, which may be greater or less than it had.
  /// \throws std::invalid_argument if a handle is absent or comes twice, or the lengths differ.
  template <class HandleRange, class KeyRange>
  void update(const HandleRange& handles, const KeyRange& keys) {
    const internal::Call_scope<Key, Compare> scope;
    const internal::Input_range<Index> targets(std::begin(handles), std::end(handles));
    const internal::Input_range<Key> values(std::begin(keys), std::end(keys));
    internal::require(targets.values().size() == values.values().size(),
                      "there must be as many keys as handles");
    check(targets.values());
    assign(targets.values(), values.values());
  }

  void pop() { erase(std::array{top_handle()}); }

  void clear() {
    heap_ = {};
    free_ = {};
  }

private:
  using Heap = internal::Indexed_heap<Key, std::is_same_v<Method, Pipelined_tag>
                                               ? internal::Heapify::pipelined
                                               : internal::Heapify::by_levels>;

  const typename Heap::Element& least() const {
    internal::require(!empty(), "the heap is empty");
    return heap_.top(compare_);
  }

  /// Quicker than a sort where there are many. The entries of other handles are not touched.
  bool are_distinct(internal::Span<const Index> handles) const {
    internal::Buffer<Index> last_use(heap_.handle_bound());
    internal::parallel_for(handles.size(), [&](std::size_t i) {
      internal::store_relaxed(last_use[handles[i]], Index(i));
    });
    return internal::find_first(0, handles.size(), [&](std::size_t i) {
             return last_use[handles[i]] != i;
           }) == handles.size();
  }

  void check(internal::Span<const Index> handles) const {
    const std::size_t absent = internal::find_first(
        0, handles.size(), [&](std::size_t i) { return !contains(handles[i]); });
    if (absent < handles.size())
      internal::refuse_element("handle", absent, "is not in the heap");
    if (handles.size() < 2 || (handles.size() > heap_.handle_bound() / 64 && are_distinct(handles)))
      return;
    auto sorted = internal::tabulate(handles.size(), [&](std::size_t i) {
      return internal::Keyed<Index>{handles[i], Index(i)};
    });
    internal::radix_sort(sorted);
    const std::size_t twice = internal::find_first(0, sorted.size(), [&](std::size_t i) {
      return i > 0 && sorted[i].key == sorted[i - 1].key;
    });
    if (twice < sorted.size())
      internal::refuse_element("handle", sorted[twice].index, "repeats an earlier one");
  }

  void assign(internal::Span<const Index> handles, internal::Span<const Key> keys) {
    if constexpr (std::is_floating_point_v<Key>)
      if (const std::size_t bad = internal::find_first(
              0, keys.size(), [&](std::size_t i) { return std::isnan(keys[i]); });
          bad < keys.size())
        internal::refuse_element("key", bad, "is NaN");
    heap_.assign(internal::tabulate(keys.size(),
                                    [&](std::size_t i) {
                                      return typename Heap::Element{keys[i], handles[i]};
                                    }),
                 compare_);
  }

  std::vector<Index> insert_values(internal::Span<const Key> keys) {
    const internal::Call_scope<Key, Compare> scope;
    const std::size_t before = size(), reused = (std::min)(keys.size(), free_.size());
    internal::check_indexable(std::uintmax_t(before) + keys.size(), "keys");
    std::vector<Index> handles(keys.size());
    internal::parallel_for(keys.size(), [&](std::size_t i) {
      handles[i] = i < reused ? free_[free_.size() - 1 - i] : Index(before + i);
    });
    const internal::Scope_exit take([&] {
      if (size() > before)
        free_.resize(free_.size() - reused);
    });
    assign(handles, keys);
    return handles;
  }

  Compare compare_;
  Heap heap_;
  internal::Buffer<Index> free_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_BATCH_HEAP_H
