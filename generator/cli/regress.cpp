#include <fmt/core.h>

#include <algorithm>
#include <cerrno>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "regress/junit.hpp"
#include "regress/runner.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

using regress::Result;
using regress::Step;

constexpr Step steps[] = {Step::generate, Step::lint, Step::check, Step::build};

std::string_view cell(const Result& result, Step step) {
  if (step > result.reached || (step == Step::lint && result.is_whole_top)) return "-";
  return step == result.reached && result.fault ? "FAIL" : "ok";
}

void print_results(const std::vector<Result>& results) {
  std::vector<Row> rows{{"case"}};
  for (const Step step : steps) rows.back().emplace_back(step_name(step));
  rows.back().emplace_back("seconds");
  for (const Result& result : results) {
    rows.push_back({printable(result.subject.name)});
    for (const Step step : steps) rows.back().emplace_back(cell(result, step));
    rows.back().push_back(fmt::format("{:.1f}", result.seconds));
  }
  print_table(rows);
}

void print_failure(const Result& result) {
  fmt::print(stderr, "\n{} failed in {}:\n", printable(result.subject.name),
             step_name(result.reached));
  for (const auto& line : split(trimmed(result.fault->message), '\n')) {
    fmt::print(stderr, "  {}\n", printable(line));
  }
}

void print_verdict(const std::vector<Result>& results) {
  const auto passed = [&](Step step) {
    return std::ranges::count(results, "ok", [&](const Result& one) { return cell(one, step); });
  };
  const auto failed = std::ranges::count_if(results, [](const Result& one) { return !!one.fault; });
  fmt::print("\n{} passed, {} failed: {} generated, {} linted, {} checked, {} built\n",
             std::ssize(results) - failed, failed, passed(Step::generate), passed(Step::lint),
             passed(Step::check), passed(Step::build));
  if (failed > 0) fmt::print("To repeat each failure:\n");
  for (const Result& result : results) {
    if (result.fault) fmt::print("  {}\n", printable(result.repeat));
  }
}

}  // namespace

ExitCode regress(const RegressRequest& request) {
  const auto cases = regress::cases_of(request.selection);
  if (request.junit) regress::clear_junit(*request.junit);
  const auto results =
      regress::run_cases(cases, {.program = "/proc/self/exe",
                                 .typed_program = program_invocation_name,
                                 .output = request.output,
                                 .jobs = request.jobs.value_or(usable_cores()),
                                 .progress = request.quiet ? no_progress : print_step});
  if (!request.quiet) print_results(results);
  for (const Result& result : results) {
    fmt::print(stderr, "{}", result.notices);
    if (result.fault) print_failure(result);
  }
  print_verdict(results);
  if (request.junit) write_file(*request.junit, regress::junit_text(results));
  return regress::status_of(results);
}

}  // namespace tfpgen::cli
