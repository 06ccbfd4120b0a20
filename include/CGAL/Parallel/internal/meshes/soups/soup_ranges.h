// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a user's ranges of points and polygons, and writes a changed soup back into them.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_RANGES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_RANGES_H

#include <CGAL/Parallel/internal/cgal/names.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Range>
using Corner_type = Range_value<Range_value<Range>>;

/// How many corners a type of polygon must have; 0 for any number.
template <class Polygon>
inline constexpr std::size_t fixed_degree = 0;
template <class Corner, std::size_t N>
inline constexpr std::size_t fixed_degree<std::array<Corner, N>> = N;

/// \param points an index must be below this.
template <class Range>
Polygons polygons_of(const Range& range, std::size_t points) {
  static_assert(std::is_integral_v<Corner_type<Range>>,
                "CGAL::Parallel: a polygon is a range of integers");
  using Iterator = decltype(std::begin(range));
  check_indexable(points, "points");
  const Element_range<Iterator, std::is_reference_v<Iterator_reference<Iterator>>> given(
      std::begin(range), std::end(range), "polygons");
  Polygons polygons(given.size(), [&](std::size_t f) {
    return std::size_t(std::distance(std::begin(given[f]), std::end(given[f])));
  });
  parallel_for(given.size(), [&](std::size_t f) {
    Index* corner = polygons[f].data();
    for (const auto v : given[f])
      *corner++ = Index(checked_index(v, points, "polygon", f));
  });
  return polygons;
}

/// Throws unless the integers of a range of polygons can name so many points.
template <class Range>
void check_nameable(std::size_t points) {
  if (points > 0 && points - 1 > std::uintmax_t((std::numeric_limits<Corner_type<Range>>::max)()))
    throw std::length_error("CGAL::Parallel: " + std::to_string(points) +
                            " points are more than the polygons' integers can number");
}

template <class Polygon>
void assign_corners(Polygon& polygon, Span<const Index> corners, std::size_t offset = 0) {
  resize_if_possible(polygon, corners.size());
  auto place = std::begin(polygon);
  for (const Index v : corners)
    *place++ = Range_value<Polygon>(v + offset);
}

/// Makes element `i` of a container the one that was at `origins[i]`, with whatever else it holds.
/// One that is named several times is copied, and any other moved.
template <class Container>
void rearrange(Container& elements, const Buffer<Index>& origins) {
  const Buffer<Index> changed =
      indices_where(origins.size(), [&](std::size_t i) { return origins[i] != i; });
  Buffer<typename Container::value_type> moved(changed.size());
  auto uses = filled(changed.empty() ? 0 : elements.size(), Index(0));
  parallel_for(changed.empty() ? 0 : origins.size(),
               [&](std::size_t i) { fetch_add(uses[origins[i]], Index(1)); });
  parallel_for(changed.size(), [&](std::size_t k) {
    if (uses[origins[changed[k]]] > 1)
      moved[k] = elements[origins[changed[k]]];
  });
  if (origins.size() > elements.size())
    elements.resize(origins.size());
  parallel_for_without_fail(changed.size(), [&](std::size_t k) {
    if (uses[origins[changed[k]]] == 1)
      moved[k] = std::move(elements[origins[changed[k]]]);
  });
  parallel_for_without_fail(changed.size(),
                            [&](std::size_t k) { elements[changed[k]] = std::move(moved[k]); });
  elements.erase(elements.begin() + std::ptrdiff_t(origins.size()), elements.end());
}

/// \pre `range` has as many.
template <class Range>
void assign_polygons(Range& range, const Polygons& polygons) {
  parallel_for_without_fail(polygons.size(),
                            [&](std::size_t f) { assign_corners(range[f], polygons[f]); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_SOUP_RANGES_H
