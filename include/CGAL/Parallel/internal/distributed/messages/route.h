// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which of a rank's elements go to which ranks. Values travel along it, and answers back.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_ROUTE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_ROUTE_H

#include <CGAL/Parallel/internal/distributed/messages/channel.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// List `k` is `values[starts[k]]` up to `values[starts[k + 1]]`.
template <class T>
struct Flat_lists {
  Buffer<T> values;
  Buffer<std::size_t> starts;

  Span<const T> operator[](std::size_t k) const {
    return Span<const T>(values).slice(starts[k], starts[k + 1]);
  }
};

/// What arrives is in the order of the senders, and of each one's elements. A *departure* is a
/// place in the order in which this rank's leave, and an *arrival* one in the order in which others
/// come.
class Route {
public:
  /// For each `j` below `size`, the element `element(j)` goes to the rank `target(j)`.
  template <class Target, class Element>
  Route(Channel& channel, std::size_t size, const Target& target, const Element& element)
      : channel_(&channel), elements_(size),
        departures_(
            distribute(size, channel.size(), target,
                       [&](std::size_t j, std::size_t k) { elements_[k] = Index(element(j)); })),
        arrivals_(bounds_of(channel.transpose(tabulate(
            channel.size(), [&](std::size_t r) { return departures_[r + 1] - departures_[r]; })))) {
    check_indexable(arrivals(), "points on one rank");
  }

  template <class Target>
  Route(Channel& channel, std::size_t size, const Target& target)
      : Route(channel, size, target, [](std::size_t j) { return j; }) {}

  std::size_t arrivals() const { return arrivals_.back(); }

  /// Calls `visit(departure, element)` in parallel, but never for one element on two threads.
  template <class Visit>
  void for_each_departure(const Visit& visit) const {
    for (std::size_t r = 0; r < channel_->size(); ++r)
      parallel_for(departures_[r + 1] - departures_[r], [&, first = departures_[r]](std::size_t k) {
        visit(first + k, elements_[first + k]);
      });
  }

  /// Calls `visit(first, last)` for the arrivals from each rank.
  template <class Visit>
  void for_each_sender(const Visit& visit) const {
    for (std::size_t r = 0; r < channel_->size(); ++r)
      visit(arrivals_[r], arrivals_[r + 1]);
  }

  /// `value(element)`, by arrival.
  template <class Value>
  auto send(const Value& value) const {
    using T = decltype(value(Index()));
    Buffer<T> values(arrivals());
    transfer(departures_, arrivals_, Stride{1}, Stride{1}, values.data(),
             [&](std::size_t k, T* out) { *out = value(elements_[k]); });
    return values;
  }

  /// `row(element)` gives an iterator to the coordinates. The ids are the arrivals.
  template <class Number, int D, class Row>
  Row_store<Number, D> send_rows(int dimension, const Row& row) const {
    Row_store<Number, D> store(arrivals(), dimension);
    const Rows<Number, D> rows = store.rows();
    const Stride stride{std::size_t(dimension)};
    transfer(departures_, arrivals_, stride, stride, rows.coordinates,
             [&](std::size_t k, Number* out) {
               auto from = row(elements_[k]);
               for (int axis = 0; axis < rows.dimension(); ++axis, ++from)
                 out[axis] = *from;
             });
    parallel_for(rows.size, [rows](std::size_t k) { rows.ids[k] = Index(k); });
    return store;
  }

  template <class Number, int D>
  Row_store<Number, D> send_rows(Rows<const Number, D> rows) const {
    return send_rows<Number, D>(rows.dimension(), [rows](Index i) { return rows[i]; });
  }

  /// Makes `in` the spans `list(element)`, which all have this length, by arrival.
  template <class T, class List>
  void send_spans(std::size_t length, const List& list, Buffer<T>& in) const {
    in.clear();
    in.resize(arrivals() * length);
    transfer(departures_, arrivals_, Stride{length}, Stride{length}, in.data(),
             [&](std::size_t k, T* out) { std::copy_n(list(elements_[k]).data(), length, out); });
  }

