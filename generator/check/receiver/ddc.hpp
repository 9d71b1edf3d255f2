#pragma once

#include <functional>

#include "check/receiver/bench.hpp"
#include "model/receiver/edid.hpp"

namespace tfpgen::check::rx {

// Reads the EDID at 100 kHz with the cable unplugged, as a computer does before it sends. It must
// prefer the config's mode and list none outside the PLL's band.
model::rx::EdidBytes confirm_edid(Bench& bench);

// Reads its last byte again, while `send_pixel` keeps the link alive.
void confirm_edid_beside_link(Bench& bench, const model::rx::EdidBytes& bytes,
                              const std::function<void()>& send_pixel);

}  // namespace tfpgen::check::rx
