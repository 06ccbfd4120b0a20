// SPDX-License-Identifier: GPL-3.0-or-later
//
// Quickhull and the randomized incremental algorithm by reservation, in 2D and 3D (Wang et al.,
// "ParGeo", ESA 2022, section 3 and appendices A and B).
//
// Each outside point is kept with one facet that it sees, and each facet nominates one of its
// points. A round tries the most urgent nominees at once; those that win their cavities are
// inserted, and the points of the facets that they replace move to the new ones or are dropped.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_RESERVATION_HULL_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_RESERVATION_HULL_H

#include <CGAL/Parallel/internal/hull/shared/facet_mesh.h>
#include <CGAL/Parallel/internal/hull/shared/outside_sets.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

enum class Insertion_order { furthest_first, random };

template <class Geometry, Insertion_order Order>
class Reservation_hull {
  static constexpr int D = Geometry::dimension;

public:
  /// \pre The first of a point's copies comes first in `points`, and `simplex` is their starting
  ///   simplex.
  Reservation_hull(const Geometry& geometry, Span<const Index> points, const Simplex<D>& simplex)
      : geometry_(geometry), mesh_(simplex, D + 1), outside_(D + 1) {
    const Buffer<Index> facets = iota<Index>(D + 1);
    assign(points, facets);
    for (const Index f : facets)
      if (!outside_[f].points.empty())
        pending_.push_back(f);
  }

  Facet_mesh<D> run() && {
    while (!pending_.empty()) {
      ++round_;
      choose_attempts();
      rounds_.run(
          attempt_count_, [this](std::size_t a, Ticket ticket) { claim(attempts_[a], ticket); },
          [this](std::size_t a) { return work_of(attempts_[a]); },
          [this](std::size_t a, Ticket) { insert(attempts_[a]); });
      update_pending();
    }
    return std::move(mesh_);
  }

private:
  /// One in this many pending facets is tried in a round: fewer rounds against more lost claims.
  static constexpr std::size_t attempt_ratio = 8;

  /// The cost of changing the mesh, in points moved.
  static constexpr std::size_t insertion_work = 64;
  /// The random order too opens with furthest points while the mesh has fewer facets than this. No
  /// claims could succeed together yet, and large steps drop the most points.
  static constexpr std::size_t opening_facets = std::size_t(8) * D;

  /// With so many new facets and points, trying each pair would risk quadratic time.
  static constexpr std::size_t least_for_search = 16;

  struct Outside {
    Buffer<Index> points;
    Index nominee = no_index;
    std::uint64_t rank = 0; ///< The lowest goes first.
    std::size_t round = 0;  ///< When the facet was made.
  };

  struct alignas(cache_line_bytes) Attempt {
    Index facet = no_index;
    Index spare = no_index;
    bool won = false;
    Cavity cavity;
  };

  std::vector<Buffer<Index>> share(Span<const Index> points,
                                   [[maybe_unused]] Span<const Index> facets,
                                   const std::vector<typename Geometry::Plane>& planes) const {
    if constexpr (D == 3) {
      if ((std::min)(facets.size(), points.size()) >= least_for_search) {
        const Cone_search search(geometry_, planes,
                                 [&](std::size_t j) { return mesh_.vertices(facets[j]); });
        if (search.is_proper())
          return group_by_facet(points, planes.size(), search);
      }
    }
    return outside_sets(geometry_, points, planes);
  }

  void assign(Span<const Index> points, Span<const Index> facets) {
    std::vector<typename Geometry::Plane> planes;
    planes.reserve(facets.size());
    for (const Index f : facets)
      planes.push_back(geometry_.plane(mesh_.vertices(f)));
    auto sets = share(points, facets, planes);
    for (std::size_t j = 0; j < facets.size(); ++j) {
      Outside& outside = outside_[facets[j]];
      outside.points = std::move(sets[j]);
      outside.round = round_;
      if (!outside.points.empty())
        nominate(outside, planes[j]);
    }
  }

  /// A point's place in the random order is the hash of its position. Quickhull ranks a facet by
  /// the magnitude of its set, and by the hash within a magnitude, so that no chain of neighbours
  /// each loses to the next.
  void nominate(Outside& outside, const typename Geometry::Plane& plane) const {
    const Buffer<Index>& points = outside.points;
    Index nominee = no_index;
    if (Order == Insertion_order::furthest_first || mesh_.slot_count() < opening_facets) {
      nominee = furthest_point(geometry_, plane, points);
      outside.rank = std::uint64_t(64 - bit_width(points.size())) << 32 | scramble(nominee) >> 32;
    } else {
      nominee = best_of(
          points.size(), [&](std::size_t i) { return points[i]; },
          [](Index i, Index j) { return scramble(i) < scramble(j); });
      outside.rank = scramble(nominee);
    }
    outside.nominee = first_copy(geometry_, points, nominee);
  }

