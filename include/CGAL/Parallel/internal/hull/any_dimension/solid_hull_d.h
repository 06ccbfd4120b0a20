// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hull of points that span their space, in any dimension: cull, choose an order, insert by
// ridges, and bring a degenerate result to its one form.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_SOLID_HULL_D_H
#define CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_SOLID_HULL_D_H

#include <CGAL/Parallel/internal/hull/any_dimension/interior_filter.h>
#include <CGAL/Parallel/internal/hull/any_dimension/true_facets.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_hull.h>
#include <CGAL/Parallel/internal/runtime/ordering/sample.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>

#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

struct Polytope {
  /// Over positions, and canonical.
  Facet_table table;
  /// For each simplex the lowest in the same facet; empty if every facet is a simplex.
  Buffer<Index> facets;
};

template <class Number>
class Solid_hull_d {
public:
  /// \pre There is a point, and the dimension is from 2 to `most_hull_dimensions`.
  Solid_hull_d(const Homogeneous_rows<Number>& rows, const Rounded_rows& rounded)
      : rows_(rows), all_(rounded), dimension_(rows.dimension) {}

  /// Nothing if the points do not span the space.
  std::optional<Polytope> run() {
    // About the square root balances the inner hull against the points that it leaves.
    const std::size_t size = all_.size();
    const auto share = std::size_t(std::sqrt(double(size)) * (dimension_ <= 4 ? 2 : 1));
    const bool culls = size >= least_culled;
    Buffer<Index> chosen = sample_positions(size, culls ? share : size);
    const Buffer<Index> few = sample_positions(size, (std::min)(chosen.size(), most_for_spread));
    const Point_spread spread(all_, few);
    if (culls)
      add_furthest(chosen, spread);
    std::vector<Index> simplex = large_simplex(chosen);
    if (simplex.empty())
      simplex = span_of(rows_, most_hull_dimensions + 1).basis;
    if (simplex.size() <= std::size_t(dimension_))
      return std::nullopt;
    Buffer<Index> order = outermost_first(chosen, spread);
    if (culls) {
      Ordered_points inner(all_, starting_with(simplex, order));
      const Facet_table hull = insert(inner);
      const bool is_hollow =
          double(hull.vertex_set(inner.size()).size()) > 0.95 * double(inner.size());
      order = is_hollow ? random_permutation(size)
                        : outermost_first(outer_points(all_, inner, hull, spread), spread);
    }
    return finish(Ordered_points(all_, starting_with(simplex, order)));
  }

  /// The facets after insertion in the given order, over places in it.
  Facet_table insert(Ordered_points& points) const {
    return Ridge_hull<Test>::run(Test(rows_, points), points.size(), dimension_, dimension_ + 1);
  }

private:
  using Test = Hyperplane_test<Number>;

  /// Below this, an inner hull costs more than it saves.
  static constexpr std::size_t least_culled = 2048;

  /// More would fit the ellipsoid a little better, but are read on one thread.
  static constexpr std::size_t most_for_spread = 768;

  /// Adds the outermost point of as many stretches as there are points in `chosen`.
  void add_furthest(Buffer<Index>& chosen, const Point_spread& spread) const {
    const std::size_t count = chosen.size(), size = all_.size();
    chosen.resize(2 * count);
    with_unrolled(dimension_, [&](auto d) {
      parallel_for(
          count,
          [&](std::size_t s) {
            double furthest = -1;
            for (std::size_t i = size * s / count, last = size * (s + 1) / count; i < last; ++i) {
              if (const double radius = spread.squared_radius(all_, i, d); radius > furthest) {
                furthest = radius;
                chosen[count + s] = Index(i);
              }
            }
          },
          block_count(4 * default_grain, size / count));
    });
    std::inplace_merge(chosen.begin(), chosen.begin() + std::ptrdiff_t(count), chosen.end());
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  }

