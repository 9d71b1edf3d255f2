// Why a screen is dark or wrong, for someone who writes the host's firmware.
#pragma once

#include <string>
#include <vector>

#include "model/chip_types.hpp"
#include "model/i2c/bus.hpp"

namespace tfpgen::model {

// What the host puts on the video pins.
struct Host {
  Timing timing;
  int bus_width = 24;
  Edge edge = Edge::rising;  // where its data is valid; with 12 wires, the low half
  bool drives_de = true;
  Format format;  // for a TFP420
  I2cBusName bus{};
};

enum class Problem {
  held_in_reset,
  powered_down,
  tmds_disabled,
  hsync_disabled,
  vsync_disabled,
  no_de,
  wrong_bus_width,
  wrong_edge,
  halves_swapped,
  de_generator_values,
  wrong_format,
  colour_bars,
  wrong_timing
};

struct Reason {
  Problem problem = Problem::powered_down;
  std::string text;    // what is wrong
  std::string remedy;  // what to do, with `writes` spelled out
  // Empty if no write helps. Each reason's values include the mends of the reasons before it.
  std::vector<RegisterWrite> writes;
};

// Two lines a reason, each ending in a newline.
std::string to_text(const std::vector<Reason>& reasons);

}  // namespace tfpgen::model
