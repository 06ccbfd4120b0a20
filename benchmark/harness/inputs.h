// SPDX-License-Identifier: GPL-3.0-or-later
//
// The inputs that the command line asks for.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H

#include "harness.h"
#include "support/inputs.h"
#include "support/point_files.h"

#include <cstddef>
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

namespace bench {

/// A name among `support::input_names` with a size, or a file of CGAL's data set.
struct Input {
  std::string name;
  std::size_t size = 0;
};

template <std::size_t D>
using Dimension = std::integral_constant<std::size_t, D>;

inline const Input standard_scan{"points_3/building.ply"};

/// The path of a file of CGAL's data set. If it is absent, the user is told.
inline std::optional<std::string> standard_file(const std::string& name) {
  auto path = support::data_file(name);
  if (!path)
    std::cerr << "Skipping " << name << ": set CGAL_DATA_DIR to CGAL's data folder.\n";
  return path;
}

/// Calls `body(name, points)` for the user's file, else for the inputs that the user named, else
/// for `standard`. A 2D job takes a file's x and y.
template <std::size_t D, class Body>
void for_each_input(const Options& options, std::vector<Input> standard, const Body& body) {
  constexpr std::size_t named_size = 1000000;
  const auto from_file = [&](const std::string& path) {
    if constexpr (D <= 3)
      body(std::filesystem::path(path).filename().string(),
           support::truncated<D>(support::read_point_file(path)));
    else if (!options.file.empty())
      throw std::invalid_argument("a file has at most 3 dimensions");
  };
  if (!options.file.empty())
    return from_file(options.file);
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
    } else if (const auto path = standard_file(input.name)) {
      from_file(*path);
    }
  }
}

/// Calls `body(Dimension<D>())` for the `D` that equals `wanted`.
template <std::size_t... D, class Body>
void with_dimension(int wanted, const Body& body) {
  if (!((wanted == int(D) && (body(Dimension<D>()), true)) || ...))
    throw std::invalid_argument("this job takes the dimensions" +
                                ((" " + std::to_string(D)) + ...) + ", not " +
                                std::to_string(wanted));
}

/// Calls `body(name, points)` as `for_each_input` does, in each dimension asked for.
template <class Body>
void for_each_dimension_and_input(const Options& options, const std::vector<Input>& standard,
                                  const Body& body) {
  for (const int dimension : options.dimensions.empty() ? std::vector{3} : options.dimensions)
    with_dimension<2, 3, 5, 7>(dimension, [&](auto d) {
      for_each_input<d>(options, standard, [&](const std::string& name, const auto& points) {
        body(name + " in " + std::to_string(dimension) + "D", points);
      });
    });
}

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_INPUTS_H
