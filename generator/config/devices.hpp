#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "config/constraints.hpp"

namespace tfpgen::config {

// An FPGA that nextpnr supports, in nextpnr's spelling.
struct Device {
  std::string name;
  std::vector<std::string> packages;  // only those with a PLL
  std::vector<std::string> speeds;    // the slowest first; none if the tools take no grade
};

// The keys of a board file that only some families take.
enum class BoardKey {
  pll_pad,
  drive,
  lvds,
  gearing,
  hard_serializers,  // each takes a pair, and a design names both of its legs
  milliamps,
  slew,
  dvi_input,
  io_standard
};

// What a board file can say of one family of FPGAs.
struct Family {
  std::string name;   // in a board file, and of its folder in templates/families
  std::string title;  // as its maker writes it
  std::vector<Device> devices;
  std::vector<std::string> devices_without_pll;
  std::vector<std::string> packages_without_pll;  // in any device
  std::string example_device;
  std::string example_package;
  std::set<BoardKey> board_keys;
  std::string pair_buffer;  // what "drive": "differential" gives
  bool has_pull_downs = true;
  std::map<std::string, int> io_standards{};  // those for one pin, each with its millivolts
  // How the maker's part numbers start for a device, and its codes for packages that have them.
  std::string (*marking)(const std::string& device) = nullptr;
  std::map<std::string, std::string> package_codes{};
  std::function<PortConstraints(std::string_view text)> read_constraints{};
};

}  // namespace tfpgen::config