  /// The spans `list(element)`, end to end at `allot(their total length)`. Returns where each
  /// arrival's begins there, and then where the last ends.
  template <class List, class Allot>
  Buffer<std::size_t> send_lists(const List& list, const Allot& allot) const {
    Buffer<std::size_t> starts = bounds_of(send([&](Index i) { return list(i).size(); }));
    transfer_lists(
        departures_, arrivals_, [&](std::size_t k) { return list(elements_[k]); }, starts,
        allot(starts.back()));
    return starts;
  }

  /// `value(arrival)`, by departure.
  template <class Value>
  auto reply(const Value& value) const {
    using T = decltype(value(std::size_t()));
    Buffer<T> values(elements_.size());
    transfer(arrivals_, departures_, Stride{1}, Stride{1}, values.data(),
             [&](std::size_t k, T* out) { *out = value(k); });
    return values;
  }

  /// The spans `list(arrival)`, by departure.
  template <class T, class List>
  Flat_lists<T> reply_lists(const List& list) const {
    Flat_lists<T> lists{{}, bounds_of(reply([&](std::size_t a) { return list(a).size(); }))};
    lists.values.resize(lists.starts.back());
    transfer_lists(arrivals_, departures_, list, lists.starts, lists.values.data());
    return lists;
  }

  /// Takes the places in `some_arrivals` to the ranks that those have come from.
  Route way_back(Span<const Index> some_arrivals) const {
    const auto senders = tabulate(some_arrivals.size(), [&](std::size_t j) {
      return std::uint32_t(stretch_with(arrivals_, some_arrivals[j]));
    });
    return {*channel_, senders.size(), [&](std::size_t j) { return senders[j]; }};
  }

private:
  struct Stride {
    std::size_t width;

    std::size_t operator()(std::size_t k) const { return k * width; }
  };

  /// Entry `k` begins at `out_at(k)` among what leaves, and at `in_at(k)` in `in`. `fill(k, place)`
  /// writes it, and straight to where it belongs if it stays on this rank.
  template <class T, class Out_at, class In_at, class Fill>
  void transfer(const Rank_bounds& from, const Rank_bounds& to, const Out_at& out_at,
                const In_at& in_at, T* in, const Fill& fill) const {
    const std::size_t me = channel_->rank(), first = from[me], last = from[me + 1];
    const std::size_t staying = out_at(last) - out_at(first);
    Buffer<T> out(out_at(from.back()) - staying);
    const auto leaving = [=, start = out.data()](std::size_t k) {
      return start + (out_at(k) - (k >= last ? staying : 0));
    };
    parallel_for(from.back(),
                 [=, &fill, own = in + in_at(to[me]), own_start = out_at(first)](std::size_t k) {
                   fill(k, first <= k && k < last ? own + (out_at(k) - own_start) : leaving(k));
                 });
    channel_->exchange<T>(
        [&](std::size_t r) {
          return Span<T>(leaving(from[r]), out_at(from[r + 1]) - out_at(from[r]));
        },
        [&](std::size_t r) { return Span<T>(in + in_at(to[r]), in_at(to[r + 1]) - in_at(to[r])); });
  }

  template <class T, class List>
  void transfer_lists(const Rank_bounds& from, const Rank_bounds& to, const List& list,
                      const Buffer<std::size_t>& starts, T* in) const {
    const Buffer<std::size_t> own =
        bounds_of(tabulate(from.back(), [&](std::size_t k) { return list(k).size(); }));
    transfer(
        from, to, [&](std::size_t k) { return own[k]; }, [&](std::size_t k) { return starts[k]; },
        in, [&](std::size_t k, T* out) { std::copy_n(list(k).data(), own[k + 1] - own[k], out); });
  }

  Channel* channel_;
  Buffer<Index> elements_; ///< By departure.
  Rank_bounds departures_, arrivals_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_ROUTE_H
