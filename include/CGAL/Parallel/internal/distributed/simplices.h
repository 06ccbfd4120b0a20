// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Delaunay triangulation over all ranks. A simplex belongs to the rank of its lowest vertex.
//
// Each rank triangulates its region, with the sample around it. In any triangulation of some of the
// points, the balls of a vertex's cells contain all its true neighbours.
// A vertex whose balls meet no other region has its true cells.
// The others are the *seam*, and are sent to the regions that they meet. A second, small
// triangulation of the seam, its neighbours and what has arrived gives their true cells.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SIMPLICES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SIMPLICES_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/delaunay/triangulate.h>
#include <CGAL/Parallel/internal/distributed/conflict_zone.h>
#include <CGAL/Parallel/internal/distributed/halo.h>
#include <CGAL/Parallel/internal/hull/shared/simplex.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

template <int D>
Coordinate_source<D> source_of(const Cloud<double, D>& cloud) {
  return {cloud.rows().coordinates, cloud.size()};
}

/// The triangulation of a cloud, and the vertices whose simplices this rank lists.
template <int D>
struct Marked_triangulation {
  Marked_triangulation() = default;
  explicit Marked_triangulation(const Cloud<double, D>& cloud)
      : whole(triangulate(source_of(cloud), {})),
        positions(tabulate(whole.positions.size(),
                           [&](std::size_t v) { return cloud.positions[whole.positions[v]]; })) {}

  std::size_t cell_count() const { return whole.dimension == D ? whole.full.cell_count() : 0; }

  /// The places in the cloud of the vertices that share a cell with one that passes `test`.
  template <class Test>
  Buffer<Index> around(std::size_t cloud_size, const Test& test) const {
    return used_indices(cloud_size, cell_count(), [&](std::size_t c, const auto& mark) {
      const auto& corners = whole.full.vertices(Index(c));
      if (std::any_of(corners.begin(), corners.end(),
                      [&](Index v) { return v != no_index && test(v); }))
        for (const Index v : corners)
          if (v != no_index)
            mark(whole.positions[v]);
    });
  }

  bool is_listed(std::size_t cell) const {
    const auto& corners = whole.full.vertices(Index(cell));
    if (*std::max_element(corners.begin(), corners.end()) == no_index)
      return false;
    std::uint8_t all = 1;
    for (const Index v : corners)
      all &= is_marked[v];
    return all != 0 ||
           is_marked[*std::min_element(corners.begin(), corners.end(), [&](Index v, Index w) {
             return positions[v] < positions[w];
           })] != 0;
  }

  Index_triangulation<D> whole;
  Buffer<Position> positions; ///< By vertex, as is the next.
  Buffer<std::uint8_t> is_marked;
};

template <int D>
class Distributed_triangulation {
  using Points = Cloud<double, D>;

public:
  Distributed_triangulation(Channel& channel, const Share<double, D>& share)
      : channel_(channel), share_(share) {}

  Distributed::Simplex_mesh<D> run() {
    Distributed::Simplex_mesh<D> mesh;
    const Points spanning = gather(channel_, basis_of(share_));
    mesh.dimension = int(basis_of(spanning).size()) - 1;
    if (mesh.dimension < D)
      return mesh;
    triangulate_region(basis_of(spanning));
    find_seam();
    triangulate_seam();
    list(mesh.simplices);
    return mesh;
  }

private:
  template <class Any_points>
  static Points basis_of(const Any_points& points) {
    const Coordinate_source<D> source(points.rows().coordinates, points.rows().size);
    const Affine_basis<D> basis = affine_basis(Coordinate_geometry<D>(source), 0, source.size());
    return subset(points, Span<const Index>(basis.points.data(), std::size_t(basis.dimension + 1)));
  }

  /// The own points come first, and so hide their copies among the others.
  void triangulate_region(const Points& basis) {
    const Points sample = partition_sample(channel_, share_), others = merged(sample, basis);
    {
      const Points own =
          send(Partition<double, D>(channel_.size(), sample).route(channel_, share_), share_);
      regions_ = {channel_, own.rows()};
      own_size_ = own.size();
      check_indexable(own.size() + others.size(), "points on one rank");
      points_ = make_cloud<double, D>(own.size() + others.size(), D, [&](std::size_t i) {
        return i < own.size()
                   ? std::pair(own.rows()[i], own.positions[i])
                   : std::pair(others.rows()[i - own.size()], others.positions[i - own.size()]);
      });
    }
    region_ = Marked_triangulation<D>(points_);
  }

  bool is_own(Index v) const { return v != no_index && region_.whole.positions[v] < own_size_; }

