// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The same as Distributed/read_points.h, in the folder that its one-process namesake has.

#ifndef CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H
#define CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H

#include <CGAL/Parallel/Distributed/read_points.h>

#endif // CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H
