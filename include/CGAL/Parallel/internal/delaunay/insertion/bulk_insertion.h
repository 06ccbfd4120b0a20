// SPDX-License-Identifier: GPL-3.0-or-later
//
// Inserts all the sites of a mesh, which are in curve order, as in section 7 of Batista, Millman,
// Pion and Singler (Parallel geometric algorithms for multi-core computers, 2008). The order is
// biased and randomized: each round has one site from every few of the next. The first rounds,
// which are small, are the bootstrap.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H

#include <CGAL/Parallel/internal/delaunay/insertion/inserter.h>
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

private:
  static constexpr std::size_t first_round_size = 32;
  int top_ = 0;
};

template <class Mesh, class Tests>
class Bulk_insertion {
public:
  /// \pre The mesh has a site.
  Bulk_insertion(Mesh& mesh, const Tests& tests)
      : team_(mesh, tests, mesh.site_count()), mesh_(mesh), rounds_(mesh.site_count()) {}

  /// After an exception the mesh is a triangulation of some of the sites.
  /// \param hooks whose `meanwhile` is for the last round.
  void run(const Round_hooks& hooks = {}) {
    for (int level = rounds_.top(); level >= 0; --level) {
      const bool is_first = level == rounds_.top();
      const std::size_t size = rounds_.size(level), before = is_first ? 0 : rounds_.size(level + 1);
      const auto all = double(mesh_.site_count());
      mesh_.expect(before, size);
      team_.run_round(
          size,
          [&](std::size_t member) {
            return is_first
                       ? mesh_.any_vertex()
                       : mesh_.site(rounds_.site(level + 1, member >> Site_rounds::group_bits));
          },
          [rounds = rounds_, level](Inserter<Mesh, Tests>& worker, std::size_t member, auto& hint) {
            return rounds.is_due(level, member) ? worker.insert(rounds.site(level, member), hint)
                                                : Step_outcome::done;
          },
          {hooks.progress.part(double(before) / all, double(size) / all),
           level == 0 && hooks.meanwhile ? std::function<void()>(std::cref(hooks.meanwhile))
                                         : nullptr});
    }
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
  Mesh_team<Inserter, Mesh, Tests> team_;
  Mesh& mesh_;
  Site_rounds rounds_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_BULK_INSERTION_H
