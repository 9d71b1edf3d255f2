#pragma once

#include <string>
#include <vector>

namespace tfpgen::config {

// An FPGA that nextpnr supports, in nextpnr's spelling.
struct Device {
  std::string family;
  std::string name;
  std::vector<std::string> packages;  // only those with a PLL
  std::vector<std::string> speeds;    // none on iCE40
};

struct Devices {
  std::vector<Device> supported;
  std::vector<std::string> without_pll;
  std::vector<std::string> packages_without_pll;  // in any device
};

Devices known_devices();

}  // namespace tfpgen::config
