// SPDX-License-Identifier: GPL-3.0-or-later
//
// The tetrahedra in conflict with a new vertex, and the star that replaces them.

#ifndef CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_3_H
#define CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_3_H

#include <CGAL/Parallel/internal/delaunay/insertion/cell_tests.h>
#include <CGAL/Parallel/internal/delaunay/teams/mesh_worker.h>
#include <CGAL/Parallel/internal/runtime/random.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

/// \tparam Hides whether vertices may be inside, as with weights.
template <class Mesh, bool Hides>
class Cavity_3 {
  using Vertex = typename Mesh::Vertex;
  using Cell = typename Mesh::Cell;
  using Side = typename Mesh::Side;
  using Vertices = typename Mesh::Vertices;

public:
  Cavity_3() { resize(8 * wave); }

  /// Searches from an entered cell in conflict with `p`, and erases the vertices of the cells that
  /// it finds, until `fill` or `abandon`. Fails if the guard refuses a cell.
  ///
  /// The cells are tested in waves, with the answers gathered in a word of 4 bits a cell. So the
  /// tests overlap, and no branch depends on a single one.
  template <class Guard, class Tests>
  bool dig(Mesh& mesh, Guard& guard, const Tests& tests, Cell start, Vertex p) {
    add(mesh, start);
    for (std::size_t first = 0, last = 0; first < size_; first = last) {
      if (size_ + 4 * wave > members_.size())
        resize(2 * (size_ + 4 * wave));
      const std::size_t base = first / wave * wave;
      last = (std::min)(size_, base + wave);
      std::uint64_t conflicts = 0, open = 0;
      for (std::size_t k = first; k < last; ++k) {
        Member& member = members_[k];
        Vertices apexes;
        unsigned facets = 0;
        for (int i = 0; i < 4; ++i) {
          member.beyond[i] = mesh.across(member.cell, member.vertices, i);
          apexes[i] = mesh.apex(member.beyond[i]);
          facets |= unsigned(apexes[i] != mesh.erased()) << i;
        }
        open |= std::uint64_t(facets) << 4 * (k - base);
        conflicts |= std::uint64_t(tests.conflicts(member.vertices, apexes, p, facets))
                     << 4 * (k - base);
      }
      walls_[base / wave] = (first == base ? 0 : walls_[base / wave]) | (open & ~conflicts);
      for (; conflicts != 0; conflicts &= conflicts - 1) {
        const auto bit = std::size_t(lowest_bit(conflicts));
        const Side beyond = members_[base + bit / 4].beyond[bit % 4];
        const Vertex apex = mesh.apex(beyond);
        if (apex == mesh.erased())
          continue;
        if (!guard.enter(mesh.cell_of(beyond), apex))
          return false;
        add(mesh, mesh.cell_of(beyond));
      }
    }
    return true;
  }

  /// Fails, changing nothing, if the stock does.
  template <class Guard>
  bool fill(Mesh& mesh, Guard& guard, typename Mesh::Stock& stock, Vertex p) {
    const std::size_t words = block_count(size_, wave);
    std::size_t count = 0;
    for (std::size_t word = 0; word < words; ++word)
      count += count_bits(walls_[word]);
    if constexpr (Hides)
      guard.prepare_hiding(size_);
    if (!stock.prepare(size_, count))
      return false;
    if (3 * count > unmatched_.size())
      unmatched_.resize(6 * count);
    for (std::size_t k = 0; k < size_; ++k) {
      stock.retire(members_[k].cell);
      if constexpr (Hides)
        guard.hide(members_[k].vertices);
    }
    size_ = 0;

    Spoke* spoke = star_.data();
    std::uint32_t entry = one_entry;
    for (std::size_t word = 0; word < words; ++word) {
      for_each_bit(walls_[word], [&](std::size_t bit) {
        const Member& member = members_[word * wave + bit / 4];
        const std::size_t i = bit % 4;
        const Vertices corners{p, member.vertices[i ^ 1], member.vertices[i ^ 2],
                               member.vertices[i ^ 3]};
        const Side beyond = member.beyond[i];
        const Cell cell = spoke->cell = stock.take();
        mesh.set_vertices(cell, corners);
        mesh.set_neighbor(cell, 0, beyond);
        mesh.set_neighbor(mesh.cell_of(beyond), mesh.index_of(beyond), mesh.side(cell, 0));
        std::array<std::uint32_t, 3> hashes;
        for (int k = 0; k < 3; ++k) {
          guard.set_anchor(corners[k + 1], cell);
          hashes[k] = std::uint32_t(mesh.key(corners[k + 1]));
          hashes[k] = hashes[k] * hashes[k] * 0x9e3779b1U;
        }
        for (int k = 0; k < 3; ++k) {
          spoke->entries[k] =
              std::uint16_t((hashes[(k + 1) % 3] + hashes[(k + 2) % 3]) >> (32 - table_bits));
          table_[spoke->entries[k]] += entry + std::uint32_t(k + 1);
        }
        entry += 4;
        ++spoke;
      });
    }
    link(mesh, count);
    mesh.set_anchor(p, spoke[-1].cell);
    return true;
  }

