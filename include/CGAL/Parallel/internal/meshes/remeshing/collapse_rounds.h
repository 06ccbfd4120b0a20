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
#include <vector>

namespace CGAL::Parallel::internal {

/// A halfedge's label is the *level* of its edge: the leading bits of its cost.
class Collapse_rounds {
public:
  static constexpr Index blocked = 0xfffffffe; ///< The level until something near it changes.
  static constexpr Index unused = 0xffffffff;  ///< The label of a halfedge that names no edge.

  struct Collapse {
    Index from, to;
    double cost = HUGE_VAL; ///< Not finite if it has none.
    Vector3 placement{};
    Index edge = no_index; ///< Until the mesh changes.
    bool is_valid = false;
  };

  /// Gives `cost` and `placement` for edges at one vertex.
  using Judge = Function_ref<void(Index vertex, Span<Collapse>)>;

  /// \param freedoms two ends that are not free never merge, and an end that has none never does.
  /// \param is_shared whether `judge` may be called from all threads.
  Collapse_rounds(Editable_mesh& mesh, Buffer<Vector3>& points, Buffer<Freedom>& freedoms,
                  Judge judge, bool is_shared)
      : mesh_(mesh), points_(points), freedoms_(freedoms), judge_(judge), is_shared_(is_shared),
        marks_(filled(points.size(), std::uint8_t(0))), faces_(mesh.size()), first_faces_(faces_) {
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
    for (bool has_changed = settle();; has_changed = false) {
      const Index limit = (std::min)(ceiling, cheap_level());
      Buffer<Index> cheap = cheap_edges(limit, has_changed);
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
  /// A round has few edges, but each takes long. A small mesh starts no thread.
  std::size_t grain() const { return first_faces_ > default_grain ? 256 : default_grain; }

  void judge_each(std::size_t size, Function_ref<void(std::size_t)> body) const {
    const Fixed_thread_count scope(is_shared_);
    parallel_for(size, body, grain());
  }

  Collapse collapse_of(Index c) const { return {mesh_.corners[c], mesh_.tip(c), HUGE_VAL, {}, c}; }

  bool may_merge(Index a, Index b) const {
    const auto [least, most] = std::minmax({freedoms_[a], freedoms_[b]});
    return least == Freedom::anywhere && most != Freedom::none;
  }

  /// Gives new levels to the edges from `v` to the neighbours that `is_wanted`.
  template <class Is_wanted>
  void refresh_around(Index v, const Is_wanted& is_wanted) {
    std::array<Collapse, 6> batch;
    std::size_t size = 0;
    const auto flush = [&] {
      judge_(v, {batch.data(), size});
      for (; size > 0; --size)
        mesh_.labels[batch[size - 1].edge] = level_of(batch[size - 1].cost);
    };
    const auto add = [&](Index h, Index w) {
      if (!is_wanted(w))
        return;
      const Index c = mesh_.edge(h);
      mesh_.labels[c] = blocked;
      if (!mesh_.is_border(c))
        mesh_.labels[mesh_.twins[c]] = unused;
      if (may_merge(v, w))
        batch[size++] = collapse_of(c);
      if (size == batch.size())
        flush();
    };
    mesh_.find_around(v, [&](Index c) {
      add(c, mesh_.tip(c));
      if (mesh_.is_border(previous_of_three(c)))
        add(previous_of_three(c), mesh_.apex(c));
      return false;
    });
    if (size > 0)
      flush();
  }

  void refresh_all() {
    judge_each(mesh_.vertex_count, [&](std::size_t v) {
      if (mesh_.leaving[v] != no_index)
        refresh_around(Index(v), [&](Index w) { return w > v; });
    });
  }

  /// Takes in the collapses of the last round, if there are any, and marks their neighbours.
  bool settle() {
    if (accepted_.empty())
      return false;
    ++stamp_;
    radix_sort(
        Span<Collapse>(accepted_), [](const Collapse& c) { return c.from; },
        [](const Collapse& a, const Collapse& b) { return a.from < b.from; }); // For the cache.
    for (const Collapse& collapse : accepted_)
      faces_ -= mesh_.is_border(collapse.edge) ? 1 : 2;
    parallel_for(
        accepted_.size(), [&](std::size_t k) { apply(accepted_[k]); }, grain());
    judge_each(accepted_.size(), [&](std::size_t k) {
      refresh_around(accepted_[k].to, [&](Index w) {
        store_relaxed(marks_[w], stamp_);
        return true;
      });
    });
    accepted_ = Buffer<Collapse>();
    if (2 * faces_ < mesh_.size()) {
      mesh_.drop_removed_faces();
      mesh_.find_leaving();
    }
    return true;
  }

  void apply(const Collapse& collapse) {
    mesh_.collapse(collapse.edge, collapse.from, [](Index) { return false; });
    for (const Index h : {collapse.edge, mesh_.twins[collapse.edge]})
      if (h != no_index)
        std::fill_n(&mesh_.labels[h - h % 3], 3, unused);
    points_[collapse.to] = collapse.placement;
    freedoms_[collapse.to] = (std::max)(freedoms_[collapse.from], freedoms_[collapse.to]);
  }

  /// \param wakes whether the blocked edges at marked vertices get another try.
  Buffer<Index> cheap_edges(Index limit, bool wakes) {
    return indices_where(
        mesh_.corners.size(),
        [this, limit, wakes, levels = mesh_.labels.data()](std::size_t h) {
          if (const auto c = Index(h);
              levels[c] == blocked && wakes && may_merge(mesh_.corners[c], mesh_.tip(c)) &&
              (marks_[mesh_.corners[c]] == stamp_ || marks_[mesh_.tip(c)] == stamp_))
            levels[c] = limit;
          return levels[h] <= limit;
        },
        8 * default_grain);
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

  /// Takes the edges in turn, the cheapest first, but none near one that is taken. Each stretch of
  /// vertices does so on its own. An edge near two stretches waits for longer ones.
  Buffer<Collapse> independent_among(Buffer<Index> open, Index limit) {
    const Fixed_thread_count scope(is_shared_);
    ++stamp_;
    Buffer<Collapse> chosen;
    // A stretch that fits the cache, for the vertices that are left.
    for (std::size_t stretch = 2048 * first_faces_ / (faces_ + 1) + 1; !open.empty();
         stretch *= 13) {
      auto keyed = tabulate(open.size(), [&](std::size_t k) {
        return Keyed<Index>{Index(mesh_.corners[open[k]] / stretch), open[k]};
      });
      radix_sort(keyed);
      const std::size_t count = block_count(points_.size(), stretch);
      std::vector<Buffer<Collapse>> taken(count);
      std::vector<Buffer<Index>> waiting(count);
      for_each_task(count, [&](std::size_t s) {
        const auto start = [&](std::size_t key) {
          return std::partition_point(keyed.begin(), keyed.end(),
                                      [&](Keyed<Index> k) { return k.key < key; });
        };
        Buffer<Keyed<Index>> own(start(s), start(s + 1));
        for (Keyed<Index>& edge : own)
          edge.key = mesh_.labels[edge.index];
        std::sort(own.begin(), own.end());
        const auto is_outside = [&](Index v) { return v - s * stretch >= stretch; };
        for (const Keyed<Index> edge : own) {
          const Index c = edge.index;
          if (marks_[mesh_.corners[c]] == stamp_ ||
              (!is_outside(mesh_.tip(c)) && marks_[mesh_.tip(c)] == stamp_))
            continue;
          if (find_near(c, is_outside))
            waiting[s].push_back(c);
          else
            try_edge(c, limit, taken[s]);
        }
      });
      for (const Buffer<Collapse>& part : taken)
        chosen.insert(chosen.end(), part.begin(), part.end());
      open = concatenate<Index>(count,
                                [&](std::size_t s) -> const Buffer<Index>& { return waiting[s]; });
    }
    radix_sort(
        Span<Collapse>(chosen), [](const Collapse& c) { return c.is_valid ? level_of(c.cost) : 0; },
        [](const Collapse& a, const Collapse& b) {
          return std::tuple(a.is_valid, a.cost, scramble(a.from) + a.to) <
                 std::tuple(b.is_valid, b.cost, scramble(b.from) + b.to);
        });
    return chosen;
  }

  /// Appends the collapse, unless it has become dearer. If it is valid, its neighbours are marked.
  void try_edge(Index c, Index limit, Buffer<Collapse>& taken) {
    Collapse collapse = collapse_of(c);
    judge_(collapse.from, {&collapse, 1});
    Index& level = mesh_.labels[c] = level_of(collapse.cost);
    if (level > limit)
      return;
    collapse.is_valid = keeps_topology(c) && keeps_shape(c, collapse.placement);
    taken.push_back(collapse);
    if (!collapse.is_valid)
      level = blocked;
    else
      find_near(c, [&](Index v) {
        marks_[v] = stamp_;
        return false;
      });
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
  Buffer<std::uint8_t> marks_; ///< A vertex is marked if it has the present stamp.

  Buffer<Collapse> accepted_; ///< In this round.
  std::size_t faces_, first_faces_;
  std::uint8_t stamp_ = 0; ///< It wraps around, which at worst wakes an edge or lets one wait.

  bool is_strict_ = true;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_COLLAPSE_ROUNDS_H
