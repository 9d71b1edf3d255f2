#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tfpgen::config {

enum class Datasheet { corrected, as_printed };

// A chip, as its file in templates/parts/ describes it.
struct Part {
  std::string name;   // "tfp410"
  std::string title;  // "TFP410"
  std::string summary;
  std::uint16_t device_id = 0;
  int i2c_base_address = 0;     // 7 bits, with the strap at 0
  int max_address_strap = 0;    // 0 if the address is fixed
  bool has_as_printed = false;  // its datasheet has misprints that "as-printed" follows
  bool has_de_generator = false;
  bool has_strap_deskew = false;  // DKEN and DK are pins
  bool has_strap_ctl = false;     // CTL bits come from pins while I2C is off
  bool hdcp_by_default = false;
};

std::vector<Part> built_in_parts(Datasheet datasheet = Datasheet::corrected);

}  // namespace tfpgen::config
