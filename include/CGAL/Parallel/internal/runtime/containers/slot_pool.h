// SPDX-License-Identifier: GPL-3.0-or-later
//
// Hands out slots to any threads. Each has free lists of its own, and takes the lock only to add a
// block or to exchange a block's worth of slots with the others. Blocks grow linearly, so each
// thread keeps O(sqrt n) slots idle.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOT_POOL_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOT_POOL_H

#include <CGAL/Parallel/internal/runtime/containers/slots.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/internal/runtime/threads.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <vector>

namespace CGAL::Parallel::internal {

template <class T, class Allocator>
class Slot_pool {
  struct Free_list {
    T *head = nullptr, *tail = nullptr; // The tail counts only while there is a head.
    std::size_t size = 0;

    void push(T* slot) {
      Slots<T>::mark(slot, Slot_state::free, head);
      tail = size++ == 0 ? slot : tail;
      head = slot;
    }
    T* pop() {
      --size;
      return std::exchange(head, Slots<T>::target(head));
    }
    void absorb(Free_list& other) {
      if (other.size == 0)
        return;
      Slots<T>::mark(other.tail, Slot_state::free, head);
      *this = {other.head, size == 0 ? other.tail : tail, size + other.size};
      other = {};
    }
  };

public:
  /// What one thread has.
  struct alignas(cache_line_bytes) Lane {
    std::uintptr_t thread = 0;
    Lane *next_in_bucket = nullptr, *next = nullptr;
    Free_list free_slots;
    std::size_t limit = 2 * block_increment;
    std::atomic<std::ptrdiff_t> balance{0}; ///< Slots taken less slots given back.

    void count(std::ptrdiff_t change) {
      balance.store(balance.load(std::memory_order_relaxed) + change, std::memory_order_relaxed);
    }
  };

  explicit Slot_pool(const Allocator& allocator) : allocator_(allocator) {}
  ~Slot_pool() { clear(); }
  Slot_pool(const Slot_pool&) = delete;
  Slot_pool& operator=(const Slot_pool&) = delete;

  Allocator& allocator() { return allocator_; }
  const Allocator& allocator() const { return allocator_; }

  /// A slot that is still marked as free.
  T* take() {
    Lane* lane = own_lane();
    if (lane == nullptr)
      throw std::bad_alloc();
    if (lane->free_slots.size == 0)
      refill(*lane);
    lane->count(1);
    return lane->free_slots.pop();
  }

  void give_back(T* slot) noexcept {
    Lane* lane = own_lane();
    if (lane == nullptr) {
      const std::lock_guard<std::mutex> lock(mutex_);
      --shared_balance_;
      return shared_.push(slot);
    }
    lane->count(-1);
    lane->free_slots.push(slot);
    if (lane->free_slots.size > lane->limit) { // As when one thread erases what others have added.
      const std::lock_guard<std::mutex> lock(mutex_);
      shared_.absorb(lane->free_slots);
      lane->limit = 2 * block_size_;
    }
  }

  std::size_t size() const {
    std::ptrdiff_t total = shared_balance_;
    for (const Lane* lane = lanes_.load(std::memory_order_acquire); lane != nullptr;
         lane = lane->next)
      total += lane->balance.load(std::memory_order_relaxed);
    return std::size_t(std::max<std::ptrdiff_t>(total, 0));
  }
  std::size_t capacity() const { return capacity_; }

  // What follows must not run beside anything else.

  T* begin() const { return blocks_.empty() ? nullptr : Slots<T>::seek(blocks_.front().first, 1); }
  T* end() const { return blocks_.empty() ? nullptr : blocks_.back().last; }

  bool has_slot(const T* slot) const {
    return std::any_of(blocks_.begin(), blocks_.end(), [slot](const Block& block) {
      return std::less<>()(block.first, slot) && std::less<>()(slot, block.last);
    });
  }

  void reserve(std::size_t slot_count) {
    Free_list added;
    const Scope_exit keep([&] { shared_.absorb(added); });
    while (capacity() < slot_count) {
      Free_list block = add_block();
      block.absorb(added);
      added = block;
    }
  }

  void clear() noexcept {
    for (const Block& block : blocks_)
      deallocate(block);
    forget();
  }

  /// Takes over the blocks of a pool with an equal allocator.
  void merge(Slot_pool& other) {
    blocks_.reserve(blocks_.size() + other.blocks_.size());
    for (const Block& block : other.blocks_)
      append(block);
    for (Lane* lane = other.lanes_; lane != nullptr; lane = lane->next)
      shared_.absorb(lane->free_slots);
    shared_.absorb(other.shared_);
    shared_balance_ += std::ptrdiff_t(other.size());
    block_size_ = std::max<std::size_t>(block_size_, other.block_size_);
    other.forget();
  }

