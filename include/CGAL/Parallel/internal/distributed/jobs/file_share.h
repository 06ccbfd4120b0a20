// SPDX-License-Identifier: GPL-3.0-or-later
//
// A rank's part of a file of points. Text is cut by bytes, and records by their number.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_FILE_SHARE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_FILE_SHARE_H

#include <CGAL/Parallel/internal/distributed/shares.h>
#include <CGAL/Parallel/internal/io/point_file.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <system_error>
#include <vector>

namespace CGAL::Parallel::internal {

/// Replaces what this rank has found in its blocks of a table by what all have.
inline void pool_findings(Channel& channel, Block_findings& findings) {
  const Shares rows(channel, findings.rows);
  for (Block_findings::Count& count : findings.counts)
    count.rows_before += rows.first();
  const auto counts = channel.gather<Block_findings::Count>(findings.counts);
  findings.counts.assign(counts.begin(), counts.end());
  findings.rows = rows.total();
  for (const Decimal_marks& marks : channel.gather_one(std::exchange(findings.marks, {})))
    findings.marks.append(marks);
}

inline Read_rows read_file_share(Channel& channel, const std::filesystem::path& path,
                                 Read_request request) {
  // Before it is opened, since only one rank could read a pipe, and the others would wait.
  std::error_code ignored;
  if (std::filesystem::is_fifo(path, ignored) ||
      (path == "-" && !std::filesystem::exists(path, ignored)))
    throw IO::Read_error(path.string(), 0, "a pipe cannot be read in shares; save it as a file");
  const Byte_source source(path);
  channel.require_same(source.size(), "the size of the file");
  request.share = {channel.rank(), channel.size()};
  request.pool = [&channel](Block_findings& findings) { pool_findings(channel, findings); };
  constexpr std::size_t blocks_a_rank = 16, least_block = 64;
  request.block_bytes = std::clamp(source.size() / (blocks_a_rank * channel.size()), least_block,
                                   request.block_bytes);
  return read_point_file(source, request);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_JOBS_FILE_SHARE_H
