// SPDX-License-Identifier: GPL-3.0-or-later

#include "with_tbb.h"

#include "fingerprint.h"

#include <CGAL/Delaunay_triangulation_3.h>

#include <omp.h>
#include <tbb/global_control.h>

namespace bench {

Contender cgal_with_tbb(const std::vector<CGAL::Epick::Point_3>& points,
                        const std::uint64_t& expected) {
  using K = CGAL::Epick;
  using Tds = CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_3<K>,
                                                   CGAL::Delaunay_triangulation_cell_base_3<K>,
                                                   CGAL::Parallel_tag>;
  using Triangulation = CGAL::Delaunay_triangulation_3<K, Tds>;
  return threaded(contender(
      "CGAL+TBB", Role::peer,
      [&points] {
        const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                          std::size_t(omp_get_max_threads()));
        constexpr int cells_per_axis = 50; // As in CGAL's manual.
        Triangulation::Lock_data_structure locks(CGAL::bbox_3(points.begin(), points.end()),
                                                 cells_per_axis);
        auto t = std::make_unique<Triangulation>(points.begin(), points.end(), &locks);
        t->set_lock_data_structure(nullptr);
        return t;
      },
      [&expected](const auto& t) { return fingerprint<3>(*t, 1) == expected; }));
}

} // namespace bench
