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

}  // namespace tfpgen::config
