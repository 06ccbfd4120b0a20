// SPDX-License-Identifier: GPL-3.0-or-later
//
// Grows a surface through a Delaunay triangulation, the most plausible facet first, so that it is
// an oriented manifold at all times.
//
// Facets that go on smoothly come first, the small before the large, and then those that bend, the
// least first. One that bends and is much larger than its neighbour waits until nothing else is
// left. What counts as much then rises, step by step. The order is CGAL's, since the result depends
// on it; that is also why one thread grows the front.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ADVANCING_FRONT_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ADVANCING_FRONT_H

#include <CGAL/Parallel/internal/reconstruction/front_edges.h>
#include <CGAL/Parallel/internal/reconstruction/indexed_surface.h>
#include <CGAL/Parallel/internal/runtime/bits.h>
#include <CGAL/Parallel/internal/runtime/progress.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

class Advancing_front {
public:
  /// \param ratio_bound, beta as CGAL has them.
  Advancing_front(const Scan_triangulation& scan, const Buffer<double>& priorities,
                  double ratio_bound, double beta)
      : scan_(scan), priorities_(priorities), front_(scan, priorities),
        blocked_(scan.points.size()), watching_(scan.points.size()), ratio_bound_(ratio_bound),
        smooth_cosine_(std::cos(beta)) {}

  Buffer<Index_triangle> run(const Progress& progress) && {
    triangles_.reserve(2 * scan_.points.size());
    if (!priorities_.empty()) {
      const auto key_at = [&](std::size_t side) { return key_of(Index(side)); };
      if (const Index first = best_of(priorities_.size(), key_at, std::less<>()).index;
          priorities_[first] < HUGE_VAL)
        grow_from(first, progress);
    }
    // Few facets are left untouched by the first part, unless there are several objects.
    auto seeds = scan_.collect_facets<Keyed<std::uint64_t>>(
        [&](Index side, const Index_triangle& t, auto& out) {
          if (is_untouched(t) && priorities_[side] < HUGE_VAL)
            out.push_back(key_of(side));
        });
    radix_sort(seeds);
    for (const Keyed<std::uint64_t> seed : seeds)
      if (is_untouched(triangle_at(scan_.mesh, seed.index)))
        grow_from(seed.index, progress);
    return std::move(triangles_);
  }

private:
  using Place = Front_edges::Place;

  /// The leading bits of a rank.
  enum Tier : std::uint64_t { smooth, bent, too_large, hopeless };

  struct Entry {
    bool operator<(const Entry& other) const {
      return rank != other.rank ? rank > other.rank : ticket > other.ticket;
    }

    std::uint64_t rank;
    Index from, ticket;
  };

  static Tier tier_of(const Front_edge& edge) { return Tier(edge.rank >> 62); }
  Keyed<std::uint64_t> key_of(Index side) const { return {ordered_bits(priorities_[side]), side}; }
  double priority_of(Wing wing) const { return priorities_[wing.side]; }
  double ratio_of(const Front_edge& edge) const {
    return priority_of(edge.candidate) / priority_of(edge.own);
  }
  bool is_current(const Entry& entry) const {
    return front_.leaving[entry.from].ticket == entry.ticket;
  }

  bool is_untouched(const Index_triangle& t) const {
    return std::all_of(t.begin(), t.end(),
                       [&](Index v) { return front_.places[v] == Place::outside; });
  }

  Front_edge ranked(Front_edge edge) {
    const auto rank = [](Tier tier, double value) { return tier << 62 | ordered_bits(value) >> 2; };
    if (edge.candidate.tip == no_index || edge.is_skewed) {
      edge.rank = rank(hopeless, 0);
    } else if (edge.cosine > smooth_cosine_) {
      edge.rank = rank(smooth, priority_of(edge.candidate));
    } else if (priority_of(edge.candidate) <= ratio_bound_ * priority_of(edge.own)) {
      edge.rank = rank(bent, -edge.cosine);
    } else {
      edge.rank = rank(too_large, 0);
      least_ratio_ = (std::min)(least_ratio_, ratio_of(edge));
    }
    return edge;
  }

  Front_edge edge_at(Index from, Index to, Wing own) {
    return ranked(front_.with_candidate(from, to, own));
  }

