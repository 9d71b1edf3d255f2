#pragma once

#include "config/shape.hpp"

// Every key of both file formats, for the readers and the schemas alike.
namespace tfpgen::config {

const Shape& config_shape();
const Shape& board_shape();

// 3.3 V and below, as a config's `input_voltage` or a board's `input_voltages` names them.
Shape voltage_shape();
int millivolts(const Value& voltage);

}  // namespace tfpgen::config
