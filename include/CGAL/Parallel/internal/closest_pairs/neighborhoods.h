// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds the rows within a fixed distance of a point: in a hashed grid, or in high dimensions in a
// kd-tree.

#ifndef CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_NEIGHBORHOODS_H
#define CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_NEIGHBORHOODS_H

#include <CGAL/Parallel/internal/closest_pairs/grid_cells.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/kd_queries.h>

#include <cstddef>
#include <optional>

namespace CGAL::Parallel::internal {

template <class Number, int D>
class Neighborhoods {
public:
  /// Copies `rows`. Within a cell they keep their order.
  Neighborhoods(Rows<const Number, D> rows, const Number& squared_radius)
      : squared_radius_(squared_radius), radius_(radius_for(squared_radius)),
        side_(side_for<Number>(radius_ * radius_, 4.01)) {
    if constexpr (may_need_tree<D>) {
      if (rows.dimension() >= least_tree_dimension) {
        Row_store<Number, D> copy = rows_at(rows, iota<Index>(rows.size));
        parallel_for(rows.size, [ids = copy.rows().ids](std::size_t i) { ids[i] = Index(i); });
        tree_.emplace(std::move(copy));
        return;
      }
    }
    shift_ = 64 - bit_width(rows.size);
    auto order = tabulate(rows.size, [&](std::size_t i) {
      std::uint64_t hash = 0;
      for (int axis = 0; axis < rows.dimension(); ++axis)
        hash += axis_hash(cell_corner(rows[i][axis], side_), axis);
      return Keyed<Index>{Index(hash >> shift_), Index(i)};
    });
    radix_sort(order);
    store_ = {rows.size, rows.dimension()};
    starts_.resize((std::size_t(1) << (64 - shift_)) + 1);
    parallel_for(rows.size + 1, [&, to = store_.rows()](std::size_t i) {
      const std::size_t last = i < rows.size ? order[i].key : starts_.size() - 1;
      for (std::size_t bucket = i == 0 ? 0 : order[i - 1].key + std::size_t(1); bucket <= last;
           ++bucket)
        starts_[bucket] = Index(i);
      if (i < rows.size)
        to.assign(i, rows[order[i].index], order[i].index);
    });
  }

  /// The rows in an order in which queries are quick. Their ids are their slots among those given.
  Rows<const Number, D> rows() const { return tree_ ? tree_->rows() : store_.rows(); }

  /// Calls `visit(slot, squared_distance)`, perhaps twice for a row, until it returns false. Tells
  /// whether it never did.
  template <class Visit>
  bool for_each_near(const Number* point, const Visit& visit) const {
    if constexpr (may_need_tree<D>)
      if (tree_)
        return search_ball(Euclidean_metric<Number, D>{tree_->view(), point, instructions_},
                           tree_->nodes().root(), squared_radius_, visit);
    const Rows<const Number, D> all = store_.rows();
    return Cell_block<Number, D>::around_point(point, all.dimension(), side_, radius_)
        .for_each([&](const Number*, std::uint64_t hash) {
          for (Index i = starts_[hash >> shift_]; i < starts_[(hash >> shift_) + 1]; ++i)
            if (const Number squared = internal::squared_distance(point, all[i], all.dimension());
                !(squared_radius_ < squared) && !visit(all.ids[i], squared))
              return false;
          return true;
        });
  }

private:
  Number squared_radius_, radius_, side_;
  int shift_ = 0;
  Row_store<Number, D> store_;
  Buffer<Index> starts_;
  std::optional<Row_tree<Number, D>> tree_;
  Instruction_set instructions_ = best_instruction_set();
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLOSEST_PAIRS_NEIGHBORHOODS_H
