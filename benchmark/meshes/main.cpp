// SPDX-License-Identifier: GPL-3.0-or-later
//
// Triangle meshes: their inputs, and their intersections beside CGAL's.

#include "harness/inputs.h"
#include "harness/kernels.h"
#include "support/meshes.h"
#include "tree_jobs.h"

#include <CGAL/Parallel/Polygon_mesh_processing/intersection.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>

#include <CGAL/IO/polygon_soup_io.h>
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

support::Soup read_soup(const std::string& path) {
  if (!std::filesystem::is_regular_file(path))
    throw std::invalid_argument(path + ": faces are read only from a file");
  std::vector<CGAL::Epick::Point_3> points;
  std::vector<std::vector<std::size_t>> faces;
  if (!CGAL::IO::read_polygon_soup(path, points, faces) || faces.empty())
    throw std::invalid_argument(path + ": CGAL reads no faces from it");
  support::Soup soup{support::coordinates_of<3>(points), {}};
  for (const auto& face : faces) {
    if (face.size() != 3 || *std::max_element(face.begin(), face.end()) >= points.size())
      throw std::invalid_argument(path + ": face " + std::to_string(soup.triangles.size()) +
                                  " is not a triangle of its points");
    soup.triangles.push_back({face[0], face[1], face[2]});
  }
  return soup;
}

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
      two_meshes(harness, name + " and " + bench::name_of(other), soup, read_soup(other));
  }
  if (harness.options().job != "self_intersections" && harness.options().job != "do_intersect")
    bench::compare_trees(harness, name, soup);
}

void run_input(bench::Harness& harness, const std::string& name) {
  const std::string plain = bench::variants[0].second;
  if (name == "scan") {
    for (const char* file : {"meshes/bunny00.off", "meshes/armadillo.off",
                             "meshes/fandisk_large.off", "meshes/man.off"})
      if (const auto path = bench::standard_file(file))
        compare(harness, bench::name_of(*path) + plain, read_soup(*path));
    return;
  }
  if (name != "torus" && name != "spindle")
    throw std::invalid_argument("--input: the meshes are scan, torus and spindle, not " + name);
  const auto& sizes = harness.options().sizes;
  for (const std::size_t size : sizes.empty() ? std::vector<std::size_t>{bench::scale} : sizes)
    compare(harness, name + plain, support::bumpy_torus(size, name == "torus" ? 0.4 : 1.2));
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "meshes", [](bench::Harness& harness) {
    const bench::Options& options = harness.options();
    if (!options.file.empty())
      return compare(harness, bench::name_of(options.file), read_soup(options.file));
    const std::vector<std::string> standard{"scan", "torus", "spindle"};
    for (const std::string& name : options.inputs.empty() ? standard : options.inputs)
      run_input(harness, name);
  });
}
