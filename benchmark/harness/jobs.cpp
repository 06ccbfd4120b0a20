// SPDX-License-Identifier: GPL-3.0-or-later

#include "jobs.h"

#include "files/safe_file.h"
#include "job_table.h"

#include <algorithm>
#include <sstream>
#include <stdexcept>

namespace bench {
namespace {

/// Each member is a list of words.
struct Job_kind {
  std::string names, program, parameters, formats;
};

std::vector<Job_kind> job_kinds() {
  std::vector<Job_kind> kinds;
  std::istringstream table(job_table);
  for (std::string line; std::getline(table, line);) {
    if (line.empty() || line[0] == '#')
      continue;
    std::istringstream cells(line);
    Job_kind& kind = kinds.emplace_back();
    for (std::string* cell : {&kind.names, &kind.program, &kind.parameters, &kind.formats}) {
      std::getline(cells >> std::ws, *cell, '|');
      cell->erase(cell->find_last_not_of(' ') + 1);
    }
  }
  return kinds;
}

bool has_word(const std::string& list, const std::string& word) {
  return !word.empty() && (" " + list + " ").find(" " + word + " ") != std::string::npos;
}

void check_output(const Options& options, const std::string& formats) {
  if (formats.empty())
    throw std::invalid_argument("--output needs a job that has a result to write");
  if (!has_word(formats, extension_of(options.output)))
    throw std::invalid_argument("--output: " + options.job + " writes " + formats + ", not '" +
                                options.output + "'");
  if ((options.file.empty() && (options.inputs.size() != 1 || options.inputs[0] == "all")) ||
      options.sizes.size() > 1 || options.dimensions.size() > 1)
    throw std::invalid_argument(
        "--output needs one input: a file, or one --input of one size and dimension");
}

} // namespace

std::vector<std::string> jobs_of(const std::string& program) {
  std::vector<std::string> jobs;
  for (const Job_kind& kind : job_kinds()) {
    std::istringstream names(kind.program == program ? kind.names : "");
    for (std::string name; names >> name;)
      jobs.push_back(name);
  }
  return jobs;
}

void check_against_job(const Options& options) {
  const std::vector<Job_kind> kinds = job_kinds();
  const auto found = std::find_if(kinds.begin(), kinds.end(), [&](const Job_kind& k) {
    return has_word(k.names, options.job);
  });
  const Job_kind kind = found != kinds.end() ? *found : Job_kind();
  for (const auto& parameter : options.parameters)
    if (!has_word(kind.parameters, parameter.first))
      throw std::invalid_argument(parameter.first + " is not a parameter of this job; see --help");
  if (!options.output.empty())
    check_output(options, kind.formats);
  for (const std::string& target : {options.output, options.json}) {
    if (target.empty())
      continue;
    check_writable(target);
    std::error_code absent;
    for (const std::string& source : {options.file, options.text("--other")})
      if (std::filesystem::equivalent(target, source, absent))
        throw std::invalid_argument(target + " is an input, and would be overwritten");
  }
  if (!options.output.empty() && options.output == options.json)
    throw std::invalid_argument("--output and --json name the same file");
}

void check_output_dimension(const Options& options, std::size_t dimension) {
  const std::string format = extension_of(options.output);
  if (format == ".svg" && dimension != 2)
    throw std::invalid_argument("--output: SVG is for 2D results; take a 2D job, or --dimension 2");
  if (has_word(".off .ply .vtu", format) && dimension > 3)
    throw std::invalid_argument("--output: " + format + " has at most 3 dimensions; write .csv");
}

} // namespace bench
