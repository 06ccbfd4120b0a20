// SPDX-License-Identifier: GPL-3.0-or-later
//
// Box intersection against CGAL's, pair for pair and in CGAL's order within a pair.

#include "numbered_box.h"
#include "support/boxes.h"
#include "support/checks.h"
#include "support/point_files.h"

#include <CGAL/Exact_rational.h>
#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/box_intersection_d.h>

#include <deque>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace B = CGAL::Box_intersection_d;

constexpr std::ptrdiff_t cutoff = 10;

template <class Body>
void with_each_method(const Body& body) {
  with_each_of<P::Default_tag, P::Segment_tree_tag>(body);
}

/// Within the boxes, and between their first fifth and the rest, both ways round.
template <class Boxes>
void check(const Boxes& boxes, B::Topology topology = B::CLOSED) {
  const auto cut = std::ptrdiff_t(boxes.size() / 5);
  Boxes copy = boxes;
  const auto between = sorted_pairs([&](auto record) {
    CGAL::box_intersection_all_pairs_d(boxes.begin(), boxes.begin() + cut, boxes.begin() + cut,
                                       boxes.end(), record, topology);
  });
  const auto within = sorted_pairs([&](auto record) {
    CGAL::box_self_intersection_d(copy.begin(), copy.end(), record, cutoff, topology);
  });
  with_each_method([&](auto tag) {
    using Tag = decltype(tag);
    at_each_thread_count(
        [&] {
          EXPECT_TRUE(within == sorted_pairs([&](auto record) {
                        P::box_self_intersection_d<Tag>(boxes.begin(), boxes.end(), record, cutoff,
                                                        topology);
                      }));
          EXPECT_TRUE(between == sorted_pairs([&](auto record) {
                        P::box_intersection_d<Tag>(boxes.begin(), boxes.begin() + cut,
                                                   boxes.begin() + cut, boxes.end(), record, cutoff,
                                                   topology);
                      }));
        },
        {1, 8});
    EXPECT_TRUE(between == sorted_pairs([&](auto record) {
                  P::box_intersection_d<Tag>(
                      boxes.begin() + cut, boxes.end(), boxes.begin(), boxes.begin() + cut,
                      [&](const auto& a, const auto& b) { record(b, a); }, 300, topology,
                      B::BIPARTITE);
                }));
  });
}

class Box_input : public testing::TestWithParam<std::string> {};

TEST_P(Box_input, gives_cgals_pairs) {
  const std::size_t size = GetParam() == "one_point" || GetParam() == "copies" ? 700 : 5000;
  check(numbered_boxes<double>(make_boxes<3>(GetParam(), size)));
  check(numbered_boxes<double>(make_boxes<2>(GetParam(), size)), B::HALF_OPEN);
  for (const std::size_t swept : {33, 64, 201}) {
    check(numbered_boxes<double>(make_boxes<3>(GetParam(), swept)));
    check(numbered_boxes<double>(make_boxes<2>(GetParam(), swept)), B::HALF_OPEN);
  }
}

INSTANTIATE_TEST_SUITE_P(Shapes, Box_input,
                         testing::Values("mixed_sizes", "rods", "rods_and_dust", "plates"),
                         parameter_name);
INSTANTIATE_TEST_SUITE_P(Centers, Box_input,
                         testing::Values("cube", "grid", "one_point", "copies", "upright",
                                         "survey"),
                         parameter_name);

TEST(Boxes, with_hundreds_of_pairs_each) {
  for (const char* name : {"cube", "grid"}) {
    auto ends = make_boxes<3>(name, 1501);
    for (auto& box : ends)
      for (std::size_t axis = 0; axis < 3; ++axis)
        box[3 + axis] += 4 * (box[3 + axis] - box[axis]);
    check(numbered_boxes<double>(ends));
  }
}

TEST(Boxes, of_a_mesh) {
  const auto path = data_file("meshes/elephant.off");
  if (!path)
    GTEST_SKIP() << "CGAL's data set is absent";
  check(numbered_boxes<double>(read_face_boxes(*path)));
}

/// By the definition, where CGAL's tree has preconditions.
template <class Boxes>
void check_by_all_pairs(const Boxes& boxes, B::Topology topology) {
  const auto ascending = [](auto record) {
    return
        [record](const auto& a, const auto& b) { a.id() < b.id() ? record(a, b) : record(b, a); };
  };
  const auto expected = sorted_pairs([&](auto record) {
    CGAL::box_self_intersection_all_pairs_d(boxes.begin(), boxes.end(), ascending(record),
                                            topology);
  });
  const Threads threads(3);
  with_each_method([&](auto tag) {
    using Tag = decltype(tag);
    EXPECT_TRUE(expected == sorted_pairs([&](auto record) {
                  P::box_self_intersection_d<Tag>(boxes.begin(), boxes.end(), ascending(record), 0,
                                                  topology);
                }));
    EXPECT_TRUE(expected == sorted_pairs([&](auto record) {
                  P::box_intersection_d<Tag>(boxes.begin(), boxes.end(), boxes.begin(), boxes.end(),
                                             ascending(record), 50, topology, B::COMPLETE);
                }));
  });
}

