#pragma once

#include <string>
#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// Paths inside the output folder.
struct Sources {
  std::vector<std::string> reusable;  // <name>_core, <name>_tx or _rx, and what is under them
  std::vector<std::string> top;       // the rest of the board design
};

// The file list, the Yosys script, the Makefile and the FuseSoC core.
std::vector<File> scripts(const plan::Design& design, const Sources& sources);

}  // namespace tfpgen::emit
