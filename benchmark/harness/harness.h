// SPDX-License-Identifier: GPL-3.0-or-later
//
// The harness that every family's benchmark plugs into. Its jobs are in jobs.txt. For each input it
// hands `compare` a baseline and the contenders.

#ifndef CGAL_PARALLEL_BENCHMARK_HARNESS_HARNESS_H
#define CGAL_PARALLEL_BENCHMARK_HARNESS_HARNESS_H

#include "files/result.h"
#include "first_call.h"
#include "options.h"
#include "report.h"

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace bench {

/// Tells whether the result that it holds equals the baseline's. The baseline's own check records
/// it.
using Check = std::function<bool()>;

struct Contender {
  std::string name;
  Role role;
  bool is_parallel;
  /// Gets ready to do the job `calls` times. What it returns is timed, and gives the check of the
  /// last result.
  std::function<std::function<Check()>(std::size_t calls)> prepare;
  /// If set, the job writes its own time here, as one in another process must. It is run once.
  std::shared_ptr<const double> own_seconds = nullptr;
  bool times_destruction = false;
  /// If set, the check writes here what it has measured of the result.
  std::shared_ptr<const std::string> remark = nullptr;
};

/// `job()` returns a result, and `check(result)` judges it after the clock has stopped.
template <class Job, class Judge>
Contender contender(std::string name, Role role, Job job, Judge check) {
  return {std::move(name), role, role == Role::ours, [job, check](std::size_t calls) {
            return [job, check, calls]() -> Check {
              for (std::size_t call = 1; call < calls; ++call)
                job();
              // Made in place: some of CGAL's containers copy where one would expect a move.
              const std::shared_ptr<decltype(job())> result(new auto(job()));
              return [result, check] { return check(*result); };
            };
          }};
}

/// For a job that changes what `make()` returns, which is made before the clock starts and then
/// checked.
template <class Make, class Job, class Judge>
Contender changing_contender(std::string name, Role role, Make make, Job job, Judge check) {
  return {std::move(name), role, role == Role::ours, [make, job, check](std::size_t calls) {
            std::vector<std::shared_ptr<decltype(make())>> subjects(calls);
            for (auto& subject : subjects)
              subject.reset(new auto(make()));
            return [subjects, job, check]() -> Check {
              for (const auto& subject : subjects)
                job(*subject);
              return [last = subjects.back(), check] { return check(*last); };
            };
          }};
}

/// For a job of ours that has no baseline to be checked against.
template <class Job>
Contender unchecked(std::string name, Job job) {
  return contender(std::move(name), Role::ours, job, [](const auto&) { return false; });
}

/// For a peer that follows the thread count.
inline Contender threaded(Contender contender) {
  contender.is_parallel = true;
  return contender;
}

/// For a `contender` whose result takes long to destroy. That is timed too, after its check.
inline Contender with_destruction(Contender contender) {
  contender.times_destruction = true;
  return contender;
}

class Harness {
public:
  Harness(Options options, std::ostream& tables, std::ostream& progress)
      : options_(std::move(options)), out_(tables), progress_(progress) {}

  const Options& options() const { return options_; }
  bool wants(const std::string& job) const { return options_.job.empty() || options_.job == job; }

  /// Times and checks the contenders, of which the baseline is the first, and prints their table.
  /// Without a baseline they are only timed.
  void compare(const std::string& job, const std::string& input, std::size_t size,
               const std::vector<Contender>& contenders);

  /// Keeps what `make()` returns for `--output`, if that was given and there is no result yet.
  template <class Make>
  void output(const Make& make) {
    if (!options_.output.empty() && !result_ && !row_to_time())
      result_ = make();
  }

  /// Writes the files, and returns the exit status: 1, with no `--output`, if a result of ours was
  /// wrong.
  int finish();

private:
  Row measure(const Contender& contender, int threads, bool is_checked) const;

  void time_only(Row_address row, const std::vector<Contender>& contenders);

  Options options_;
  std::ostream& out_;
  std::ostream& progress_;
  std::vector<Table> tables_;
  std::optional<Result> result_;
};

/// The whole of a family's `main`. Bad arguments or input give a message and the status 2.
int run_family(int argc, char** argv, const std::string& program,
               const std::function<void(Harness&)>& family);

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_HARNESS_HARNESS_H
