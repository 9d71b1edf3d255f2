#pragma once

#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>_tx and every module under it.
std::vector<File> tx_rtl(const plan::Design& design);

// The serializer and the output pins.
std::vector<File> output_rtl(const plan::Design& design);

// A receiver's <name>_top, and the modules under it that are not part of <name>_rx.
std::vector<File> receiver_top_rtl(const plan::Design& design);

// <name>_top, and the modules under it that are not part of <name>_tx.
std::vector<File> top_rtl(const plan::Design& design);

}  // namespace tfpgen::emit
