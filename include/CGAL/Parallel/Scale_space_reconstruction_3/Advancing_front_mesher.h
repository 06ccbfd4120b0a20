// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A mesher for scale-space reconstruction that gives an oriented manifold.

#ifndef CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ADVANCING_FRONT_MESHER_H
#define CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ADVANCING_FRONT_MESHER_H

#include <CGAL/Parallel/internal/reconstruction/front_calls.h>

#include <cmath>
#include <functional>

namespace CGAL::Parallel::Scale_space_reconstruction_3 {
/// \addtogroup reconstruction
/// @{

/// `CGAL::Scale_space_reconstruction_3::Advancing_front_mesher`, on
/// `advancing_front_surface_reconstruction`.
template <class Geom_traits>
class Advancing_front_mesher {
public:
  using FT = typename Geom_traits::FT;
  using Point = typename Geom_traits::Point_3;

  /// \param maximum_facet_length of an edge; with 0 there is none.
  /// \param radius_ratio_bound, beta as for that function.
  /// \throws std::invalid_argument if the length is negative or NaN.
  Advancing_front_mesher(const FT& maximum_facet_length = 0, const FT& radius_ratio_bound = 5,
                         const FT& beta = FT(0.52))
      : longest_(internal::rounded(maximum_facet_length)),
        ratio_bound_(internal::rounded(radius_ratio_bound)), beta_(internal::rounded(beta)) {
    internal::require(longest_ >= 0, "maximum_facet_length must not be negative or NaN");
  }

  /// Writes the facets, unless `callback` cancels it.
  template <class InputIterator, class OutputIterator>
  void operator()(InputIterator first, InputIterator last, OutputIterator out,
                  const std::function<bool(double)>& callback = {}) const {
    internal::advance_front(
        first, last, out,
        [&](const internal::Scan_triangulation& scan) {
          return scan.facet_radii(longest_ > 0 ? longest_ : HUGE_VAL);
        },
        ratio_bound_, beta_, callback);
  }

private:
  double longest_, ratio_bound_, beta_;
};

/// @}
} // namespace CGAL::Parallel::Scale_space_reconstruction_3

#endif // CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ADVANCING_FRONT_MESHER_H
