// SPDX-License-Identifier: GPL-3.0-or-later
//
// Priority locks (Batista, Millman, Pion and Singler, 2008): of two workers that want a lock, the
// one with the lower number waits for it and the other retreats. So there is no deadlock, and some
// worker always advances.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_PRIORITY_LOCKS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_PRIORITY_LOCKS_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

/// Locks named by keys, which share a lock if they are equal modulo the table's size. A lock that
/// serves very many operations is *lifted*: nobody can hold it until the table is reset, and what
/// it guarded must be guarded otherwise, for instance by the one common lock.
class Lock_table {
public:
  /// Frees every lock.
  /// \pre `size` is a power of two, or above every key.
  void reset(std::size_t size) {
    words_.resize(size);
    mask_ = (size & (size - 1)) == 0 ? size - 1 : ~std::size_t(0);
    parallel_for(
        size, [words = words_.data()](std::size_t i) { words[i] = 0; }, 16 * default_grain);
  }

private:
  friend class Lock_holder;

  /// The holder's number plus one in the low half, and the operations served in the high half.
  using Word = std::uint32_t;

  Buffer<Word> words_;
  std::size_t mask_ = 0;
  alignas(cache_line_bytes) Word common_ = 0;
};

enum class Lock_result { held, lifted, refused };

/// The locks of one worker.
class Lock_holder {
  using Word = Lock_table::Word;

public:
  /// Before the first `take`, and after each reset of the table.
  void attach(Lock_table& table, std::size_t worker) {
    words_ = table.words_.data();
    mask_ = table.mask_;
    common_ = &table.common_;
    own_ = Word(worker + 1);
  }

  bool holds(std::size_t key) const { return holder_of(words_[key & mask_]) == own_; }
  Lock_result take(std::size_t key) {
    return holds(key) ? Lock_result::held : acquire(words_[key & mask_]);
  }
  bool take_common() {
    return holder_of(*common_) == own_ || acquire(*common_) == Lock_result::held;
  }

  /// Gives up every lock, each having served `operations`, which are at most `lifting_load`.
  void release(std::size_t operations) noexcept {
    for (Word* word : held_) {
      const Word load = word == common_ ? 0 : (load_acquire(*word) >> 16) + Word(operations);
      store_release(*word, load < lifting_load ? load << 16 : lifted);
    }
    held_.clear();
  }

private:
  static constexpr Word lifted = 0xffff;
  /// So many operations pass one at a time before a lock is lifted. With fewer, locks that are
  /// merely popular would be lifted too, and their users would meet at the common lock.
  static constexpr Word lifting_load = 2048;

  static Word holder_of(const Word& word) { return load_acquire(word) & 0xffff; }

  CGAL_PARALLEL_NO_INLINE Lock_result acquire(Word& word) {
    held_.push_back(&word); // First, because it may throw.
    for (Word seen = load_acquire(word);;) {
      const Word holder = seen & 0xffff;
      if (holder == 0) {
        if (publish(word, seen, seen | own_))
          return Lock_result::held;
      } else if (holder == lifted || holder < own_) {
        held_.pop_back();
        return holder == lifted ? Lock_result::lifted : Lock_result::refused;
      } else {
        yield();
        seen = load_acquire(word);
      }
    }
  }

  Word *words_ = nullptr, *common_ = nullptr;
  std::size_t mask_ = 0;
  Word own_ = 0;
  Buffer<Word*> held_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_PRIORITY_LOCKS_H
