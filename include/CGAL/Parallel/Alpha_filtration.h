// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The result of `alpha_complex`.

#ifndef CGAL_PARALLEL_ALPHA_FILTRATION_H
#define CGAL_PARALLEL_ALPHA_FILTRATION_H

#include <CGAL/Parallel/Index.h>

#include <array>
#include <cstddef>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup alpha_shapes
/// @{

/// The simplices that have `Size` vertices, by rising value and then lexicographically.
template <int Size, class FT>
struct Filtered_simplices {
  std::vector<std::array<Index, Size>> simplices; ///< Positions in the input, ascending in each.
  std::vector<FT> values; ///< The alpha, a squared radius, at which each enters the complex.
};

/// A simplex's faces are there too, and have no greater values.
template <class FT = double>
struct Alpha_filtration {
  /// That of the points' affine hull, and -1 for no points.
  int dimension = -1;
  Filtered_simplices<1, FT> vertices;
  Filtered_simplices<2, FT> edges;
  Filtered_simplices<3, FT> triangles;
  Filtered_simplices<4, FT> tetrahedra;

  /// The number of simplices.
  std::size_t size() const {
    return vertices.values.size() + edges.values.size() + triangles.values.size() +
           tetrahedra.values.size();
  }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ALPHA_FILTRATION_H
