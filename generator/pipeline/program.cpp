#include "flow/programmer.hpp"
#include "pipeline/builds.hpp"
#include "pipeline/failures.hpp"
#include "pipeline/last_check.hpp"
#include "pipeline/steps.hpp"
#include "support/tools.hpp"

namespace tfpgen::pipeline {
namespace {

Loading loading_of(Project& project, bool flash) {
  project.require_board("program");
  auto [command, effect] = flow::programming_of(*project.design().config.board, flash);
  command.insert(command.begin(), "openFPGALoader");
  command.push_back(as_argument(project.folder().path() / project.design().recipe->bitstream));
  return {command, effect};
}

void prepare_bitstream(Project& project, const BuildRequest& request) {
  generate_for_build(project, request);
  if (find_bitstream(project, request.seed)) {
    if (!request.no_check) require_no_failure(project.design(), project.folder());
    give_check_warnings(project.folder(), project.listener());
  } else {
    build_bitstream(project, request);
  }
  project.warn_of_failures();
  project.conclude();
}

}  // namespace

Loading plan_loading(const Paths& paths, const ProgramRequest& request, Listener& listener) {
  Project project(paths, listener);
  return loading_of(project, request.flash);
}

std::string program(const Paths& paths, const ProgramRequest& request, Listener& listener) {
  // The project holds the folder's lock until the board is loaded.
  Project project(paths, listener);
  auto [command, effect] = loading_of(project, request.flash);
  const fs::path log = project.folder().work_path(command.front() + ".log");
  command.front() = require_tool(command.front());
  prepare_bitstream(project, request.build);
  listener.on_loading(effect);
  return run_stage("programming", {command}, log).log;
}

}  // namespace tfpgen::pipeline
