#pragma once

#include <vector>

#include "check/check.hpp"
#include "sim/simulation.hpp"
#include "sim/source.hpp"

namespace tfpgen::check {

// Which module of the design a simulation is of.
enum class Role { core, tx, rx, top };

const char* role_name(Role role);

// What messages call that module.
std::string module_name(const plan::Design& design, Role role);

// The Verilog in the design's folder, with that module's pins.
sim::Source source_of(const plan::Design& design, const Options& options, Role role);

// Where the design's $readmem files may be, as sim::DataFiles takes it.
std::vector<fs::path> data_places(const plan::Design& design, const Options& options);

// The lanes whose pair the board crosses, lane n in bit n.
unsigned crossed_lanes(const std::array<config::Lane, 4>& lanes);

// Leaves a top's reset button and other buttons unpressed.
void rest_buttons(const sim::Simulation& simulation, const plan::Design& design);

// Button n is down if bit n is set.
void hold_buttons(const sim::Simulation& simulation, const plan::Design& design,
                  std::uint32_t pressed);

// The bench asks for pins by the TFP410's names.
sim::Simulation::Aliases pin_aliases(const plan::Design& design);

}  // namespace tfpgen::check
