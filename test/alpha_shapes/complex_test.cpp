// SPDX-License-Identifier: GPL-3.0-or-later
//
// `alpha_complex` against the definition, in rationals.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/weights.h"

#include <CGAL/Parallel/alpha_complex.h>
#include <CGAL/Parallel/regular_simplices.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>

#include <map>
#include <numeric>
#include <optional>
#include <random>
#include <set>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using K = CGAL::Epick;
using Rational = CGAL::Exact_rational;
using Simplex = std::vector<P::Index>;
using Values = std::map<Simplex, double>;

struct Site {
  std::array<Rational, 3> at;
  Rational weight;
};

Rational power(const Site& a, const Site& b) {
  Rational sum = -a.weight - b.weight;
  for (std::size_t axis = 0; axis < 3; ++axis)
    sum += (a.at[axis] - b.at[axis]) * (a.at[axis] - b.at[axis]);
  return sum;
}

/// The smallest orthogonal ball, by moving the centre along one Gram-Schmidt direction a site.
Site smallest_ball(const std::vector<Site>& sites, const Simplex& simplex) {
  using Vector = std::array<Rational, 3>;
  const auto dot = [](const Vector& a, const Vector& b) -> Rational {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  };
  const Site& first = sites[simplex[0]];
  Site ball{first.at, -first.weight};
  std::vector<Vector> basis;
  for (std::size_t k = 1; k < simplex.size(); ++k) {
    const Site& next = sites[simplex[k]];
    Vector u{next.at[0] - first.at[0], next.at[1] - first.at[1], next.at[2] - first.at[2]};
    for (const Vector& b : basis) {
      const Rational share = dot(u, b) / dot(b, b);
      for (std::size_t axis = 0; axis < 3; ++axis)
        u[axis] -= share * b[axis];
    }
    const Rational step = power(ball, next) / (2 * dot(u, u));
    for (std::size_t axis = 0; axis < 3; ++axis)
      ball.at[axis] += step * u[axis];
    ball.weight += step * step * dot(u, u);
    basis.push_back(u);
  }
  return ball;
}

/// The values of the faces of `cells`, rounded up.
Values by_definition(const std::vector<Site>& sites, const std::set<Simplex>& cells) {
  struct Cofaces {
    std::vector<P::Index> apexes;
    double least = HUGE_VAL;
  };
  Values values;
  std::map<Simplex, Cofaces> level, below;
  for (const Simplex& cell : cells)
    level[cell];
  for (; !level.empty(); level = std::exchange(below, {})) {
    for (const auto& [simplex, cofaces] : level) {
      const Site ball = smallest_ball(sites, simplex);
      const bool is_attached = std::any_of(cofaces.apexes.begin(), cofaces.apexes.end(),
                                           [&](P::Index v) { return power(ball, sites[v]) < 0; });
      const double value = values[simplex] =
          is_attached ? cofaces.least : P::internal::tight_interval(ball.weight).second;
      for (std::size_t k = 0; k < simplex.size() && simplex.size() > 1; ++k) {
        Simplex face = simplex;
        face.erase(face.begin() + std::ptrdiff_t(k));
        below[face].apexes.push_back(simplex[k]);
        below[face].least = std::min(below[face].least, value);
      }
    }
  }
  return values;
}

/// It also checks the order.
Values values_of(const P::Alpha_filtration<double>& complex) {
  Values values;
  const auto add = [&](const auto& part) {
    std::vector<std::pair<double, Simplex>> list;
    for (std::size_t s = 0; s < part.values.size(); ++s) {
      list.emplace_back(part.values[s],
                        Simplex(part.simplices[s].begin(), part.simplices[s].end()));
      EXPECT_TRUE(std::is_sorted(part.simplices[s].begin(), part.simplices[s].end()));
      values[list.back().second] = part.values[s];
    }
    EXPECT_TRUE(std::is_sorted(list.begin(), list.end()));
  };
  add(complex.vertices);
  add(complex.edges);
  add(complex.triangles);
  add(complex.tetrahedra);
  EXPECT_EQ(values.size(), complex.size());
  return values;
}

template <class Point>
std::vector<Site> sites_of(const std::vector<Point>& points) {
  std::vector<Site> sites;
  sites.reserve(points.size());
  for (const Point& p : points)
    sites.push_back({{p.x(), p.y(), p.dimension() == 3 ? p[2] : 0}, p.weight()});
  return sites;
}

