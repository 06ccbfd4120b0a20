// SPDX-License-Identifier: GPL-3.0-or-later
//
// What an AABB tree must answer, by brute force in exact rationals.

#ifndef CGAL_PARALLEL_TEST_MESHES_RATIONAL_ORACLE_H
#define CGAL_PARALLEL_TEST_MESHES_RATIONAL_ORACLE_H

#include "tree_oracle.h"

#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>

#include <CGAL/Exact_rational.h>
#include <CGAL/Simple_cartesian.h>

#include <limits>
#include <map>
#include <optional>

namespace support::rational {

using Number = CGAL::Exact_rational;
using R = CGAL::Simple_cartesian<Number>;
using Points = std::vector<R::Point_3>;

template <class FT>
Number value(const FT& x) {
  return Number(CGAL::Parallel::internal::exact_value(x));
}

template <class K>
R::Point_3 of(const CGAL::Point_3<K>& p) {
  return {value(p.x()), value(p.y()), value(p.z())};
}
template <class K>
R::Ray_3 of(const CGAL::Ray_3<K>& ray) {
  return {of(ray.source()), of(ray.second_point())};
}
template <class K>
R::Segment_3 of(const CGAL::Segment_3<K>& s) {
  return {of(s[0]), of(s[1])};
}
template <class K>
R::Triangle_3 of(const CGAL::Triangle_3<K>& t) {
  return {of(t[0]), of(t[1]), of(t[2])};
}
template <class K>
R::Line_3 of(const CGAL::Line_3<K>& line) {
  return {of(line.point()), of(CGAL::ORIGIN + line.to_vector()) - CGAL::ORIGIN};
}
template <class K>
R::Plane_3 of(const CGAL::Plane_3<K>& h) {
  return {value(h.a()), value(h.b()), value(h.c()), value(h.d())};
}

/// Returns `use` of the triangle, or of the segment or point that it covers.
template <class Use>
auto as_covered(const R::Triangle_3& t, const Use& use) {
  const auto [first, last] = std::minmax({t[0], t[1], t[2]});
  return !t.is_degenerate() ? use(t) : first == last ? use(first) : use(R::Segment_3(first, last));
}
template <class Use>
auto as_covered(const R::Segment_3& s, const Use& use) {
  return s.is_degenerate() ? use(s[0]) : use(s);
}

/// Of a point, segment, triangle or polygon of kernel `K`.
template <class K>
Points corners(const CGAL::Object& shape) {
  Points found;
  if (const auto* p = CGAL::object_cast<typename K::Point_3>(&shape))
    found = {of(*p)};
  if (const auto* s = CGAL::object_cast<typename K::Segment_3>(&shape))
    found = {of((*s)[0]), of((*s)[1])};
  if (const auto* t = CGAL::object_cast<typename K::Triangle_3>(&shape))
    found = {of((*t)[0]), of((*t)[1]), of((*t)[2])};
  if (const auto* polygon = CGAL::object_cast<std::vector<typename K::Point_3>>(&shape))
    for (const auto& p : *polygon)
      found.push_back(of(p));
  return found;
}

/// A query is the points that are on the negative side of no plane.
using Planes = std::vector<R::Plane_3>;

inline Planes planes_of(const R::Plane_3& plane) {
  return {plane, plane.opposite()};
}
inline Planes planes_of(const R::Line_3& line) {
  Planes planes;
  const R::Plane_3 across(line.point(), line.to_vector());
  for (const R::Vector_3& normal : {across.base1(), across.base2()})
    planes.insert(planes.end(), {{line.point(), normal}, {line.point(), -normal}});
  return planes;
}
inline Planes planes_of(const R::Ray_3& ray) {
  Planes planes = planes_of(ray.supporting_line());
  planes.emplace_back(ray.source(), ray.to_vector());
  return planes;
}
inline Planes planes_of(const R::Segment_3& s) {
  Planes planes = planes_of(R::Ray_3(s[0], s[1]));
  planes.emplace_back(s[1], s[0] - s[1]);
  return planes;
}
inline Planes planes_of(const R::Triangle_3& t) {
  Planes planes = planes_of(t.supporting_plane());
  for (int k = 0; k < 3; ++k)
    planes.emplace_back(t[k], CGAL::cross_product(planes[0].orthogonal_vector(), t[k + 1] - t[k]));
  return planes;
}

/// Clips a shape by each plane in turn. CGAL's own intersections have faults in a common plane.
template <class Shape>
Points common_corners(const Planes& planes, const Shape& shape) {
  Points polygon{shape[0], shape[1], shape[2]};
  for (const R::Plane_3& h : planes) {
    const auto height = [&](const R::Point_3& p) -> Number {
      return h.orthogonal_vector() * (p - CGAL::ORIGIN) + h.d();
    };
    Points kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const R::Point_3 &a = polygon[i], &b = polygon[(i + 1) % polygon.size()];
      const Number from = height(a), to = height(b);
      if (from >= 0)
        kept.push_back(a);
      if (CGAL::sign(from) * CGAL::sign(to) == CGAL::NEGATIVE)
        kept.push_back(a + (b - a) * Number(from / (from - to)));
    }
    polygon = kept;
  }
  std::sort(polygon.begin(), polygon.end());
  polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
  if (polygon.size() > 2 && std::all_of(polygon.begin(), polygon.end(), [&](const R::Point_3& p) {
        return CGAL::collinear(polygon[0], polygon[1], p);
      }))
    return {polygon.front(), polygon.back()};
  return polygon;
}

/// Whether it is within a unit in the last place of `size`, in the numbers of `K`.
template <class K>
bool is_near(const Number& found, const Number& expected, const Number& size) {
  using FT = typename K::FT;
  if constexpr (std::is_floating_point_v<FT>)
    return CGAL::abs(Number(found - expected)) <= size * value(std::numeric_limits<FT>::epsilon()) +
                                                      value(std::numeric_limits<FT>::denorm_min());
  else
    return found == expected;
}

