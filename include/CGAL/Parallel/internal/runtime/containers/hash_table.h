// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one hash table: from hashes to indices, by linear probing. It keeps 32 bits of each hash and
// no keys. Those stay in the user's arrays, and the user compares them.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

class Hash_table {
public:
  struct Entry {
    std::uint32_t tag; ///< 0 if the entry is free.
    Index value;
  };

  /// \param capacity the number of entries, of which about half should stay free.
  explicit Hash_table(std::size_t capacity = 1)
      : entries_(tabulate(capacity, [](std::size_t) {
          return Entry{0, no_index};
        })) {}

  void prefetch(std::uint64_t hash) const { internal::prefetch(&entries_[home_of(tag_of(hash))]); }

  /// A value with that hash which passes `matches`, or else `no_index`.
  template <class Matches>
  Index find(std::uint64_t hash, const Matches& matches) const {
    return entries_[probe(tag_of(hash), matches)].value;
  }

  /// For many threads at once: the one entry of all hashes that agree in 32 bits. A new one has the
  /// value `no_index`. It is null if the table is too full.
  Entry* claim(std::uint64_t hash) {
    for (std::size_t step = 0, at = home_of(tag_of(hash)); step < longest_claim;
         ++step, at = after(at)) {
      std::uint32_t seen = load_relaxed(entries_[at].tag);
      if ((seen == 0 && compare_and_swap(entries_[at].tag, seen, tag_of(hash))) ||
          seen == tag_of(hash))
        return &entries_[at];
    }
    return nullptr;
  }

  /// The value of the entry that `claim` has given, `no_index` if it has not been asked, and
  /// `if_full` if it may have failed.
  Index claimed(std::uint64_t hash, Index if_full) const {
    for (std::size_t step = 0, at = home_of(tag_of(hash)); step < longest_claim;
         ++step, at = after(at))
      if (entries_[at].tag == 0 || entries_[at].tag == tag_of(hash))
        return entries_[at].value;
    return if_full;
  }

  /// For one thread at a time, and not mixed with `claim`. The table grows as needed.
  void insert(std::uint64_t hash, Index value) {
    if (2 * (size_ + 1) > entries_.size()) {
      Hash_table larger(4 * (size_ + 1));
      for (const Entry& entry : entries_)
        if (entry.tag != 0)
          larger.insert(entry.tag, entry.value);
      *this = std::move(larger);
    }
    entries_[probe(tag_of(hash), [](Index) { return false; })] = {tag_of(hash), value};
    ++size_;
  }

  /// Later entries move back into the hole, if it is on their way from home.
  /// \pre That pair has been inserted.
  void erase(std::uint64_t hash, Index value) {
    std::size_t hole = probe(tag_of(hash), [value](Index other) { return other == value; });
    const auto steps = [&](std::size_t from, std::size_t to) {
      return to - from + (to < from ? entries_.size() : 0);
    };
    for (std::size_t at = after(hole); entries_[at].tag != 0; at = after(at))
      if (steps(home_of(entries_[at].tag), at) >= steps(hole, at))
        entries_[std::exchange(hole, at)] = entries_[at];
    entries_[hole] = {0, no_index};
    --size_;
  }

private:
  /// Longer searches fill a table better, and take longer once it is full.
  static constexpr std::size_t longest_claim = 64;

  static std::uint32_t tag_of(std::uint64_t hash) { return std::uint32_t(hash) | 1; }
  std::size_t home_of(std::uint32_t tag) const {
    return std::size_t((tag >> 2) * std::uint64_t(entries_.size()) >> 30);
  }
  std::size_t after(std::size_t at) const { return at + 1 == entries_.size() ? 0 : at + 1; }

  template <class Matches>
  std::size_t probe(std::uint32_t tag, const Matches& matches) const {
    std::size_t at = home_of(tag);
    while (entries_[at].tag != 0 && !(entries_[at].tag == tag && matches(entries_[at].value)))
      at = after(at);
    return at;
  }

  Buffer<Entry> entries_;
  std::size_t size_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H
