// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Intersection and distance queries against many triangles or segments.

#ifndef CGAL_PARALLEL_AABB_TREE_H
#define CGAL_PARALLEL_AABB_TREE_H

#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/meshes/aabb/distance_queries.h>
#include <CGAL/Parallel/internal/meshes/aabb/ray_queries.h>
#include <CGAL/Parallel/internal/meshes/aabb/user_traversal.h>
#include <CGAL/Parallel/internal/meshes/aabb/winding_queries.h>

#include <CGAL/Named_function_parameters.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel {
/// \addtogroup meshes
/// @{

/// CGAL's `AABB_tree`, built in parallel, with batch queries.
///
/// The first query after a change builds the tree. Constant members may be called from several
/// threads at once. Ties go to the primitive that was inserted first, and a degenerate primitive or
/// query counts as the point or segment that it covers.
///
/// Under every kernel it is exact which primitives a query meets, which a ray meets first and which
/// is closest. With doubles or floats, a constructed point is off by less than a unit in the last
/// place of its largest coordinate, and a squared distance by less than one in its own.
///
/// A query with a NaN or infinite coordinate, or a ray, line or plane without a direction, throws
/// `std::invalid_argument`; so does a build on a primitive that is not finite, naming its position.
///
/// \tparam Traits CGAL's `AABB_traits`, `AABB_traits_3` or `AABB_traits_2`, with any primitive.
template <class Traits>
class AABB_tree {
  template <class T>
  using Optional = internal::Cgal_optional<T>;
  using Tree = internal::Primitive_tree<Traits>;
  using Search = internal::Closest_point_search<Traits>;

public:
  using AABB_traits = Traits;
  using FT = typename Traits::FT;
  using Point = typename Tree::Point;
  using Primitive = typename Traits::Primitive;
  using Primitive_id = typename Primitive::Id;
  using size_type = std::size_t;
  using Bounding_box = typename Traits::Bounding_box;
  using Point_and_primitive_id = typename Traits::Point_and_primitive_id;
  using Object_and_primitive_id = typename Traits::Object_and_primitive_id;
  template <class Query>
  struct Intersection_and_primitive_id {
    using Type = internal::Hit<Traits, Query>;
  };

  /// \name Building
  /// @{

  AABB_tree(const Traits& traits = Traits()) : tree_(traits) {}

  /// As `insert`.
  template <class InputIterator, class... Arguments>
  AABB_tree(InputIterator first, InputIterator last, Arguments&&... arguments) : tree_(Traits()) {
    tree_.insert(first, last, arguments...);
  }

  /// Adds a `Primitive(iterator, arguments...)` for each iterator of the range.
  /// \throws std::invalid_argument if the face of an `AABB_face_graph_triangle_primitive` is not a
  ///   triangle. The tree is then as it was.
  template <class InputIterator, class... Arguments>
  void insert(InputIterator first, InputIterator last, Arguments&&... arguments) {
    tree_.insert(first, last, arguments...);
  }
  void insert(const Primitive& primitive) { tree_.insert(primitive); }

  /// Builds anew, from where the primitives are now.
  /// \param arguments if given, make the primitives' shared data.
  /// \complexity That of sorting the primitives.
  template <class... Arguments>
  void build(Arguments&&... arguments) {
    if constexpr (sizeof...(Arguments) > 0)
      tree_.share(arguments...);
    tree_.invalidate();
    if (!empty())
      tree_.hierarchy();
  }

  /// Replaces the primitives, and builds. After an exception the tree is as it was.
  template <class InputIterator, class... Arguments>
  void rebuild(InputIterator first, InputIterator last, Arguments&&... arguments) {
    AABB_tree fresh(traits());
    fresh.insert(first, last, arguments...);
    fresh.build();
    *this = std::move(fresh);
  }

  void clear() { tree_.clear(); }

  /// Builds now what the first distance query would: the tree, and cylinders around its triangles.
  bool accelerate_distance_queries() {
    tree_.set_accelerated(true);
    if (!empty())
      tree_.cylinders();
    return true;
  }
  /// The same. The search needs no points to start from.
  template <class InputIterator>
  bool accelerate_distance_queries(InputIterator, InputIterator) {
    return accelerate_distance_queries();
  }
  /// Saves the cylinders' memory and the time to build them.
  void do_not_accelerate_distance_queries() { tree_.set_accelerated(false); }

  /// @}
  /// \name Contents
  /// @{

  const Traits& traits() const { return tree_.traits(); }
  size_type size() const { return tree_.size(); }
  bool empty() const { return size() == 0; }
  Bounding_box bbox() const {
    return empty() ? Bounding_box() : internal::as_bbox<Bounding_box>(tree_.hierarchy().bounds());
  }
  decltype(auto) datum(const Primitive& primitive) const { return tree_.datum(primitive); }

