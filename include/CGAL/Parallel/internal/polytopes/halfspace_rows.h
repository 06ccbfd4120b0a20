// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads half-spaces a.x + b <= 0 as the rows (-b, a), which are their dual points.

#ifndef CGAL_PARALLEL_INTERNAL_POLYTOPES_HALFSPACE_ROWS_H
#define CGAL_PARALLEL_INTERNAL_POLYTOPES_HALFSPACE_ROWS_H

#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/geometry/homogeneous_rows.h>
#include <CGAL/Parallel/internal/hull/methods/ridge_facets.h>
#include <CGAL/Parallel/internal/input/point_construction.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/errors.h>

#include <array>
#include <vector>

namespace CGAL::Parallel::internal {

template <class H>
using Member_c = decltype(std::declval<const H&>().c());
template <class H>
using Member_d = decltype(std::declval<const H&>().d());
template <class H>
using Member_translation = decltype(std::declval<const H&>().translation());

template <class H>
using Member_size = decltype(std::declval<const H&>().size());

/// The coefficients of `a`, and then `b`.
template <class H>
decltype(auto) coefficients_of(const H& h) {
  if constexpr (is_detected<Member_d, H>) {
    return std::array<typename H::R::FT, 4>{h.a(), h.b(), h.c(), h.d()};
  } else if constexpr (is_detected<Member_c, H>) {
    return std::array<typename H::R::FT, 3>{h.a(), h.b(), h.c()};
  } else if constexpr (is_detected<Member_translation, H>) {
    const auto normal = h.orthogonal_vector();
    std::vector<std::decay_t<Member_translation<H>>> all(normal.cartesian_begin(),
                                                         normal.cartesian_end());
    all.push_back(-h.translation());
    return all;
  } else {
    static_assert(
        is_detected<Member_size, H>,
        "CGAL::Parallel: a half-space is a Line_2, a Plane_3, a Hyperplane_d of Epick_d or "
        "Epeck_d, or an array or vector of its d + 1 coefficients");
    return h;
  }
}

template <class H>
using Coefficients = std::decay_t<decltype(coefficients_of(std::declval<const H&>()))>;

/// The coordinates of a vertex: an array if the coefficients are one.
template <class Row>
struct Vertex_of_row {
  using type = std::vector<typename Row::value_type>;
};
template <class Number, std::size_t Size>
struct Vertex_of_row<std::array<Number, Size>> {
  using type = std::array<Number, Size - 1>;
};

template <class Number>
class Halfspace_rows {
public:
  template <class H>
  explicit Halfspace_rows(Span<const H> halfspaces) : size_(halfspaces.size()) {
    require(size_ > 0, "the intersection is unbounded: there are no half-spaces");
    dimension_ = int(coefficients_of(halfspaces[0]).size()) - 1;
    require(dimension_ >= 2 && dimension_ <= most_hull_dimensions,
            "half-spaces have from 2 to 16 dimensions");
    const auto d = std::size_t(dimension_);
    values_.resize(size_ * (d + 1));
    parallel_for(size_, [&](std::size_t i) {
      const auto& given = coefficients_of(halfspaces[i]);
      check_dimension(std::ptrdiff_t(given.size()) - 1, dimension_, i, noun);
      Number* row = &values_[i * (d + 1)];
      for (std::size_t k = 0; k < d; ++k)
        row[k + 1] = exact_value(given[k]);
      row[0] = -exact_value(given[d]);
      if constexpr (std::is_same_v<Number, double>)
        if (!std::all_of(row, row + d + 1, [](double x) { return std::isfinite(x); }))
          refuse_element(noun, i, "has a NaN or infinite coefficient");
      if (std::all_of(row + 1, row + d + 1, [](const Number& x) { return CGAL::is_zero(x); }))
        refuse_element(noun, i, "has a zero normal");
    });
  }

  Homogeneous_rows<Number> rows() const { return {values_.data(), size_, dimension_, true}; }

private:
  static constexpr const char* noun = "half-space";

  Buffer<Number> values_;
  std::size_t size_;
  int dimension_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POLYTOPES_HALFSPACE_ROWS_H
