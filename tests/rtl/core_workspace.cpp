#include "rtl/core_workspace.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "emit/core_rtl.hpp"
#include "plan/catalog.hpp"
#include "support/text.hpp"

namespace tfpgen::test {

config::Config config_from(const std::string& json) {
  Diagnostics diagnostics;
  auto config = config::parse_config(plan::catalog(), json, "core.json", diagnostics);
  if (!config) throw std::runtime_error(diagnostics.text());
  return *config;
}

CoreWorkspace::CoreWorkspace(const std::string& json) : config_(config_from(json)) {
  const auto files = emit::core_rtl(config_);
  write(files);
  for (const auto& file : files) sources_.push_back(file.path);
}

Outcome CoreWorkspace::run_on_sources(std::vector<std::string> arguments) const {
  arguments.insert(arguments.end(), sources_.begin(), sources_.end());
  return run(arguments);
}

std::string play(const std::string& json, const std::string& script) {
  const CoreWorkspace core(json);
  core.write("script.vh", script + "\n");
  const auto compiled = core.run_on_sources(
      {"iverilog", "-o", "bench", fmt::format("-DLATENCY={}", emit::core_latency(core.config())),
       fmt::format("-DCLK_SYS_NS={}", core.config().system_clock.period_ns()),
       core.config().hdcp_stub ? "-DHDCP_STUB" : "-DNO_HDCP_STUB",
       source_path("tests/rtl/core_bench.v").string()});
  if (compiled.status != 0) throw std::runtime_error(compiled.log);
  const auto ran = core.run({"vvp", "-n", "bench"});
  if (ran.status != 0) throw std::runtime_error(ran.log);
  // Newer versions of Icarus announce $finish on the same line.
  return upper_case(trimmed(ran.out.substr(0, ran.out.find(source_path("tests").string()))));
}

}  // namespace tfpgen::test
