// SPDX-License-Identifier: GPL-3.0-or-later
//
// The components of the cells that an alpha shape has, connected through facets, as alpha grows.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SOLID_COMPONENTS_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SOLID_COMPONENTS_H

#include <CGAL/Parallel/internal/alpha_shapes/value_order.h>
#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace CGAL::Parallel::internal {

/// \tparam Mesh of full dimension, with cells that have a `get_alpha()`.
template <class Mesh, class FT>
class Solid_components {
public:
  Solid_components(const Mesh& mesh, const FT& alpha)
      : mesh_(mesh), alpha_(alpha), sets_(mesh.cell_count()),
        is_in_(tabulate(mesh.cell_count(), [&](std::size_t n) {
          // On copies, since comparing a lazy number may change it.
          return std::uint8_t(is_finite(mesh, mesh.nth_cell(n)) && value_of(n) <= FT(alpha));
        })) {
    count_ = sum_of(mesh.cell_count(), [&](std::size_t n) { return is_in_[n] ? join(n, n) : 0; });
  }

  std::size_t count() const { return std::size_t(count_); }

  /// Adds the other cells by rising value, until there are at most `most` components. Returns the
  /// alpha at which that is so, if any.
  std::optional<FT> grow_until(std::size_t most) {
    if (count() <= most)
      return alpha_;
    auto later = collect<Entry>(mesh_.cell_count(), default_grain,
                                [&](std::size_t n, std::size_t last, Buffer<Entry>& out) {
                                  for (; n < last; ++n)
                                    if (!is_in_[n] && is_finite(mesh_, mesh_.nth_cell(n)))
                                      out.push_back({value_of(n), Index(n)});
                                });
    sort_by_value(
        later, [](const Entry& e) -> const FT& { return e.value; },
        [](const Entry& a, const Entry& b) { return a.cell < b.cell; });
    for (std::size_t i = 0; i < later.size(); ++i) {
      is_in_[later[i].cell] = 1;
      count_ += join(later[i].cell, mesh_.cell_count());
      if (count() <= most && (i + 1 == later.size() || later[i].value < later[i + 1].value))
        return later[i].value;
    }
    return std::nullopt;
  }

private:
  struct Entry {
    FT value;
    Index cell;
  };

  FT value_of(std::size_t n) const { return mesh_.nth_cell(n)->get_alpha(); }

  /// Joins a cell to its neighbours in the shape with numbers below `end`. Returns the change in
  /// the count.
  std::ptrdiff_t join(std::size_t n, std::size_t end) {
    std::ptrdiff_t change = 1;
    const auto cell = mesh_.nth_cell(n);
    for (int i = 0; i <= mesh_.dimension; ++i)
      if (const std::size_t other = mesh_.number(mesh_.neighbor(cell, i));
          other < end && is_in_[other] && sets_.unite(Index(n), Index(other)) != no_index)
        --change;
    return change;
  }

  Mesh mesh_;
  FT alpha_;
  Union_find sets_;
  Buffer<std::uint8_t> is_in_;
  std::ptrdiff_t count_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SOLID_COMPONENTS_H