/// The cells are those of `regular_simplices`, which has its own tests. Flat ones are the
/// complex's own, of which no ball may have a site inside, and which must use every site that lies
/// on the surface of their union.
template <std::size_t D>
void expect_definition(const std::string& name, std::size_t size, Weights weights) {
  SCOPED_TRACE(name + " with weights " + std::to_string(int(weights)));
  const Points<D> centers = make_input<D>(name, size);
  const auto points = weighted<K>(centers, weights);
  const std::vector<Site> sites = sites_of(points);
  const auto complex =
      weights == Weights::none ? P::alpha_complex(centers) : P::alpha_complex(points);
  const Values values = values_of(complex);
  const auto mesh = P::regular_simplices(points);
  ASSERT_EQ(complex.dimension, mesh.dimension);
  std::set<Simplex> cells;
  for (auto cell : mesh.simplices) {
    std::sort(cell.begin(), cell.end());
    cells.emplace(cell.begin(), cell.end());
  }
  for (const auto& [simplex, value] : values) {
    if (mesh.dimension == int(D) || int(simplex.size()) != mesh.dimension + 1)
      continue;
    const Site ball = smallest_ball(sites, simplex);
    ASSERT_TRUE(std::none_of(sites.begin(), sites.end(),
                             [&](const Site& site) { return power(ball, site) < 0; }));
    cells.insert(simplex);
  }
  EXPECT_TRUE(values == by_definition(sites, cells));
  // The complex of all values is contractible.
  EXPECT_EQ(complex.vertices.values.size() + complex.triangles.values.size(),
            1 + complex.edges.values.size() + complex.tetrahedra.values.size());
}

TEST(AlphaComplex, EveryValueIsTheTrueOneRoundedUp) {
  for (const char* name :
       {"cube", "grid", "skew_grid", "survey", "copies", "one_point", "collinear", "coplanar",
        "cospherical", "nearly_flat", "needle", "sphere", "tiny"}) {
    for (const Weights weights : {Weights::none, Weights::atoms, Weights::steps, Weights::heavy}) {
      expect_definition<2>(name, 60, weights);
      expect_definition<3>(name, 30, weights);
    }
  }
  expect_definition<3>("exponential", 20, Weights::none);
}

/// Random simplices are flattened, stretched and moved away, each by any number of bits.
template <int D>
void expect_refined_radii_within_their_bounds() {
  std::mt19937_64 random(D);
  const auto scale = [&](int bits) { return std::ldexp(1, -int(random() % unsigned(bits))); };
  std::uniform_real_distribution<double> any(-1, 1);
  int decided = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const double flatness = scale(30), weight = scale(30) * (trial % 3), away = 1e-3 / scale(30);
    std::array<P::internal::Weighted_coordinates<D>, D + 1> simplex;
    std::vector<Site> sites;
    for (auto& p : simplex) {
      const double size = scale(trial % 12 + 1), x = any(random) * size;
      for (double& coordinate : p)
        coordinate = any(random) * size + away;
      p[0] = 0.3 * p[1] + flatness * x;
      p.weight = weight * any(random);
      sites.push_back({{p[0], p[1], D == 3 ? p.back() : 0}, p.weight});
    }
    const auto [nearest, rest, error] = P::internal::refined_circumradius<D>(simplex);
    if (!(error < HUGE_VAL))
      continue;
    Simplex all(D + 1);
    std::iota(all.begin(), all.end(), 0);
    const Rational off = smallest_ball(sites, all).weight - Rational(nearest) - Rational(rest);
    ASSERT_LE(std::abs(CGAL::to_double(off)), error) << trial;
    decided += int(std::abs(rest) > error);
  }
  EXPECT_GT(decided, 200);
}

TEST(AlphaComplex, RefinedRadiiAreWithinTheirBounds) {
  expect_refined_radii_within_their_bounds<2>();
  expect_refined_radii_within_their_bounds<3>();
}

TEST(AlphaComplex, IsTheSameAtEveryThreadCountAndUpToALargestValue) {
  const auto points = weighted<K>(make_input<3>("cube", 1500), Weights::atoms);
  std::optional<Values> first;
  at_each_thread_count(
      [&] {
        Values values = values_of(P::alpha_complex(points));
        EXPECT_TRUE(values == (first ? *first : first.emplace(values)));
        const double largest = std::next(values.begin(), 1000)->second;
        for (auto at = values.begin(); at != values.end();)
          at = at->second > largest ? values.erase(at) : std::next(at);
        EXPECT_TRUE(values_of(P::alpha_complex(points, largest)) == values);
      },
      {1, 2, 7});
}

TEST(AlphaComplex, RefusesBadInputAndCanBeCancelled) {
  Points<3> points = make_input<3>("cube", 100);
  EXPECT_EQ(P::alpha_complex(Points<3>()).size(), 0U);
  EXPECT_EQ(P::alpha_complex(points, 0).size(), 100U);
  const std::function<bool(double)> stop = [](double done) { return done < 0.5; };
  EXPECT_EQ(P::alpha_complex(points, CGAL::parameters::callback(stop)).size(), 0U);
  expect_refusal("alpha is NaN", [&] { P::alpha_complex(points, std::nan("")); });
  points[7][1] = 1e200;
  expect_refusal("position 7 has a coordinate so large", [&] { P::alpha_complex(points); });
  points[5][2] = std::nan("");
  expect_refusal("position 5 has a NaN", [&] { P::alpha_complex(points); });
}

} // namespace
