// SPDX-License-Identifier: GPL-3.0-or-later
//
// Meshes read, repaired, written and measured, beside CGAL.

#include "harness/surfaces.h"
#include "support/polygons.h"

#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/compute_normal.h>
#include <CGAL/Parallel/Polygon_mesh_processing/connected_components.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Parallel/copy_face_graph.h>
#include <CGAL/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Polygon_mesh_processing/distance.h>
#include <CGAL/Surface_mesh.h>

#include <unistd.h>

#include <filesystem>
#include <string>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
namespace Ours = P::Polygon_mesh_processing;
namespace Cgals = CGAL::Polygon_mesh_processing;
using bench::Role;
using Point = bench::Kernel::Point_3;
using bench::manifold_of, bench::Mesh;
using Polygons = std::vector<std::vector<std::size_t>>;

/// A name for a file that goes with it.
struct Scratch_file {
  explicit Scratch_file(const std::string& extension)
      : path(std::filesystem::temp_directory_path() /
             ("mesh." + std::to_string(getpid()) + extension)) {}
  Scratch_file(const Scratch_file&) = delete;
  Scratch_file& operator=(const Scratch_file&) = delete;
  ~Scratch_file() { unlink(path.c_str()); }

  std::string path;
};

struct Job {
  /// Times the two, with their results' destruction. `digest` makes of a result what `agrees`
  /// takes.
  template <class Baseline, class Own, class Digest, class Agrees = std::equal_to<>>
  void compare(const std::string& job, const std::string& detail, Baseline baseline, Own own,
               Digest digest, Agrees agrees = {}) const {
    decltype(digest(baseline())) expected{};
    harness.compare(job, name + detail, soup.triangles.size(),
                    {bench::with_destruction(bench::contender("CGAL", Role::baseline, baseline,
                                                              [&](const auto& result) {
                                                                expected = digest(result);
                                                                return true;
                                                              })),
                     bench::with_destruction(
                         bench::contender("default", Role::ours, own, [&](const auto& result) {
                           return agrees(digest(result), expected);
                         }))});
  }

  bench::Harness& harness;
  std::string name;
  support::Soup soup;
};

std::vector<support::Face_corners> faces_in(const Mesh& mesh) {
  return support::in_any_order(support::faces_of(mesh));
}

/// The four steps one by one, as a user's program has them.
#define REPAIRED(IO, PMP)                                                                          \
  [&] {                                                                                            \
    std::vector<Point> points;                                                                     \
    Polygons polygons;                                                                             \
    Mesh mesh;                                                                                     \
    IO::read_polygon_soup(path, points, polygons);                                                 \
    PMP::repair_polygon_soup(points, polygons);                                                    \
    PMP::orient_polygon_soup(points, polygons);                                                    \
    PMP::polygon_soup_to_polygon_mesh(points, polygons, mesh);                                     \
    return mesh;                                                                                   \
  }

void repair(const Job& job, const std::string& path) {
  const auto ours = REPAIRED(P::IO, Ours);
  job.harness.output([&] { return bench::surface_result(ours()); });
  job.compare("repair", "", REPAIRED(CGAL::IO, Cgals), ours, faces_in);
}

#undef REPAIRED

void files(const Job& job, const Mesh& mesh) {
  for (const std::string extension : {".stl", ".ply", ".off", ".obj"}) {
    const Scratch_file file(extension);
    const auto np = CGAL::parameters::stream_precision(17).use_binary_mode(true);
    const auto ours = [&] {
      Mesh read;
      P::IO::read_polygon_mesh(file.path, read);
      return read;
    };
    if (job.harness.wants("write_mesh"))
      job.compare(
          "write_mesh", " as " + extension,
          [&] { return CGAL::IO::write_polygon_mesh(file.path, mesh, np); },
          [&] {
            return P::IO::write_polygon_mesh(file.path, mesh,
                                             CGAL::parameters::use_binary_mode(true));
          },
          [&](bool) { return faces_in(ours()); });
    if (job.harness.wants("read_mesh") && P::IO::write_polygon_mesh(file.path, mesh, np))
      job.compare(
          "read_mesh", " as " + extension,
          [&] {
            Mesh read;
            CGAL::IO::read_polygon_mesh(file.path, read);
            return read;
          },
          ours, faces_in);
  }
}

