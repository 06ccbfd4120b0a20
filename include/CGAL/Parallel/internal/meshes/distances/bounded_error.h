// SPDX-License-Identifier: GPL-3.0-or-later
//
// The largest distance from a triangle mesh to a tree's triangles, to within a given error, by
// branch and bound (Tang, Lee and Kim, Interactive Hausdorff distance computation for general
// polygonal models, 2009).
//
// The distances of the corners seen so far give a lower bound. The *limit* is that plus the error.
// A piece of the mesh is done with once all of it is within the limit; otherwise it is cut in two.
// As the distance to one triangle is convex, a piece is within the limit of a triangle if its
// corners are.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_BOUNDED_ERROR_H
#define CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_BOUNDED_ERROR_H

#include <CGAL/Parallel/internal/meshes/distances/farthest_point.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

class Bounded_error_search {
public:
  /// \param known a distance that the result is to be at least.
  /// \param enough the search ends once the result is above this.
  Bounded_error_search(const Triangle_tree& tree, double error, double known, double enough)
      : tree_(tree), error_(error), known_(known), enough_(enough), largest_(known * known) {}

  /// \pre Each point is a corner.
  double run(const Polygons& triangles, const Buffer<Vector3>& points) {
    // A smaller error would be lost in the rounding of the coordinates.
    const double size = best_of(
        points.size(), [&](std::size_t v) { return largest_component(points[v]); },
        std::greater<>());
    error_ = (std::max)(error_, size * 0x1p-49 + 0x1p-500);
    const Buffer<Index> covers = cover_points(tree_, points, largest_);
    Buffer<Piece> pieces = refine(triangles.size(), [&](std::size_t f) {
      const Span<const Index> v = triangles[f];
      return Piece{{points[v[0]], points[v[1]], points[v[2]]},
                   {covers[v[0]], covers[v[1]], covers[v[2]]}};
    });
    // The newest pieces first, a wave at a time, so that few wait.
    while (!pieces.empty()) {
      const std::size_t first = pieces.size() - (std::min)(pieces.size(), wave);
      const Buffer<Piece> halves =
          refine(pieces.size() - first, [&](std::size_t k) { return pieces[first + k]; });
      pieces.resize(first);
      pieces.insert(pieces.end(), halves.begin(), halves.end());
    }
    return distance();
  }

private:
  static constexpr std::size_t wave = std::size_t(1) << 20;

  struct Piece {
    Corners corners;
    std::array<Index, 3> covers; ///< For each corner a triangle within the lower bound.
  };

  double distance() const {
    return largest_.value() > known_ * known_ ? std::sqrt(largest_.value()) : known_;
  }

  /// The halves of the pieces that are not within the limit. All see the same bound.
  template <class Piece_at>
  Buffer<Piece> refine(std::size_t size, const Piece_at& piece_at) {
    const double bound = largest_.value(), reach = std::sqrt(bound) + error_;
    if (distance() > enough_)
      return {};
    limit_ = reach * reach;
    return collect<Piece>(size, size > default_grain / 4 ? 256 : default_grain,
                          [&](std::size_t first, std::size_t last, Buffer<Piece>& out) {
                            for (std::size_t i = first; i < last; ++i)
                              examine(piece_at(i), bound, out);
                          });
  }

  bool is_within(const Vector3& q, Index t) const {
    return tree_.hit_on(t, q).squared_distance <= limit_;
  }

  /// Whether a point between `a`, which is within the limit of `s`, and `b`, within that of `t`, is
  /// within the limit of both. Each of the two has one stretch of the segment.
  bool overlap_between(Vector3 a, Index s, Vector3 b, Index t) const {
    for (;;) {
      const Vector3 way = difference(b, a), middle = moved(a, 0.5, way);
      const bool of_s = is_within(middle, s), of_t = is_within(middle, t);
      if (of_s == of_t || largest_component(way) < error_ / 2)
        return of_s && of_t;
      (of_s ? a : b) = middle;
    }
  }

  /// A triangle, and a bit for each corner that is within the limit of it.
  struct Candidate {
    Index triangle;
    unsigned corners;
  };

  Candidate candidate(const Piece& piece, Index t) const {
    Candidate found{t, 0};
    for (std::size_t k = 0; k < 3; ++k)
      found.corners |= unsigned(piece.covers[k] == t || is_within(piece.corners[k], t)) << k;
    return found;
  }

  /// Whether a line cuts a corner off the piece, so that each part is within the limit of one.
  bool cover_together(const Piece& piece, Candidate most, Candidate rest) const {
    if (count_bits(most.corners) != 2 || (most.corners | rest.corners) != 7)
      return false;
    const auto tip = std::size_t(lowest_bit(7 ^ most.corners));
    for (const std::size_t other : {(tip + 1) % 3, (tip + 2) % 3})
      if ((rest.corners >> other & 1) == 0 &&
          !overlap_between(piece.corners[tip], rest.triangle, piece.corners[other], most.triangle))
        return false;
    return true;
  }

  void examine(const Piece& piece, double bound, Buffer<Piece>& out) {
    const Corners& p = piece.corners;
    std::array<Candidate, 4> tried;
    std::size_t count = 0;
    const auto covers_with = [&](Index t) {
      for (std::size_t k = 0; k < count; ++k)
        if (tried[k].triangle == t)
          return false;
      const Candidate own = tried[count++] = candidate(piece, t);
      for (std::size_t k = 0; k + 1 < count && own.corners != 7; ++k)
        if (cover_together(piece, own, tried[k]) || cover_together(piece, tried[k], own))
          return true;
      return own.corners == 7;
    };
    if (covers_with(piece.covers[0]) || covers_with(piece.covers[1]) ||
        covers_with(piece.covers[2]))
      return;
    const auto nearest = [&](const Vector3& q, Index hint, double enough) {
      return tree_.nearest(q, tree_.hit_on(hint, q), enough);
    };
    const std::array<Vector3, 3> sides{difference(p[1], p[0]), difference(p[2], p[1]),
                                       difference(p[0], p[2])};
    const auto center =
        nearest(moved(p[0], 1.0 / 3, difference(sides[0], sides[2])), piece.covers[0], 0);
    if (covers_with(center.triangle))
      return;

    std::size_t longest = 0;
    for (std::size_t k = 1; k < 3; ++k)
      longest = dot(sides[k], sides[k]) > dot(sides[longest], sides[longest]) ? k : longest;
    if (largest_component(sides[longest]) < error_ / 2)
      return;
    const Vector3 middle = moved(p[longest], 0.5, sides[longest]);
    const auto hit = nearest(middle, center.triangle, bound);
    largest_.offer((std::max)(center.squared_distance, hit.squared_distance));
    for (const std::size_t end : {longest, (longest + 1) % 3}) {
      out.push_back(piece);
      out.back().corners[end] = middle;
      out.back().covers[end] = hit.triangle;
    }
  }

  const Triangle_tree& tree_;
  double error_, known_, enough_;
  double limit_ = 0; ///< Squared.
  Largest_square largest_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_BOUNDED_ERROR_H
