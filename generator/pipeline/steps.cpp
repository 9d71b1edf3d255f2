// generate, check and build: each does the one before it, and more.
#include "pipeline/steps.hpp"

#include <nlohmann/json.hpp>

#include "pipeline/builds.hpp"
#include "pipeline/checks.hpp"
#include "pipeline/held_inputs.hpp"
#include "pipeline/last_build.hpp"
#include "pipeline/levels.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

// Returns whether --rtl names just what tfpgen has made of the config.
bool attach_given(Project& project, const fs::path& given, check::Level level) {
  if (!project.attach(given)) return false;
  if (level != check::Level::bitstream) return true;
  const std::string bitstream = project.design().recipe->bitstream;
  return build_report(project.design(), project.folder()).contains("bitstream") &&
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

void generate(const Paths& paths, Listener& listener) {
  Project project(paths, listener);
  project.generate({});
  project.warn_of_failures();
  project.conclude();
}

void check(const Paths& paths, const CheckRequest& request, Listener& listener) {
  const auto& rtl = request.rtl;
  Project project({paths.config, paths.output ? paths.output : rtl}, listener);
  if (rtl && !fs::is_directory(fs::path(*rtl) / "rtl")) {
    fail({printable(*rtl), "", Code::no_rtl, "there is no rtl/ folder here",
          "give --rtl an output folder of `tfpgen generate`"});
  }
  const check::Options& options = request.options;
  check::validate_options(project.design(), options);
  require_level(project, request);
  CheckRequest held = request;
  HeldInputs inputs;
  inputs.hold(project.folder(), held.options);
  if (!rtl) generate_for_check(project, options.level);
  const bool of_design = !rtl || attach_given(project, *rtl, options.level);
  if (of_design) held.options.routed = routed_window(project);
  const auto mismatch = run_check(project, held, of_design ? check_command(options) : "");
  if (of_design && !mismatch) project.warn_of_failures();
  project.conclude();
  if (mismatch) throw Failure(ExitCode::mismatch, *mismatch);
}

void build(const Paths& paths, const BuildRequest& request, Listener& listener) {
  Project project(paths, listener);
  project.require_board("build");
  generate_for_build(project, request);
  build_bitstream(project, request);
  project.warn_of_failures();
  project.conclude();
}

}  // namespace tfpgen::pipeline
