// SPDX-License-Identifier: GPL-3.0-or-later
//
// Times a job on all ranks beside one process with as many threads, and prints a line for it.

#ifndef CGAL_PARALLEL_BENCHMARK_DISTRIBUTED_RANKS_HARNESS_H
#define CGAL_PARALLEL_BENCHMARK_DISTRIBUTED_RANKS_HARNESS_H

#include "harness/options.h"
#include "harness/peak_memory.h"
#include "support/thread_limit.h"

#include <CGAL/Parallel/internal/distributed/messages/channel.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>
#include <thread>
#include <vector>

namespace bench {

class Ranks_harness {
public:
  explicit Ranks_harness(const Options& options) : options_(options) {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    if (rank_ == 0)
      std::printf("%-13s%-14s%10s%6s%11s%9s%7s%8s%7s%9s%9s  result\n", "job", "input", "points",
                  "ranks", "1 process", "ranks", "ratio", "share", "held", "peak MB", "sent MB");
  }

  bool is_first() const { return rank_ == 0; }
  bool has_baseline() const { return is_first() && options_.baselines; }
  bool has_mismatch() const { return has_mismatch_; }

  /// Where a rank's even share begins: this one's, or the next's.
  std::size_t start(std::size_t size, int ahead = 0) const {
    return size * std::size_t(rank_ + ahead) / std::size_t(ranks_);
  }

  /// \param hash takes a result and the position of the first point that it is for. The sum over
  /// the
  ///   ranks must be that of one process.
  template <class Alone, class Together, class Hash>
  void compare(const std::string& job, const std::string& input, std::size_t size,
               const Alone& alone, const Together& together, const Hash& hash) {
    using CGAL::Parallel::internal::rank_usage;
    const int threads = options_.threads.size() == 1 ? options_.threads[0] : 1;
    std::vector<double> alone_seconds, seconds;
    std::uint64_t expected = 0, found = 0;
    std::array<double, 4> most{};
    for (int repetition = 0; repetition < options_.repetitions; ++repetition) {
      if (has_baseline()) {
        support::set_thread_limit(
            std::min(ranks_ * threads, int(std::thread::hardware_concurrency())));
        const Peak_memory settled;
        const double begin = MPI_Wtime();
        const auto result = alone();
        alone_seconds.push_back(MPI_Wtime() - begin);
        expected = hash(result, 0);
        // Its threads spin for a while, on the cores of the other ranks.
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
      }
      support::set_thread_limit(threads);
      sleep_until_all_are_here();
      const Peak_memory memory;
      rank_usage = {};
      MPI_Barrier(MPI_COMM_WORLD);
      const double begin = MPI_Wtime();
      const auto result = together();
      seconds.push_back(MPI_Wtime() - begin);
      most = {double(rank_usage.share), double(rank_usage.share + rank_usage.guests),
              memory.bytes(), double(rank_usage.bytes_sent)};
      found = hash(result, start(size));
      sleep_until_all_are_here();
    }
    MPI_Allreduce(MPI_IN_PLACE, seconds.data(), int(seconds.size()), MPI_DOUBLE, MPI_MAX,
                  MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, most.data(), int(most.size()), MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &found, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    if (!is_first())
      return;
    const bool is_verified = has_baseline() && found == expected;
    has_mismatch_ = has_mismatch_ || (has_baseline() && !is_verified);
    const double even = double(size) / ranks_;
    std::printf("%-13s%-14s%10zu%6d", job.c_str(), input.c_str(), size, ranks_);
    if (is_verified)
      std::printf("%11.4f%9.4f%7.2f", median(alone_seconds), median(seconds),
                  median(seconds) / median(alone_seconds));
    else
      std::printf("%11s%9.4f%7s", "-", median(seconds), "-");
    std::printf("%8.2f%7.2f%9.1f%9.2f  %s\n", most[0] / even, most[1] / even, most[2] / 1e6,
                most[3] / 1e6,
                is_verified      ? "verified"
                : has_baseline() ? "MISMATCH"
                                 : "unchecked");
    std::fflush(stdout);
  }

private:
  static double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
  }

  /// A barrier would spin, on the cores that the one process needs.
  static void sleep_until_all_are_here() {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int is_done = 0; MPI_Test(&request, &is_done, MPI_STATUS_IGNORE), is_done == 0;)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }

  const Options& options_;
  int rank_ = 0, ranks_ = 1;
  bool has_mismatch_ = false;
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_DISTRIBUTED_RANKS_HARNESS_H
