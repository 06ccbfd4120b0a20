// SPDX-License-Identifier: GPL-3.0-or-later
//
// The Delaunay triangulation over all ranks. A simplex belongs to the rank of its lowest vertex.
//
// Each rank triangulates its region, with the sample around it. In any triangulation of some of the
// points, the balls of a vertex's cells contain all its true neighbours.
// A vertex whose balls meet no other region has its true cells.
// The others are the *seam*, and are sent to the regions that they meet. A second, small
// triangulation of the seam, its neighbours and what has arrived gives their true cells.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_SIMPLICES_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_SIMPLICES_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/distributed/halo.h>
#include <CGAL/Parallel/internal/distributed/jobs/cloud_triangulation.h>
#include <CGAL/Parallel/internal/distributed/jobs/conflict_zone.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Site, int D>
class Distributed_triangulation {
  using Number = Site_number<Site>;
  using Points = Cloud<Number, D>;

public:
  Distributed_triangulation(Channel& channel, const Share<Number, D>& share)
      : channel_(channel), share_(share) {}

  Distributed::Simplex_mesh<D> run() {
    Distributed::Simplex_mesh<D> mesh;
    const Points basis = basis_of(gather(channel_, basis_of(share_)));
    mesh.dimension = int(basis.size()) - 1;
    if (mesh.dimension < D)
      return mesh;
    triangulate_region(basis);
    find_seam();
    triangulate_seam();
    reserve_untouched(mesh.simplices, region_.cell_count() + border_.cell_count());
    std::move(region_).append_listed(mesh.simplices);
    std::move(border_).append_listed(mesh.simplices);
    return mesh;
  }

private:
  template <class Any_points>
  static Points basis_of(const Any_points& points) {
    const Affine_basis<D> basis = affine_basis_of_rows<Site>(points.rows());
    return subset(points, Span<const Index>(basis.points.data(), std::size_t(basis.dimension + 1)));
  }

  /// The own points come first, and so hide their copies among the others. Those have a point of
  /// each region.
  void triangulate_region(const Points& basis) {
    const Points sample = partition_sample(channel_, share_);
    {
      const Points own =
          send(Partition<Number, D>(channel_.size(), sample).route(channel_, share_), share_);
      const Points firsts =
          gather(channel_, subset(own, iota<Index>(std::min<std::size_t>(own.size(), 1))));
      const Points others = merged(merged(sample, basis), firsts);
      regions_ = {channel_, own.rows()};
      own_size_ = own.size();
      const Buffer<Index> foreign = indices_where(others.size(), [&](std::size_t k) {
        return !std::binary_search(own.positions.begin(), own.positions.end(), others.positions[k]);
      });
      check_indexable(own.size() + foreign.size(), "points on one rank");
      points_ = make_cloud<Number, D>(own.size() + foreign.size(), D, [&](std::size_t i) {
        const Points& from = i < own.size() ? own : others;
        i = i < own.size() ? i : foreign[i - own.size()];
        return std::pair(from.rows()[i], from.positions[i]);
      });
    }
    region_ = Cloud_triangulation<Site, D>(points_);
  }

  bool is_own(Index v) const { return v != no_index && region_.whole.positions[v] < own_size_; }

  template <class Visit>
  void for_each_rank_met(Index cell, const Visit& visit) const {
    Outer_side<Site, D> side{{}, -1};
    for (int i = 0; i <= D; ++i) {
      if (const Index v = region_.corners(cell)[i]; v != no_index)
        side.simplex[i] = site_at<Site>(points_.rows()[region_.whole.positions[v]]);
      else
        side.infinite_vertex = i;
    }
    if (side.infinite_vertex < 0)
      regions_.for_each_other(
          std::conditional_t<std::is_same_v<Number, double>, Circumball<D>, Interval_circumball<D>>(
              side.simplex),
          visit);
    else
      regions_.for_each_other(side, visit);
  }

