#pragma once

#include "config/devices.hpp"
#include "config/signals.hpp"

namespace tfpgen::config {

// Every key of a board file, for its reader and its schema alike.
Shape make_board_shape(const std::vector<Family>& families, const std::vector<PinKey>& pin_keys);

// A built-in board's name, or the path of a board file.
Shape board_reference();

// 3.3 V and below, as a config's `input_voltage` or a board's `input_voltages` names them.
Shape voltage_shape();
int millivolts(const Value& voltage);

}  // namespace tfpgen::config
