#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/process.hpp"

namespace tfpgen {

// An outside program that some command needs.
struct Tool {
  std::string name;
  std::string variable;      // names another program to use in its place
  std::string version_flag;  // empty if it has none
  std::string how_to_get;
  std::string other_name{};  // under which some distributions have it

  // On PATH, and in the folder where set-up puts Python packages.
  [[nodiscard]] std::vector<std::string> names() const;
};

// How to get a tool that comes as a Python package.
inline constexpr const char* from_setup = "run tfpgen-setup, or `make setup` in the source tree";

// Looks at the tool's variable, then for each of its names on PATH, and then in set-up's folder.
std::optional<std::filesystem::path> find_tool(const Tool& tool);

// The program's path. Fails with the way to get it.
std::string require_tool(const Tool& tool);

// The first line of the tool's version text, or "unknown".
std::string tool_version(const Tool& tool);

// Changes whenever the tool's version or its file does; for cache keys.
std::string tool_identity(const Tool& tool);

// The tools that are no family's own go by name: verilator, g++, yosys, python3 and openFPGALoader.
const Tool& tool_named(std::string_view name);
inline auto find_tool(std::string_view name) { return find_tool(tool_named(name)); }
inline auto require_tool(std::string_view name) { return require_tool(tool_named(name)); }
inline auto tool_version(std::string_view name) { return tool_version(tool_named(name)); }
inline auto tool_identity(std::string_view name) { return tool_identity(tool_named(name)); }

// The line of a log that says what went wrong.
std::string decisive_line(std::string_view log);

// Runs one stage of a job and writes its log. Fails with the stage, its decisive line and the log.
Outcome run_stage(std::string_view stage, const Command& command, const std::filesystem::path& log);

}  // namespace tfpgen
