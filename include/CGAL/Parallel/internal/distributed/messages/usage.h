// SPDX-License-Identifier: GPL-3.0-or-later
//
// What a rank holds and sends. It is counted only for the tests and the benchmark.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_USAGE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_USAGE_H

#include <algorithm>
#include <cstddef>

namespace CGAL::Parallel::internal {

struct Rank_usage {
  std::size_t bytes_sent = 0;
  std::size_t share = 0;  ///< The most points that it had to work on.
  std::size_t guests = 0; ///< The most that it held beside those: samples, halos and queries.
};

#ifdef CGAL_PARALLEL_INTERNAL_COUNTS_USAGE
inline Rank_usage rank_usage;

inline void count_usage(Rank_usage more) {
  rank_usage = {rank_usage.bytes_sent + more.bytes_sent, (std::max)(rank_usage.share, more.share),
                (std::max)(rank_usage.guests, more.guests)};
}
#else
inline void count_usage(Rank_usage) {}
#endif

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_USAGE_H
