// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The convex hull of points in space.
///
/// For every function here:
/// - `Method` is `Default_tag`, `Quickhull_tag`, `Randomized_incremental_tag`,
///   `Ridge_driven_tag`, `Ridge_driven_test_and_set_tag`, `Divide_and_conquer_tag` or
///   `Pseudohull_tag`. All give the same result, element for element.
/// - `Traits` is a model of CGAL's `ConvexHullTraits_3`, by default the points' kernel. Its
///   functors and any point map are called from several threads at once.
/// - The vertices are the extreme points in input order; of copies, the first. A face with more
///   than three corners is a fan of triangles from its first vertex.
/// - A NaN or infinite coordinate throws `std::invalid_argument`, and more points than `Index` can
///   number `std::length_error`. The output is then unchanged, as it is when there are no points.
/// - The randomized methods take O(n log n) work on average. The others, which may end in
///   quickhull, can take O(n^2) on contrived input. When few points are extreme, the default takes
///   little more than one read.

#ifndef CGAL_PARALLEL_CONVEX_HULL_3_H
#define CGAL_PARALLEL_CONVEX_HULL_3_H

#include <CGAL/Parallel/internal/cgal/named_parameters.h>
#include <CGAL/Parallel/internal/hull/hull_3_job.h>
#include <CGAL/Parallel/tags.h>

#include <CGAL/Named_function_parameters.h>
#include <CGAL/boost/graph/named_params_helper.h>
#include <CGAL/convexity_check_3.h>

#include <iterator>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup hulls
/// @{

/// Replaces `hull` by the convex hull of `[first, last)`.
///
/// \tparam Method, Traits see convex_hull_3.h, which also has the errors and the complexity.
/// \param first, last an input range of the traits' `Point_3`.
/// \param hull a `MutableFaceGraph` such as `Surface_mesh` or `Polyhedron_3`; coplanar points give
///   an open triangulated polygon, and collinear points one or two isolated vertices. Or a
///   `CGAL::Object`, which receives a point, a segment, a triangle or a `Polyhedron_3`.
/// \param traits gives the predicates.
template <class Method = Default_tag, class InputIterator, class Hull, class Traits,
          std::enable_if_t<internal::is_detected<internal::Member_point_3, Traits>, int> = 0>
void convex_hull_3(InputIterator first, InputIterator last, Hull& hull, const Traits& traits) {
  internal::Hull_3_job<Traits>(Method(), first, last, traits).write(hull);
}

/// The same with the points' kernel as traits.
template <class Method = Default_tag, class InputIterator, class Hull,
          class = internal::Iterator_category<InputIterator>>
void convex_hull_3(InputIterator first, InputIterator last, Hull& hull) {
  using Traits = typename internal::Default_hull_3_traits<InputIterator>::type;
  Parallel::convex_hull_3<Method>(first, last, hull, Traits());
}

/// Replaces `vertices` and `faces` by the hull's points and by triples of indices into them,
/// counterclockwise as seen from outside.
///
/// \tparam Method, Traits see convex_hull_3.h, which also has the errors and the complexity.
/// \param first, last an input range of the traits' `Point_3`.
/// \param vertices, faces models of `RandomAccessContainer`.
/// \param traits gives the predicates.
/// \throws std::length_error if the integers of `faces` are too small.
template <class Method = Default_tag, class InputIterator, class PointRange, class TriangleRange,
          class Traits>
void convex_hull_3(InputIterator first, InputIterator last, PointRange& vertices,
                   TriangleRange& faces, const Traits& traits) {
  internal::Hull_3_job<Traits>(Method(), first, last, traits).write(vertices, faces);
}

/// The same with the points' kernel as traits.
template <class Method = Default_tag, class InputIterator, class PointRange, class TriangleRange,
          class = internal::Member_iterator<TriangleRange>>
void convex_hull_3(InputIterator first, InputIterator last, PointRange& vertices,
                   TriangleRange& faces) {
  using Traits = typename internal::Default_hull_3_traits<InputIterator>::type;
  Parallel::convex_hull_3<Method>(first, last, vertices, faces, Traits());
}

/// Replaces `mesh` by the convex hull of the vertices of `graph`.
///
/// \param graph a model of `VertexListGraph`.
/// \param mesh a model of `MutableFaceGraph`.
/// \param np optional: `vertex_point_map`, which gives the points of `graph`.
template <
    class Method = Default_tag, class VertexListGraph, class PolygonMesh,
    class NamedParameters = parameters::Default_named_parameters,
    std::enable_if_t<!internal::is_detected<internal::Iterator_category, VertexListGraph>, int> = 0>
void convex_hull_3(const VertexListGraph& graph, PolygonMesh& mesh,
                   const NamedParameters& np = parameters::default_values()) {
  using Point_map = typename GetVertexPointMap<VertexListGraph, NamedParameters>::const_type;
  const Point_map point_map = internal::parameter_or<internal::named::vertex_point>(
      np, get_const_property_map(vertex_point, graph));
  std::vector<typename boost::property_traits<Point_map>::value_type> points;
  points.reserve(num_vertices(graph));
  for (const auto vertex : make_range(vertices(graph)))
    points.push_back(get(point_map, vertex));
  Parallel::convex_hull_3<Method>(points.begin(), points.end(), mesh);
}

/// Lists the extreme points, in input order.
///
/// \tparam Method, Traits see convex_hull_3.h, which also has the errors and the complexity.
/// \param range a `ConstRange` of the traits' `Point_3`.
/// \param out receives the points, on the calling thread.
/// \param traits gives the predicates.
/// \return the end of the output.
template <class Method = Default_tag, class InputRange, class OutputIterator, class Traits>
OutputIterator extreme_points_3(const InputRange& range, OutputIterator out, const Traits& traits) {
  return internal::Hull_3_job<Traits>(Method(), std::begin(range), std::end(range), traits)
      .write_points(out);
}

/// The same with the points' kernel as traits.
template <class Method = Default_tag, class InputRange, class OutputIterator>
OutputIterator extreme_points_3(const InputRange& range, OutputIterator out) {
  using Traits = typename internal::Default_hull_3_traits<decltype(std::begin(range))>::type;
  return Parallel::extreme_points_3<Method>(range, out, Traits());
}

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_CONVEX_HULL_3_H
