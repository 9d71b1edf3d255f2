#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::cli {

// A missing tool is what this reports, so it is no failure: nobody needs them all.
ExitCode doctor() {
  std::vector<Row> rows{{"TOOL", "FOR", "STATE"}};
  for (const auto& tool : known_tools()) {
    if (const auto path = find_tool(tool.name)) {
      rows.push_back({tool.name, tool.purpose, printable(path->string())});
      if (!tool.version_flag.empty()) rows.push_back({"", "", printable(tool_version(tool.name))});
    } else {
      rows.push_back({tool.name, tool.purpose, "missing: " + tool.how_to_get});
      rows.push_back({"", "", "or set " + tool.variable + " to its path"});
    }
  }
  print_table(rows);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
