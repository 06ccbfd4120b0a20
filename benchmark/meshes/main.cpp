// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangle meshes: their intersections beside CGAL's.

#include "harness/kernels.h"
#include "harness/mesh_inputs.h"
#include "support/meshes.h"
#include "tree_jobs.h"

#include <CGAL/Parallel/Polygon_mesh_processing/intersection.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>

#include <CGAL/Polygon_mesh_processing/intersection.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/global_control.h>
#endif

#include <set>

namespace {

namespace Ours = CGAL::Parallel::Polygon_mesh_processing;
namespace Cgals = CGAL::Polygon_mesh_processing;
using bench::Role;
using Mesh = CGAL::Surface_mesh<bench::Kernel::Point_3>;
using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

void self_intersections(bench::Harness& harness, const std::string& name,
                        const support::Soup& soup) {
  const auto points = support::in_kernel<bench::Kernel>(soup.points);
  const auto of_soup = [&] {
    Pairs pairs;
    Ours::triangle_soup_self_intersections(points, soup.triangles, std::back_inserter(pairs));
    return pairs;
  };
  harness.output([&] {
    std::set<std::array<std::size_t, 3>> faulty;
    for (const auto& [one, other] : of_soup())
      faulty.insert({soup.triangles[one], soup.triangles[other]});
    return bench::cells_result(soup.points, bench::Result::Shape::polygons, faulty);
  });
  const auto mesh = support::mesh_of<Mesh>(soup);
  if (mesh.number_of_faces() < soup.triangles.size())
    return harness.compare("self_intersections", name + ", no manifold", soup.triangles.size(),
                           {bench::unchecked("default", of_soup)});

  Pairs expected;
  const auto entry = [&](const char* method, Role role, auto find) {
    return bench::contender(
        method, role,
        [find] {
          Pairs pairs;
          find(std::back_inserter(pairs));
          return pairs;
        },
        [&, role](Pairs pairs) {
          for (auto& pair : pairs)
            pair = {std::min(pair.first, pair.second), std::max(pair.first, pair.second)};
          std::sort(pairs.begin(), pairs.end());
          expected = role == Role::baseline ? pairs : expected;
          return pairs == expected;
        });
  };
  harness.compare(
      "self_intersections", name, soup.triangles.size(),
      {entry("CGAL", Role::baseline, [&](auto out) { Cgals::self_intersections(mesh, out); }),
#ifdef CGAL_LINKED_WITH_TBB
       bench::threaded(entry("CGAL+TBB", Role::peer,
                             [&](auto out) {
                               const tbb::global_control threads(
                                   tbb::global_control::max_allowed_parallelism,
                                   CGAL::Parallel::internal::thread_count());
                               Cgals::self_intersections<CGAL::Parallel_tag>(mesh, out);
                             })),
#endif
       entry("default", Role::ours, [&](auto out) { Ours::self_intersections(mesh, out); }),
       entry(
           "soup", Role::ours,
           [&](auto out) { Ours::triangle_soup_self_intersections(points, soup.triangles, out); }),
       bench::contender(
           "whether", Role::ours, [&] { return Ours::does_self_intersect(mesh); },
           [&](bool does) { return does != expected.empty(); }),
       bench::contender(
           "whether_soup", Role::ours,
           [&] { return Ours::does_triangle_soup_self_intersect(points, soup.triangles); },
           [&](bool does) { return does != expected.empty(); })});
}

void two_meshes(bench::Harness& harness, const std::string& name, const support::Soup& one,
                const support::Soup& other) {
  const auto first = support::mesh_of<Mesh>(one), second = support::mesh_of<Mesh>(other);
  if (first.number_of_faces() + second.number_of_faces() <
      one.triangles.size() + other.triangles.size())
    throw std::invalid_argument(name + ": a mesh is no manifold");
  bool expected = false;
  harness.compare("do_intersect", name, one.triangles.size(),
                  {bench::contender(
                       "CGAL", Role::baseline, [&] { return Cgals::do_intersect(first, second); },
                       [&](bool meet) {
                         expected = meet;
                         return true;
                       }),
                   bench::contender(
                       "default", Role::ours, [&] { return Ours::do_intersect(first, second); },
                       [&](bool meet) { return meet == expected; })});
}

void compare(bench::Harness& harness, const std::string& name, const support::Soup& soup) {
  if (harness.wants("self_intersections"))
    self_intersections(harness, name, soup);
  if (harness.wants("do_intersect")) {
    const std::string other = harness.options().text("--other");
    if (other.empty())
      two_meshes(harness, name + " and a thinner torus", soup,
                 support::bumpy_torus(soup.triangles.size(), 0.395));
    else
      two_meshes(harness, name + " and " + bench::name_of(other), soup,
                 bench::read_triangles(other));
  }
  if (harness.options().job != "self_intersections" && harness.options().job != "do_intersect")
    bench::compare_trees(harness, name, soup);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "meshes", [](bench::Harness& harness) {
    bench::for_each_mesh(harness.options(), {"scan", "torus", "spindle"}, bench::scale,
                         [&](const std::string& name, const support::Soup& soup) {
                           compare(harness, name + bench::variants[0].second, soup);
                         });
  });
}
