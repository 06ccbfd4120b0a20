// SPDX-License-Identifier: GPL-3.0-or-later
//
// The facets that the ridge-driven hull makes and drops, with their conflict sets.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_FACETS_H
#define CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_FACETS_H

#include <CGAL/Parallel/internal/runtime/containers/buffer.h>
#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <vector>

namespace CGAL::Parallel::internal {

/// The most vertices of a facet: a side's number must fit in the alignment of its address.
inline constexpr int most_hull_dimensions = 16;

/// The head of a record. The `d` vertices follow, ascending, and then room for `d` pointers: the
/// neighbours of a facet that stays, or the conflicts of one that has few.
struct alignas(most_hull_dimensions) Ridge_facet {
  Index* long_conflicts = nullptr;
  Index conflict_count = 0; ///< In a facet that stays, its number once all is done.
  Index pivot = 0;          ///< The earliest conflict; `no_index` if the facet stays.
  std::uint32_t depth = 0;
  std::uint32_t open_sides = 0; ///< The ridges that may still read the conflicts.
  bool is_flipped = false;      ///< Whether the ascending vertices face inwards.

  Index* vertices() { return reinterpret_cast<Index*>(this + 1); }
};

/// The ridge of a facet that lacks its vertex number `side()`, in one word.
class Facet_side {
public:
  Facet_side(Ridge_facet* facet, int side) : word_(reinterpret_cast<std::byte*>(facet) + side) {}
  explicit Facet_side(std::byte* word) : word_(word) {}

  int side() const { return int(reinterpret_cast<std::uintptr_t>(word_) % alignof(Ridge_facet)); }
  Ridge_facet* facet() const { return reinterpret_cast<Ridge_facet*>(word_ - side()); }
  std::byte* word() const { return word_; }

private:
  std::byte* word_;
};

/// One worker's records. It may take back a record of another's, so all must die together.
class Ridge_facet_pool {
public:
  explicit Ridge_facet_pool(int dimension)
      : vertex_bytes_(std::size_t(dimension + dimension % 2) * sizeof(Index)),
        tail_bytes_(std::size_t(dimension) * sizeof(void*)),
        stride_((sizeof(Ridge_facet) + vertex_bytes_ + tail_bytes_ + sizeof(Unit) - 1) /
                sizeof(Unit)) {}

  Ridge_facet_pool(Ridge_facet_pool&&) = default;
  Ridge_facet_pool& operator=(Ridge_facet_pool&&) = delete;

  ~Ridge_facet_pool() {
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk)
      for_each_in(chunk, [](Ridge_facet& facet) { delete[] facet.long_conflicts; });
  }

  Ridge_facet* make() {
    if (free_.empty())
      grow();
    Ridge_facet* facet = free_.back();
    free_.pop_back();
    return facet;
  }

  /// Room for `count` conflicts.
  Index* allocate_conflicts(Ridge_facet& facet, std::size_t count) const {
    facet.conflict_count = Index(count);
    if (count * sizeof(Index) > tail_bytes_)
      facet.long_conflicts = new Index[count];
    return conflicts(facet).data();
  }

  Span<Index> conflicts(Ridge_facet& facet) const {
    return {facet.long_conflicts != nullptr ? facet.long_conflicts
                                            : static_cast<Index*>(tail(facet)),
            facet.conflict_count};
  }

  Ridge_facet** neighbors(Ridge_facet& facet) const {
    return static_cast<Ridge_facet**>(tail(facet));
  }

  /// Called once for each side of a facet with conflicts. The last call frees it.
  void close_side(Ridge_facet& facet) {
    if (!count_down(facet.open_sides, 1U))
      return;
    delete[] std::exchange(facet.long_conflicts, nullptr);
    free_.push_back(&facet);
  }

  std::size_t chunk_count() const { return chunks_.size(); }

  template <class Body>
  void for_each_in(std::size_t chunk, const Body& body) {
    for (std::size_t at = 0; at < chunks_[chunk].size(); at += stride_)
      body(*std::launder(reinterpret_cast<Ridge_facet*>(&chunks_[chunk][at])));
  }

private:
  struct alignas(Ridge_facet) Unit {
    std::byte bytes[alignof(Ridge_facet)];
  };

  void* tail(Ridge_facet& facet) const {
    return reinterpret_cast<std::byte*>(&facet + 1) + vertex_bytes_;
  }

  void grow() {
    const std::size_t records = std::size_t(32) << std::min<std::size_t>(chunks_.size(), 6);
    free_.reserve(records);
    Buffer<Unit>& chunk = chunks_.emplace_back(records * stride_);
    for (std::size_t r = records; r-- > 0;)
      free_.push_back(new (&chunk[r * stride_]) Ridge_facet);
  }

  std::size_t vertex_bytes_, tail_bytes_, stride_;
  std::vector<Buffer<Unit>> chunks_;
  std::vector<Ridge_facet*> free_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_METHODS_RIDGE_FACETS_H