  void swap(Slot_pool& other) noexcept {
    const auto exchange = [](auto& a, auto& b) { b = a.exchange(b); };
    for (std::size_t bucket = 0; bucket < buckets_.size(); ++bucket)
      exchange(buckets_[bucket], other.buckets_[bucket]);
    exchange(lanes_, other.lanes_);
    exchange(block_size_, other.block_size_);
    exchange(capacity_, other.capacity_);
    exchange(shared_balance_, other.shared_balance_);
    std::swap(allocator_, other.allocator_);
    std::swap(shared_, other.shared_);
    blocks_.swap(other.blocks_);
  }

private:
  /// The first and last slots are bridges.
  struct Block {
    T *first, *last;
    std::size_t size;
  };

  static constexpr std::size_t block_increment = 16;
  static constexpr int bucket_bits = 6; // Shorter chains against a larger container object.

  /// Null if there is no memory for a new one.
  Lane* own_lane() noexcept {
    const std::uintptr_t thread = thread_identity();
    std::atomic<Lane*>& bucket = buckets_[thread * golden_ratio_bits >> (64 - bucket_bits)];
    for (Lane* lane = bucket.load(std::memory_order_acquire); lane != nullptr;
         lane = lane->next_in_bucket)
      if (lane->thread == thread)
        return lane;
    return add_lane(thread, bucket);
  }

  CGAL_PARALLEL_NO_INLINE Lane* add_lane(std::uintptr_t thread,
                                         std::atomic<Lane*>& bucket) noexcept {
    Lane* lane = new (std::nothrow) Lane;
    if (lane != nullptr) {
      const std::lock_guard<std::mutex> lock(mutex_);
      lane->thread = thread;
      lane->next_in_bucket = bucket;
      lane->next = lanes_;
      bucket = lane;
      lanes_ = lane;
    }
    return lane;
  }

  CGAL_PARALLEL_NO_INLINE void refill(Lane& lane) {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      if (const std::size_t count = std::min<std::size_t>(shared_.size, block_size_); count > 0) {
        lane.free_slots = {shared_.head, nullptr, count};
        for (std::size_t i = 0; i < count; ++i)
          lane.free_slots.tail = shared_.pop();
      }
    }
    if (lane.free_slots.size == 0)
      lane.free_slots = add_block();
    lane.limit = 2 * block_size_;
  }

  auto storage_allocator() const {
    return typename std::allocator_traits<Allocator>::template rebind_alloc<
        typename Slots<T>::Storage>(allocator_);
  }

  void deallocate(const Block& block) {
    storage_allocator().deallocate(reinterpret_cast<typename Slots<T>::Storage*>(block.first),
                                   block.size + 2);
  }

  Free_list add_block() {
    Block block{};
    {
      const std::lock_guard<std::mutex> lock(mutex_); // The allocator need not be safe to share.
      if (blocks_.size() == blocks_.capacity())
        blocks_.reserve(2 * blocks_.size() + 1);
      block.size = block_size_;
      block.first = Slots<T>::at(storage_allocator().allocate(block.size + 2));
      block.last = Slots<T>::step(block.first, std::ptrdiff_t(block.size + 1));
      append(block);
      block_size_ += block_increment;
    }
    Free_list free_slots; // Backwards, so that elements are iterated in the order of their arrival.
    for (T* slot = Slots<T>::step(block.last, -1); slot != block.first;
         slot = Slots<T>::step(slot, -1))
      free_slots.push(slot);
    return free_slots;
  }

  /// \pre There is room in `blocks_`.
  void append(const Block& block) {
    if (blocks_.empty()) {
      Slots<T>::mark(block.first, Slot_state::end);
    } else {
      Slots<T>::mark(block.first, Slot_state::bridge, blocks_.back().last);
      Slots<T>::mark(blocks_.back().last, Slot_state::bridge, block.first);
    }
    Slots<T>::mark(block.last, Slot_state::end);
    blocks_.push_back(block);
    capacity_ += block.size;
  }

  void forget() noexcept {
    for (Lane* lane = lanes_.exchange(nullptr); lane != nullptr;)
      delete std::exchange(lane, lane->next);
    for (std::atomic<Lane*>& bucket : buckets_)
      bucket.store(nullptr, std::memory_order_relaxed);
    blocks_ = std::vector<Block>();
    shared_ = {};
    shared_balance_ = 0;
    capacity_ = 0;
    block_size_ = block_increment;
  }

  std::array<std::atomic<Lane*>, 1 << bucket_bits> buckets_{};
  std::atomic<Lane*> lanes_{nullptr};
  Allocator allocator_;
  std::mutex mutex_; // For changing anything but a lane.
  std::vector<Block> blocks_;
  Free_list shared_;
  std::atomic<std::ptrdiff_t> shared_balance_{0};
  std::atomic<std::size_t> capacity_{0}, block_size_{block_increment};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOT_POOL_H
