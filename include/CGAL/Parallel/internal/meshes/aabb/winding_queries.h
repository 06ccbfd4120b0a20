// SPDX-License-Identifier: GPL-3.0-or-later
//
// How often the triangles of a tree wind around a point. If they are closed, that is the signed
// count of those that a ray crosses. Otherwise the far field is refined until its error bound is
// met.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_WINDING_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_WINDING_QUERIES_H

#include <CGAL/Parallel/internal/meshes/inside_test.h>

#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// The most that a winding number is off by.
inline constexpr double winding_number_error = 0.01;

template <class Traits>
class Winding_numbers {
  using Tree = Primitive_tree<Traits>;
  using Point = typename Tree::Point;
  static_assert(
      is_either<typename Tree::Datum, Triangle_3, Triangle_3>,
      "CGAL::Parallel: winding numbers and signed distances are those of triangles in space");

public:
  /// Builds what the tree lacks.
  explicit Winding_numbers(const Tree& tree)
      : tree_(tree),
        far_field_(tree.size() == 0 || tree.is_closed() ? nullptr : &tree.far_field()) {}

  double operator()(const Point& query) const {
    if (far_field_ == nullptr)
      return double(cast_vertical_ray(tree_, query).signed_count);
    constexpr double goal = 0.9 * winding_number_error; // The rest is for rounding.
    for (double tolerance = usual_tolerance;;) {
      const auto [number, error] = sum(query, tolerance);
      if (!(error > goal))
        return number;
      tolerance = tightened(tolerance, goal / error);
    }
  }

  /// Whether `operator()` would give more than 1/2. A rough sum mostly tells.
  bool is_inside(const Point& query) const {
    for (double tolerance = rough_tolerance;
         far_field_ != nullptr && tolerance > usual_tolerance;) {
      const auto [number, error] = sum(query, tolerance);
      const double margin = std::abs(number - 0.5) - 2 * winding_number_error;
      if (error < margin)
        return number > 0.5;
      tolerance = margin > 0 ? tightened(tolerance, margin / error) : 0;
    }
    return (*this)(query) > 0.5;
  }

private:
  /// For a node. A looser one is quicker, but more often has to be tightened.
  static constexpr double usual_tolerance = 3e-5, rough_tolerance = 1e-2;

  /// To lower the error of a sum by a factor. On a surface it goes as the tolerance to the 3/5.
  static double tightened(double tolerance, double factor) {
    return tolerance * 0.7 * factor * factor;
  }

  Far_field::Sum sum(const Point& query, double tolerance) const {
    const Vector3 point = as_doubles(query);
    return far_field_->at(point, tolerance, [&](Index i) { return angle_of(i, point); });
  }

  CGAL_PARALLEL_NO_INLINE double angle_of(Index i, const Vector3& point) const {
    return solid_angle(tree_.corners_at(i), point);
  }

  const Tree& tree_;
  const Far_field* far_field_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_WINDING_QUERIES_H
