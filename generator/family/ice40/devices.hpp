#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "config/devices.hpp"

namespace tfpgen::family::ice40 {

struct Device : config::Device {
  int plls = 1;
  double global_clock_mhz = 0;
  std::string pinout;  // what IceStorm adds to the package's name: a 4k device is an 8k die
};

const config::Family& catalog_entry();

const Device& device_of(const config::Board& board);

// Of the device's PLLs, those that the board's package can use.
int usable_plls(const config::Board& board);

}  // namespace tfpgen::family::ice40
