// From Lattice's iCE40 data sheets; the parts with no PLL are in DS1040, table 1-1.
#include "family/ice40/devices.hpp"

#include "family/device_table.hpp"

namespace tfpgen::family::ice40 {
namespace {

const std::vector<Device>& devices() {
  static const Die lp1k{2.424, 0.682, 0.910, 0.300, 1.474, "X6/Y0/gb", 50, {1, 12, {3, 10}}, 16};
  static const Die lp8k{2.789, 0.682, 0.910, 0.300, 1.474, "X16/Y0/gb", 50, {1, 32, {8, 25}}, 32};
  static const Die hx1k{1.645, 0.463, 0.617, 0.204, 1, "X6/Y0/gb", 74.25, lp1k.columns, lp1k.rows};
  static const Die hx8k{1.892, 0.463, 0.617, 0.204, 1, "X16/Y0/gb", 74.25, lp8k.columns, lp8k.rows};
  static const Die up5k{4.183, 0.490, 0.490, 0.530, 1.889, "X13/Y31/gb", 29.6, {1, 24, {6, 19}},
                        30,    true};
  static const std::vector<Device> table{
      {{"lp1k", {"cm81", "cm121", "cb121"}}, lp1k, 1, 275},
      {{"lp4k", {"cm81", "cm121", "cm225"}}, lp8k, 2, 275, ":4k"},
      {{"lp8k", {"cm81", "cm121", "cm225"}}, lp8k, 2, 275},
      {{"hx1k", {"cb132", "tq144"}}, hx1k, 1, 275},
      {{"hx4k", {"bg121", "cb132", "tq144"}}, hx8k, 2, 275, ":4k"},
      {{"hx8k", {"bg121", "cb132", "cm225", "ct256"}}, hx8k, 2, 275},
      {{"up3k", {"sg48", "uwg30"}}, up5k, 1, 185},
      {{"up5k", {"sg48", "uwg30"}}, up5k, 1, 185},
  };
  return table;
}

}  // namespace

const config::Family& catalog_entry() {
  static const config::Family entry{
      .name = "ice40",
      .title = "iCE40",
      .devices = {devices().begin(), devices().end()},
      .devices_without_pll = {"lp384", "lp640"},
      .packages_without_pll = {"swg16tr", "qn32", "cm36", "cm49", "cb81", "qn84", "vq100"},
      .example_device = "up5k",
      .example_package = "sg48",
      .board_keys = {config::BoardKey::pll_pad},
      .has_pull_downs = false,
      .marking = [](const std::string& device) { return "iCE40" + device; }};
  return entry;
}

const Device& device_of(const config::Board& board) { return row_named(devices(), board.device); }

// The cm81 bonds out the supply of one PLL only.
int usable_plls(const config::Board& board) {
  return board.package == "cm81" ? 1 : device_of(board).plls;
}

}  // namespace tfpgen::family::ice40
