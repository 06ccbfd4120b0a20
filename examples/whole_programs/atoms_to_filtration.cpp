// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads atoms as rows of x, y, z and a radius, and makes their alpha shape. It writes how many
// simplices of each dimension the filtration has as alpha rises to the largest squared radius.
//
// With -DONLY_CGAL it is a plain CGAL program.

#include "stages.h"

#include <CGAL/Alpha_shape_cell_base_3.h>
#include <CGAL/Alpha_shape_vertex_base_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/iterator.h>
#ifdef ONLY_CGAL
#include <CGAL/Alpha_shape_3.h>
#include <CGAL/Regular_triangulation_3.h>
#else
#include <CGAL/Parallel/Alpha_shape_3.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#endif

#include <boost/iterator/function_output_iterator.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <vector>

#ifdef ONLY_CGAL
namespace Library = CGAL;
#else
namespace Library = CGAL::Parallel;
#endif

using K = CGAL::Exact_predicates_inexact_constructions_kernel;
using Tds = CGAL::Triangulation_data_structure_3<
    CGAL::Alpha_shape_vertex_base_3<K, CGAL::Regular_triangulation_vertex_base_3<K>>,
    CGAL::Alpha_shape_cell_base_3<K, CGAL::Regular_triangulation_cell_base_3<K>>>;
using Shape = Library::Alpha_shape_3<Library::Regular_triangulation_3<K, Tds>>;

int main(int argc, char** argv) {
  return run_stages(argc == 3, "atoms_to_filtration ATOMS OUTPUT.csv", [&](Stages& stages) {
    std::ifstream in(argv[1]);
    require(in.is_open(), std::string("cannot open ") + argv[1]);
    std::vector<K::Weighted_point_3> atoms;
    double largest = 0;
    while (!(in >> std::ws).eof()) {
      std::array<double, 4> row{};
      std::string rest;
      const bool has_four = bool(in >> row[0] >> row[1] >> row[2] >> row[3]);
      if (!has_four ||
          (std::getline(in, rest) && rest.find_first_not_of(" \t\r") != std::string::npos))
        throw std::runtime_error(argv[1] + (": atom " + std::to_string(atoms.size() + 1)) +
                                 " is not a line of four numbers between blanks");
      atoms.emplace_back(K::Point_3(row[0], row[1], row[2]), row[3] * row[3]);
      largest = std::max(largest, row[3] * row[3]);
    }
    stages.done("read");

    const Shape shape(atoms.begin(), atoms.end(), 0, Shape::GENERAL);
    require(shape.dimension() == 3, "the atoms do not span space");
    stages.done("shape");

    std::vector<std::uint8_t> dimensions;
    std::vector<double> alphas;
    const auto note = boost::make_function_output_iterator([&](const CGAL::Object& simplex) {
      dimensions.push_back(simplex.is<Shape::Facet>()         ? 2
                           : simplex.is<Shape::Edge>()        ? 1
                           : simplex.is<Shape::Cell_handle>() ? 3
                                                              : 0);
    });
    shape.filtration_with_alpha_values(
        CGAL::dispatch_output<CGAL::Object, double>(note, std::back_inserter(alphas)));
    stages.done("filtration");

    std::ofstream out(argv[2]);
    out << "alpha,vertices,edges,triangles,tetrahedra\n";
    std::array<std::size_t, 4> counts{};
    for (std::size_t step = 0, next = 0; step <= 100; ++step) {
      const double alpha = largest * double(step) / 100;
      for (; next < alphas.size() && alphas[next] <= alpha; ++next)
        ++counts[dimensions[next]];
      out << alpha << "," << counts[0] << "," << counts[1] << "," << counts[2] << "," << counts[3]
          << "\n";
    }
    require(bool(out.flush()), std::string("cannot write ") + argv[2]);
    stages.done("write");
  });
}
