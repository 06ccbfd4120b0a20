// SPDX-License-Identifier: GPL-3.0-or-later
//
// The benchmark harness must not call a wrong result verified.

#include "harness/harness.h"
#include "support/checks.h"

#include <fstream>
#include <sstream>

namespace {

using bench::Role;

struct Outcome {
  int status;
  std::string table, json;
};

/// The baseline answers 1. The contender answers 1 too, until its call number `first_wrong`.
Outcome race(Role role, int first_wrong) {
  const std::string path =
      testing::TempDir() + testing::UnitTest::GetInstance()->current_test_info()->name() + ".json";
  std::ostringstream table, progress, json;
  bench::Harness harness(bench::parse_options({"--threads=1,3", "--json", path}, {}), table,
                         progress);
  int calls = 0;
  const auto is_one = [](int answer) { return answer == 1; };
  harness.compare("job", "a \"quoted\" name", 7,
                  {bench::contender(
                       "base", Role::baseline, [] { return 1; }, is_one),
                   bench::contender(
                       "rival", role, [&] { return calls++ < first_wrong ? 1 : 2; }, is_one)});
  const int status = harness.finish();
  json << std::ifstream(path).rdbuf();
  std::remove(path.c_str());
  return {status, table.str(), json.str()};
}

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST(Harness, verifies_a_right_result_at_each_thread_count) {
  const Outcome outcome = race(Role::ours, std::numeric_limits<int>::max());
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(contains(outcome.table, "verified"));
  EXPECT_TRUE(contains(outcome.json, R"("method": "rival", "threads": 3)"));
  EXPECT_TRUE(contains(outcome.json, R"("a \u0022quoted\u0022 name")"));
}

TEST(Harness, fails_on_a_wrong_result_even_in_a_later_run) {
  const Outcome outcome = race(Role::ours, 1);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.table, "MISMATCH"));
  EXPECT_FALSE(contains(outcome.table, "verified"));
  EXPECT_TRUE(contains(outcome.json, R"("speedup": null)"));
}

TEST(Harness, shows_a_peers_wrong_result_without_failing) {
  const Outcome outcome = race(Role::peer, 0);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(contains(outcome.table, "differs"));
}

TEST(Harness, names_a_bad_argument) {
  const auto refuse = [](const char* cause, const std::vector<std::string>& arguments) {
    support::expect_refusal(cause, [&] { bench::parse_options(arguments, {"job"}); });
  };
  refuse("--thraeds", {"--thraeds", "2"});
  refuse("not '0'", {"--threads", "0"});
  refuse("'--json' is missing", {"--json"});
  refuse("--json needs a value", {"--json", ""});
  refuse("'jbo' is not a job", {"jbo", "file.xyz"});
  refuse("not for a file", {"job", "file.xyz", "--points", "1e3"});
}

} // namespace
