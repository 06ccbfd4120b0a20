// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes a file wholly or not at all.

#ifndef CGAL_PARALLEL_INTERNAL_IO_SAFE_FILE_H
#define CGAL_PARALLEL_INTERNAL_IO_SAFE_FILE_H

#include <CGAL/Parallel/internal/runtime/function_ref.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>
#include <system_error>

namespace CGAL::Parallel::internal {

/// Its message is the cause alone.
struct Write_failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What `write` streams goes to a new file beside `path`, which then takes its place and its
/// permissions. A link stays, and its target is replaced. A device or pipe is written directly.
/// \throws Write_failure, or what `write` throws. `path` is then as it was.
inline void replace_file(const std::filesystem::path& path,
                         Function_ref<void(std::ostream&)> write) {
  namespace fs = std::filesystem;
  const auto require_good = [](const std::ofstream& out) {
    if (!out)
      throw Write_failure(errno != 0 ? std::generic_category().message(errno) : "writing failed");
  };
  const auto finish = [&](std::ofstream& out) {
    require_good(out);
    write(out);
    out.close();
    require_good(out);
  };
  try {
    const fs::file_status old = fs::status(path);
    errno = 0;
    if (fs::is_other(old)) {
      std::ofstream out(path, std::ios::binary);
      return finish(out);
    }
    if (fs::exists(old)) // A folder or a protected file fails here.
      require_good(std::ofstream(path, std::ios::app));
    fs::path target = path;
    while (fs::is_symlink(target))
      target = target.parent_path() / fs::read_symlink(target);
    std::random_device random;
    const fs::path part = target.parent_path() /
                          ("." + std::to_string(random()) + std::to_string(random()) + ".part");
    const Scope_exit clean_up([&] {
      std::error_code absent;
      fs::remove(part, absent);
    });
    std::ofstream out(part, std::ios::binary);
    if (out && fs::exists(old))
      fs::permissions(part, old.permissions());
    finish(out);
    fs::rename(part, target);
  } catch (const fs::filesystem_error& error) {
    throw Write_failure(error.code().message());
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_SAFE_FILE_H
