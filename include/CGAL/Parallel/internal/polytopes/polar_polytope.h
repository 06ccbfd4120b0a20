// SPDX-License-Identifier: GPL-3.0-or-later
//
// The intersection of half-spaces, as the hull of their dual points about a point inside. That
// point only serves the filter: the exact orientation of the rows does not depend on it.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_POLYTOPE_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_POLYTOPE_H

#include <CGAL/Parallel/internal/hull/any_dimension/solid_hull_d.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/polytopes/halfspace_rows.h>
#include <CGAL/Parallel/internal/polytopes/interior_point.h>

#include <optional>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Number>
class Polar_polytope {
  using Field = Field_of<Number>;

public:
  /// \param inside empty to have one found.
  Polar_polytope(const Homogeneous_rows<Number>& rows, std::vector<Field> inside)
      : rows_(rows), inside_(inside.empty() ? interior_point(rows) : std::move(inside)),
        near_(as_intervals(inside_)), plan_(rows.dimension + 1) {
    if (inside_.size() != std::size_t(rows.dimension))
      refuse("the given point has dimension " + std::to_string(inside_.size()) + " instead of " +
             std::to_string(rows.dimension));
    {
      const Rounded_store dual(rows.size, rows.dimension,
                               [&](std::size_t i, Interval* box) { enclose_dual(i, box); });
      std::optional<Polytope> hull = Solid_hull_d<Number>(rows, dual.rows()).run();
      require(hull.has_value(), unbounded);
      dual_ = std::move(*hull);
    }
    const Buffer<Index> firsts = indices_where(table().size(), [&](std::size_t f) {
      return dual_.facets.empty() || dual_.facets[f] == f;
    });
    vertex_count_ = firsts.size();
    if (!dual_.facets.empty())
      parallel_for(table().size(), [&](std::size_t f) {
        dual_.facets[f] =
            Index(std::lower_bound(firsts.begin(), firsts.end(), dual_.facets[f]) - firsts.begin());
      });
    coordinates_.resize(firsts.size() * std::size_t(rows.dimension));
    for_each_block(firsts.size(), default_grain / 8, [&](std::size_t first, std::size_t last) {
      Row_hyperplane<Interval> scratch;
      for (std::size_t v = first; v < last; ++v)
        solve_vertex(firsts[v], scratch, &coordinates_[v * std::size_t(rows.dimension)]);
    });
  }

  /// The dual hull. Its vertices are the half-spaces that have a facet.
  const Facet_table& table() const { return dual_.table; }
  std::size_t halfspace_count() const { return rows_.size; }

  std::size_t vertex_count() const { return vertex_count_; }
  Index vertex_of(std::size_t simplex) const {
    return dual_.facets.empty() ? Index(simplex) : dual_.facets[simplex];
  }
  Span<const Number> vertex(std::size_t v) const {
    return {&coordinates_[v * std::size_t(rows_.dimension)], std::size_t(rows_.dimension)};
  }

private:
  static constexpr const char* unbounded = "the intersection of the half-spaces is unbounded";

  /// Intervals that are relatively wider than this are computed exactly instead.
  static constexpr double precision = 0x1p-41;

  void enclose_dual(std::size_t i, Interval* box) const {
    {
      const Interval::Protector upward_rounding;
      const Interval room = room_in(rows_, i, near_, Interval(0));
      if (room.inf() > 0 && room.sup() - room.inf() < precision * room.inf()) {
        for (int axis = 0; axis < rows_.dimension; ++axis)
          box[axis] = rows_.template at<Interval>(i, axis + 1) / room;
        return;
      }
    }
    const Field room = room_in(rows_, i, inside_, Field(0));
    if (!CGAL::is_positive(room))
      refuse("the given point is not inside the half-space at position " + std::to_string(i));
    for (int axis = 0; axis < rows_.dimension; ++axis)
      box[axis] = converted<Interval>(Field(rows_.template at<Field>(i, axis + 1) / room));
  }

  /// The functional of a dual facet is a multiple of (1, -x). Its sign tells whether the facet has
  /// the dual origin inside, as all do if the intersection is bounded.
  void solve_vertex(std::size_t f, [[maybe_unused]] Row_hyperplane<Interval>& scratch,
                    Number* x) const {
    const Index* planes = table().vertices(f).data();
    const Sign bounded = table().is_flipped[f] != 0 ? NEGATIVE : POSITIVE;
    if constexpr (std::is_same_v<Number, double>)
      if (estimate_vertex(planes, bounded, scratch, x))
        return;
    Row_hyperplane<Field> exact;
    const Field* c = exact.through(rows_, planes, plan_);
    require(CGAL::sign(c[0]) == bounded, unbounded);
    for (int axis = 0; axis < rows_.dimension; ++axis) {
      const Field coordinate = -c[axis + 1] / c[0];
      if constexpr (std::is_same_v<Number, double>)
        x[axis] = CGAL::to_double(coordinate);
      else
        x[axis] = coordinate;
    }
  }

  bool estimate_vertex(const Index* planes, Sign bounded, Row_hyperplane<Interval>& scratch,
                       double* x) const {
    std::array<Interval, most_hull_dimensions> box;
    {
      const Interval::Protector upward_rounding;
      const Interval* c = scratch.through(rows_, planes, plan_);
      if (!certainly(CGAL::sign(c[0]) == bounded))
        return false;
      for (int axis = 0; axis < rows_.dimension; ++axis)
        box[axis] = -c[axis + 1] / c[0];
    }
    double width = 0, size = 0;
    for (int axis = 0; axis < rows_.dimension; ++axis) {
      const double low = box[axis].inf(), high = box[axis].sup();
      if (!std::isfinite(high - low))
        return false;
      x[axis] = low + (high - low) / 2 + 0.0; // The last term turns -0 into 0.
      width = (std::max)(width, high - low);
      size = (std::max)({size, std::abs(low - near_[axis].inf()), std::abs(low) / 128});
    }
    return width <= precision * size;
  }

  Homogeneous_rows<Number> rows_;
  std::vector<Field> inside_;
  std::vector<Interval> near_;
  Cofactor_plan plan_;
  Polytope dual_;
  std::size_t vertex_count_ = 0;
  Buffer<Number> coordinates_;
};

/// Returns `use(polytope)`.
/// \param inside null to have a point found.
template <class Iterator, class Point, class Use>
auto with_polar_polytope(Iterator first, Iterator last, const Point* inside, const Use& use) {
  using Halfspace = typename std::iterator_traits<Iterator>::value_type;
  using Number = Exact_value<typename Coefficients<Halfspace>::value_type>;
  static_assert(!std::is_arithmetic_v<Number> || std::is_same_v<Number, double>,
                "CGAL::Parallel: coefficients are doubles, floats or exact numbers");
  const Call_scope<Halfspace, Number> scope;
  const Halfspace_rows<Number> rows(Input_range<Halfspace>(first, last).values());
  std::vector<Field_of<Number>> center;
  if (inside != nullptr) {
    const auto take = [&](const auto& x) {
      if constexpr (std::is_floating_point_v<std::decay_t<decltype(x)>>)
        require(std::isfinite(x), "the given point has a NaN or infinite coordinate");
      center.emplace_back(exact_value(x));
    };
    if constexpr (is_detected<Cartesian_iterator, Point>)
      std::for_each(inside->cartesian_begin(), inside->cartesian_end(), take);
    else
      std::for_each(std::begin(*inside), std::end(*inside), take);
    require(!center.empty(), "the given point has no coordinates");
  }
  return use(Polar_polytope<Number>(rows.rows(), std::move(center)));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_POLAR_POLYTOPE_H
