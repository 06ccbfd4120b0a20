// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// What `hdbscan` returns.

#ifndef CGAL_PARALLEL_HDBSCAN_RESULT_H
#define CGAL_PARALLEL_HDBSCAN_RESULT_H

#include <CGAL/Parallel/Label.h>

#include <array>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup clustering
/// @{

/// The vectors other than the dendrogram have an element for each position in the input. A
/// structured binding takes the first four members.
struct Hdbscan_result {
  /// Clusters are numbered in the order of their lowest positions.
  std::vector<Label> labels;
  std::size_t cluster_count = 0;
  /// SciPy's linkage matrix, by rising distance. Row `m` has two clusters, their mutual
  /// reachability distance and their joint size, and makes cluster `n + m`. Point `i` is cluster
  /// `i`.
  std::vector<std::array<double, 4>> dendrogram;
  std::vector<double> core_distances;
  /// The density at which a point leaves its cluster, as a share of that at which the cluster ends.
  /// 0 for noise.
  std::vector<double> probabilities = {};
  /// GLOSH, from 0 to 1: one minus the density at which a point leaves its last cluster in the
  /// hierarchy, as a share of the greatest density that any part of that cluster reaches.
  std::vector<double> outlier_scores = {};

  /// \cond
  template <std::size_t I>
  auto& get() & {
    return std::get<I>(std::tie(labels, cluster_count, dendrogram, core_distances));
  }
  template <std::size_t I>
  const auto& get() const& {
    return std::get<I>(std::tie(labels, cluster_count, dendrogram, core_distances));
  }
  template <std::size_t I>
  auto&& get() && {
    return std::move(get<I>());
  }
  /// \endcond
};

/// @}
} // namespace CGAL::Parallel

/// \cond
template <>
struct std::tuple_size<CGAL::Parallel::Hdbscan_result> : std::integral_constant<std::size_t, 4> {};

template <std::size_t I>
struct std::tuple_element<I, CGAL::Parallel::Hdbscan_result> {
  using type =
      std::remove_reference_t<decltype(std::declval<CGAL::Parallel::Hdbscan_result&>().get<I>())>;
};
/// \endcond

#endif // CGAL_PARALLEL_HDBSCAN_RESULT_H