  /// The pending facets of lowest rank, found through a sample, in order.
  Buffer<Keyed_index> most_urgent() const {
    constexpr std::size_t sample_size = 32 * attempt_ratio;
    const auto ranked = [this](std::size_t i) {
      return Keyed_index{outside_[pending_[i]].rank, pending_[i]};
    };
    const std::size_t stride = block_count(pending_.size(), sample_size);
    auto sample =
        tabulate(pending_.size() / stride, [&](std::size_t i) { return ranked(i * stride); });
    const auto limit = sample.begin() + std::ptrdiff_t(sample.size() / attempt_ratio);
    std::nth_element(sample.begin(), limit, sample.end());
    auto urgent = flat_map<Keyed_index>(pending_.size(), [&](std::size_t i, const auto& output) {
      if (!(*limit < ranked(i)))
        output(ranked(i));
    });
    radix_sort(urgent);
    return urgent;
  }

  void choose_attempts() {
    const Buffer<Keyed_index> urgent = most_urgent();
    attempt_count_ = urgent.size();

    attempts_.resize((std::max)(attempts_.size(), attempt_count_));
    std::size_t slot_count = mesh_.slot_count();
    for (std::size_t a = 0; a < attempt_count_; ++a) {
      attempts_[a].facet = urgent[a].index;
      if (attempts_[a].spare == no_index)
        attempts_[a].spare = Index(std::exchange(slot_count, slot_count + D - 1));
    }
    mesh_.grow(slot_count);
    outside_.resize(slot_count);
  }

  void claim(Attempt& attempt, Ticket ticket) {
    const Index apex = outside_[attempt.facet].nominee;
    attempt.won = mesh_.claim(
        attempt.facet, ticket,
        [&](const auto& vertices) { return geometry_.above(geometry_.plane(vertices), apex); },
        attempt.cavity);
  }

  std::size_t work_of(const Attempt& attempt) const {
    std::size_t work = insertion_work;
    if (attempt.won)
      for (const Index f : attempt.cavity.facets)
        work += outside_[f].points.size();
    return work;
  }

  void insert(Attempt& attempt) {
    const Cavity& cavity = attempt.cavity;
    attempt.won = attempt.won && mesh_.holds(cavity);
    if (!attempt.won)
      return;
    const Index apex = outside_[attempt.facet].nominee;
    // The apex is left out, because exact traits are slow to find a point on their own plane.
    Buffer<Index>& own = outside_[attempt.facet].points;
    own.erase(own.begin() + std::ptrdiff_t(find_first(
                                0, own.size(), [&](std::size_t i) { return own[i] == apex; })));
    const auto displaced =
        concatenate<Index>(cavity.facets.size(), [&](std::size_t j) -> const Buffer<Index>& {
          return outside_[cavity.facets[j]].points;
        });
    for (const Index f : cavity.facets)
      outside_[f].points = Buffer<Index>();
    mesh_.fill(cavity, apex, attempt.spare);
    if (!displaced.empty()) {
      const auto cone = tabulate(cavity.horizon.size(),
                                 [&](std::size_t j) { return cavity.slot(j, attempt.spare); });
      assign(displaced, cone);
    }
  }

  void update_pending() {
    const std::size_t old = pending_.size();
    pending_ = flat_map<Index>(old + attempt_count_, [&](std::size_t i, const auto& output) {
      if (i < old) {
        const Outside& outside = outside_[pending_[i]];
        if (!outside.points.empty() && outside.round != round_)
          output(pending_[i]);
      } else if (const Attempt& attempt = attempts_[i - old]; attempt.won) {
        for (std::size_t j = 0; j < attempt.cavity.horizon.size(); ++j)
          if (const Index f = attempt.cavity.slot(j, attempt.spare); !outside_[f].points.empty())
            output(f);
      }
    });
    for (std::size_t a = 0; a < attempt_count_; ++a)
      if (attempts_[a].won &&
          attempts_[a].cavity.horizon.size() > attempts_[a].cavity.facets.size())
        attempts_[a].spare = no_index;
  }

  const Geometry& geometry_;
  Facet_mesh<D> mesh_;
  std::vector<Outside> outside_; ///< By facet.
  Buffer<Index> pending_;        ///< The facets with outside points.
  std::vector<Attempt> attempts_;
  std::size_t attempt_count_ = 0;
  std::size_t round_ = 0;
  Reservation_rounds rounds_;
};

/// A mesh of the hull of `points`, which `basis` spans. On degenerate input some of its vertices
/// may not be extreme.
template <Insertion_order Order = Insertion_order::furthest_first, class Geometry>
Facet_mesh<Geometry::dimension> reservation_hull(const Geometry& geometry, Span<const Index> points,
                                                 const Simplex<Geometry::dimension>& basis) {
  return Reservation_hull<Geometry, Order>(geometry, points,
                                           starting_simplex(geometry, points, basis))
      .run();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RESERVATION_HULL_H
