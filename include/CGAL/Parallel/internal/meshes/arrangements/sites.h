// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points of an arrangement, and exact predicates on them.
//
// A *site* is a given point, or one that is made of others: where a line meets a plane or another
// line. It is kept as that recipe, with its nearest doubles. Predicates are estimated on those, and
// follow the recipes in exact numbers only in doubt (Cherchi, Livesu, Scateni and Attene, Fast and
// robust mesh arrangements using floating-point arithmetic, 2020).

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_SITES_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_SITES_H

#include <CGAL/Parallel/internal/geometry/bounding_box.h>
#include <CGAL/Parallel/internal/geometry/equal_coordinates.h>
#include <CGAL/Parallel/internal/geometry/exact/formulas.h>
#include <CGAL/Parallel/internal/geometry/predicates.h>
#include <CGAL/Parallel/internal/runtime/containers/hash_table.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace CGAL::Parallel::internal {

struct Recipe {
  enum Kind : std::uint8_t {
    given,          ///< `of[0]` itself.
    line_and_plane, ///< Through the first two, and through the other three.
    two_lines,      ///< Through two each, in one plane.
    blend ///< Inside the triangle of the first three; the midpoint if the last two are one.
  };

  Kind kind;
  std::array<Index, 5> of;
};

/// \param point_of gives a site's coordinates as a `Triple<Number>`.
template <class Number, class Point_of>
Triple<Number> follow(const Recipe& recipe, const Point_of& point_of) {
  Triple<Number> point = point_of(recipe.of[0]);
  if (recipe.kind == Recipe::given)
    return point;
  const auto minus = [](const Triple<Number>& a, const Triple<Number>& b) -> Triple<Number> {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  };
  const Triple<Number> a = point_of(recipe.of[2]), way = minus(point_of(recipe.of[1]), point),
                       gap = minus(a, point);
  if (recipe.kind == Recipe::blend) {
    constexpr double share =
        0x1.3c6ef372p-2; // No simple fraction, so a grid does not line up with it.
    for (std::size_t axis = 0; axis < 3; ++axis)
      point[axis] = point[axis] + way[axis] * Number(share) + gap[axis] * Number(0.5 - share);
    return point;
  }
  const Triple<Number> side = minus(point_of(recipe.of[3]), a),
                       normal = cross(side, recipe.kind == Recipe::two_lines
                                                ? cross(way, side)
                                                : minus(point_of(recipe.of[4]), a));
  const Number factor = dot(gap, normal) / dot(way, normal);
  for (std::size_t axis = 0; axis < 3; ++axis)
    point[axis] = point[axis] + way[axis] * factor;
  return point;
}

struct Mesh_site {
  Vector3 at;
  double error; ///< A bound for each coordinate.
  Recipe recipe;
  Index number; ///< `no_index` until it has been added to the `Site_table`.
};

/// What a predicate asks of up to four sites. The shadow along an axis has the next two as its own.
struct Question {
  enum Kind : std::uint8_t { order, left_turn, circle_side, orientation };

  /// \param point_of gives the coordinates of the first, the second and so on.
  template <class Number, class Point_of>
  CGAL_PARALLEL_FORCE_INLINE Number value(const Point_of& point_of) const {
    const std::size_t x = (axis + 1) % 3, y = (axis + 2) % 3;
    const Triple<Number>&a = point_of(0), &b = point_of(1);
    if (kind == order)
      return a[axis] - b[axis];
    const Triple<Number>& c = point_of(2);
    const Number bx = b[x] - a[x], by = b[y] - a[y], cx = c[x] - a[x], cy = c[y] - a[y];
    if (kind == left_turn)
      return bx * cy - by * cx;
    const Triple<Number>& d = point_of(3);
    const Number dx = d[x] - a[x], dy = d[y] - a[y];
    // Both are determinants, whose last column is the height or the paraboloid's.
    const auto height = [&](const Triple<Number>& p, const Number& px, const Number& py) -> Number {
      if (kind == orientation)
        return p[axis] - a[axis];
      return Number(0) - (px * px + py * py);
    };
    return height(b, bx, by) * (cx * dy - cy * dx) + height(c, cx, cy) * (dx * by - dy * bx) +
           height(d, dx, dy) * (bx * cy - by * cx);
  }

