// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point of the primitives that is closest to a query.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_DISTANCE_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_DISTANCE_QUERIES_H

#include <CGAL/Parallel/internal/meshes/aabb/ball_probes.h>
#include <CGAL/Parallel/internal/meshes/aabb/batches.h>
#include <CGAL/Parallel/internal/meshes/aabb/primitive_tree.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The closest of the primitives that it is offered, by geometry/simplices.
template <class Traits>
class Closest_simplex {
  using Tree = Primitive_tree<Traits>;
  using Point = typename Tree::Point;

public:
  Closest_simplex(const Tree& tree, const Point& query)
      : corners_(tree.corners().data()), query_(as_doubles(query)) {}

  void prefetch(Index i) const { prefetch_whole(corners_[i]); }

  /// \param wins_ties whether it replaces one that is as close.
  Comparison_result offer(Index i, bool wins_ties) {
    const Foot foot(Simplex_view(corners_[i]), query_);
    const Comparison_result rank = best_ ? order_of(foot, *best_) : SMALLER;
    if (rank == SMALLER || (rank == EQUAL && wins_ties))
      best_ = foot;
    return rank;
  }

  void shrink(Ball_probe& ball, const Float_frame& frame) const {
    const Bounds square = best_->bounds();
    const double radius = frame.length(std::sqrt(square.high));
    if (square.high < square.low * (1 + 0x1p-20) || radius < 0x1p-10)
      ball.shrink_to(radius);
    else
      ball.shrink_to(box());
  }

  Enclosure box() const { return enclosure_of_rounded(best_->point()); }
  Point point() const { return as_point<Point>(best_->point()); }
  auto squared_distance() const {
    return typename Tree::Number(best_->accurate_squared_distance());
  }
  double distance() const { return best_->accurate_distance(); }

private:
  const Corners* corners_;
  Vector3 query_;
  std::optional<Foot> best_;
};

/// The same by the traits' constructions, for an exact kernel or a user's own functor.
template <class Traits>
class Closest_by_traits {
  using Tree = Primitive_tree<Traits>;
  using Point = typename Tree::Point;

public:
  Closest_by_traits(const Tree& tree, const Point& query) : tree_(tree), query_(query) {}

  static void prefetch(Index) {}

  Comparison_result offer(Index i, bool wins_ties) {
    Point foot = closest_on(tree_[i]);
    const Comparison_result rank = !best_ ? SMALLER
                                   : foot == *best_
                                       ? EQUAL
                                       : compare_distance_to_point(query_, foot, *best_);
    if (rank == SMALLER || (rank == EQUAL && wins_ties))
      best_ = std::move(foot);
    return rank;
  }

  void shrink(Ball_probe& ball, const Float_frame&) const { ball.shrink_to(box()); }

  Enclosure box() const { return enclosure(*best_); }
  const Point& point() const { return *best_; }
  typename Tree::Number squared_distance() const {
    return tree_.traits().squared_distance_object()(query_, *best_);
  }
  double distance() const { return std::sqrt(tight_interval(squared_distance()).first); }

private:
  /// CGAL's functor takes no collapsed shape, and its comparison with a bound is slow at a tie.
  Point closest_on(const typename Tree::Primitive& primitive) const {
    if constexpr (is_detected<Cgals_closest_point, Traits>) {
      return with_proper_shape(tree_.datum(primitive), [&](const auto& shape) -> Point {
        const Geom_traits_of<Traits> traits;
        if constexpr (is_point<std::decay_t<decltype(shape)>>)
          return shape;
        else if constexpr (Point::Ambient_dimension::value == 2)
          return traits.construct_projected_point_2_object()(shape, query_);
        else
          return traits.construct_projected_point_3_object()(shape, query_);
      });
    } else {
      return tree_.traits().closest_point_object()(query_, primitive,
                                                   tree_.reference_point(primitive));
    }
  }

  const Tree& tree_;
  const Point& query_;
  std::optional<Point> best_;
};

/// Refers to its query, and cannot be moved.
template <class Traits>
class Closest_point_search {
  using Tree = Primitive_tree<Traits>;
  using Point = typename Tree::Point;
  using Closest = std::conditional_t<Tree::has_corners && is_detected<Cgals_closest_point, Traits>,
                                     Closest_simplex<Traits>, Closest_by_traits<Traits>>;

public:
  /// Builds what the tree lacks.
  static void prepare(const Tree& tree) {
    require(tree.size() > 0, "an empty tree has no closest point");
    require(is_in_range(tree.hierarchy().bounds()),
            "a primitive has a coordinate so large that distances would overflow");
    tree.cylinders();
  }

  static const char* fault_of(const Point& query) {
    if (const char* fault = internal::fault_of(query))
      return fault;
    return is_in_range(enclosure(query))
               ? nullptr
               : "has a coordinate so large that distances would overflow";
  }

  /// \pre `prepare(tree)` has run.
  Closest_point_search(const Tree& tree, const Point& query)
      : walk(tree.hierarchy(), tree.cylinders(), enclosure(query)), tree_(tree),
        closest_(tree, query) {}
  Closest_point_search(const Closest_point_search&) = delete;

  void prefetch(Index i) const { closest_.prefetch(i); }

  void test(Index i) {
    if (offer(i)) {
      closest_.shrink(walk.probe, tree_.hierarchy().frame());
      walk.drop_beyond_limit();
    }
    if (++tests_ >= patience && walk.probe.is_blurred()) {
      walk.end();
      Distant_search distant{*this, Nearest_walk<Distant_ball_probe>(
                                        tree_.hierarchy(), walk.probe.query(), closest_.box())};
      search_alone(distant);
    }
  }

  /// After the search.
  const Closest& closest() const { return closest_; }
  typename Traits::Point_and_primitive_id result() const {
    return {closest_.point(), tree_[position_].id()};
  }

  Nearest_walk<Ball_probe> walk;

private:
  /// After so many primitives, the closest so far tells whether the query is truly distant.
  static constexpr std::size_t patience = 32;

  struct Distant_search {
    static void prefetch(Index) {}
    void test(Index i) {
      if (search.offer(i)) {
        walk.probe.shrink_to(search.closest_.box());
        walk.drop_beyond_limit();
      }
    }

    Closest_point_search& search;
    Nearest_walk<Distant_ball_probe> walk;
  };

  /// Tells whether it is closer than all before.
  bool offer(Index i) {
    const Comparison_result rank = closest_.offer(i, i < position_);
    if (rank == SMALLER || (rank == EQUAL && i < position_))
      position_ = i;
    return rank == SMALLER;
  }

  /// So that squared distances are finite.
  static bool is_in_range([[maybe_unused]] const Enclosure& box) {
    if constexpr (is_one_of<typename Tree::Number, double, float>)
      return is_within(box, std::is_same_v<typename Tree::Number, float> ? 1e18 : 1e150);
    else
      return true;
  }

  const Tree& tree_;
  Closest closest_;
  Index position_ = no_index;
  std::size_t tests_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_DISTANCE_QUERIES_H