  /// Restores the cells, unless they have been replaced.
  void abandon(Mesh& mesh) {
    for (; size_ > 0; --size_)
      mesh.set_vertices(members_[size_ - 1].cell, members_[size_ - 1].vertices);
  }

private:
  struct Member {
    Vertices vertices;
    std::array<Side, 4> beyond;
    Cell cell;
  };

  /// A new cell, with the table slots of the three edges that it has on the cavity's boundary.
  struct Spoke {
    Cell cell;
    std::array<std::uint16_t, 3> entries;
  };

  /// A facet of the star, by its edge on the boundary.
  struct Ridge {
    std::size_t low, high;
    Side side;
  };

  static constexpr std::size_t wave = 16;

  // Each boundary edge is in two new facets. Both add an entry to the slot that the edge hashes to:
  // their number, under a count. Where the count is 2, either finds the other by a subtraction.
  static constexpr int table_bits = 11; // Fewer collisions against more of the first-level cache.
  static constexpr std::uint32_t one_entry = 1U << 20;
  static constexpr std::size_t largest_hashed_star =
      256; // Beyond, an entry's fields could overflow.

  void resize(std::size_t capacity) {
    star_.resize(2 * capacity + 2);
    walls_.resize(capacity / wave + 1);
    members_.resize(capacity);
  }

  void add(Mesh& mesh, Cell cell) {
    Member& member = members_[size_++];
    member.cell = cell;
    member.vertices = mesh.vertices(cell);
    mesh.erase_vertices(cell);
    mesh.prefetch_neighbors(cell);
  }

  /// Joins the new cells to each other.
  void link(Mesh& mesh, std::size_t count) {
    const std::uint32_t limit = count <= largest_hashed_star ? one_entry : 0;
    std::size_t unmatched = 0;
    for (std::size_t s = 0; s < count; ++s) {
      const Spoke spoke = star_[s];
      for (int k = 0; k < 3; ++k) {
        const std::uint32_t other =
            table_[spoke.entries[k]] - 2 * one_entry - std::uint32_t(4 * s + k + 1);
        if (CGAL_PARALLEL_LIKELY(other < limit)) {
          mesh.set_neighbor(spoke.cell, k + 1, mesh.side(star_[other / 4].cell, int(other % 4)));
        } else {
          const Vertices& corners = mesh.vertices(spoke.cell);
          const std::size_t a = mesh.key(corners[(k + 1) % 3 + 1]),
                            b = mesh.key(corners[(k + 2) % 3 + 1]);
          unmatched_[unmatched++] = {(std::min)(a, b), (std::max)(a, b),
                                     mesh.side(spoke.cell, k + 1)};
        }
      }
    }
    for (std::size_t s = 0; s < count; ++s)
      for (const std::uint16_t slot : star_[s].entries)
        table_[slot] = 0;
    if (unmatched > 0)
      link_by_sorting(mesh, unmatched);
  }

  /// For collisions and large stars: sorting by the edges themselves brings each two together.
  CGAL_PARALLEL_NO_INLINE void link_by_sorting(Mesh& mesh, std::size_t count) {
    std::sort(unmatched_.data(), unmatched_.data() + count, [](const Ridge& a, const Ridge& b) {
      return std::pair(a.low, a.high) < std::pair(b.low, b.high);
    });
    for (std::size_t k = 0; k + 1 < count; k += 2)
      join_sides(mesh, unmatched_[k].side, unmatched_[k + 1].side);
  }

  Buffer<Member> members_;
  std::size_t size_ = 0;
  Buffer<std::uint64_t> walls_; ///< A bit for each facet of a member that is on the boundary.
  Buffer<Spoke> star_;
  Buffer<Ridge> unmatched_;

  std::array<std::uint32_t, 1 << table_bits> table_{};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DELAUNAY_INSERTION_CAVITY_3_H
