// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads one of CGAL's triangulations, of any dimension and also a periodic one, as a mesh for
// cell_faces.h. Unlike CGAL's own traversals it marks nothing, so many threads may use it.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VIEW_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VIEW_H

#include <CGAL/Parallel/internal/cgal/containers.h>
#include <CGAL/Parallel/internal/cgal/tds_access.h>
#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/runtime/containers/address_numbers.h>

#include <cstddef>
#include <cstdint>

namespace CGAL::Parallel::internal {

template <int D, class Triangulation>
class Tds_view {
  using Access = Tds_access<D, Triangulation>;
  using Range = typename Access::Cell_range;

public:
  using Cell = typename Access::Cell;
  using Vertex = typename Triangulation::Vertex_handle;
  using Numbers = Address_numbers<typename Range::value_type>;

  static constexpr int largest_dimension = D;

  /// \param numbers of its cells. Only `cell_count`, `nth_cell` and `number` need them.
  Tds_view(const Triangulation& t, const Numbers* numbers)
      : dimension(t.tds().dimension()), numbers_(numbers) {
    if constexpr (!Triangulation::Periodic_tag::value)
      infinite_ = t.infinite_vertex();
  }

  std::size_t cell_count() const { return dimension < 0 ? 0 : numbers_->size(); }
  Cell nth_cell(std::size_t n) const { return handle_to<Range>((*numbers_)[n]); }
  std::size_t number(Cell c) const { return numbers_->number_of(*c); }

  Vertex infinite() const { return infinite_; }
  static Cell anchor(Vertex v) { return Access::anchor(v); }
  static Vertex vertex(Cell c, int i) { return c->vertex(i); }
  static Cell neighbor(Cell c, int i) { return c->neighbor(i); }

  /// These two choose without a branch, which could not be predicted.
  static int corner_of(Cell c, Vertex v) {
    return index_where([&](int i) { return c->vertex(i) == v; });
  }
  static int mirror(Cell c, int i) {
    return index_where([c, other = c->neighbor(i)](int k) { return other->neighbor(k) == c; });
  }

  int dimension;

private:
  template <class Test>
  static int index_where(const Test& test) {
    int index = 0;
    for (int i = 1; i <= D; ++i)
      index += i * int(test(i));
    return index;
  }

  const Numbers* numbers_;
  Vertex infinite_;
};

/// For loops that only store what they find. Addresses decide which cell a face belongs to, which
/// is quicker, and differs from run to run.
template <class View>
struct Unordered_view : View {
  explicit Unordered_view(const View& view) : View(view) {}

  static std::size_t number(typename View::Cell c) { return reinterpret_cast<std::uintptr_t>(&*c); }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_TDS_TDS_VIEW_H
