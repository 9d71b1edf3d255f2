#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::config {

enum class Datasheet { corrected, as_printed };

enum class Access { constant, status, read_write, write_1_to_set, write_1_to_clear };

struct Field {
  std::string name;
  int low_bit = 0;
  int width = 1;
  Access access = Access::read_write;
  std::uint32_t reset = 0;
  std::string about;

  [[nodiscard]] std::uint32_t mask() const { return ((1U << width) - 1) << low_bit; }
  [[nodiscard]] bool reserved() const { return name.starts_with("RESERVED"); }
};

struct Register {
  std::string name;
  int address = 0;  // of its lowest byte
  int bytes = 1;
  std::vector<Field> fields;  // highest bit first

  [[nodiscard]] std::uint32_t reset() const;
  [[nodiscard]] bool reserved() const { return name.starts_with("RESERVED"); }
};

// In ns, around the clock edge that latches a bus.
struct SetupAndHold {
  double setup = 0;
  double hold = 0;
};

// A part, as its file in templates/chips/<chip>/ describes it.
struct Part {
  std::string name;   // "tfp410"
  std::string title;  // "TFP410"
  std::string summary;
  std::string chip;  // whose Verilog is behind the pins: the folder of its file
  std::uint16_t device_id = 0;
  int deskew_bits = 3;          // the middle code is no shift
  int i2c_base_address = 0;     // 7 bits, with the strap at 0
  int max_address_strap = 0;    // 0 if the address is fixed
  bool has_as_printed = false;  // its datasheet has misprints that "as-printed" follows
  bool has_de_generator = false;
  bool has_strap_deskew = false;  // DKEN and DK are pins
  bool has_strap_ctl = false;     // CTL bits come from pins while I2C is off
  bool hdcp_by_default = false;
  bool sends_ctl3 = false;           // from its pin or register, like CTL1 and CTL2
  bool strap_msen_inverted = false;  // while I2C is off, MSEN is low when a receiver is present
  bool regenerates_syncs = false;
  std::map<std::string, SetupAndHold> bus_timing;  // by the chip's own names for its modes
  std::vector<Register> registers;                 // by address

  [[nodiscard]] int no_shift() const { return 1 << (deskew_bits - 1); }

  // Null if the part has no such field.
  [[nodiscard]] const Field* find_field(std::string_view field_name) const;
};

// In the order of their names.
std::vector<Part> built_in_parts(Datasheet datasheet = Datasheet::corrected);

}  // namespace tfpgen::config
