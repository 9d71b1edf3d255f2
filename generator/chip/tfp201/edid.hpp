#pragma once

#include <vector>

#include "config/config.hpp"
#include "family/clocking.hpp"
#include "support/diagnostic.hpp"
#include "support/module.hpp"

// The EDID that a receiver serves: a given one, or else that of a DVI or an HDMI display.
namespace tfpgen::chip::tfp201 {

// Those that it lists and the PLL follows. Unless the config says which, they are its mode, and
// then the common ones that there is room for.
std::vector<config::Mode> edid_modes(const config::Config& config, const family::Band& band,
                                     Diagnostics& diagnostics);

// <name>_edid, which serves it.
Module edid_module(const config::Config& config, const std::vector<config::Mode>& modes);

// <name>_edid.hex, as edid-decode reads it.
Document edid_text(const config::Config& config, const std::vector<config::Mode>& modes);

}  // namespace tfpgen::chip::tfp201
