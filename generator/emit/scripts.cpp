#include "emit/scripts.hpp"

#include <nlohmann/json.hpp>

#include "emit/recipe.hpp"
#include "emit/render.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;

std::vector<std::string> all_of(const Sources& sources) {
  auto all = sources.transmitter;
  all.insert(all.end(), sources.top.begin(), sources.top.end());
  return all;
}

// A Verilog identifier may hold a dollar sign, which make would expand.
std::string for_make(const std::string& text) { return replace_all(text, "$", "$$"); }

std::string recipe_line(const std::string& tool, const std::vector<std::string>& arguments) {
  return "\"$(" + tool_named(tool).variable + ")\" " + for_make(command_line(arguments));
}

File makefile(const plan::Design& design, const Sources& sources) {
  json values;
  std::vector<std::string> tools{"yosys"};
  if (design.config.board) {
    const Recipe recipe(design);
    tools.insert(tools.end(), {recipe.toolchain.placer, recipe.toolchain.packer});
    std::vector<std::string> seeds;
    for (const int seed : recipe.seeds) seeds.push_back(std::to_string(seed));
    values["board"] = {{"seeds", join(seeds, " ")},
                       {"work", work_folder},
                       {"script", for_make(recipe.script)},
                       {"sources", for_make(join(all_of(sources), " "))},
                       {"constraints", for_make(recipe.constraints)},
                       {"netlist", recipe.netlist},
                       {"routed", recipe.routed},
                       {"packed_word", recipe.packed},
                       {"bitstream", for_make(recipe.bitstream)},
                       {"bitstream_word", for_make(shell_word(recipe.bitstream))},
                       {"synthesize", recipe_line("yosys", recipe.synthesize) + " -q"},
                       {"place", recipe_line(recipe.toolchain.placer, recipe.place)},
                       {"pack", recipe_line(recipe.toolchain.packer, recipe.pack)}};
  } else {
    auto arguments = all_of(sources);
    arguments.insert(arguments.begin(), {"-p", "synth -flatten -top " + design.module("core")});
    values["synthesize"] = recipe_line("yosys", arguments);
  }
  for (const auto& tool : tools) {
    values["tools"].push_back({{"name", tool}, {"variable", tool_named(tool).variable}});
  }
  return {"Makefile", render("templates/text/Makefile.mustache", values)};
}

File yosys_script(const plan::Design& design, const Sources& sources) {
  const Recipe recipe(design);
  return {recipe.script,
          render("templates/text/synthesis.ys.mustache", {{"name", design.config.name},
                                                          {"sources", all_of(sources)},
                                                          {"synthesis", recipe.toolchain.synthesis},
                                                          {"netlist", recipe.netlist}})};
}

// JSON strings and lists are YAML too.
std::vector<std::string> yaml_strings(const std::vector<std::string>& texts) {
  std::vector<std::string> quoted;
  quoted.reserve(texts.size());
  for (const auto& text : texts) quoted.push_back(json(text).dump());
  return quoted;
}

File fusesoc_core(const plan::Design& design, const Sources& sources) {
  const auto& config = design.config;
  json values{{"name", config.name},
              {"core_name", replace_all(config.name, "$", "_")},
              {"title", config.part.title},
              {"rtl", yaml_strings(sources.transmitter)},
              {"toplevel", design.module(config.board ? "tx" : "core")}};
  if (config.board) {
    const Recipe recipe(design);
    values["board"] = {{"board_name", config.board->name},
                       {"files", yaml_strings(sources.top)},
                       {"constraints", recipe.constraints},
                       {"constraints_type", upper_case(recipe.toolchain.constraints)},
                       {"backend", recipe.toolchain.fusesoc_tool},
                       {"device_arguments", json(recipe.toolchain.device_arguments).dump()}};
  }
  return {config.name + ".core", render("templates/text/fusesoc.core.mustache", values)};
}

}  // namespace

std::vector<File> scripts(const plan::Design& design, const Sources& sources) {
  std::vector<File> files{{design.config.name + ".f", join(all_of(sources), "\n") + "\n"},
                          makefile(design, sources),
                          fusesoc_core(design, sources)};
  if (design.config.board) files.push_back(yosys_script(design, sources));
  return files;
}

}  // namespace tfpgen::emit
