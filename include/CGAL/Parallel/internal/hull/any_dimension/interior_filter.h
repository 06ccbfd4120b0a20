// SPDX-License-Identifier: GPL-3.0-or-later
//
// Proves points interior to a polytope in any dimension: those in an inscribed ellipsoid at once,
// and others by walking to the cone, from the centre to a facet, that has them.

#ifndef CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_INTERIOR_FILTER_H
#define CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_INTERIOR_FILTER_H

#include <CGAL/Parallel/internal/hull/any_dimension/hyperplane_test.h>
#include <CGAL/Parallel/internal/hull/shared/facet_table.h>

#include <cmath>

namespace CGAL::Parallel::internal {

/// The mean of a sample and its spread along each axis.
struct Point_spread {
  Hull_vector center{}, weights{};

  Point_spread(const Unit_points& points, Span<const Index> sample) {
    for (int axis = 0; axis < points.dimension(); ++axis) {
      double squares = 0x1p-100;
      for (const Index i : sample)
        center[axis] += points.at(i, axis);
      center[axis] = (std::min)(1.0, center[axis] / double(sample.size()));
      for (const Index i : sample)
        squares += CGAL::square(points.at(i, axis) - center[axis]);
      weights[axis] = std::sqrt(double(sample.size()) / squares);
    }
  }

  template <class Dimension>
  double squared_radius(const Unit_points& points, std::size_t i, Dimension d) const {
    double sum = 0;
    for (int axis = 0; axis < d; ++axis)
      sum += CGAL::square((points.at(i, axis) - center[axis]) * weights[axis]);
    return sum;
  }
};

/// The squared radius, in the units of `spread`, below which a point is strictly inside; 0 unless
/// the centre is.
inline double inscribed_squared_radius(const Ordered_points& points, const Facet_table& hull,
                                       const Point_spread& spread) {
  const auto radii =
      collect<double>(hull.size(), default_grain / 8,
                      [&](std::size_t first, std::size_t last, Buffer<double>& out) {
                        Unit_hyperplane plane(points);
                        double radius = HUGE_VAL;
                        for (std::size_t f = first; f < last; ++f) {
                          plane.aim(hull.vertices(f).data(), hull.is_flipped[f] != 0);
                          double length = 0x1p-1000;
                          for (int axis = 0; axis < hull.dimension; ++axis)
                            length += CGAL::square(plane.normal()[axis] / spread.weights[axis]);
                          const double depth = -plane.height(spread.center.data(), hull.dimension) -
                                               2 * plane.tolerance();
                          radius = (std::min)(radius, depth > 0 ? depth / std::sqrt(length) : 0);
                        }
                        out.push_back(radius);
                      });
  return CGAL::square(*std::min_element(radii.begin(), radii.end())) * (1 - 0x1p-20);
}

/// \pre The centre is inside the hull.
class Cone_walker {
public:
  Cone_walker(const Unit_points& all, const Ordered_points& points, const Facet_table& hull,
              const Point_spread& spread)
      : all_(all), hull_(hull), spread_(spread),
        area_(std::size_t(hull.dimension) * hull.dimension), inverses_(hull.size() * area_),
        is_trusted_(hull.size()),
        cell_bits_((std::max)(1, exponent_of(4.0 * double(hull.size())) / hull.dimension)),
        starts_(tabulate(std::size_t(1) << (cell_bits_ * hull.dimension),
                         [](std::size_t) { return no_index; })) {
    parallel_for(
        hull.size(), [&](std::size_t f) { is_trusted_[f] = invert(points, f); },
        default_grain / 16);
  }

  /// True only if point `i` is strictly inside.
  template <class Dimension>
  bool is_interior(std::size_t i, Dimension d) {
    constexpr int most_steps = 256; // Rounding could make a walk go round in circles.
    Hull_vector z;
    for (int axis = 0; axis < d; ++axis)
      z[axis] = all_.at(i, axis) - spread_.center[axis];
    Index& start = starts_[cell_of(z, d)];
    const Index known = load_relaxed(start);
    Index f = known == no_index ? 0 : known;
    for (int step = 0; step < most_steps; ++step) {
      const double* row = &inverses_[f * area_];
      double lowest = HUGE_VAL, sum = 0;
      int exit = 0;
      for (int k = 0; k < d; ++k, row += d) {
        double share = 0;
        for (int axis = 0; axis < d; ++axis)
          share += row[axis] * z[axis];
        sum += share;
        exit = share < lowest ? k : exit;
        lowest = (std::min)(lowest, share);
      }
      if (lowest >= -margin) {
        if (known == no_index)
          store_relaxed(start, f);
        return is_trusted_[f] != 0 && lowest > margin && sum < 1 - d * margin;
      }
      f = hull_.neighbors(f)[exit];
    }
    return false;
  }

private:
  /// Let M be the computed inverse of a cone's true edges V, and e bound both |M V - I| and the
  /// error of a product with M. Barycentric coordinates in [0, 1] are then off by less than 3 e.
  /// A cone is trusted if e is at most a quarter of this.
  static constexpr double margin = 0x1p-18;

