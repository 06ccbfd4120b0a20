// SPDX-License-Identifier: GPL-3.0-or-later

#ifndef TEST_MESH_PROCESSING_DATA_SET_H
#define TEST_MESH_PROCESSING_DATA_SET_H

#include "support/point_files.h"

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

namespace support {

/// The paths of all meshes in CGAL's data set; none if that is absent.
inline std::vector<std::string> data_set_meshes() {
  std::vector<std::string> paths;
  if (const auto one = data_file("meshes/elephant.off"))
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::path(*one).parent_path()))
      paths.push_back(entry.path().string());
  std::sort(paths.begin(), paths.end());
  return paths;
}

} // namespace support

#endif // TEST_MESH_PROCESSING_DATA_SET_H
