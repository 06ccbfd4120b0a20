// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The tags that pick a method, as in `convex_hull_3<Quickhull_tag>(first, last, mesh)`.
/// Each function's header includes this one and lists the tags that it takes.

#ifndef CGAL_PARALLEL_TAGS_H
#define CGAL_PARALLEL_TAGS_H

#include <CGAL/Parallel/internal/geometry/method_tags.h>

#endif // CGAL_PARALLEL_TAGS_H
