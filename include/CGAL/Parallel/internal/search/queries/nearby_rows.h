// SPDX-License-Identifier: GPL-3.0-or-later
//
// The rows of a forest that are near a box, copied out by axis. Queries from within the box scan
// these in place of searching the trees.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEARBY_ROWS_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEARBY_ROWS_H

#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace CGAL::Parallel::internal {

template <class Number, int D, Naming By = Naming::id>
class Nearby_rows {
public:
  /// Beyond so many, a search is quicker than a scan.
  static constexpr std::size_t capacity = 2048;

  /// Takes the live rows within `limit` of the box. Fails if they are too many.
  bool gather(const Kd_forest<Number, D>& forest, const Bounding_box<Number, D>& box,
              Number limit) {
    dimension_ = int(box.low.size());
    instructions_ = forest.instructions;
    coordinates_.resize(stride * box.low.size());
    ids_.resize(stride);
    size_ = 0;
    for (const Kd_view<Number, D>& tree : forest.trees)
      if (!gather(tree, tree.nodes->root(), box, limit))
        return false;
    for (int axis = 0; axis < dimension(); ++axis)
      std::fill_n(column(axis) + size_, padding, Number(0));
    return true;
  }

  /// As `search_ball`.
  /// \pre The query is in the box, and `limit` is at most that of `gather`.
  template <class Report>
  bool search(const Number* query, Number limit, const Report& report) const {
    bool goes_on = true;
    for (std::size_t first = 0; first < size_ && goes_on; first += 64) {
      std::array<Number, 64> distances;
      for_each_bit(
          within(query, limit, first, std::min<std::size_t>(64, size_ - first), distances.data()),
          [&](std::size_t i) { goes_on &= report(ids_[first + i], distances[i]); });
    }
    return goes_on;
  }

private:
  /// The vector kernel reads on to a multiple of this.
  static constexpr std::size_t padding = 8, stride = capacity + padding;

  int dimension() const { return D == any_dimension ? dimension_ : D; }
  Number* column(int axis) { return &coordinates_[stride * std::size_t(axis)]; }
  const Number* column(int axis) const { return &coordinates_[stride * std::size_t(axis)]; }

  bool gather(const Kd_view<Number, D>& tree, const Kd_node& node,
              const Bounding_box<Number, D>& box, Number limit) {
    if (node.is_empty() || limit < squared_distance_between_boxes(
                                       box.low.data(), box.high.data(), tree.nodes->low(node),
                                       tree.nodes->high(node), dimension()))
      return true;
    if (!node.is_leaf())
      return gather(tree, tree.nodes->child(node, 0), box, limit) &&
             gather(tree, tree.nodes->child(node, 1), box, limit);
    if (size_ + node.size() > capacity)
      return false;

    std::size_t size = size_;
    for (std::size_t first = node.first; first < node.last; first += 32) {
      for_each_bit(near_box(tree.rows, node, first, box, limit),
                   [&, rows = tree.rows](std::size_t i) {
                     for (int axis = 0; axis < dimension(); ++axis)
                       column(axis)[size] = rows[first + i][axis];
                     ids_[size] = By == Naming::id ? rows.ids[first + i] : Index(first + i);
                     size += rows.ids[first + i] != no_index ? 1 : 0;
                   });
    }
    size_ = size;
    return true;
  }

  /// A bit for each of up to 32 rows of a leaf that is within `limit` of the box.
  std::uint64_t near_box(Rows<const Number, D> rows, const Kd_node& leaf, std::size_t first,
                         const Bounding_box<Number, D>& box, Number limit) const {
    const std::size_t count = std::min<std::size_t>(32, leaf.last - first);
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if constexpr (std::is_same_v<Number, double> && D != 1) {
      std::array<double, 32> gaps;
      if (is_vector_leaf(rows, leaf, instructions_))
        return rows_within_simd<D>(&box, rows[first], count, dimension(), limit, gaps.data());
    }
#endif
    return mask_of(first, count, [&](std::size_t slot) {
      return squared_distance_to_box(rows[slot], box.low.data(), box.high.data(), dimension()) <=
             limit;
    });
  }

  /// Writes the squared distances of `count <= 64` rows, and returns a bit for each within `limit`.
  std::uint64_t within(const Number* query, Number limit, std::size_t first, std::size_t count,
                       Number* distances) const {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_SIMD
    if constexpr (std::is_same_v<Number, double>)
      if (instructions_ == Instruction_set::simd)
        return columns_within_simd<D>(query, column(0) + first, stride, count, dimension(), limit,
                                      distances);
#endif
    return mask_of(0, count, [&](std::size_t i) {
      Number sum = internal::square<Number>(query[0] - column(0)[first + i]);
      for (int axis = 1; axis < dimension(); ++axis)
        sum += internal::square<Number>(query[axis] - column(axis)[first + i]);
      return (distances[i] = sum) <= limit;
    });
  }

  Buffer<Number> coordinates_;
  Buffer<Index> ids_;
  std::size_t size_ = 0;
  int dimension_ = D;
  Instruction_set instructions_ = Instruction_set::scalar;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_QUERIES_NEARBY_ROWS_H
