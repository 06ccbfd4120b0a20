// SPDX-License-Identifier: GPL-3.0-or-later
//
// The triangulations that alpha shapes are built on.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_TYPES_ALPHA_SHAPES_H
#define CGAL_PARALLEL_TEST_SUPPORT_TYPES_ALPHA_SHAPES_H

#include <CGAL/Parallel/Alpha_shape_2.h>
#include <CGAL/Parallel/Alpha_shape_3.h>
#include <CGAL/Parallel/Fixed_alpha_shape_3.h>

namespace support {

template <class K, class Exact = CGAL::Tag_false>
using Alpha_delaunay_2 =
    CGAL::Delaunay_triangulation_2<K, CGAL::Triangulation_data_structure_2<
                                          CGAL::Alpha_shape_vertex_base_2<K, CGAL::Default, Exact>,
                                          CGAL::Alpha_shape_face_base_2<K, CGAL::Default, Exact>>>;

template <class K, class Exact = CGAL::Tag_false>
using Alpha_regular_2 = CGAL::Regular_triangulation_2<
    K, CGAL::Triangulation_data_structure_2<
           CGAL::Alpha_shape_vertex_base_2<K, CGAL::Regular_triangulation_vertex_base_2<K>, Exact,
                                           CGAL::Tag_true>,
           CGAL::Alpha_shape_face_base_2<K, CGAL::Regular_triangulation_face_base_2<K>, Exact,
                                         CGAL::Tag_true>>>;

template <class K, class Exact = CGAL::Tag_false>
using Alpha_delaunay_3 =
    CGAL::Delaunay_triangulation_3<K, CGAL::Triangulation_data_structure_3<
                                          CGAL::Alpha_shape_vertex_base_3<K, CGAL::Default, Exact>,
                                          CGAL::Alpha_shape_cell_base_3<K, CGAL::Default, Exact>>>;

template <class K, class Exact = CGAL::Tag_false>
using Alpha_regular_3 = CGAL::Regular_triangulation_3<
    K, CGAL::Triangulation_data_structure_3<
           CGAL::Alpha_shape_vertex_base_3<K, CGAL::Regular_triangulation_vertex_base_3<K>, Exact,
                                           CGAL::Tag_true>,
           CGAL::Alpha_shape_cell_base_3<K, CGAL::Regular_triangulation_cell_base_3<K>, Exact,
                                         CGAL::Tag_true>>>;

template <class K>
using Fixed_regular_3 = CGAL::Regular_triangulation_3<
    K, CGAL::Triangulation_data_structure_3<
           CGAL::Fixed_alpha_shape_vertex_base_3<K, CGAL::Regular_triangulation_vertex_base_3<K>>,
           CGAL::Fixed_alpha_shape_cell_base_3<K, CGAL::Regular_triangulation_cell_base_3<K>>>>;

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_TYPES_ALPHA_SHAPES_H
