// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reading a file of points and generating points, beside CGAL.

#include "harness/files/safe_file.h"
#include "harness/inputs.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/read_points.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>
#include <CGAL/Parallel/point_generators.h>
#include <CGAL/point_generators_3.h>

#include <boost/endian/conversion.hpp>
#include <unistd.h>

#include <cstring>
#include <iomanip>

namespace {

using bench::Role;
using Points = std::vector<CGAL::Epick::Point_3>;

void compare(bench::Harness& harness, const std::string& name, const std::string& path) {
  const auto ours = [&] {
    Points points;
    CGAL::Parallel::IO::read_points(path, points);
    return points;
  };
  const auto cgals = [&] {
    Points points;
    if (!CGAL::IO::read_points(path, std::back_inserter(points)))
      points.clear();
    return points;
  };
  const std::size_t size = ours().size();
  Points expected;
  std::vector contenders{bench::contender("default", Role::ours, ours, [&](const Points& points) {
    return points.size() == expected.size() &&
           std::memcmp(points.data(), expected.data(), points.size() * sizeof(points[0])) == 0;
  })};
  if (harness.options().baselines && cgals().size() == size)
    contenders.insert(contenders.begin(),
                      bench::contender("CGAL", Role::baseline, cgals, [&](const Points& points) {
                        expected = points;
                        return true;
                      }));
  harness.compare("read",
                  name + ", " + std::to_string(std::filesystem::file_size(path) / 1000) + " kB",
                  size, contenders);
}

/// As text with all of a double's digits and with the six decimals that scanners write, and as
/// binary PLY.
void compare_generated(bench::Harness& harness, const std::string& name,
                       const support::Points<3>& points) {
  const auto run = [&](const char* form, const char* extension, const auto& write) {
    const auto path =
        std::filesystem::temp_directory_path() / ("points." + std::to_string(getpid()) + extension);
    const CGAL::Parallel::internal::Scope_exit clean_up([&] { unlink(path.c_str()); });
    bench::write_file(path, write);
    compare(harness, name + form, path);
  };
  for (const bool is_short : {false, true})
    run(is_short ? " with 6 decimals" : " with 17 digits", ".xyz", [&](std::ostream& out) {
      out << (is_short ? std::fixed : std::defaultfloat) << std::setprecision(is_short ? 6 : 17);
      for (const auto& [x, y, z] : points)
        out << x << ' ' << y << ' ' << z << '\n';
    });
  run(" as binary PLY", ".ply", [&](std::ostream& out) {
    out << "ply\nformat binary_"
        << (boost::endian::order::native == boost::endian::order::big ? "big" : "little")
        << "_endian 1.0\nelement vertex " << points.size()
        << "\nproperty double x\nproperty double y\nproperty double z\nend_header\n";
    out.write(reinterpret_cast<const char*>(points.data()),
              std::streamsize(points.size() * sizeof(points[0])));
  });
}

/// The points differ, so each set is judged by its distribution: the cube of the distance from the
/// centre is uniform.
void compare_generators(bench::Harness& harness, std::size_t size) {
  const auto fills_the_ball = [size](const Points& points) {
    double sum = 0, largest = 0;
    for (const auto& p : points) {
      const double cube = std::pow((p - CGAL::ORIGIN).squared_length(), 1.5);
      sum += cube - 0.5;
      largest = std::max(largest, cube);
    }
    return points.size() == size && largest < 1 + 1e-12 &&
           std::abs(sum) < 2 * std::sqrt(double(size));
  };
  const auto cgals = [size] {
    Points points;
    points.reserve(size);
    std::copy_n(CGAL::Random_points_in_sphere_3<Points::value_type>(1), size,
                std::back_inserter(points));
    return points;
  };
  const auto ours = [size] {
    return CGAL::Parallel::generate_points<Points::value_type>(size, CGAL::Parallel::In_ball{});
  };
  harness.compare("generate", "ball", size,
                  {bench::contender("CGAL", Role::baseline, cgals, fills_the_ball),
                   bench::contender("default", Role::ours, ours, fills_the_ball)});
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "io", [](bench::Harness& harness) {
    const bench::Options& options = harness.options();
    if (options.job == "generate") {
      if (!options.file.empty())
        throw std::invalid_argument("generate takes no file");
      for (const std::size_t size :
           options.sizes.empty() ? std::vector<std::size_t>{2000000} : options.sizes)
        compare_generators(harness, size);
      return;
    }
    if (options.file.empty())
      return bench::for_each_input<3>(
          options, {{"cube", 2000000}}, [&](const std::string& name, const auto& points) {
            compare_generated(harness, name, points);
            harness.output([&] { return bench::points_result(points); });
          });
    const auto dimension = std::size_t(bench::wanted_dimensions(options)[0]);
    bench::check_output_dimension(options, dimension);
    const auto read = [&] { return bench::read_coordinates(options, options.file, dimension); };
    const std::vector<double> values = read();
    const bench::Coordinates points(values.data(), values.size() / dimension, dimension);
    if (dimension == 3 && options.columns.empty() && !options.ragged &&
        std::filesystem::is_regular_file(options.file))
      compare(harness, bench::name_of(options.file), options.file);
    else // CGAL's reader has no such choices.
      harness.compare("read", bench::name_of(options.file), points.size,
                      {bench::unchecked("default", read)});
    harness.output([&] { return bench::points_result(points); });
  });
}
