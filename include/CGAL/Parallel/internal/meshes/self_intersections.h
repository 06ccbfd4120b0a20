// SPDX-License-Identifier: GPL-3.0-or-later
//
// The pairs of faces that intersect. The box search finds the candidates, and each thread tests
// those that it has found.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_SELF_INTERSECTIONS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_SELF_INTERSECTIONS_H

#include <CGAL/Parallel/internal/boxes/box_intersection.h>
#include <CGAL/Parallel/internal/input/faces.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/meshes/chosen_boxes.h>
#include <CGAL/Parallel/internal/meshes/triangle_tests.h>

#include <CGAL/iterator.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Faces, class Tests>
class Self_intersections {
public:
  /// Checks the faces.
  Self_intersections(const Faces& faces, const Tests& tests)
      : faces_(faces), tests_(tests), records_(faces.size()), boxes_(faces.size()) {
    degenerate_ = indices_where(faces.size(), [&](std::size_t i) {
      bool is_finite = true;
      records_[i].triangle = tests.prepare(faces.corners(i), boxes_[i], is_finite);
      if (!is_finite)
        throw_not_finite(i, "face");
      records_[i].joints = faces.joints(i);
      return tests.is_degenerate(records_[i].triangle);
    });
  }

  /// Calls `report(i, j)` on the calling thread for up to `limit` pairs of positions, in an order
  /// that depends on the input alone. A degenerate face pairs with itself, and with no other.
  template <class Report>
  void run(std::size_t limit, const Report& report) {
    struct Enough {};
    const auto report_one = [&](Index i, Index j) {
      report(i, j);
      if (--limit == 0)
        throw Enough();
    };
    try {
      for (std::size_t k = 0; k < degenerate_.size() && limit > 0; ++k)
        report_one(degenerate_[k], degenerate_[k]);
      if (limit > 0 && faces_.size() > degenerate_.size())
        search(report_one);
    } catch (const Enough&) {
      return;
    }
  }

private:
  struct Record {
    typename Tests::Triangle triangle;
    typename Faces::Joints joints;
  };

  template <class Report>
  void search(const Report& report) {
    const Buffer<Index> sound =
        degenerate_.empty()
            ? iota<Index>(faces_.size())
            : indices_where(faces_.size(), [&](std::size_t i) {
                return !std::binary_search(degenerate_.begin(), degenerate_.end(), i);
              });
    Box_store<double> store(3, sound.size(), 0, true);
    store.arrange<Chosen_boxes>(0, Chosen_boxes{boxes_.data(), sound.data()});
    store.fill<Chosen_boxes>(0, Chosen_boxes{boxes_.data(), sound.data()});
    boxes_ = Buffer<Enclosure>();
    records_ = tabulate(sound.size(),
                        [&](std::size_t b) { return records_[sound[store.position(Index(b))]]; });

    const auto refine = [&](Buffer<Box_pair>& pairs) {
      std::size_t kept = 0;
      for (const Box_pair pair : pairs) {
        const Record &f = records_[pair.first], &g = records_[pair.second];
        if (!tests_.meet(
                f.triangle, g.triangle, [&] { return Faces::share_an_edge(f.joints, g.joints); },
                Faces::twins_meet))
          continue;
        // As in CGAL, the face whose box begins higher comes first, or else the later one.
        const auto key = [&](Index b) {
          return std::pair(store.groups().low(b, 2), sound[store.position(b)]);
        };
        const auto one = key(pair.first), other = key(pair.second);
        pairs[kept++] =
            other < one ? Box_pair{one.second, other.second} : Box_pair{other.second, one.second};
      }
      pairs.resize(kept);
    };
    const auto consume = [&](Span<const Box_pair> pairs) {
      for (const Box_pair pair : pairs)
        report(pair.first, pair.second);
    };
    find_box_pairs(store, false, 0, [&](std::size_t tasks, double, const auto& produce) {
      run_stream<Box_pair>({tasks, produce, refine, consume}, true);
    });
  }

  const Faces& faces_;
  const Tests& tests_;
  Buffer<Record> records_;
  Buffer<Enclosure> boxes_;
  Buffer<Index> degenerate_;
};

/// An output iterator that only notes whether it has advanced.
struct Any_output {
  Emptyset_iterator operator*() const { return {}; }
  void operator++() { was_written = true; }

  bool was_written = false;
};

/// Writes up to `limit` pairs of the faces' names.
template <class Faces, class Points, class Parameters, class Output>
Output find_self_intersections(const Faces& faces, const Points& points, const Parameters& np,
                               std::size_t limit, Output out) {
  using Point = std::decay_t<std::invoke_result_t<const Points&, typename Faces::Vertex>>;
  const auto traits = geom_traits_of<Point>(np);
  using Tests = Triangle_tests<typename Faces::Vertex, Points, std::decay_t<decltype(traits)>>;
  const Call_scope<Point, std::decay_t<decltype(traits)>> scope;
  const Tests tests(points, traits);
  Self_intersections(faces, tests).run(limit, [&](Index i, Index j) {
    *out = std::make_pair(faces.name(i), faces.name(j));
    ++out;
  });
  return out;
}

template <class Parameters>
std::size_t maximum_number_of(const Parameters& np) {
  return checked_count(parameter_or<named::maximum_number>(np, SIZE_MAX), 0, "maximum_number");
}

template <class Range, class Mesh, class Parameters, class Output>
Output intersect_mesh(const Range& range, const Mesh& mesh, const Parameters& np, std::size_t limit,
                      Output out) {
  using ::get; // For a plain pointer as the map.
  const auto map = vertex_point_map_of(mesh, np);
  using Vertex = typename Mesh_faces<Mesh>::Vertex;
  return find_self_intersections(
      Mesh_faces<Mesh>(range, mesh), [map](Vertex v) -> decltype(auto) { return get(map, v); }, np,
      limit, out);
}

template <class PointRange, class Triangles, class Parameters, class Output>
Output intersect_soup(const PointRange& points, const Triangles& triangles, const Parameters& np,
                      std::size_t limit, Output out) {
  const auto input = input_points(points, np);
  const auto values = input.values();
  return find_self_intersections(
      Soup_faces<Triangles>(triangles, values.size()),
      [values](Index v) -> decltype(auto) { return values[v]; }, np, limit, out);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_SELF_INTERSECTIONS_H
