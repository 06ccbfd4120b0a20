// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's classes that the library recognises, declared so that a program which does not use them
// need not compile them. This assumes their template parameters. The compiler checks that wherever
// CGAL's own header is included too, as the tests do for each.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_DECLARATIONS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_DECLARATIONS_H

namespace CGAL {

template <class Mesh, class Point_map, class One_mesh, class Cache>
class AABB_face_graph_triangle_primitive;
template <class Kernel, class Mesh, class Filtered>
class Convex_hull_traits_3;
template <class Base, class Point_map>
class Convex_hull_traits_adapter_2;
template <class Key, class Point_map, class Base>
class Distance_adapter;
template <class Point_map, class Base>
class Extreme_points_traits_adapter_3;
template <class Point, class Vector>
class Point_set_3;
template <class Kernel>
class PointC2;
template <class Kernel>
class PointC3;
template <class Kernel>
class Projection_traits_xy_3;
template <class Kernel>
class Projection_traits_xz_3;
template <class Kernel>
class Projection_traits_yz_3;
template <class Key, class Point_map, class Base>
class Search_traits_adapter;
template <class Base, class Point_map>
class Spatial_sort_traits_adapter_2;
template <class Base, class Point_map>
class Spatial_sort_traits_adapter_3;
template <class Base, class Point_map>
class Spatial_sort_traits_adapter_d;
template <class Triangulation>
class Triangulation_hierarchy_2;
template <class Triangulation>
class Triangulation_hierarchy_3;
struct No_constraint_intersection_tag;

} // namespace CGAL

#endif // CGAL_PARALLEL_INTERNAL_CGAL_DECLARATIONS_H
