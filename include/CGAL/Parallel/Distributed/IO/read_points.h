// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Reads one file of points, a share on each rank.

#ifndef CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H
#define CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H

#include <CGAL/Parallel/internal/distributed/jobs/file_share.h>
#include <CGAL/Parallel/internal/io/point_output.h>

#include <cstddef>
#include <filesystem>
#include <vector>

namespace CGAL::Parallel::Distributed::IO {
/// \addtogroup distributed
/// @{

using Parallel::IO::Column;
using Parallel::IO::Read_error;
using Parallel::IO::Row_widths;

/// Replaces `points` by this rank's share of what `Parallel::IO::read_points` reads, and returns
/// their number. The shares are about equal, and in the file's order. The file is a text table,
/// LAS, `.npy` or binary PLY, and every rank must see it.
/// \throws Read_error on every rank, with `points` unchanged, if any part of the file is refused.
template <class Point, class Allocator>
std::size_t
read_points(MPI_Comm comm, const std::filesystem::path& path, std::vector<Point, Allocator>& points,
            const std::vector<Column>& columns = {}, Row_widths widths = Row_widths::equal) {
  internal::Channel channel(comm);
  std::vector<Point, Allocator> own = channel.run([&] {
    const internal::Read_rows rows =
        internal::read_file_share(channel, path, internal::request_for<Point>(columns, widths));

    return internal::points_of_rows<Point>(rows, points.get_allocator());
  });
  points.swap(own);
  return points.size();
}

/// @}
} // namespace CGAL::Parallel::Distributed::IO

#endif // CGAL_PARALLEL_DISTRIBUTED_IO_READ_POINTS_H
