// SPDX-License-Identifier: GPL-3.0-or-later
//
// Repairs a soup whose equal points are merged: takes out repeated corners, polygons and unused
// points.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_REPAIR_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_REPAIR_H

#include <CGAL/Parallel/internal/meshes/halfedge/polygons.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>

namespace CGAL::Parallel::internal {

/// Which of several equal polygons stay. The order is that of CGAL's `erase_policy`.
enum class Copies_kept { none, one, one_if_odd };

struct Repair_rules {
  Copies_kept copies = Copies_kept::one;
  bool same_orientation = false; ///< Whether a polygon differs from its reverse.
  bool fixed_degree = false;     ///< A polygon can then be dropped, but not cut.
};

/// The positions below `size` that pass `stays`. As in CGAL, the last ones fill the holes.
template <class Stays>
Buffer<Index> fill_holes(std::size_t size, const Stays& stays) {
  const Buffer<Index> kept = indices_where(size, stays),
                      holes = indices_where(kept.size(), [&](std::size_t i) { return !stays(i); });
  Buffer<Index> order = iota<Index>(kept.size());
  parallel_for(holes.size(), [&](std::size_t k) { order[holes[k]] = kept[kept.size() - 1 - k]; });
  return order;
}

class Soup_repair {
public:
  Soup_repair(Polygons given, std::size_t point_count, const Repair_rules& rules)
      : polygons(std::move(given)), polygon_origins(iota<Index>(polygons.size())) {
    cut_into_simple_polygons(rules.fixed_degree);
    drop_copies(rules);
    const Buffer<Index> used = places_in(polygons.used_vertices(point_count), point_count);
    point_origins = fill_holes(point_count, [&](std::size_t v) { return used[v] != no_index; });
    if (point_origins.size() < point_count)
      polygons.renumber_vertices(places_in(point_origins, point_count));
  }

  Polygons polygons;
  /// Where each was before. The pieces of a polygon have one origin.
  Buffer<Index> polygon_origins, point_origins;

private:
  /// A polygon that has been written over some of the corners of `face`. Ranks count those of one
  /// face, from 0.
  struct Piece {
    Index rank, face, first, degree;
  };

  /// Goes along the polygon, and cuts off a loop wherever it comes back to a vertex.
  void cut_loops(Index f, Buffer<Piece>& pieces) {
    const Span<Index> own = polygons[f];
    Buffer<Index> walk, path;
    for (std::size_t i = 0; i < own.size(); ++i)
      if (own[i] != own[(i + 1) % own.size()])
        walk.push_back(own[i]);
    Hash_table places; // In `path`.
    Piece piece{0, f, polygons.first(f), 0};
    const auto cut_from = [&](std::size_t start) {
      piece.degree = Index(path.size() - start);
      std::copy_n(path.data() + start, piece.degree, polygons.corners.data() + piece.first);
      if (piece.degree >= 3)
        pieces.push_back(piece);
      piece = {piece.rank + 1, f, piece.first + piece.degree, 0};
      for (; path.size() > start; path.pop_back())
        places.erase(scramble(path.back()), Index(path.size() - 1));
    };
    for (const Index v : walk) {
      if (const Index seen = places.find(scramble(v), [&](Index i) { return path[i] == v; });
          seen != no_index)
        cut_from(seen);
      places.insert(scramble(v), Index(path.size()));
      path.push_back(v);
    }
    cut_from(0);
  }

  bool has_an_empty_edge(Index f) const {
    for (Index c = polygons.first(f); c < polygons.first(f + 1); ++c)
      if (polygons.source(c) == polygons.target(c))
        return true;
    return false;
  }

  /// A polygon's first piece keeps its place, and the others go to the end.
  void cut_into_simple_polygons(bool fixed_degree) {
    const auto is_flawed = [&](std::size_t f) {
      return polygons.degree(f) < 3 || polygons.repeats_a_vertex(f);
    };
    if (find_first(0, polygons.size(), is_flawed) == polygons.size())
      return;
    Buffer<Piece> pieces =
        collect<Piece>(polygons.size(), default_grain,
                       [&](std::size_t first, std::size_t last, Buffer<Piece>& out) {
                         for (auto f = Index(first); f < last; ++f) {
                           if (!is_flawed(f) || (fixed_degree && !has_an_empty_edge(f)))
                             out.push_back({0, f, polygons.first(f), polygons.degree(f)});
                           else if (!fixed_degree && polygons.degree(f) > 3)
                             cut_loops(f, out);
                         }
                       });
    radix_sort(
        Span<Piece>(pieces), [](const Piece& piece) { return piece.rank; },
        [](const Piece& a, const Piece& b) {
          return std::tie(a.rank, a.face) < std::tie(b.rank, b.face);
        });
    Polygons simple(pieces.size(), [&](std::size_t p) { return pieces[p].degree; });
    polygon_origins = tabulate(pieces.size(), [&](std::size_t p) {
      std::copy_n(&polygons.corners[pieces[p].first], pieces[p].degree, simple[p].begin());
      return pieces[p].face;
    });
    polygons = std::move(simple);
  }

  bool are_copies(std::size_t f, std::size_t g, bool same_orientation) const {
    const Span<const Index> a = polygons[f], b = polygons[g];
    const std::size_t n = a.size(),
                      shift = std::size_t(std::find(b.begin(), b.end(), a[0]) - b.begin());
    bool forward = n == b.size(), backward = forward && !same_orientation;
    for (std::size_t i = 0; i < n && (forward || backward); ++i) {
      forward = forward && a[i] == b[(shift + i) % n];
      backward = backward && a[i] == b[(shift + n - i) % n];
    }
    return forward || backward;
  }

  void drop_copies(const Repair_rules& rules) {
    const auto hash_of_edges = [&](std::size_t f) {
      std::uint64_t hash = 0;
      for (Index c = polygons.first(f); c < polygons.first(f + 1); ++c) {
        const auto [low, high] = std::minmax({polygons.source(c), polygons.target(c)});
        hash += scramble(low * golden_ratio_bits + high);
      }
      return hash;
    };
    const Buffer<Index> firsts =
        first_copies(polygons.size(), hash_of_edges, [&](std::size_t f, std::size_t g) {
          return are_copies(f, g, rules.same_orientation);
        });
    const Buffer<Index> copies =
        indices_where(firsts.size(), [&](std::size_t f) { return firsts[f] != f; });
    if (copies.empty())
      return;
    auto counts = filled(firsts.size(), Index(1));
    parallel_for(copies.size(),
                 [&](std::size_t k) { fetch_add(counts[firsts[copies[k]]], Index(1)); });
    const Buffer<Index> kept = fill_holes(firsts.size(), [&](std::size_t f) {
      return firsts[f] == f && (rules.copies == Copies_kept::one || counts[f] == 1 ||
                                (rules.copies == Copies_kept::one_if_odd && counts[f] % 2 == 1));
    });
    polygons = polygons.part(kept);
    polygon_origins =
        tabulate(kept.size(), [&](std::size_t f) { return polygon_origins[kept[f]]; });
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SOUPS_REPAIR_H