  template <class Dimension>
  std::size_t cell_of(const Hull_vector& z, Dimension d) const {
    double largest = 0x1p-500;
    for (int axis = 0; axis < d; ++axis)
      largest = (std::max)(largest, std::abs(z[axis] * spread_.weights[axis]));
    const double half = power_of_two(cell_bits_ - 1), scale = 0.999 * half / largest;
    std::size_t cell = 0;
    for (int axis = 0; axis < d; ++axis)
      cell = cell << cell_bits_ | std::size_t(int(half + z[axis] * spread_.weights[axis] * scale));
    return cell;
  }

  /// By Gauss and Jordan's elimination. Tells whether the result can be trusted.
  bool invert(const Ordered_points& points, std::size_t f) {
    const int d = hull_.dimension;
    const auto edge = [&](int axis, int k) {
      return points[hull_.vertices(f)[k]][axis] - spread_.center[axis];
    };
    std::array<std::array<double, 2 * std::size_t(most_hull_dimensions)>, most_hull_dimensions>
        rows;
    for (int axis = 0; axis < d; ++axis) {
      for (int k = 0; k < d; ++k) {
        rows[axis][k] = edge(axis, k);
        rows[axis][d + k] = k == axis ? 1 : 0;
      }
    }
    for (int k = 0; k < d; ++k) {
      const auto pivot =
          std::max_element(rows.begin() + k, rows.begin() + d, [k](const auto& a, const auto& b) {
            return std::abs(a[k]) < std::abs(b[k]);
          });
      const double scale = 1 / (*pivot)[k];
      for (int j = k; j < 2 * d; ++j) {
        std::swap(rows[k][j], (*pivot)[j]);
        rows[k][j] *= scale;
      }
      for (int other = 0; other < d; ++other)
        for (int j = k + 1; j < 2 * d && other != k; ++j)
          rows[other][j] -= rows[other][k] * rows[k][j];
    }
    bool is_trusted = true;
    for (int k = 0; k < d; ++k) {
      double* inverse = &inverses_[f * area_ + std::size_t(k) * d];
      double residual = 0, length = 0;
      std::copy_n(&rows[k][d], d, inverse);
      for (int j = 0; j < d; ++j) {
        double entry = j == k ? -1 : 0;
        for (int axis = 0; axis < d; ++axis)
          entry += inverse[axis] * edge(axis, j);
        residual += std::abs(entry);
        length += std::abs(inverse[j]);
      }
      is_trusted &= residual + length * d * (all_.slack() + (d + 3) * 0x1p-53) <= margin / 4;
    }
    return is_trusted;
  }

  const Unit_points& all_;
  const Facet_table& hull_;
  const Point_spread& spread_;
  std::size_t area_;
  Buffer<double> inverses_;
  Buffer<std::uint8_t> is_trusted_;
  int cell_bits_;
  Buffer<Index> starts_; ///< For each cell of directions, where an earlier walk ended.
};

/// The positions of all points that are not shown to be strictly inside `hull`, ascending.
inline Buffer<Index> outer_points(const Unit_points& all, const Ordered_points& points,
                                  const Facet_table& hull, const Point_spread& spread) {
  const double inner = inscribed_squared_radius(points, hull, spread);
  if (inner == 0)
    return iota<Index>(all.size());
  return with_unrolled(all.dimension(), [&](auto d) {
    Buffer<Index> outer = indices_where(
        all.size(), [&](std::size_t i) { return !(spread.squared_radius(all, i, d) < inner); });
    if (outer.size() < hull.size() / 4) // Then the cones would cost more than they save.
      return outer;
    Cone_walker walker(all, points, hull, spread);
    return filter_indices(
        outer, [&](Index i) { return !walker.is_interior(i, d); }, default_grain / 32);
  });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_HULL_ANY_DIMENSION_INTERIOR_FILTER_H