void measures(const Job& job, const Mesh& mesh) {
  const auto made = [](auto empty, auto fill) {
    return [=] {
      auto result = empty;
      fill(result);
      return result;
    };
  };
  const auto whole = [](const auto& result) { return result; };
  if (job.harness.wants("copy_mesh"))
    job.compare("copy_mesh", "",
                made(Mesh(), [&](Mesh& copy) { CGAL::copy_face_graph(mesh, copy); }),
                made(Mesh(), [&](Mesh& copy) { P::copy_face_graph(mesh, copy); }), faces_in);
  if (job.harness.wants("mesh_components")) {
    const std::vector<std::size_t> labels(mesh.num_faces());
    job.compare(
        "mesh_components", "",
        made(labels,
             [&](auto& all) { Cgals::connected_components(mesh, CGAL::make_property_map(all)); }),
        made(labels,
             [&](auto& all) { Ours::connected_components(mesh, CGAL::make_property_map(all)); }),
        whole);
  }
  if (job.harness.wants("mesh_normals")) {
    using Normals = std::vector<bench::Kernel::Vector_3>;
    const Normals normals(mesh.num_vertices());
    // CGAL's releases differ within its tolerance, which allows about a degree.
    const auto agree = [](const Normals& a, const Normals& b) {
      return std::equal(a.begin(), a.end(), b.begin(), [](const auto& u, const auto& v) {
        return (u - v).squared_length() < 1e-3;
      });
    };
    job.compare(
        "mesh_normals", "",
        made(normals,
             [&](auto& all) { Cgals::compute_vertex_normals(mesh, CGAL::make_property_map(all)); }),
        made(normals,
             [&](auto& all) { Ours::compute_vertex_normals(mesh, CGAL::make_property_map(all)); }),
        whole, agree);
  }
}

/// About a tenth of the faces of a standard input, on nearly the same surface.
support::Soup coarser(const Job& job) {
  const std::string stem = job.name.substr(0, job.name.find(','));
  if (!job.harness.options().file.empty() || job.name.find(".off") != std::string::npos)
    return support::smoothed(job.soup);
  if (stem == job.name)
    return support::bumpy_torus(job.soup.triangles.size() / 11, stem == "torus" ? 0.4 : 1.2);
  return support::smoothed(
      bench::read_triangles(bench::standard_file("meshes/" + stem + ".off").value()));
}

void distances(const Job& job, const Mesh& mesh) {
  using Tag = CGAL::Sequential_tag;
  const std::string file = job.harness.options().text("--other");
  const Mesh other = manifold_of(file.empty() ? job.name : file,
                                 file.empty() ? coarser(job) : bench::read_triangles(file));
  const std::string detail = " to " + std::to_string(other.number_of_faces()) + " faces";
  const double error = 1e-5 * bench::diagonal_of(mesh);
  const auto whole = [](double distance) { return distance; };
  if (job.harness.wants("hausdorff")) {
    // The samples differ, so both are held between the vertices' distance and the true one.
    double least = 0, most = HUGE_VAL;
    if (job.harness.options().baselines) {
      least = Cgals::max_distance_to_triangle_mesh<Tag>(mesh.points(), other);
      most = Cgals::bounded_error_Hausdorff_distance<Tag>(mesh, other, error) + error;
    }
    job.compare(
        "hausdorff", detail,
        [&] { return Cgals::approximate_Hausdorff_distance<Tag>(mesh, other); },
        [&] { return Ours::approximate_Hausdorff_distance<Tag>(mesh, other); }, whole,
        [&](double found, double) { return least - error * 1e-6 <= found && found <= most; });
  }
  if (job.harness.wants("bounded_hausdorff"))
    job.compare(
        "bounded_hausdorff", detail,
        [&] { return Cgals::bounded_error_Hausdorff_distance<Tag>(mesh, other, error); },
        [&] { return Ours::bounded_error_Hausdorff_distance<Tag>(mesh, other, error); }, whole,
        [&](double found, double expected) { return std::abs(found - expected) <= error; });
}

void run(const Job& job) {
  const bench::Harness& harness = job.harness;
  if (harness.wants("repair") && harness.options().file.empty()) {
    const Scratch_file file(".stl");
    P::IO::write_polygon_soup(file.path, job.soup.points, job.soup.triangles,
                              CGAL::parameters::use_binary_mode(true));
    repair(job, file.path);
  } else if (harness.wants("repair")) {
    repair(job, harness.options().file);
  }
  if (harness.options().job == "repair")
    return;
  const Mesh mesh = manifold_of(job.name, job.soup);
  files(job, mesh);
  measures(job, mesh);
  if (harness.wants("hausdorff") || harness.wants("bounded_hausdorff"))
    distances(job, mesh);
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "mesh_processing", [](bench::Harness& harness) {
    bench::for_each_mesh(harness.options(), {"armadillo", "torus"}, bench::scale / 2,
                         [&](const std::string& name, const support::Soup& soup) {
                           run({harness, name, soup});
                         });
  });
}
