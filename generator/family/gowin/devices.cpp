// From Gowin's data sheets DS117, DS861 and DS226, for the slowest grade that is listed here.
#include "family/gowin/devices.hpp"

#include "family/device_table.hpp"

namespace tfpgen::family::gowin {
namespace {

const std::vector<Device>& devices() {
  constexpr Series gw1n{400, {400, 1200}, 30, 0};
  constexpr Series gw2a{500, {500, 1250}, 18, 350};
  // clang-format off
  static const std::vector<Device> table{
      {{"gw1nsr-4c", {"QN48P", "QN48G"}, {"C6/I5", "C7/I6"}},
       "GW1NSR-LV4C", "GW1NS-4", gw1n, {4.6875, 600}, 550, true, false},
      {{"gw1nr-9c", {"QN88P", "QN88"}, {"C6/I5", "C7/I6"}},
       "GW1NR-LV9", "GW1N-9C", gw1n, {3.125, 600}, 600},
      {{"gw2ar-18c", {"QN88", "QN88P"}, {"C8/I7"}},
       "GW2AR-LV18", "GW2A-18C", gw2a, {3.90625, 625}, 600},
  };
  // clang-format on
  return table;
}

}  // namespace

const config::Family& catalog_entry() {
  using enum config::BoardKey;
  static const config::Family entry{
      .name = "gowin",
      .title = "Gowin",
      .devices = {devices().begin(), devices().end()},
      .example_device = "gw1nr-9c",
      .example_package = "QN88P",
      .board_keys = {drive, lvds, hard_serializers, milliamps, io_standard},
      .pair_buffer = "LVCMOS33D",
      .io_standards = {{"LVCMOS33", 3300},
                       {"LVTTL33", 3300},
                       {"LVCMOS25", 2500},
                       {"LVCMOS18", 1800},
                       {"LVCMOS15", 1500},
                       {"LVCMOS12", 1200}},
      .marking = [](const std::string& device) { return row_named(devices(), device).marking; }};
  return entry;
}

const Device& device_of(const config::Board& board) { return row_named(devices(), board.device); }

}  // namespace tfpgen::family::gowin
