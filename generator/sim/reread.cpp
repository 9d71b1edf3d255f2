#include "sim/reread.hpp"

#include <fmt/core.h>

#include <regex>

#include "support/failure.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::sim {
namespace {

std::string reading_script(const Source& source) {
  std::string script;
  if (!source.family.empty())
    script += fmt::format("read_verilog -lib +/{}/cells_sim.v; ", source.family);
  for (const File& file : source.verilog) {
    const bool is_users = source.originals.contains(file.path);
    const bool is_sv = file.path.ends_with(".sv") || file.content.starts_with("`begin_keywords");
    script += fmt::format("read_verilog -defer{}{}", is_sv ? " -sv" : "",
                          is_users ? "" : " -nosynthesis");
    for (const auto& folder : source.include_folders) script += " -I" + folder;
    script += " " + file.path + "; ";
  }
  return script + fmt::format("hierarchy -top {}; proc; write_verilog -noattr", source.top);
}

// No wire of the simulation is ever z or x, and Verilator refuses some comparisons with them.
std::string without_z_tests(const std::string& verilog) {
  static const std::regex test(R"(( *assign \S+ +=) .*([=!])== \d+'[hb]\w*[xz]\w*;)");
  std::string text;
  for (const std::string& line : split(verilog, '\n')) {
    std::smatch found;
    const bool is_test = line.size() < 400 && line.find("== ") != std::string::npos &&
                         std::regex_match(line, found, test);
    text += (is_test ? found.str(1) + (found[2] == "=" ? " 1'b0;" : " 1'b1;") : line) + "\n";
  }
  return text;
}

}  // namespace

std::optional<Source> reread_by_yosys(const Source& source, const fs::path& log_folder) {
  if (!find_tool("yosys")) return std::nullopt;
  std::string text;
  try {
    text = run_stage("Reading the design with Yosys",
                     {{require_tool("yosys"), "-q", "-p", reading_script(source)}, source.origin},
                     log_folder / "sim-yosys.log")
               .out;
  } catch (const Failure&) {
    return std::nullopt;
  }
  // Yosys takes these gates for modules.
  for (const std::string gate : {"pullup", "pulldown"})
    text = replace_all(text, "\\" + gate + " ", gate);
  Source reread = source;
  reread.verilog = {
      {"as-yosys-reads-it.v", "// Elaborated, and not synthesized.\n" + without_z_tests(text)}};
  reread.included.clear();
  reread.originals.clear();
  return reread;
}

}  // namespace tfpgen::sim
