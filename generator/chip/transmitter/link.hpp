// A transmitter's link: DVI's encoders inside the chip or, after it, HDMI's with its sound.
#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip {

int link_latency(const config::Config& config);  // beyond DVI's

// The pins of I2S and of the monitor's DDC.
std::vector<Signal> link_signals(const config::Config& config);

// What a core and a wrapper gain: the ports that may leave the FPGA, and those of the samples.
std::vector<Port> link_ports(const config::Config& config);
std::vector<Port> sample_ports(const config::Config& config);

std::vector<Module> link_modules(const config::Config& config);

// Those that count real time. A host's pixel clock may be as high as `fastest`.
std::vector<Module> timed_link_modules(const config::Config& config, Frequency pixel_clock,
                                       Frequency fastest, bool has_hot_plug);

// For a skeleton with the chip and {{>link}} in it. `lanes` are the three nets that take symbols.
void add_link_values(const config::Config& config, const std::string& clock,
                     const std::vector<std::string>& lanes, nlohmann::json& values);

std::vector<Fact> link_facts(const config::Config& config);

}  // namespace tfpgen::chip
