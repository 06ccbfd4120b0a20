// SPDX-License-Identifier: GPL-3.0-or-later
//
// What an insertion asks about a cell and a new vertex, in terms of a policy's `predicates()`.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CELL_TESTS_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CELL_TESTS_H

#include <CGAL/Parallel/internal/delaunay/insertion/conflicts.h>
#include <CGAL/Parallel/internal/delaunay/insertion/facet_filters.h>

#include <array>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// Vertex `k` of the facet opposite vertex `i`. After `i`, they keep the cell's orientation.
template <int D>
constexpr int facet_corner(int i, int k) {
  if constexpr (D == 2)
    return 0b01'00'10'01 >> 2 * (i + k) & 3; // (i + k + 1) % 3
  else
    return i ^ (k + 1);
}

/// Where a walk leaves a cell.
struct Exit {
  int facet;           ///< Negative if the point is in the closed cell.
  bool is_on_boundary; ///< In that case, whether it is on a facet.
};

/// \tparam Points a function from a finite `Vertex` to its point.
template <class Vertex, class Predicates, class Points>
class Cell_tests {
public:
  static constexpr int D = Predicates::dimension;
  static constexpr bool is_weighted = are_weighted<Predicates>;
  static constexpr bool has_coordinates = std::is_base_of_v<Coordinate_predicates<D>, Predicates> ||
                                          std::is_base_of_v<Flat_coordinate_predicates, Predicates>;
  using Vertices = std::array<Vertex, D + 1>;

  Cell_tests(const Predicates& predicates, const Points& points, Vertex infinite)
      : predicates_(predicates), point_(points), infinite_(infinite) {}

  const Predicates& predicates() const { return predicates_; }
  CGAL_PARALLEL_FORCE_INLINE decltype(auto) point(Vertex v) const { return point_(v); }

  bool is_less_on(int axis, Vertex v, Vertex w) const {
    if constexpr (has_coordinates)
      return point_(v)[axis] < point_(w)[axis];
    else // A lazy number would be evaluated to compare it with itself.
      return v != w && predicates_.is_less_on(axis, point_(v), point_(w));
  }

  bool are_equal(Vertex v, Vertex w) const {
    if (v == w || is_less(v, w) || is_less(w, v))
      return v == w;
    if constexpr (is_weighted)
      return predicates_.weigh_the_same(point_(v), point_(w));
    else
      return true;
  }

  /// The lexicographic order, without weights.
  bool is_less(Vertex v, Vertex w) const { return predicates_.is_less(point_(v), point_(w)); }

  /// The orientation of a cell with `p` in the place of vertex `i`. The others are finite.
  CGAL_PARALLEL_FORCE_INLINE Sign side(const Vertices& cell, int i, Vertex p) const {
    return with_facet(cell, i, [&](const auto&... facet) {
      return predicates_.orientation(point_(p), facet...);
    });
  }

  /// The lowest facet of a finite cell that has `p` strictly beyond it, among the bits of `facets`.
  /// So a walk takes the same way whatever the filters can decide.
  CGAL_PARALLEL_FORCE_INLINE Exit exit(const Vertices& cell, Vertex p, unsigned facets) const {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if constexpr (has_filters) {
      if (use_simd_) {
        if (const int facet = settle(filter_orientations(point_, cell, point_(p)), facets);
            facet >= 0)
          return {facet, false};
      }
    }
#endif
    if constexpr (std::is_base_of_v<Coordinate_predicates<2>, Predicates>) {
      const Facet_signs signs =
          filter_orientations(point_(cell[0]), point_(cell[1]), point_(cell[2]), point_(p));
      if (const int facet = settle(signs, facets); facet >= 0)
        return {facet, false};
    }
    bool is_on_boundary = false;
    for (; facets != 0; facets &= facets - 1) {
      const int i = lowest_bit(facets);
      const Sign sign = side(cell, i, p);
      if (sign == NEGATIVE)
        return {i, false};
      is_on_boundary |= sign == ZERO;
    }
    return {-1, is_on_boundary};
  }

