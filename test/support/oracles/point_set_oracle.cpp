// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's point-set functions, and the definitions written out on CGAL's searches and fits.

#include "point_set_stages.h"

#include <CGAL/bilateral_smooth_point_set.h>
#include <CGAL/cluster_point_set.h>
#include <CGAL/compute_average_spacing.h>
#include <CGAL/grid_simplify_point_set.h>
#include <CGAL/jet_estimate_normals.h>
#include <CGAL/jet_smooth_point_set.h>
#include <CGAL/mst_orient_normals.h>
#include <CGAL/pca_estimate_normals.h>
#include <CGAL/remove_outliers.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>

namespace support {
namespace {

using Site = CGAL::Epick::Point_3;
using Normal = CGAL::Epick::Vector_3;
using Positions = std::vector<std::size_t>;

bool is_parallel(const Normal& a, const Normal& b) {
  return std::abs(std::abs(a * b) - 1) <= 1e-6;
}

/// Far from the origin, a coordinate's last places count too.
bool is_close(const Site& a, const Site& b, double spacing) {
  const double size = std::abs(a.x()) + std::abs(a.y()) + std::abs(a.z());
  return std::sqrt(CGAL::squared_distance(a, b)) <= 1e-6 * spacing + 1e-15 * size;
}

double rough_spacing(const Cloud& cloud) {
  CGAL::Bbox_3 box;
  for (const Oriented_point& element : cloud.points)
    box += element.first.bbox();
  return std::hypot(box.x_span(), box.y_span(), box.z_span()) /
         std::sqrt(double(cloud.points.size()));
}

std::array<double, 3> cell_of(const Site& p, double side) {
  return {std::floor(p.x() / side), std::floor(p.y() / side), std::floor(p.z() / side)};
}

/// What the order of a parted range does not change.
std::vector<std::array<double, 4>> sorted_rows(const Stage_settings& settings, const Cloud& cloud) {
  std::vector<std::array<double, 4>> rows;
  for (const Oriented_point& element : cloud.points) {
    const Site& p = element.first;
    const bool is_kept = rows.size() < cloud.kept;
    const auto at = settings.stage == Stage::grid ? cell_of(p, settings.radius)
                                                  : std::array{p.x(), p.y(), p.z()};
    rows.push_back({at[0], at[1], at[2], double(is_kept)});
  }
  std::sort(rows.begin(), rows.end());
  return rows;
}

/// Whether `result` has kept all its points, and those that `expected` has kept with the same
/// normals.
bool has_signs_of(const Cloud& expected, Cloud result) {
  const auto is_lower = [](const Oriented_point& a, const Oriented_point& b) {
    return std::pair(a.first, CGAL::ORIGIN + a.second) <
           std::pair(b.first, CGAL::ORIGIN + b.second);
  };
  std::vector reached(expected.points.begin(),
                      expected.points.begin() + std::ptrdiff_t(expected.kept));
  std::sort(reached.begin(), reached.end(), is_lower);
  std::sort(result.points.begin(), result.points.end(), is_lower);
  return result.kept == expected.points.size() &&
         std::includes(result.points.begin(), result.points.end(), reached.begin(), reached.end(),
                       is_lower);
}

class Definitions {
public:
  Definitions(const Stage_settings& settings, const Cloud& input)
      : settings_(settings), points_(input.points), size_(points_.size()),
        spacing_(rough_spacing(input)), search_(points_, {}) {}

  bool accept(const Cloud& result) const {
    if (settings_.stage == Stage::outliers)
      return has_right_outliers(result);
    if (settings_.stage == Stage::grid)
      return is_parted(result, points_, first_in_cells());
    if (settings_.stage == Stage::orientation)
      return has_right_signs(result);
    if (settings_.stage == Stage::spacing || settings_.stage == Stage::clusters) {
      // Just inside the radius, CGAL's ball is open in every leaf.
      Stage_settings inside = settings_;
      inside.radius = std::nextafter(inside.radius, 0.0);
      Cloud expected({});
      expected.points = points_;
      run_cgals(inside, expected);
      return count_differences(settings_, expected, result) == 0;
    }
    double reach = 0;
    for (std::size_t i = 0; i < size_ && settings_.stage == Stage::bilateral; ++i)
      reach = std::max(reach, 0.95 * std::sqrt(distance(i, nearest(i, settings_.k + 1).back())));
    for (std::size_t i = 0; i < size_; ++i)
      if (!(settings_.stage == Stage::bilateral ? is_filtered(i, reach, result.points[i])
                                                : is_fitted(i, result.points[i])))
        return false;
    return true;
  }

private:
  using Elements = std::vector<Oriented_point>;
  using Search = CGAL::Point_set_processing_3::internal::Neighbor_query<
      CGAL::Epick, Elements&, CGAL::First_of_pair_property_map<Oriented_point>>;

