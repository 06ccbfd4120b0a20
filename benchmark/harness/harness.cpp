// SPDX-License-Identifier: GPL-3.0-or-later

#include "harness.h"
#include "support/thread_limit.h"

#include "files/safe_file.h"
#include "jobs.h"
#include "peak_memory.h"

#include <algorithm>
#include <chrono>
#include <iostream>
#include <stdexcept>

namespace bench {
namespace {

/// Quick jobs are timed in batches of this length, and slow ones repeated only within this time.
constexpr double least_seconds = 0.02, repetition_seconds = 3;

struct Trial {
  double seconds, peak_bytes;
  bool is_verified;
};

Trial run_trial(const Contender& contender, std::size_t calls, bool checks = false) {
  const std::function<Check()> run = contender.prepare(calls);
  const Peak_memory memory;
  const auto start = std::chrono::steady_clock::now();
  Check check = run();
  std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const double peak = memory.bytes();
  const bool is_verified = checks && check();
  const auto checked = std::chrono::steady_clock::now();
  check = nullptr;
  if (contender.times_destruction)
    elapsed += std::chrono::steady_clock::now() - checked;
  return {elapsed.count() / double(calls), peak, is_verified};
}

} // namespace

Row Harness::measure(const Contender& contender, int threads, bool is_checked) const {
  support::set_thread_limit(threads);
  // The first run gives the memory and the verdict, and sizes the rest. Alone it times a slow job.
  const Trial first = run_trial(contender, 1, is_checked);
  Row row{contender.name, contender.role,   threads,
          first.seconds,  first.peak_bytes, first.is_verified};
  if (contender.own_seconds)
    return {row.name, row.role, threads, *contender.own_seconds, -1, row.verified};
  const auto repetitions =
      int(std::min(double(options_.repetitions), repetition_seconds / first.seconds));
  if (repetitions < 2)
    return row;
  const double warm =
      first.seconds < least_seconds ? run_trial(contender, 4).seconds : first.seconds;
  const auto calls = std::size_t(std::clamp(least_seconds / warm, 1.0, 1e5));

  std::vector<double> seconds;
  for (int repetition = 0; repetition < repetitions; ++repetition) {
    const bool checks = is_checked && contender.role == Role::ours;
    const Trial trial = run_trial(contender, calls, checks);
    seconds.push_back(trial.seconds);
    row.verified = row.verified && (trial.is_verified || !checks);
  }
  std::sort(seconds.begin(), seconds.end());
  row.seconds = (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
  return row;
}

void Harness::time_only(Row_address row, const std::vector<Contender>& contenders) {
  if (tables_.size() < row.table)
    return void(tables_.emplace_back());
  support::set_thread_limit(row.threads);
  report_first_call(run_trial(contenders.at(row.contender), 1).seconds);
}

void Harness::compare(const std::string& job, const std::string& input, std::size_t size,
                      const std::vector<Contender>& contenders) {
  if (const auto row = row_to_time())
    return time_only(*row, contenders);
  std::string names;
  for (const Contender& contender : contenders)
    names += " " + contender.name;
  const auto unknown =
      std::find_if(options_.only.begin(), options_.only.end(), [&](const std::string& name) {
        return std::none_of(contenders.begin(), contenders.end(),
                            [&](const Contender& c) { return c.name == name; });
      });
  if (unknown != options_.only.end() && tables_.empty()) // A later table may lack a peer.
    throw std::invalid_argument("--only: " + job + " has no '" + *unknown + "', but" + names);

  const int default_threads = support::thread_limit();
  Table table{job, input, size, {}};
  const bool is_checked = options_.baselines && contenders.at(0).role == Role::baseline;
  std::ostream progress(options_.summary ? nullptr : progress_.rdbuf());
  progress << "\n" << job << " on " << input << ":";
  for (const Contender& contender : contenders) {
    const auto& only = options_.only;
    if (!is_checked && contender.role != Role::ours)
      continue;
    if (contender.role != Role::baseline && !only.empty() &&
        std::find(only.begin(), only.end(), contender.name) == only.end())
      continue;
    progress << " " << contender.name << std::flush;
    for (const int threads : contender.is_parallel ? options_.threads : std::vector{1}) {
      Row& row = table.rows.emplace_back(measure(contender, threads, is_checked));
      row.remark = contender.remark ? *contender.remark : "";
      const bool is_worth_a_process =
          !contender.own_seconds && (contender.role == Role::ours ||
                                     (2 * row.seconds < repetition_seconds && !options_.summary));
      if (is_worth_a_process && options_.repetitions > 1 && !options_.command.empty())
        row.first_seconds =
            time_first_call(options_.command,
                            {tables_.size(), std::size_t(&contender - contenders.data()), threads});
    }
  }
  progress << std::endl;
  support::set_thread_limit(default_threads);
  if (options_.summary)
    print_summary(out_, table, tables_.empty());
  else
    print_table(out_, table);
  tables_.push_back(std::move(table));
}

int Harness::finish() {
  if (!options_.json.empty())
    write_file(options_.json, [&](std::ostream& out) { print_json(out, tables_); });
  for (const Table& table : tables_)
    for (const Row& row : table.rows)
      if (table.has_baseline() && row.role == Role::ours && !row.verified)
        return 1;
  if (options_.output.empty())
    return 0;
  if (!result_)
    throw std::runtime_error("there is no result for --output");
  write_file(options_.output, [&](std::ostream& out) {
    write_result(out, extension_of(options_.output), std::move(*result_));
  });
  progress_ << "\nWrote " << options_.output << "\n";
  return 0;
}

int run_family(int argc, char** argv, const std::string& program,
               const std::function<void(Harness&)>& family) {
  try {
    Options options = parse_options({argv + 1, argv + argc}, jobs_of(program));
    if (options.file.empty() || std::filesystem::is_regular_file(options.file))
      options.command.assign(argv, argv + argc);
    Harness harness(std::move(options), std::cout, std::cerr);
    family(harness);
    return harness.finish();
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << "\n";
    return 2;
  }
}

} // namespace bench
