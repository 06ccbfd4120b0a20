// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hull of the points in the file that is named, or else in a small table as a spreadsheet saves
// it.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Point_set_3.h>

#include <fstream>
#include <iostream>
#include <sstream>
#include <vector>

using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main(int argc, char** argv) try {
  const char* path = argc > 1 ? argv[1] : "posts.csv";
  if (argc == 1)
    std::ofstream(path) << "Fence posts\nName;Y;X\ngate;0;0\nwell;0,5;1,25\noak;0;4\nbarn;2,5;1\n";

  std::vector<K::Point_2> points, hull;
  CGAL::Parallel::IO::read_points(path, points);
  CGAL::Parallel::convex_hull_2(points.begin(), points.end(), std::back_inserter(hull));
  std::cout << hull.size() << " of " << points.size() << " points are extreme; the last is "
            << hull.back() << "\n";

  if (argc == 1) {
    std::vector<K::Point_2> by_name, by_position;
    CGAL::Parallel::IO::read_points(path, by_name, {"X", "Y"});
    CGAL::Parallel::IO::read_points(path, by_position, {2, 1}); // Counted from 0.
    std::cout << "the well is at " << by_name[1] << ", or at " << by_position[1] << "\n";

    using Oriented = std::pair<K::Point_3, K::Vector_3>;
    const auto maps = CGAL::parameters::point_map(CGAL::First_of_pair_property_map<Oriented>())
                          .normal_map(CGAL::Second_of_pair_property_map<Oriented>());
    std::istringstream stream("x y z nx ny nz\n1 2 3 0 0 1\n");
    std::vector<Oriented> oriented;
    if (CGAL::Parallel::IO::read_points(stream, std::back_inserter(oriented), maps))
      std::cout << "the normal is " << oriented[0].second << "\n";

    std::istringstream scan("1 2 3 0 0 1\n4 5 6 0 1 0\n");
    CGAL::Point_set_3<K::Point_3> set;
    CGAL::Parallel::IO::read_points(scan, set);
    std::cout << set.size() << " points, the first with the normal " << set.normal(*set.begin())
              << "\n";
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
