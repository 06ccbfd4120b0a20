// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which faces of a constrained triangulation are inside its polygons. The faces that unconstrained
// edges join are united into regions, in parallel. A region is inside if the fewest constraints
// that must be crossed to reach it from the infinite face are odd in number.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H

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

/// Numbers the faces of a triangulation in their order. Those that lie side by side in memory form
/// a run, within which an address tells the number.
template <class Handle>
class Face_numbers {
public:
  template <class Range>
  explicit Face_numbers(Range& range) {
    check_indexable(range.size(), "faces");
    faces_.reserve(range.size());
    for (auto face = range.begin(); face != range.end(); ++face) {
      if (faces_.empty() || &*face != &*faces_.back() + 1)
        runs_.push_back({address(face), Index(faces_.size())});
      faces_.push_back(face);
    }
    radix_sort(runs_);
  }

  std::size_t size() const { return faces_.size(); }
  Handle operator[](std::size_t number) const { return faces_[number]; }

  /// \param nearby the number of a face that is likely to be in the same run.
  Index number(Handle face, std::size_t nearby) const {
    const auto guess =
        std::size_t(std::intptr_t(nearby) + std::intptr_t(address(face) - address(faces_[nearby])) /
                                                std::intptr_t(sizeof(*face)));
    if (guess < size() && faces_[guess] == face)
      return Index(guess);
    const Keyed_index run =
        std::partition_point(runs_.begin(), runs_.end(),
                             [&](const Keyed_index& r) { return r.key <= address(face); })[-1];
    return Index(run.index + (address(face) - run.key) / sizeof(*face));
  }

private:
  static std::uintptr_t address(Handle face) { return reinterpret_cast<std::uintptr_t>(&*face); }

  Buffer<Handle> faces_;
  Buffer<Keyed_index> runs_; ///< The address and the number of each one's first face.
};

/// By number, whether a face is inside.
/// \pre The dimension is 2.
template <class Handle>
Buffer<std::uint8_t> faces_in_domain(const Face_numbers<Handle>& faces, Handle infinite) {
  using Border = std::array<Index, 2>;
  Union_find regions(faces.size());
  Buffer<Border> borders = collect<Border>(
      faces.size(), default_grain, [&](std::size_t f, std::size_t last, Buffer<Border>& out) {
        for (; f < last; ++f) {
          for (int i = 0; i < 3; ++i) {
            if (const Handle other = faces[f]->neighbor(i); faces[f]->is_constrained(i))
              out.push_back({Index(f), faces.number(other, f)});
            else if (std::less<>()(&*other, &*faces[f]))
              regions.unite(Index(f), faces.number(other, f));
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
  auto sides = tabulate(faces.size(), [](std::size_t) { return std::uint8_t(unseen); });
  std::vector<Index> queue{regions.find(faces.number(infinite, 0))};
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
  return tabulate(faces.size(), [&](std::size_t f) { return sides[regions.find(Index(f))]; });
}

/// Calls `mark(faces, is_inside)` with the faces and a flag for each.
template <class Triangulation, class Mark>
void with_domain(Triangulation& t, const Mark& mark) {
  const Face_numbers<typename Triangulation::Face_handle> faces(t.tds().faces());
  if (t.dimension() == 2)
    mark(faces, faces_in_domain(faces, t.infinite_face()));
  else
    mark(faces, Buffer<std::uint8_t>(faces.size(), 0));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_CONSTRAINTS_DOMAIN_H
