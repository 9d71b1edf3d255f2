// The TFP420's register map (SLDS123A, "register description").
#pragma once

#include <array>
#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp420 {

inline constexpr std::uint8_t f_control = 0x3A;
inline constexpr std::uint8_t cbar = 0x80;
inline constexpr std::uint8_t rgbf = 0x20;
inline constexpr std::uint8_t fmt_field = 0x0F;
inline constexpr std::uint8_t special_mode = 0x8D;

inline constexpr std::uint8_t clk_ctrl = 0x3B;
inline constexpr int no_skew = 8;

inline constexpr std::uint8_t vidout_ctrl = 0x3C;

inline constexpr std::uint8_t sync_ctrl0 = 0x3D;
inline constexpr std::uint8_t hs_com = 0x10;
inline constexpr std::uint8_t vsen = 0x08;
inline constexpr std::uint8_t hsen = 0x04;
inline constexpr std::uint8_t tvsen = 0x02;
inline constexpr std::uint8_t thsen = 0x01;

inline constexpr std::uint8_t con_status = 0x3E;
inline constexpr std::uint8_t int_status = 0x3F;
inline constexpr std::uint8_t int_enable = 0x40;

inline constexpr std::uint8_t gp_ctrl = 0x41;
inline constexpr std::uint8_t gio1_en = 0x80;
inline constexpr std::uint8_t gp1_out = 0x02;
inline constexpr std::uint8_t gp0_out = 0x01;

class Registers {
 public:
  explicit Registers(const ChipSettings& settings);  // as reset leaves them

  void write(std::uint8_t sub_address, std::uint8_t value);
  [[nodiscard]] std::uint8_t read(std::uint8_t sub_address, const Pins& pins) const;
  void note_events(const Pins& before, const Pins& after);

  // Without the bits that show pins.
  std::uint8_t operator[](std::uint8_t sub_address) const { return bytes_[sub_address]; }
  [[nodiscard]] bool is_set(std::uint8_t sub_address, std::uint8_t bits) const {
    return (bytes_[sub_address] & bits) != 0;
  }

  [[nodiscard]] VideoControls video_controls() const;

 private:
  std::array<std::uint8_t, 256> bytes_{};
};

}  // namespace tfpgen::model::tfp420
