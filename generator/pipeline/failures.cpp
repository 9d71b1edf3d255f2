#include "pipeline/failures.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::json;

json failures_in(const flow::OutputFolder& folder) {
  return folder.record("failures").value_or(json::object());
}

Diagnostic failed_check(const plan::Design& design, const std::string& command,
                        const json& failure) {
  return {design.config.file,
          "",
          Code::failed_check,
          "this design has failed `tfpgen " + printable(command) + "`",
          "mend the design, or repeat that command if the cause lay elsewhere",
          failure.value("why", "")};
}

// Warnings may come before the error.
std::string first_error_in(const std::string& message) {
  const auto lines = split(trimmed(message), '\n');
  const auto error = std::ranges::find_if(
      lines, [](const std::string& line) { return line.find("error[") != std::string::npos; });
  return error == lines.end() ? lines.front() : *error;
}

}  // namespace

void note_failure(flow::OutputFolder& folder, const std::string& command, const Failure& failure,
                  bool decisive) {
  json failures = failures_in(folder);
  // A check that could not run takes nothing from an earlier verdict.
  if (!decisive && failures.value(command, json::object()).value("decisive", false)) return;
  failures[command] = {{"why", first_error_in(failure.what())},
                       {"is_mismatch", failure.code() == ExitCode::mismatch},
                       {"decisive", decisive}};
  folder.put_record("failures", failures);
}

void note_pass(flow::OutputFolder& folder, const std::string& command) {
  json failures = failures_in(folder);
  if (failures.erase(command) != 0) folder.put_record("failures", failures);
}

std::vector<std::string> failure_warnings(const plan::Design& design,
                                          const flow::OutputFolder& folder) {
  std::vector<std::string> warnings;
  const json failures = failures_in(folder);
  for (const auto& [command, failure] : failures.items()) {
    Diagnostic warning = failed_check(design, command, failure);
    warning.severity = Severity::warning;
    warnings.push_back(to_text(warning));
  }
  return warnings;
}

void overrule_pass(const plan::Design& design, const flow::OutputFolder& folder, json& report) {
  const json failures = failures_in(folder);
  for (const auto& [command, failure] : failures.items()) {
    if (!report.value("/check/passed"_json_pointer, false)) return;
    const bool netlist_is_wrong = command == checked_build && failure.value("is_mismatch", true);
    if (netlist_is_wrong || (failure.value("decisive", true) && report.contains("bitstream"))) {
      report["check"].update(
          {{"passed", false}, {"mismatch", to_text(failed_check(design, command, failure))}});
    }
  }
}

void require_no_failure(const plan::Design& design, const flow::OutputFolder& folder,
                        const std::vector<std::string>& to_be_repeated) {
  const json failures = failures_in(folder);
  for (const auto& [command, failure] : failures.items()) {
    if (!failure.value("decisive", true) || std::ranges::count(to_be_repeated, command) != 0) {
      continue;
    }
    Diagnostic error = failed_check(design, command, failure);
    error.help += "; --no-check goes on regardless";
    fail(error, failure.value("is_mismatch", true) ? ExitCode::mismatch : ExitCode::bad_input);
  }
}

}  // namespace tfpgen::pipeline
