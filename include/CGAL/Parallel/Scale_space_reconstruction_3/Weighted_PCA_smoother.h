// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The default smoother of a scale-space reconstruction.

#ifndef CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_WEIGHTED_PCA_SMOOTHER_H
#define CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_WEIGHTED_PCA_SMOOTHER_H

#include <CGAL/Parallel/internal/point_sets/cloud_edits.h>
#include <CGAL/Parallel/internal/point_sets/weighted_smoothing.h>

#include <CGAL/Default.h>
#include <CGAL/Iterator_range.h>
#include <CGAL/tags.h>

#include <cmath>
#include <functional>

namespace CGAL::Parallel::Scale_space_reconstruction_3 {
/// \addtogroup reconstruction
/// @{

/// `CGAL::Scale_space_reconstruction_3::Weighted_PCA_smoother`. With a given radius the points are
/// CGAL's but for rounding. An estimated one comes from another sample, and differs by a few
/// percent. It needs no Eigen, and ignores the last two template parameters.
template <class Geom_traits, class DiagonalizeTraits = Default, class ConcurrencyTag = Default>
class Weighted_PCA_smoother {
public:
  using FT = typename Geom_traits::FT;
  using Point = typename Geom_traits::Point_3;
  using Vector = typename Geom_traits::Vector_3;

  /// The first call estimates the radius that holds so many `neighbors`, from so many `samples`.
  /// \throws std::invalid_argument if either is 0.
  Weighted_PCA_smoother(unsigned int neighbors = 12, unsigned int samples = 300)
      : neighbors_(neighbors), samples_(samples) {
    internal::require(neighbors > 0 && samples > 0, "neighbors and samples must be positive");
  }

  /// \throws std::invalid_argument if it is negative or not finite.
  Weighted_PCA_smoother(const FT& squared_radius)
      : squared_radius_(internal::rounded(squared_radius)) {
    internal::require(squared_radius_ >= 0 && squared_radius_ < HUGE_VAL,
                      "squared_radius must be finite and not negative");
  }

  /// Moves the points, unless `callback` cancels it.
  template <class Iterator>
  void operator()(Iterator first, Iterator last, const std::function<bool(double)>& callback = {}) {
    Iterator_range<Iterator> points(first, last);
    const auto np = parameters::callback(callback);
    const internal::Point_cloud<Iterator_range<Iterator>, decltype(np)> cloud(points, np);
    internal::replace_values(
        cloud, [&] { return cloud.point_map(); },
        [&](const internal::Cloud_tree& tree, const internal::Progress& progress) {
          if (squared_radius_ < 0)
            squared_radius_ =
                internal::square(internal::mean_neighborhood_radius(tree, neighbors_, samples_));
          return internal::smoothed_by_weighted_planes(tree, std::sqrt(squared_radius_), progress);
        });
  }

  /// It is -1 until it has been estimated.
  FT squared_radius() const { return FT(squared_radius_); }

private:
  unsigned int neighbors_ = 0, samples_ = 0;
  double squared_radius_ = -1;
};

/// @}
} // namespace CGAL::Parallel::Scale_space_reconstruction_3

#endif // CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_WEIGHTED_PCA_SMOOTHER_H
