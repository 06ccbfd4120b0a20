// SPDX-License-Identifier: GPL-3.0-or-later
//
// The shapes of a kernel, alike in 2D and 3D. CGAL's intersections take no degenerate segment or
// triangle, so here such a one is the point or segment that it covers.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SHAPES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SHAPES_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/input/policies/deciding_traits.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Whether `Shape` is a `Planar` or a `Spatial` of some kernel.
template <class Shape, template <class> class Planar, template <class> class Spatial>
inline constexpr bool is_either = false;
template <template <class> class Own, class Kernel, template <class> class Planar,
          template <class> class Spatial>
inline constexpr bool is_either<Own<Kernel>, Planar, Spatial> =
    is_one_of<Own<Kernel>, Planar<Kernel>, Spatial<Kernel>>;

template <class Shape>
inline constexpr bool is_point = is_either<Shape, Point_2, Point_3>;
template <class Shape>
inline constexpr bool is_segment = is_either<Shape, Segment_2, Segment_3>;
template <class Shape>
inline constexpr bool is_triangle = is_either<Shape, Triangle_2, Triangle_3>;
template <class Shape>
inline constexpr bool is_ray = is_either<Shape, Ray_2, Ray_3>;
template <class Shape>
inline constexpr bool is_spatial_line = is_either<Shape, Line_3, Line_3>;
template <class Shape>
inline constexpr bool is_hyperplane = is_either<Shape, Line_2, Plane_3>;
template <class Shape>
inline constexpr bool is_bbox = is_one_of<Shape, Bbox_2, Bbox_3>;

/// Those that fill their bounding box.
template <class Shape>
inline constexpr bool is_box_like =
    is_point<Shape> || is_bbox<Shape> || is_either<Shape, Iso_rectangle_2, Iso_cuboid_3>;
template <class Shape>
inline constexpr bool is_bounded =
    is_box_like<Shape> || is_segment<Shape> || is_triangle<Shape> ||
    is_either<Shape, Circle_2, Sphere_3> || is_either<Shape, Tetrahedron_3, Tetrahedron_3>;
template <class Shape>
inline constexpr bool is_kernel_shape =
    is_bounded<Shape> || is_ray<Shape> || is_spatial_line<Shape> || is_hyperplane<Shape>;

/// A box of doubles. That of a planar shape is flat, at height 0.
using Enclosure = Bounding_box<double, 3>;

inline Enclosure enclosure(const Bbox_3& box) {
  return {{box.xmin(), box.ymin(), box.zmin()}, {box.xmax(), box.ymax(), box.zmax()}};
}
inline Enclosure enclosure(const Bbox_2& box) {
  return {{box.xmin(), box.ymin(), 0}, {box.xmax(), box.ymax(), 0}};
}
template <class Shape>
Enclosure enclosure(const Shape& shape) {
  return enclosure(shape.bbox());
}

/// \pre There is a box.
inline Enclosure box_around(Span<const Enclosure> boxes) {
  return fold(
      boxes.size(), [&](std::size_t i) { return boxes[i]; },
      [](Enclosure& all, const Enclosure& box) { all.add(box); });
}

template <class Bbox>
Bbox as_bbox(const Enclosure& box) {
  if constexpr (std::is_same_v<Bbox, Bbox_2>)
    return {box.low[0], box.low[1], box.high[0], box.high[1]};
  else
    return {box.low[0], box.low[1], box.low[2], box.high[0], box.high[1], box.high[2]};
}

inline bool do_boxes_meet(const Enclosure& a, const Enclosure& b) {
  bool meets = true;
  for (std::size_t axis = 0; axis < 3; ++axis)
    meets &= int(a.low[axis] <= b.high[axis]) & int(b.low[axis] <= a.high[axis]);
  return meets;
}

/// False also for a NaN.
inline bool is_within(const Enclosure& box, double magnitude) {
  bool is = true;
  for (std::size_t axis = 0; axis < 3; ++axis)
    is = is && -magnitude <= box.low[axis] && box.high[axis] <= magnitude;
  return is;
}

template <class Shape>
using Floating_kernel = std::enable_if_t<std::is_floating_point_v<typename Shape::R::FT>>;

/// Whether no number that defines a shape is NaN or infinite. A shape's box could hide a NaN.
template <class Shape>
bool is_finite_shape([[maybe_unused]] const Shape& shape) {
  if constexpr (is_bbox<Shape>) {
    return is_within(enclosure(shape), HUGE_VAL); // An infinite end has a meaning.
  } else if constexpr (!is_kernel_shape<Shape> || !is_detected<Floating_kernel, Shape>) {
    return true;
  } else if constexpr (is_point<Shape>) {
    return has_finite_members<3>(shape);
  } else if constexpr (is_segment<Shape>) {
    return is_finite_shape(shape.source()) && is_finite_shape(shape.target());
  } else if constexpr (is_ray<Shape>) {
    return is_finite_shape(shape.source()) && is_finite_shape(shape.second_point());
  } else if constexpr (is_spatial_line<Shape>) {
    return is_finite_shape(shape.point()) && has_finite_members<3>(shape.to_vector());
  } else if constexpr (is_hyperplane<Shape>) {
    bool is = std::isfinite(shape.a()) && std::isfinite(shape.b()) && std::isfinite(shape.c());
    if constexpr (Shape::Ambient_dimension::value == 3)
      is = is && std::isfinite(shape.d());
    return is;
  } else if constexpr (is_box_like<Shape>) {
    return is_finite_shape((shape.min)()) && is_finite_shape((shape.max)());
  } else if constexpr (is_either<Shape, Circle_2, Sphere_3>) {
    return is_finite_shape(shape.center()) && std::isfinite(shape.squared_radius());
  } else {
    return is_finite_shape(shape[0]) && is_finite_shape(shape[1]) && is_finite_shape(shape[2]) &&
           (is_triangle<Shape> || is_finite_shape(shape[3]));
  }
}

/// Whether it is a segment without length or a triangle without area.
template <class Shape>
bool is_collapsed([[maybe_unused]] const Shape& shape) {
  if constexpr (is_segment<Shape>)
    return shape.source() == shape.target();
  else if constexpr (is_triangle<Shape>)
    return CGAL::collinear(shape[0], shape[1], shape[2]); // It has a static filter.
  else
    return false;
}

/// Returns `use` of the shape, or of the point or segment that it has collapsed to.
template <class Shape, class Use>
auto with_proper_shape(const Shape& shape, const Use& use) {
  if constexpr (is_segment<Shape>) {
    if (is_collapsed(shape))
      return use(shape.source());
  } else if constexpr (is_triangle<Shape>) {
    using Segment = std::conditional_t<Shape::Ambient_dimension::value == 2,
                                       typename Shape::R::Segment_2, typename Shape::R::Segment_3>;
    if (is_collapsed(shape)) {
      const auto [first, last] = std::minmax({shape[0], shape[1], shape[2]});
      return with_proper_shape(Segment(first, last), use);
    }
  }
  return use(shape);
}

template <class One, class Other, class Use>
auto with_proper_shapes(const One& one, const Other& other, const Use& use) {
  return with_proper_shape(one, [&](const auto& a) {
    return with_proper_shape(other, [&](const auto& b) { return use(a, b); });
  });
}

template <class One, class Other>
bool shapes_meet(const One& one, const Other& other) {
  return with_proper_shapes(
      one, other, [](const auto& a, const auto& b) -> bool { return CGAL::do_intersect(a, b); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SHAPES_H
