// generate, check and build: each does the one before it, and more.
#include <nlohmann/json.hpp>

#include "cli/builds.hpp"
#include "cli/checks.hpp"
#include "cli/commands.hpp"
#include "cli/levels.hpp"
#include "flow/build.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

// Returns whether --rtl names just what tfpgen has made of the config.
bool attach_given(Project& project, const fs::path& given, check::Level level) {
  if (!project.attach(given)) return false;
  if (level != check::Level::bitstream) return true;
  const std::string bitstream = project.design().recipe->bitstream;
  return flow::build_report(project.design(), project.folder()).contains("bitstream") &&
         read_file(given / bitstream) == read_file(project.folder().path() / bitstream);
}

void generate_for_check(Project& project, check::Level level) {
  if (level != check::Level::bitstream) {
    project.generate({"frame.png"});
    return;
  }
  project.generate({"frame.png", project.design().recipe->bitstream});
  if (!find_bitstream(project, std::nullopt)) build_bitstream(project, {.no_check = true});
}

}  // namespace

ExitCode generate(const DesignRequest& request) {
  Project project(request);
  project.generate({});
  print_failures(project);
  project.conclude();
  return ExitCode::success;
}

ExitCode check(const DesignRequest& request, const CheckRequest& check_request) {
  const auto& rtl = check_request.rtl;
  Project project({request.config, request.output ? request.output : rtl, request.quiet});
  if (rtl && !fs::is_directory(fs::path(*rtl) / "rtl")) {
    fail({printable(*rtl), "", Code::no_rtl, "there is no rtl/ folder here",
          "give --rtl an output folder of `tfpgen generate`"});
  }
  const check::Options& options = check_request.options;
  check::validate_options(project.design(), options);
  require_level(project, check_request);
  CheckRequest held = check_request;
  HeldInputs inputs;
  inputs.hold(project.folder(), held.options);
  if (!rtl) generate_for_check(project, options.level);
  const bool of_design = !rtl || attach_given(project, *rtl, options.level);
  const auto mismatch = run_check(project, held, of_design ? check_command(options) : "");
  if (of_design && !mismatch) print_failures(project);
  project.conclude();
  if (mismatch) throw Failure(ExitCode::mismatch, *mismatch);
  return ExitCode::success;
}

ExitCode build(const DesignRequest& request, const BuildRequest& build_request) {
  Project project(request);
  project.require_board("build");
  generate_for_build(project, build_request);
  build_bitstream(project, build_request);
  print_failures(project);
  project.conclude();
  return ExitCode::success;
}

}  // namespace tfpgen::cli
