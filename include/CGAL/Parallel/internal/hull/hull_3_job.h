// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a user's range and traits to the 3D hull, and from there to each of CGAL's kinds of output.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_HULL_3_JOB_H
#define CGAL_PARALLEL_INTERNAL_HULL_HULL_3_JOB_H

#include <CGAL/Parallel/internal/cgal/names.h>
#include <CGAL/Parallel/internal/hull/hull_3.h>
#include <CGAL/Parallel/internal/hull/output/mesh_output.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/policies/choice.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <CGAL/Convex_hull_traits_3.h>
#include <CGAL/Object.h>
#include <CGAL/Polyhedron_3_fwd.h>

#include <boost/property_map/property_map.hpp>

#include <cstddef>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits>
using Member_point_3 = typename Traits::Point_3;
template <class Traits>
using Member_collinear_3 = typename Traits::Collinear_3;
template <class Range>
using Member_iterator = typename Range::iterator;
template <class Iterator>
using Iterator_category = typename std::iterator_traits<Iterator>::iterator_category;

/// The mesh that CGAL puts in an `Object`.
template <class Traits>
struct Object_mesh {
  using type = Polyhedron_3<Traits>;
};
template <class Kernel, class Mesh, class Filtered>
struct Object_mesh<Convex_hull_traits_3<Kernel, Mesh, Filtered>> {
  using type = typename Convex_hull_traits_3<Kernel, Mesh, Filtered>::Polygon_mesh;
};

/// The kernel of an iterator's points.
template <class Iterator>
struct Default_hull_3_traits {
  using type = Kernel_of<typename std::iterator_traits<Iterator>::value_type>;
  static_assert(is_detected<Member_collinear_3, type>,
                "CGAL::Parallel: these are not the points of a CGAL kernel; pass a traits object");
};

/// A hull with copies of its vertices, so that the output may be the very container that was read.
template <class Traits>
class Hull_3_job {
  using Element = typename Traits::Point_3;

public:
  template <class Method, class Iterator>
  Hull_3_job(Method, Iterator first, Iterator last, const Traits& traits) : traits_(traits) {
    static_assert(
        is_one_of<Method, Default_tag, Quickhull_tag, Randomized_incremental_tag, Ridge_driven_tag,
                  Ridge_driven_test_and_set_tag, Divide_and_conquer_tag, Pseudohull_tag>,
        "CGAL::Parallel: a 3D hull's method is Default_tag, Quickhull_tag, "
        "Randomized_incremental_tag, Ridge_driven_tag, Ridge_driven_test_and_set_tag, "
        "Divide_and_conquer_tag or Pseudohull_tag");
    static_assert(std::is_constructible_v<Element, decltype(*first)>,
                  "CGAL::Parallel: a 3D hull takes a range of the traits' Point_3");
    const Input_range<Element> input(first, last);
    hull_ = with_geometry<3>(input.values(), traits, Hull_3_engine<Method>());
    vertices_ = elements_at(input.values(), hull_.vertices);
  }

  template <class Output_iterator>
  Output_iterator write_points(Output_iterator out) const {
    return std::copy(vertices_.begin(), vertices_.end(), out);
  }

  // Like CGAL's, the functions below leave their output alone when there are no points.

  template <class Mesh>
  void write(Mesh& mesh) const {
    using Point = typename boost::property_traits<
        typename boost::property_map<Mesh, vertex_point_t>::type>::value_type;
    if (vertices_.empty())
      return;
    if constexpr (std::is_convertible_v<Element, Point>)
      write_mesh(hull_, vertices_, mesh);
    else
      write_mesh(hull_, tabulate(vertices_.size(), [&](std::size_t v) { return point(v); }), mesh);
  }

  void write(Object& object) const {
    if (hull_.dimension == 0) {
      object = make_object(point(0));
    } else if (hull_.dimension == 1) {
      object = make_object(
          typename Traits::Segment_3(traits_.construct_segment_3_object()(point(0), point(1))));
    } else if (vertices_.size() == 3) {
      object = make_object(typename Traits::Triangle_3(
          traits_.construct_triangle_3_object()(point(0), point(1), point(2))));
    } else if (!vertices_.empty()) {
      typename Object_mesh<typename Adapter<Traits>::Base>::type mesh;
      write(mesh);
      object = make_object(std::move(mesh));
    }
  }

  template <class Points, class Triangles>
  void write(Points& points, Triangles& triangles) const {
    using Corner = std::decay_t<decltype(triangles[0][0])>;
    static_assert(std::is_integral_v<Corner>, "CGAL::Parallel: a triangle holds three integers");
    if (vertices_.empty())
      return;
    if (vertices_.size() - 1 > static_cast<std::uintmax_t>((std::numeric_limits<Corner>::max)()))
      throw std::length_error(
          "CGAL::Parallel: the triangles' index type cannot number the hull's " +
          std::to_string(vertices_.size()) + " vertices");
    // A container of the user's own might not bear several threads.
    Triangles filled;
    constexpr bool is_vector =
        std::is_same_v<Triangles, std::vector<std::decay_t<decltype(filled[0])>>>;
    if constexpr (is_vector)
      reserve_result(filled, hull_.triangles.size());
    resize_if_possible(filled, hull_.triangles.size());
    parallel_for(
        hull_.triangles.size(),
        [&](std::size_t t) {
          resize_if_possible(filled[t], 3);
          for (std::size_t k = 0; k < 3; ++k)
            filled[t][k] = static_cast<Corner>(hull_.triangles[t][k]);
        },
        is_vector ? default_grain : hull_.triangles.size() + 1);
    if constexpr (std::is_same_v<Points, std::vector<Element>>) {
      Points copy;
      reserve_result(copy, vertices_.size());
      copy.assign(vertices_.begin(), vertices_.end());
      points = std::move(copy);
    } else {
      points = Points(vertices_.begin(), vertices_.end());
    }
    triangles = std::move(filled);
  }

private:
  decltype(auto) point(std::size_t v) const {
    return Adapter<Traits>::point(traits_, vertices_[v]);
  }

  Call_scope<Traits, Element> scope_;
  const Traits& traits_;
  Hull_3 hull_;
  Buffer<Element> vertices_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_HULL_3_JOB_H
