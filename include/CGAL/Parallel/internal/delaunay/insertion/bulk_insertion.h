// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts all the sites of a mesh, which are in curve order, as in section 7 of Batista, Millman,
// Pion and Singler (Parallel geometric algorithms for multi-core computers, 2008). The order is
// biased and randomized: each round has one site from every few of the next. The first rounds,
// which are small, are the bootstrap.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H

#include <CGAL/Parallel/internal/delaunay/insertion/inserter.h>
#include <CGAL/Parallel/internal/delaunay/teams/locked_team.h>
#include <CGAL/Parallel/internal/delaunay/teams/tiled_team.h>
#include <CGAL/Parallel/internal/sorting/brio.h>

#include <cstddef>

namespace CGAL::Parallel::internal {

/// The rounds of an insertion or, backwards, of a removal.
class Site_rounds : public Brio_levels<3> {
public:
  explicit Site_rounds(std::size_t sites) : Brio_levels(sites) {
    while (size(top_) > first_round_size)
      ++top_;
  }

  int top() const { return top_; }

  /// Whether a member of a level is in no level above.
  bool is_due(int level, std::size_t member) const {
    return level == top_ || member != delegate(level, member >> group_bits);
  }

  Buffer<Index> due(int level) const {
    return flat_map<Index>(size(level), [&](std::size_t member, const auto& output) {
      if (is_due(level, member))
        output(Index(member));
    });
  }

private:
  static constexpr std::size_t first_round_size = 32;
  int top_ = 0;
};

template <class Mesh, class Tests>
class Bulk_insertion {
public:
  /// \pre The mesh has a site.
  Bulk_insertion(Mesh& mesh, const Tests& tests)
      : team_(make_team(mesh, tests)), mesh_(mesh), rounds_(mesh.site_count()) {}

  /// After an exception the mesh is a triangulation of some of the sites.
  /// \param hooks whose `meanwhile` is for the last round.
  void run(const Round_hooks& hooks = {}) {
    for (int level = rounds_.top(); level >= 0; --level) {
      const bool is_first = level == rounds_.top();
      const std::size_t size = rounds_.size(level), before = is_first ? 0 : rounds_.size(level + 1);
      const auto all = double(mesh_.site_count());
      mesh_.expect(before, size);
      run_round(level, before,
                {hooks.progress.part(double(before) / all, double(size) / all),
                 level == 0 && hooks.meanwhile ? std::function<void()>(std::cref(hooks.meanwhile))
                                               : nullptr});
    }
    if constexpr (Mesh::has_locks)
      team_.finish();
  }

  /// The vertices and sites that have been hidden, if the mesh `lists_hidden`.
  template <class Visit>
  void for_each_hidden(const Visit& visit) const {
    team_.for_each_worker([&](const Inserter<Mesh, Tests>& worker) {
      for (const auto v : worker.guard.hidden())
        visit(v);
    });
  }

private:
  using Worker = Inserter<Mesh, Tests>;
  using Team = std::conditional_t<Mesh::has_locks, Locked_team<Inserter, Mesh, Tests>,
                                  Tiled_team<Inserter, Mesh, Tests>>;

  /// So many steps along the curve, the last vertex is no nearer than one of the round before.
  static constexpr Index longest_stride = 16;

  static Team make_team(Mesh& mesh, const Tests& tests) {
    if constexpr (Mesh::has_locks)
      return {mesh, tests, mesh.site_count()};
    else
      return {mesh, tests};
  }

  /// \param before the sites of the earlier rounds.
  void run_round(int level, std::size_t before, const Round_hooks& hooks) {
    const auto earlier_vertex = [&](std::size_t member) {
      return level == rounds_.top()
                 ? mesh_.any_vertex()
                 : mesh_.site(rounds_.site(level + 1, member >> Site_rounds::group_bits));
    };
    if constexpr (Mesh::has_locks) {
      team_.run_round(
          rounds_.size(level), earlier_vertex,
          [rounds = rounds_, level](Worker& worker, std::size_t member, auto& hint) {
            return rounds.is_due(level, member) ? worker.insert(rounds.site(level, member), hint)
                                                : Step_outcome::done;
          },
          hooks);
    } else {
      const auto step = [&, rounds = rounds_, level](Worker& worker, Span<const Index> coming) {
        const Index member = coming[0];
        auto hint = worker.last && member - worker.last->first <= longest_stride
                        ? worker.last->second
                        : earlier_vertex(member);
        if (!worker.guard.owns(hint) && worker.last)
          hint = worker.last->second;
        const Step_outcome outcome = worker.insert(rounds.site(level, member), hint);
        if (outcome == Step_outcome::done)
          worker.last = {member, hint};
        return outcome;
      };
      team_.run_round(
          rounds_.due(level), mesh_.old_vertex_count() + before,
          [&](Index member) { return mesh_.site(rounds_.site(level, member)); }, step, hooks);
    }
  }

  Team team_;
  Mesh& mesh_;
  Site_rounds rounds_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
