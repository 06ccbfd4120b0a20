// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's traits for AABB trees, under the names that its release has.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_TYPES_AABB_TRAITS_H
#define CGAL_PARALLEL_TEST_SUPPORT_TYPES_AABB_TRAITS_H

#include "../meshes.h"

#include <CGAL/version.h>

#include <CGAL/AABB_face_graph_triangle_primitive.h>
#if CGAL_VERSION_NR < 1060000000
#include <CGAL/AABB_segment_primitive.h>
#include <CGAL/AABB_traits.h>
#include <CGAL/AABB_triangle_primitive.h>
#else
#include <CGAL/AABB_segment_primitive_3.h>
#include <CGAL/AABB_traits_3.h>
#include <CGAL/AABB_triangle_primitive_3.h>
#endif

#include <vector>

namespace support {

template <class Kernel>
using Triangle_list = std::vector<typename Kernel::Triangle_3>;

#if CGAL_VERSION_NR < 1060000000
template <class Kernel, class Primitive>
using Aabb_traits = CGAL::AABB_traits<Kernel, Primitive>;
template <class Kernel>
using Triangle_traits = Aabb_traits<
    Kernel, CGAL::AABB_triangle_primitive<Kernel, typename Triangle_list<Kernel>::const_iterator>>;
#else
template <class Kernel, class Primitive>
using Aabb_traits = CGAL::AABB_traits_3<Kernel, Primitive>;
template <class Kernel>
using Triangle_traits =
    Aabb_traits<Kernel, CGAL::AABB_triangle_primitive_3<
                            Kernel, typename Triangle_list<Kernel>::const_iterator>>;
#endif

template <class Kernel>
using Segment_iterator = typename std::vector<typename Kernel::Segment_3>::const_iterator;

template <class Kernel>
#if CGAL_VERSION_NR < 1060000000
using Segment_traits =
    Aabb_traits<Kernel, CGAL::AABB_segment_primitive<Kernel, Segment_iterator<Kernel>>>;
#else
using Segment_traits =
    Aabb_traits<Kernel, CGAL::AABB_segment_primitive_3<Kernel, Segment_iterator<Kernel>>>;
#endif

template <class Mesh>
using Face_traits =
    Aabb_traits<typename Mesh::Point::R, CGAL::AABB_face_graph_triangle_primitive<Mesh>>;

template <class Kernel>
Triangle_list<Kernel> triangles_of(const Soup& soup, int divisor = 1) {
  const auto points = in_kernel<Kernel>(soup.points, divisor);
  Triangle_list<Kernel> triangles;
  for (const auto& [a, b, c] : soup.triangles)
    triangles.emplace_back(points[a], points[b], points[c]);
  return triangles;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_TYPES_AABB_TRAITS_H
