#pragma once

#include <string>
#include <vector>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "family/toolchain.hpp"

namespace tfpgen::family::ice40 {

// Times are in ns, from the slow corner of IceStorm's timings_<die>.txt.
struct Die {
  double setup = 0;  // of an I/O cell's input register, whose hold time is 0
  double falling_through = 0;
  double rising_through = 0;
  double reset_setup = 0;          // of a logic cell's register
  double ram_slowness = 1;         // a block RAM's setup times over an HX's
  const char* buffer_by_pll = "";  // the site of the nearest global buffer
  double fabric_limit_mhz = 0;     // our own figure, from builds
  TileRange columns;
  int rows = 0;
  bool has_quick_enable = false;  // a register's enable is reached sooner than its data input
};

struct Device : config::Device {
  Die die;
  int plls = 1;
  double global_clock_mhz = 0;
  std::string pinout;  // what IceStorm adds to the package's name: a 4k device is an 8k die
};

const config::Family& catalog_entry();

const Device& device_of(const config::Board& board);

// Of the device's PLLs, those that the board's package can use.
int usable_plls(const config::Board& board);

}  // namespace tfpgen::family::ice40
