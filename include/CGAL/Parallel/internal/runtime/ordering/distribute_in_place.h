// SPDX-License-Identifier: GPL-3.0-or-later
//
// A stable pass of a parallel counting sort, in place.
//
// Each thread reads a stripe into a buffer for each bucket, and writes full buffers back as blocks.
// The blocks then change places, and what is left in the buffers fills the gaps. The blocks are
// those of Axtmann, Witt, Ferizovic and Sanders, In-place parallel super scalar samplesort, 2017.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_IN_PLACE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_IN_PLACE_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class T>
class In_place_distribution {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  /// All memory is allocated here, so no element can be lost.
  In_place_distribution(Span<T> data, std::size_t buckets)
      : data_(data), buckets_(buckets), slots_(data.size() / block_size),
        stripes_(std::clamp<std::size_t>(slots_ / (4 * buckets), 1, thread_count())),
        buffers_(stripes_ * buckets * block_size), spills_(buckets * block_size),
        counts_(stripes_ * buckets), next_(stripes_ * buckets), bounds_(buckets + 1),
        targets_(slots_), states_(slots_) {}

  /// Groups the elements by `bucket_of(element)`, which does not throw, and returns the boundaries
  /// of the buckets.
  template <class Bucket_of>
  Buffer<std::size_t> run(const Bucket_of& bucket_of) && {
    parallel_for_without_fail(
        stripes_, [&](std::size_t stripe) { make_blocks(stripe, bucket_of); }, 1);
    count_buckets();
    parallel_for_without_fail(
        stripes_, [this](std::size_t stripe) { aim_blocks(stripe); }, 1);
    parallel_for_without_fail(
        stripes_,
        [this](std::size_t stripe) {
          for (std::size_t slot = first_slot(stripe); slot < first_slot(stripe + 1); ++slot)
            move_blocks_from(slot);
        },
        1);
    parallel_for_without_fail(
        buckets_, [this](std::size_t bucket) { close_gaps(bucket); }, 1);
    return std::move(bounds_);
  }

private:
  /// Larger blocks move faster, and crowd the buffers out of the cache.
  static constexpr std::size_t block_size = std::max<std::size_t>(4, 768 / sizeof(T));

  /// Of a slot, which is an aligned place for a block.
  enum State : std::uint8_t { unmoved, taken, vacant };

  static void move(const T* from, std::size_t count, T* to) {
    if (count > 0) // An empty range may have no address.
      std::memmove(to, from, count * sizeof(T));
  }

  std::size_t first_slot(std::size_t stripe) const { return slots_ * stripe / stripes_; }
  T* buffer(std::size_t stripe, std::size_t bucket) {
    return &buffers_[(stripe * buckets_ + bucket) * block_size];
  }

  /// Beyond the slots, each bucket has one for a last block that does not fit within its bounds.
  T* block(std::size_t slot) {
    return slot < slots_ ? &data_[slot * block_size] : &spills_[(slot - slots_) * block_size];
  }

  std::size_t home(std::size_t bucket) const { return block_count(bounds_[bucket], block_size); }
  std::size_t home_end(std::size_t bucket) const {
    return (std::max)(home(bucket), bounds_[bucket + 1] / block_size);
  }

  /// Leaves each block's bucket in `targets_`.
  template <class Bucket_of>
  void make_blocks(std::size_t stripe, const Bucket_of& bucket_of) {
    std::size_t* const counts = &counts_[stripe * buckets_];
    T* const buffers = buffer(stripe, 0);
    std::fill_n(counts, buckets_, 0);
    std::size_t slot = first_slot(stripe);
    const T* const last =
        stripe + 1 < stripes_ ? data_.data() + first_slot(stripe + 1) * block_size : data_.end();
    for (const T* element = data_.data() + slot * block_size; element != last; ++element) {
      const std::size_t bucket = bucket_of(*element), place = counts[bucket]++ % block_size;
      buffers[bucket * block_size + place] = *element;
      if (place + 1 == block_size) {
        move(buffers + bucket * block_size, block_size, block(slot));
        targets_[slot] = bucket;
        states_[slot++] = unmoved;
      }
    }
    for (; slot < first_slot(stripe + 1); ++slot)
      states_[slot] = vacant;
  }

