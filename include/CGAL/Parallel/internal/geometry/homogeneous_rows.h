// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points in any dimension as exact rows of homogeneous coordinates, and the flat that they span.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_HOMOGENEOUS_ROWS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_HOMOGENEOUS_ROWS_H

#include <CGAL/Exact_rational.h>
#include <CGAL/Number_types/internal/Exact_type_selector.h>
#include <CGAL/Parallel/internal/cgal/names.h>
#include <CGAL/Parallel/internal/geometry/exact/cofactors.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_sign.h>
#include <CGAL/Parallel/internal/geometry/rows.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <vector>

namespace CGAL::Parallel::internal {

/// Where sums and products of `Number`s are exact, and where quotients are too.
template <class Number>
using Ring_of = std::conditional_t<std::is_same_v<Number, double>, Exact_ring, Number>;
template <class Number>
using Field_of = std::conditional_t<std::is_same_v<Number, double>, Exact_rational, Number>;

/// `x` in an exact type or as an interval.
template <class To, class Number>
To converted(const Number& x) {
  if constexpr (std::is_same_v<To, Interval> && !std::is_same_v<Number, double>)
    return Interval(CGAL::to_interval(x));
  else
    return To(x);
}

/// A view. Column 0 is the weight, which is 1 unless it is stored.
template <class Number>
struct Homogeneous_rows {
  const Number* values;
  std::size_t size;
  int dimension;
  bool has_weights;

  const Number* stored(std::size_t i) const {
    return values + i * std::size_t(dimension + int(has_weights));
  }

  template <class To>
  To at(std::size_t i, int column) const {
    return has_weights || column > 0 ? converted<To>(stored(i)[column - int(!has_weights)]) : To(1);
  }

  template <class To>
  To product(std::size_t i, const To* functional) const {
    To sum(0);
    for (int column = 0; column <= dimension; ++column)
      if (!certainly(CGAL::is_zero(functional[column])))
        sum = sum + functional[column] * at<To>(i, column);
    return sum;
  }

  /// \pre The rows are not opposite.
  bool are_same_point(std::size_t i, std::size_t j) const {
    if (std::equal(stored(i), stored(i + 1), stored(j)))
      return true;
    using Ring = Ring_of<Number>;
    for (int a = 0; has_weights && a < dimension; ++a)
      for (int b = a + 1; b <= dimension; ++b)
        if (at<Ring>(i, a) * at<Ring>(j, b) != at<Ring>(i, b) * at<Ring>(j, a))
          return false;
    return has_weights;
  }
};

/// The hyperplane through `dimension` rows, as a functional on rows.
template <class Value>
class Row_hyperplane {
public:
  /// \param plan for `dimension + 1` columns.
  template <class Number>
  const Value* through(const Homogeneous_rows<Number>& rows, const Index* chosen,
                       const Cofactor_plan& plan) {
    const auto d = std::size_t(rows.dimension), width = d + 1;
    values_.resize(width * width + plan.scratch_size());
    Value* const matrix = &values_[width];
    // Close rows give small differences, and so narrow intervals.
    for (std::size_t i = 0; i < d; ++i)
      for (std::size_t column = 0; column < width; ++column) {
        const auto x = rows.template at<Value>(chosen[i], int(column));
        matrix[i * width + column] = i == 0 ? x : Value(x - matrix[column]);
      }
    plan.evaluate(matrix, matrix + d * width, values_.data());
    return coefficients();
  }

  const Value* coefficients() const { return values_.data(); }

private:
  std::vector<Value> values_;
};

struct Row_span {
  /// The earliest independent rows.
  std::vector<Index> basis;
  /// The first columns on which those are independent, ascending.
  std::vector<int> columns;
};

/// Keeps the functionals that vanish on the rows so far, and looks for a row on which one does not.
/// Gives up once there are more than `most`.
template <class Number>
Row_span span_of(const Homogeneous_rows<Number>& rows, std::size_t most) {
  using Field = Field_of<Number>;
  const auto width = std::size_t(rows.dimension) + 1;
  std::vector<std::vector<Field>> exact(width, std::vector<Field>(width, Field(0)));
  std::vector<std::vector<Interval>> rounded(width);
  std::vector<int> open(width);
  for (std::size_t c = 0; c < width; ++c) {
    open[c] = int(c);
    exact[c][c] = Field(1);
  }
  const auto first_nonzero = [&](std::size_t i) {
    return std::find_if(open.begin(), open.end(), [&](int c) {
      {
        const Interval::Protector upward_rounding;
        const Uncertain<bool> vanishes = CGAL::is_zero(rows.product(i, rounded[c].data()));
        if (is_certain(vanishes))
          return !get_certain(vanishes);
      }
      return !CGAL::is_zero(rows.product(i, exact[c].data()));
    });
  };
  Row_span span;
  for (std::size_t i = 0; !open.empty() && span.basis.size() <= most; ++i) {
    for (const int c : open) {
      rounded[c].clear();
      for (const Field& x : exact[c])
        rounded[c].push_back(converted<Interval>(x));
    }
    i = find_first(i, rows.size, [&](std::size_t j) { return first_nonzero(j) != open.end(); });
    if (i == rows.size)
      break;
    const auto place = first_nonzero(i);
    const std::vector<Field>& pivot = exact[*place];
    span.basis.push_back(Index(i));
    span.columns.push_back(*place);
    open.erase(place);
    const Field value = rows.product(i, pivot.data());
    for (const int c : open) {
      const Field factor = rows.product(i, exact[c].data()) / value;
      for (const int column : span.columns)
        exact[c][column] -= factor * pivot[column];
    }
  }
  std::sort(span.columns.begin(), span.columns.end());
  return span;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_HOMOGENEOUS_ROWS_H
