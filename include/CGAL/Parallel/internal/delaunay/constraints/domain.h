// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which faces of a constrained triangulation are inside its polygons. The faces that unconstrained
// edges join are united into regions, in parallel. A region is inside if the fewest constraints
// that must be crossed to reach it from the infinite face are odd in number.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H

#include <CGAL/Parallel/internal/delaunay/tds/tds_view.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// By number, whether a face is inside.
/// \pre The dimension is 2.
template <class View>
Buffer<std::uint8_t> faces_in_domain(const View& faces) {
  const auto number = [&](typename View::Cell face) { return Index(faces.number(face)); };
  using Border = std::array<Index, 2>;
  Union_find regions(faces.cell_count());
  Buffer<Border> borders = collect<Border>(
      faces.cell_count(), default_grain, [&](std::size_t f, std::size_t last, Buffer<Border>& out) {
        for (; f < last; ++f) {
          const auto face = faces.nth_cell(f);
          for (int i = 0; i < 3; ++i) {
            if (const auto other = face->neighbor(i); face->is_constrained(i))
              out.push_back({Index(f), number(other)});
            else if (std::less<>()(&*other, &*face))
              regions.unite(Index(f), number(other));
          }
        }
      });
  borders = collect<Border>(
      borders.size(), default_grain, [&](std::size_t b, std::size_t last, Buffer<Border>& out) {
        for (; b < last; ++b)
          if (const Border border{regions.find(borders[b][0]), regions.find(borders[b][1])};
              out.empty() || out.back() != border)
            out.push_back(border);
      });
  sort_tuples(Span<Border>(borders));

  enum : std::uint8_t { outside, inside, unseen };
  auto sides = tabulate(faces.cell_count(), [](std::size_t) { return std::uint8_t(unseen); });
  std::vector<Index> queue{regions.find(number(faces.infinite()->face()))};
  sides[queue[0]] = outside;
  for (std::size_t next = 0; next < queue.size();) {
    const Index region = queue[next++];
    for (auto b = std::lower_bound(borders.begin(), borders.end(), Border{region, 0});
         b != borders.end() && (*b)[0] == region; ++b) {
      if (const Index other = (*b)[1]; sides[other] == unseen) {
        sides[other] = sides[region] == outside ? inside : outside;
        queue.push_back(other);
      }
    }
  }
  return tabulate(faces.cell_count(), [&](std::size_t f) { return sides[regions.find(Index(f))]; });
}

/// Calls `mark(faces, is_inside)` with the faces and a flag for each.
template <class Triangulation, class Mark>
void with_domain(Triangulation& t, const Mark& mark) {
  using View = Tds_view<2, Triangulation>;
  const typename View::Numbers numbers(t.tds().faces());
  const View faces(t, &numbers);
  mark(faces,
       t.dimension() == 2 ? faces_in_domain(faces) : Buffer<std::uint8_t>(numbers.size(), 0));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H
