// SPDX-License-Identifier: GPL-3.0-or-later
//
// The curves along which two meshes meet, as polylines of sites.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_POLYLINES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_POLYLINES_H

#include <CGAL/Parallel/internal/meshes/arrangements/arrangement.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// A polyline ends wherever other than two segments meet. A loop repeats its first site, and a
/// point of contact without a segment is a polyline by itself.
inline std::vector<Buffer<Index>> polylines_of(const Arrangement& arrangement) {
  using Arc = std::array<Index, 2>;
  const Buffer<Face_contact>& contacts = arrangement.contacts;
  const auto first_site = Index(arrangement.sites.given_count());
  const std::size_t size = arrangement.sites.size() - first_site;
  Buffer<Arc> arcs = flat_map<Arc>(contacts.size(), [&](std::size_t c, const auto& output) {
    contacts[c].for_each_segment([&](std::size_t i, std::size_t j) {
      const Index a = arrangement.site_of(c, i) - first_site,
                  b = arrangement.site_of(c, j) - first_site;
      output({a, b});
      output({b, a});
    });
  });
  sort_tuples(Span<Arc>(arcs));
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  const auto starts = tabulate(size + 1, [&](std::size_t s) {
    return Index(std::lower_bound(arcs.begin(), arcs.end(), Arc{Index(s), 0}) - arcs.begin());
  });
  const auto degree = [&](Index s) { return starts[s + 1] - starts[s]; };

  std::vector<Buffer<Index>> polylines;
  Buffer<std::uint8_t> is_used(arcs.size(), 0);
  const auto follow_from = [&](Index arc) {
    Buffer<Index> line{first_site + arcs[arc][0]};
    while (is_used[arc] == 0) {
      const auto [from, to] = arcs[arc];
      const auto back =
          Index(std::lower_bound(&arcs[starts[to]], &arcs[starts[to]] + degree(to), Arc{to, from}) -
                arcs.data());
      is_used[arc] = is_used[back] = 1;
      line.push_back(first_site + to);
      arc = degree(to) == 2 ? 2 * starts[to] + 1 - back : back;
    }
    polylines.push_back(std::move(line));
  };
  for (const bool are_loops : {false, true}) {
    for (Index s = 0; s < size; ++s) {
      if (degree(s) == 0 && !are_loops)
        polylines.push_back({first_site + s});
      for (Index arc = starts[s]; arc < starts[s + 1] && (are_loops || degree(s) != 2); ++arc)
        if (is_used[arc] == 0)
          follow_from(arc);
    }
  }
  return polylines;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_POLYLINES_H
