// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangle meshes that the command line asks for.

#ifndef BENCHMARK_HARNESS_MESH_INPUTS_H
#define BENCHMARK_HARNESS_MESH_INPUTS_H

#include "inputs.h"
#include "support/meshes.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

/// Calls `body(name, soup)` for the user's file, else for the inputs that the user named, else for
/// `standard`. `scan` is four meshes of CGAL's data set as they are. `armadillo`, `bunny00` and
/// `fandisk` are subdivided to about the size, and `torus` and `spindle` are made at it.
template <class Body>
void for_each_mesh(const Options& options, const std::vector<std::string>& standard,
                   std::size_t usual_size, const Body& body) {
  if (!options.file.empty())
    return body(name_of(options.file), read_triangles(options.file));
  for (const std::string& name : options.inputs.empty() ? standard : options.inputs) {
    if (name == "scan") {
      for (const std::string file : {"bunny00", "armadillo", "fandisk_large", "man"})
        if (const auto path = standard_file("meshes/" + file + ".off"))
          body(name_of(*path), read_triangles(*path));
      continue;
    }
    for (const std::size_t size : options.sizes.empty() ? std::vector{usual_size} : options.sizes) {
      if (name == "torus" || name == "spindle") {
        body(name, support::bumpy_torus(size, name == "torus" ? 0.4 : 1.2));
      } else if (name != "armadillo" && name != "bunny00" && name != "fandisk") {
        throw std::invalid_argument(
            "--input: the meshes are scan, armadillo, bunny00, fandisk, torus and spindle, not " +
            name);
      } else if (const auto path = standard_file("meshes/" + name + ".off")) {
        const support::Soup soup = read_triangles(*path);
        const double parts = std::round(std::sqrt(double(size) / double(soup.triangles.size())));
        body(name + ", subdivided", support::subdivided(soup, std::size_t(std::max(parts, 1.0))));
      }
    }
  }
}

/// Calls `body(name, scan)` for the user's file, for the real `scan`, or for random points on a
/// mesh that `for_each_mesh` has, by default the armadillo. Only those come with normals.
template <class Body>
void for_each_scan(Options options, std::size_t usual_size, const Body& body) {
  if (!options.file.empty() || options.inputs == std::vector<std::string>{"scan"})
    return for_each_input<3>(options, {},
                             [&](const std::string& name, const support::Points<3>& points) {
                               body(name, support::Surface_scan(points));
                             });
  std::vector<std::size_t> sizes = std::exchange(options.sizes, {});
  sizes.resize(std::max<std::size_t>(sizes.size(), 1), usual_size);
  for_each_mesh(options, {"armadillo"}, 50000,
                [&](const std::string& name, const support::Soup& soup) {
                  for (const std::size_t size : sizes)
                    body(name.substr(0, name.find(',')) + ", sampled",
                         support::Surface_scan(soup, size, 0.05));
                });
}

} // namespace bench

#endif // BENCHMARK_HARNESS_MESH_INPUTS_H
