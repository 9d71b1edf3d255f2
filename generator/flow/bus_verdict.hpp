#pragma once

#include <nlohmann/json_fwd.hpp>

#include "flow/bus_timing.hpp"

namespace tfpgen::flow {

// The report's "host_window" or, for an output, its "bus_window", under that key. A window that
// falls short of the chip's has a "shortfall", which reads like an exceeded rating.
nlohmann::json bus_verdict(const chip::TimedBus& bus, const std::vector<PinWindow>& pins);

}  // namespace tfpgen::flow
