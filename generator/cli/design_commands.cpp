// generate, check and build: each does the one before it, and more.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/build_options.hpp"
#include "cli/commands.hpp"
#include "cli/levels.hpp"
#include "cli/project.hpp"
#include "cli/summary.hpp"
#include "emit/recipe.hpp"
#include "flow/build.hpp"
#include "flow/report.hpp"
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
                      hash_of(read_file("/proc/self/exe"))});
}

// Returns the mismatch, if there is one. A `key` lets a later build trust this check.
std::optional<std::string> run_check(Project& project, check::Options options,
                                     const std::string& key) {
  auto& folder = project.folder();
  folder.lock();
  folder.remove_record("check");
  for (const auto& product : folder.products()) {
    if (!product.ends_with(".bin") && !product.ends_with(".bit")) folder.remove_product(product);
  }
  options.log_folder = folder.work_path();
  options.progress = project.progress();
  const auto result = check::run_check(project.design(), options);
  for (const auto& file : result.files) folder.put_product(file);
  folder.put_record(
      "check", {{"key", result.mismatch ? "" : key}, {"report", check_report(result, options)}});
  for (const auto& warning : result.warnings) fmt::print(stderr, "{}", to_text(warning));
  for (const auto& line : result.i2c_reads) fmt::print("{}\n", line);
  return result.mismatch;
}

std::optional<std::string> check_before_build(Project& project) {
  const std::string key = check_key(project);
  const auto record = project.folder().record("check");
  if (record && record->value("key", "") == key && project.folder().has_product("frame.png")) {
    project.progress()("The check is up to date");
    return std::nullopt;
  }
  check::Options options;
  options.design_folder = project.folder().path();
  return run_check(project, options, key);
}

bool is_default(const check::Options& options) {
  const check::Options plain;
  return !options.image && !options.i2c_script && options.seed == plain.seed &&
         options.frames == plain.frames && options.host_skew_ps == plain.host_skew_ps &&
         !options.jitter_ps && options.level == plain.level;
}

[[noreturn]] void fail_timing(const plan::Design& design, const json& report) {
  std::string text;
  for (const auto& miss : report.at("timing_misses")) {
    const bool last = &miss == &report.at("timing_misses").back();
    text += to_text({design.config.file, "", "timing-missed", miss,
                     last ? "no bitstream was written; choose a slower mode or a faster board, or "
                            "add registers to that path if it is in your design"
                          : ""});
  }
  throw Failure(ExitCode::timing_missed, text);
}

void build_for_check(Project& project) {
  project.folder().require_free({emit::Recipe(project.design()).bitstream});
  const json report =
      flow::build(project.design(), project.folder(), build_options(project, std::nullopt, false));
  if (report.at("timing_met")) return;
  project.conclude();
  fail_timing(project.design(), report);
}

}  // namespace

ExitCode generate(const DesignRequest& request) {
  Project project(request);
  project.generate({});
  project.conclude();
  return ExitCode::success;
}

ExitCode check(const DesignRequest& request, const CheckRequest& check_request) {
  const auto& rtl = check_request.rtl;
  Project project({request.config, request.output ? request.output : rtl, request.quiet});
  auto options = check_request.options;
  options.design_folder = rtl ? fs::path(*rtl) : project.folder().path();
  if (rtl && !fs::is_directory(options.design_folder / "rtl")) {
    fail({printable(*rtl), "", "no-rtl", "there is no rtl/ folder here",
          "give --rtl an output folder of `tfpgen generate`"});
  }
  check::validate_options(project.design(), options);
  require_level(project, check_request);
  if (rtl) {
    project.folder().require_free({"frame.png", "report.json", "report.html"});
  } else {
    project.generate({"frame.png"});
    if (options.level == check::Level::bitstream) build_for_check(project);
  }
  if (options.level != check::Level::rtl) options.gates = gates_for(project, check_request);
  const auto mismatch =
      run_check(project, options, !rtl && is_default(options) ? check_key(project) : "");
  project.conclude();
  if (mismatch) throw Failure(ExitCode::mismatch, *mismatch);
  return ExitCode::success;
}

ExitCode build(const DesignRequest& request, const BuildRequest& build_request) {
  Project project(request);
  project.require_board("build");
  const std::string bitstream = emit::Recipe(project.design()).bitstream;
  project.generate(build_request.no_check ? std::vector{bitstream}
                                          : std::vector<std::string>{bitstream, "frame.png"});
  json report;
  try {
    flow::require_build_tools(project.design());
    const auto mismatch = build_request.no_check ? std::nullopt : check_before_build(project);
    if (mismatch) throw Failure(ExitCode::mismatch, *mismatch);
    report = flow::build(project.design(), project.folder(),
                         build_options(project, build_request.seed, !build_request.no_check));
    for (const auto& warning : report.value("warnings", json::array())) {
      fmt::print(stderr, "{}", warning.get<std::string>());
    }
  } catch (const Failure&) {
    project.folder().remove_product(bitstream);
    project.folder().remove_record("build");
    flow::write_reports(project.design(), project.folder());
    throw;
  }
  project.conclude();
  if (!report.at("timing_met")) fail_timing(project.design(), report);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