  /// Whether inserting `p` destroys the cell.
  CGAL_PARALLEL_FORCE_INLINE bool conflicts(const Vertices& cell, Vertex p) const {
    if (!CGAL_PARALLEL_LIKELY(!is_infinite(cell)))
      return std::apply([&](auto... v) { return conflicts_with_infinite(p, v...); }, cell);
    return with_facet(cell, 0, [&](const auto&... facet) {
      return is_in_sphere(predicates_, point_(p), point_(cell[0]), facet...);
    });
  }

  /// Those of `facets` whose neighbouring tetrahedron, with its vertex in `apexes`, conflicts with
  /// `p`.
  CGAL_PARALLEL_FORCE_INLINE unsigned conflicts(const Vertices& cell, const Vertices& apexes,
                                                Vertex p, unsigned facets) const {
    unsigned found = 0;
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if constexpr (has_filters) {
      if (use_simd_ && !is_infinite(cell)) {
        Vertices finite; // The filter is never certain about `p` itself.
        for (int i = 0; i < 4; ++i)
          finite[i] = choose((facets >> i & unsigned(apexes[i] != infinite_)) != 0, apexes[i], p);
        const Facet_signs signs = filter_spheres(point_, cell, finite, point_(p));
        found = signs.certain & signs.negative;
        facets &= ~signs.certain;
      }
    }
#endif
    return facets == 0 ? found : found | conflicts_one_by_one(cell, apexes, p, facets);
  }

  bool is_infinite(const Vertices& cell) const {
    bool found = false;
    for (const Vertex v : cell)
      found |= v == infinite_;
    return found;
  }

private:
  static constexpr bool has_filters = std::is_base_of_v<Coordinate_predicates<3>, Predicates>;

  /// Drops the `facets` that the point is surely within. Returns the lowest of the others if it is
  /// surely beyond that, and else -1.
  CGAL_PARALLEL_FORCE_INLINE static int settle(Facet_signs signs, unsigned& facets) {
    facets &= ~signs.certain | signs.negative;
    return (facets & (0 - facets) & signs.certain) != 0 ? lowest_bit(facets) : -1;
  }

  template <class Function>
  CGAL_PARALLEL_FORCE_INLINE auto with_facet(const Vertices& cell, int i,
                                             const Function& function) const {
    const auto corner = [&](int k) -> decltype(auto) {
      return point_(cell[facet_corner<D>(i, k)]);
    };
    if constexpr (D == 2)
      return function(corner(0), corner(1));
    else
      return function(corner(0), corner(1), corner(2));
  }

  /// The vertices come one by one, so that the caller can keep them in registers.
  template <class... Corners>
  CGAL_PARALLEL_NO_INLINE bool conflicts_with_infinite(Vertex p, Corners... corners) const {
    Vertices cell{corners...};
    int i = 0;
    while (cell[i] != infinite_)
      ++i;
    if constexpr (D == 3) // Moving the infinite vertex past three others is an odd permutation.
      std::swap(cell[i ^ 1], cell[i ^ 2]);
    return with_facet(cell, i, [&](const auto&... facet) {
      return sees_facet(predicates_, point_(p), facet...);
    });
  }

  CGAL_PARALLEL_NO_INLINE unsigned conflicts_one_by_one(const Vertices& cell,
                                                        const Vertices& apexes, Vertex p,
                                                        unsigned facets) const {
    unsigned found = 0;
    for_each_bit(facets, [&](std::size_t i) {
      found |= unsigned(conflicts({cell[i ^ 1], apexes[i], cell[i ^ 2], cell[i ^ 3]}, p)) << i;
    });
    return found;
  }

  Predicates predicates_;
  Points point_;
  Vertex infinite_;
  bool use_simd_ = best_instruction_set() >= Instruction_set::simd;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CELL_TESTS_H
