// SPDX-License-Identifier: GPL-3.0-or-later
//
// From a neighbourhood to a point and a normal of its osculating jet (Cazals and Pouget, Estimating
// differential quantities using polynomial fitting of osculating jets, 2005): the polynomial that
// best gives the neighbours' heights over their least-squares plane.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_JET_FITTING_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_JET_FITTING_H

#include <CGAL/Parallel/internal/point_sets/plane_fitting.h>

#include <cmath>
#include <cstddef>
#include <string>

namespace CGAL::Parallel::internal {

inline std::size_t jet_coefficients(std::size_t degree) {
  return (degree + 1) * (degree + 2) / 2;
}

/// The rule for jets on `size` points, of which there may be none.
inline Neighborhood_rule jet_rule(std::size_t k, double radius, double degree, std::size_t size) {
  require(degree >= 1 && degree <= 1000, "degree_fitting must be from 1 to 1000");
  const Neighborhood_rule rule(k, radius, jet_coefficients(std::size_t(degree)));
  const auto needs = [&] {
    return "; a jet of degree " + std::to_string(int(degree)) + " needs " +
           std::to_string(rule.least) + " points";
  };
  if (radius == 0 && k + 1 < rule.least)
    refuse("k must be at least " + std::to_string(rule.least - 1) + needs());
  if (size > 0 && size < rule.least)
    refuse("there are too few points" + needs());
  return rule;
}

/// Solves by modified Gram-Schmidt, in memory that it keeps from one fit to the next. A monomial
/// that the neighbours cannot tell from those before it is left out, so two scan lines are joined
/// by straight lines, and copies get a plane.
class Jet_fitter {
public:
  struct Jet {
    Vector3 point, normal;
  };

  explicit Jet_fitter(std::size_t degree) : degree_(degree), count_(jet_coefficients(degree)) {}

  Jet operator()(const Local_points& points) {
    const std::array<Vector3, 3> axes = principal_axes(points.covariance());
    fill(points, axes);
    const double* jet = solve();
    if (!(std::abs(jet[0]) + std::abs(jet[1]) + std::abs(jet[2]) < 0x1p200))
      return {points.origin(), axes[2]};
    return {moved(points.origin(), jet[0] / points.scale(), axes[2]),
            unit_vector(moved(moved(axes[2], -jet[1], axes[0]), -jet[2], axes[1]))};
  }

private:
  /// A column's squared length below which it is rounding noise. The points' radius is about 1.
  static constexpr double least_column = 1e-20;

  /// The wider axis of the plane, the narrower, and the normal.
  static std::array<Vector3, 3> principal_axes(const Symmetric_matrix& covariance) {
    const Vector3 normal = plane_normal(covariance);
    const Vector3 u = unit_vector(std::abs(normal[0]) < 0.5 ? Vector3{0, normal[2], -normal[1]}
                                                            : Vector3{normal[1], -normal[0], 0});
    const Vector3 v = cross(normal, u);
    const auto image = [&](const Vector3& a) {
      return Vector3{dot(covariance[0], a), dot(covariance[1], a), dot(covariance[2], a)};
    };
    const double uu = dot(u, image(u)), uv = dot(v, image(u)), vv = dot(v, image(v));
    const auto [cosine, sine] = diagonalizing_rotation(uu, uv, vv);
    const Vector3 first = moved(scaled(u, cosine), sine, v),
                  second = moved(scaled(v, cosine), -sine, u);
    return {uu < vv ? second : first, uu < vv ? first : second, normal};
  }

  double* column(std::size_t j) { return &columns_[j * length_]; }

  /// The monomials by degree, and then the heights. Columns are padded with zeros to pairs.
  void fill(const Local_points& points, const std::array<Vector3, 3>& axes) {
    length_ = points.size() + points.size() % 2;
    columns_.resize((count_ + 1) * length_);
    double *ones = column(0), *x = column(1), *y = column(2), *z = column(count_);
    for (double* padded : {ones, x, y, z})
      padded[length_ - 1] = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vector3 p = points[i];
      ones[i] = 1;
      x[i] = dot(p, axes[0]);
      y[i] = dot(p, axes[1]);
      z[i] = dot(p, axes[2]);
    }
    for (std::size_t degree = 2, j = 3; degree <= degree_; ++degree) {
      for (std::size_t of_y = 0; of_y <= degree; ++of_y, ++j) {
        const double *lower = column(j - degree - of_y / degree), *factor = of_y < degree ? x : y;
        double* out = column(j);
        for (std::size_t i = 0; i < length_; ++i)
          out[i] = times(lower[i], factor[i]);
      }
    }
  }

  double product(const double* a, const double* b) const {
    double even = 0, odd = 0;
    for (std::size_t i = 0; i < length_; i += 2) {
      even += times(a[i], b[i]);
      odd += times(a[i + 1], b[i + 1]);
    }
    return even + odd;
  }

  /// Returns the coefficients.
  const double* solve() {
    const std::size_t width = count_ + 1;
    triangle_.resize(width * width);
    for (std::size_t j = 0; j < count_; ++j) {
      const double* pivot = column(j);
      const double squared = product(pivot, pivot),
                   inverse = squared > least_column ? 1 / squared : 0;
      double* shares = &triangle_[j * width];
      for (std::size_t later = j + 1; later < width; ++later)
        shares[later] = product(pivot, column(later)) * inverse;
      for (std::size_t later = j + 1; later < width && j + 1 < count_; ++later) {
        double* out = column(later);
        const double share = shares[later];
        for (std::size_t i = 0; i < length_; ++i)
          out[i] -= times(share, pivot[i]);
      }
    }
    double* coefficients = &triangle_[count_ * width];
    for (std::size_t j = count_; j-- > 0;) {
      coefficients[j] = triangle_[j * width + count_];
      for (std::size_t later = j + 1; later < count_; ++later)
        coefficients[j] -= times(triangle_[j * width + later], coefficients[later]);
    }
    return coefficients;
  }

  std::size_t degree_, count_, length_ = 0;
  Buffer<double> columns_, triangle_;
};

/// By slot, the `part` of each point's jet.
inline Buffer<Vector3> fit_jets(const Cloud_tree& tree, const Neighborhood_rule& rule,
                                std::size_t degree, Vector3 Jet_fitter::Jet::*part,
                                const Progress& progress) {
  return Neighborhood_pass(tree, rule)
      .map_locations(progress, [rows = tree.rows(), fit = Jet_fitter(degree),
                                part](Index slot, Neighbors neighbors) mutable {
        return fit(Local_points(rows, slot, neighbors)).*part;
      });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_JET_FITTING_H
