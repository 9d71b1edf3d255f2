#include "chip/core_workspace.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "emit/emit.hpp"
#include "helpers/planning.hpp"
#include "support/text.hpp"

namespace tfpgen::test {

plan::Design design_from(const std::string& json) {
  return design_of(json.substr(1, json.rfind('}') - 1));
}

std::vector<File> files_from(const std::string& json, const std::string& prefix,
                             const std::string& suffix) {
  auto files = emit::emit_all(design_from(json));
  std::erase_if(files, [&](const File& file) {
    return !file.path.starts_with(prefix) || !file.path.ends_with(suffix);
  });
  return files;
}

CoreWorkspace::CoreWorkspace(const std::string& json) : design_(design_from(json)) {
  const auto files = files_from(json, "rtl/");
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
  const auto compiled =
      core.run_on_sources({"iverilog", "-o", "bench", fmt::format("-DLATENCY={}", core.latency()),
                           fmt::format("-DCLK_SYS_NS={}", core.config().system_clock.period_ns()),
                           core.config().hdcp_stub ? "-DHDCP_STUB" : "-DNO_HDCP_STUB",
                           source_path("tests/chip/tfp410/core_bench.v").string()});
  if (compiled.status != 0) throw std::runtime_error(compiled.log);
  const auto ran = core.run({"vvp", "-n", "bench"});
  if (ran.status != 0) throw std::runtime_error(ran.log);
  // Newer versions of Icarus announce $finish on the same line.
  return upper_case(trimmed(ran.out.substr(0, ran.out.find(source_path("tests").string()))));
}

}  // namespace tfpgen::test
