// SPDX-License-Identifier: GPL-3.0-or-later
//
// Self-intersection of 3D boxes, beside CGAL's.

#include "harness/inputs.h"

#include "support/boxes.h"

#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/box_intersection_d.h>

#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/global_control.h>
#endif

namespace {

namespace P = CGAL::Parallel;
using bench::Role;
using Box = CGAL::Box_intersection_d::Box_d<double, 3>;

/// The boxes, which CGAL reorders, and a hash of the pairs that ignores their order.
struct Subject {
  std::vector<Box> boxes;
  std::uint64_t hash = 0;
};

std::uint64_t hash_of(const Box& a, const Box& b) {
  return P::internal::scramble(a.id() << 32 | b.id());
}

void compare(bench::Harness& harness, const std::string& name, const support::Points<6>& ends) {
  std::vector<Box> boxes;
  boxes.reserve(ends.size());
  for (const auto& e : ends)
    boxes.emplace_back(CGAL::Bbox_3(e[0], e[1], e[2], e[3], e[4], e[5]));
  harness.output([&] {
    std::vector<std::array<double, 2>> pairs;
    P::box_self_intersection_d(boxes.begin(), boxes.end(),
                               [&, first = boxes.at(0).id()](const Box& a, const Box& b) {
                                 pairs.push_back({double(std::min(a.id(), b.id()) - first),
                                                  double(std::max(a.id(), b.id()) - first)});
                               });
    std::sort(pairs.begin(), pairs.end());
    bench::Result result(pairs);
    result.columns = {"first", "second"};
    result.table = result.coordinates;
    return result;
  });
  std::uint64_t expected = 0;
  const auto entry = [&](const char* method, Role role, auto search) {
    return bench::changing_contender(
        method, role, [&] { return Subject{boxes}; },
        [search](Subject& s) {
          search(s, [&s](const Box& a, const Box& b) { s.hash += hash_of(a, b); });
        },
        [&, role](const Subject& s) {
          expected = role == Role::baseline ? s.hash : expected;
          return s.hash == expected;
        });
  };
  harness.compare(
      "boxes", name, boxes.size(),
      {entry("CGAL", Role::baseline,
             [](Subject& s, auto record) {
               CGAL::box_self_intersection_d(s.boxes.begin(), s.boxes.end(), record);
             }),
#ifdef CGAL_LINKED_WITH_TBB
       bench::threaded(
           entry("CGAL+TBB", Role::peer,
                 [](Subject& s, auto) {
                   const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                                     P::internal::thread_count());
                   CGAL::box_self_intersection_d<CGAL::Parallel_tag>(
                       s.boxes.begin(), s.boxes.end(), [&s](const Box& a, const Box& b) {
                         P::internal::fetch_add(s.hash, hash_of(a, b));
                       });
                 })),
#endif
       entry("default", Role::ours,
             [](Subject& s, auto record) {
               P::box_self_intersection_d(s.boxes.begin(), s.boxes.end(), record);
             }),
       entry("two_ranges", Role::ours,
             [](Subject& s, auto record) {
               P::box_intersection_d(s.boxes.begin(), s.boxes.end(), s.boxes.begin(), s.boxes.end(),
                                     record, 10, CGAL::Box_intersection_d::CLOSED,
                                     CGAL::Box_intersection_d::COMPLETE);
             }),
       entry("segment_tree", Role::ours, [](Subject& s, auto record) {
         P::box_self_intersection_d<P::Segment_tree_tag>(s.boxes.begin(), s.boxes.end(), record);
       })});
}

/// Cubes, or squares for a file of two columns, that reach `--radius` from each point.
void compare_around_points(bench::Harness& harness) {
  const bench::Options& options = harness.options();
  const auto dimension = std::size_t(std::min(bench::wanted_dimensions(options)[0], 3));
  const std::vector<double> values = bench::read_coordinates(options, options.file, dimension);
  const bench::Coordinates points(values.data(), values.size() / dimension, dimension);
  const double radius = options.number("--radius", bench::search_radius(options, points) / 4);
  support::Points<6> boxes(points.size);
  for (std::size_t i = 0; i < points.size; ++i) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      boxes[i][axis] = points[i][axis] - radius;
      boxes[i][3 + axis] = points[i][axis] + radius;
    }
  }
  compare(harness, bench::name_of(options.file) + bench::with("radius", radius), boxes);
}

void compare_file(bench::Harness& harness) {
  const bench::Options& options = harness.options();

  if (options.text("--radius").empty() && bench::is_mesh_file(options.file)) {
    if (!std::filesystem::is_regular_file(options.file))
      throw std::invalid_argument("faces are not read from a pipe; give a file, or a --radius");
    bench::read_coordinates(options, options.file, 3); // Names the fault in a broken file.
    if (const support::Points<6> boxes = support::read_face_boxes(options.file); !boxes.empty())
      return compare(harness, bench::name_of(options.file), boxes);
  }
  compare_around_points(harness);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "boxes", [](bench::Harness& harness) {
    const bench::Options& options = harness.options();
    const auto from_mesh = [&](const std::string& path) {
      compare(harness, bench::name_of(path), support::read_face_boxes(path));
    };
    if (!options.file.empty())
      return compare_file(harness);
    if (!options.text("--radius").empty())
      throw std::invalid_argument("--radius is for the points of a file");
    const std::vector<std::string> standard{"scan", "cube", "mixed_sizes", "rods"};
    for (const std::string& name : options.inputs.empty() ? standard : options.inputs) {
      if (name != "scan") {
        for (const std::size_t size :
             options.sizes.empty() ? std::vector<std::size_t>{1000000} : options.sizes)
          compare(harness, name, support::make_boxes<3>(name, size));
        continue;
      }
      for (const char* mesh : {"meshes/bunny00.off", "meshes/armadillo.off"})
        if (const auto path = bench::standard_file(mesh))
          from_mesh(*path);
    }
  });
}
