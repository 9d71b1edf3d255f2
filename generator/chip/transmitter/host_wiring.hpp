// How a host is wired to a transmitter: which of the chip's pins it has, and what the rest read.
#pragma once

#include "config/chip_keys.hpp"
#include "support/module.hpp"

namespace tfpgen::chip {

std::vector<config::Key> host_wiring_keys();

// After the bus width, the source and the control are known.
void read_host_wiring(const config::Reading& reading);

// A warning for the bus wires that a config probably leaves open. `enable` is the chip's name for
// DE.
void warn_of_open_wires(const config::Config& config, const std::string& enable,
                        Diagnostics& diagnostics);

// The host's wires go through tfpgen_input_pads as one vector: CTL, the syncs, DE and the data.
int sampled_wires(const config::Config& config);

// The parts of a Verilog concatenation that makes the chip's 30 inputs of such a vector.
std::string as_chip_inputs(const config::Config& config, const std::string& vector);

// Likewise for DATA[23:0], of a host with 24 wires or fewer.
std::string as_data_inputs(const config::HostFormat& format, const std::string& vector);

// Likewise for DATA[23:16] alone.
std::string as_red_inputs(const config::Config& config, const std::string& vector);

// Clauses to follow a description of the bus; empty if the host has every wire.
std::string host_wiring_text(const config::Config& config);

// The config's, if its board can receive that.
int host_millivolts(const config::Config& config);

}  // namespace tfpgen::chip
