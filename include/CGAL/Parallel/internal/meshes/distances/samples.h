// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points on a triangle mesh, by CGAL's three methods. Each is computed from its number alone, so
// they need not be stored, and are the same at any thread count.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_SAMPLES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_SAMPLES_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/halfedge/halfedge_mesh.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace CGAL::Parallel::internal {

/// A count or a density of 0 stands for the default.
struct Sampling {
  bool at_random = true, on_a_grid = false, by_monte_carlo = false;
  bool vertices = true, edges = true, faces = true;
  double grid_spacing = 0, per_area = 0, per_length = 0;
  std::size_t on_faces = 0, on_edges = 0, per_face = 0, per_edge = 0;
  std::uint64_t seed = 0;
};

/// The point `a + u (b - a) + v (c - a)`, for three vertices that need not differ.
struct Sample {
  std::array<Index, 3> corners;
  double u, v;
  std::size_t position; ///< In the output.
};

class Sampler {
public:
  /// \param edges one halfedge of each.
  Sampler(const Polygons& triangles, const Buffer<Vector3>& points, Buffer<Index> edges,
          const Sampling& sampling)
      : triangles_(triangles), points_(points), edges_(std::move(edges)), seed_(sampling.seed) {
    size_ = vertex_samples_ = sampling.vertices ? points.size() : 0;
    const bool has_faces = sampling.faces && triangles.size() > 0,
               has_edges = sampling.edges && !edges_.empty();
    const double shortest = sampling.on_a_grid || sampling.by_monte_carlo ? shortest_edge() : 0;
    if (sampling.on_a_grid) {
      const double spacing = or_else(sampling.grid_spacing, shortest);
      if (has_edges)
        add_grid(Kind::edge, spacing);
      if (has_faces)
        add_grid(Kind::face, spacing);
    }
    if (sampling.by_monte_carlo && has_faces)
      add_for_each(Kind::face, sampling.per_face,
                   or_else(sampling.per_area, 2 / shortest / shortest));
    if (sampling.by_monte_carlo && has_edges)
      add_for_each(Kind::edge, sampling.per_edge, or_else(sampling.per_length, 1 / shortest));
    if (sampling.at_random && has_faces)
      add_uniform(Kind::face, sampling.on_faces, sampling.per_area);
    if (sampling.at_random && has_edges)
      add_uniform(Kind::edge, sampling.on_edges, sampling.per_length);
  }

  /// The vertices, if they are sampled, come first.
  std::size_t vertex_samples() const { return vertex_samples_; }
  std::size_t size() const { return size_; }

  Vector3 point(const Sample& s) const {
    const Vector3& a = points_[s.corners[0]];
    return moved(a, 1,
                 moved(scaled(difference(points_[s.corners[1]], a), s.u), s.v,
                       difference(points_[s.corners[2]], a)));
  }

  /// Calls `visit(sample)` for all but the vertices, in parallel, and in the order of the mesh.
  void for_each(Function_ref<void(const Sample&)> visit) const {
    for (const Set& set : sets_)
      for_each_block(
          set.starts.back(), fine_grain(size_), [&](std::size_t first, std::size_t last) {
            auto start = std::upper_bound(set.starts.begin(), set.starts.end(), first) - 1;
            for (std::size_t i = first; i < last; ++i) {
              while (start[1] <= i)
                ++start;
              visit(sample_of(set, std::size_t(start - set.starts.begin()), i));
            }
          });
  }

private:
  enum class Kind { edge, face };

  struct Set {
    Kind kind;
    std::size_t first_position;
    Buffer<Index> starts;      ///< For each edge or face, its first sample.
    double grid_spacing;       ///< 0 for random points.
    Buffer<Keyed_index> draws; ///< If there are any, they have the samples' positions.
  };

  static double or_else(double given, double usual) { return given > 0 ? given : usual; }

  std::size_t count_of(Kind kind) const {
    return kind == Kind::face ? triangles_.size() : edges_.size();
  }

  /// A face begins where CGAL's grid does.
  std::array<Index, 3> corners_of(Kind kind, std::size_t i) const {
    if (kind == Kind::face)
      return {triangles_[i][2], triangles_[i][0], triangles_[i][1]};
    return {triangles_.source(edges_[i]), triangles_.target(edges_[i]),
            triangles_.source(edges_[i])};
  }

  double distance(Index a, Index b) const {
    const Vector3 way = difference(points_[b], points_[a]);
    return std::sqrt(dot(way, way));
  }

  /// Its length or area.
  double measure_of(Kind kind, std::size_t i) const {
    const auto [a, b, c] = corners_of(kind, i);
    if (kind == Kind::edge)
      return distance(a, b);
    const Vector3 normal =
        cross(difference(points_[b], points_[a]), difference(points_[c], points_[a]));
    return times(std::sqrt(dot(normal, normal)), 0.5);
  }

