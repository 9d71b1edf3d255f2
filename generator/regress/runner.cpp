#include "regress/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <numeric>
#include <set>

#include "flow/output_folder.hpp"
#include "pipeline/draft.hpp"
#include "pipeline/steps.hpp"
#include "regress/lint.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

using pipeline::as_argument;

constexpr const char* configs_folder = "matrix-configs";
constexpr std::size_t lints_per_report = 100;

// A folder's name for each case. Two configs may have one name, and one core's name too.
std::vector<std::string> folder_names(const std::vector<Case>& cases) {
  std::set<std::string> taken{configs_folder, "", ".", ".."};
  std::vector<std::string> names;
  for (const Case& one : cases) {
    const std::string stem = one.text ? one.name : fs::path(one.name).stem().string();
    std::string name = stem;
    for (int copy = 2; !taken.insert(name).second; ++copy) name = fmt::format("{}-{}", stem, copy);
    names.push_back(name);
  }
  return names;
}

// One case, from its config to its first fault.
class Trial {
 public:
  Trial(const Case& subject, const std::string& folder_name, const Options& options)
      : options_(options),
        config_(subject.text ? options.output / configs_folder / (subject.name + ".json")
                             : fs::path(subject.name)),
        folder_(options.output / folder_name),
        result_{subject} {}

  Result run(Linter& linter) {
    const auto start = std::chrono::steady_clock::now();
    attempt([&] { take_steps(linter); });
    if (result_.fault) attempt([&] { leave_evidence(); });
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    result_.seconds = spent.count();
    return result_;
  }

 private:
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const Failure& failure) {
      add_fault({failure.code(), failure.what()});
    } catch (const std::exception& error) {
      add_fault(
          {ExitCode::tool_failed, to_text({"", "", Code::internal, printable(error.what())})});
    }
  }

  void add_fault(const Fault& fault) {
    if (!result_.fault) {
      result_.fault = fault;
    } else if (result_.fault->message != fault.message) {
      result_.fault->message += fault.message;
    }
  }

  // Until its check a case stays in memory, since most of the matrix goes no further.
  void take_steps(Linter& linter) {
    pipeline::Listener deaf;
    const auto [design, files] = pipeline::draft_of(config_, result_.subject.text, deaf);
    result_.reached = Step::lint;
    result_.is_whole_top = design.is_whole_top();
    if (!result_.is_whole_top) result_.fault = linter.lint(design, files);
    for (const Step step : {Step::check, Step::build}) {
      if (result_.fault || step > result_.subject.last) return;
      if (step == Step::build && (!design.config.board || result_.is_whole_top)) return;
      result_.reached = step;
      run_step(step);
    }
  }

  [[nodiscard]] std::vector<std::string> command(const std::string& program, Step step) const {
    if (step == Step::lint) {
      return {program, "regress", as_argument(config_), "-o", as_argument(options_.output)};
    }
    std::vector<std::string> words{program, step_name(step), as_argument(config_), "-o",
                                   as_argument(folder_)};
    const std::string& level = result_.subject.level;
    if (step == Step::check && level != "rtl") words.insert(words.end(), {"--level", level});
    if (step == Step::check) append(words, result_.subject.check_flags);
    return words;
  }

  void keep_notices(const std::string& warnings) {
    for (const auto& line : split(warnings, '\n')) {
      if (line.find("[edited-file-moved]") != std::string::npos) result_.notices += line + "\n";
    }
  }

  void write_config() {
    if (!result_.subject.text) return;
    Diagnostics diagnostics;
    flow::OutputFolder folder(config_.parent_path(), diagnostics);
    folder.lock();
    folder.put_product({config_.filename(), *result_.subject.text});
    keep_notices(diagnostics.text());
  }

  // In a process of its own, so that a simulation which crashes fails one case and not the run.
  void run_step(Step step) {
    write_config();
    auto arguments = command(options_.program, step);
    arguments.emplace_back("--quiet");
    const Outcome outcome = tfpgen::run({arguments});
    if (outcome.status == 0) return keep_notices(outcome.err);
    if (outcome.status <= static_cast<int>(ExitCode::timing_missed)) {
      throw Failure(static_cast<ExitCode>(outcome.status), outcome.err);
    }
    throw Failure(
        ExitCode::tool_failed,
        outcome.err + to_text({"", "", Code::tool_failed,
                               fmt::format("tfpgen {} {}", step_name(step), outcome.ending())}));
  }

  void leave_evidence() {
    result_.repeat = command_line(command(options_.typed_program, result_.reached));
    write_config();
    if (result_.reached != Step::lint) return;
    run_step(Step::generate);
    result_.fault->message += "  note: the Verilog is in " + printable(folder_.string()) + "\n";
  }

  const Options& options_;
  fs::path config_;
  fs::path folder_;
  Result result_;
};

// The longest cases start first, so that no worker is left alone with one at the end.
std::vector<std::size_t> running_order(const std::vector<Case>& cases) {
  std::vector<std::size_t> order(cases.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t at) { return cases[at].last; });
  return order;
}

void report(const Result& result, std::size_t done, std::size_t total, const Progress& progress) {
  if (!result.fault && result.reached == Step::lint && done % lints_per_report != 0) return;
  progress(fmt::format("[{}/{}] {}: {} {}", done, total, printable(result.subject.name),
                       step_name(result.reached), result.fault ? "FAILED" : "passed"));
}

}  // namespace

std::vector<Result> run_cases(const std::vector<Case>& cases, const Options& options) {
  Linter linter;
  const auto folders = folder_names(cases);
  const auto order = running_order(cases);
  std::vector<Result> results(cases.size());
  std::atomic<std::size_t> next = 0;
  std::mutex progress_mutex;
  std::size_t done = 0;
  const auto work = [&] {
    for (std::size_t turn = next++; turn < order.size(); turn = next++) {
      const std::size_t at = order[turn];
      results[at] = Trial(cases[at], folders[at], options).run(linter);
      const std::lock_guard lock(progress_mutex);
      report(results[at], ++done, cases.size(), options.progress);
    }
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min<std::size_t>(options.jobs, cases.size())) {
    workers.push_back(std::async(std::launch::async, work));
  }
  for (auto& worker : workers) worker.get();
  return results;
}

ExitCode status_of(const std::vector<Result>& results) {
  std::set<ExitCode> codes;
  for (const Result& result : results) {
    if (result.fault) codes.insert(result.fault->code);
  }
  return codes.empty() ? ExitCode::success : *codes.begin();
}

}  // namespace tfpgen::regress
