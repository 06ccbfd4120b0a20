// SPDX-License-Identifier: GPL-3.0-or-later

#include "options.h"
#include "support/thread_limit.h"

#include "jobs.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace bench {
namespace {

std::vector<std::string> split(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');)
    items.push_back(item);
  return items;
}

/// Takes 1e6 as well as 1000000.
template <class Integer>
Integer positive(const std::string& flag, const std::string& text, double most) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (*end != '\0' || !(value >= 1 && value <= most) || value != std::floor(value))
    throw std::invalid_argument(flag + " takes whole numbers from 1 to " +
                                std::to_string(Integer(most)) + ", not '" + text + "'");
  return static_cast<Integer>(value);
}

double real(const std::string& flag, const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (*end != '\0' || !(value >= 0) || !std::isfinite(value))
    throw std::invalid_argument(flag + " takes a number that is not negative, not '" + text + "'");
  return value;
}

void set(Options& options, const std::string& flag, const std::string& value) {
  if (flag == "--input") {
    options.inputs = split(value);
  } else if (flag == "--only") {
    options.only = split(value);
  } else if (flag == "--points") {
    for (const std::string& item : split(value))
      options.sizes.push_back(positive<std::size_t>(flag, item, 4e9));
  } else if (flag == "--threads") {
    for (const std::string& item : split(value))
      options.threads.push_back(positive<int>(flag, item, 4096));
  } else if (flag == "--dimension") {
    for (const std::string& item : split(value))
      options.dimensions.push_back(positive<int>(flag, item, 64));
  } else if (flag == "--repetitions") {
    options.repetitions = positive<int>(flag, value, 1000);
  } else if (flag == "--json") {
    options.json = value;
  } else if (flag == "--output") {
    options.output = value;
  } else if (flag == "--columns") {
    options.columns = split(value);
  } else if (flag == "--k" || flag == "--min-points" || flag == "--min-cluster-size") {
    positive<int>(flag, value, 1e9);
    options.parameters[flag] = value;
  } else if (flag == "--radius" || flag == "--beta" || flag == "--stretch" ||
             flag == "--separation") {
    real(flag, value);
    options.parameters[flag] = value;
  } else if (flag == "--other") {
    options.parameters[flag] = value;
  } else {
    throw std::invalid_argument("unknown option " + flag);
  }
  if (value.empty())
    throw std::invalid_argument(flag + " needs a value");
}

} // namespace

std::string Options::text(const std::string& flag) const {
  const auto found = parameters.find(flag);
  return found != parameters.end() ? found->second : "";
}

double Options::number(const std::string& flag, double usual) const {
  return text(flag).empty() ? usual : real(flag, text(flag));
}

Options parse_options(const std::vector<std::string>& arguments,
                      const std::vector<std::string>& jobs) {
  Options options;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    if (argument == "--skip-baselines") {
      options.baselines = false;
    } else if (argument == "--summary") {
      options.summary = true;
    } else if (argument == "--all") { // It only keeps compare.sh from its short first run.
    } else if (argument == "--ragged") {
      options.ragged = true;
    } else if (argument.rfind("--", 0) == 0) {
      const std::size_t equals = argument.find('=');
      if (equals != std::string::npos)
        set(options, argument.substr(0, equals), argument.substr(equals + 1));
      else
        set(options, argument, ++i < arguments.size() ? arguments[i] : "");
    } else if (options.job.empty() && std::find(jobs.begin(), jobs.end(), argument) != jobs.end()) {
      options.job = argument;
    } else if (options.file.empty()) {
      options.file = argument;
    } else {
      throw std::invalid_argument("'" + options.file +
                                  "' is not a job, or there is more than one file");
    }
  }
  if (!options.file.empty() && !(options.inputs.empty() && options.sizes.empty()))
    throw std::invalid_argument("--input and --points are for generated points, not for a file");
  if (options.file.empty() && (!options.columns.empty() || options.ragged))
    throw std::invalid_argument("--columns and --ragged describe a file, but none is given");
  check_against_job(options);
  if (options.summary && options.only.empty())
    options.only = {"default"};
  if (options.summary && options.threads.empty())
    options.threads = {support::thread_limit()};
  if (options.threads.empty()) {
    options.threads = {1};
    if (support::thread_limit() > 1)
      options.threads.push_back(support::thread_limit());
  }
  return options;
}

} // namespace bench
