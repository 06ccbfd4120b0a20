// SPDX-License-Identifier: GPL-3.0-or-later
//
// The exact numbers behind the sites, and the way from a user's points to sites and back.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_EXACT_SITES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_EXACT_SITES_H

#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/input/mesh_points.h>
#include <CGAL/Parallel/internal/meshes/arrangements/sites.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <CGAL/Exact_rational.h>

#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

namespace CGAL::Parallel::internal {

/// No product of four differences of such coordinates overflows.
inline constexpr double largest_site_coordinate = 0x1p240;

template <class Field>
class Exact_sites : public Site_table {
public:
  Exact_sites() = default;
  Exact_sites(const Exact_sites&) = delete;
  Exact_sites& operator=(const Exact_sites&) = delete;

  ~Exact_sites() override {
    for (const Triple<Field>* point : known_)
      delete point;
  }

  /// Adds a given point that is not the user's.
  void give_exactly(const Triple<Field>& point) {
    Mesh_site site{};
    round_point(point, site);
    require(largest_component(site.at) <= largest_site_coordinate,
            "the plane or box is too far away");
    if (site.error > 0 || !are_doubles()) {
      errors_.resize(given_.size(), 0);
      errors_.push_back(site.error);
    }
    given_.push_back(site.at);
    own_.push_back(point);
  }

protected:
  /// Of a user's point that is not a double.
  virtual Triple<Field> exact_given(Index s) const = 0;

  /// A made site's coordinates are kept once they have been computed.
  Triple<Field> exact(Index s) const {
    if (s < given_.size() && error(s) == 0)
      return {Field(given_[s][0]), Field(given_[s][1]), Field(given_[s][2])};
    if (s < given_.size())
      return s + own_.size() < given_.size() ? exact_given(s)
                                             : own_[s + own_.size() - given_.size()];
    return known(s);
  }

private:
  const Triple<Field>& known(Index s) const {
    const Triple<Field>*& place = known_[s - given_.size()];
    const Triple<Field>* point = load_acquire(place);
    if (point != nullptr)
      return *point;
    auto own = std::make_unique<const Triple<Field>>(exact(made_[s - given_.size()].recipe));
    return publish(place, point, own.get()) ? *own.release() : *point;
  }

  Triple<Field> exact(const Recipe& recipe) const {
    return follow<Field>(recipe, [&](Index s) { return exact(s); });
  }

  Sign decide_exactly(const Question& question) const override {
    std::array<std::optional<Triple<Field>>, 4> points;
    return CGAL::sign(question.value<Field>([&](std::size_t k) -> const Triple<Field>& {
      const Mesh_site& site = *question.sites[k];
      if (site.number != no_index && site.number >= given_.size())
        return known(site.number);
      return points[k].emplace(exact(site.recipe));
    }));
  }

  static void round_point(const Triple<Field>& point, Mesh_site& site) {
    site.error = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto [low, high] = tight_interval(point[axis]);
      site.at[axis] = low == high || !std::isfinite(high - low) ||
                              Field(point[axis] - Field(low)) < Field(Field(high) - point[axis])
                          ? low
                          : high;
      site.error = (std::max)(site.error, high - low);
    }
  }

  void round_exactly(Mesh_site& site) const override { round_point(exact(site.recipe), site); }

  void make_room(std::size_t count) override { known_.resize(count, nullptr); }

  std::vector<Triple<Field>> own_; ///< The last given points.
  mutable std::vector<const Triple<Field>*> known_;
};

template <class Number, bool = std::is_floating_point_v<Number>>
struct Field_for {
  using type = Exact_rational;
};

template <class Number>
struct Field_for<Number, false> {
  using type = Exact_value<Number>;
};

/// Sites whose given points are a user's.
template <class Point, class Number = typename Point_construction<Point>::Number>
class User_sites final : public Exact_sites<typename Field_for<Number>::type> {
public:
  using Field = typename Field_for<Number>::type;
  static constexpr bool is_floating = std::is_floating_point_v<Number>;

  /// Adds and checks `point_at(0)`, ..., `point_at(count - 1)`. Returns the number of the first.
  template <class Point_at>
  Index give(std::size_t count, const Point_at& point_at, const char* noun) {
    const std::size_t first = this->given_.size();
    check_indexable(first + std::uintmax_t(count), "points");
    this->given_.resize(first + count);
    Buffer<double> errors(is_floating ? 0 : count);
    points_.resize(is_floating ? 0 : first + count);
    parallel_for(count, [&](std::size_t i) {
      const Point& p = point_at(i);
      double error = 0;
      for (int axis = 0; axis < 3; ++axis) {
        const auto [low, high] = CGAL::to_interval(p[axis]);
        check_coordinate(low, largest_site_coordinate, i, noun);
        check_coordinate(high, largest_site_coordinate, i, noun);
        this->given_[first + i][std::size_t(axis)] = low;
        error = (std::max)(error, 2 * (high - low));
      }
      if constexpr (!is_floating) {
        points_[first + i] = p;
        errors[i] = error;
      }
    });
    if (!this->are_doubles() || find_first(0, errors.size(), [&](std::size_t i) {
                                  return errors[i] > 0;
                                }) < errors.size()) {
      this->errors_.resize(first, 0);
      this->errors_.insert(this->errors_.end(), errors.begin(), errors.end());
    }
    return Index(first);
  }

  /// Rounded once if the numbers are doubles or floats, and otherwise exact.
  Point point(Index s) const {
    if constexpr (is_floating) {
      return point_from<Point>(this->at(s));
    } else {
      if (s < points_.size())
        return points_[s];
      const Triple<Field> p = this->exact(s);
      return Point(Number(p[0]), Number(p[1]), Number(p[2]));
    }
  }

  static Field as_field(const Number& x) { return Field(exact_value(x)); }

private:
  Triple<Field> exact_given(Index s) const override {
    const Point& p = points_[s];
    return {as_field(p[0]), as_field(p[1]), as_field(p[2])};
  }

  std::vector<Point> points_; ///< Only of exact numbers.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_EXACT_SITES_H