  /// @}
  /// \name Intersections
  /// A query is whatever the traits can intersect with a box and a primitive. The order of the
  /// results, and which is "any", depend on the primitives alone.
  /// @{

  /// The query may also be another of our trees.
  template <class Query>
  bool do_intersect(const Query& query) const {
    return find_met(query, [](const Primitive&) { return true; });
  }

  template <class Query>
  size_type number_of_intersected_primitives(const Query& query) const {
    size_type count = 0;
    find_met(query, [&](const Primitive&) {
      ++count;
      return false;
    });
    return count;
  }

  /// \return the end of the output, which takes `Primitive_id`s.
  template <class Query, class OutputIterator>
  OutputIterator all_intersected_primitives(const Query& query, OutputIterator out) const {
    find_met(query, [&](const Primitive& primitive) {
      *out++ = primitive.id();
      return false;
    });
    return out;
  }

  template <class Query>
  Optional<Primitive_id> any_intersected_primitive(const Query& query) const {
    Optional<Primitive_id> found;
    find_met(query, [&](const Primitive& primitive) {
      found = primitive.id();
      return true;
    });
    return found;
  }

  /// \return the end of the output, which takes `Intersection_and_primitive_id<Query>::Type`s.
  template <class Query, class OutputIterator>
  OutputIterator all_intersections(const Query& query, OutputIterator out) const {
    internal::find_candidate(tree_, query, [&](Index i) {
      if (const auto hit = internal::hit_on(tree_, query, i))
        *out++ = *hit;
      return false;
    });
    return out;
  }

  template <class Query>
  Optional<internal::Hit<Traits, Query>> any_intersection(const Query& query) const {
    Optional<internal::Hit<Traits, Query>> hit;
    internal::find_candidate(tree_, query, [&](Index i) {
      hit = internal::hit_on(tree_, query, i);
      return bool(hit);
    });
    return hit;
  }

  /// The intersection that begins nearest to the ray's source.
  /// \param ray a kernel's ray.
  /// \param skip tells of a `Primitive_id` whether to pass over it.
  template <class Ray, class Skip = internal::Skip_none>
  Optional<internal::Hit<Traits, Ray>> first_intersection(const Ray& ray,
                                                          const Skip& skip = Skip()) const {

    return with_first<Optional<internal::Hit<Traits, Ray>>>(
        ray, skip, [](const auto& search) { return search.result(); });
  }

  template <class Ray, class Skip = internal::Skip_none>
  Optional<Primitive_id> first_intersected_primitive(const Ray& ray,
                                                     const Skip& skip = Skip()) const {
    return with_first<Optional<Primitive_id>>(
        ray, skip, [&](const auto& search) { return tree_[search.position()].id(); });
  }

  /// @}
  /// \name Distances
  /// These throw `std::invalid_argument` if the tree is empty, or if a coordinate is beyond 1e150
  /// (1e18 for floats). A hint is not needed.
  /// @{

  Point_and_primitive_id closest_point_and_primitive(const Point& query) const {
    return with_closest(query, [](const Search& search) { return search.result(); });
  }
  Point_and_primitive_id closest_point_and_primitive(const Point& query,
                                                     const Point_and_primitive_id& /*hint*/) const {
    return closest_point_and_primitive(query);
  }

  Point closest_point(const Point& query) const { return closest_point_and_primitive(query).first; }
  Point closest_point(const Point& query, const Point& /*hint*/) const {
    return closest_point(query);
  }

  /// To the true closest point, not to the rounded one.
  FT squared_distance(const Point& query) const {
    return with_closest(query,
                        [](const Search& search) { return search.closest().squared_distance(); });
  }
  FT squared_distance(const Point& query, const Point& /*hint*/) const {
    return squared_distance(query);
  }

  Point_and_primitive_id any_reference_point_and_id() const {
    internal::require(!empty(), "an empty tree has no closest point");
    return {tree_.reference_point(tree_[0]), tree_[0].id()};
  }
  /// The closest point itself.
  Point_and_primitive_id best_hint(const Point& query) const {
    return closest_point_and_primitive(query);
  }

  /// @}
  /// \name Batches
  /// Element `i` of the result is what the single query gives for element `i` of the range. An
  /// error names the query's position. `np` may have a `point_map`.
  /// @{

  /// `closest_point_and_primitive` of each point.
  template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
  std::vector<Point_and_primitive_id>
  closest_points(const PointRange& queries,
                 const NamedParameters& np = parameters::default_values()) const {
    const typename Tree::Scope scope;
    return for_closest(points_of(queries, np).values(),
                       [](const Search& search, const Point&) { return search.result(); });
  }

