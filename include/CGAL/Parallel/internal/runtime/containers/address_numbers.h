// SPDX-License-Identifier: GPL-3.0-or-later
//
// Numbers the elements of a container that has no random access, without storing anything in them.
// Such containers keep their elements in long runs of consecutive addresses, so a few kilobytes
// lead from a number to an address and back in constant time.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_NUMBERS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_NUMBERS_H

#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

template <class T>
class Address_numbers {
public:
  template <class Range>
  explicit Address_numbers(Range& range) {
    check_indexable(range.size(), "cells");
    for (T& element : range) {
      if (runs_.empty() || address_of(&element) != runs_.back().end)
        runs_.push_back({&element, address_of(&element), size_});
      runs_.back().end += sizeof(T);
      if (size_++ % group_size == 0)
        run_of_group_.push_back(Index(runs_.size() - 1));
    }
    sorted_ = runs_;
    std::sort(sorted_.begin(), sorted_.end(),
              [](const Run& a, const Run& b) { return a.end < b.end; });
    std::uintptr_t page = 0;
    for (const Run& run : sorted_)
      for (page = (std::max)(page, address_of(run.first) / page_size); page * page_size < run.end;
           ++page)
        pages_.push_back({page, Index(&run - sorted_.data())});
    page_table_ = Hash_table(4 * pages_.size() + 1);
    for (std::size_t p = 0; p < pages_.size(); ++p)
      page_table_.insert(hash_of(pages_[p].page), Index(p));
    runs_.push_back({nullptr, 0, size_});
  }

  std::size_t size() const { return size_; }

  T& operator[](std::size_t number) const {
    const Run* run = &runs_[run_of_group_[number / group_size]];
    while (run[1].number <= number)
      ++run;
    return run->first[number - run->number];
  }

  std::size_t number_of(const T& element) const {
    const std::uintptr_t address = address_of(&element), page = address / page_size;
    const Index p =
        page_table_.find(hash_of(page), [&](Index q) { return pages_[q].page == page; });
    const Run* run = &sorted_[pages_[p].first_run];
    while (run->end <= address)
      ++run;
    return run->number + std::size_t(&element - run->first);
  }

private:
  struct Run {
    T* first;
    std::uintptr_t end;
    std::size_t number; ///< Of the first.
  };
  struct Page {
    std::uintptr_t page;
    Index first_run;
  };

  /// Larger groups and pages make smaller tables, and longer scans where a container has holes.
  static constexpr std::size_t group_size = 64, page_size = 32768;

  static std::uintptr_t address_of(const T* element) {
    return reinterpret_cast<std::uintptr_t>(element);
  }
  static std::uint64_t hash_of(std::uint64_t page) { return page * golden_ratio_bits >> 32; }

  std::size_t size_ = 0;
  std::vector<Run> runs_, sorted_; ///< By number, with an empty one last; and by address.
  std::vector<Index> run_of_group_;
  std::vector<Page> pages_;
  Hash_table page_table_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_ADDRESS_NUMBERS_H
