// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where the two facets of a new ridge find each other, without locks: Algorithm 4 of Blelloch, Gu,
// Shun and Sun, "Randomized Incremental Convex Hull is Highly Parallel", SPAA 2020.
//
// Every new ridge contains the point being inserted, so each point has a table of its own. That is
// small, stays in the cache, and is freed when the point's cone has closed up.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_MAP_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_MAP_H

#include <CGAL/Parallel/internal/hull/methods/ridge_facets.h>
#include <CGAL/Parallel/internal/runtime/loops.h>
#include <CGAL/Parallel/internal/runtime/random.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <array>
#include <cstdint>

namespace CGAL::Parallel::internal {

class Ridge_map {
public:
  Ridge_map(std::size_t points, int dimension)
      : cones_(tabulate(points,
                        [](std::size_t) {
                          return Cone{nullptr, 0};
                        })),
        dimension_(dimension) {}

  Ridge_map(const Ridge_map&) = delete;
  Ridge_map& operator=(const Ridge_map&) = delete;

  ~Ridge_map() {
    if (!is_closed_)
      for (const Cone& cone : cones_)
        free_tables(cone.table);
  }

  /// Whether every ridge has met its second facet. Call it when all is done.
  bool check_closed() {
    return is_closed_ = find_first(0, cones_.size(), [&](std::size_t p) {
                          return cones_[p].table != nullptr;
                        }) == cones_.size();
  }

  /// Enters the ridges of `facet` that contain its last vertex, and calls `meet(own, other)` for
  /// each whose other facet came first.
  /// \param slots the caller's guess of the slots that a cone needs, which this call refines.
  /// \pre The facet's last side is open, which keeps it alive.
  template <class Meet>
  void enter(Ridge_facet* facet, std::size_t& slot_count, const Meet& meet) {
    const int last = dimension_ - 1;
    const Index* vertices = facet->vertices();
    Cone& cone = cones_[vertices[last]];
    fetch_add(cone.unmatched, Index(last));
    Table* table = table_at(cone.table, slot_count);
    std::array<std::uint64_t, most_hull_dimensions> hashes;
    std::uint64_t sum = 0;
    for (int side = 0; side < last; ++side)
      sum += hashes[side] = scramble(vertices[side]);
    Index met = 0;
    for (int side = 0; side < last; ++side) {
      const Facet_side own(facet, side);
      if (std::byte* other = insert_and_set(table, sum - hashes[side], own)) {
        ++met;
        meet(own, Facet_side(other));
      }
    }
    // A cone is connected, so it is whole as soon as none of its ridges is unmatched.
    if (met > 0 && count_down(cone.unmatched, Index(2 * met))) {
      slot_count = table->next != nullptr ? (std::max)(slot_count, 2 * table->size)
                                          : slot_count - slot_count / 64;
      free_tables(std::exchange(cone.table, nullptr));
    }
  }

private:
  /// Slots follow the head. A ridge whose window of slots is full goes on to the next table. No
  /// slot becomes empty again, so both facets of a ridge take the same way.
  struct Table {
    Table* next;
    std::size_t size;

    std::byte** cells() { return reinterpret_cast<std::byte**>(this + 1); }
  };

  struct Cone {
    Table* table;
    Index unmatched;
  };

  /// Longer windows fill a table better, and take longer to pass when full.
  static constexpr std::size_t window = 8;

  static Table* table_at(Table*& link, std::size_t size) {
    Table* table = load_acquire(link);
    if (table != nullptr)
      return table;
    size = (std::max)(size, window);
    auto* made = new (::operator new(sizeof(Table) + (size + window) * sizeof(std::byte*)))
        Table{nullptr, size};
    std::fill_n(made->cells(), size + window, nullptr);
    if (publish(link, table, made))
      return made;
    ::operator delete(made);
    return table;
  }

  static void free_tables(Table* table) {
    while (table != nullptr)
      ::operator delete(std::exchange(table, table->next));
  }

  /// The other facet's side, or null if `own` is the first.
  std::byte* insert_and_set(Table* table, std::uint64_t hash, Facet_side own) {
    for (;; table = table_at(table->next, 4 * table->size)) {
      std::byte** slot = table->cells() + (((hash >> 32) * table->size) >> 32);
      for (std::byte** const end = slot + window; slot != end; ++slot) {
        std::byte* seen = load_acquire(*slot);
        if (seen == nullptr && publish(*slot, seen, own.word()))
          return nullptr;
        // A facet that has been matched may be reused at any time. The swap shows that it was not.
        if (seen != &matched_ && is_same_ridge(own, Facet_side(seen)) &&
            publish(*slot, seen, &matched_))
          return seen;
      }
    }
  }

  bool is_same_ridge(Facet_side a, Facet_side b) const {
    const Index *u = a.facet()->vertices(), *v = b.facet()->vertices();
    Index difference = 0;
    for (int i = 0; i + 2 < dimension_; ++i)
      difference |= u[i + int(i >= a.side())] ^ load_relaxed(v[i + int(i >= b.side())]);
    return difference == 0;
  }

  Buffer<Cone> cones_;
  int dimension_;
  bool is_closed_ = false;
  std::byte matched_{}; ///< Its address marks a slot whose ridge has both facets.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_MAP_H
