#include "sim/cell_models.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <regex>

#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::sim {
namespace {

std::string model_path(std::string_view cell) { return fmt::format("{}{}.v", cells_folder, cell); }

// Only Yosys knows where its files are, so it prints them, with includes and macros resolved.
std::string yosys_library(const std::string& family, const fs::path& log_folder) {
  const std::string read = "read_verilog -ppdump -defer -nooverwrite +/" + family + "/cells_sim.v";
  return run_stage("Reading Yosys's models of the cells", {{require_tool("yosys"), "-p", read}},
                   log_folder / "sim-cell-models.log")
      .out;
}

// Verilator takes no default value for a port, but it pulls an open one up on request. Such a port
// must not go straight into another, which would then be high for ever.
std::string for_verilator(std::string text) {
  static const std::regex high(R"(\binput\s+(\w+)\s*=\s*1'b1)");
  static const std::regex low(R"((\binput\b[^=,;)]*)=\s*\d+'[bh]\s*0+)");
  for (std::smatch port; std::regex_search(text, port, high);) {
    const std::string name = port[1];
    text = port.prefix().str() + "input tri1 " + name +
           std::regex_replace(port.suffix().str(),
                              std::regex(R"((\.\w+\s*\(\s*)" + name + R"()\s*\))"), "$1 !== 1'b0)");
  }
  return "`default_nettype wire\n" + std::regex_replace(text, low, "$1");
}

}  // namespace

bool CellModels::has(std::string_view cell) const {
  return std::ranges::find(files, model_path(cell), &File::path) != files.end();
}

CellModels own_models(const std::string& family) {
  if (family.empty()) return {{}, true};
  CellModels models;
  for (const auto& cell : resources_in("templates/families/" + family + "/cells/")) {
    models.files.push_back(
        {model_path(fs::path(cell.path).stem().string()), std::string(cell.text)});
  }
  return models;
}

CellModels all_models(const std::string& family, const fs::path& log_folder) {
  CellModels models = own_models(family);
  models.complete = true;
  if (!find_tool("yosys")) return models;
  static const std::regex header(R"(^\s*(?:\(\*.*\*\)\s*)?module\s+(\w+))");
  std::string name;
  std::string text;
  bool is_black_box = false;
  bool in_timing = false;
  for (const auto& line : split(yosys_library(family, log_folder), '\n')) {
    const std::string_view bare = trimmed(line);
    if (name.empty() && bare.starts_with("(*") && bare.find("blackbox") != std::string::npos) {
      is_black_box = true;
    }
    if (std::smatch match; name.empty() && std::regex_search(line, match, header)) name = match[1];
    if (bare == "specify") in_timing = true;
    if (!name.empty() && !in_timing && !bare.starts_with('`')) {
      text += line + "\n";
    }
    if (bare == "endspecify") in_timing = false;
    if (!bare.ends_with("endmodule")) continue;
    if (!name.empty() && !is_black_box && !models.has(name)) {
      models.files.push_back({model_path(name), for_verilator(text)});
    }
    name.clear();
    text.clear();
    is_black_box = false;
  }
  return models;
}

}  // namespace tfpgen::sim
