// SPDX-License-Identifier: GPL-3.0-or-later
//
// Runs local edits of a mesh on all threads, without locks and with one result.
//
// The vertices are cut into tiles, by their number alone. A vertex is *inner* if all its neighbours
// are in its tile. An edit at inner vertices changes only their faces, and may walk around any of
// their neighbours, since a face that lies in two tiles never changes. The other edits wait for the
// next pass, whose tiles lie otherwise. The last few are done as one tile.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_TILES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_TILES_H

#include <CGAL/Parallel/internal/meshes/remeshing/feature_mesh.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// For each vertex its tile if it is inner, and otherwise `no_index`.
inline Buffer<Index> tiles_of(const Feature_mesh& mesh, std::size_t count, int pass) {
  const auto slanted = tabulate(mesh.vertex_count, [&](std::size_t v) {
    const Vector3& p = mesh.points[v];
    return moved(p, 0.31 * pass, {p[1], p[2], -p[0]});
  });
  const Morton_grid<3> grid(
      box_of(Rows<const double, 3>{slanted[0].data(), nullptr, slanted.size(), 3}));
  // A tile is a stretch of the Morton curve, between two of a sample.
  constexpr std::size_t per_tile = 16;
  auto sample = tabulate(count * per_tile, [&](std::size_t k) {
    return grid.key(slanted[scramble(k) % slanted.size()].data());
  });
  std::sort(sample.begin(), sample.end());
  const auto starts = tabulate(count, [&](std::size_t t) { return sample[t * per_tile]; });
  Buffer<Index> tiles(slanted.size()), inner(slanted.size());
  parallel_for(slanted.size(), [&](std::size_t v) {
    const std::uint64_t key = grid.key(slanted[v].data());
    inner[v] = tiles[v] =
        Index(std::upper_bound(starts.begin() + 1, starts.end(), key) - starts.begin() - 1);
  });
  parallel_for(mesh.size(), [&](std::size_t f) {
    const Index* const own = &mesh.corners[3 * f];
    if (own[0] != no_index && (tiles[own[0]] != tiles[own[1]] || tiles[own[0]] != tiles[own[2]]))
      for (std::size_t k = 0; k < 3; ++k)
        store_relaxed(inner[own[k]], no_index);
  });
  return inner;
}

/// What a tile's worker is given.
template <class Edit>
struct Mesh_tile {
  /// Keeps an edit that has come up for the next pass, unless it can be done in this one.
  bool postpones(const Edit& edit) {
    if (inner.empty() || (inner[edit.from] != no_index && inner[edit.to] != no_index))
      return false;
    later.push_back(edit);
    return true;
  }

  Buffer<Edit> edits; ///< In the order in which they were given.
  const Buffer<Index>& inner;
  Buffer<Edit> later;
};

/// Calls `work(tile)` until all edits have been in one.
/// \tparam Edit is at the vertices `from` and `to`, which are neighbours or the same.
template <class Edit, class Work>
void edit_in_tiles(const Feature_mesh& mesh, Buffer<Edit> edits, const Work& work) {
  constexpr int most_passes = 4;
  const std::size_t tile_size = std::clamp<std::size_t>(mesh.vertex_count / 128, 1024, 8192),
                    count = block_count(mesh.vertex_count, tile_size);
  // New tiles cost about as much as an edit for every 64 vertices.
  for (int pass = 0; pass < most_passes && count > 2 && edits.size() > mesh.vertex_count / 64;
       ++pass) {
    const Buffer<Index> inner = tiles_of(mesh, count, pass);
    auto order = tabulate(edits.size(), [&](std::size_t i) {
      const Index tile = inner[edits[i].from];
      return Keyed<Index>{tile != no_index && tile == inner[edits[i].to] ? tile : Index(count),
                          Index(i)};
    });
    radix_sort(order);
    std::vector<Buffer<Edit>> later(count + 1);
    const auto edits_of = [&](std::size_t t) {
      const auto start = [&](std::size_t key) {
        return std::partition_point(order.begin(), order.end(),
                                    [&](Keyed<Index> k) { return k.key < key; });
      };
      return tabulate(std::size_t(start(t + 1) - start(t)), [&, first = start(t)](std::size_t i) {
        return edits[first[std::ptrdiff_t(i)].index];
      });
    };
    later[count] = edits_of(count);
    for_each_task(count, [&](std::size_t t) {
      Mesh_tile<Edit> tile{edits_of(t), inner, {}};
      work(tile);
      later[t] = std::move(tile.later);
    });
    edits = concatenate<Edit>(later.size(),
                              [&](std::size_t t) -> const Buffer<Edit>& { return later[t]; });
  }
  const Buffer<Index> everywhere;
  Mesh_tile<Edit> rest{std::move(edits), everywhere, {}};
  work(rest);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_TILES_H