/// Integer ends, so that many boxes touch and some are empty.
template <class Number, std::size_t D>
void check_lattice(std::size_t size, unsigned range) {
  std::mt19937_64 random(size);
  Points<2 * D> boxes(size);
  for (auto& box : boxes) {
    for (std::size_t axis = 0; axis < D; ++axis) {
      box[axis] = double(random() % range);
      box[D + axis] = box[axis] + double(random() % 4);
    }
  }
  for (const B::Topology topology : {B::CLOSED, B::HALF_OPEN})
    check_by_all_pairs(numbered_boxes<Number>(boxes), topology);
}

TEST(Boxes, in_any_dimension_and_number_type) {
  check_lattice<int, 1>(3000, 2000);
  check_lattice<int, 5>(3000, 9);
  check_lattice<float, 2>(3000, 90);
  check_lattice<CGAL::Exact_rational, 2>(600, 40);
  for (const std::size_t size : {0, 1, 2, 7, 8, 9, 64, 65, 513})
    check_lattice<double, 3>(size, 6);
}

TEST(Boxes, may_nearly_all_meet) {
  Points<6> ends;
  for (const auto& [x, y, z] : make_input<3>("cube", 1003))
    ends.push_back({std::round(4 * x), y - 2, z - 2, std::round(4 * x) + 6, y + 2, z + 2});
  for (const B::Topology topology : {B::CLOSED, B::HALF_OPEN})
    check_by_all_pairs(numbered_boxes<double>(ends), topology);
}

TEST(Boxes, may_be_unbounded) {
  check_by_all_pairs(numbered_boxes<double>(make_boxes<3>("unbounded", 4000)), B::CLOSED);
}

TEST(Boxes, that_defeat_the_hierarchy_go_to_the_segment_tree) {
  for (const auto& [name, is_promising] : {std::pair("cube", true), std::pair("rods", false)}) {
    const auto boxes = numbered_boxes<double>(make_boxes<3>(name, 30000));
    using Traits = B::Box_traits_d<Numbered_box<double, 3>>;
    const P::internal::Checked_boxes<Traits, decltype(boxes.begin())> range(boxes.begin(),
                                                                            boxes.end());
    P::internal::Box_store<double> store(3, boxes.size(), 0, true);
    store.arrange<Traits>(0, range);
    store.fill<Traits>(0, range);
    EXPECT_EQ(P::internal::Hierarchy_search<double>(store).is_promising(), is_promising);
  }
}

/// Points as boxes that reach half a unit each way.
struct Proximity_traits {
  using Box_parameter = const std::array<double, 2>*;
  using NT = double;
  using ID = Box_parameter;

  static double min_coord(Box_parameter p, int axis) { return (*p)[std::size_t(axis)] - 0.5; }
  static double max_coord(Box_parameter p, int axis) { return (*p)[std::size_t(axis)] + 0.5; }
  static ID id(Box_parameter p) { return p; }
  static int dimension() { return 2; }
};

TEST(Boxes, through_pointers_and_traits_of_the_users) {
  const Points<2> grid = make_input<2>("grid", 2500);
  std::deque<const std::array<double, 2>*> pointers;
  for (const auto& p : grid)
    pointers.push_back(&p);
  std::size_t count = 0;
  P::box_self_intersection_d(
      pointers.begin(), pointers.end(), [&](auto, auto) { ++count; }, Proximity_traits());
  EXPECT_EQ(count, 2U * 49 * 50 + 2U * 49 * 49);

  using Box = B::Box_d<double, 2, B::ID_FROM_BOX_ADDRESS>;
  std::array<Box, 3> boxes{CGAL::Bbox_2(0, 0, 1, 1), CGAL::Bbox_2(1, 1, 2, 2),
                           CGAL::Bbox_2(3, 0, 4, 4)};
  const std::array<Box*, 3> handles{&boxes[2], &boxes[1], &boxes[0]};
  std::vector<Box*> found;
  P::box_intersection_d<CGAL::Sequential_tag>(handles.begin(), handles.end(), handles.begin() + 2,
                                              handles.end(), [&](Box* a, Box* b) {
                                                found.insert(found.end(), {a, b});
                                              });
  EXPECT_EQ(found, (std::vector{&boxes[1], &boxes[0]}));
}

TEST(Boxes, report_progress_as_in_cgal) {
  struct Callback {
    double* total;
    void operator()(const Numbered_box<double, 3>&, const Numbered_box<double, 3>&) const {}
    static bool report(int axis) { return axis == 2; }
    void progress(double share) const { *total += share; }
  };
  const auto boxes = numbered_boxes<double>(make_boxes<3>("cube", 5000));
  with_each_method([&](auto tag) {
    double total = 0;
    P::box_self_intersection_d<decltype(tag)>(boxes.begin(), boxes.end(), Callback{&total});
    EXPECT_NEAR(total, 1, 1e-9);
  });
}

TEST(Boxes, that_make_no_sense_are_refused_before_any_report) {
  const auto good = numbered_boxes<double>(make_boxes<3>("cube", 10000));
  auto bad = good;
  Id_pairs pairs;
  bad[9000].ends[1] = std::nan("");
  expect_refusal("box at position 9000 has a NaN", [&] {
    P::box_self_intersection_d(bad.begin(), bad.end(), Pair_recorder{&pairs});
  });
  bad[17].ends[2] = 5;
  expect_refusal("second range's box at position 17 has a minimum above its maximum", [&] {
    P::box_intersection_d(good.begin(), good.end(), bad.begin(), bad.end(), Pair_recorder{&pairs});
  });
  EXPECT_TRUE(pairs.empty());
}

} // namespace