  Kind kind;
  std::size_t axis;
  std::array<const Mesh_site*, 4> sites;
};

/// The sites, numbered: first the given ones, and then those that are made, which are all distinct.
/// A derived class has the exact numbers.
class Site_table {
public:
  Site_table() = default;
  Site_table(const Site_table&) = delete;
  Site_table& operator=(const Site_table&) = delete;
  virtual ~Site_table() = default;

  std::size_t given_count() const { return given_.size(); }
  std::size_t size() const { return given_.size() + made_.size(); }

  /// Whether all given points are doubles.
  bool are_doubles() const { return errors_.empty(); }

  const Vector3& at(Index s) const {
    return s < given_.size() ? given_[s] : made_[s - given_.size()].at;
  }

  /// \pre It is a given one.
  double error(Index s) const { return are_doubles() ? 0 : errors_[s]; }

  Mesh_site operator[](Index s) const {
    return s < given_.size() ? Mesh_site{given_[s], error(s), {Recipe::given, {s}}, s}
                             : made_[s - given_.size()];
  }

  /// Its coordinates are rounded to the nearest, so equal sites have the same.
  Mesh_site make(const Recipe& recipe) const {
    Mesh_site site{{}, 0, recipe, no_index};
    if (are_doubles() && recipe.kind == Recipe::given)
      site.at = given_[recipe.of[0]];
    else if (!are_doubles() || !round_finely(site))
      round_exactly(site);
    return site;
  }

  /// Whether its coordinates are no doubles.
  bool is_rounded(Index s) const {
    Mesh_site site = (*this)[s];
    round_exactly(site);
    return site.error > 0;
  }

  /// A point inside a triangle of sites, for predicates alone.
  Mesh_site inside(Index a, Index b, Index c) const {
    Mesh_site site{{}, 0, {Recipe::blend, {a, b, c}}, no_index};
    const auto point = follow<Estimate>(site.recipe, [&](Index s) { return estimate((*this)[s]); });
    for (std::size_t axis = 0; axis < 3; ++axis) {
      site.at[axis] = point[axis].value();
      site.error = (std::max)(site.error, point[axis].error());
    }
    return site;
  }

  /// Adds those that are not there yet, and returns the number of each.
  Buffer<Index> add(const Buffer<Mesh_site>& sites) {
    const std::size_t old = made_.size();
    const auto site_at = [&](std::size_t i) -> const Mesh_site& {
      return i < old ? made_[i] : sites[i - old];
    };
    const Distinct_elements distinct(first_equal_coordinates(
        old + sites.size(), [&](std::size_t i) { return site_at(i).at; },
        [&](std::size_t i, std::size_t j) {
          return compare(0, site_at(i), site_at(j)) == EQUAL &&
                 compare(1, site_at(i), site_at(j)) == EQUAL &&
                 compare(2, site_at(i), site_at(j)) == EQUAL;
        }));
    check_indexable(given_.size() + std::uintmax_t(distinct.kept.size()), "points");
    make_room(distinct.kept.size());
    made_ = tabulate(distinct.kept.size(), [&](std::size_t k) {
      Mesh_site site = site_at(distinct.kept[k]);
      site.number = Index(given_.size() + k);
      return site;
    });
    return tabulate(sites.size(), [&](std::size_t i) {
      return Index(given_.size() + distinct.numbers[old + i]);
    });
  }

  Comparison_result compare(std::size_t axis, const Mesh_site& a, const Mesh_site& b) const {
    if (a.error + b.error == 0)
      return CGAL::compare(a.at[axis], b.at[axis]);
    return decide({Question::order, axis, {&a, &b}});
  }

