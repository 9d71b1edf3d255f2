#include "emit/scripts.hpp"

#include <nlohmann/json.hpp>

#include "emit/render.hpp"
#include "plan/recipe.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;

// The design's own Verilog files: those that are reusable, those that are not, or all.
std::vector<std::string> sources_of(const plan::Design& design, std::optional<bool> reusable = {}) {
  std::vector<std::string> paths;
  for (const auto& file : design.modules) {
    if (!reusable || file.is_reusable == *reusable) paths.push_back(file.path);
  }
  return paths;
}

using Use = source::UserFile::Use;

const std::vector<source::UserFile>& user_files(const plan::Design& design) {
  static const std::vector<source::UserFile> none;
  return design.user ? design.user->files : none;
}

// What synthesis reads. Only data whose name the design puts together can have a name that make
// would misread, and that is left out.
std::vector<std::string> prerequisites(const plan::Design& design) {
  auto paths = sources_of(design);
  for (const File& file : design.recipe->synthesis.files) paths.push_back(file.path);
  for (const auto& file : user_files(design)) {
    const std::string& path = file.copy.path;
    const bool plain = shell_word(path) == path && path.find_first_of(":=%") == std::string::npos;
    if (plain) paths.push_back(path);
  }
  return paths;
}

File file_list(const plan::Design& design) {
  auto lines = sources_of(design);
  if (design.user) lines.push_back("+incdir+" + source::user_folder);
  for (const auto& file : user_files(design)) {
    if (file.is_compiled()) lines.push_back(file.copy.path);
  }
  return {design.config.name + ".f", join(lines, "\n") + "\n"};
}

std::string recipe_line(const Tool& tool, const std::vector<std::string>& arguments) {
  return "\"$(" + tool.variable + ")\" " + command_line(arguments);
}

File makefile(const plan::Design& design) {
  json values;
  const Tool& yosys = tool_named("yosys");
  if (design.config.board) {
    const plan::Recipe& recipe = *design.recipe;
    std::vector<std::string> seeds;
    for (const int seed : recipe.seeds) seeds.push_back(std::to_string(seed));
    values["board"] = {{"seeds", join(seeds, " ")},
                       {"work", plan::work_folder},
                       {"script", recipe.script},
                       {"sources", join(prerequisites(design), " ")},
                       {"constraints", join(recipe.constraints, " ")},
                       {"netlist", recipe.netlist},
                       {"to_place", recipe.to_place},
                       {"routed", recipe.routed},
                       {"packed_word", recipe.packed},
                       {"bitstream", recipe.bitstream},
                       {"bitstream_word", shell_word(recipe.bitstream)},
                       {"synthesize", recipe_line(yosys, recipe.synthesize) + " -q"},
                       {"place", recipe_line(recipe.toolchain->placer, recipe.place)},
                       {"pack", recipe_line(recipe.toolchain->packer, recipe.pack)}};
    if (const auto& step = recipe.anchoring) {
      values["board"]["anchoring"] = {
          {"anchor_script", step->script},
          {"locate", recipe_line(recipe.toolchain->placer, step->locate)},
          {"anchor", recipe_line(tool_named("python3"), step->anchor)}};
    }
  } else {
    auto arguments = sources_of(design);
    arguments.insert(arguments.begin(), {"-p", "synth -flatten -top " + design.module("core")});
    values["synthesize"] = recipe_line(yosys, arguments);
  }
  for (const auto& tool : design.config.board ? design.recipe->tools : std::vector{yosys}) {
    values["tools"].push_back(
        {{"name", tool.name},
         {"names", tool.names()},
         {"installed", "$(SETUP_TOOLS)/" + join(tool.names(), " $(SETUP_TOOLS)/")},
         {"variable", tool.variable}});
  }
  return {"Makefile", render("templates/text/Makefile.mustache", values)};
}

std::string lines(const std::vector<std::string>& commands) {
  return commands.empty() ? "" : join(commands, "\n") + "\n";
}

