#include "plan/recipe.hpp"

namespace tfpgen::plan {

Recipe::Recipe(const config::Config& config, Frequency pixel_clock)
    : toolchain(&family::family_of(*config.board).toolchain()),
      seeds{1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
      script(config.name + ".ys"),
      netlist(work_folder + "/netlist.json"),
      routed(work_folder + "/routed." + toolchain->routed_extension),
      routed_netlist(work_folder + "/routed.json"),
      packed(work_folder + "/packed." + toolchain->bitstream_extension),
      bitstream(config.name + "." + toolchain->bitstream_extension),
      synthesis(toolchain->synthesis(*config.board, config.name + "_top")),
      synthesize{"-s", script},
      // The pixel clock's rate covers any clock that a user's source makes in fabric.
      place(toolchain->place(*config.board, {netlist, config.name, routed_netlist, routed},
                             pixel_clock)),
      pack(toolchain->pack(*config.board, routed, packed)) {
  for (const auto& extension : toolchain->constraint_extensions) {
    constraints.push_back(config.name + "." + extension);
  }
}

}  // namespace tfpgen::plan
