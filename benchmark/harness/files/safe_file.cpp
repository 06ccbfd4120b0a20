// SPDX-License-Identifier: GPL-3.0-or-later

#include "safe_file.h"

#include <CGAL/Parallel/internal/io/safe_file.h>
#include <CGAL/Parallel/internal/io/strings.h>
#include <CGAL/Parallel/internal/runtime/scope_exit.h>

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <stdexcept>

namespace bench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, const std::string& cause) {
  throw std::runtime_error("cannot write " + path.string() + ": " + cause);
}

bool is_device(const fs::path& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

/// A link stays, and its target is replaced.
fs::path resolved(const fs::path& path) {
  return fs::weakly_canonical(fs::absolute(path));
}

} // namespace

std::string extension_of(const fs::path& path) {
  return CGAL::Parallel::internal::lower_case(path.extension().string());
}

void check_writable(const fs::path& path) {
  if (is_device(path))
    return;
  const fs::path target = resolved(path);
  if (fs::is_directory(target))
    fail(path, "it is a folder");
  if (access(target.parent_path().c_str(), W_OK) != 0 ||
      (fs::exists(target) && access(target.c_str(), W_OK) != 0))
    fail(path, std::strerror(errno));
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {

  // An interrupt, or a limit on the size of files, waits until the part is gone.
  sigset_t held, before;
  sigemptyset(&held);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXFSZ})
    if (!is_device(path))
      sigaddset(&held, signal);
  pthread_sigmask(SIG_BLOCK, &held, &before);
  const CGAL::Parallel::internal::Scope_exit clean_up(
      [&] { pthread_sigmask(SIG_SETMASK, &before, nullptr); });
  try {
    CGAL::Parallel::internal::replace_file(path, write);
  } catch (const CGAL::Parallel::internal::Write_failure& error) {
    fail(path, error.what());
  }
}

} // namespace bench
