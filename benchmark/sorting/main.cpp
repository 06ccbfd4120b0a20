// SPDX-License-Identifier: GPL-3.0-or-later
//
// Spatial sorts of a vector of points, beside CGAL's Hilbert sort.

#include "harness/inputs.h"
#include "harness/kernels.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/morton_sort.h>
#include <CGAL/Parallel/spatial_sort.h>
#include <CGAL/hilbert_sort.h>
#include <CGAL/spatial_sort.h>

#include <boost/functional/hash.hpp>

#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/global_control.h>
#endif

namespace {

namespace P = CGAL::Parallel;
using bench::Role;
using support::Points;

/// The same for any order of the points.
template <std::size_t D>
std::uint64_t fingerprint(const Points<D>& points) {
  std::uint64_t sum = 0;
  for (const auto& p : points)
    sum += P::internal::scramble(boost::hash_value(p));
  return sum;
}

/// Where coordinates tie, CGAL's order is one of many. Any of them has each half on its side of the
/// median.
template <std::size_t D>
bool splits_at_medians(const std::array<double, D>* first, const std::array<double, D>* last,
                       P::internal::Curve_state state, std::ptrdiff_t unsorted = 1) {
  if (last - first <= unsorted)
    return true;
  const auto* middle = first + (last - first) / 2;
  const auto precedes = [&](const auto& p, const auto& q) {
    return state.descending() ? q[state.axis()] < p[state.axis()]
                              : p[state.axis()] < q[state.axis()];
  };
  return !precedes(*std::min_element(middle, last, precedes),
                   *std::max_element(first, middle, precedes)) &&
         splits_at_medians(first, middle, state.half(0), unsorted) &&
         splits_at_medians(middle, last, state.half(1), unsorted);
}

/// Our shuffle is not CGAL's, but the rounds have CGAL's sizes and each follows the curve.
template <std::size_t D>
bool is_in_rounds(const Points<D>& points, P::internal::Curve_state start) {
  constexpr std::ptrdiff_t unsorted = D == 2   ? 4
                                      : D == 3 ? 8
                                               : 10,
                           least = D == 2   ? 16
                                   : D == 3 ? 64
                                            : 500;
  constexpr double ratio = D == 2 ? 0.25 : D == 3 ? 0.125 : 0.05;
  for (auto last = std::ptrdiff_t(points.size()); last > 0;) {
    const auto first = last >= least ? std::ptrdiff_t(double(last) * ratio) : 0;
    if (!splits_at_medians(points.data() + first, points.data() + last, start, unsorted))
      return false;
    last = first;
  }
  return true;
}

/// Chan's comparison of cells: the axis with the highest differing bit decides.
template <std::size_t D>
bool is_in_morton_order(const Points<D>& points) {
  auto low = points[0], high = points[0];
  for (const auto& p : points) {
    for (std::size_t axis = 0; axis < D; ++axis) {
      low[axis] = std::min(low[axis], p[axis]);
      high[axis] = std::max(high[axis], p[axis]);
    }
  }
  const double cells = std::ldexp(1.0, 64 / D);
  const auto cell = [&](const auto& p, std::size_t axis) {
    // A power of two changes no rounding, and keeps the extent and its inverse finite.
    const int exponent = std::ilogb(std::max({-low[axis], high[axis], 0x1p-1000}));
    const auto from_low = [&](double x) {
      return std::ldexp(x, -exponent) - std::ldexp(low[axis], -exponent);
    };
    return high[axis] > low[axis]
               ? std::uint64_t(
                     std::min(from_low(p[axis]) * (cells / from_low(high[axis])), cells - 1))
               : 0;
  };
  return std::is_sorted(points.begin(), points.end(), [&](const auto& p, const auto& q) {
    std::size_t deciding = 0;
    std::uint64_t highest = 0;
    for (std::size_t axis = 0; axis < D; ++axis) {
      const std::uint64_t differing = cell(p, axis) ^ cell(q, axis);
      if (!(differing < highest && differing < (differing ^ highest))) {
        deciding = axis;
        highest = differing;
      }
    }
    return cell(p, deciding) < cell(q, deciding);
  });
}

template <std::size_t D>
auto kernel_points(const Points<D>& coordinates, int divisor) {
  if constexpr (D <= 3) {
    return support::in_kernel<bench::Kernel>(coordinates, divisor);
  } else {
    std::vector<typename CGAL::Epick_d<CGAL::Dimension_tag<D>>::Point_d> points;
    points.reserve(coordinates.size());
    for (const auto& p : coordinates)
      points.emplace_back(p.begin(), p.end());
    return points;
  }
}

template <std::size_t D, class Policy>
void compare(bench::Harness& harness, const std::string& job, const std::string& name,
             const Points<D>& coordinates, int divisor, Policy policy) {
  auto points = kernel_points(coordinates, divisor);
  using Vector = std::decay_t<decltype(points)>;
  const auto sorter = [&](const char* method, Role role, auto sort, auto check) {
    return bench::changing_contender(
        method, role, [&] { return points; }, sort,
        [=](const Vector& sorted) { return check(support::coordinates_of<D>(sorted, divisor)); });
  };
  Points<D> expected;
  const std::uint64_t input_print = fingerprint(coordinates);
  const auto is_right = [&](const Points<D>& sorted) {
    if (job == "morton")
      return fingerprint(sorted) == input_print && is_in_morton_order(sorted);
    const P::internal::Curve_state start(P::internal::Curve_kind::hilbert, D);
    if (job == "spatial")
      return fingerprint(sorted) == input_print && is_in_rounds(sorted, start);
    return sorted == expected ||
           (job == "hilbert" && fingerprint(sorted) == input_print &&
            splits_at_medians(sorted.data(), sorted.data() + sorted.size(), start));
  };

  std::vector contenders{sorter(
      "CGAL", Role::baseline,
      [=](Vector& v) {
        job == "spatial" ? CGAL::spatial_sort(v.begin(), v.end())
                         : CGAL::hilbert_sort(v.begin(), v.end(), policy);
      },
      [&](const Points<D>& sorted) {
        expected = sorted;
        return true;
      })};
#ifdef CGAL_LINKED_WITH_TBB
  if (job == "hilbert" && D <= 3)
    contenders.push_back(bench::threaded(sorter(
        "CGAL+TBB", Role::peer,
        [](Vector& v) {
          const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                            P::internal::thread_count());
          CGAL::hilbert_sort<CGAL::Parallel_tag>(v.begin(), v.end());
        },
        is_right)));
#endif
  const auto ours = [&, policy](Vector& v) {
    if (job == "morton")
      P::morton_sort(v.begin(), v.end());
    else if (job == "spatial")
      P::spatial_sort(v.begin(), v.end());
    else
      P::hilbert_sort(v.begin(), v.end(), policy);
  };
  contenders.push_back(sorter("default", Role::ours, ours, is_right));
  harness.compare(job, name, points.size(), contenders);
  harness.output([&] {
    const Points<D> input = support::coordinates_of<D>(points);
    ours(points);
    return bench::path_result(input, support::coordinates_of<D>(points));
  });
}

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> jobs = bench::jobs_of("sorting");
  return bench::run_family(argc, argv, "sorting", [&](bench::Harness& harness) {
    bench::for_each_dimension_and_input(
        harness.options(), {bench::standard_scan, {"cube", 10 * bench::scale}},
        [&](const std::string& name, const auto& points) {
          for (const auto& [divisor, suffix] : bench::variants) {
            for (const std::string& job : jobs) {
              if (harness.wants(job) && job == "hilbert_middle")
                compare(harness, job, name + suffix, points, divisor,
                        CGAL::Hilbert_sort_middle_policy());
              else if (harness.wants(job))
                compare(harness, job, name + suffix, points, divisor,
                        CGAL::Hilbert_sort_median_policy());
            }
          }
        });
  });
}
