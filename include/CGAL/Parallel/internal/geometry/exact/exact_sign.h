// SPDX-License-Identifier: GPL-3.0-or-later
//
// The exact sign of a polynomial in finite doubles, for the calls that a filter leaves open.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_EXACT_SIGN_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_EXACT_SIGN_H

#include <CGAL/Parallel/internal/cgal/names.h>
#include <CGAL/Parallel/internal/geometry/exact/common_unit.h>
#include <CGAL/Parallel/internal/runtime/bits.h>

#include <CGAL/Interval_nt.h>
#include <CGAL/Number_types/internal/Exact_type_selector.h>
#include <CGAL/enum.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace CGAL::Parallel::internal {

using Interval = Interval_nt_advanced;

template <int D>
using Coordinates = std::array<double, D>;

/// The sign of `polynomial(zero)`, which evaluates in the number type of its argument: intervals
/// first, and then an exact ring.
template <class Polynomial>
Sign exact_sign(const Polynomial& polynomial) {
  {
    const Interval::Protector upward_rounding;
    const Uncertain<Sign> sign = CGAL::sign(polynomial(Interval(0)));
    if (is_certain(sign))
      return get_certain(sign);
  }
  return CGAL::sign(polynomial(Exact_ring(0)));
}

/// The vectors from `origin` to `points`, in another number type.
template <class Number, int D, int N>
auto vectors_from(const Coordinates<D>& origin, const std::array<Coordinates<D>, N>& points) {
  std::array<std::array<Number, D>, N> rows;
  for (int i = 0; i < N; ++i)
    for (int axis = 0; axis < D; ++axis)
      rows[i][axis] = Number(points[i][axis]) - Number(origin[axis]);
  return rows;
}

/// Whether the coordinates lie on a lattice that spans `largest` in at most 2^`bits` steps.
/// \pre `largest` is far from overflow and underflow.
template <int D, int N>
bool is_on_lattice(const Coordinates<D>& origin, const std::array<Coordinates<D>, N>& points,
                   double largest, int bits) {
  // Adding this rounds to a multiple of two steps, or of one where the sum is smaller than it.
  const double shift = 1.5 * power_of_two(exponent_of(largest) + 54 - bits);
  bool on_lattice = true;
  for (int i = 0; i <= N; ++i)
    for (const double x : i < N ? points[i] : origin)
      on_lattice &= (x + shift) - shift == x;
  return on_lattice;
}

/// What rounding takes from `a - b`, exactly, by Knuth's two-sum.
inline double subtraction_error(double a, double b) {
  const double rounded = a - b, taken = a - rounded;
  return (a - (rounded + taken)) + (taken - b);
}

/// Turns differences of doubles into integers, by one power of two. On grids and between close
/// points that is nearly always exact.
class Integer_differences {
public:
  /// A difference of magnitude `largest` becomes at most 2^`bits`.
  /// \pre `fits(largest)`, `bits <= 62`
  Integer_differences(double largest, int bits)
      : scale_(power_of_two(bits - 1 - exponent_of(largest))),
        unit_(power_of_two(exponent_of(largest) + 1 - bits)) {}

  static bool fits(double largest) { return 0x1p-900 < largest && largest < 0x1p900; }

  std::int64_t operator()(double a, double b) {
    const double lost = subtraction_error(a, b);
    return convert(a - b) + (lost == 0 ? 0 : convert(lost));
  }

  /// Whether all so far have been exact.
  bool are_exact() const { return are_exact_; }

private:
  std::int64_t convert(double x) {
    const auto integer = std::int64_t(x * scale_);
    are_exact_ &= double(integer) * unit_ == x;
    return integer;
  }

  double scale_, unit_;
  bool are_exact_ = true;
};

/// The sign of `polynomial(vectors)`, for the vectors from `origin` to `points`, in the cheapest
/// arithmetic that is exact for them.
/// \pre It is homogeneous of degree `Degree <= 5`, and no sum of degree k in it has more than
///   2^(2k - 1) monomials, nor more than 128.
template <int D, int N, int Degree, class Polynomial>
Sign exact_sign_from(const Coordinates<D>& origin, const std::array<Coordinates<D>, N>& points,
                     const Polynomial& polynomial) {
  const auto rounded = vectors_from<double, D, N>(origin, points);
  double largest = 0;
  for (const auto& row : rounded)
    for (const double x : row)
      largest = (std::max)(largest, std::abs(x));
  if (0x1p-150 < largest && largest < 0x1p150 &&
      is_on_lattice<D, N>(origin, points, largest, 46 / Degree))
    return CGAL::sign(polynomial(rounded));
#ifdef CGAL_PARALLEL_INTERNAL_HAS_DOUBLE_WORD
  Common_unit unit;
  for (int i = 0; i <= N; ++i)
    for (const double x : i < N ? points[i] : origin)
      unit.include(x);
  // A difference must leave three bits of its words for the sums and the sign.
  if (unit.bits() <= 124) {
    std::array<std::array<Wide_integer<2>, D>, N> wide;
    std::array<std::array<Wide_integer<1>, D>, N> narrow;
    std::uint64_t overflow = 0;
    for (int axis = 0; axis < D; ++axis) {
      const Wide_integer<2> from = unit.multiple(origin[axis]);
      for (int i = 0; i < N; ++i) {
        const Wide_integer<2>& x = wide[i][axis] = unit.multiple(points[i][axis]) - from;
        narrow[i][axis].words[0] = x.words[0];
        overflow |= (x.words[0] ^ x.sign_mask()) >> 61 | (x.words[1] ^ x.sign_mask());
      }
    }
    return overflow == 0 ? polynomial(narrow).sign() : polynomial(wide).sign();
  }
#endif
  return exact_sign([&](auto zero) -> decltype(zero) {
    const auto rows = vectors_from<decltype(zero), D, N>(origin, points);
    return polynomial(rows);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_EXACT_SIGN_H
