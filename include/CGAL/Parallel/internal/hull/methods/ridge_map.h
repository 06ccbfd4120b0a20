// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where the two facets of a new ridge find each other, without locks: Algorithms 4 and 5 of
// Blelloch, Gu, Shun and Sun, "Randomized Incremental Convex Hull is Highly Parallel", SPAA 2020.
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
#include <atomic>
#include <cstdint>
#include <memory>

namespace CGAL::Parallel::internal {

/// Algorithm 4: the first facet swaps itself into an empty slot, and the second finds it there.
class Swapping_slots {
public:
  using Slot = std::byte*;
  /// Whether the first facet may still be in the table when the second has found it.
  static constexpr bool first_lingers = false;

  explicit Swapping_slots(int dimension) : dimension_(dimension) {}

  /// The other facet's side, or null if `own` is the first.
  /// \param probe calls a function on the ridge's slots in turn, until that returns true.
  template <class Probe>
  std::byte* insert_and_set(Facet_side own, const Probe& probe) {
    std::byte* seen = nullptr;
    probe([&](Slot& slot) {
      seen = load_acquire(slot);
      if (seen == nullptr && publish(slot, seen, own.word()))
        return true;
      // A facet that has been matched may be reused at any time. The swap shows that it was not.
      return seen != &matched_ && is_same_ridge(own, Facet_side(seen)) &&
             publish(slot, seen, &matched_);
    });
    return seen;
  }

private:
  bool is_same_ridge(Facet_side a, Facet_side b) const {
    const Index *u = a.facet()->vertices(), *v = b.facet()->vertices();
    Index difference = 0;
    for (int i = 0; i + 2 < dimension_; ++i)
      difference |= u[i + int(i >= a.side())] ^ load_relaxed(v[i + int(i >= b.side())]);
    return difference == 0;
  }

  int dimension_;
  std::byte matched_{}; ///< Its address marks a slot whose ridge has both facets.
};

/// Algorithm 5, in 2D and 3D: each facet takes a slot of its own, and then sets the flag of each
/// slot of its ridge. Just one of the two finds a flag set. That needs sequential consistency: of
/// two that write their keys and then look, at least one sees the other's.
class Test_and_set_slots {
public:
  struct Slot {
    std::atomic<bool> taken, check;
    std::atomic<Index> key; ///< One more than the vertex beside the new one; 0 until it is written.
    std::byte* side;
  };
  static constexpr bool first_lingers = true;

  explicit Test_and_set_slots(int dimension) : dimension_(dimension) {}

  template <class Probe>
  std::byte* insert_and_set(Facet_side own, const Probe& probe) const {
    const Index key = 1 + (dimension_ == 2 ? 0 : own.facet()->vertices()[1 - own.side()]);
    probe([&](Slot& slot) {
      if (slot.taken.exchange(true))
        return false;
      slot.side = own.word();
      slot.key = key;
      return true;
    });
    bool is_second = false;
    probe([&](Slot& slot) {
      is_second = slot.key == key && slot.check.exchange(true);
      return is_second || !slot.taken;
    });
    std::byte* other = nullptr;
    if (is_second)
      probe([&](const Slot& slot) {
        if (slot.key == key && slot.side != own.word())
          other = slot.side;
        return other != nullptr;
      });
    return other;
  }

private:
  int dimension_;
};

template <class Slots>
class Ridge_map {
  using Slot = typename Slots::Slot;

public:
  Ridge_map(std::size_t points, int dimension)
      : cones_(tabulate(points,
                        [](std::size_t) {
                          return Cone{nullptr, 0};
                        })),
        slots_(dimension), dimension_(dimension) {}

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
    constexpr Index visit = Slots::first_lingers ? 1 : 0; // Keeps the tables until this call ends.
    fetch_add(cone.unmatched, Index(last) + visit);
    Table* table = table_at(cone.table, slot_count);
    std::array<std::uint64_t, most_hull_dimensions> hashes;
    std::uint64_t sum = 0;
    for (int side = 0; side < last; ++side)
      sum += hashes[side] = scramble(vertices[side]);
    Index met = 0;
    for (int side = 0; side < last; ++side) {
      const Facet_side own(facet, side);
      if (std::byte* other = slots_.insert_and_set(
              own, [&](const auto& stops_at) { probe(table, sum - hashes[side], stops_at); })) {
        ++met;
        meet(own, Facet_side(other));
      }
    }
    // A cone is connected, so it is whole as soon as none of its ridges is unmatched.
    if (met + visit > 0 && count_down(cone.unmatched, Index(2 * met + visit))) {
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

    Slot* cells() { return reinterpret_cast<Slot*>(this + 1); }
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
    auto* made =
        new (::operator new(sizeof(Table) + (size + window) * sizeof(Slot))) Table{nullptr, size};
    std::uninitialized_value_construct_n(made->cells(), size + window);
    if (publish(link, table, made))
      return made;
    ::operator delete(made);
    return table;
  }

  static void free_tables(Table* table) {
    while (table != nullptr)
      ::operator delete(std::exchange(table, table->next));
  }

  template <class Stops_at>
  static void probe(Table* table, std::uint64_t hash, const Stops_at& stops_at) {
    for (;; table = table_at(table->next, 4 * table->size)) {
      Slot* slot = table->cells() + (((hash >> 32) * table->size) >> 32);
      for (Slot* const end = slot + window; slot != end; ++slot)
        if (stops_at(*slot))
          return;
    }
  }

  Buffer<Cone> cones_;
  Slots slots_;
  int dimension_;
  bool is_closed_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_MAP_H
