#pragma once

#include <string>
#include <vector>

#include "config/config.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::test {

// Throws if the config is refused.
config::Config config_from(const std::string& json);

// A folder that holds the portable core of one config.
class CoreWorkspace : public Workspace {
 public:
  explicit CoreWorkspace(const std::string& json);

  [[nodiscard]] const config::Config& config() const { return config_; }
  [[nodiscard]] const std::vector<std::string>& sources() const { return sources_; }

  // Runs a tool with the core's files as its last arguments.
  [[nodiscard]] Outcome run_on_sources(std::vector<std::string> arguments) const;

 private:
  config::Config config_;
  std::vector<std::string> sources_;
};

// Runs Verilog statements in core_bench.v and returns what they print, in upper case.
std::string play(const std::string& json, const std::string& script);

}  // namespace tfpgen::test