  /// Candidates only ever drop out, so the best stays the best while it can be reached.
  Front_edge renewed(const Front_edge& edge) {
    return edge.candidate.tip == no_index || front_.can_reach(edge, edge.candidate.tip)
               ? ranked(edge)
               : edge_at(edge.from, edge.to, edge.own);
  }

  static void push(Buffer<Entry>& heap, const Entry& entry) {
    heap.push_back(entry);
    std::push_heap(heap.begin(), heap.end());
  }

  static Entry pop(Buffer<Entry>& heap) {
    std::pop_heap(heap.begin(), heap.end());
    const Entry entry = heap.back();
    heap.pop_back();
    return entry;
  }

  /// Puts an edge on the border, and in line.
  void open(Front_edge edge) {
    edge.ticket = tickets_ = tickets_ % no_index + 1;
    front_.leaving[edge.from] = edge;
    front_.places[edge.from] = Place::border;
    const Entry entry{edge.rank, edge.from, edge.ticket};
    if (tier_of(edge) <= bent)
      return push(queue_, entry);
    if (edge.candidate.tip == no_index)
      return;
    newly_waiting_.push_back(entry);
    watching_.add(edge.candidate.tip, entry);
    if (tier_of(edge) == too_large)
      push(by_ratio_, {ordered_bits(ratio_of(edge)), edge.from, edge.ticket});
  }

  /// A candidate can only drop out when an edge at its tip closes.
  void close(Index v) {
    for (const Index end : {v, front_.leaving[v].to})
      watching_.take_all(end, [&](const Entry& entry) { in_doubt_.push_back(entry); });
    front_.close(v);
  }

  /// Lets the edges try again that would have pinched the surface at a vertex.
  void wake(Index v) {
    blocked_.take_all(v, [&](const Entry& entry) { push(queue_, entry); });
  }

  void grow_from(Index side, const Progress& progress) {
    constexpr double first_bound = 1.1, least_rise = 0.1;
    const Index_triangle t = triangles_.emplace_back(triangle_at(scan_.mesh, side));
    for (std::size_t k = 0; k < 3; ++k)
      open(edge_at(t[k], t[(k + 1) % 3], {side, t[(k + 2) % 3]}));
    for (ratio_bound_ = first_bound;;) {
      least_ratio_ = HUGE_VAL;
      if (queue_.empty())
        review();
      for (advance(progress); has_newly_waiting(); advance(progress))
        review();
      const double before =
          std::exchange(ratio_bound_, (std::max)(ratio_bound_ + least_rise, least_ratio_ + 1e-7));
      if (least_ratio_ == HUGE_VAL || ratio_bound_ == before)
        return;
    }
  }

  bool has_newly_waiting() const {
    return std::any_of(newly_waiting_.begin(), newly_waiting_.end(), [&](const Entry& entry) {
      return entry.rank >> 62 == too_large && is_current(entry);
    });
  }

  /// Ranks the waiting edges again, but only those whose rank may have changed.
  void review() {
    in_doubt_.insert(in_doubt_.end(), newly_waiting_.begin(), newly_waiting_.end());
    while (!by_ratio_.empty() && from_ordered_bits(by_ratio_[0].rank) <= ratio_bound_ * (1 + 1e-15))
      in_doubt_.push_back(pop(by_ratio_));
    for (const Entry& entry : in_doubt_)
      if (is_current(entry))
        open(renewed(front_.leaving[entry.from]));
    in_doubt_.clear();
    newly_waiting_.clear();
    while (!by_ratio_.empty() && !is_current(by_ratio_[0]))
      pop(by_ratio_);
    if (!by_ratio_.empty())
      least_ratio_ = (std::min)(least_ratio_, from_ordered_bits(by_ratio_[0].rank));
  }

  void advance(const Progress& progress) {
    while (!queue_.empty()) {
      if (const Entry entry = pop(queue_); is_current(entry))
        try_candidate(entry);
      if (++steps_ % default_grain == 0)
        progress.report(double(triangles_.size()) / double(2 * scan_.points.size()));
    }
  }

