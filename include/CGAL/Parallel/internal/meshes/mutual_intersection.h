// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whether two meshes or sets of polylines meet. The box search pairs their triangles and segments,
// and stops at the first pair that intersects.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_MUTUAL_INTERSECTION_H
#define CGAL_PARALLEL_INTERNAL_MESHES_MUTUAL_INTERSECTION_H

#include <CGAL/Parallel/internal/boxes/box_intersection.h>
#include <CGAL/Parallel/internal/input/faces.h>
#include <CGAL/Parallel/internal/input/policies/deciding_traits.h>
#include <CGAL/Parallel/internal/meshes/chosen_boxes.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Mesh, class Map>
class Mesh_simplices {
public:
  using Point = typename boost::property_traits<Map>::value_type;
  static constexpr const char* noun = "face";

  Mesh_simplices(const Mesh& mesh, Map map) : mesh_(mesh), faces_(faces(mesh), mesh), map_(map) {}

  std::size_t size() const { return faces_.size(); }
  std::array<Point, 3> operator[](std::size_t i) const {
    using ::get; // For a plain pointer as the map.
    const auto corners = faces_.corners(i);
    return {get(map_, corners[0]), get(map_, corners[1]), get(map_, corners[2])};
  }

  /// The corners, and perhaps other points.
  auto points() const {
    const auto point_of = [map = map_](auto v) -> Point {
      using ::get;
      return get(map, v);
    };
    const auto all = vertices(mesh_);
    return std::tuple(std::begin(all), std::end(all), point_of);
  }

  /// Throws unless all faces are triangles.
  void check_shapes() const {
    parallel_for(size(), [&](std::size_t i) { faces_.check(i); });
  }

private:
  const Mesh& mesh_;
  Mesh_faces<Mesh> faces_;
  Map map_;
};

/// Of one polyline or of a range of them, numbered throughout.
template <class Point_>
class Polyline_simplices {
public:
  using Point = Point_;
  static constexpr const char* noun = "segment";

  template <class Range>
  explicit Polyline_simplices(const Range& range) {
    add(range);
    check_indexable(points_.size(), "points");
  }

  std::size_t size() const { return starts_.size(); }
  std::array<Point, 2> operator[](std::size_t i) const {
    return {points_[starts_[i]], points_[starts_[i] + 1]};
  }

  auto points() const {
    return std::tuple(points_.begin(), points_.end(), [](const Point& p) { return p; });
  }
  static void check_shapes() {}

private:
  template <class Range>
  void add(const Range& range) {
    const std::size_t first = points_.size();
    for (const auto& element : range) {
      if constexpr (std::is_same_v<Range_value<Range>, Point>) {
        if (points_.size() > first)
          starts_.push_back(Index(points_.size() - 1));
        points_.push_back(element);
      } else {
        add(element);
      }
    }
  }

  Buffer<Point> points_;
  Buffer<Index> starts_;
};

template <class Object>
inline constexpr bool is_mesh = !is_detected<Range_value, Object>;

template <class Object, class Parameters>
auto simplices_of(const Object& object, [[maybe_unused]] const Parameters& np) {
  if constexpr (is_mesh<Object>)
    return Mesh_simplices(object, vertex_point_map_of(object, np));
  else if constexpr (is_detected<Range_value, Range_value<Object>>)
    return Polyline_simplices<Range_value<Range_value<Object>>>(object);
  else
    return Polyline_simplices<Range_value<Object>>(object);
}

/// Checks the simplices.
template <class Simplices>
Buffer<Enclosure> boxes_of(const Simplices& simplices, const std::string& whose) {
  return tabulate(simplices.size(), [&](std::size_t i) {
    const auto corners = simplices[i];
    for (const auto& corner : corners)
      if (!is_finite_shape(corner))
        throw_not_finite(i, (whose + Simplices::noun).c_str());
    Enclosure box = enclosure(corners[0]);
    for (std::size_t k = 1; k < corners.size(); ++k)
      box.add(enclosure(corners[k]));
    return box;
  });
}

/// Whether all points of the two are finite, and their boxes are apart. The boxes grow in turns,
/// so that where they meet, that mostly shows after a few points.
template <class First, class Second>
bool are_apart(const First& first, const Second& second) {
  auto one = first.points();
  auto other = second.points();
  const auto has_more = [](const auto& source) {
    return std::get<0>(source) != std::get<1>(source);
  };
  bool is_finite = true;
  const auto grow = [&](Enclosure box, auto& source) {
    constexpr int turn = 256;
    auto [next, end, point_of] = source;
    for (int count = 0; count < turn && next != end; ++count, ++next) {
      const auto point = point_of(*next);
      if (!is_finite_shape(point)) {
        is_finite = false;
        break;
      }
      box.add(enclosure(point));
    }
    std::get<0>(source) = next;
    return box;
  };
  constexpr double far_off = std::numeric_limits<double>::infinity();
  Enclosure a{{far_off, far_off, far_off}, {-far_off, -far_off, -far_off}}, b = a;
  while (has_more(one) || has_more(other)) {
    a = grow(a, one);
    b = grow(b, other);
    if (!is_finite || do_boxes_meet(a, b))
      return false;
  }
  return true;
}

