// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// All the pairs of points in any dimension, grouped into a linear number of pairs of distant sets.

#ifndef CGAL_PARALLEL_WELL_SEPARATED_PAIR_DECOMPOSITION_H
#define CGAL_PARALLEL_WELL_SEPARATED_PAIR_DECOMPOSITION_H

#include <CGAL/Parallel/internal/geometry/scaling.h>
#include <CGAL/Parallel/internal/graphs/split_tree.h>
#include <CGAL/Parallel/internal/input/point_set.h>
#include <CGAL/Parallel/internal/runtime/containers/index_iterator.h>

#include <cmath>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup graphs
/// @{

/// A random-access range of pairs of sets of positions. It does not refer to the points.
class Pair_decomposition {
public:
  /// A view of positions, with `begin`, `end`, `size` and `[]`. It is valid as long as the
  /// decomposition is.
  using Side = internal::Span<const Index>;
  using value_type = std::pair<Side, Side>;
  using const_iterator = internal::Index_iterator<Pair_decomposition, value_type>;
  using iterator = const_iterator;

  Pair_decomposition() = default;

  /// \cond INTERNAL
  template <class Number, int D>
  Pair_decomposition(internal::Split_tree<Number, D> tree, double separation,
                     const internal::Progress& progress)
      : pairs_(tree.template collect_pairs<internal::Node_pair>(
            tree.ball_separation(separation), internal::every_pair, progress,
            [](internal::Node_pair pair, auto& out) { out.push_back(pair); })),
        extents_(internal::tabulate(
            tree.node_count(),
            [&](std::size_t n) {
              return internal::Node_pair{tree[Index(n)].first, tree[Index(n)].last};
            })),
        positions_(tree.take_ids()) {}
  /// \endcond

  std::size_t size() const { return pairs_.size(); }
  bool empty() const { return pairs_.empty(); }
  const_iterator begin() const { return {this, 0}; }
  const_iterator end() const { return {this, size()}; }
  value_type operator[](std::size_t i) const { return {side(pairs_[i][0]), side(pairs_[i][1])}; }

private:
  Side side(Index node) const {
    return Side(positions_).slice(extents_[node][0], extents_[node][1]);
  }

  internal::Buffer<internal::Node_pair> pairs_, extents_;
  internal::Buffer<Index> positions_;
};

/// O(separation^d n) pairs of sets, such that any two points at different locations are on the two
/// sides of exactly one. The sides of a pair fit in two balls of one radius r that are at least
/// `separation` times r apart.
///
/// \tparam PointRange a model of `ConstRange`.
/// \param points points in any dimension.
/// \param separation as above.
/// \param np optional; these and the errors are as for `euclidean_minimum_spanning_tree`.
/// \return the pairs.
/// \pre `separation` is finite and above 0.
/// \complexity O(n h) work for a split tree of height h, which is about log n, and O(1) a pair.
template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
Pair_decomposition
well_separated_pair_decomposition(const PointRange& points, double separation,
                                  const NamedParameters& np = parameters::default_values()) {
  internal::require(separation > 0 && std::isfinite(separation),
                    "separation must be finite and above 0");
  const internal::Range_call_scope<PointRange, NamedParameters> scope;
  return internal::cancellable(internal::callback_of(np), [&](const internal::Progress& progress) {
    return internal::with_exact_rows(
        [&](auto rows) {
          internal::scale_up(rows.rows(), internal::highest_exponent / 2);
          return Pair_decomposition(internal::Split_tree(std::move(rows)), separation, progress);
        },
        internal::Point_set(points, np));
  });
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_WELL_SEPARATED_PAIR_DECOMPOSITION_H