  void count_buckets() {
    bounds_[0] = 0;
    for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
      std::size_t end = bounds_[bucket], slot = home(bucket);
      for (std::size_t entry = bucket; entry < counts_.size(); entry += buckets_) {
        next_[entry] = slot;
        slot += counts_[entry] / block_size;
        end += counts_[entry];
      }
      bounds_[bucket + 1] = end;
    }
  }

  void aim_blocks(std::size_t stripe) {
    for (std::size_t slot = first_slot(stripe);
         slot < first_slot(stripe + 1) && states_[slot] == unmoved; ++slot) {
      const std::size_t bucket = targets_[slot], target = next_[stripe * buckets_ + bucket]++;
      targets_[slot] = target < home_end(bucket) ? target : slots_ + bucket;
    }
  }

  bool take(std::size_t slot) {
    std::uint8_t expected = unmoved;
    return slot < slots_ && load_relaxed(states_[slot]) == unmoved &&
           compare_and_swap(states_[slot], expected, std::uint8_t(taken));
  }

  /// Follows a chain of blocks that displace each other, up to a slot that another chain began at.
  void move_blocks_from(std::size_t slot) {
    if (!take(slot))
      return;
    std::array<T, block_size> held;
    move(block(slot), block_size, held.data());
    store_release(states_[slot], std::uint8_t(vacant));
    for (slot = targets_[slot]; take(slot); slot = targets_[slot]) {
      const auto* next = reinterpret_cast<const char*>(block(targets_[slot]));
      for (std::size_t byte = 0; byte < sizeof held; byte += cache_line_bytes)
        prefetch<true>(next + byte);
      std::swap_ranges(held.begin(), held.end(), block(slot));
    }
    while (slot < slots_ && load_acquire(states_[slot]) != vacant)
      yield();
    move(held.data(), block_size, block(slot));
  }

  /// Each stripe's blocks go after all that the stripes before it had. Later ones shift further
  /// right, so those that shift left are taken from the front, and the others from the back.
  void close_gaps(std::size_t bucket) {
    const auto place = [&](std::size_t stripe, std::size_t position, bool leftward) {
      const std::size_t count = counts_[stripe * buckets_ + bucket],
                        last = next_[stripe * buckets_ + bucket], first = last - count / block_size;
      if ((position + count <= last * block_size) != leftward)
        return;
      T* const to = data_.data() + position;
      const std::size_t at_home =
          first < home_end(bucket) ? ((std::min)(last, home_end(bucket)) - first) * block_size : 0;
      if (at_home > 0)
        move(block(first), at_home, to);
      move(block(slots_ + bucket), (last - first) * block_size - at_home, to + at_home);
      move(buffer(stripe, bucket), count % block_size, to + (last - first) * block_size);
    };

    std::size_t position = bounds_[bucket];
    for (std::size_t stripe = 0; stripe < stripes_;
         position += counts_[stripe++ * buckets_ + bucket])
      place(stripe, position, true);
    for (std::size_t stripe = stripes_; stripe-- > 0;)
      place(stripe, position -= counts_[stripe * buckets_ + bucket], false);
  }

  Span<T> data_;
  std::size_t buckets_, slots_, stripes_;
  Buffer<T> buffers_, spills_;
  Buffer<std::size_t> counts_; ///< For each stripe and bucket, the elements...
  Buffer<std::size_t> next_;   ///< ...and the slot after those that its blocks have been aimed at.
  Buffer<std::size_t> bounds_, targets_;
  Buffer<std::uint8_t> states_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ORDERING_DISTRIBUTE_IN_PLACE_H
