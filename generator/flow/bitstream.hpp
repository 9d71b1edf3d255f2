#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "flow/clock_tree.hpp"
#include "flow/output_folder.hpp"
#include "flow/synthesis.hpp"
#include "plan/design.hpp"
#include "support/background.hpp"
#include "support/progress.hpp"

namespace tfpgen::flow {

struct BuildOptions {
  std::string design_hash;  // of every file of the design
  std::optional<int> seed;  // in place of the recipe's list
  Progress progress = no_progress;
  bool checked = false;  // the RTL has passed its check, and the netlist is held against it
  // These two simulate the netlist that is in the folder. The first returns how it differs from the
  // RTL, if it does. The second returns those of the named clocks that it saw running.
  std::function<std::optional<std::string>()> compare_netlist;
  std::function<Waveforms(const std::vector<std::string>&, const Netlist&)> measure_clocks;
  Background<Synthesized>* synthesis = nullptr;  // if the caller has started it
};

// Synthesizes, places, judges and packs, and returns the build's part of report.json. If that has
// "timing_met": false there is no bitstream.
nlohmann::json make_bitstream(const plan::Design& design, OutputFolder& folder,
                              const BuildOptions& options);

}  // namespace tfpgen::flow
