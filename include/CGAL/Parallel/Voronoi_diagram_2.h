// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// CGAL's Voronoi diagram, with parallel insertion of many sites.

#ifndef CGAL_PARALLEL_VORONOI_DIAGRAM_2_H
#define CGAL_PARALLEL_VORONOI_DIAGRAM_2_H

#include <CGAL/Parallel/internal/cgal/voronoi_members.h>

#include <CGAL/Voronoi_diagram_2.h>

#include <vector>

namespace CGAL::Parallel {
/// \addtogroup triangulations
/// @{

/// CGAL's class, whose range `insert` hands the sites to the Delaunay graph at once, as its range
/// constructor does.
///
/// \tparam DelaunayGraph our `Delaunay_triangulation_2`, `Regular_triangulation_2` or
///   `Triangulation_hierarchy_2`. With one of CGAL's, its own range insertion runs.
/// \tparam Traits a model of `AdaptationTraits_2`.
/// \tparam Policy a model of `AdaptationPolicy_2`.
template <class DelaunayGraph, class Traits,
          class Policy = Identity_policy_2<DelaunayGraph, Traits>>
class Voronoi_diagram_2 : public CGAL::Voronoi_diagram_2<DelaunayGraph, Traits, Policy> {
  using Sequential = CGAL::Voronoi_diagram_2<DelaunayGraph, Traits, Policy>;

public:
  using typename Sequential::Face_handle;
  using typename Sequential::Site_2;
  using typename Sequential::size_type;

  using Sequential::Sequential;

  /// \return the length of the range, as in CGAL.
  template <class InputIterator>
  size_type insert(InputIterator first, InputIterator last) {
    const std::vector<Site_2> sites(first, last);
    // The policy caches tests of the graph's edges.
    internal::writable_member(this->adaptation_policy()).clear();
    internal::writable_member(this->dual()).insert(sites.begin(), sites.end());
    return sites.size();
  }
  Face_handle insert(const Site_2& site) { return Sequential::insert(site); }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_VORONOI_DIAGRAM_2_H
