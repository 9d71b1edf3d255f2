#include "pipeline/checks.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "pipeline/failures.hpp"
#include "pipeline/last_build.hpp"
#include "pipeline/last_check.hpp"
#include "pipeline/levels.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::pipeline {
namespace {

// Names everything that decides the verdict of a check with default options, tfpgen included.
std::string check_key(const Project& project) {
  return hash_of_all({project.design_hash(), tool_identity("verilator"), tool_identity("g++"),
                      program_identity()});
}

// A sound design fails if these are pushed far enough.
bool has_users_host(const check::Options& options) {
  return options.i2c_script || options.host_skew_ps != 0 || options.jitter_ps ||
         options.host_setup_ps || options.host_hold_ps;
}

bool meets_host_window(Project& project) {
  return build_report(project.design(), project.folder()).at("host_window").at("met");
}

// What the plan gives for any other design.
nlohmann::json whole_top_report(const plan::Design& design, const check::Result& result) {
  nlohmann::json report{{"check", {{"i2c", result.i2c_reads}}}};
  if (!result.measured) return report;
  report["mode"] = design.mode_name().value_or(result.measured->name);
  report["pixel_clock"] = {{"achieved_mhz", result.measured->pixel_clock.in_mhz()},
                           {"refresh_hz", result.measured->refresh_hz()}};
  report["check"]["modeline"] = config::modeline_of(*result.measured);
  if (const auto& monitor = design.config.monitor)
    report["monitor"]["lists_mode"] = monitor->lists(*result.measured);
  return report;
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
      remove_last_check(folder);
      note_failure(folder, command, failure, failure.code() == ExitCode::mismatch);
    });
    throw;
  }
}

}  // namespace

std::string check_command(const check::Options& options) {
  const check::Options plain;
  std::string command = default_check;
  if (options.level != plain.level)
    command += fmt::format(" --level {}", level_name(options.level));
  if (options.frames != plain.frames) command += fmt::format(" --frames {}", options.frames);
  if (options.skip != plain.skip) command += fmt::format(" --skip {}", options.skip);
  for (const auto& [button, first, last] : options.presses) {
    command += fmt::format(" --press {}@{}-{}", button, first, last);
  }
  if (options.seed != plain.seed) command += fmt::format(" --seed {}", options.seed);
  if (options.image) command += " --image " + printable(shell_word(options.image->string()));
  // Users try one value of these after another, so only the last counts.
  if (options.i2c_script) command += " --i2c ...";
  if (options.host_skew_ps != 0) command += " --skew ...";
  if (options.host_setup_ps || options.host_hold_ps) command += " --host-setup ... --host-hold ...";
  if (options.jitter_ps) command += " --jitter ...";
  return command;
}

std::optional<check::RoutedWindow> routed_window(Project& project) {
  const plan::Design& design = project.design();
  if (!design.bus) return std::nullopt;
  const nlohmann::json report = build_report(design, project.folder());
  if (!report.contains("bitstream") || !report.contains("host_window")) return std::nullopt;
  const nlohmann::json& window = report["host_window"];
  const double early = design.bus->sampling.early_at(design.bus->deskew_steps) / 1e3;
  return check::RoutedWindow{window.at("setup_ns").get<double>() - early,
                             window.at("hold_ns").get<double>() + early, window.at("setup_pin"),
                             window.at("hold_pin")};
}

std::optional<std::string> run_check(Project& project, const CheckRequest& request,
                                     const std::string& command) {
  auto& folder = project.folder();
  const check::Result result = simulate(project, request, command);
  // The build has named a window that is not the chip's, and lets the user judge it.
  const bool may_be_window =
      result.mismatch_is_in_picture && request.options.routed && !meets_host_window(project);
  const bool serves_build = command == default_check && !request.rtl && !result.mismatch;
  auto record = check_record(result, request.options, !command.empty(),
                             serves_build ? check_key(project) : "");
  if (project.design().is_whole_top())
    record["report"].update(whole_top_report(project.design(), result), true);
  folder.change([&] {
    if (!result.mismatch) {
      note_pass(folder, command);
    } else if (!command.empty()) {
      note_failure(folder, command, {ExitCode::mismatch, *result.mismatch},
                   !has_users_host(request.options) && !may_be_window);
    }
    put_last_check(folder, record, result.files);
  });
  give_check_warnings(folder, project.listener());
  for (const auto& line : result.i2c_reads) project.listener().on_i2c_read(line);
  return result.mismatch;
}

void check_before_build(Project& project) {
  const auto key = last_check_key(project.folder());
  const auto& folder = project.folder();
  if (key && *key == check_key(project) && folder.has_product("frame.png") &&
      (!project.design().config.audio || folder.has_product(check::audio_file))) {
    project.progress()("The check is up to date");
    return give_check_warnings(project.folder(), project.listener());
  }
  if (const auto mismatch = run_check(project, {}, default_check)) {
    throw Failure(ExitCode::mismatch, *mismatch);
  }
}

}  // namespace tfpgen::pipeline
