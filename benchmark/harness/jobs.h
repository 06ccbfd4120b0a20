// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which parameters and output formats each job takes, so that a mistake is refused before any
// timing.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_JOBS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_JOBS_H

#include "options.h"

namespace bench {

/// The jobs that jobs.txt gives to a program.
std::vector<std::string> jobs_of(const std::string& program);

/// \throws std::invalid_argument if the job has no use for an option that was given.
void check_against_job(const Options& options);

/// \throws std::invalid_argument if the output's format cannot hold points of this dimension.
void check_output_dimension(const Options& options, std::size_t dimension);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_JOBS_H