  void find_seam() {
    const Index_mesh<D>& mesh = region_.whole.full;
    const Buffer<Coordinates<D>> sites = source_of(points_).gather(region_.whole.positions);
    const auto for_each_rank_met = [&](std::size_t cell, const auto& visit) {
      Outer_side<D> side{{}, -1};
      for (int i = 0; i <= D; ++i) {
        const Index v = mesh.vertices(Index(cell))[i];
        side.simplex[i] = sites[v != no_index ? v : 0];
        side.infinite_vertex = v != no_index ? side.infinite_vertex : i;
      }
      if (side.infinite_vertex < 0)
        regions_.for_each_other(Circumball<D>(side.simplex), visit);
      else
        regions_.for_each_other(side, visit);
    };
    const Buffer<Index> cells =
        indices_where(channel_.size() > 1 ? mesh.cell_count() : 0, [&](std::size_t cell) {
          bool meets = false;
          for_each_rank_met(cell, [&](std::size_t) { meets = true; });
          return meets;
        });
    seam_ = used_indices(sites.size(), cells.size(), [&](std::size_t k, const auto& mark) {
      for (const Index v : mesh.vertices(cells[k]))
        if (is_own(v))
          mark(v);
    });
    seam_place_ = tabulate(sites.size(), [](std::size_t) { return no_index; });
    parallel_for(seam_.size(), [&](std::size_t s) { seam_place_[seam_[s]] = Index(s); });
    targets_ = tabulate(seam_.size() * words(), [](std::size_t) { return std::uint64_t(0); });
    parallel_for(cells.size(), [&](std::size_t k) {
      for_each_rank_met(cells[k], [&](std::size_t rank) {
        for (const Index v : mesh.vertices(cells[k])) {
          if (!is_own(v))
            continue;
          std::uint64_t& word = targets_[seam_place_[v] * words() + rank / 64];
          const std::uint64_t bit = std::uint64_t(1) << rank % 64;
          for (std::uint64_t seen = load_relaxed(word);
               (seen & bit) == 0 && !compare_and_swap(word, seen, seen | bit);)
            ;
        }
      });
    });
    region_.is_marked = tabulate(sites.size(), [&](std::size_t v) {
      return std::uint8_t(is_own(Index(v)) && seam_place_[v] == no_index);
    });
  }

  std::size_t words() const { return block_count(channel_.size(), 64); }

  void triangulate_seam() {
    const Points seam = subset(points_, tabulate(seam_.size(), [&](std::size_t s) {
                                 return region_.whole.positions[seam_[s]];
                               }));
    Buffer<Position> seam_positions = seam.positions;
    sort_and_drop_repeats(seam_positions);
    const auto is_of_seam = [&](Position position) {
      return std::binary_search(seam_positions.begin(), seam_positions.end(), position);
    };
    const auto triangulation_of = [&](const Points& cloud) {
      Marked_triangulation<D> t(cloud);
      t.is_marked = tabulate(t.positions.size(), [&](std::size_t v) {
        return std::uint8_t(is_of_seam(t.positions[v]));
      });
      return t;
    };
    // A point that is no neighbour of the seam now will not become one. One that hides a copy on
    // the seam must go on doing so.
    const auto pruned = [&](const Points& cloud) {
      const Marked_triangulation<D> t = triangulation_of(cloud);
      if (t.cell_count() == 0)
        return cloud;
      Buffer<Index> kept = t.around(cloud.size(), [&](Index v) { return t.is_marked[v] != 0; });
      for (const auto& [first, copy] : t.whole.copies)
        if (is_of_seam(cloud.positions[copy]))
          kept.push_back(first);
      sort_unique(kept);
      return subset(cloud, kept);
    };

    Points band = subset(
        points_, filter_indices(region_.around(points_.size(),
                                               [&](Index v) { return seam_place_[v] != no_index; }),
                                [&](Index i) { return i < own_size_; }));
    points_ = {};
    const std::size_t room = halo_room(share_.even()), own_band = band.size();
    std::size_t unpruned = 0;
    exchange_halo(
        channel_, seam.size(), room,
        [&](Index s, const auto& visit) {
          for (std::size_t w = 0; w < words(); ++w)
            for_each_bit(targets_[s * words() + w], [&](std::size_t bit) { visit(64 * w + bit); });
        },
        [&](const Route& route, bool) {
          if (unpruned > 0 && unpruned + route.arrivals() > 2 * room) {
            band = pruned(band);
            unpruned = 0;
          }
          unpruned += route.arrivals();
          band = merged(band, send(route, seam));
          count_usage({0, 0, band.size() - (std::min)(band.size(), own_band)});
        });
    if (seam.size() > 0)
      border_ = triangulation_of(band);
  }

  void list(std::vector<std::array<Position, D + 1>>& simplices) const {
    const std::array parts{&region_, &border_};
    std::array<Buffer<Index>, 2> cells;
    for (const std::size_t p : {0, 1})
      cells[p] = indices_where(parts[p]->cell_count(),
                               [&](std::size_t c) { return parts[p]->is_listed(c); });
    resize_result(simplices, cells[0].size() + cells[1].size());
    for (const std::size_t p : {0, 1})
      parallel_for(
          cells[p].size(), [&, out = simplices.data() + p * cells[0].size()](std::size_t k) {
            for (int i = 0; i <= D; ++i)
              out[k][i] = parts[p]->positions[parts[p]->whole.full.vertices(cells[p][k])[i]];
          });
  }

  Channel& channel_;
  const Share<double, D>& share_;
  Regions<double, D> regions_;
  Points points_;
  std::size_t own_size_ = 0;
  Marked_triangulation<D> region_, border_;
  Buffer<Index> seam_,
      seam_place_;                ///< Vertices of `region_`, and for each of those its place here.
  Buffer<std::uint64_t> targets_; ///< A bit a rank for each of the seam.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_SIMPLICES_H