template <class K>
bool is_near(const R::Point_3& found, const R::Point_3& p) {
  const Number size =
      std::max({Number(CGAL::abs(p.x())), Number(CGAL::abs(p.y())), Number(CGAL::abs(p.z()))});
  return is_near<K>(found.x(), p.x(), size) && is_near<K>(found.y(), p.y(), size) &&
         is_near<K>(found.z(), p.z(), size);
}

/// In any order.
template <class K>
bool are_near(const Points& found, const Points& expected) {
  return found.size() == expected.size() &&
         std::all_of(expected.begin(), expected.end(), [&](const R::Point_3& p) {
           return std::any_of(found.begin(), found.end(),
                              [&](const R::Point_3& q) { return is_near<K>(q, p); });
         });
}

/// The positions of the shapes whose box is no farther than the nearest corner, and some more.
template <class Shapes, class Point>
std::vector<std::size_t> candidates(const Shapes& shapes, const Point& query) {
  const auto gap = [q = query.bbox()](const CGAL::Bbox_3& box) {
    const auto along = [&](int k) {
      return std::max({box.min(k) - q.max(k), q.min(k) - box.max(k), 0.0});
    };
    return std::hypot(along(0), along(1), along(2));
  };
  double nearest = HUGE_VAL;
  for (const auto& shape : shapes)
    nearest = std::min(nearest, gap(shape[0].bbox()));
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < shapes.size(); ++i)
    if (gap(shapes[i].bbox()) <= nearest * 1.001)
      kept.push_back(i);
  return kept;
}

template <class K, class Tree, class Shapes>
void expect_closest(const Tree& tree, const Shapes& shapes,
                    const std::vector<typename K::Point_3>& queries) {
  const auto found = tree.closest_points(queries);
  const auto distances = tree.squared_distances(queries);
  for (std::size_t q = 0; q < queries.size(); ++q) {
    const R::Point_3 query = of(queries[q]);
    std::optional<Number> least;
    R::Point_3 closest;
    std::size_t position = 0;
    for (const std::size_t i : candidates(shapes, queries[q])) {
      const R::Point_3 foot = as_covered(of(shapes[i]), [&](const auto& shape) -> R::Point_3 {
        if constexpr (std::is_same_v<decltype(shape), const R::Point_3&>)
          return shape;
        else
          return R().construct_projected_point_3_object()(shape, query);
      });
      if (const Number distance = CGAL::squared_distance(query, foot); !least || distance < *least)
        std::tie(least, closest, position) = std::tie(distance, foot, i);
    }
    ASSERT_EQ(std::size_t(found[q].second - shapes.begin()), position) << "query " << q;
    ASSERT_TRUE(is_near<K>(of(found[q].first), closest)) << "query " << q;
    ASSERT_TRUE(is_near<K>(value(distances[q]), *least, *least)) << "query " << q;
    ASSERT_TRUE(found[q] == tree.closest_point_and_primitive(queries[q]));
  }
}

/// By position. Most shapes are cleared by their box, for which Epick is exact.
template <class Shapes, class Query>
std::map<std::size_t, Points> all_common(const Shapes& shapes, const Query& query) {
  std::map<std::size_t, Points> all;
  const Planes exact = planes_of(of(query));
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if constexpr (std::is_same_v<typename Query::R, CGAL::Epick>)
      if (!CGAL::do_intersect(query, shapes[i].bbox()))
        continue;
    if (Points common = common_corners(exact, of(shapes[i])); !common.empty())
      all[i] = std::move(common);
  }
  return all;
}

template <class Tree, class Shapes, class Query>
void expect_intersections(const Tree& tree, const Shapes& shapes, const Query& query) {
  using K = typename Query::R;
  auto expected = all_common(shapes, query);
  std::vector<typename Tree::template Intersection_and_primitive_id<Query>::Type> found;
  tree.all_intersections(query, std::back_inserter(found));
  ASSERT_EQ(found.size(), expected.size()) << query;
  ASSERT_EQ(tree.number_of_intersected_primitives(query), expected.size()) << query;
  for (const auto& [shape, id] : found)
    ASSERT_TRUE(are_near<K>(corners<K>(shape), expected[std::size_t(id - shapes.begin())]))
        << query << " and " << *id;
}

template <class K, class Tree, class Shapes>
void expect_first_hits(const Tree& tree, const Shapes& shapes,
                       const std::vector<typename K::Ray_3>& rays) {
  const auto found = tree.first_intersections(rays);
  for (std::size_t r = 0; r < rays.size(); ++r) {
    auto all = all_common(shapes, rays[r]);
    std::optional<std::pair<Number, std::size_t>> first;
    for (const auto& [i, ends] : all)
      for (const R::Point_3& end : ends)
        if (const std::pair own(CGAL::squared_distance(of(rays[r].source()), end), i);
            !first || own < *first)
          first = own;
    ASSERT_EQ(bool(found[r]), bool(first)) << "ray " << r;
    ASSERT_EQ(tree.do_intersect(rays[r]), bool(first)) << "ray " << r;
    ASSERT_TRUE(found[r] == tree.first_intersection(rays[r]));
    if (first) {
      ASSERT_EQ(std::size_t(found[r]->second - shapes.begin()), first->second) << "ray " << r;
      ASSERT_TRUE(are_near<K>(corners<K>(found[r]->first), all[first->second])) << "ray " << r;
    }
  }
}

} // namespace support::rational

#endif // CGAL_PARALLEL_TEST_MESHES_RATIONAL_ORACLE_H
