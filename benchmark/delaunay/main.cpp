// SPDX-License-Identifier: GPL-3.0-or-later
//
// Delaunay triangulations beside CGAL's, and the compact container beside CGAL's containers.

#include "containers.h"
#include "fingerprint.h"
#include "harness/inputs.h"
#include "harness/kernels.h"
#include "support/weights.h"
#include "with_tbb.h"

#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Delaunay_triangulation_3.h>
#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/delaunay_simplices.h>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;

template <std::size_t D>
using Triangulation = std::conditional_t<D == 2, CGAL::Delaunay_triangulation_2<bench::Kernel>,
                                         CGAL::Delaunay_triangulation_3<bench::Kernel>>;

/// \param present how many of the points are in the triangulation before the clock starts.
template <std::size_t D>
void compare(bench::Harness& harness, const std::string& job, const std::string& name,
             const support::Points<D>& coordinates, int divisor, std::size_t present) {
  const auto points = support::in_kernel<bench::Kernel>(coordinates, divisor);
  const auto batch = points.begin() + std::ptrdiff_t(present);
  const auto start = [&] {
    Triangulation<D> t;
    P::insert(t, points.begin(), batch);
    return t;
  };
  std::uint64_t expected = 0;
  std::vector contenders{bench::changing_contender(
                             "CGAL", Role::baseline, start,
                             [&](Triangulation<D>& t) { t.insert(batch, points.end()); },
                             [&](const Triangulation<D>& t) {
                               expected = bench::fingerprint<D>(t, divisor);
                               return true;
                             }),
                         bench::changing_contender(
                             "default", Role::ours, start,
                             [&](Triangulation<D>& t) { P::insert(t, batch, points.end()); },
                             [&](const Triangulation<D>& t) {
                               return bench::fingerprint<D>(t, divisor) == expected &&
                                      t.tds().is_valid();
                             })};
#ifdef WITH_TBB
  if constexpr (D == 3)
    if (present == 0)
      contenders.insert(contenders.begin() + 1, bench::cgal_with_tbb(points, expected));
#endif
  if (present == 0)
    contenders.push_back(bench::contender(
        "indices", Role::ours, [&] { return P::delaunay_simplices(points); },
        [&](const P::Simplex_mesh<D>& mesh) {
          std::uint64_t sum = 0;
          for (const auto& simplex : mesh.simplices)
            sum += bench::simplex_print<D>(
                [&](int i) { return coordinates[simplex[std::size_t(i)]]; });
          return sum == expected;
        }));
  harness.compare(job, name, points.size() - present, contenders);
  harness.output([&] {
    using Shape = bench::Result::Shape;
    return bench::cells_result(coordinates, D == 2 ? Shape::polygons : Shape::tetrahedra,
                               P::delaunay_simplices(points).simplices);
  });
}

template <std::size_t D>
void compare_regular(bench::Harness& harness, const std::string& job, const std::string& name,
                     const support::Points<D>& centers) {
  using Regular = std::conditional_t<D == 2, CGAL::Regular_triangulation_2<bench::Kernel>,
                                     CGAL::Regular_triangulation_3<bench::Kernel>>;
  const auto points = support::weighted<bench::Kernel>(centers, support::Weights::atoms);
  std::uint64_t expected = 0;
  const auto empty = [] { return Regular(); };
  harness.compare(job, name, points.size(),
                  {bench::changing_contender(
                       "CGAL", Role::baseline, empty,
                       [&](Regular& t) { t.insert(points.begin(), points.end()); },
                       [&](const Regular& t) {
                         expected = bench::fingerprint<D>(t, 1);
                         return true;
                       }),
                   bench::changing_contender(
                       "default", Role::ours, empty,
                       [&](Regular& t) { P::insert(t, points.begin(), points.end()); },
                       [&](const Regular& t) { return bench::fingerprint<D>(t, 1) == expected; })});
}

template <std::size_t D>
void run_jobs(bench::Harness& harness, std::vector<bench::Input> standard) {
  const std::string whole = "delaunay" + std::to_string(D), batch = whole + "_batch",
                    regular = "regular" + std::to_string(D);
  if (!harness.wants(whole) && !harness.wants(batch) && !harness.wants(regular))
    return;
  bench::for_each_input<D>(harness.options(), std::move(standard),
                           [&](const std::string& name, const support::Points<D>& points) {
                             if (harness.wants(regular))
                               compare_regular(harness, regular, name + bench::variants[0].second,
                                               points);
                             for (const auto& [divisor, suffix] : bench::variants) {
                               if (harness.wants(whole))
                                 compare(harness, whole, name + suffix, points, divisor, 0);
                               if (harness.wants(batch))
                                 compare(harness, batch, name + suffix, points, divisor,
                                         points.size() - points.size() / 10);
                             }
                           });
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "delaunay", [](bench::Harness& harness) {
    run_jobs<2>(harness,
                {bench::standard_scan, {"cube", bench::scale}, {"clusters", bench::scale}});
    run_jobs<3>(harness, {bench::standard_scan,
                          {"cube", bench::scale},
                          {"clusters", bench::scale},
                          {"ellipsoid", bench::scale}});
    if (harness.wants("container"))
      bench::compare_containers(harness);
  });
}