  double distance(std::size_t i, std::size_t j) const {
    return CGAL::squared_distance(points_[i].first, points_[j].first);
  }

  /// By distance, and then by position.
  Positions found(std::size_t i, unsigned k, double radius) const {
    std::vector<Elements::iterator> all;
    search_.get_iterators(points_[i].first, k, radius, std::back_inserter(all), 0);
    Positions positions;
    positions.reserve(all.size());
    for (const auto at : all)
      positions.push_back(std::size_t(at - points_.begin()));
    std::sort(positions.begin(), positions.end(), [&](std::size_t a, std::size_t b) {
      return std::pair(distance(i, a), a) < std::pair(distance(i, b), b);
    });
    return positions;
  }

  Positions nearest(std::size_t i, unsigned count) const {
    const double reach = std::sqrt(distance(i, found(i, count - 1, 0).back()));
    Positions positions = found(i, 0, reach * (1 + 1e-12) + 1e-150);
    positions.resize(std::min<std::size_t>(positions.size(), count));
    return positions;
  }

  Positions neighbors(std::size_t i, unsigned least = 3) const {
    if (settings_.radius == 0)
      return nearest(i, settings_.k + 1);
    Positions positions = found(i, 0, settings_.radius);
    while (distance(i, positions.back()) == CGAL::square(settings_.radius))
      positions.pop_back();
    if (settings_.k > 0 && positions.size() > settings_.k)
      positions.resize(settings_.k);
    if (positions.size() < least)
      for (const std::size_t j : nearest(i, least + 1))
        positions.push_back(j);
    return positions;
  }

  static bool is_parted(const Cloud& result, const Elements& elements,
                        const std::vector<bool>& stays) {
    Elements expected;
    for (const bool part : {true, false})
      for (std::size_t i = 0; i < elements.size(); ++i)
        if (stays[i] == part)
          expected.push_back(elements[i]);
    return result.kept == std::size_t(std::count(stays.begin(), stays.end(), true)) &&
           result.points == expected;
  }

  bool has_right_outliers(const Cloud& result) const {
    std::vector<std::pair<double, std::size_t>> scores;
    for (std::size_t i = 0; i < size_; ++i) {
      const Positions others = neighbors(i);
      double sum = 0;
      for (const std::size_t j : others)
        sum += distance(i, j);
      scores.emplace_back(sum / double(others.size()), i);
    }
    std::sort(scores.begin(), scores.end());
    std::vector<bool> stays(size_);
    for (std::size_t rank = 0; rank < size_; ++rank)
      stays[scores[rank].second] =
          rank < std::size_t(double(size_) * ((100 - settings_.percent) / 100)) ||
          scores[rank].first < CGAL::square(settings_.distance);
    return is_parted(result, points_, stays);
  }

  std::vector<bool> first_in_cells() const {
    std::map<std::array<double, 3>, Positions> cells;
    for (std::size_t i = 0; i < size_; ++i)
      cells[cell_of(points_[i].first, settings_.radius)].push_back(i);
    std::vector<bool> stays(size_);
    for (const auto& cell : cells)
      stays[cell.second[0]] = cell.second.size() >= settings_.least;
    return stays;
  }

  /// Kruskal's tree, and a walk from the highest point. The others are kept, with either sign.
  bool has_right_signs(const Cloud& result) const {
    std::vector<std::tuple<float, std::size_t, std::size_t>> edges;
    std::size_t top = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      top = points_[i].first.z() > points_[top].first.z() ? i : top;
      for (const std::size_t j : neighbors(i))
        if (const double cosine = std::abs(points_[i].second * points_[j].second);
            j > i && cosine >= std::cos(CGAL_PI / 2))
          edges.emplace_back(float(std::max(0.0, 1 - cosine)), i, j);
    }
    std::sort(edges.begin(), edges.end());
    Positions parent(size_);
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](std::size_t i) {
      while (parent[i] != i)
        i = parent[i] = parent[parent[i]];
      return i;
    };
    std::vector<Positions> tree(size_);
    for (const auto& [weight, i, j] : edges) {
      if (const std::size_t a = root(i), b = root(j); a != b) {
        parent[a] = b;
        tree[i].push_back(j);
        tree[j].push_back(i);
      }
    }
    Elements turned = points_;
    std::vector<bool> is_reached(size_);
    for (std::vector<std::pair<std::size_t, Normal>> open{{top, {0, 0, 1}}}; !open.empty();) {
      const auto [i, guide] = open.back();
      open.pop_back();
      is_reached[i] = true;
      turned[i].second = turned[i].second * guide < 0 ? -turned[i].second : turned[i].second;
      for (const std::size_t j : tree[i])
        if (!is_reached[j])
          open.emplace_back(j, turned[i].second);
    }
    for (std::size_t i = 0; i < size_; ++i)
      if (!is_reached[i] && result.points[i].second == -turned[i].second)
        turned[i].second = -turned[i].second;
    return result.kept == size_ && result.points == turned;
  }

