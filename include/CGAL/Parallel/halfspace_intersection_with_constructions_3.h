// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// CGAL has a header of this name; both functions are in halfspace_intersection_3.h.

#ifndef CGAL_PARALLEL_HALFSPACE_INTERSECTION_WITH_CONSTRUCTIONS_3_H
#define CGAL_PARALLEL_HALFSPACE_INTERSECTION_WITH_CONSTRUCTIONS_3_H

#include <CGAL/Parallel/halfspace_intersection_3.h>

#endif // CGAL_PARALLEL_HALFSPACE_INTERSECTION_WITH_CONSTRUCTIONS_3_H
