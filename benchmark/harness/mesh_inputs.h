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

} // namespace bench

#endif // BENCHMARK_HARNESS_MESH_INPUTS_H
