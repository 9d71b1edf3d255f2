#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/project.hpp"
#include "emit/recipe.hpp"
#include "support/tools.hpp"

namespace tfpgen::cli {

ExitCode program(const DesignRequest& request, bool dry_run) {
  const std::string tool = "openFPGALoader";
  std::vector<std::string> arguments;
  fs::path log;
  {
    Project project(request);
    project.require_board("program");
    const auto& board = *project.design().config.board;
    if (board.programmer.empty()) {
      fail(
          {board.file, "/programmer", "no-programmer", "this board names no programmer",
           R"(add openFPGALoader's arguments to the board file, as in "programmer": ["-b", "ulx3s"])"});
    }
    const fs::path bitstream = project.folder().path() / emit::Recipe(project.design()).bitstream;
    arguments = board.programmer;
    arguments.push_back((bitstream.string().starts_with("-") ? "./" : "") + bitstream.string());
    log = project.folder().work_path(tool + ".log");
  }
  if (dry_run) {
    fmt::print("{} {}\n", tool, command_line(arguments));
    return ExitCode::success;
  }
  arguments.insert(arguments.begin(), require_tool(tool));
  // Building first means that the board never gets a stale design. It is quick if nothing changed.
  build(request, {});
  fmt::print("{}", run_stage("programming", {arguments}, log).log);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