  /// Of those that have a length; infinite if there is none.
  double shortest_edge() const {
    const auto length = [&](std::size_t c) {
      return c < triangles_.corners.size()
                 ? or_else(distance(triangles_.source(Index(c)), triangles_.target(Index(c))),
                           HUGE_VAL)
                 : HUGE_VAL;
    };
    return best_of(triangles_.corners.size() + 1, length, std::less<>());
  }

  /// Into how many parts the grid cuts each side.
  double steps_of(const std::array<Index, 3>& corners, double spacing) const {
    return std::ceil(
        (std::max)(distance(corners[0], corners[1]), distance(corners[0], corners[2])) / spacing);
  }

  /// More is more than `Index` can number, and is refused.
  static std::size_t as_count(double count) {
    return std::size_t((std::min)(count, (std::min)(2 * double(no_index), 0x1p40)));
  }

  template <class Count>
  void add(Kind kind, double spacing, const Count& count) {
    sets_.push_back({kind, size_, prefix_sums(count_of(kind), count, "samples"), spacing, {}});
    size_ += sets_.back().starts.back();
  }

  void add_grid(Kind kind, double spacing) {
    add(kind, spacing, [&](std::size_t i) {
      const double inner = (std::max)(steps_of(corners_of(kind, i), spacing) - 1, 0.0);
      return as_count(kind == Kind::edge ? inner : inner * (inner - 1) / 2);
    });
  }

  void add_for_each(Kind kind, std::size_t each, double density) {
    add(kind, 0, [&](std::size_t i) {
      return as_count(each > 0 ? double(each)
                               : (std::max)(1.0, std::ceil(measure_of(kind, i) * density)));
    });
  }

  /// Independent draws, by length or area. Sorted, they are shared out in one sweep.
  void add_uniform(Kind kind, std::size_t count, double density) {
    const auto measures =
        tabulate(count_of(kind), [&](std::size_t i) { return measure_of(kind, i); });
    const double total = sum_of(measures.size(), [&](std::size_t i) { return measures[i]; });
    if (count == 0)
      count = density > 0 ? as_count(std::ceil(total * density)) : points_.size();
    check_indexable(count, "samples");

    // Integers add up the same in any order.
    const auto weight = [&](std::size_t i) {
      return total > 0 ? std::uint64_t(measures[i] / total * 0x1p52) : 1;
    };
    auto offsets = tabulate(
        block_count(measures.size(), default_grain),
        [&](std::size_t block) {
          const std::size_t first = block * default_grain;
          return sum_of((std::min)(default_grain, measures.size() - first),
                        [&](std::size_t k) { return weight(first + k); });
        },
        1);
    std::uint64_t whole = 0;
    for (std::uint64_t& offset : offsets)
      whole += std::exchange(offset, whole);
    auto draws = tabulate(count, [&](std::size_t i) {
      const double share = Random_stream(~seed_, size_ + i).unit();
      return Keyed_index{(std::min)(std::uint64_t(share * double(whole)), whole - 1), Index(i)};
    });
    radix_sort(draws);

    Buffer<Index> starts(measures.size() + 1);
    starts.back() = Index(count);
    for_each_block(measures.size(), default_grain, [&](std::size_t first, std::size_t last) {
      std::uint64_t before = offsets[first / default_grain];
      auto draw = std::lower_bound(draws.begin(), draws.end(), Keyed_index{before, 0});
      for (std::size_t i = first; i < last; before += weight(i++)) {
        while (draw != draws.end() && draw->key < before)
          ++draw;
        starts[i] = Index(draw - draws.begin());
      }
    });
    sets_.push_back({kind, size_, std::move(starts), 0, std::move(draws)});
    size_ += count;
  }

  Sample sample_of(const Set& set, std::size_t element, std::size_t i) const {
    Sample s{corners_of(set.kind, element), 0, 0,
             set.first_position + (set.draws.empty() ? i : set.draws[i].index)};
    if (set.grid_spacing > 0) {
      const double steps = steps_of(s.corners, set.grid_spacing),
                   k = double(i - set.starts[element]);
      // In a face, row `r` has `r + 1` points.
      const double row =
          set.kind == Kind::face ? std::floor((std::sqrt(times(8, k) + 1) - 1) / 2) : 0;
      s.u = (k - times(row * (row + 1), 0.5) + 1) / steps;
      s.v = set.kind == Kind::face ? (steps - 2 - row) / steps : 0;
      return s;
    }
    Random_stream random(seed_, s.position);
    s.u = random.unit();
    s.v = set.kind == Kind::face ? random.unit() : 0;
    if (s.u > 1 - s.v) {
      s.u = 1 - s.u;
      s.v = 1 - s.v;
    }
    return s;
  }

  const Polygons& triangles_;
  const Buffer<Vector3>& points_;
  Buffer<Index> edges_;
  std::uint64_t seed_;
  std::size_t vertex_samples_, size_;
  std::vector<Set> sets_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_DISTANCES_SAMPLES_H
