#pragma once

#include "plan/design.hpp"
#include "support/files.hpp"

// An EDID 1.4 base block for a DVI display with the design's `edid_modes`.
namespace tfpgen::emit {

// <name>_edid, which serves it.
File edid_module(const plan::Design& design);

// <name>_edid.hex, as edid-decode reads it.
File edid_text(const plan::Design& design);

}  // namespace tfpgen::emit
