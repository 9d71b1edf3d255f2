// The parts and their register map, from the datasheets.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>
#include <vector>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp410 {

namespace reg {

inline constexpr std::uint8_t ctl1_mode = 0x08;
inline constexpr std::uint8_t pd = 0x01, edge = 0x02, bsel = 0x04, hen = 0x10, ven = 0x20,
                              tdis = 0x40;

inline constexpr std::uint8_t ctl2_mode = 0x09;
inline constexpr std::uint8_t mdi = 0x01, htplg = 0x02, rsen = 0x04, tsel = 0x08, vlow = 0x80;

inline constexpr std::uint8_t ctl3_mode = 0x0A;
inline constexpr std::uint8_t dken = 0x10;

inline constexpr std::uint8_t cfg = 0x0B;

inline constexpr std::uint8_t de_ctl = 0x33;
inline constexpr std::uint8_t hs_pol = 0x10, vs_pol = 0x20, de_gen = 0x40;

inline constexpr std::uint8_t de_dly = 0x32, de_top = 0x34, de_cnt = 0x36, de_lin = 0x38,
                              h_res = 0x3A, v_res = 0x3C;

}  // namespace reg

struct Part {
  std::string_view name;
  std::uint16_t vendor_id = 0;
  std::uint16_t device_id = 0;
  bool panelbus = false;   // has TDIS, the DE generator, H_RES and V_RES
  bool hdcp_pins = false;  // pins 6 to 8 are neither CTL nor address, and there is no DKEN pin
  bool errata = false;     // its datasheet misprints CTL_1_MODE's reset value and CTL3
};

// Throws std::invalid_argument for an unknown name.
const Part& find_part(std::string_view name);

// The generator's values for a raster, counted from the syncs' leading edges.
DeWindow de_window_for(const Timing& timing);

// The writes that set `window`, with the one that switches the generator on last.
std::vector<RegisterWrite> de_window_writes(const DeWindow& window);

// The bits that the chip stores. Those that follow a pin or a counter read 0 here.
class RegisterFile {
 public:
  explicit RegisterFile(const ChipSettings& settings);  // at reset

  void write(std::uint8_t address, std::uint8_t value);
  void note_monitor_event() { values_[reg::ctl2_mode] &= ~reg::mdi; }

  [[nodiscard]] ReadByte read(std::uint8_t address) const;
  [[nodiscard]] std::uint8_t operator[](std::uint8_t address) const { return values_[address]; }
  [[nodiscard]] bool is_set(std::uint8_t address, std::uint8_t bit) const {
    return (values_[address] & bit) != 0;
  }
  [[nodiscard]] DeWindow de_window() const;

 private:
  [[nodiscard]] std::uint8_t writable_bits(std::uint8_t address) const;

  const Part* part_;
  std::array<std::uint8_t, 256> values_{};
  std::bitset<256> undefined_;  // no reset value is published, and nothing has been written
};

}  // namespace tfpgen::model::tfp410
