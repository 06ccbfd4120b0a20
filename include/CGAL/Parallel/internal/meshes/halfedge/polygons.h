// SPDX-License-Identifier: GPL-3.0-or-later
//
// Polygons of any size, as their corners end to end in one array. A corner also names the halfedge
// that leaves it. Triangles need no other array, since those of face `f` begin at `3 * f`.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_POLYGONS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_POLYGONS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace CGAL::Parallel::internal {

/// The corners after and before one, where all faces are triangles. A branch would be mispredicted.
inline Index next_of_three(Index c) {
  return c + 1 - c % 3 / 2 * 3;
}

inline Index previous_of_three(Index c) {
  return c - 1 + (2 - c % 3) / 2 * 3;
}

class Polygons {
public:
  Polygons() = default;

  /// Triangles.
  explicit Polygons(Buffer<Index> vertices) : corners(std::move(vertices)) {
    check_indexable(corners.size(), "corners");
  }

  /// Leaves `corners` to be filled.
  template <class Degree_of>
  Polygons(std::size_t size, const Degree_of& degree_of) {
    check_indexable(size, "faces");
    if (find_first(0, size, [&](std::size_t f) { return degree_of(f) != 3; }) == size) {
      check_indexable(3 * std::uintmax_t(size), "corners");
      corners.resize(3 * size);
      return;
    }
    starts_ = prefix_sums(size, degree_of, "corners");
    corners.resize(starts_.back());
    faces_.resize(corners.size());
    parallel_for(size, [&](std::size_t f) {
      std::fill(faces_.data() + starts_[f], faces_.data() + starts_[f + 1], Index(f));
    });
  }

  bool has_only_triangles() const { return starts_.empty(); }
  std::size_t size() const {
    return has_only_triangles() ? corners.size() / 3 : starts_.size() - 1;
  }

  Index first(std::size_t f) const { return has_only_triangles() ? Index(3 * f) : starts_[f]; }
  Index degree(std::size_t f) const { return first(f + 1) - first(f); }
  Span<Index> operator[](std::size_t f) { return {corners.data() + first(f), degree(f)}; }
  Span<const Index> operator[](std::size_t f) const {
    return {corners.data() + first(f), degree(f)};
  }

  Index face(Index c) const { return has_only_triangles() ? c / 3 : faces_[c]; }

  Index next(Index c) const {
    if (has_only_triangles())
      return next_of_three(c);
    return c + 1 == starts_[faces_[c] + 1] ? starts_[faces_[c]] : c + 1;
  }

  Index previous(Index c) const {
    if (has_only_triangles())
      return previous_of_three(c);
    return (c == starts_[faces_[c]] ? starts_[faces_[c] + 1] : c) - 1;
  }

  Index source(Index c) const { return corners[c]; }
  Index target(Index c) const { return corners[next(c)]; }

  bool repeats_a_vertex(std::size_t f) const {
    const Span<const Index> own = (*this)[f];
    if (own.size() > few_corners) {
      Buffer<Index> sorted(own.begin(), own.end());
      std::sort(sorted.begin(), sorted.end());
      return std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end();
    }
    bool repeats = false;
    for (std::size_t i = 1; i < own.size(); ++i)
      for (std::size_t j = 0; j < i; ++j)
        repeats |= own[i] == own[j];
    return repeats;
  }

  /// The faces at `positions`.
  Polygons part(const Buffer<Index>& positions) const {
    Polygons chosen(positions.size(), [&](std::size_t k) { return degree(positions[k]); });
    parallel_for(positions.size(), [&](std::size_t k) {
      const Span<const Index> own = (*this)[positions[k]];
      std::copy(own.begin(), own.end(), chosen[k].begin());
    });
    return chosen;
  }

  void renumber_vertices(const Buffer<Index>& numbers) {
    parallel_for(corners.size(), [&](std::size_t c) { corners[c] = numbers[corners[c]]; });
  }

  /// The vertices below `count` that a face has, ascending.
  Buffer<Index> used_vertices(std::size_t count) const {
    return used_indices(count, corners.size(),
                        [&](std::size_t c, const auto& mark) { mark(corners[c]); });
  }

  Buffer<Index> corners; ///< The vertex at each.

private:
  static constexpr std::size_t few_corners = 16; ///< Up to here, trying all pairs beats sorting.

  Buffer<Index> starts_, faces_;
};

/// For each number below `size`, its place in `list`, or `no_index`.
inline Buffer<Index> places_in(const Buffer<Index>& list, std::size_t size) {
  auto places = filled(size, no_index);
  parallel_for(list.size(), [&](std::size_t k) { places[list[k]] = Index(k); });
  return places;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_HALFEDGE_POLYGONS_H
