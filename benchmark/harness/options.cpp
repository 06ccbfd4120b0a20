// SPDX-License-Identifier: GPL-3.0-or-later

#include "options.h"
#include "support/thread_limit.h"

#include "jobs.h"

#include <boost/program_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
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

namespace po = boost::program_options;

/// Each option stores itself in `options`.
po::options_description known_options(Options& options, std::vector<std::string>& words) {
  po::options_description known;
  const auto valued = [&](const char* name,
                          const std::function<void(const std::string&, const std::string&)>& set) {
    known.add_options()(name, po::value<std::vector<std::string>>()->notifier(
                                  [flag = std::string("--") + name, set](const auto& values) {
                                    for (const std::string& value : values) {
                                      if (value.empty())
                                        throw std::invalid_argument(flag + " needs a value");
                                      set(flag, value);
                                    }
                                  }));
  };
  const auto names = [&](const char* name, std::vector<std::string>& list) {
    valued(name, [&list](const auto&, const auto& value) { list = split(value); });
  };
  const auto counts = [&](const char* name, auto& list, double most) {
    valued(name, [&list, most](const auto& flag, const auto& value) {
      for (const std::string& item : split(value))
        list.push_back(positive<std::decay_t<decltype(list[0])>>(flag, item, most));
    });
  };
  names("input", options.inputs);
  names("only", options.only);
  names("columns", options.columns);
  counts("points", options.sizes, 4e9);
  counts("threads", options.threads, 4096);
  counts("dimension", options.dimensions, 64);
  valued("repetitions", [&](const auto& flag, const auto& value) {
    options.repetitions = positive<int>(flag, value, 1000);
  });
  valued("json", [&](const auto&, const auto& value) { options.json = value; });
  valued("output", [&](const auto&, const auto& value) { options.output = value; });
  valued("other", [&](const auto& flag, const auto& value) { options.parameters[flag] = value; });
  for (const char* name : {"k", "iterations", "min-points", "min-cluster-size"})
    valued(name, [&](const auto& flag, const auto& value) {
      positive<int>(flag, options.parameters[flag] = value, 1e9);
    });
  for (const char* name : {"length", "ratio", "radius", "beta", "stretch", "separation"})
    valued(name, [&](const auto& flag, const auto& value) {
      real(flag, options.parameters[flag] = value);
    });
  // --all only keeps compare.sh from its short first run.
  known.add_options()("skip-baselines",
                      po::value(&options.baselines)->zero_tokens()->implicit_value(false))(
      "summary", po::bool_switch(&options.summary))("ragged", po::bool_switch(&options.ragged))(
      "all", "")("word", po::value(&words));
  return known;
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
  std::vector<std::string> words;
  try {
    const po::options_description known = known_options(options, words);
    po::variables_map given;
    po::store(po::command_line_parser(arguments)
                  .options(known)
                  .positional(po::positional_options_description().add("word", -1))
                  .style(po::command_line_style::allow_long |
                         po::command_line_style::long_allow_adjacent |
                         po::command_line_style::long_allow_next)
                  .run(),
              given);
    po::notify(given);
  } catch (const po::error& error) {
    throw std::invalid_argument(error.what());
  }
  for (const std::string& word : words) {
    if (options.job.empty() && std::find(jobs.begin(), jobs.end(), word) != jobs.end())
      options.job = word;
    else if (options.file.empty())
      options.file = word;
    else if (options.job.empty() || !options.parameters.emplace("--other", word).second)
      throw std::invalid_argument("'" + options.file +
                                  "' is not a job, or there are too many files");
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
