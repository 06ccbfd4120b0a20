// SPDX-License-Identifier: GPL-3.0-or-later
//
// New vertices, edges and faces in a user's polygon mesh, named by number. If they cannot all be
// made, the mesh is as it was.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NEW_ELEMENTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NEW_ELEMENTS_H

#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Surface_mesh/Surface_mesh_fwd.h>

#include <boost/graph/graph_traits.hpp>

#include <limits>
#include <stdexcept>
#include <vector>

namespace CGAL::Parallel::internal {

/// For any `MutableFaceGraph`: made one by one, and used on the calling thread.
template <class Mesh>
class New_elements {
  using Traits = boost::graph_traits<Mesh>;

public:
  static constexpr std::size_t grain = (std::numeric_limits<std::size_t>::max)() / 2;

  New_elements(Mesh& mesh, std::size_t vertices, std::size_t edges, std::size_t faces)
      : mesh_(mesh) {
    try {
      for (vertices_.reserve(vertices); vertices_.size() < vertices;)
        vertices_.push_back(add_vertex(mesh));
      for (halfedges_.reserve(edges); halfedges_.size() < edges;)
        halfedges_.push_back(halfedge(add_edge(mesh), mesh));
      for (faces_.reserve(faces); faces_.size() < faces;)
        faces_.push_back(add_face(mesh));
    } catch (...) {
      for (const auto& f : faces_)
        remove_face(f, mesh);
      for (const auto& h : halfedges_)
        remove_edge(edge(h, mesh), mesh);
      for (const auto& v : vertices_)
        remove_vertex(v, mesh);
      throw;
    }
  }

  auto vertex_at(std::size_t v) const { return vertices_[v]; }
  auto halfedge_at(std::size_t h) const {
    return h % 2 == 0 ? halfedges_[h / 2] : opposite(halfedges_[h / 2], mesh_);
  }
  auto face_at(std::size_t f) const { return faces_[f]; }

private:
  Mesh& mesh_;
  std::vector<typename Traits::vertex_descriptor> vertices_;
  std::vector<typename Traits::halfedge_descriptor> halfedges_;
  std::vector<typename Traits::face_descriptor> faces_;
};

/// A `Surface_mesh` is a set of arrays, which threads can fill together.
template <class Point>
class New_elements<Surface_mesh<Point>> {
  using Mesh = Surface_mesh<Point>;
  using Size = typename Mesh::size_type;

public:
  static constexpr std::size_t grain = default_grain;

  New_elements(Mesh& mesh, std::size_t vertices, std::size_t edges, std::size_t faces)
      : vertices_(mesh.num_vertices()), edges_(mesh.num_edges()), faces_(mesh.num_faces()) {
    if (2 * (edges_ + edges) >= (std::numeric_limits<Size>::max)())
      throw std::length_error(
          "CGAL::Parallel: the result has more edges than a Surface_mesh can number");
    try {
      mesh.resize(Size(vertices_ + vertices), Size(edges_ + edges), Size(faces_ + faces));
    } catch (...) {
      mesh.resize(vertices_, edges_, faces_);
      throw;
    }
  }

  auto vertex_at(std::size_t v) const { return typename Mesh::Vertex_index(Size(vertices_ + v)); }
  auto halfedge_at(std::size_t h) const {
    return typename Mesh::Halfedge_index(2 * edges_ + Size(h));
  }
  auto face_at(std::size_t f) const { return typename Mesh::Face_index(Size(faces_ + f)); }

private:
  Size vertices_, edges_, faces_; ///< The counts before.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_NEW_ELEMENTS_H
