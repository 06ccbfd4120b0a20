// SPDX-License-Identifier: GPL-3.0-or-later
//
// Helpers for the tests: thread counts, method tags and expected errors.

#ifndef CGAL_PARALLEL_TEST_SUPPORT_CHECKS_H
#define CGAL_PARALLEL_TEST_SUPPORT_CHECKS_H

#include "thread_limit.h"

#include <CGAL/Parallel/tags.h>

#include <CGAL/Parallel/internal/runtime/team_account.h>

#include <gtest/gtest.h>

#include <filesystem>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <vector>

namespace support {

/// Sets the calling thread's OpenMP thread count for a scope. The team is then never paused, as it
/// would be with more threads than cores.
class Threads {
public:
  explicit Threads(int count) { set_thread_limit(count); }
  ~Threads() {
    set_thread_limit(before_);
    Account::own() = account_;
  }
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

private:
  using Account = CGAL::Parallel::internal::Team_account;

  int before_ = thread_limit();
  Account account_ = std::exchange(Account::own(), Account::unlimited());
};

/// The threads of this process, or 0 on a system that does not list them.
inline std::size_t running_threads() {
  std::error_code absent;
  return std::size_t(
      std::distance(std::filesystem::directory_iterator("/proc/self/task", absent), {}));
}

template <class Body>
void at_each_thread_count(const Body& body, std::initializer_list<int> counts = {1, 2, 3, 8}) {
  for (const int count : counts) {
    SCOPED_TRACE(std::to_string(count) + " threads");
    const Threads threads(count);
    body();
  }
}

template <class... Tags, class Body>
void with_each_of(const Body& body) {
  const auto run = [&](auto tag) {
    SCOPED_TRACE(typeid(tag).name());
    body(tag);
  };
  (run(Tags()), ...);
}

template <std::size_t D, class Body>
void with_each_hull_method(const Body& body) {
  namespace P = CGAL::Parallel;
  with_each_of<P::Default_tag, P::Quickhull_tag, P::Randomized_incremental_tag, P::Ridge_driven_tag,
               P::Divide_and_conquer_tag>(body);
  if constexpr (D == 3)
    with_each_of<P::Pseudohull_tag>(body);
}

/// Expects `call()` to throw an `Error` whose message contains `cause`.
template <class Error = std::invalid_argument, class Call>
void expect_refusal(const std::string& cause, const Call& call) {
  try {
    call();
    ADD_FAILURE() << "nothing was thrown; expected: " << cause;
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
  }
}

template <class Table>
std::vector<std::string> keys_of(const Table& table) {
  std::vector<std::string> keys;
  keys.reserve(table.size());
  for (const auto& row : table)
    keys.push_back(row.first);
  return keys;
}

/// Names a test by its string parameter.
inline std::string parameter_name(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  for (char& c : name)
    if (c == '/' || c == '.')
      c = '_';
  return name;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_SUPPORT_CHECKS_H
