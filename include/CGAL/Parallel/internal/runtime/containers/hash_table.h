// SPDX-License-Identifier: GPL-3.0-or-later
//
// The one hash table: from hashes to indices, by linear probing. It keeps 32 bits of each hash and
// no keys. Those stay in the user's arrays, and the user compares them.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>
#include <CGAL/Parallel/internal/runtime/platform/compiler.h>

#include <algorithm>
#include <array>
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

  /// For many threads at once, and not mixed with `claim`: of the values that `match` each other
  /// the table keeps the lowest. Returns the place of their entry. \pre An entry stays free.
  template <class Matches>
  std::size_t keep_lowest(std::uint64_t hash, Index value, const Matches& matches) {
    for (std::size_t at = home_of(tag_of(hash));; at = after(at)) {
      Entry& entry = entries_[at];
      Index seen = load_relaxed(entry.value);
      if (seen == no_index && compare_and_swap(entry.value, seen, value)) {
        store_relaxed(entry.tag, tag_of(hash));
        return at;
      }
      // Another thread may not have written its tag yet.
      if (const auto tag = load_relaxed(entry.tag);
          (tag == 0 || tag == tag_of(hash)) && matches(seen)) {
        write_min(entry.value, value);
        return at;
      }
    }
  }

  Index value_at(std::size_t place) const { return entries_[place].value; }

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

/// For each element below `size`, the lowest that `is_equal` to it.
template <class Hash, class Equal>
Buffer<Index> first_copies(std::size_t size, const Hash& hash_of, const Equal& is_equal) {
  constexpr std::size_t batch = 32; // Their entries are fetched together.
  check_indexable(size + std::uintmax_t(size) / 2 + 1, "entries of a hash table");
  Hash_table table(size + size / 2 + 1);
  Buffer<Index> firsts(size);
  for_each_block(size, default_grain, [&](std::size_t first, std::size_t last) {
    for (std::array<std::uint64_t, batch> hashes; first < last; first += batch) {
      const std::size_t count = (std::min)(batch, last - first);
      for (std::size_t k = 0; k < count; ++k)
        table.prefetch(hashes[k] = hash_of(first + k));
      for (std::size_t k = 0, i = first; k < count; ++k, ++i)
        firsts[i] = Index(table.keep_lowest(hashes[k], Index(i),
                                            [&](Index other) { return is_equal(i, other); }));
    }
  });
  parallel_for(size, [&](std::size_t i) { firsts[i] = table.value_at(firsts[i]); });
  return firsts;
}

/// Numbers the distinct elements by their first use.
struct Distinct_elements {
  /// \param firsts as `first_copies` gives them.
  explicit Distinct_elements(Buffer<Index> firsts)
      : kept(indices_where(firsts.size(), [&](std::size_t i) { return firsts[i] == i; })),
        numbers(firsts.size()) {
    parallel_for(kept.size(), [&](std::size_t k) { numbers[kept[k]] = Index(k); });
    parallel_for(firsts.size(), [&](std::size_t i) {
      if (firsts[i] != i)
        numbers[i] = numbers[firsts[i]];
    });
  }

  Buffer<Index> kept;    ///< The first of each kind.
  Buffer<Index> numbers; ///< For each element, its kind.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_HASH_TABLE_H
