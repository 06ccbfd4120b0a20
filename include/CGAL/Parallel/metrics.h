// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The L_t metrics that closest pairs can be measured in.

#ifndef CGAL_PARALLEL_METRICS_H
#define CGAL_PARALLEL_METRICS_H

#include <CGAL/Parallel/internal/runtime/errors.h>

#include <limits>
#include <type_traits>

namespace CGAL::Parallel {
/// \addtogroup pairs
/// @{

/// The `t`-th root of the sum of the `t`-th powers of the distances along the axes. Pairs are
/// compared exactly if `t` is infinite or a whole number up to 64, and else by rounded distances.
class Minkowski {
public:
  /// \throws std::invalid_argument unless `t` is at least 1.
  explicit Minkowski(double t) : t_(t) {
    internal::require(t >= 1, "the exponent t of a Minkowski metric must be at least 1");
  }

  double exponent() const { return t_; }

private:
  double t_;
};

/// The sum of the distances along the axes.
struct Manhattan : Minkowski {
  Manhattan() : Minkowski(1) {}
};

/// The greatest distance along an axis.
struct Chebyshev : Minkowski {
  Chebyshev() : Minkowski(std::numeric_limits<double>::infinity()) {}
};

/// The default of `Dynamic_closest_pair`, whose pairs then have a squared distance.
struct Squared_euclidean {
  static double exponent() { return 2; }
};

/// @}

namespace internal {
template <class T>
inline constexpr bool is_lt_metric = std::is_base_of_v<Minkowski, T>;
} // namespace internal

} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_METRICS_H