File yosys_script(const plan::Design& design) {
  const plan::Recipe& recipe = *design.recipe;
  const auto& cells = family::family_of(*design.config.board).cell_library();
  json theirs = json::array();
  std::vector<std::string> paths;
  for (const auto& file : user_files(design)) {
    if (!file.is_compiled()) continue;
    theirs.push_back({{"path", file.copy.path}, {"sv", file.use == Use::system_verilog}});
    paths.push_back(file.copy.path);
  }
  json slang;
  if (design.config.user_source.by_slang) {
    slang = {{"top", design.user->top}, {"paths", join(paths, " ")}};
    theirs.clear();
  }
  json clock_nets;
  for (const auto& clock : design.clocks) clock_nets.push_back(clock.net);
  return {recipe.script, render("templates/text/synthesis.ys.mustache",
                                {{"name", design.config.name},
                                 {"sources", sources_of(design)},
                                 {"user_sources", theirs},
                                 {"slang", slang},
                                 {"clock_nets", clock_nets},
                                 {"has_user", design.user.has_value()},
                                 {"preparation", join(recipe.synthesis.preparation, "\n")},
                                 {"block_rams", "\n" + lines(recipe.synthesis.block_rams)},
                                 {"multipliers", lines(recipe.synthesis.multipliers)},
                                 {"repairs", lines(recipe.synthesis.repairs)},
                                 {"finish", lines(recipe.synthesis.finish)},
                                 {"synthesis", recipe.synthesis.command},
                                 {"netlist", recipe.netlist},
                                 {"pad_assertions", cells.stray_pad_assertions()}})};
}

// JSON's lists and strings are Python's too.
File anchor_script(const plan::Anchoring& step) {
  const family::Fabric& tiles = step.fabric;
  const json facts{{"register", tiles.register_prefix},
                   {"data", tiles.data_port},
                   {"lut", tiles.lut},
                   {"slots", tiles.slots},
                   {"columns", tiles.columns},
                   {"rows", tiles.rows}};
  const std::string opening = "FABRIC: dict[str, Any] = {";
  std::string filled = opening + "\n";
  for (const auto& [key, value] : facts.items())
    filled += "    \"" + key + "\": " + replace_all(value.dump(), ",", ", ") + ",\n";
  return {step.script, replace_all(resource("templates/text/anchor.py"), opening, filled)};
}

// JSON strings and lists are YAML too.
std::vector<std::string> yaml_strings(const std::vector<std::string>& texts) {
  std::vector<std::string> quoted;
  quoted.reserve(texts.size());
  for (const auto& text : texts) quoted.push_back(json(text).dump());
  return quoted;
}

// FuseSoC runs its tools in a folder of its own, so data is copied to there.
std::vector<std::string> fusesoc_user_files(const plan::Design& design) {
  std::vector<std::string> entries;
  for (const auto& file : user_files(design)) {
    json facts{{"file_type",
                file.use == Use::system_verilog ? "systemVerilogSource" : "verilogSource-2005"}};
    if (file.use == Use::included) facts["is_include_file"] = true;
    if (file.use == Use::data) {
      facts = {{"file_type", "user"},
               {"copyto", file.copy.path.substr(source::user_folder.size() + 1)}};
    }
    entries.push_back(json(file.copy.path).dump() + ": " + facts.dump());
  }
  return entries;
}

File fusesoc_core(const plan::Design& design) {
  const auto& config = design.config;
  json values{{"name", config.name},
              {"title", config.part.title},
              {"kind", design.kind},
              {"rtl", yaml_strings(sources_of(design, true))},
              {"toplevel", design.module(design.public_role)}};
  if (config.board) {
    const plan::Recipe& recipe = *design.recipe;
    values["board"] = {{"files", yaml_strings(sources_of(design, false))},
                       {"user_files", fusesoc_user_files(design)}};
    if (const auto& tools = *recipe.toolchain; !tools.fusesoc_tool.empty()) {
      values["synth"] = {{"board_name", config.board->name},
                         {"backend", tools.fusesoc_tool},
                         {"device_arguments", json(tools.device(*config.board)).dump()}};
    }
    for (const auto& path : recipe.constraints) {
      values["board"]["constraints"].push_back(
          {{"path", path}, {"type", upper_case(path.substr(path.rfind('.') + 1))}});
    }
  }
  return {config.name + ".core", render("templates/text/fusesoc.core.mustache", values)};
}

}  // namespace

std::vector<File> scripts(const plan::Design& design) {
  std::vector<File> files{file_list(design), makefile(design), fusesoc_core(design)};
  if (!design.config.board) return files;
  files.push_back(yosys_script(design));
  if (design.recipe->anchoring) files.push_back(anchor_script(*design.recipe->anchoring));
  append(files, design.recipe->synthesis.files);
  return files;
}

}  // namespace tfpgen::emit
