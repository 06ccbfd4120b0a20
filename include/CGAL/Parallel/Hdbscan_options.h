// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// How `hdbscan` chooses clusters from its hierarchy.

#ifndef CGAL_PARALLEL_HDBSCAN_OPTIONS_H
#define CGAL_PARALLEL_HDBSCAN_OPTIONS_H

namespace CGAL::Parallel {
/// \addtogroup clustering
/// @{

/// Which clusters of the hierarchy `hdbscan` takes.
enum class Cluster_selection {
  excess_of_mass, ///< The disjoint ones of greatest total stability.
  leaf            ///< Those that split no further: more, and smaller.
};

/// The members have the names and the meanings of scikit-learn's parameters.
struct Hdbscan_options {
  Cluster_selection cluster_selection_method = Cluster_selection::excess_of_mass;
  /// A chosen cluster that splits off below this distance is replaced by its lowest ancestor that
  /// splits off above it.
  double cluster_selection_epsilon = 0;
  /// Whether all the points together may be chosen. The members are then the points that stay until
  /// that cluster ends or, if it is given, until `cluster_selection_epsilon`.
  bool allow_single_cluster = false;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_HDBSCAN_OPTIONS_H