  /// `squared_distance` of each point.
  template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
  std::vector<FT>
  squared_distances(const PointRange& queries,
                    const NamedParameters& np = parameters::default_values()) const {
    const typename Tree::Scope scope;
    return for_closest(points_of(queries, np).values(), [](const Search& search, const Point&) {
      return search.closest().squared_distance();
    });
  }

  /// The generalized winding number of the triangles around each point: 1 inside a closed surface
  /// that faces outward, 0 outside, 2 within two such, and a fraction near a hole. It is the whole
  /// number exactly if the triangles are closed and oriented, and otherwise off by less than 0.01.
  template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
  std::vector<double>
  winding_numbers(const PointRange& queries,
                  const NamedParameters& np = parameters::default_values()) const {
    const typename Tree::Scope scope;
    return internal::answer_all(points_of(queries, np).values(), internal::fault_of<Point>,
                                internal::Winding_numbers<Traits>(tree_));
  }

  /// The distance of each point from the triangles, negative where its winding number is above 1/2.
  /// So a point within two bodies is inside.
  template <class PointRange, class NamedParameters = parameters::Default_named_parameters>
  std::vector<double>
  signed_distances(const PointRange& queries,
                   const NamedParameters& np = parameters::default_values()) const {
    const typename Tree::Scope scope;
    const internal::Winding_numbers<Traits> winding(tree_);
    return for_closest(points_of(queries, np).values(),
                       [&](const Search& search, const Point& query) {
                         const double distance = search.closest().distance();
                         return distance > 0 && winding.is_inside(query) ? -distance : distance;
                       });
  }

  /// `first_intersection` of each ray.
  template <class RayRange, class Ray = internal::Range_value<RayRange>>
  std::vector<Optional<internal::Hit<Traits, Ray>>>
  first_intersections(const RayRange& rays) const {
    const typename Tree::Scope scope;
    const internal::Input_range<Ray> input(std::begin(rays), std::end(rays));
    using First = internal::First_hit_search<Traits, Ray>;
    if (empty())
      return internal::answer_all(input.values(), internal::fault_of<Ray>,
                                  [](const Ray&) { return typename First::Result(); });
    tree_.hierarchy();
    return internal::search_all<First>(
        tree_, input.values(), internal::fault_of<Ray>,
        [](const First& search, const Ray&) { return search.result(); });
  }

  /// @}
  /// \name Traversals
  /// For traits with `go_further`, `intersection` and `do_intersect`, as CGAL's own algorithms
  /// have. A node has a box, a little larger than its primitives', and no children.
  /// @{

  template <class Query, class TraversalTraits>
  void traversal(const Query& query, TraversalTraits& steering) const {
    if (!empty())
      internal::traverse<false>(tree_, tree_.hierarchy().top(), 0, query, steering);
  }
  template <class Query, class TraversalTraits>
  void traversal_with_priority(const Query& query, TraversalTraits& steering) const {
    if (!empty())
      internal::traverse<true>(tree_, tree_.hierarchy().top(), 0, query, steering);
  }

  /// @}

private:
  friend struct internal::Aabb_access;

  template <class Query, class Visit>
  bool find_met(const Query& query, const Visit& visit) const {
    return internal::find_candidate(tree_, query, [&](Index i) -> bool {
      return internal::meets(tree_, query, i) && visit(tree_[i]);
    });
  }

  /// `finish` of the search, if that has found a hit.
  template <class Result, class Ray, class Skip, class Finish>
  Result with_first(const Ray& ray, const Skip& skip, const Finish& finish) const {
    internal::check_query(internal::fault_of(ray));
    if (empty())
      return Result();
    internal::First_hit_search<Traits, Ray, Skip> search(tree_, ray, &skip);
    internal::search_alone(search);
    return search.position() == internal::no_index ? Result() : Result(finish(search));
  }

  template <class Finish>
  auto with_closest(const Point& query, const Finish& finish) const {
    internal::check_query(Search::fault_of(query));
    Search::prepare(tree_);
    Search search(tree_, query);
    internal::search_alone(search);
    return finish(search);
  }

  template <class Finish>
  auto for_closest(internal::Span<const Point> queries, const Finish& finish) const {
    if (!queries.empty())
      Search::prepare(tree_);
    return internal::search_all<Search>(tree_, queries, Search::fault_of, finish);
  }

  template <class PointRange, class NamedParameters>
  static auto points_of(const PointRange& queries, const NamedParameters& np) {
    static_assert(std::is_same_v<internal::Input_point<PointRange, NamedParameters>, Point>,
                  "CGAL::Parallel: the queries are the tree's points, or a point_map gives such");
    return internal::input_points(queries, np);
  }

  Tree tree_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_AABB_TREE_H
