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

const std::vector<Tool>& known_tools() {
  const auto apt = [](const char* package) { return fmt::format("apt install {}", package); };
  const std::string pip = "run tfpgen-setup, or `make setup` in the source tree";
  static const std::vector<Tool> tools{
      {"verilator", "VERILATOR", "--version", "check", apt("verilator")},
      {"g++", "CXX", "--version", "check", apt("g++")},
      {"yosys", "YOSYS", "-V", "build", apt("yosys")},
      {"nextpnr-ice40", "NEXTPNR_ICE40", "--version", "build for iCE40", apt("nextpnr-ice40")},
      {"icepack", "ICEPACK", "", "build for iCE40", apt("fpga-icestorm")},
      {"nextpnr-ecp5", "NEXTPNR_ECP5", "--version", "build for ECP5", pip},
      {"ecppack", "ECPPACK", "--version", "build for ECP5", pip},
      {"iceunpack", "ICEUNPACK", "", "check --level bitstream", apt("fpga-icestorm")},
      {"icebox_vlog", "ICEBOX_VLOG", "", "check --level bitstream", apt("fpga-icestorm")},
      {"ecpunpack", "ECPUNPACK", "", "check --level bitstream", pip},
      {"openFPGALoader", "OPENFPGALOADER", "--Version", "program", apt("openfpgaloader")},
  };
  return tools;
}

const Tool& tool_named(std::string_view name) {
  for (const auto& tool : known_tools()) {
    if (tool.name == name) return tool;
  }
  throw std::logic_error("no such tool: " + std::string(name));
}

std::optional<fs::path> find_tool(std::string_view name) {
  const Tool& tool = tool_named(name);
  if (const auto chosen = environment_value(tool.variable); !chosen.empty()) {
    return find_on_path(chosen);
  }
  const std::string packaged = "yowasp-" + tool.name;
  for (const auto& candidate : {tool.name, packaged, (setup_folder() / packaged).string()}) {
    if (auto path = find_on_path(candidate)) return path;
  }
  return std::nullopt;
}

std::string require_tool(std::string_view name) {
  if (const auto path = find_tool(name)) return path->string();
  const Tool& tool = tool_named(name);
  const auto chosen = environment_value(tool.variable);
  fail({"", "", Code::tool_missing,
        chosen.empty() ? fmt::format("{} is not on PATH", name)
                       : fmt::format("{}={} is not a program", tool.variable, in_quotes(chosen)),
        fmt::format("{}; or set {} to the path of {}", tool.how_to_get, tool.variable, name)},
       ExitCode::tool_failed);
}

std::string tool_version(std::string_view name) {
  static std::mutex mutex;
  static std::map<std::string, std::string> known;
  const std::string program = require_tool(name);
  const std::lock_guard lock(mutex);
  auto [entry, is_new] = known.try_emplace(program, "unknown");
  const std::string& flag = tool_named(name).version_flag;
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

std::string tool_identity(std::string_view name) {
  const fs::path program = require_tool(name);
  return fmt::format("{} {} {} {}", program.string(), tool_version(name), fs::file_size(program),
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
