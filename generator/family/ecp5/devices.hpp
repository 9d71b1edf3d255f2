#pragma once

#include <string>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "family/toolchain.hpp"

namespace tfpgen::family::ecp5 {

struct Die {
  int plls = 0;
  std::string left_pll;  // the site of the one that reaches that side's edge clocks
  std::string right_pll;
  TileRange columns;
  TileRange rows;
};

struct Grade {
  std::string name;
  double primary_clock_mhz = 0;
  double edge_clock_mhz = 0;
};

const config::Family& catalog_entry();

const Die& die_of(const config::Board& board);
const Grade& grade_of(const config::Board& board);

}  // namespace tfpgen::family::ecp5
