#pragma once

#include <optional>

#include "sim/source.hpp"

namespace tfpgen::sim {

// Yosys takes Verilog that Verilator does not, such as a net that is declared twice, and designs
// that were only ever built rely on that. This is the same design as Yosys elaborates it, with its
// modules and vendor cells kept. Nothing if Yosys is missing, or refuses it too.
std::optional<Source> reread_by_yosys(const Source& source, const fs::path& log_folder);

}  // namespace tfpgen::sim