  /// The cells that conflict with a box are connected, through infinite ones if need be. So they
  /// are found from those at the other regions' points.
  Buffer<Index> cells_at_other_regions() const {
    auto is_foreign =
        tabulate(points_.size(), [&](std::size_t i) { return std::uint8_t(i >= own_size_); });
    for (const auto& [first, copy] : region_.whole.copies)
      is_foreign[first] |= std::uint8_t(copy >= own_size_);
    // By one more than the vertex, and so first for the infinite one.
    is_foreign = tabulate(region_.positions.size() + 1, [&](std::size_t v) {
      return v == 0 ? std::uint8_t(1) : is_foreign[region_.whole.positions[v - 1]];
    });
    const Buffer<Index> seeds = indices_where(region_.cell_count(), [&](std::size_t cell) {
      std::uint8_t any = 0;
      for (const Index v : region_.corners(cell))
        any |= is_foreign[Index(v + 1)];
      return any != 0;
    });
    return region_.flood(seeds, [&](Index cell) {
      bool meets = false;
      for_each_rank_met(cell, [&](std::size_t) { meets = true; });
      return meets;
    });
  }

  void find_seam() {
    const std::size_t vertices = region_.positions.size();
    const Buffer<Index> cells = cells_at_other_regions();
    seam_ = used_indices(vertices, cells.size(), [&](std::size_t k, const auto& mark) {
      for (const Index v : region_.corners(cells[k]))
        if (is_own(v))
          mark(v);
    });
    region_.is_marked =
        tabulate(vertices, [&](std::size_t v) { return std::uint8_t(is_own(Index(v))); });
    parallel_for(seam_.size(), [&](std::size_t s) { region_.is_marked[seam_[s]] = 0; });
    targets_ = tabulate(seam_.size() * words(), [](std::size_t) { return std::uint64_t(0); });
    Buffer<Index> seam_place(vertices);
    parallel_for(seam_.size(), [&](std::size_t s) { seam_place[seam_[s]] = Index(s); });
    parallel_for(cells.size(), [&](std::size_t k) {
      for_each_rank_met(cells[k], [&](std::size_t rank) {
        for (const Index v : region_.corners(cells[k]))
          if (is_own(v))
            set_bit(targets_[seam_place[v] * words() + rank / 64], rank % 64);
      });
    });
    const Buffer<Index> stars = region_.flood(cells, [&](Index cell) {
      const auto& corners = region_.corners(cell);
      return std::any_of(corners.begin(), corners.end(),
                         [&](Index v) { return is_own(v) && region_.is_marked[v] == 0; });
    });
    band_ = subset(points_, filter_indices(region_.places_in(stars, points_.size()),
                                           [&](Index i) { return i < own_size_; }));
  }

  static void set_bit(std::uint64_t& word, std::size_t bit) {
    std::uint64_t seen = load_relaxed(word);
    while ((seen >> bit & 1) == 0 && !compare_and_swap(word, seen, seen | std::uint64_t(1) << bit))
      ;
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
      Cloud_triangulation<Site, D> t(cloud);
      t.is_marked = tabulate(t.positions.size(), [&](std::size_t v) {
        return std::uint8_t(is_of_seam(t.positions[v]));
      });
      return t;
    };
    // A point that is no neighbour of the seam now will not become one. One that hides a copy on
    // the seam must go on doing so.
    const auto pruned = [&](const Points& cloud) {
      const Cloud_triangulation<Site, D> t = triangulation_of(cloud);
      if (t.cell_count() == 0)
        return cloud;
      Buffer<Index> kept = t.places_in(
          indices_where(t.cell_count(),
                        [&](std::size_t cell) {
                          return std::any_of(
                              t.corners(cell).begin(), t.corners(cell).end(),
                              [&](Index v) { return v != no_index && t.is_marked[v] != 0; });
                        }),
          cloud.size());
      for (const auto& [first, copy] : t.whole.copies)
        if (is_of_seam(cloud.positions[copy]))
          kept.push_back(first);
      sort_unique(kept);
      return subset(cloud, kept);
    };

    Points band = std::move(band_);
    points_ = {};
    const std::size_t room = halo_room(share_.even()), own_band = band.size();
    std::size_t unpruned = 0;
    exchange_halo(
        channel_, seam.size(), room,
        [&](Index s, const auto& visit) {
          for (std::size_t w = 0; w < words(); ++w)
            for_each_bit(targets_[s * words() + w], [&](std::size_t bit) { visit(64 * w + bit); });
        },
        [&](const Route& route) {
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

  Channel& channel_;
  const Share<Number, D>& share_;
  Regions<Number, D> regions_;
  Points points_, band_; ///< The region with some others; the seam with its neighbours here.
  std::size_t own_size_ = 0;
  Cloud_triangulation<Site, D> region_, border_;
  Buffer<Index> seam_;            ///< Vertices of `region_`.
  Buffer<std::uint64_t> targets_; ///< A bit a rank for each of the seam.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_SIMPLICES_H
