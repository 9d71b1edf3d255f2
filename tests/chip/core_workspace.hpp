#pragma once

#include <string>
#include <vector>

#include "helpers/workspace.hpp"
#include "plan/design.hpp"

namespace tfpgen::test {

// Throws if the config is refused.
plan::Design design_from(const std::string& json);

// The generated files of a config whose paths start with `prefix` and end with `suffix`.
std::vector<File> files_from(const std::string& json, const std::string& prefix,
                             const std::string& suffix = "");

// A folder that holds the portable core of one config.
class CoreWorkspace : public Workspace {
 public:
  explicit CoreWorkspace(const std::string& json);

  [[nodiscard]] const config::Config& config() const { return design_.config; }
  [[nodiscard]] int latency() const { return design_.latency; }
  [[nodiscard]] const std::vector<std::string>& sources() const { return sources_; }

  // Runs a tool with the core's files as its last arguments.
  [[nodiscard]] Outcome run_on_sources(std::vector<std::string> arguments) const;

 private:
  plan::Design design_;
  std::vector<std::string> sources_;
};

// Runs Verilog statements in core_bench.v and returns what they print, in upper case.
std::string play(const std::string& json, const std::string& script);

}  // namespace tfpgen::test
