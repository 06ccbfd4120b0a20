// SPDX-License-Identifier: GPL-3.0-or-later
//
// Chooses how elements are read and which sort orders them, for a curve and a policy.

#ifndef CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORTER_H
#define CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORTER_H

#include <CGAL/Hilbert_policy_tags.h>
#include <CGAL/Parallel/internal/cgal/shuffle.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/sort_traits.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/ordering/shuffle.h>
#include <CGAL/Parallel/internal/sorting/median_sort.h>
#include <CGAL/Parallel/internal/sorting/middle_sort.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>
#include <CGAL/basic.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

/// The parameters of `spatial_sort`, in which zero stands for CGAL's default.
struct Multiscale {
  std::ptrdiff_t hilbert_threshold = 0, multiscale_threshold = 0;
  double ratio = 0;

  template <int D>
  Multiscale with_defaults() const {
    require(hilbert_threshold >= 0, "threshold_hilbert must not be negative");
    require(multiscale_threshold >= 0, "threshold_multiscale must not be negative");
    require(0 <= ratio && ratio < 1, "ratio must be at least 0 and below 1");
    const Multiscale usual = D == 2   ? Multiscale{4, 16, 0.25}
                             : D == 3 ? Multiscale{8, 64, 0.125}
                                      : Multiscale{10, 500, 0.05};
    return {hilbert_threshold != 0 ? hilbert_threshold : usual.hilbert_threshold,
            multiscale_threshold != 0 ? multiscale_threshold : usual.multiscale_threshold,
            ratio != 0 ? ratio : usual.ratio};
  }
};

/// Computes the order of some elements, or sorts packed points in place.
template <class Element, class Access>
class Curve_sorter {
  static constexpr int D = Access::D;

public:
  /// \pre There is an element.
  Curve_sorter(Span<const Element> elements, const Access& access, Curve_kind kind,
               const std::optional<Multiscale>& multiscale)
      : elements_(elements), access_(access), kind_(kind), multiscale_(multiscale),
        dimension_(access.dimension(elements[0])) {
    require(dimension_ > 0, "the points have no coordinates");
  }

  Buffer<Index> order(Hilbert_sort_median_policy) const {
    Buffer<Index> start = multiscale_ ? random_permutation(elements_.size()) : Buffer<Index>();
    if constexpr (Access::orders_by_coordinates) {
      if (auto store = read_if_doubles(start)) {
        median_sort(Row_splitter<D>{store->rows()}, roots(), limit());
        return store->take_ids();
      }
    }
    if constexpr (!is_ordered_by_doubles()) {
      check_elements();
      if (start.empty())
        start = iota<Index>(elements_.size());
      const auto less = [this](Index i, Index j, int axis) {
        return access_.less(elements_[i], elements_[j], axis);
      };
      median_sort(Traits_splitter<decltype(less)>{start, less}, roots(), limit());
    }
    return start;
  }

  Buffer<Index> order(Hilbert_sort_middle_policy) const {
    static_assert(Access::has_coordinates,
                  "CGAL::Parallel: the middle policy needs the traits' Compute_x, Compute_y (and "
                  "Compute_z) or Compute_coordinate_d");
    if (kind_ == Curve_kind::morton)
      return morton_order(gate().template read<double>().rows().read_only());
    return sorted_copy(Hilbert_sort_middle_policy(), true).take_ids();
  }

  /// Sorts the elements, which are at `packed`, as rows: where they are, unless the sort begins
  /// with a shuffle.
  template <class Policy>
  void sort_packed(double* packed, Policy policy) const {
    constexpr bool by_median = std::is_same_v<Policy, Hilbert_sort_median_policy>;
    constexpr std::size_t width = sizeof(typename Access::Point) / sizeof(double);
    if (multiscale_ || (!by_median && kind_ == Curve_kind::hilbert)) {
      if (std::equal(packed + width, packed + width * elements_.size(), packed)) // Only copies.
        return check_elements();
      const Buffer<double> sorted = sorted_copy(policy, false).take_coordinates();
      return parallel_copy<double>(sorted, {packed, sorted.size()});
    }
    check_elements();
    if constexpr (by_median) {
      Buffer<Index> ids = iota<Index>(elements_.size());
      median_sort(Row_splitter<D>{{packed, ids.data(), ids.size(), dimension_}}, roots(), limit());
    } else {
      morton_sort_rows<width>(Rows<double, D>{packed, nullptr, elements_.size(), dimension_});
    }
  }

private:
  auto gate() const {
    using Number = decltype(access_.coordinate(elements_[0], 0));
    return Point_gate<Access, Element, Number>(elements_, access_, "point", dimension_,
                                               Magnitudes::any_finite);
  }

  static constexpr bool is_ordered_by_doubles() {
    if constexpr (Access::orders_by_coordinates)
      return is_one_of<typename decltype(std::declval<Curve_sorter>().gate())::Number, double,
                       float>;
    else
      return false;
  }

  std::optional<Row_store<double, D>> read_if_doubles(const Buffer<Index>& order) const {
    if constexpr (is_ordered_by_doubles())
      return gate().template read<double>(order);
    else
      return gate().read_if_doubles(gate().largest(), order);
  }

  std::size_t limit() const {
    return multiscale_ ? std::size_t(multiscale_->hilbert_threshold) : 1;
  }

  /// All elements; or for a multiscale sort a last part, and before it the parts of the rest.
  std::vector<Curve_cell> roots() const {
    std::vector<Curve_cell> cells;
    for (std::size_t last = elements_.size(); last > 0; last = cells.back().first) {
      const bool is_split = multiscale_ && last >= std::size_t(multiscale_->multiscale_threshold);
      const std::size_t first =
          is_split ? (std::min)(last - 1, std::size_t(double(last) * multiscale_->ratio)) : 0;
      cells.push_back({first, last, Curve_state(kind_, dimension_)});
    }
    return cells;
  }

  /// For a sort that begins with a shuffle.
  template <class Policy>
  Row_store<double, D> sorted_copy(Policy, [[maybe_unused]] bool needs_ids) const {
    auto store = gate().template read<double>(multiscale_ ? random_permutation(elements_.size())
                                                          : cgal_shuffle(elements_.size()));
    if constexpr (std::is_same_v<Policy, Hilbert_sort_median_policy>)
      median_sort(Row_splitter<D>{store.rows()}, roots(), limit());
    else
      Middle_sorter<D>(store.rows(), limit(), D == any_dimension, needs_ids).sort(roots());
    return store;
  }

  void check_elements() const {
    if constexpr (Access::has_coordinates) {
      gate().check();
    } else {
      parallel_for(elements_.size(), [&](std::size_t i) {
        check_dimension(access_.dimension(elements_[i]), dimension_, i);
        if constexpr (is_detected<Floating_xy, Element>)
          if (!has_finite_members<D>(elements_[i]))
            throw_not_finite(i);
      });
    }
  }

  Span<const Element> elements_;
  Access access_;
  Curve_kind kind_;
  std::optional<Multiscale> multiscale_;
  int dimension_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SORTING_CURVE_SORTER_H
