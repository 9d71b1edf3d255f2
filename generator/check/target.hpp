#pragma once

#include <vector>

#include "check/check.hpp"
#include "sim/simulation.hpp"
#include "sim/source.hpp"

namespace tfpgen::check {

// Which module of the design a simulation is of.
enum class Role { core, tx, top };

const char* role_name(Role role);

// The Verilog in the design's folder, with that module's pins.
sim::Source source_of(const plan::Design& design, const Options& options, Role role);

// Where the design's $readmem files may be.
std::vector<fs::path> data_folders(const plan::Design& design, const Options& options);

// The bench asks for pins by the TFP410's names.
sim::Simulation::Aliases pin_aliases(const config::Part& part);

}  // namespace tfpgen::check
