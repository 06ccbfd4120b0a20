// SPDX-License-Identifier: GPL-3.0-or-later

#include "allocations.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <limits>
#include <new>

#include <malloc.h>

namespace {

constexpr std::size_t never = std::numeric_limits<std::size_t>::max();
std::atomic<std::size_t> made{0}, live_blocks{0}, live_bytes{0}, peak_bytes{0}, failing{never};
std::atomic<bool> sparing{false};

} // namespace

namespace support {

Allocations allocations() {
  return {made, live_blocks, live_bytes, peak_bytes};
}

void reset_peak_bytes() {
  peak_bytes = live_bytes.load();
}

void fail_allocation_after(std::size_t successes) {
  failing = made + successes;
}

void spare_powers_of_two(bool spare) {
  sparing = spare;
}

void stop_failing_allocations() {
  failing = never;
}

} // namespace support

#ifndef ALLOCATIONS_ARE_UNWATCHED
namespace {

constexpr auto relaxed = std::memory_order_relaxed;

void* allocate(std::size_t size, std::size_t alignment) {
  void* memory = nullptr;
  const bool is_spared = sparing.load(relaxed) && (size & (size - 1)) == 0;
  if ((!is_spared && made.fetch_add(1, relaxed) == failing.load(relaxed)) ||
      posix_memalign(&memory, alignment, std::max<std::size_t>(size, 1)) != 0)
    throw std::bad_alloc();
  live_blocks.fetch_add(1, relaxed);
  const std::size_t bytes = malloc_usable_size(memory);
  const std::size_t live = live_bytes.fetch_add(bytes, relaxed) + bytes;
  for (std::size_t peak = peak_bytes.load(relaxed);
       live > peak && !peak_bytes.compare_exchange_weak(peak, live, relaxed);) {
  }
  return memory;
}

void release(void* memory) noexcept {
  if (memory == nullptr)
    return;
  live_blocks.fetch_sub(1, relaxed);
  live_bytes.fetch_sub(malloc_usable_size(memory), relaxed);
  std::free(memory);
}

} // namespace

void* operator new(std::size_t size) {
  return allocate(size, alignof(std::max_align_t));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
void* operator new(std::size_t size, std::align_val_t alignment, const std::nothrow_t&) noexcept {
  try {
    return operator new(size, alignment);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}
void* operator new(std::size_t size, const std::nothrow_t& nothrow) noexcept {
  return operator new(size, std::align_val_t(alignof(std::max_align_t)), nothrow);
}
void operator delete(void* memory) noexcept {
  release(memory);
}
void operator delete(void* memory, std::size_t) noexcept {
  release(memory);
}
void operator delete(void* memory, std::align_val_t) noexcept {
  release(memory);
}
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept {
  release(memory);
}
#endif
