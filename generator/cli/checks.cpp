#include "cli/checks.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/levels.hpp"
#include "cli/summary.hpp"
#include "flow/build.hpp"
#include "flow/failures.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::cli {
namespace {

using nlohmann::json;

json check_report(const check::Result& result, const check::Options& options) {
  json report{{"passed", !result.mismatch}, {"seed", options.seed}, {"runs", json::array()}};
  report["level"] = check::level_name(options.level);
  if (result.mismatch) report["mismatch"] = *result.mismatch;
  for (const auto& warning : result.warnings) report["warnings"].push_back(to_text(warning));
  if (result.measured) report["measured"] = timing_text(*result.measured);
  for (const auto& run : result.runs) {
    report["runs"].push_back({{"module", run.module},
                              {"summary", run.summary},
                              {"symbols_compared", run.symbols_compared}});
  }
  return {{"check", report}, {"tools", {{"verilator", tool_version("verilator")}}}};
}

// Names everything that decides the verdict of a check with default options, tfpgen included.
std::string check_key(const Project& project) {
  return hash_of_all({project.design_hash(), tool_identity("verilator"), tool_identity("g++"),
                      flow::program_identity()});
}

// A sound design fails if these are pushed far enough.
bool has_users_host(const check::Options& options) {
  return options.i2c_script || options.host_skew_ps != 0 || options.jitter_ps;
}

bool is_picture_or_waves(const std::string& path) {
  return path.ends_with(".png") || path.ends_with(".vcd");
}

void remove_check(flow::OutputFolder& folder) {
  folder.change([&] {
    folder.remove_record("check");
    put_pictures(folder, {});
  });
}

check::Result simulate(Project& project, const CheckRequest& request, const std::string& command) {
  auto& folder = project.folder();
  check::Options options = request.options;
  options.design_folder = request.rtl ? fs::path(*request.rtl) : folder.path();
  options.log_folder = folder.work_path();
  options.progress = project.progress();
  try {
    if (options.level != check::Level::rtl) options.gates = gates_for(project, request);
    return check::run_check(project.design(), options);
  } catch (const Failure& failure) {
    if (failure.code() == ExitCode::tool_failed || command.empty()) throw;
    // A design that cannot be simulated may still work, but no earlier pass speaks for it.
    folder.change([&] {
      remove_check(folder);
      flow::note_failure(folder, command, failure, failure.code() == ExitCode::mismatch);
    });
    throw;
  }
}

}  // namespace

void HeldInputs::hold(flow::OutputFolder& folder, check::Options& options) {
  for (auto* input : {&options.image, &options.i2c_script}) {
    if (!*input || !folder.spare(**input)) continue;
    const fs::path copy = copies_.emplace_back().path() / (*input)->filename();
    write_file(copy, read_file(**input));
    *input = copy;
  }
}

std::string check_command(const check::Options& options) {
  const check::Options plain;
  std::string command = flow::default_check;
  if (options.level != plain.level)
    command += fmt::format(" --level {}", level_name(options.level));
  if (options.frames != plain.frames) command += fmt::format(" --frames {}", options.frames);
  if (options.seed != plain.seed) command += fmt::format(" --seed {}", options.seed);
  if (options.image) command += " --image " + printable(shell_word(options.image->string()));
  // Users try one value of these after another, so only the last counts.
  if (options.i2c_script) command += " --i2c ...";
  if (options.host_skew_ps != 0) command += " --skew ...";
  if (options.jitter_ps) command += " --jitter ...";
  return command;
}

void put_pictures(flow::OutputFolder& folder, const std::vector<File>& files) {
  std::set<std::string> paths;
  for (const auto& file : files) paths.insert(file.path);
  folder.change([&] {
    for (const auto& path : folder.products()) {
      if (is_picture_or_waves(path) && !paths.contains(path)) folder.remove_product(path);
    }
    for (const auto& file : files) folder.put_product(file);
  });
}

std::optional<std::string> run_check(Project& project, const CheckRequest& request,
                                     const std::string& command) {
  auto& folder = project.folder();
  const check::Result result = simulate(project, request, command);
  // Only a record with a key lets a later build skip its check.
  const bool serves_build = command == flow::default_check && !request.rtl && !result.mismatch;
  const json record{{"key", serves_build ? check_key(project) : ""},
                    {"of_design", !command.empty()},
                    {"report", check_report(result, request.options)}};
  folder.change([&] {
    if (!result.mismatch) {
      flow::note_pass(folder, command);
    } else if (!command.empty()) {
      flow::note_failure(folder, command, {ExitCode::mismatch, *result.mismatch},
                         !has_users_host(request.options));
    }
    folder.remove_record("check");
    put_pictures(folder, result.files);
    folder.put_record("check", record);
  });
  print_check_warnings(folder);
  for (const auto& line : result.i2c_reads) fmt::print("{}\n", line);
  return result.mismatch;
}

void check_before_build(Project& project) {
  const auto record = project.folder().record("check");
  if (record && record->value("key", "") == check_key(project) &&
      project.folder().has_product("frame.png")) {
    project.progress()("The check is up to date");
    return print_check_warnings(project.folder());
  }
  if (const auto mismatch = run_check(project, {}, flow::default_check)) {
    throw Failure(ExitCode::mismatch, *mismatch);
  }
}

void print_check_warnings(const flow::OutputFolder& folder) {
  const json record = folder.record("check").value_or(json::object());
  for (const std::string text : record.value("/report/check/warnings"_json_pointer, json())) {
    fmt::print(stderr, "{}", text);
  }
}

void drop_check_of_other_files(flow::OutputFolder& folder) {
  const auto record = folder.record("check");
  if (record && !record->value("of_design", false)) remove_check(folder);
}

}  // namespace tfpgen::cli
