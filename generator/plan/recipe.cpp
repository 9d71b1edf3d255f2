#include "plan/recipe.hpp"

#include "support/text.hpp"

namespace tfpgen::plan {

Recipe::Recipe(const config::Config& config, Frequency pixel_clock)
    : toolchain(family::family_of(*config.board).toolchain(*config.board)),
      seeds{1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
      script(config.name + ".ys"),
      constraints(config.name + "." + toolchain.constraints),
      netlist(work_folder + "/netlist.json"),
      routed(work_folder + "/routed." + toolchain.routed_extension),
      routed_netlist(work_folder + "/routed.json"),
      packed(work_folder + "/packed." + toolchain.bitstream_extension),
      bitstream(config.name + "." + toolchain.bitstream_extension),
      synthesize{"-s", script},
      place(toolchain.device_arguments),
      pack{routed, packed} {
  // --freq covers any clock that a user's source makes in fabric.
  place.insert(place.end(),
               {"--json", netlist, "--" + toolchain.constraints, constraints, toolchain.routed_flag,
                routed, "--write", routed_netlist, "--freq", decimal(pixel_clock.in_mhz(), 6)});
}

}  // namespace tfpgen::plan
