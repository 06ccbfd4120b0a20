// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Whether points are inside a closed triangle mesh.

#ifndef CGAL_PARALLEL_SIDE_OF_TRIANGLE_MESH_H
#define CGAL_PARALLEL_SIDE_OF_TRIANGLE_MESH_H

#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/internal/cgal/face_traits.h>
#include <CGAL/Parallel/internal/meshes/inside_test.h>

#include <CGAL/Default.h>

#include <memory>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup meshes
/// @{

/// CGAL's `Side_of_triangle_mesh`, with a batch query. A point is inside if a ray from it crosses
/// the surface an odd number of times, so the faces' orientation does not matter. The answer is
/// exact under every kernel. Queries may come from several threads at once.
///
/// \tparam TriangleMesh a model of `FaceListGraph`. It must outlive this, unchanged.
/// \tparam GeomTraits the kernel of its points.
/// \tparam VertexPointMap gives those points.
/// \tparam Tree our `AABB_tree` over triangles, if not the one over the mesh's faces.
template <class TriangleMesh, class GeomTraits, class VertexPointMap = Default,
          class Tree = Default>
class Side_of_triangle_mesh {
  using Map = typename Default::Get<
      VertexPointMap, typename boost::property_map<TriangleMesh, vertex_point_t>::const_type>::type;
  using Point = typename GeomTraits::Point_3;

public:
  using AABB_tree = typename Default::Get<
      Tree,
      Parallel::AABB_tree<internal::Face_traits<GeomTraits, TriangleMesh, VertexPointMap>>>::type;
  static_assert(internal::is_tree<AABB_tree>,
                "CGAL::Parallel: Side_of_triangle_mesh takes a CGAL::Parallel::AABB_tree");

  /// The first query builds the tree.
  /// \throws std::invalid_argument if a face is not a triangle, or has an edge on a border.
  Side_of_triangle_mesh(const TriangleMesh& mesh, Map map, const GeomTraits& = GeomTraits())
      : Side_of_triangle_mesh(AABB_tree(faces(mesh).first, faces(mesh).second, mesh, map)) {
    internal::check_closed(primitives(), mesh);
  }
  Side_of_triangle_mesh(const TriangleMesh& mesh, const GeomTraits& = GeomTraits())
      : Side_of_triangle_mesh(mesh, get(vertex_point, mesh)) {}

  /// Refers to `tree`, whose triangles must make a closed surface. They need not share vertices.
  Side_of_triangle_mesh(const AABB_tree& tree, const GeomTraits& = GeomTraits()) : tree_(&tree) {}
  /// The same, but keeps the tree.
  Side_of_triangle_mesh(AABB_tree&& tree, const GeomTraits& = GeomTraits())
      : own_(std::make_unique<AABB_tree>(std::move(tree))), tree_(own_.get()) {}

  /// \throws std::invalid_argument if a coordinate, of the point or a face, is NaN or infinite.
  Bounded_side operator()(const Point& query) const {
    internal::check_query(internal::fault_of(query));
    return internal::side_of(primitives(), query);
  }

  /// The side of each point, in parallel. An error names the point's position.
  /// \param queries a range of points.
  /// \param np optional: `point_map`.
  template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
  std::vector<Bounded_side> sides(const PointRange& queries,
                                  const NamedParameters& np = parameters::default_values()) const {
    static_assert(std::is_same_v<internal::Input_point<PointRange, NamedParameters>, Point>,
                  "CGAL::Parallel: the queries are the mesh's points, or a point_map gives such");
    const internal::Call_scope<Point> scope;
    const auto input = internal::input_points(queries, np);
    if (!tree_->empty())
      primitives().hierarchy();
    return internal::answer_all(input.values(), internal::fault_of<Point>,
                                [&](const Point& p) { return internal::side_of(primitives(), p); });
  }

private:
  const internal::Primitive_tree<typename AABB_tree::AABB_traits>& primitives() const {
    return internal::Aabb_access::primitives(*tree_);
  }

  std::unique_ptr<AABB_tree> own_;
  const AABB_tree* tree_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_SIDE_OF_TRIANGLE_MESH_H
