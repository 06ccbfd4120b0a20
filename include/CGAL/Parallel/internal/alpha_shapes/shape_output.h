// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's stream format for alpha shapes: a point a line, and then the numbers of each face's
// corners.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_OUTPUT_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_OUTPUT_H

#include <array>
#include <cstddef>
#include <ostream>
#include <unordered_map>
#include <utility>

namespace CGAL::Parallel::internal {

/// \param corners_of gives the vertices of a face, in their order.
template <class Vertices, class Faces, class Corners_of>
std::ostream& write_shape(std::ostream& out, const Vertices& vertices, const Faces& faces,
                          const Corners_of& corners_of) {
  std::unordered_map<const void*, std::size_t> numbers(vertices.size());
  for (const auto& v : vertices) {
    numbers.emplace(&*v, numbers.size());
    out << v->point() << '\n';
  }
  for (const auto& face : faces) {
    const char* separator = "";
    for (const auto& v : corners_of(face))
      out << std::exchange(separator, " ") << numbers.at(&*v);
    out << '\n';
  }
  return out.flush();
}

/// A regular facet is seen from outside the shape.
template <class Shape, class Vertices, class Facets>
std::ostream& write_shape_3(std::ostream& out, const Shape& shape, const Vertices& vertices,
                            const Facets& facets) {
  return write_shape(out, vertices, facets, [&](typename Shape::Facet facet) {
    if (shape.classify(facet) == Shape::REGULAR && shape.classify(facet.first) == Shape::INTERIOR)
      facet = shape.mirror_facet(facet);
    const auto corner = [&](int k) {
      return facet.first->vertex(Shape::vertex_triple_index(facet.second, k));
    };
    return std::array{corner(0), corner(1), corner(2)};
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_OUTPUT_H
