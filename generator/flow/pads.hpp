#pragma once

#include <map>
#include <string>

#include "flow/netlist.hpp"
#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/failure.hpp"

namespace tfpgen::flow {

// From each package pin that the design names to its site on the die.
using PadSites = std::map<std::string, std::string>;

// Asks nextpnr. Fails as bad input if the package has no such pin, or if a pair is not one.
PadSites locate_pads(const plan::Design& design, const OutputFolder& folder);

// Makes the recipe's netlist to place, in which the shift clock's cells have sites beside their
// pads.
void anchor_to_pads(const plan::Design& design, const OutputFolder& folder, const PadSites& sites);

struct StrayPads : Failure {
  using Failure::Failure;
};

// Throws StrayPads, as bad input, if a cell of Yosys's netlist has a pad that is no port of the
// top.
void require_no_stray_pads(const plan::Design& design, const Netlist& netlist);

// Fails unless the routed design has each of the design's pins at its site, and no other pad.
void require_planned_pads(const plan::Design& design, const PadSites& sites, const Netlist& routed);

}  // namespace tfpgen::flow
