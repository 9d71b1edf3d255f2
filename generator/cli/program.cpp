#include <fmt/core.h>

#include "cli/builds.hpp"
#include "cli/checks.hpp"
#include "cli/commands.hpp"
#include "flow/failures.hpp"
#include "flow/programmer.hpp"
#include "plan/recipe.hpp"
#include "support/tools.hpp"

namespace tfpgen::cli {
namespace {

void prepare_bitstream(Project& project, const BuildRequest& request) {
  generate_for_build(project, request);
  if (find_bitstream(project, request.seed)) {
    if (!request.no_check) flow::require_no_failure(project.design(), project.folder());
    print_check_warnings(project.folder());
  } else {
    build_bitstream(project, request);
  }
  print_failures(project);
  project.conclude();
}

}  // namespace

ExitCode program(const DesignRequest& request, const ProgramRequest& program_request) {
  const std::string tool = "openFPGALoader";
  // The project holds the folder's lock until the board is loaded.
  Project project(request);
  project.require_board("program");
  auto [arguments, effect] =
      flow::programming_of(*project.design().config.board, program_request.flash);
  const fs::path bitstream = project.folder().path() / project.design().recipe->bitstream;
  arguments.push_back((bitstream.string().starts_with("-") ? "./" : "") + bitstream.string());
  if (program_request.dry_run) {
    fmt::print(stderr, "{}\n", effect);
    fmt::print("{} {}\n", tool, command_line(arguments));
    return ExitCode::success;
  }
  arguments.insert(arguments.begin(), require_tool(tool));
  prepare_bitstream(project, program_request.build);
  fmt::print(stderr, "{}\n", effect);
  const fs::path log = project.folder().work_path(tool + ".log");
  fmt::print("{}", run_stage("programming", {arguments}, log).log);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
