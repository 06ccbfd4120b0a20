// SPDX-License-Identifier: GPL-3.0-or-later
//
// The answers to a rank's queries, as they come in from the ranks that found them.
//
// In `exchange(back, query, answer)`, each element of the route is the sorted `answer(element)` to
// its target's `query(element)`.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ANSWERS_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ANSWERS_H

#include <CGAL/Parallel/Query_results.h>
#include <CGAL/Parallel/internal/distributed/messages/route.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/search/queries/batch_queries.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// A query has one answer of a known length, which is put in the order of the queries.
template <class T>
class Fixed_answers {
public:
  Fixed_answers(std::size_t queries, std::size_t length)
      : values_(queries * length), queries_(queries), length_(length) {}

  template <class Query, class Answer>
  void exchange(const Route& back, const Query& query, const Answer& answer) {
    constexpr std::size_t lookahead = 8;
    const Buffer<Index> queries = back.send(query);
    back.send_spans(length_, answer, inbox_);
    const auto place = [&](std::size_t a) { return &values_[queries[a] * length_]; };
    parallel_for(queries.size(), [&](std::size_t a) {
      prefetch_answer(place((std::min)(a + lookahead, queries.size() - 1)), length_);
      std::move(inbox_.data() + a * length_, inbox_.data() + (a + 1) * length_, place(a));
    });
  }

  Query_results<T> finish() && { return {std::move(values_), queries_}; }

private:
  Buffer<T> values_, inbox_;
  std::size_t queries_, length_;
};

/// An answer stays where it has arrived, unless its query has several.
template <class T>
class Merged_answers {
  using Extent = typename Query_results<T>::Extent;

public:
  explicit Merged_answers(std::size_t queries)
      : extents_(tabulate(queries, [](std::size_t) { return Extent(); })) {}

  template <class Query, class Answer>
  void exchange(const Route& back, const Query& query, const Answer& answer) {
    const Buffer<Index> queries = back.send(query);
    const std::size_t base = values_.size();
    const Buffer<std::size_t> starts = back.send_lists(answer, [&](std::size_t count) {
      grow(count, queries.size());
      return values_.data() + base;
    });
    back.for_each_sender([&](std::size_t begin, std::size_t end) {
      const auto take = [&](std::size_t first, std::size_t last, Buffer<Part>& out) {
        for (std::size_t a = begin + first; a < begin + last; ++a) {
          const Extent extent(base + starts[a], base + starts[a + 1]);
          if (Extent& held = extents_[queries[a]]; length_of(held) == 0)
            held = extent;
          else if (length_of(extent) > 0)
            out.emplace_back(queries[a], extent);
        }
      };
      const Buffer<Part> more = collect<Part>(end - begin, default_grain, take);
      further_.insert(further_.end(), more.begin(), more.end());
    });
  }

  /// Merges the answers of several parts, behind all others.
  template <class Less>
  Query_results<T> finish(const Less& less) && {
    sample_sort(Span<Part>(further_), std::less<>());
    Buffer<Index> queries;
    Buffer<std::size_t> firsts, places{values_.size()};
    for (std::size_t p = 0; p < further_.size(); ++p) {
      const auto& [query, extent] = further_[p];
      if (queries.empty() || queries.back() != query) {
        queries.push_back(query);
        firsts.push_back(p);
        places.push_back(places.back() + length_of(extents_[query]));
      }
      places.back() += length_of(extent);
    }
    firsts.push_back(further_.size());
    values_.resize(places.back());
    const auto merge = [&, all = values_.data()](std::size_t q) {
      Extent& whole = extents_[queries[q]];
      T* end = std::copy(all + whole.first, all + whole.second, all + places[q]);
      for (std::size_t p = firsts[q]; p < firsts[q + 1]; ++p) {
        T* const middle = end;
        end = std::copy(all + further_[p].second.first, all + further_[p].second.second, middle);
        std::inplace_merge(all + places[q], middle, end, less);
      }
      whole = {places[q], places[q + 1]};
    };
    parallel_for(queries.size(), merge, default_grain / 16);
    return {std::move(values_), std::move(extents_)};
  }

private:
  using Part = std::pair<Index, Extent>;

  static std::size_t length_of(const Extent& extent) { return extent.second - extent.first; }

  /// Reserves for the answers to come by the mean of those so far, since moving the values costs
  /// more than address space that is never touched.
  void grow(std::size_t count, std::size_t answers) {
    constexpr double spare = 1.3, most_growth = 24;
    received_ += answers;
    const std::size_t size = values_.size() + count;
    if (size > values_.capacity())
      values_.reserve(
          std::size_t(double(size) * std::clamp(spare * double(extents_.size()) / double(received_),
                                                spare, most_growth)));
    values_.resize(size);
  }

  Buffer<T> values_;
  Buffer<Extent> extents_; ///< By query: the first part of its answer that is not empty.
  Buffer<Part> further_;
  std::size_t received_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_ANSWERS_H
