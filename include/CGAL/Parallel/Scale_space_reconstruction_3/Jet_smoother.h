// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A smoother for scale-space reconstruction that does not shrink the surface.

#ifndef CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_JET_SMOOTHER_H
#define CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_JET_SMOOTHER_H

#include <CGAL/Parallel/jet_smooth_point_set.h>

#include <CGAL/Default.h>
#include <CGAL/Iterator_range.h>

#include <functional>

namespace CGAL::Parallel::Scale_space_reconstruction_3 {
/// \addtogroup reconstruction
/// @{

/// `CGAL::Scale_space_reconstruction_3::Jet_smoother`, on `jet_smooth_point_set`.
template <class Geom_traits, class ConcurrencyTag = Default>
class Jet_smoother {
public:
  using FT = typename Geom_traits::FT;
  using Point = typename Geom_traits::Point_3;

  /// With the parameters of that function.
  Jet_smoother(unsigned int k = 12, unsigned int degree_fitting = 2, unsigned int degree_monge = 2)
      : k_(k), degree_fitting_(degree_fitting), degree_monge_(degree_monge) {}

  /// Moves the points, unless `callback` cancels it.
  template <class Iterator>
  void operator()(Iterator first, Iterator last,
                  const std::function<bool(double)>& callback = {}) const {
    Iterator_range<Iterator> points(first, last);
    Parallel::jet_smooth_point_set(
        points, k_,
        parameters::degree_fitting(degree_fitting_).degree_monge(degree_monge_).callback(callback));
  }

private:
  unsigned int k_, degree_fitting_, degree_monge_;
};

/// @}
} // namespace CGAL::Parallel::Scale_space_reconstruction_3

#endif // CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_JET_SMOOTHER_H
