// SPDX-License-Identifier: GPL-3.0-or-later
//
// Chooses the collapses of a simplification, many at a time.
//
// A round takes the cheapest edges, and of those some of which no two have neighbouring ends. They
// can be collapsed in any order, and one may stop after any. Only the edges at a collapse get new
// costs at once; any other does when it is about to be chosen.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSE_ROUNDS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSE_ROUNDS_H

#include <CGAL/Parallel/internal/meshes/halfedge/editable_mesh.h>
#include <CGAL/Parallel/internal/meshes/remeshing/feature_mesh.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <tuple>
#include <utility>

namespace CGAL::Parallel::internal {

/// A halfedge's label is the *level* of its edge: the leading bits of its cost.
class Collapse_rounds {
public:
  static constexpr Index blocked = 0xfffffffe; ///< The level until something near it changes.
  static constexpr Index unused = 0xffffffff;  ///< The label of a halfedge that names no edge.

  struct Collapse {
    Index from, to;
    double cost; ///< Not finite if it has none.
    Vector3 placement;
    bool is_valid;
  };

  /// Gives `cost` and `placement` for a halfedge.
  using Judge = Function_ref<void(Index, Collapse&)>;

  /// \param freedoms two ends that are not free never merge, and an end that has none never does.
  /// \param is_shared whether `judge` may be called from all threads.
  Collapse_rounds(Editable_mesh& mesh, Buffer<Vector3>& points, Buffer<Freedom>& freedoms,
                  Judge judge, bool is_shared)
      : mesh_(mesh), points_(points), freedoms_(freedoms), judge_(judge), is_shared_(is_shared),
        touched_(filled(points.size(), Index(0))), claims_(filled(points.size(), unclaimed)),
        faces_(mesh.size()), first_faces_(faces_) {
    refresh_all();
  }

  static Index level_of(double cost) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &cost, sizeof bits);
    return std::isfinite(cost) ? Index((cost < 0 ? ~bits : bits | std::uint64_t(1) << 63) >> 32)
                               : blocked;
  }

  /// The next round, by cost. It begins with the edges that were tried and are not valid, and is
  /// empty only if no edge is up to the level `ceiling`.
  Buffer<Collapse> choose(Index ceiling) {
    settle();
    for (;;) {
      const Index limit = (std::min)(ceiling, cheap_level());
      Buffer<Index> cheap = indices_where(mesh_.corners.size(),
                                          [&](std::size_t c) { return mesh_.labels[c] <= limit; });
      if (cheap.empty() && (ceiling < blocked - 1 || !std::exchange(is_strict_, false)))
        return {};
      if (cheap.empty())
        refresh_all();
      if (Buffer<Collapse> chosen = independent_among(std::move(cheap), limit); !chosen.empty())
        return chosen;
    }
  }

  /// \param placement as the user's point has rounded it.
  void accept(Collapse collapse, const Vector3& placement) {
    collapse.placement = placement;
    accepted_.push_back(collapse);
  }

  void block(const Collapse& collapse) {
    mesh_.labels[mesh_.edge(mesh_.find_edge(collapse.from, collapse.to))] = blocked;
  }

