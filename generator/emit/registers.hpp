#pragma once

#include <string>

#include "config/config.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>_regs.h, for firmware.
File register_header(const config::Config& config);

// Markdown for the core's README: the writes that bring up the configured mode, and the map.
std::string register_guide(const config::Config& config);

}  // namespace tfpgen::emit
