// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes a file wholly or not at all.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_SAFE_FILE_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_SAFE_FILE_H

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>

namespace bench {

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// \throws std::runtime_error if `write_file` is bound to fail.
void check_writable(const std::filesystem::path& path);

/// What `write` streams goes to a new file beside `path`, which then takes its place. A device or
/// pipe is written directly.
/// \throws std::runtime_error, or what `write` throws. `path` is then as it was.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_SAFE_FILE_H
