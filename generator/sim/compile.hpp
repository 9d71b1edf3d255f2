#pragma once

#include "sim/source.hpp"
#include "support/progress.hpp"

namespace tfpgen::sim {

// The design as a shared object in the cache, built by Verilator and g++ if it is not there yet.
// Verilog that does not compile fails as bad input. Threads may call this at once; one compiler
// runs on each core, and at least two.
fs::path compile(const Source& source, const fs::path& log_folder,
                 const Progress& progress = no_progress);

}  // namespace tfpgen::sim
