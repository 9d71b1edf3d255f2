#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "family/family.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::cli {

// A missing tool is what this reports, so it is no failure: nobody needs them all.
ExitCode doctor() {
  std::vector<Row> rows{{"TOOL", "FOR", "STATE"}};
  const auto add = [&](const Tool& tool, const std::string& purpose) {
    if (const auto path = find_tool(tool)) {
      rows.push_back({tool.name, purpose, printable(path->string())});
      if (!tool.version_flag.empty()) rows.push_back({"", "", printable(tool_version(tool))});
    } else {
      rows.push_back({tool.name, purpose, "missing: " + tool.how_to_get});
      rows.push_back({"", "", "or set " + tool.variable + " to its path"});
    }
  };
  add(tool_named("verilator"), "check");
  add(tool_named("g++"), "check");
  add(tool_named("yosys"), "build");
  add(tool_named("python3"), "build");
  for (const family::Family* one : family::families()) {
    for (const Tool& tool : {one->toolchain().placer, one->toolchain().packer}) {
      add(tool, "build for " + one->catalog_entry().title);
    }
  }
  for (const family::Family* one : family::families()) {
    if (one->unpacker() == nullptr) continue;
    for (const Tool& tool : one->unpacker()->tools) add(tool, "check --level bitstream");
  }
  add(tool_named("openFPGALoader"), "program");
  print_table(rows);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
