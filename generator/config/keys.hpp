#pragma once

#include "config/shape.hpp"

// Every key of both file formats, for the readers and the schemas alike.
namespace tfpgen::config {

const Shape& config_shape();
const Shape& board_shape();

// Parts of the same family of chips that this release does not build.
const std::vector<std::string>& unavailable_parts();

// 3.3 V and below, as a config's `input_voltage` or a board's `input_voltages` names them.
Shape voltage_shape();
int millivolts(const Value& voltage);

}  // namespace tfpgen::config
