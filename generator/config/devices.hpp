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

const std::vector<Device>& supported_devices();

// iCE40 only. A package is listed if no device in it has a PLL.
std::vector<std::string> devices_without_pll();
std::vector<std::string> packages_without_pll();

}  // namespace tfpgen::config
