// SPDX-License-Identifier: GPL-3.0-or-later
//
// Changes a user's point cloud by what an engine has found: its points, its normals or its order.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_CLOUD_EDITS_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_CLOUD_EDITS_H

#include <CGAL/Parallel/internal/input/point_cloud.h>
#include <CGAL/Parallel/internal/point_sets/neighborhoods.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/sorting/permute.h>

#include <boost/iterator/indirect_iterator.hpp>

#include <cstddef>

namespace CGAL::Parallel::internal {

template <class Parameters>
double radius_of(const Parameters& np) {
  return number_parameter<named::neighbor_radius>(np, 0);
}

/// Writes what `engine(tree, progress)` gives by slot to the map `target()`, unless it is
/// cancelled.
template <class Cloud, class Target, class Engine>
void replace_values(const Cloud& cloud, const Target& target, const Engine& engine) {
  if (cloud.size() == 0)
    return;
  const Cloud_tree tree(cloud.points());
  const Buffer<Vector3> values = cancellable(
      cloud.callback(), [&](const Progress& progress) { return engine(tree, progress); });
  if (!values.empty())
    cloud.write(target(), tree.rows().ids, values);
}

template <class Cloud, class Engine>
void replace_normals(const Cloud& cloud, const Engine& engine) {
  replace_values(
      cloud, [&] { return cloud.new_normal_map(); }, engine);
}

/// Puts the elements whose positions pass `test` before the others, both in their order.
/// \return the first of the others.
template <class Cloud, class Test>
auto move_to_front(const Cloud& cloud, const Test& test) {
  const auto& elements = cloud.elements();
  using Elements = std::decay_t<decltype(elements)>;
  static_assert(Elements::is_mutable,
                "CGAL::Parallel: this function reorders its range, which must be mutable");
  if (find_first(0, cloud.size(), [&](std::size_t i) { return !test(i); }) == cloud.size())
    return cloud.end();
  Buffer<Index> order(cloud.size());
  const std::size_t count = distribute(
      cloud.size(), 2, [&](std::size_t i) { return test(i) ? 0 : 1; },
      [&](std::size_t i, std::size_t place) { order[place] = Index(i); })[1];
  if constexpr (Elements::is_contiguous)
    permute(elements.iterator(0), order);
  else
    permute(boost::make_indirect_iterator(elements.addresses()), order);
  return elements.iterator(count);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_CLOUD_EDITS_H