  /// Takes the point furthest from the flat of those so far, again and again. Empty if rounding
  /// misled that, or the points are flat.
  std::vector<Index> large_simplex(const Buffer<Index>& candidates) const {
    const auto d = std::size_t(dimension_);
    const Buffer<Index> picks =
        sample_positions(candidates.size(), std::min<std::size_t>(candidates.size(), 512));
    std::vector<double> rests(picks.size() * d);
    const auto dot = [d](const double* a, const double* b) {
      return std::inner_product(a, a + d, b, 0.0);
    };
    const auto measure_from = [&](Index origin) {
      for (std::size_t i = 0; i < rests.size(); ++i)
        rests[i] = all_.at(candidates[picks[i / d]], int(i % d)) - all_.at(origin, int(i % d));
    };
    measure_from(candidates[0]);
    Buffer<Index> simplex;
    while (simplex.size() <= d) {
      std::size_t best = 0;
      double longest = 0;
      for (std::size_t i = 0; i < picks.size(); ++i) {
        if (const double length = dot(&rests[i * d], &rests[i * d]); length > longest) {
          longest = length;
          best = i;
        }
      }
      if (longest < 0x1p-200)
        return {};
      simplex.push_back(candidates[picks[best]]);
      Hull_vector axis;
      std::copy_n(&rests[best * d], d, axis.begin());
      for (std::size_t i = 0; i < picks.size(); ++i) {
        const double along = dot(&rests[i * d], axis.data()) / longest;
        for (std::size_t k = 0; k < d; ++k)
          rests[i * d + k] -= along * axis[k];
      }
      if (simplex.size() == 1)
        measure_from(simplex[0]);
    }
    Ordered_points corners(all_, simplex);
    const Buffer<Index> facet = iota<Index>(d);
    Test test(rows_, corners);
    test.aim(facet.data(), false);
    if (test.side(Index(d)) == ZERO)
      return {};
    return {simplex.begin(), simplex.end()};
  }

  /// Outer points are likely vertices, and make few facets that do not last. So stage k has the 2^k
  /// outermost, shuffled. It also has a random 2^k, which keeps the conflict sets as small as in a
  /// random order, up to a logarithm, whatever the shape.
  Buffer<Index> outermost_first(const Buffer<Index>& positions, const Point_spread& spread) const {
    auto order = tabulate(
        positions.size(),
        [&](std::size_t i) {
          return Keyed_index{~bits_of(spread.squared_radius(all_, positions[i], dimension_)),
                             positions[i]};
        },
        fine_grain(all_.size()));
    radix_sort(order);
    parallel_for(order.size(), [&](std::size_t rank) {
      const std::uint64_t random = scramble(order[rank].index);
      const auto stage = [](std::size_t place) {
        return std::uint64_t(exponent_of(double(place + 1)));
      };
      order[rank].key = (std::min)(2 * stage(rank), 2 * stage(random % order.size()) + 5) << 56 |
                        scramble(random) >> 8;
    });
    radix_sort(order);
    return tabulate(order.size(), [&](std::size_t i) { return order[i].index; });
  }

  /// How a facet with many vertices is cut up depends on the order of insertion. So if there is
  /// one, the extreme points alone are inserted again, in an order that depends on nothing else.
  Polytope finish(Ordered_points points) const {
    Facet_table table = insert(points);
    const auto facets = true_facets(table, Test(rows_, points));
    if (!facets)
      return {canonical_table(std::move(table), points.first_copies), {}};
    Buffer<Index> corners = extreme_vertices(table, *facets, points.size());
    parallel_for(corners.size(),
                 [&](std::size_t i) { corners[i] = points.first_copies[corners[i]]; });
    sort_unique(corners);

    Buffer<Index> order = random_permutation(corners.size());
    const Buffer<Index> places = starting_with(first_simplex(corners, order), order);
    points = Ordered_points(
        all_, tabulate(places.size(), [&](std::size_t i) { return corners[places[i]]; }));
    table = canonical_table(insert(points), places);
    points = Ordered_points(all_, corners);
    Polytope polytope{{}, true_facets(table, Test(rows_, points)).value_or(Buffer<Index>())};
    parallel_for(table.all_vertices.size(),
                 [&](std::size_t i) { table.all_vertices[i] = corners[table.all_vertices[i]]; });
    polytope.table = std::move(table);
    return polytope;
  }

  /// The earliest independent ones in `order`, which numbers the `corners`.
  std::vector<Index> first_simplex(const Buffer<Index>& corners, const Buffer<Index>& order) const {
    const auto width = std::size_t(dimension_) + (rows_.has_weights ? 1 : 0);
    const auto values = tabulate(order.size() * width, [&](std::size_t i) {
      return rows_.stored(corners[order[i / width]])[i % width];
    });
    std::vector<Index> simplex = span_of(Homogeneous_rows<Number>{values.data(), order.size(),
                                                                  dimension_, rows_.has_weights},
                                         most_hull_dimensions + 1)
                                     .basis;
    for (Index& corner : simplex)
      corner = order[corner];
    return simplex;
  }

  Homogeneous_rows<Number> rows_;
  Unit_points all_;
  int dimension_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_SOLID_HULL_D_H
