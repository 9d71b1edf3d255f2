#pragma once

#include <string>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>_user_source, around the user's module. `idle_control` is VSYNC, HSYNC and DE at rest.
File user_source_module(const plan::Design& design, const std::string& idle_control);

}  // namespace tfpgen::emit
