// SPDX-License-Identifier: GPL-3.0-or-later
//
// A static kd-tree that owns the user's points, and is built when first searched.
//
// A point that is nothing but its coordinates, like a `Point_3` of `Epick`, is itself the row that
// the tree orders and searches. Other points have their rows beside them.

#ifndef CGAL_PARALLEL_INTERNAL_SEARCH_POINT_TREE_H
#define CGAL_PARALLEL_INTERNAL_SEARCH_POINT_TREE_H

#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/listed_point_iterator.h>
#include <CGAL/Parallel/internal/search/search_space.h>

#include <atomic>
#include <cstddef>
#include <mutex>
#include <numeric>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Traits>
class Point_tree {
public:
  using Space = Search_space<Traits>;
  using Number = typename Traits::FT;
  using Point = typename Traits::Point_d;
  using Iterator = Listed_point_iterator<Point>;
  static constexpr int D = Space::D;

  Point_tree(const Traits& traits, const Kd_shape& shape) : space_(traits), shape_(shape) {}

  const Space& space() const { return space_; }
  int dimension() const { return dimension_; }
  std::size_t size() const { return size_; }
  std::size_t capacity() const { return points_.capacity(); }
  bool is_built() const { return is_built_.load(std::memory_order_acquire); }
  const Point& point(Index slot) const { return points_[slot]; }
  Iterator iterator(std::size_t step) const {
    return {points_.data(), has_gaps() ? live_slots_.data() : nullptr, step};
  }

  void reserve(std::size_t size) {
    if (size > (std::min)(points_.capacity(), ids_.capacity()))
      invalidate(); // The tree may borrow both.

    points_.reserve(size);
    ids_.reserve(size);
  }

  void insert(Span<const Point> points) {
    if (points.empty())
      return;
    const Call_scope<Traits, Point> scope;
    check_indexable(std::uintmax_t(next_id_) + points.size(), "points");
    const Point_gate gate(points, space_.traits(), "point", size() > 0 ? dimension_ : 0);
    // A refusal must leave a tree as it was. A new one has nothing to lose, and saves a pass.
    const bool checks_first = is_built() || !points_.empty();
    if (checks_first)
      gate.check();
    invalidate();
    const std::size_t old = points_.size();
    try {
      points_.resize(old + points.size());
      ids_.resize(points_.size());
      for_each_block(points.size(), default_grain, [&](std::size_t first, std::size_t last) {
        if (!checks_first)
          gate.read_block(first, last, [](std::size_t, int, const Number&) {});
        std::copy(points.begin() + first, points.begin() + last, points_.data() + old + first);
        std::iota(ids_.data() + old + first, ids_.data() + old + last, Index(next_id_ + first));
      });
    } catch (...) {
      points_.resize(old);
      ids_.resize(old);
      throw;
    }
    next_id_ += points.size();
    size_ += points.size();
    dimension_ = gate.dimension();
  }

  /// Removes the lowest-numbered point that is at `point` and that `matches`.
  template <class Matches>
  void remove(const Point& point, const Matches& matches) {
    if (size() == 0)
      return;
    const Call_scope<Traits, Point> scope;
    const auto at = coordinates_of(point, "point");
    const Kd_view<Number, D> tree = view();
    Candidate<bool> found{};
    Best_k<bool> best({&found, 1});
    search_copies(
        tree, tree.nodes->root(), at.data(),
        [&](Index slot) -> bool { return matches(points_[slot]); }, 0, best);
    if (!best.is_full())
      return;
    if (!has_gaps()) {
      live_slots_ = iota<Index>(points_.size());
      steps_ = iota<Index>(points_.size());
    }
    steps_[live_slots_.back()] = steps_[found.slot];
    live_slots_[steps_[found.slot]] = live_slots_.back();
    live_slots_.pop_back();
    --size_;
    tree_.erase({&found.slot, 1}, true);
  }

  void invalidate() {
    if (has_gaps()) {
      const Call_scope<Traits, Point> scope;
      Buffer<Index> slot_list = live_slots_;
      std::sort(slot_list.begin(), slot_list.end());
      keep_in_order(slot_list);
      live_slots_ = Buffer<Index>();
      steps_ = Buffer<Index>();
    }
    is_built_.store(false, std::memory_order_relaxed);
    tree_ = {};
  }

  void clear() {
    live_slots_ = Buffer<Index>();
    steps_ = Buffer<Index>();
    invalidate();
    points_.clear();
    ids_.clear();
    size_ = next_id_ = 0;
  }

  /// Safe to call from several threads.
  void build() const {
    if (is_built())
      return;
    const Call_scope<Traits, Point> scope;
    const std::lock_guard<std::mutex> lock(build_mutex_);
    if (!is_built() && !points_.empty())
      build_nodes();
    is_built_.store(true, std::memory_order_release);
  }

  /// \pre `size() > 0`
  Kd_view<Number, D> view() const {
    build();
    return tree_.view();
  }

  Kd_forest<Number, D> forest() const {
    if (size() == 0)
      return {};
    return {{view()}, size()};
  }

  template <class Query>
  Per_axis<Number, D> coordinates_of(const Query& query, const char* noun) const {
    auto coordinates = per_axis<Number, D>(dimension_);
    Point_gate(Span<const Query>(&query, 1), space_.traits(), noun, dimension_)
        .read_block(0, 1, [&](std::size_t, int axis, const Number& x) { coordinates[axis] = x; });
    return coordinates;
  }

  /// Whether some rows are erased.
  bool has_gaps() const { return !steps_.empty(); }

private:
  bool points_are_rows() const {
    using Coordinate_iterator = typename Traits::Cartesian_const_iterator_d;
    if constexpr (std::is_trivially_copyable_v<Point> &&
                  std::is_convertible_v<Coordinate_iterator, const Number*>) {
      const Number* first =
          space_.traits().construct_cartesian_const_iterator_d_object()(points_[0]);
      return sizeof(Point) == sizeof(Number) * std::size_t(dimension_) &&
             static_cast<const void*>(first) == points_.data();
    } else {
      return false;
    }
  }

  void keep_in_order(Span<const Index> slot_list) const {
    Buffer<Index> ids = elements_at(Span<const Index>(ids_), slot_list);
    points_ = elements_at(Span<const Point>(points_), slot_list);
    ids_ = std::move(ids);
  }

  void build_nodes() const {
    if (points_are_rows()) {
      tree_ = {Rows<Number, D>{reinterpret_cast<Number*>(points_.data()), ids_.data(),
                               points_.size(), dimension_},
               shape_};
      return;
    }
    tree_ = Row_tree<Number, D>(space_.read(Span<const Point>(points_), dimension_, "point"),
                                shape_, [this](Rows<Number, D> rows) {
                                  keep_in_order({rows.ids, rows.size});
                                  parallel_copy<Index>(ids_, {rows.ids, rows.size});
                                });
  }

  Space space_;
  Kd_shape shape_;
  int dimension_ = D;
  std::size_t size_ = 0; ///< Apart from the arrays, which another thread may be rebuilding.
  std::size_t next_id_ = 0;
  // After a removal: the slots that are left, in the order of iteration, and each slot's place
  // there.
  Buffer<Index> live_slots_, steps_;

  // Changed by the first search, under the mutex.
  mutable Buffer<Point> points_;
  mutable Buffer<Index> ids_;
  mutable Row_tree<Number, D> tree_;
  mutable std::atomic<bool> is_built_{false};
  mutable std::mutex build_mutex_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_SEARCH_POINT_TREE_H
