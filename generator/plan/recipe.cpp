#include "plan/recipe.hpp"

#include <algorithm>

namespace tfpgen::plan {
namespace {

const std::string anchored_netlist = work_folder + "/anchored.json";

std::optional<Anchoring> anchoring_of(const config::Config& config, const std::string& netlist,
                                      const std::vector<family::Clock>& clocks) {
  const family::Toolchain& tools = family::family_of(*config.board).toolchain();
  const auto fabric = tools.fabric(*config.board);
  const auto shift = std::ranges::find(clocks, "clk_shift", &family::Clock::name);
  if (!fabric || shift == clocks.end()) return std::nullopt;
  const std::string script = config.name + "_anchor.py";
  const std::string sites = work_folder + "/sites.log";
  const auto locate =
      tools.locate_pads(*config.board, {netlist, config.name, work_folder + "/sites.json"});
  // With -I, Python imports nothing from the folder, where a user's files may be.
  return Anchoring{*fabric,
                   script,
                   sites,
                   family::followed_by(locate, {"--log", sites}),
                   {"-I", script, shift->net, netlist, sites, anchored_netlist}};
}

}  // namespace

Recipe::Recipe(const config::Config& config, Frequency pixel_clock,
               const std::vector<family::Clock>& clocks)
    : toolchain(&family::family_of(*config.board).toolchain()),
      seeds{1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
      script(config.name + ".ys"),
      netlist(work_folder + "/netlist.json"),
      anchoring(anchoring_of(config, netlist, clocks)),
      to_place(anchoring ? anchored_netlist : netlist),
      routed(work_folder + "/routed." + toolchain->routed_extension),
      routed_netlist(work_folder + "/routed.json"),
      packed(work_folder + "/packed." + toolchain->bitstream_extension),
      bitstream(config.name + "." + toolchain->bitstream_extension),
      synthesis(toolchain->synthesis(*config.board, config.name + "_top")),
      synthesize{"-s", script},
      // The pixel clock's rate covers any clock that a user's source makes in fabric.
      place(toolchain->place(*config.board, {to_place, config.name, routed_netlist, routed},
                             pixel_clock)),
      pack(toolchain->pack(*config.board, routed, packed)),
      tools{tool_named("yosys"), toolchain->placer, toolchain->packer} {
  if (anchoring) tools.push_back(tool_named("python3"));
  for (const auto& extension : toolchain->constraint_extensions) {
    constraints.push_back(config.name + "." + extension);
  }
}

}  // namespace tfpgen::plan
