#pragma once

#include <string>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "family/pll_solver.hpp"

namespace tfpgen::family::gowin {

// What the devices of one series share.
struct Series {
  double fastest_input_mhz = 0;
  MhzRange vco;
  double tap_ps = 0;
  double no_taps_ps = 0;  // the delay cell's own
};

struct Device : config::Device {
  std::string marking;
  std::string database;  // nextpnr's and the packer's name for the die
  Series series;
  MhzRange pll_output;
  double serializer_mhz = 0;
  bool has_regulated_pll = false;
  bool has_lut_ram = true;
};

const config::Family& catalog_entry();

const Device& device_of(const config::Board& board);

}  // namespace tfpgen::family::gowin
