// Ratings are from Lattice's ECP5 data sheet, FPGA-DS-02012 rev 1.9, tables 3.21 to 3.23.
#include "family/ecp5/devices.hpp"

#include "family/device_table.hpp"

namespace tfpgen::family::ecp5 {
namespace {

struct Device : config::Device {
  Die die;
};

const std::vector<Device>& devices() {
  static const Die small{
      2, "X2/Y49/EHXPLL_LL", "X70/Y49/EHXPLL_LR", {2, 70}, {2, 48, {13, 25, 37}}};
  static const Die medium{
      4, "X2/Y70/EHXPLL_LL", "X88/Y70/EHXPLL_LR", {2, 88}, {2, 69, {10, 22, 34, 46, 58}}};
  static const Die large{
      4, "X2/Y94/EHXPLL_LL", "X124/Y94/EHXPLL_LR", {2, 124}, {2, 93, {10, 22, 34, 46, 58, 70, 82}}};
  static const std::vector<std::string> any{"6", "7", "8"};
  static const std::vector<Device> table{
      {{"12k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381"}, any}, small},
      {{"25k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381"}, any}, small},
      {{"45k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381", "CABGA554"}, any}, medium},
      {{"85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, any}, large},
      {{"um-25k", {"CSFBGA285", "CABGA381"}, any}, small},
      {{"um-45k", {"CSFBGA285", "CABGA381", "CABGA554"}, any}, medium},
      {{"um-85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, any}, large},
      {{"um5g-25k", {"CSFBGA285", "CABGA381"}, {"8"}}, small},
      {{"um5g-45k", {"CSFBGA285", "CABGA381", "CABGA554"}, {"8"}}, medium},
      {{"um5g-85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, {"8"}}, large},
  };
  return table;
}

// "um-45k" is an LFE5UM-45F.
std::string marking_of(const std::string& device) {
  const std::string size = device.substr(0, device.size() - 1) + "F";
  return (device.starts_with("um") ? "LFE5" : "LFE5U-") + size;
}

}  // namespace

const config::Family& catalog_entry() {
  using enum config::BoardKey;
  static const config::Family entry{
      .name = "ecp5",
      .title = "ECP5",
      .devices = {devices().begin(), devices().end()},
      .example_device = "85k",
      .example_package = "CABGA381",
      .board_keys = {drive, gearing, milliamps, slew, dvi_input, io_standard},
      .pair_buffer = "LVCMOS33D",
      .io_standards = {{"LVCMOS33", 3300},
                       {"LVTTL33", 3300},
                       {"LVCMOS25", 2500},
                       {"LVCMOS18", 1800},
                       {"LVCMOS15", 1500},
                       {"LVCMOS12", 1200},
                       {"SSTL18_I", 1800},
                       {"SSTL18_II", 1800},
                       {"SSTL15_I", 1500},
                       {"SSTL15_II", 1500},
                       {"SSTL135_I", 1350},
                       {"SSTL135_II", 1350},
                       {"HSUL12", 1200}},
      .marking = marking_of,
      .package_codes = {{"TG144", "TQFP144"},
                        {"BG256", "CABGA256"},
                        {"MG285", "CSFBGA285"},
                        {"BG381", "CABGA381"},
                        {"BG554", "CABGA554"},
                        {"BG756", "CABGA756"}}};
  return entry;
}

const Die& die_of(const config::Board& board) { return row_named(devices(), board.device).die; }

const Grade& grade_of(const config::Board& board) {
  static const std::vector<Grade> grades{{"6", 257, 312}, {"7", 303, 350}, {"8", 370, 400}};
  return row_named(grades, board.speed);
}

}  // namespace tfpgen::family::ecp5
