// SPDX-License-Identifier: GPL-3.0-or-later

#include "python.h"

#include <CGAL/Parallel/internal/runtime/threads.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>
#include <stdexcept>

namespace bench {
namespace {

std::string python_with(const std::string& module) {
  static std::map<std::string, std::string> known;
  const auto [entry, is_new] = known.try_emplace(module);
  for (const char* python : {"python3", "/usr/bin/python3"})
    if (is_new && entry->second.empty() &&
        std::system((python + (" -c 'import " + module) + "' >/dev/null 2>&1").c_str()) == 0)
      entry->second = python;
  return entry->second;
}

/// The answer, and then the seconds. Numbers go both ways through one file without a name.
std::vector<double> run_python(const Python_job& job) {
  const std::vector<double> input = job.input();
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
  if (!file ||
      std::fwrite(input.data(), sizeof(double), input.size(), file.get()) != input.size() ||
      std::fflush(file.get()) != 0)
    throw std::runtime_error("cannot write a temporary file for " + job.module);
  const std::string command =
      "OMP_NUM_THREADS=" + std::to_string(CGAL::Parallel::internal::thread_count()) + " " +
      python_with(job.module) + " -c 'import os, time, numpy, " + job.module +
      "\nfile = os.fdopen(" + std::to_string(fileno(file.get())) + R"(, "r+b")
file.seek(0)
given = numpy.fromfile(file)
)" + job.script +
      R"(
start = time.perf_counter()
result = job()
seconds = time.perf_counter() - start
file.seek(0)
file.truncate()
numpy.append(answer(result), seconds).astype(float).tofile(file)' >&2)";
  if (std::system(command.c_str()) != 0 || std::fseek(file.get(), 0, SEEK_END) != 0)
    throw std::runtime_error(job.module + " failed");
  std::vector<double> output(std::size_t(std::ftell(file.get())) / sizeof(double));
  std::rewind(file.get());
  if (output.empty() ||
      std::fread(output.data(), sizeof(double), output.size(), file.get()) != output.size())
    throw std::runtime_error("cannot read the answer of " + job.module);
  return output;
}

} // namespace

std::optional<Contender> python_peer(const std::string& name, const Python_job& job) {
  if (python_with(job.module).empty())
    return std::nullopt;
  const auto seconds = std::make_shared<double>();
  const auto run = [job, seconds] {
    std::vector<double> output = run_python(job);
    *seconds = output.back();
    output.pop_back();
    return output;
  };
  Contender peer = contender(name, Role::peer, run, job.is_right);
  peer.own_seconds = seconds;
  return peer;
}

} // namespace bench
