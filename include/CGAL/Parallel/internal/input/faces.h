// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate for the faces of a mesh or of a soup, by position. Either class has
//   size(), name(i)     what the user calls a face,
//   corners(i)          checked,
//   joints(i), share_an_edge(joints, j)   for faces that have two common corners,
//   twins_meet          whether neighbours that have three count as a pair.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_FACES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_FACES_H

#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <CGAL/boost/graph/properties.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>

namespace CGAL::Parallel::internal {

template <class Mesh, class Parameters>
auto vertex_point_map_of([[maybe_unused]] const Mesh& mesh, [[maybe_unused]] const Parameters& np) {
  if constexpr (has_parameter<Parameters, named::vertex_point>)
    return parameter<named::vertex_point>(np);
  else
    return get(boost::vertex_point, mesh);
}

template <class Face, class Mesh>
bool is_triangle_face(Face f, const Mesh& mesh) {
  const auto a = halfedge(f, mesh), b = next(a, mesh);
  return a != b && next(next(b, mesh), mesh) == a;
}

/// \pre It is a triangle.
template <class Face, class Mesh>
std::array<Face, 3> neighbors_of(Face f, const Mesh& mesh) {
  const auto a = halfedge(f, mesh), b = next(a, mesh), c = next(b, mesh);
  return {face(opposite(a, mesh), mesh), face(opposite(b, mesh), mesh),
          face(opposite(c, mesh), mesh)};
}

/// \pre It is a triangle.
template <class Face, class Mesh>
bool has_border(Face f, const Mesh& mesh) {
  const auto neighbors = neighbors_of(f, mesh);
  return std::count(neighbors.begin(), neighbors.end(), boost::graph_traits<Mesh>::null_face()) > 0;
}

template <class Mesh>
class Mesh_faces {
public:
  using Vertex = typename boost::graph_traits<Mesh>::vertex_descriptor;
  using Name = typename boost::graph_traits<Mesh>::face_descriptor;
  struct Joints {
    Name own;
    std::array<Name, 3> neighbors;
  };
  /// They overlap. CGAL 5.6 to 6.1 overlook that.
  static constexpr bool twins_meet = true;

  template <class Range>
  Mesh_faces(const Range& range, const Mesh& mesh)
      : mesh_(mesh), faces_(std::begin(range), std::end(range)) {}

  std::size_t size() const { return faces_.values().size(); }
  Name name(std::size_t i) const { return faces_.values()[i]; }

  void check(std::size_t i) const {
    if (!is_triangle_face(name(i), mesh_))
      refuse_element("face", i, "is not a triangle");
  }

  std::array<Vertex, 3> corners(std::size_t i) const {
    check(i);
    const auto a = halfedge(name(i), mesh_), b = next(a, mesh_), c = next(b, mesh_);
    return {target(a, mesh_), target(b, mesh_), target(c, mesh_)};
  }

  Joints joints(std::size_t i) const { return {name(i), neighbors_of(name(i), mesh_)}; }

  static bool share_an_edge(const Joints& one, const Joints& other) {
    int count = 0;
    for (const Name neighbor : one.neighbors)
      count += int(neighbor == other.own);
    return count > 0;
  }

private:
  const Mesh& mesh_;
  Input_range<Name> faces_;
};

template <class Triangles>
class Soup_faces {
public:
  using Vertex = Index;
  using Name = std::size_t;
  struct Joints {};
  static constexpr bool twins_meet = false;

  Soup_faces(const Triangles& triangles, std::size_t points)
      : triangles_(triangles), points_(points) {
    check_indexable(points, "points");
    check_indexable(size(), "triangles");
  }

  std::size_t size() const { return triangles_.size(); }
  static Name name(std::size_t i) { return i; }

  std::array<Vertex, 3> corners(std::size_t i) const {
    const auto& given = triangles_[i];
    if (given.size() != 3)
      refuse_element("face", i, "is not a triangle");
    std::array<Vertex, 3> found;
    for (std::size_t k = 0; k < 3; ++k)
      found[k] = Vertex(checked_index(given[k], points_, "face", i));
    return found;
  }

  static Joints joints(std::size_t) { return {}; }
  static bool share_an_edge(Joints, Joints) { return true; }

private:
  const Triangles& triangles_;
  std::size_t points_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_FACES_H
