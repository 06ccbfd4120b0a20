// SPDX-License-Identifier: GPL-3.0-or-later
//
// The first primitive along a ray.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_RAY_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_RAY_QUERIES_H

#include <CGAL/Parallel/internal/meshes/aabb/intersection_queries.h>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

/// The first of the primitives that it is offered, by geometry/simplices.
template <class Traits, class Ray>
class First_simplex {
  using Tree = Primitive_tree<Traits>;

public:
  First_simplex(const Tree& tree, const Ray& ray)
      : corners_(tree.corners().data()), line_(as_linear(ray)) {}

  void prefetch(Index i) const { prefetch_whole(corners_[i]); }

  /// Tells whether it is now the first, and if so ends the probe there.
  bool offer(Index i, bool wins_ties, Line_probe& probe) {
    const std::optional<Line_overlap> overlap = line_.overlap(corners_[i]);
    if (!overlap ||
        (first_ && line_.order(overlap->first, first_->first) >= (wins_ties ? LARGER : EQUAL)))
      return false;
    first_ = overlap;
    probe.end_at(line_.beyond(overlap->first, probe.axis()));
    return true;
  }

  Hit<Traits, Ray> hit(const typename Tree::Primitive& primitive) const {
    return with_shape < typename Tree::Point,
           is_point<typename Tree::Datum> ? 1
                                          : 2 > (line_.section(*first_), [&](const auto& shape) {
                                              return Hit<Traits, Ray>(shape, primitive.id());
                                            });
  }

private:
  const Corners* corners_;
  Linear_shape line_;
  std::optional<Line_overlap> first_;
};

/// The same by constructed hits, which are compared by where they begin on the ray's main axis.
template <class Traits, class Ray>
class First_by_traits {
  using Tree = Primitive_tree<Traits>;
  using Point = typename Tree::Point;

public:
  First_by_traits(const Tree& tree, const Ray& ray)
      : tree_(tree), ray_(ray), start_(ray.source()) {}

  static void prefetch(Index) {}

  bool offer(Index i, bool wins_ties, Line_probe& probe) {
    auto hit = hit_on(tree_, ray_, i);
    if (!hit)
      return false;
    const auto order = [&, axis = int(probe.axis())](const Point& a, const Point& b) {
      return probe.descends() ? CGAL::compare(b[axis], a[axis]) : CGAL::compare(a[axis], b[axis]);
    };
    const auto start = visit_shape<Point>(
        [&](const auto& shape) -> Point {
          if constexpr (is_point<std::decay_t<decltype(shape)>>)
            return shape;
          else
            return order(shape[1], shape[0]) == SMALLER ? shape[1] : shape[0];
        },
        hit->first);
    if (first_ && order(start, start_) >= (wins_ties ? LARGER : EQUAL))
      return false;
    first_ = std::move(hit);
    start_ = start;
    probe.end_at(enclosure(start));
    return true;
  }

  const Hit<Traits, Ray>& hit(const typename Tree::Primitive&) const { return *first_; }

private:
  const Tree& tree_;
  const Ray& ray_;
  Cgal_optional<Hit<Traits, Ray>> first_;
  Point start_;
};

struct Skip_none {
  template <class Id>
  bool operator()(const Id&) const {
    return false;
  }
};

/// Refers to its ray.
template <class Traits, class Ray, class Skip = Skip_none>
class First_hit_search {
  static_assert(is_ray<Ray>, "CGAL::Parallel: a first intersection is that of a kernel's ray");
  using Tree = Primitive_tree<Traits>;

public:
  using Result = Cgal_optional<Hit<Traits, Ray>>;

  /// \pre The tree is not empty.
  First_hit_search(const Tree& tree, const Ray& ray, const Skip* skip = nullptr)
      : walk(tree.hierarchy(), ray), tree_(tree), skip_(skip), first_(tree, ray) {}

  void prefetch(Index i) const { first_.prefetch(i); }

  void test(Index i) {
    if constexpr (!std::is_same_v<Skip, Skip_none>)
      if ((*skip_)(tree_[i].id()))
        return;
    if (first_.offer(i, i < position_, walk.probe)) {
      position_ = i;
      internal::prefetch(&tree_[i]);
      walk.drop_beyond_limit();
    }
  }

  /// After the search. The position is `no_index` if there is no hit.
  Index position() const { return position_; }
  Result result() const { return position_ == no_index ? Result() : first_.hit(tree_[position_]); }

  Nearest_walk<Line_probe> walk;

private:
  const Tree& tree_;
  const Skip* skip_;
  std::conditional_t<Tree::has_corners && is_own_query<Traits, Ray>, First_simplex<Traits, Ray>,
                     First_by_traits<Traits, Ray>>
      first_;
  Index position_ = no_index;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_RAY_QUERIES_H
