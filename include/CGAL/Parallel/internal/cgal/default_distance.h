// SPDX-License-Identifier: GPL-3.0-or-later
//
// The distance that CGAL's neighbour searches take by default. Its documentation describes the
// choice but does not name it.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_DEFAULT_DISTANCE_H
#define CGAL_PARALLEL_INTERNAL_CGAL_DEFAULT_DISTANCE_H

#include <CGAL/Euclidean_distance.h>
#include <CGAL/Search_traits_adapter.h>

namespace CGAL::Parallel::internal {

/// `Euclidean_distance`, inside a `Distance_adapter` if the traits are a `Search_traits_adapter`.
template <class Traits>
using Default_distance = typename CGAL::internal::Spatial_searching_default_distance<Traits>::type;

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CGAL_DEFAULT_DISTANCE_H
