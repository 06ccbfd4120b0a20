// SPDX-License-Identifier: GPL-3.0-or-later
//
// The inputs that the command line asks for.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H

#include "files/user_files.h"
#include "harness.h"
#include "jobs.h"
#include "support/inputs.h"
#include "support/point_files.h"

#include <cstddef>
#include <filesystem>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

namespace bench {

/// A name among `support::input_names` with a size, or a file of CGAL's data set.
struct Input {
  std::string name;
  std::size_t size = 0;
};

template <std::size_t D>
using Dimension = std::integral_constant<std::size_t, D>;

/// The dimensions that a program has: its usual ones, or the one that it was built for on demand.
template <std::size_t... Usual>
#ifdef ONLY_DIMENSION
using Dimensions = std::index_sequence<ONLY_DIMENSION>;
#else
using Dimensions = std::index_sequence<Usual...>;
#endif

inline const Input standard_scan{"points_3/building.ply"};

/// The path of a file of CGAL's data set. If it is absent, the user is told.
inline std::optional<std::string> standard_file(const std::string& name) {
  auto path = support::data_file(name);
  if (!path)
    std::cerr << "Skipping " << name << ": set CGAL_DATA_DIR to CGAL's data folder.\n";
  return path;
}

template <std::size_t D>
support::Points<D> read_file(const Options& options, const std::string& path) {
  const std::vector<double> values = read_coordinates(options, path, D);
  support::Points<D> points(values.size() / D);
  for (std::size_t i = 0; i < points.size(); ++i)
    std::copy_n(&values[i * D], D, points[i].begin());
  return points;
}

inline std::string name_of(const std::string& path) {
  return std::filesystem::path(path).filename().string();
}

/// Calls `body(name, points)` for the user's file, else for the inputs that the user named, else
/// for `standard`. A 2D job takes a file's x and y.
template <std::size_t D, class Body>
void for_each_input(const Options& options, std::vector<Input> standard, const Body& body) {
  constexpr std::size_t named_size = 1000000;
  check_output_dimension(options, D);
  if (!options.file.empty())
    return body(name_of(options.file), read_file<D>(options, options.file));
  if (!options.inputs.empty()) {
    standard.clear();
    for (const std::string& name :
         options.inputs == std::vector<std::string>{"all"} ? support::input_names : options.inputs)
      standard.push_back(name == "scan" ? standard_scan : Input{name, named_size});
  }
  for (const Input& input : standard) {
    if (input.size > 0) {
      for (const std::size_t size : options.sizes.empty() ? std::vector{input.size} : options.sizes)
        body(input.name, support::make_input<D>(input.name, size));
    } else if (const auto path = D <= 3 ? standard_file(input.name) : std::nullopt) {
      body(name_of(*path), read_file<D>(options, *path));
    }
  }
}

/// Calls `body(Dimension<D>())` for the `D` that equals `wanted`.
template <std::size_t... D, class Body>
void with_dimension(std::index_sequence<D...>, int wanted, const Body& body) {
  if (!((wanted == int(D) && (body(Dimension<D>()), true)) || ...))
    throw std::invalid_argument("this program has the dimensions" +
                                ((" " + std::to_string(D)) + ...) + ", not " +
                                std::to_string(wanted) + "; see --dimension in --help");
}

/// Those given; else that of the columns given; else 3, or 2 for a file that has no more.
inline std::vector<int> wanted_dimensions(const Options& options) {
  if (!options.dimensions.empty())
    return options.dimensions;
  const int found = options.file.empty() ? 3 : file_dimension(options);
  return {options.columns.empty() ? std::clamp(found, 2, 3) : found};
}

/// Calls `body(name, points)` as `for_each_input` does, in each dimension asked for.
template <class Available = Dimensions<2, 3, 5, 7>, class Body>
void for_each_dimension_and_input(const Options& options, const std::vector<Input>& standard,
                                  const Body& body) {
  for (const int dimension : wanted_dimensions(options))
    with_dimension(Available(), dimension, [&](auto d) {
      for_each_input<d>(options, standard, [&](const std::string& name, const auto& points) {
        body(name + " in " + std::to_string(dimension) + "D", points);
      });
    });
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H
