#pragma once

#include <vector>

#include "config/config.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>_core and every module under it.
std::vector<File> core_rtl(const config::Config& config);

}  // namespace tfpgen::emit
