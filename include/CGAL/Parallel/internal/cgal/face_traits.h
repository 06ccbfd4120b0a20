// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's AABB traits for the faces of a mesh, whose name changed in CGAL 6.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_FACE_TRAITS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_FACE_TRAITS_H

#include <CGAL/AABB_face_graph_triangle_primitive.h>
#include <CGAL/version_macros.h>
#if CGAL_VERSION_NR < 1060000000
#include <CGAL/AABB_traits.h>
#else
#include <CGAL/AABB_traits_3.h>
#endif

namespace CGAL::Parallel::internal {

template <class Kernel, class Mesh, class Map>
#if CGAL_VERSION_NR < 1060000000
using Face_traits = CGAL::AABB_traits<Kernel, AABB_face_graph_triangle_primitive<Mesh, Map>>;
#else
using Face_traits = CGAL::AABB_traits_3<Kernel, AABB_face_graph_triangle_primitive<Mesh, Map>>;
#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_FACE_TRAITS_H