/// The positions of the boxes that reach into the box around all the `others`.
inline Buffer<Index> boxes_near(const Buffer<Enclosure>& boxes, const Buffer<Enclosure>& others) {
  if (others.empty())
    return {};
  const Enclosure all = box_around(others);
  return indices_where(boxes.size(), [&](std::size_t i) { return do_boxes_meet(boxes[i], all); });
}

/// Where surfaces cross at all they mostly do so in many places, and sorting all the boxes is a
/// waste. This halves space, the fuller half first, until few boxes are left, and tries their
/// pairs. It gives up after a fixed amount of work for each box.
template <class Meet>
bool finds_a_pair_soon(const std::array<Buffer<Enclosure>, 2>& boxes,
                       const std::array<Buffer<Index>, 2>& chosen, const Meet& meet) {
  constexpr std::size_t few_pairs = 256, work_a_box = 8, work_a_test = 32, most_work = 1 << 18;
  using Lists = std::array<Buffer<Index>, 2>;
  std::size_t work = 0;
  const std::size_t budget = work_a_box * (chosen[0].size() + chosen[1].size());
  if (budget > most_work) // Threads would wait for it.
    return false;
  std::vector<Lists> open{chosen};
  while (!open.empty() && work < budget) {
    const Lists lists = std::move(open.back());
    open.pop_back();
    if (lists[0].size() * lists[1].size() <= few_pairs) {
      work += lists[0].size() * lists[1].size() / 4;
      for (const Index a : lists[0])
        for (const Index b : lists[1])
          if (do_boxes_meet(boxes[0][a], boxes[1][b]) && (work += work_a_test, meet(a, b)))
            return true;
      continue;
    }
    work += lists[0].size() + lists[1].size();
    std::array<Enclosure, 2> around{boxes[0][lists[0][0]], boxes[1][lists[1][0]]};
    for (const std::size_t k : {0U, 1U})
      for (const Index i : lists[k])
        around[k].add(boxes[k][i]);
    Enclosure common;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      common.low[axis] = (std::max)(around[0].low[axis], around[1].low[axis]);
      common.high[axis] = (std::min)(around[0].high[axis], around[1].high[axis]);
    }
    const auto axis = std::size_t(widest_axis(common));
    std::array<Lists, 2> halves;
    for (const std::size_t side : {0U, 1U}) {
      Enclosure half = common;
      (side == 0 ? half.high : half.low)[axis] = common.low[axis] / 2 + common.high[axis] / 2;
      for (const std::size_t k : {0U, 1U})
        halves[side][k] =
            filter_indices(lists[k], [&](Index i) { return do_boxes_meet(boxes[k][i], half); });
    }
    if (halves[0][0].size() * halves[0][1].size() > halves[1][0].size() * halves[1][1].size())
      std::swap(halves[0], halves[1]);
    std::move(halves.begin(), halves.end(), std::back_inserter(open));
  }
  return false;
}

template <class First, class Second, class Traits>
bool do_simplices_meet(const First& first, const Second& second, const Traits& traits) {
  using Point = typename First::Point;
  static_assert(std::is_same_v<Point, typename Second::Point>,
                "CGAL::Parallel: both sides of do_intersect have the same type of point");
  const Call_scope<Point, Traits> scope;
  if (are_apart(first, second)) {
    first.check_shapes();
    second.check_shapes();
    return false;
  }
  std::array boxes{boxes_of(first, "first argument's "), boxes_of(second, "second argument's ")};
  const std::array chosen{boxes_near(boxes[0], boxes[1]), boxes_near(boxes[1], boxes[0])};
  if (chosen[0].empty() || chosen[1].empty())
    return false;
  const Deciding_traits<Point, Traits> judge(traits);
  const auto shape = [&](const auto& c) {
    if constexpr (std::tuple_size_v<std::decay_t<decltype(c)>> == 2)
      return judge.get().construct_segment_3_object()(judge.point(c[0]), judge.point(c[1]));
    else
      return judge.get().construct_triangle_3_object()(judge.point(c[0]), judge.point(c[1]),
                                                       judge.point(c[2]));
  };
  const auto meet = [&](Index i, Index j) {
    return with_proper_shapes(shape(first[i]), shape(second[j]),
                              [&](const auto& a, const auto& b) -> bool {
                                return judge.get().do_intersect_3_object()(a, b);
                              });
  };
  if (finds_a_pair_soon(boxes, chosen, meet))
    return true;

  Box_store<double> store(3, chosen[0].size(), chosen[1].size(), true);
  for (const std::size_t k : {0U, 1U})
    store.arrange<Chosen_boxes>(int(k), Chosen_boxes{boxes[k].data(), chosen[k].data()});
  for (const std::size_t k : {0U, 1U})
    store.fill<Chosen_boxes>(int(k), Chosen_boxes{boxes[k].data(), chosen[k].data()});
  boxes = {};

  struct Found {};
  const auto refine = [&](Buffer<Box_pair>& pairs) {
    for (const Box_pair pair : pairs)
      if (meet(chosen[0][store.position((std::min)(pair.first, pair.second))],
               chosen[1][store.position((std::max)(pair.first, pair.second))]))
        throw Found();
    pairs.clear();
  };
  try {
    find_box_pairs(store, false, 0, [&](std::size_t tasks, double, const auto& produce) {
      run_stream<Box_pair>({tasks, produce, refine, [](Span<const Box_pair>) {}}, false);
    });
  } catch (const Found&) {
    return true;
  }
  return false;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_MUTUAL_INTERSECTION_H