  void try_candidate(const Entry& entry) {
    const Front_edge edge = front_.leaving[entry.from];
    const Index a = edge.from, b = edge.to, tip = edge.candidate.tip, side = edge.candidate.side;
    if (!front_.can_reach(edge, tip))
      return open(edge_at(a, b, edge.own));
    if (front_.leaving[tip].to == a)
      return fill_ear(tip, a, b, side);
    if (front_.leaving[b].to == tip)
      return fill_ear(a, b, tip, side);
    const Front_edge inward = edge_at(a, tip, {side, b}), outward = edge_at(tip, b, {side, a});

    // A facet that touches the border at its tip comes with an ear that closes one of the two gaps.
    const bool touches = front_.places[tip] == Place::border,
               has_first_ear =
                   touches && is_good_ear(inward, edge.rank, tip, inward.candidate.tip, a),
               has_second_ear =
                   touches && is_good_ear(outward, edge.rank, outward.candidate.tip, tip, b);
    if (touches && !has_first_ear && !has_second_ear)
      return blocked_.add(tip, entry);
    triangles_.push_back({b, a, tip});
    close(a);
    for (const Index v : {tip, a, b})
      wake(v);
    open(inward);
    if (has_first_ear)
      fill_ear(a, tip, inward.candidate.tip, inward.candidate.side);
    const Front_edge kept = front_.leaving[tip];
    open(outward);
    if (has_second_ear)
      fill_ear(outward.candidate.tip, tip, b, outward.candidate.side);
    if (has_second_ear && !has_first_ear) {
      front_.leaving[tip] = kept;
      front_.places[tip] = Place::border;
    }
  }

  /// Whether the candidate of a new edge is no worse than `rank`, has the border edge from `from`
  /// to `to`, and suits that as well.
  /// \param tip the candidate's corner off that border edge.
  bool is_good_ear(const Front_edge& fresh, std::uint64_t rank, Index from, Index to,
                   Index tip) const {
    if (fresh.rank > rank || front_.leaving[from].to != to)
      return false;
    const Front_edge& old = front_.leaving[from];
    return front_.cosine_into(old, tip) > smooth_cosine_ ||
           priority_of(fresh.candidate) <= ratio_bound_ * priority_of(old.own);
  }

  /// Adds the facet of three vertices that follow each other on the border.
  void fill_ear(Index first, Index middle, Index last, Index side) {
    triangles_.push_back({last, middle, first});
    const auto enclose = [&](Index v) {
      close(v);
      front_.places[v] = Place::inside;
      blocked_.clear(v);
    };
    enclose(middle);
    if (front_.leaving[last].to == first) {
      enclose(first);
      enclose(last);
      return;
    }
    close(first);
    open(edge_at(first, last, {side, middle}));
    wake(first);
    wake(last);
  }

  const Scan_triangulation& scan_;
  const Buffer<double>& priorities_;
  Front_edges front_;
  Buffer<Entry> queue_;         ///< A heap of the edges that may advance.
  Vertex_lists<Entry> blocked_; ///< Those that would pinch the surface, at their tips.

  /// The others wait for the bound to rise, or for their candidate to drop out.
  Vertex_lists<Entry> watching_; ///< At their tips.
  Buffer<Entry> by_ratio_;       ///< A heap of those that are too large.
  Buffer<Entry> newly_waiting_, in_doubt_;

  double ratio_bound_, smooth_cosine_;
  double least_ratio_ = HUGE_VAL; ///< That has been too large under this bound.
  Index tickets_ = 0;
  std::size_t steps_ = 0;
  Buffer<Index_triangle> triangles_;
};

/// As positions.
/// \param priorities_of gives them by side.
inline Buffer<Index_triangle>
advancing_front_surface(Buffer<Vector3> points,
                        Function_ref<Buffer<double>(const Scan_triangulation&)> priorities_of,
                        double ratio_bound, double beta, const Progress& progress) {
  require(ratio_bound >= 0, "radius_ratio_bound must not be negative or NaN");
  require(std::isfinite(beta), "beta must be finite");
  const Scan_triangulation scan(std::move(points), progress.part(0, 0.45));
  Buffer<Index_triangle> triangles =
      Advancing_front(scan, priorities_of(scan), ratio_bound, beta).run(progress.part(0.5, 0.98));
  face_outward(triangles, scan.points);
  parallel_for(triangles.size(),
               [&](std::size_t f) { triangles[f] = scan.by_positions(triangles[f]); });
  sort_tuples(Span<Index_triangle>(triangles));
  return triangles;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_ADVANCING_FRONT_H
