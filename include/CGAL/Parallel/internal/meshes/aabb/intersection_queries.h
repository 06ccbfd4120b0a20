// SPDX-License-Identifier: GPL-3.0-or-later
//
// The primitives that a query meets. Floats only prune.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_INTERSECTION_QUERIES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_INTERSECTION_QUERIES_H

#include <CGAL/Parallel/internal/cgal/version.h>
#include <CGAL/Parallel/internal/meshes/aabb/batches.h>
#include <CGAL/Parallel/internal/meshes/aabb/line_probe.h>
#include <CGAL/Parallel/internal/meshes/aabb/primitive_tree.h>

#include <CGAL/version.h>

#include <cstddef>
#include <optional>
#include <utility>

namespace CGAL::Parallel {
template <class Traits>
class AABB_tree;
}

namespace CGAL::Parallel::internal {

template <class Traits, class Query>
using Hit = typename Traits::template Intersection_and_primitive_id<Query>::Type;

template <class Query>
inline constexpr bool is_tree = false;
template <class Traits>
inline constexpr bool is_tree<Parallel::AABB_tree<Traits>> = true;

/// Whether a pair may need `with_proper_shapes`.
template <class Query, class Datum>
inline constexpr bool may_collapse = is_kernel_shape<Query> &&
                                     (is_segment<Datum> || is_triangle<Datum>);

/// The probe for a kernel's shape, or for its box. That of any other query lets all pass.
template <class Query>
auto probe_of(const Float_hierarchy& hierarchy, [[maybe_unused]] const Query& query) {
  [[maybe_unused]] const Float_frame& frame = hierarchy.frame();
  if constexpr (is_segment<Query>) {
    const Line_probe line(hierarchy, query);
    // The box prunes for a segment that has no direction.
    return [line, box = Box_probe(frame, enclosure(query)), is_line = line.limit() < unlimited](
               const float* group) { return is_line ? line(group) : line(group) & box(group); };
  } else if constexpr (is_linear<Query>) {
    return Line_probe(hierarchy, query);
  } else if constexpr (is_either<Query, Plane_3, Plane_3>) {
    return Slab_probe(frame, Unit_direction(query.orthogonal_vector()), nearby_double(query.d()));
  } else if constexpr (is_hyperplane<Query>) {
    return Slab_probe(frame, Unit_direction(typename Query::R::Vector_2(query.a(), query.b())),
                      nearby_double(query.c()));
  } else if constexpr (is_triangle<Query>) {
    return Triangle_probe(frame, query);
  } else if constexpr (is_bounded<Query>) {
    return Box_probe(frame, enclosure(query));
  } else {
    return [](const float*) { return 0xffU; };
  }
}

/// Whether `probe_of` is as sharp as a test of the query itself against a box.
template <class Query>
inline constexpr bool has_sharp_probe = is_box_like<Query> || is_segment<Query> ||
                                        is_triangle<Query> ||
                                        (is_kernel_shape<Query> && !is_bounded<Query>);

/// Calls `visit(position)` for those that `query` may meet, until it returns true.
template <class Traits, class Query, class Visit>
bool find_candidate(const Primitive_tree<Traits>& tree, const Query& query, const Visit& visit) {
  check_query(fault_of(query));
  if (tree.size() == 0)
    return false;
  const Float_hierarchy& hierarchy = tree.hierarchy();
  const auto probe = probe_of(hierarchy, query);
  return hierarchy.find(
      [&](int level, std::size_t g, unsigned members) {
        unsigned passing = members & probe(hierarchy.group(level, g));
        // A bounded query is tested itself only where its box has left a choice of larger nodes.
        if constexpr (!has_sharp_probe<Query>) {
          if (is_bounded<Query> ? level > 1 && count_bits(passing) > 2 : level > 0)
            for_each_bit(passing, [&](std::size_t k) {
              const auto box =
                  as_bbox<typename Traits::Bounding_box>(hierarchy.box(level, g * group_size + k));
              if constexpr (is_tree<Query>)
                passing ^= unsigned(!query.do_intersect(box)) << k;
              else if constexpr (is_own_query<Traits, Query>)
                passing ^= unsigned(!meet_exactly(query, box)) << k;
              else
                passing ^= unsigned(!tree.traits().do_intersect_object()(query, box)) << k;
            });
        }
        return passing;
      },
      visit);
}

template <class Traits, class Query>
bool meets(const Primitive_tree<Traits>& tree, const Query& query, Index i) {
  using Datum = Datum_of<Traits>;
  [[maybe_unused]] const auto& primitive = tree[i];
  if constexpr (is_tree<Query>) {
    return query.do_intersect(tree.datum(primitive));
  } else if constexpr (is_own_query<Traits, Query> && is_linear<Query> && is_simplex<Datum>) {
    return as_linear(query).overlap(tree.corners()[i]).has_value();
  } else if constexpr (is_own_query<Traits, Query>) {
    return meet_exactly<Query, Datum>(query, tree.datum(primitive));
  } else {
    if constexpr (may_collapse<Query, Datum>)
      if (const Datum& datum = tree.datum(primitive); is_collapsed(datum) || is_collapsed(query))
        return shapes_meet(query, datum);
    return tree.traits().do_intersect_object()(query, primitive);
  }
}

template <class Traits, class Query>
Cgal_optional<Hit<Traits, Query>> hit_on(const Primitive_tree<Traits>& tree, const Query& query,
                                         Index i) {
  using Result = Cgal_optional<Hit<Traits, Query>>;
  using Datum = Datum_of<Traits>;
  const auto& primitive = tree[i];
  [[maybe_unused]] const Datum& datum = tree.datum(primitive);
  [[maybe_unused]] const auto as_hit = [&](const auto& shape) {
    return Result(Hit<Traits, Query>(shape, primitive.id()));
  };
  if constexpr (is_own_query<Traits, Query>) {
    return with_rounded_intersection<Result, typename Primitive_tree<Traits>::Point>(query, datum,
                                                                                     as_hit);
  } else {
    if constexpr (may_collapse<Query, Datum>)
      if (is_collapsed(datum) || is_collapsed(query))
        return with_intersection<Result>(query, datum, as_hit);
    // In a triangle's plane, CGAL 5.5 may construct a hit behind a ray's source, or a segment
    // without length.
    if constexpr (is_ray<Query> && is_triangle<Datum>) {
      const Result hit =
          meets(tree, query, i) ? tree.traits().intersection_object()(query, primitive) : Result();
      return hit ? visit_shape<Result>(
                       [&](const auto& shape) { return with_proper_shape(shape, as_hit); },
                       hit->first)
                 : hit;
    } else {
      return tree.traits().intersection_object()(query, primitive);
    }
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_INTERSECTION_QUERIES_H
