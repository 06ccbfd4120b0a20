// SPDX-License-Identifier: GPL-3.0-or-later
//
// One scan over the ranks of an MPI job: `mpiexec -n 4 distributed scan.las`.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/Distributed/IO/read_points.h>
#include <CGAL/Parallel/Distributed/Kd_tree.h>
#include <CGAL/Parallel/Distributed/dbscan.h>
#include <CGAL/Search_traits_3.h>

#include <cmath>
#include <iostream>
#include <vector>

namespace D = CGAL::Parallel::Distributed;
using K = CGAL::Exact_predicates_inexact_constructions_kernel;

int main(int argc, char** argv) {
  int provided = 0, rank = 0, status = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  try {
    std::vector<K::Point_3> mine;
    D::IO::read_points(MPI_COMM_WORLD, argc > 1 ? argv[1] : "scan.las", mine);

    const D::Kd_tree<CGAL::Search_traits_3<K>> tree(MPI_COMM_WORLD, mine.begin(), mine.end());
    double spacing = 0;
    for (const auto& two : tree.k_nearest_neighbors(mine, 2))
      spacing += std::sqrt(two.back().squared_distance) / double(tree.size());
    MPI_Allreduce(MPI_IN_PLACE, &spacing, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);

    const D::Dbscan_result clusters = D::dbscan(MPI_COMM_WORLD, mine, 3 * spacing, 5);
    if (rank == 0)
      std::cout << tree.size() << " points; clusters: " << clusters.cluster_count << "\n";
  } catch (const std::exception& error) { // Every rank has it.
    if (rank == 0)
      std::cerr << error.what() << "\n";
    status = 1;
  }
  MPI_Finalize();
  return status;
}
