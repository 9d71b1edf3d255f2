// A board's "transmitter": a real chip on its pins, in place of our core.
#pragma once

#include <functional>

#include "config/chip_keys.hpp"

namespace tfpgen::config {

Shape real_chip_shape();

// `claim` gives the pin that a value names its job.
RealChip read_real_chip(const Value& keys, const std::function<std::string(const Value&)>& claim,
                        Report& report);

// After the config's keys are read. Those that describe our core give way to the board's chip.
void fit_to_real_chip(const Reading& reading);

}  // namespace tfpgen::config
