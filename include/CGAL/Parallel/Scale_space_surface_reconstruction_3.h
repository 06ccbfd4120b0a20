// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A surface through noisy points: they are smoothed, meshed, and the facets name the given ones.

#ifndef CGAL_PARALLEL_SCALE_SPACE_SURFACE_RECONSTRUCTION_3_H
#define CGAL_PARALLEL_SCALE_SPACE_SURFACE_RECONSTRUCTION_3_H

#include <CGAL/Parallel/Scale_space_reconstruction_3/Alpha_shape_mesher.h>
#include <CGAL/Parallel/Scale_space_reconstruction_3/Weighted_PCA_smoother.h>
#include <CGAL/Parallel/internal/cgal/array_output.h>

#include <array>
#include <cstddef>
#include <functional>
#include <iterator>
#include <ostream>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup reconstruction
/// @{

/// `CGAL::Scale_space_surface_reconstruction_3`. The smoothers and meshers of
/// `CGAL::Parallel::Scale_space_reconstruction_3` run on all threads. CGAL's or your own work too.
template <class Geom_traits>
class Scale_space_surface_reconstruction_3 {
public:
  using FT = typename Geom_traits::FT;
  using Point = typename Geom_traits::Point_3;
  using Facet = std::array<std::size_t, 3>;
  using Point_range = std::vector<Point>;
  using Point_iterator = typename Point_range::iterator;
  using Point_const_iterator = typename Point_range::const_iterator;
  using Facet_range = std::vector<Facet>;
  using Facet_iterator = typename Facet_range::iterator;
  using Facet_const_iterator = typename Facet_range::const_iterator;
  using Weighted_PCA_smoother = Scale_space_reconstruction_3::Weighted_PCA_smoother<Geom_traits>;
  using Alpha_shape_mesher = Scale_space_reconstruction_3::Alpha_shape_mesher<Geom_traits>;

  Scale_space_surface_reconstruction_3() = default;
  template <class InputIterator>
  Scale_space_surface_reconstruction_3(InputIterator first, InputIterator last)
      : points_(first, last) {}

  void insert(const Point& point) { points_.push_back(point); }
  template <class InputIterator>
  void insert(InputIterator first, InputIterator last) {
    points_.insert(points_.end(), first, last);
  }

  /// Each later smoothing and meshing reports to it, from 0 to 1, and stops if it returns false.
  /// The iterations that are done then stay, and a meshing gives no facets.
  void set_callback(std::function<bool(double)> callback) { callback_ = std::move(callback); }

  /// Smooths the points so many times. As in CGAL, the smoother may change though it is constant.
  template <class Smoother>
  void increase_scale(std::size_t iterations = 1, const Smoother& smoother = Smoother()) {
    bool goes_on = true;
    for (std::size_t done = 0; done < iterations && goes_on; ++done)
      run(smoother, [&](double share) {
        return goes_on = !callback_ || callback_((double(done) + share) / double(iterations));
      });
  }

  /// With a `Weighted_PCA_smoother`, whose radius `reconstruct_surface()` then takes.
  void increase_scale(std::size_t iterations = 1) {
    Weighted_PCA_smoother smoother;
    increase_scale(iterations, smoother);
    squared_radius_ = smoother.squared_radius();
  }

  /// Replaces the facets. The mesher too may change.
  template <class Mesher>
  void reconstruct_surface(const Mesher& mesher = Mesher()) {
    Facet_range made;
    run(mesher, callback_, std::back_inserter(made));
    facets_ = std::move(made);
  }

  /// With an `Alpha_shape_mesher`. If no default smoother has run, the radius is estimated now.
  void reconstruct_surface() {
    FT alpha = squared_radius_;
    if (alpha < 0) {
      Scale_space_surface_reconstruction_3 trial(points_.begin(), points_.end());
      trial.increase_scale();
      alpha = points_.empty() ? FT(0) : trial.squared_radius_;
    }
    reconstruct_surface(Alpha_shape_mesher(alpha));
  }

  /// At the present scale.
  const Point_range& points() const { return points_; }
  std::size_t number_of_points() const { return points_.size(); }
  Point_iterator points_begin() { return points_.begin(); }
  Point_iterator points_end() { return points_.end(); }
  Point_const_iterator points_begin() const { return points_.begin(); }
  Point_const_iterator points_end() const { return points_.end(); }

  const Facet_range& facets() const { return facets_; }
  std::size_t number_of_facets() const { return facets_.size(); }
  Facet_iterator facets_begin() { return facets_.begin(); }
  Facet_iterator facets_end() { return facets_.end(); }
  Facet_const_iterator facets_begin() const { return facets_.begin(); }
  Facet_const_iterator facets_end() const { return facets_.end(); }

  /// As an OFF file.
  friend std::ostream& operator<<(std::ostream& out,
                                  const Scale_space_surface_reconstruction_3& surface) {
    out << "OFF\n" << surface.points_.size() << ' ' << surface.facets_.size() << " 0\n";
    for (const Point& point : surface.points_)
      out << point << '\n';
    for (const Facet& facet : surface.facets_)
      out << "3 " << facet[0] << ' ' << facet[1] << ' ' << facet[2] << '\n';
    return out << std::flush;
  }

private:
  /// A stage that takes no callback is reported when it is done.
  template <class Stage, class... Output>
  void run(const Stage& stage, const std::function<bool(double)>& callback, Output... out) {
    auto& own = const_cast<Stage&>(stage);
    if constexpr (std::is_invocable_v<Stage&, Point_iterator, Point_iterator, Output...,
                                      decltype(callback)>) {
      own(points_.begin(), points_.end(), out..., callback);
    } else {
      own(points_.begin(), points_.end(), out...);
      if (callback)
        callback(1);
    }
  }

  Point_range points_;
  Facet_range facets_;
  FT squared_radius_ = -1;
  std::function<bool(double)> callback_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SCALE_SPACE_SURFACE_RECONSTRUCTION_3_H
