#pragma once

#include <nlohmann/json_fwd.hpp>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// Fails as a mismatch unless the ECP5 bitstream in the folder configures just what `routed` holds,
// and that has the design's pins and their settings. `routed` is the whole of nextpnr's JSON.
void require_bitstream_of(const nlohmann::json& routed, const plan::Design& design,
                          const OutputFolder& folder);

}  // namespace tfpgen::flow
