#pragma once

#include <nlohmann/json_fwd.hpp>

#include "family/unpacker.hpp"

namespace tfpgen::family::ecp5 {

// Fails as a mismatch unless the bitstream configures just what `routed` holds, and that has the
// design's pins and their settings. `routed` is the whole of nextpnr's JSON.
void require_bitstream_of(const nlohmann::json& routed, const UnpackRequest& request,
                          const Tool& ecpunpack);

}  // namespace tfpgen::family::ecp5