  /// Positive if their shadows along `axis` turn left.
  Sign turn(std::size_t axis, const Mesh_site& a, const Mesh_site& b, const Mesh_site& c) const {
    const auto shadow = [&](const Mesh_site& s) {
      return Coordinates<2>{s.at[(axis + 1) % 3], s.at[(axis + 2) % 3]};
    };
    if (a.error + b.error + c.error == 0)
      return internal::orientation(shadow(a), shadow(b), shadow(c));
    return decide({Question::left_turn, axis, {&a, &b, &c}});
  }

  /// Positive if the first three turn left as seen from the last.
  Sign orientation(const Mesh_site& a, const Mesh_site& b, const Mesh_site& c,
                   const Mesh_site& d) const {
    if (a.error + b.error + c.error + d.error == 0)
      return internal::orientation(a.at, b.at, c.at, d.at);
    return decide({Question::orientation, 2, {&a, &b, &c, &d}});
  }

  /// The same for given sites.
  CGAL_PARALLEL_FORCE_INLINE Sign orientation(Index a, Index b, Index c, Index d) const {
    if (are_doubles())
      return internal::orientation(given_[a], given_[b], given_[c], given_[d]);
    if (a == c || a == d || b == c || b == d || c == d)
      return ZERO;
    return orientation((*this)[a], (*this)[b], (*this)[c], (*this)[d]);
  }

  /// Zero if it is in doubt.
  CGAL_PARALLEL_FORCE_INLINE static Sign likely(const Question& question) {
    const auto x =
        question.value<Estimate>([&](std::size_t k) { return estimate(*question.sites[k]); });
    return Sign(int(x.value() > x.error()) - int(x.value() < -x.error()));
  }

  CGAL_PARALLEL_FORCE_INLINE Sign decide(const Question& question) const {
    const Sign sign = likely(question);
    return sign != ZERO ? sign : decide_exactly(question);
  }

protected:
  virtual Sign decide_exactly(const Question& question) const = 0;
  virtual void round_exactly(Mesh_site& site) const = 0;

  /// Is told how many made sites there will be.
  virtual void make_room(std::size_t count) = 0;

  Buffer<Vector3> given_;
  Buffer<double> errors_; ///< Of the given ones; empty if all are 0.
  Buffer<Mesh_site> made_;

private:
  CGAL_PARALLEL_FORCE_INLINE static Triple<Estimate> estimate(const Mesh_site& s) {
    return {Estimate::around(s.at[0], s.error), Estimate::around(s.at[1], s.error),
            Estimate::around(s.at[2], s.error)};
  }

  Triple<Fine_estimate> finely(const Recipe& recipe) const {
    return follow<Fine_estimate>(recipe, [&](Index s) -> Triple<Fine_estimate> {
      if (s >= given_.size())
        return finely(made_[s - given_.size()].recipe);
      return {Fine_estimate(given_[s][0]), Fine_estimate(given_[s][1]),
              Fine_estimate(given_[s][2])};
    });
  }

  /// Whether the line or plane through the given sites `of[first]` to `of[last]` is at 0 on an
  /// axis. No estimate can tell that a coordinate is exactly that.
  bool lies_at_zero(const Recipe& recipe, std::size_t first, std::size_t last,
                    std::size_t axis) const {
    return std::all_of(&recipe.of[first], &recipe.of[last] + 1,
                       [&](Index s) { return s < given_.size() && given_[s][axis] == 0; });
  }

  bool round_finely(Mesh_site& site) const {
    const Recipe& recipe = site.recipe;
    const Triple<Fine_estimate> point = finely(recipe);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double x = site.at[axis] = point[axis].value();
      const Fine_estimate rest = point[axis] - Fine_estimate(x);
      const double reach = 2 * rest.error() + std::abs(rest.value()) * 0x1p-50;
      if (x + (rest.value() + reach) == x && x + (rest.value() - reach) == x)
        continue;
      site.at[axis] = 0;
      if (recipe.kind == Recipe::blend ||
          !(lies_at_zero(recipe, 0, 1, axis) ||
            lies_at_zero(recipe, 2, recipe.kind == Recipe::two_lines ? 3 : 4, axis)))
        return false;
    }
    site.error = largest_component(site.at) * 0x1p-53 + 0x1p-1000;
    return true;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_SITES_H
