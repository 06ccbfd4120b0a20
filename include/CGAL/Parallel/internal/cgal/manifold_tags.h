// SPDX-License-Identifier: GPL-3.0-or-later
//
// `Manifold_tag` and its kin, which before CGAL 6 come only with its surface mesher.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_MANIFOLD_TAGS_H
#define CGAL_PARALLEL_INTERNAL_CGAL_MANIFOLD_TAGS_H

#include <CGAL/tags.h>
#include <CGAL/version.h>
#if CGAL_VERSION_NR < 1060000000
#include <CGAL/Surface_mesher_generator.h>
#endif

#endif // CGAL_PARALLEL_INTERNAL_CGAL_MANIFOLD_TAGS_H
