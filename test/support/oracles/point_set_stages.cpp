// SPDX-License-Identifier: GPL-3.0-or-later

#include "point_set_stages.h"

#include <CGAL/Parallel/bilateral_smooth_point_set.h>
#include <CGAL/Parallel/cluster_point_set.h>
#include <CGAL/Parallel/compute_average_spacing.h>
#include <CGAL/Parallel/grid_simplify_point_set.h>
#include <CGAL/Parallel/jet_estimate_normals.h>
#include <CGAL/Parallel/jet_smooth_point_set.h>
#include <CGAL/Parallel/mst_orient_normals.h>
#include <CGAL/Parallel/pca_estimate_normals.h>
#include <CGAL/Parallel/remove_outliers.h>

namespace support {

void run_ours(const Stage_settings& settings, Cloud& cloud) {
  RUN_POINT_SET_STAGE(CGAL::Parallel, CGAL::Sequential_tag, settings, cloud)
}

} // namespace support
