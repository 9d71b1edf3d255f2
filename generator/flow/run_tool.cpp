#include "flow/run_tool.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::flow {

std::string run_tool(const OutputFolder& folder, const std::string& stage, const Tool& tool,
                     std::vector<std::string> arguments, const std::string& product) {
  const fs::path log = (folder.path() / product).replace_filename(tool.name + ".log");
  fs::remove(folder.path() / product);
  arguments.insert(arguments.begin(), require_tool(tool));
  try {
    const OnInterrupt remove_partial([&] { fs::remove(folder.path() / product); });
    run_stage(stage, {arguments, folder.path()}, log);
  } catch (const Failure&) {
    fs::remove(folder.path() / product);
    throw;
  }
  auto content = read_file_if_present(folder.path() / product).value_or("");
  if (content.empty()) {
    fail({"", "", Code::tool_failed,
          fmt::format("{} failed: {} wrote no {}", stage, tool.name, product),
          "the whole log is " + printable(log.string())},
         ExitCode::tool_failed);
  }
  return content;
}

}  // namespace tfpgen::flow
