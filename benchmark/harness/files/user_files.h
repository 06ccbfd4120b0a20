// SPDX-License-Identifier: GPL-3.0-or-later
//
// The points in a user's file, as the command line describes it.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_USER_FILES_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_USER_FILES_H

#include "harness/coordinates.h"
#include "harness/options.h"
#include "support/meshes.h"

#include <string>
#include <vector>

namespace bench {

/// Row after row.
/// \throws CGAL::Parallel::IO::Read_error
std::vector<double> read_coordinates(const Options& options, const std::string& path,
                                     std::size_t dimension);

bool is_mesh_file(const std::string& path);

/// \throws CGAL::Parallel::IO::Read_error, or std::invalid_argument unless it has triangles alone.
support::Soup read_triangles(const std::string& path);

/// As many as `--columns` names, or else as many coordinates as the file seems to have.
int file_dimension(const Options& options);

/// `--radius` if it was given. Otherwise about ten evenly spread points would be within it.
double search_radius(const Options& options, const Coordinates& points);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_USER_FILES_H
