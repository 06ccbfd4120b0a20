// SPDX-License-Identifier: GPL-3.0-or-later
//
// The point-set functions behind one signature, so that tests and benchmarks can run each of ours
// beside CGAL's.

#ifndef TEST_SUPPORT_POINT_SET_STAGES_H
#define TEST_SUPPORT_POINT_SET_STAGES_H

#include "support/points.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Named_function_parameters.h>
#include <CGAL/property_map.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace support {

using Oriented_point = std::pair<CGAL::Epick::Point_3, CGAL::Epick::Vector_3>;

enum class Stage {
  spacing,
  outliers,
  grid,
  clusters,
  pca,
  jet,
  orientation,
  jet_smoothing,
  bilateral
};

struct Stage_settings {
  Stage stage;
  unsigned k = 18;
  double radius = 0; ///< Also the side of a grid's cell.
  unsigned degree = 2;
  double percent = 5, distance = 0;
  unsigned least = 1; ///< Points in a cell.
};

/// What a stage reads and writes.
struct Cloud {
  explicit Cloud(const Points<3>& coordinates) {
    points.reserve(coordinates.size());
    for (const auto& [x, y, z] : coordinates)
      points.emplace_back(CGAL::Epick::Point_3(x, y, z), CGAL::Epick::Vector_3(0, 0, 1));
  }

  /// Where a stage has parted the points.
  void set_kept(std::vector<Oriented_point>::iterator end) {
    kept = std::size_t(end - points.begin());
  }

  std::vector<Oriented_point> points;
  std::size_t kept = 0;
  double value = 0; ///< What the function returns, if that is a number.
  std::vector<std::size_t> labels;
  std::vector<std::pair<std::size_t, std::size_t>> adjacent;
};

/// The labels of a cloud's elements, found by their addresses.
struct Label_map {
  using key_type = Oriented_point;
  using value_type = std::size_t;
  using reference = std::size_t;
  using category = boost::read_write_property_map_tag;

  explicit Label_map(Cloud& owner) : cloud(&owner) { owner.labels.resize(owner.points.size()); }
  std::size_t& at(const Oriented_point& element) const {
    return cloud->labels[std::size_t(&element - cloud->points.data())];
  }
  friend std::size_t get(Label_map map, const Oriented_point& element) { return map.at(element); }
  friend void put(Label_map map, const Oriented_point& element, std::size_t label) {
    map.at(element) = label;
  }

  Cloud* cloud;
};

/// Every stage takes these, and ignores those that are not its own.
inline auto parameters_of(const Stage_settings& settings, Cloud& cloud) {
  return CGAL::parameters::point_map(CGAL::First_of_pair_property_map<Oriented_point>())
      .normal_map(CGAL::Second_of_pair_property_map<Oriented_point>())
      .neighbor_radius(settings.radius)
      .degree_fitting(settings.degree)
      .threshold_percent(settings.percent)
      .threshold_distance(settings.distance)
      .min_points_per_cell(settings.least)
      .adjacencies(std::back_inserter(cloud.adjacent));
}

/// Calls the stage's function in the namespace `space`. A namespace cannot be a template argument.
#define RUN_POINT_SET_STAGE(space, Tag, settings, cloud)                                           \
  switch (const auto np = support::parameters_of(settings, cloud); (settings).stage) {             \
  case support::Stage::spacing:                                                                    \
    (cloud).value = space::compute_average_spacing<Tag>((cloud).points, (settings).k, np);         \
    break;                                                                                         \
  case support::Stage::outliers:                                                                   \
    (cloud).set_kept(space::remove_outliers<Tag>((cloud).points, (settings).k, np));               \
    break;                                                                                         \
  case support::Stage::grid:                                                                       \
    (cloud).set_kept(space::grid_simplify_point_set((cloud).points, (settings).radius, np));       \
    break;                                                                                         \
  case support::Stage::clusters:                                                                   \
    (cloud).value =                                                                                \
        double(space::cluster_point_set((cloud).points, support::Label_map(cloud), np));           \
    break;                                                                                         \
  case support::Stage::pca:                                                                        \
    space::pca_estimate_normals<Tag>((cloud).points, (settings).k, np);                            \
    break;                                                                                         \
  case support::Stage::jet:                                                                        \
    space::jet_estimate_normals<Tag>((cloud).points, (settings).k, np);                            \
    break;                                                                                         \
  case support::Stage::orientation:                                                                \
    (cloud).set_kept(space::mst_orient_normals((cloud).points, (settings).k, np));                 \
    break;                                                                                         \
  case support::Stage::jet_smoothing:                                                              \
    space::jet_smooth_point_set<Tag>((cloud).points, (settings).k, np);                            \
    break;                                                                                         \
  case support::Stage::bilateral:                                                                  \
    (cloud).value = space::bilateral_smooth_point_set<Tag>((cloud).points, (settings).k, np);      \
  }

void run_ours(const Stage_settings& settings, Cloud& cloud);

/// \param in_parallel with TBB, if the build has it.
void run_cgals(Stage_settings settings, Cloud& cloud, bool in_parallel = false);

/// How many of the results differ: by 1e-6 in a dot product of normals, by 1e-6 of the spacing in a
/// point, or at all in the rest. A normal's sign counts only for the orientation, and there only
/// where `a` has kept the point. The order within either part of a range, and which point stands
/// for a cell, do not.
std::size_t count_differences(const Stage_settings& settings, const Cloud& a, const Cloud& b);

/// Whether `result` is right for `input` by the manual's definitions, which settle what CGAL leaves
/// open: ties, the neighbours under a cap, and fits far from the origin. A fit that the neighbours
/// do not determine need only be finite.
bool meets_definition(const Stage_settings& settings, const Cloud& input, const Cloud& result);

} // namespace support

#endif // TEST_SUPPORT_POINT_SET_STAGES_H
