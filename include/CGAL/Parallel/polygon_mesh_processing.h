// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// All of `CGAL::Parallel::Polygon_mesh_processing`, and CGAL's areas and volumes.

#ifndef CGAL_PARALLEL_POLYGON_MESH_PROCESSING_H
#define CGAL_PARALLEL_POLYGON_MESH_PROCESSING_H

#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/autorefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Parallel/Polygon_mesh_processing/compute_normal.h>
#include <CGAL/Parallel/Polygon_mesh_processing/connected_components.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/intersection.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/copy_face_graph.h>

#include <CGAL/Polygon_mesh_processing/measure.h>

#endif // CGAL_PARALLEL_POLYGON_MESH_PROCESSING_H
