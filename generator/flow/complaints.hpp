// What stops nextpnr, told in the terms of the config, the board file or the user's Verilog.
#pragma once

#include "flow/synthesis.hpp"

namespace tfpgen::flow {

// Fails as bad input if nextpnr's log blames a pin, the package, the design's size or something in
// the user's source. `synthesized` is null if nextpnr was given only the pins.
void fail_if_placer_blames_input(const plan::Design& design, const Synthesized* synthesized,
                                 const fs::path& log);

// Fails as bad input if the netlist has more PLLs than the device, and says how to free one.
void require_enough_plls(const plan::Design& design, const Netlist& netlist);

[[noreturn]] void fail_for_loop(const plan::Design& design, const Synthesized& synthesized);

// With the file and key that give `pin` this site, which may be that of its other leg.
Diagnostic at_pin(const plan::Design& design, const family::Pin& pin, const std::string& site,
                  Diagnostic diagnostic);

}  // namespace tfpgen::flow
