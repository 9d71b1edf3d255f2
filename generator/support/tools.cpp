#include "support/tools.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <map>
#include <mutex>

#include "support/diagnostic.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

bool is_program(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

std::optional<fs::path> find_on_path(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return is_program(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  }
  for (const auto& folder : split(environment_value("PATH"), ':')) {
    if (const auto path = fs::path(folder) / name; is_program(path)) return fs::absolute(path);
  }
  return std::nullopt;
}

fs::path setup_folder() {
  fs::path data = environment_value("XDG_DATA_HOME");
  if (data.empty()) data = fs::path(environment_value("HOME")) / ".local/share";
  return data / "tfpgen/venv/bin";
}

}  // namespace

std::vector<std::string> Tool::names() const {
  std::vector<std::string> all{name, other_name, "yowasp-" + name};
  std::erase(all, "");
  return all;
}

const Tool& tool_named(std::string_view name) {
  static const std::vector<Tool> tools{
      {"verilator", "VERILATOR", "--version", "apt install verilator"},
      {"g++", "CXX", "--version", "apt install g++"},
      {"yosys", "YOSYS", "-V", "apt install yosys"},
      {"python3", "PYTHON3", "--version", "apt install python3"},
      {"openFPGALoader", "OPENFPGALOADER", "--Version", "apt install openfpgaloader"},
  };
  for (const auto& tool : tools) {
    if (tool.name == name) return tool;
  }
  throw std::logic_error("no such tool: " + std::string(name));
}

std::optional<fs::path> find_tool(const Tool& tool) {
  if (const auto chosen = environment_value(tool.variable); !chosen.empty()) {
    return find_on_path(chosen);
  }
  for (const fs::path& folder : {fs::path(), setup_folder()}) {
    for (const std::string& name : tool.names()) {
      if (auto path = find_on_path(folder / name)) return path;
    }
  }
  return std::nullopt;
}

std::string require_tool(const Tool& tool) {
  if (const auto path = find_tool(tool)) return path->string();
  const auto chosen = environment_value(tool.variable);
  fail({"", "", Code::tool_missing,
        chosen.empty() ? fmt::format("{} is not on PATH", tool.name)
                       : fmt::format("{}={} is not a program", tool.variable, in_quotes(chosen)),
        fmt::format("{}; or set {} to the path of {}", tool.how_to_get, tool.variable, tool.name)},
       ExitCode::tool_failed);
}

std::string tool_version(const Tool& tool) {
  static std::mutex mutex;
  static std::map<std::string, std::string> known;
  const std::string program = require_tool(tool);
  const std::lock_guard lock(mutex);
  auto [entry, is_new] = known.try_emplace(program, "unknown");
  const std::string& flag = tool.version_flag;
  if (is_new && !flag.empty()) {
    const Outcome outcome = run({{program, flag}});
    for (const auto& line : split(outcome.out + outcome.err, '\n')) {
      // YoWASP announces its first run before the tool speaks.
      if (outcome.status != 0 || trimmed(line).empty() || line.starts_with("Preparing to run")) {
        continue;
      }
      entry->second = trimmed(line);
      break;
    }
  }
  return entry->second;
}

std::string tool_identity(const Tool& tool) {
  const fs::path program = require_tool(tool);
  return fmt::format("{} {} {} {}", program.string(), tool_version(tool), fs::file_size(program),
                     fs::last_write_time(program).time_since_epoch().count());
}

std::string decisive_line(std::string_view log) {
  const auto lines = split(trimmed(log), '\n');
  for (const std::string_view mark : {"ERROR:", "%Error", "error:", "Error:"}) {
    for (const auto& line : lines) {
      if (line.find(mark) != std::string::npos) return printable(trimmed(line));
    }
  }
  return printable(trimmed(lines.back()));
}

Outcome run_stage(std::string_view stage, const Command& command, const fs::path& log) {
  Outcome outcome = run(command);
  write_file(log, "$ " + command_line(command.arguments) + "\n" + outcome.log);
  if (outcome.status == 0) return outcome;
  const auto program = fs::path(command.arguments.front()).filename().string();
  fail(
      {"", "", Code::tool_failed, fmt::format("{} failed: {} {}", stage, program, outcome.ending()),
       "the whole log is " + printable(log.string()), decisive_line(outcome.log)},
      ExitCode::tool_failed);
}

}  // namespace tfpgen
