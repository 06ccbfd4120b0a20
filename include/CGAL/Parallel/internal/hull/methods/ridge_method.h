// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ridge-driven hull on a 2D or 3D geometry policy.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_METHOD_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_METHOD_H

#include <CGAL/Parallel/internal/hull/methods/ridge_hull.h>
#include <CGAL/Parallel/internal/hull/shared/facet_mesh.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>

#include <optional>

namespace CGAL::Parallel::internal {

/// The `Test` of a `Ridge_hull` of the points at `order`. It lowers `first_copies[v]` to the
/// position of any copy of the new vertex `v`: all of those are among the points that it is given.
template <class Geometry>
class Policy_test {
public:
  Policy_test(const Geometry& geometry, Span<const Index> order, Span<Index> first_copies)
      : geometry_(&geometry), order_(order), first_copies_(first_copies) {}

  void aim(const Index* vertices, bool is_flipped) {
    std::array<Index, Geometry::dimension> facet;
    for (std::size_t i = 0; i < facet.size(); ++i)
      facet[i] = order_[vertices[i]];
    if (is_flipped)
      std::swap(facet[0], facet[1]);
    plane_.emplace(geometry_->plane(facet));
    apex_ = vertices[facet.size() - 1];
  }

  Index* filter(Span<const Index> points, Index* out) const {
    for (const Index p : points) {
      if (geometry_->above(*plane_, order_[p]))
        *out++ = p;
      else if (order_[p] < order_[apex_] && geometry_->equal(order_[p], order_[apex_]))
        write_min(first_copies_[apex_], order_[p]);
    }
    return out;
  }

private:
  const Geometry* geometry_;
  Span<const Index> order_;
  Span<Index> first_copies_;
  std::optional<typename Geometry::Plane> plane_;
  Index apex_ = 0;
};

/// The facets, over positions, after insertion in a pseudo-random order.
template <class Slots = Swapping_slots, class Geometry, int D = Geometry::dimension>
Facet_table ridge_facets(const Geometry& geometry, const Simplex<Geometry::dimension>& basis) {
  const Buffer<Index> all = iota<Index>(geometry.size()), shuffled = random_permutation(all.size());
  const Buffer<Index> order = starting_with(starting_simplex(geometry, all, basis), shuffled);
  Buffer<Index> first_copies = tabulate(order.size(), [&](std::size_t i) { return order[i]; });
  using Test = Policy_test<Geometry>;
  Facet_table table =
      Ridge_hull<Test, Slots>::run(Test(geometry, order, first_copies), order.size(), D, D + 1);
  parallel_for(table.all_vertices.size(),
               [&](std::size_t i) { table.all_vertices[i] = first_copies[table.all_vertices[i]]; });
  return table;
}

/// \pre The table has dimension 3.
inline Facet_mesh<3> facet_mesh_of(const Facet_table& table) {
  using Mesh = Facet_mesh<3>;
  return Mesh(table.size(), [&](std::size_t f, Mesh::Vertices& vertices, Mesh::Vertices& twins) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Index g = table.neighbors(f)[i], corner = Index(table.outward(f, i));
      vertices[corner] = table.vertices(f)[i];
      twins[Mesh::next(corner)] =
          ridge_of(g, Mesh::next(Index(table.outward(g, table.side_towards(g, f)))));
    }
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_METHOD_H