private:
  static constexpr std::uint64_t unclaimed = ~std::uint64_t(0);

  /// A round has few edges, but each takes long. A small mesh starts no thread.
  std::size_t grain() const { return first_faces_ > default_grain ? 256 : default_grain; }

  void judge_each(std::size_t size, Function_ref<void(std::size_t)> body) const {
    const Fixed_thread_count scope(is_shared_);
    parallel_for(size, body, grain());
  }

  template <class Test>
  void keep(Buffer<Index>& list, const Test& test) const {
    list = elements_at<Index>(
        list, indices_where(
                  list.size(), [&](std::size_t k) { return test(list[k]); }, grain()));
  }

  Collapse judged(Index c) const {
    Collapse collapse{mesh_.corners[c], mesh_.tip(c), HUGE_VAL, {}, false};
    if (const auto [least, most] = std::minmax({freedoms_[collapse.from], freedoms_[collapse.to]});
        least == Freedom::anywhere && most != Freedom::none)
      judge_(c, collapse);
    return collapse;
  }

  void refresh(Index c) {
    mesh_.labels[c] = mesh_.names_its_edge(c) ? level_of(judged(c).cost) : unused;
  }

  void refresh_all() {
    judge_each(mesh_.corners.size(), [&](std::size_t c) {
      if (mesh_.corners[c - c % 3] != no_index)
        refresh(Index(c));
    });
  }

  /// Takes in the collapses of the last round.
  void settle() {
    if (accepted_.empty())
      return;
    ++round_;
    radix_sort(
        Span<Collapse>(accepted_), [](const Collapse& c) { return c.from; },
        [](const Collapse& a, const Collapse& b) { return a.from < b.from; }); // For the cache.
    for (const Collapse& collapse : accepted_) {
      const Index c = mesh_.find_edge(collapse.from, collapse.to);
      mesh_.collapse(c, collapse.from, [](Index) { return false; });
      for (const Index h : {c, mesh_.twins[c]}) {
        if (h != no_index) {
          std::fill_n(&mesh_.labels[h - h % 3], 3, unused);
          --faces_;
        }
      }
      points_[collapse.to] = collapse.placement;
      freedoms_[collapse.to] = (std::max)(freedoms_[collapse.from], freedoms_[collapse.to]);
    }
    judge_each(accepted_.size(), [&](std::size_t k) {
      mesh_.find_around(accepted_[k].to, [&](Index c) {
        refresh(c);
        refresh(previous_of_three(c));
        store_relaxed(touched_[mesh_.tip(c)], round_);
        store_relaxed(touched_[mesh_.apex(c)], round_);
        return false;
      });
    });
    accepted_.clear();
    const Buffer<Index> woken = indices_where(mesh_.corners.size(), [&](std::size_t h) {
      const auto c = Index(h);
      return mesh_.labels[c] == blocked &&
             (std::max)(touched_[mesh_.corners[c]], touched_[mesh_.tip(c)]) == round_;
    });
    judge_each(woken.size(), [&](std::size_t k) { refresh(woken[k]); });
    if (2 * faces_ < mesh_.size()) {
      mesh_.drop_removed_faces();
      mesh_.find_leaving();
    }
  }

  /// The level of the cheapest 4% of the edges, from a sample. Of fewer while little has been
  /// done, in case that little is asked for.
  Index cheap_level() const {
    const std::size_t wanted = (std::min)(faces_ / 16, (first_faces_ - faces_) / 3 + faces_ / 256),
                      stride = wanted / 256 | 1;
    Buffer<Index> sample =
        flat_map<Index>(mesh_.corners.size() / stride, [&](std::size_t k, const auto& output) {
          if (const auto c = Index(k * stride + scramble(k) % stride); mesh_.labels[c] < blocked)
            output(mesh_.labels[c]);
        });
    if (wanted / stride >= sample.size())
      return blocked - 1;
    std::nth_element(sample.begin(), sample.begin() + std::ptrdiff_t(wanted / stride),
                     sample.end());
    return sample[wanted / stride];
  }

  template <class Test>
  bool find_near(Index c, const Test& test) const {
    return mesh_.find_neighbor(mesh_.corners[c], test) || mesh_.find_neighbor(mesh_.tip(c), test);
  }

  /// An edge wins if none near it is cheaper. Those that no winner is near try again.
  Buffer<Collapse> independent_among(Buffer<Index> open, Index limit) {
    constexpr int most_tries = 3;
    constexpr std::uint64_t taken = 0;
    const auto claim_of = [&](Index c) { // Odd multiples are distinct.
      return std::uint64_t(mesh_.labels[c]) << 32 | std::uint32_t(c * 0x9e3779b1U);
    };
    const auto for_each_end = [&](const Buffer<Index>& edges, const auto& visit) {
      parallel_for(
          edges.size(),
          [&](std::size_t k) {
            visit(claims_[mesh_.corners[edges[k]]], edges[k]);
            visit(claims_[mesh_.tip(edges[k])], edges[k]);
          },
          4 * grain());
    };
    const auto set_near = [&](const Buffer<Index>& edges, std::uint64_t claim) {
      parallel_for(
          edges.size(),
          [&](std::size_t k) {
            find_near(edges[k], [&](Index v) {
              store_relaxed(claims_[v], claim);
              return false;
            });
          },
          grain());
    };
    Buffer<Collapse> chosen;
    Buffer<Index> all_winners;
    for (int tries = 0; tries < most_tries && !open.empty(); ++tries) {
      for_each_end(open, [&](std::uint64_t& claim, Index c) { write_min(claim, claim_of(c)); });
      Buffer<Index> winners = open;
      keep(winners, [&](Index c) {
        const auto is_cheaper = [&, own = claim_of(c)](Index v) {
          return claims_[v] != taken && claims_[v] < own;
        };
        return !is_cheaper(mesh_.corners[c]) && !is_cheaper(mesh_.tip(c)) &&
               !find_near(c, is_cheaper);
      });
      for_each_end(open, [&](std::uint64_t& claim, Index) { store_relaxed(claim, unclaimed); });

      Buffer<Collapse> tried(winners.size());
      judge_each(winners.size(), [&](std::size_t k) { tried[k] = judged(winners[k]); });
      const Buffer<Index> still_cheap = indices_where(
          winners.size(), [&](std::size_t k) { return level_of(tried[k].cost) <= limit; });
      parallel_for(
          winners.size(),
          [&](std::size_t k) {
            const Index c = winners[k], level = level_of(tried[k].cost);
            tried[k].is_valid =
                level <= limit && keeps_topology(c) && keeps_shape(c, tried[k].placement);
            mesh_.labels[c] = level > limit || tried[k].is_valid ? level : blocked;
          },
          grain());
      for (const Index k : still_cheap)
        chosen.push_back(tried[k]);
      keep(winners, [&](Index c) { return mesh_.labels[c] <= limit; });
      set_near(winners, taken);
      all_winners.insert(all_winners.end(), winners.begin(), winners.end());
      keep(open, [&](Index c) {
        return mesh_.labels[c] <= limit && claims_[mesh_.corners[c]] != taken &&
               claims_[mesh_.tip(c)] != taken;
      });
    }
    set_near(all_winners, unclaimed);
    radix_sort(
        Span<Collapse>(chosen), [](const Collapse& c) { return c.is_valid ? level_of(c.cost) : 0; },
        [](const Collapse& a, const Collapse& b) {
          return std::tuple(a.is_valid, a.cost, scramble(a.from) + a.to) <
                 std::tuple(b.is_valid, b.cost, scramble(b.from) + b.to);
        });
    return chosen;
  }

  bool keeps_topology(Index c) const {
    const auto is_on_border = [&](Index v) {
      return mesh_.find_around(v, [&](Index h) { return mesh_.is_border(h); }) != no_index;
    };
    const bool pinches =
        mesh_.is_border(c)
            ? mesh_.is_border(next_of_three(c)) && mesh_.is_border(previous_of_three(c))
            : is_on_border(mesh_.corners[c]) && is_on_border(mesh_.tip(c));
    return !pinches && mesh_.can_collapse(c);
  }

  /// Of two faces that then meet, neither is next to nothing, and they do not fold: not beyond 179
  /// degrees, and while other collapses are left not newly beyond 135.
  bool keeps_shape(Index c, const Vector3& placement) const {
    const Index a = mesh_.corners[c], b = mesh_.tip(c), twin = mesh_.twins[c];
    if (points_[a] == points_[b])
      return true;
    const auto goes = [&](Index h) {
      return h != no_index && (h / 3 == c / 3 || h / 3 == twin / 3);
    };
    const auto normal_of = [&](Index h, bool is_after) {
      const auto at = [&](Index v) -> const Vector3& {
        return is_after && (v == a || v == b) ? placement : points_[v];
      };
      const Vector3& p = at(mesh_.corners[h]);
      return cross(difference(at(mesh_.tip(h)), p), difference(at(mesh_.apex(h)), p));
    };
    const auto fold = [](const Vector3& one, const Vector3& other) { // The square of the cosine.
      const double along = dot(one, other);
      return along < 0 ? along / dot(one, one) * along / dot(other, other) : 0;
    };
    const auto is_bad = [&](Index h) {
      if (goes(h))
        return false;
      const Vector3 own = normal_of(h, true);
      const auto clashes = [&](Index other, bool is_inner) {
        if (other == no_index)
          return false;
        const Vector3 normal = normal_of(other, true);
        const auto [least, most] = std::minmax({dot(own, own), dot(normal, normal)});
        const double after = fold(own, normal);
        return (is_inner && (least < 1e-8 * most || after > 0.9997)) ||
               (is_strict_ && after > 0.5 &&
                after > fold(normal_of(h, false), normal_of(other, false)) + 0.1);
      };
      const Index beside = mesh_.twins[h];
      return own == Vector3{} ||
             clashes(goes(beside) ? mesh_.twins[previous_of_three(beside)] : beside, true) ||
             clashes(mesh_.twins[next_of_three(h)], false);
    };
    return mesh_.find_around(a, is_bad) == no_index && mesh_.find_around(b, is_bad) == no_index;
  }

  Editable_mesh& mesh_;
  Buffer<Vector3>& points_;
  Buffer<Freedom>& freedoms_;
  Judge judge_;
  bool is_shared_;
  Buffer<Index> touched_; ///< For each vertex the last round that changed a face at it.
  Buffer<std::uint64_t> claims_;
  Buffer<Collapse> accepted_; ///< In this round.
  std::size_t faces_, first_faces_;
  Index round_ = 0;
  bool is_strict_ = true;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSE_ROUNDS_H
