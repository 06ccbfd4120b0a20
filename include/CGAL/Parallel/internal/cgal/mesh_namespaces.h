// SPDX-License-Identifier: GPL-3.0-or-later
//
// Lets our namespaces for meshes show the names that only CGAL's have, whichever of CGAL's headers
// a program includes. A qualified name looks there only if our namespace has no such member.

#ifndef CGAL_PARALLEL_INTERNAL_CGAL_MESH_NAMESPACES_H
#define CGAL_PARALLEL_INTERNAL_CGAL_MESH_NAMESPACES_H

namespace CGAL::Polygon_mesh_processing {}

namespace CGAL::Parallel::Polygon_mesh_processing {
using namespace ::CGAL::Polygon_mesh_processing;
} // namespace CGAL::Parallel::Polygon_mesh_processing

namespace CGAL::Surface_mesh_simplification {}

namespace CGAL::Parallel::Surface_mesh_simplification {
using namespace ::CGAL::Surface_mesh_simplification;
} // namespace CGAL::Parallel::Surface_mesh_simplification

#endif // CGAL_PARALLEL_INTERNAL_CGAL_MESH_NAMESPACES_H
