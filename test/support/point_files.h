// SPDX-License-Identifier: GPL-3.0-or-later
//
// Real scans from CGAL's data set, through CGAL's readers.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_POINT_FILES_H
#define CGAL_PARALLEL_TEST_SUPPORT_POINT_FILES_H

#include "points.h"

#include <optional>
#include <string>

namespace support {

/// The path of a file of the data set, such as "points_3/kitten.xyz", if the data set is present.
std::optional<std::string> data_file(const std::string& name);

/// \throws std::runtime_error naming the file and the cause.
Points<3> read_point_file(const std::string& path);

/// The bounding box of each face of a mesh, if CGAL finds any, as its lowest corner and then its
/// highest.
/// \throws std::runtime_error naming the file and the cause.
Points<6> read_face_boxes(const std::string& path);

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_POINT_FILES_H
