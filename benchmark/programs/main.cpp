// SPDX-License-Identifier: GPL-3.0-or-later
//
// Whole programs, from the first file read to the last written. Points are first saved as binary
// PLY, since CGAL alone reads few formats.

#include "harness/surfaces.h"
#include "programs.h"
#include "support/mesh_quality.h"
#include "support/solids.h"
#include "support/weights.h"

#include <CGAL/Parallel/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/IO/polygon_soup_io.h>

#include <boost/format.hpp>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

namespace {

namespace P = CGAL::Parallel;
using bench::Mesh, bench::Role;
using Paths = std::vector<std::string>;

class Workplace {
public:
  explicit Workplace(bench::Harness& harness) : harness_(harness) {
    std::filesystem::create_directories(folder_);
  }
  ~Workplace() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  Workplace(const Workplace&) = delete;
  Workplace& operator=(const Workplace&) = delete;

  std::string path(const std::string& name) const { return (folder_ / name).string(); }

  std::string saved(const std::string& name, const support::Soup& soup) const {
    if (!P::IO::write_polygon_soup(path(name), soup.points, soup.triangles))
      throw std::runtime_error("cannot write " + path(name));
    return path(name);
  }

  /// \param agrees gets our result and CGAL's, and may add to the remark.
  void compare(const std::string& job, const std::string& input, std::size_t size,
               const Paths& files, const std::string& format,
               const std::function<bool(const std::string&, const std::string&, std::string&)>&
                   agrees) const {
    const auto entry = [&](const std::string& method, Role role, bench::Program program) {
      const auto remark = std::make_shared<std::string>();
      const std::string output = path(method + format);
      auto contender = bench::contender(
          method, role, [=] { return stages_of(program, job, files, output); },
          [=](const std::string& stages) {
            *remark = stages;
            return role == Role::baseline || !harness_.options().baselines ||
                   agrees(output, path("CGAL" + format), *remark);
          });
      contender.remark = remark;
      return contender;
    };
    harness_.compare(job, input, size,
                     {entry("CGAL", Role::baseline, bench::program_on_cgal(job)),
                      entry("default", Role::ours, bench::program_on_us(job))});
  }

private:
  /// Runs a program, and returns the times that it prints in one line.
  static std::string stages_of(bench::Program program, const std::string& name, Paths words,
                               const std::string& output) {
    words.insert(words.begin(), name);
    words.push_back(output);
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(),
                   [](std::string& word) { return word.data(); });
    std::stringstream printed;
    std::streambuf* const usual = std::cout.rdbuf(printed.rdbuf());
    const int status = program(int(words.size()), arguments.data());
    std::cout.rdbuf(usual);
    if (status != 0)
      throw std::invalid_argument(name + " has failed");
    std::string line, stage, unit;
    for (double seconds = 0;
         std::getline(printed >> std::ws, stage, ':') && printed >> seconds >> unit;)
      line += str(boost::format("%s%s %.3g s") % (line.empty() ? "" : ", ") % stage % seconds);
    return line;
  }

  bench::Harness& harness_;
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("whole_programs_" + std::to_string(getpid()));
};

/// The faces differ, but not much their number, and the surfaces by a small part of an edge.
bool have_one_surface(const std::string& ours, const std::string& cgals, std::string& remark) {
  Mesh own, expected;
  if (!P::IO::read_polygon_mesh(ours, own) || !P::IO::read_polygon_mesh(cgals, expected))
    return false;
  double edge = 0;
  for (const auto e : expected.edges())
    edge += std::sqrt(CGAL::squared_distance(expected.point(expected.vertex(e, 0)),
                                             expected.point(expected.vertex(e, 1)))) /
            expected.number_of_edges();
  const double apart =
      support::distances_to(std::vector(own.points().begin(), own.points().end()), expected)[0] /
      edge;
  remark += str(boost::format("; %d faces for CGAL's %d, %.2g edges from those") %
                own.number_of_faces() % expected.number_of_faces() % apart);
  return own.number_of_faces() <= 1.5 * expected.number_of_faces() && apart < 0.25;
}

bool have_one_text(const std::string& ours, const std::string& cgals, std::string&) {
  const auto text_in = [](const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
  };
  return text_in(ours) == text_in(cgals);
}

/// So that an STL file of it is binary.
support::Soup in_floats(support::Soup soup) {
  for (auto& point : soup.points)
    point = P::internal::rounded_to_floats(point);
  return soup;
}

/// Hills in survey coordinates, a metre between points, in the lines of a scanner.
support::Points<3> terrain(std::size_t size) {
  support::Points<3> points = support::make_input<3>("cube", size);
  const auto side = std::size_t(std::sqrt(double(size))) + 1;
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t line = i / side;
    const double x = double(i % side) + 0.4 * points[i][0], y = double(line) + 0.4 * points[i][1];
    points[i] = {5e5 + x, 4e6 + y,
                 30 * std::sin(x / 90) * std::cos(y / 70) + 3 * std::sin(x / 9 + y / 13) +
                     0.05 * points[i][2]};
  }
  return points;
}

void run(bench::Harness& harness) {
  const bench::Options& options = harness.options();
  const Workplace place(harness);
  const auto size_or = [&](std::size_t usual) {
    return options.sizes.empty() ? usual : options.sizes[0];
  };
  const auto name_or = [&](const char* usual) {
    return options.file.empty() ? usual : bench::name_of(options.file);
  };
  const auto on_points = [&](const char* job, const std::string& name,
                             const support::Points<3>& points) {
    place.compare(job, name, points.size(), {place.saved("points.ply", {points, {}})}, ".ply",
                  have_one_surface);
  };

  if (harness.wants("scan_to_surface"))
    bench::for_each_scan(options, 500000,
                         [&](const std::string& name, const support::Surface_scan& scan) {
                           on_points("scan_to_surface", name, scan.points);
                         });
  if (harness.wants("parts_to_print"))
    bench::for_each_mesh(
        options, {"armadillo"}, 200000, [&](const std::string& name, const support::Soup& soup) {
          const std::string other = options.text("--other");
          place.compare(
              "parts_to_print", name, soup.triangles.size(),
              {options.file.empty() ? place.saved("a.stl", in_floats(soup)) : options.file,
               other.empty() ? place.saved("b.stl", in_floats(support::turned(soup, 0, 0.5)))
                             : other},
              ".ply", have_one_surface);
        });
  if (harness.wants("atoms_to_filtration")) {
    std::vector<double> rows = options.file.empty()
                                   ? std::vector<double>()
                                   : bench::read_coordinates(options, options.file, 4);
    if (options.file.empty())
      for (const auto& atom : support::weighted<CGAL::Epick>(
               support::make_input<3>("ball", size_or(200000)), support::Weights::atoms))
        rows.insert(rows.end(), {atom.x(), atom.y(), atom.z(), std::sqrt(atom.weight())});
    std::ofstream out(place.path("atoms.txt"));
    for (std::size_t i = 0; i < rows.size(); ++i)
      out << std::setprecision(9) << rows[i] << (i % 4 == 3 ? "\n" : " ");
    out.close();
    place.compare("atoms_to_filtration", name_or("atoms in a ball"), rows.size() / 4,
                  {place.path("atoms.txt")}, ".csv", have_one_text);
  }
  if (harness.wants("lidar_to_terrain"))
    on_points("lidar_to_terrain", name_or("hills"),
              options.file.empty() ? terrain(size_or(500000))
                                   : bench::read_file<3>(options, options.file));
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "programs", run);
}
