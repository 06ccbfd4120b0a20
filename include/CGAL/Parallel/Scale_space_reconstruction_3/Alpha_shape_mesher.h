// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The default mesher of a scale-space reconstruction.

#ifndef CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ALPHA_SHAPE_MESHER_H
#define CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ALPHA_SHAPE_MESHER_H

#include <CGAL/Parallel/internal/reconstruction/alpha_surface.h>

#include <CGAL/tags.h>

#include <array>
#include <cstddef>
#include <functional>

namespace CGAL::Parallel::Scale_space_reconstruction_3 {
/// \addtogroup reconstruction
/// @{

/// `CGAL::Scale_space_reconstruction_3::Alpha_shape_mesher`: the boundary of the points' alpha
/// shape. The facets and shells are CGAL's, in another order. Forcing a manifold is greedy, and may
/// keep other facets. `FixedSurface` is ignored.
template <class Geom_traits, class FixedSurface = Tag_true>
class Alpha_shape_mesher {
public:
  using FT = typename Geom_traits::FT;
  using Point = typename Geom_traits::Point_3;
  using Facet = std::array<Index, 3>;
  using Facet_const_iterator = typename internal::Buffer<Facet>::const_iterator;
  using Facet_iterator = Facet_const_iterator;

  /// \param squared_radius the alpha.
  /// \param separate_shells if not, all facets count as one shell.
  /// \param force_manifold keeps one side only, and makes each shell an oriented manifold.
  /// \param border_angle in degrees: at a sharper edge, a thin solid part has its two sides meet.
  /// \throws std::invalid_argument if the alpha is negative, or a number is NaN.
  Alpha_shape_mesher(const FT& squared_radius, bool separate_shells = false,
                     bool force_manifold = false, const FT& border_angle = 45)
      : options_{internal::rounded(squared_radius), separate_shells, force_manifold,
                 internal::rounded(border_angle)} {
    internal::require(options_.squared_radius >= 0, "squared_radius must not be negative or NaN");
    internal::require(std::isfinite(options_.border_angle), "border_angle must be finite");
  }

  /// Writes the facets and keeps them, unless `callback` cancels it.
  template <class InputIterator, class OutputIterator>
  void operator()(InputIterator first, InputIterator last, OutputIterator out,
                  const std::function<bool(double)>& callback = {}) {
    const internal::Call_scope<Point> scope;
    surface_ = internal::cancellable(callback, [&](const internal::Progress& progress) {
      return internal::alpha_surface(internal::read_scan(first, last), options_, progress);
    });
    internal::write_triangles(surface_.triangles, out);
  }

  std::size_t number_of_triangles() const { return surface_.triangles.size(); }
  Facet_iterator surface_begin() const { return surface_.triangles.begin(); }
  Facet_iterator surface_end() const { return surface_.triangles.end(); }

  std::size_t number_of_shells() const { return surface_.shell_starts.size() - 1; }
  /// \throws std::out_of_range if there is no such shell.
  Facet_iterator shell_begin(std::size_t shell) const {
    return surface_begin() + surface_.shell_starts.at(shell);
  }
  Facet_iterator shell_end(std::size_t shell) const { return shell_begin(shell + 1); }

  /// The facets that `force_manifold` has thrown away.
  Facet_iterator garbage_begin() const { return surface_.garbage.begin(); }
  Facet_iterator garbage_end() const { return surface_.garbage.end(); }

private:
  internal::Alpha_surface_options options_;
  internal::Alpha_surface surface_;
};

/// @}
} // namespace CGAL::Parallel::Scale_space_reconstruction_3

#endif // CGAL_PARALLEL_SCALE_SPACE_RECONSTRUCTION_3_ALPHA_SHAPE_MESHER_H
