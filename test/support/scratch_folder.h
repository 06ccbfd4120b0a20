// SPDX-License-Identifier: GPL-3.0-or-later
//
// A folder for a test's files, which goes with it.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_SCRATCH_FOLDER_H
#define CGAL_PARALLEL_TEST_SUPPORT_SCRATCH_FOLDER_H

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace support {

class Scratch_folder {
public:
  Scratch_folder() { std::filesystem::create_directories(path_); }
  ~Scratch_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  Scratch_folder(const Scratch_folder&) = delete;
  Scratch_folder& operator=(const Scratch_folder&) = delete;

  std::string path(const std::string& name) const { return (path_ / name).string(); }

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path(name);
  }

  std::string read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path_ / name, std::ios::binary).rdbuf();
    return bytes.str();
  }

  std::ptrdiff_t file_count() const {
    return std::distance(std::filesystem::directory_iterator(path_), {});
  }

private:
  // MinGW's paths do not give back the narrow string that they were made from, unless it is ASCII.
#ifdef _WIN32
  static constexpr const char* prefix = "scratch ";
#else
  static constexpr const char* prefix = "scratch \xC3\xA9 ";
#endif

  std::filesystem::path path_ = testing::TempDir() + prefix + std::to_string(getpid());
};

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_SCRATCH_FOLDER_H