  bool is_fitted(std::size_t i, const Oriented_point& result) const {
    const bool is_plane = settings_.stage == Stage::pca;
    const Positions others =
        neighbors(i, is_plane ? 3 : (settings_.degree + 1) * (settings_.degree + 2) / 2);
    const double scale = std::sqrt(distance(i, others.back()));
    const Normal move = result.first - points_[i].first;
    if (!std::isfinite(move * move) || !is_parallel(result.second, result.second))
      return false;
    if (scale == 0)
      return move == CGAL::NULL_VECTOR;
    std::vector<Site> local;
    local.reserve(others.size());
    for (const std::size_t j : others)
      local.push_back(CGAL::ORIGIN + (points_[j].first - points_[i].first) / scale);
    CGAL::Monge_via_jet_fitting<CGAL::Epick> fit;
    const auto form = fit(local.begin(), local.end(), is_plane ? 1 : settings_.degree, 1);
    const auto& [least, direction] = fit.pca_basis(2);
    if (!(fit.pca_basis(1).first - least > 1e-5) || (!is_plane && !(fit.condition_number() < 1e5)))
      return true;
    if (settings_.stage == Stage::jet_smoothing)
      return is_close(result.first, points_[i].first + scale * (form.origin() - CGAL::ORIGIN),
                      scale);
    return is_parallel(result.second, is_plane ? Normal(direction.x(), direction.y(), direction.z())
                                               : form.normal_direction());
  }

  bool is_filtered(std::size_t i, double reach, const Oriented_point& result) const {
    if (reach == 0)
      return result == points_[i];
    std::vector<Elements::iterator> others;
    for (const std::size_t j : neighbors(i))
      others.push_back(points_.begin() + std::ptrdiff_t(j));
    const auto [point, normal] =
        CGAL::bilateral_smooth_point_set_internal::compute_denoise_projection<CGAL::Epick,
                                                                              Elements>(
            points_[i], CGAL::First_of_pair_property_map<Oriented_point>(),
            CGAL::Second_of_pair_property_map<Oriented_point>(), others, reach, 30);
    return is_close(result.first, point, spacing_) && is_parallel(result.second, normal);
  }

  Stage_settings settings_;
  mutable Elements points_; // CGAL's functions take mutable iterators.
  std::size_t size_;
  double spacing_;
  Search search_;
};

} // namespace

void run_cgals(Stage_settings settings, Cloud& cloud, [[maybe_unused]] bool in_parallel) {
  if (settings.k == 0) // It means no cap, but fails CGAL's assertions.
    settings.k = ~0U;
#ifdef CGAL_LINKED_WITH_TBB
  if (in_parallel) {
    RUN_POINT_SET_STAGE(CGAL, CGAL::Parallel_tag, settings, cloud)
    return;
  }
#endif
  RUN_POINT_SET_STAGE(CGAL, CGAL::Sequential_tag, settings, cloud)
}

std::size_t count_differences(const Stage_settings& settings, const Cloud& a, const Cloud& b) {
  if (settings.stage == Stage::orientation)
    return has_signs_of(a, b) ? 0 : 1;
  std::size_t count = std::abs(a.value - b.value) <= 1e-9 * a.value && a.kept == b.kept &&
                              a.labels == b.labels && a.adjacent == b.adjacent
                          ? 0
                          : 1;
  if (settings.stage == Stage::outliers || settings.stage == Stage::grid)
    return count + (sorted_rows(settings, a) == sorted_rows(settings, b) ? 0 : 1);
  const double spacing = rough_spacing(a);
  for (std::size_t i = 0; i < a.points.size(); ++i)
    count += is_close(a.points[i].first, b.points[i].first, spacing) &&
                     is_parallel(a.points[i].second, b.points[i].second)
                 ? 0
                 : 1;
  return count;
}

bool meets_definition(const Stage_settings& settings, const Cloud& input, const Cloud& result) {
  return Definitions(settings, input).accept(result);
}

} // namespace support
