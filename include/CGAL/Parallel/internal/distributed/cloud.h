// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points from any ranks, with their positions among all.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_CLOUD_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_CLOUD_H

#include <CGAL/Parallel/internal/distributed/shares.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// The ids are the rows' places. Where the positions ascend, an engine therefore breaks ties as it
/// would among all the points.
template <class Number, int D>
struct Cloud {
  Row_store<Number, D> store;
  Buffer<Position> positions;

  std::size_t size() const { return positions.size(); }
  Rows<const Number, D> rows() const { return store.rows(); }
  Position position(std::size_t i) const { return positions[i]; }
};

/// \param point gives a row and a position for each number below `size`.
template <class Number, int D, class Point>
Cloud<Number, D> make_cloud(std::size_t size, int dimension, const Point& point) {
  Cloud<Number, D> cloud{{size, dimension}, Buffer<Position>(size)};
  parallel_for(size, [&, rows = cloud.store.rows()](std::size_t i) {
    const auto [row, position] = point(i);
    rows.assign(i, row, Index(i));
    cloud.positions[i] = position;
  });
  return cloud;
}

/// Some points of a `Cloud` or a `Share`.
template <template <class, int> class Points, class Number, int D, class Places>
Cloud<Number, D> subset(const Points<Number, D>& points, const Places& places) {
  const Rows<const Number, D> rows = points.rows();
  return make_cloud<Number, D>(places.size(), rows.dimension(), [&](std::size_t k) {
    return std::pair(rows[places[k]], points.position(places[k]));
  });
}

/// The points of both, ascending and each once.
template <class Number, int D>
Cloud<Number, D> merged(const Cloud<Number, D>& a, const Cloud<Number, D>& b) {
  check_indexable(a.size() + b.size(), "points on one rank");
  const auto point = [&](std::size_t i) {
    const Cloud<Number, D>& from = i < a.size() ? a : b;
    i -= i < a.size() ? 0 : a.size();
    return std::pair(from.rows()[i], from.positions[i]);
  };
  auto order = tabulate(a.size() + b.size(), [&](std::size_t i) {
    return Keyed<Position>{point(i).second, Index(i)};
  });
  radix_sort(order);
  const Buffer<Index> firsts = indices_where(
      order.size(), [&](std::size_t k) { return k == 0 || order[k].key != order[k - 1].key; });
  return make_cloud<Number, D>(firsts.size(), a.rows().dimension(),
                               [&](std::size_t k) { return point(order[firsts[k]].index); });
}

/// The clouds of all ranks, in rank order.
template <class Number, int D>
Cloud<Number, D> gather(Channel& channel, const Cloud<Number, D>& own) {
  const auto dimension = std::size_t(own.rows().dimension());
  const Buffer<Number> coordinates =
      channel.gather<Number>({own.rows().coordinates, own.size() * dimension});
  const Buffer<Position> positions = channel.gather<Position>(own.positions);
  check_indexable(positions.size(), "points on one rank");
  count_usage({0, 0, positions.size()});
  return make_cloud<Number, D>(positions.size(), int(dimension), [&](std::size_t i) {
    return std::pair(&coordinates[i * dimension], positions[i]);
  });
}

/// What arrives of the ranks' `Cloud`s or `Share`s.
template <template <class, int> class Points, class Number, int D>
Cloud<Number, D> send(const Route& route, const Points<Number, D>& points) {
  return {route.send_rows(points.rows()), route.send([&](Index i) { return points.position(i); })};
}

template <class T>
void sort_and_drop_repeats(Buffer<T>& values) {
  sample_sort(Span<T>(values), std::less<>());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// The place of the first of the ascending `positions` that is not below `wanted`.
inline std::size_t place_of(const Buffer<Position>& positions, Position wanted) {
  return std::size_t(std::lower_bound(positions.begin(), positions.end(), wanted) -
                     positions.begin());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_CLOUD_H
