// The TFP420's register map (SLDS123A, "register description").
#pragma once

#include <array>
#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp420 {

inline constexpr std::uint8_t kFControl = 0x3A;
inline constexpr std::uint8_t kCbar = 0x80;
inline constexpr std::uint8_t kRgbf = 0x20;
inline constexpr std::uint8_t kFmt = 0x0F;
inline constexpr std::uint8_t kSpecialMode = 0x8D;

inline constexpr std::uint8_t kClkCtrl = 0x3B;
inline constexpr int kNoSkew = 8;

inline constexpr std::uint8_t kVidoutCtrl = 0x3C;

inline constexpr std::uint8_t kSyncCtrl0 = 0x3D;
inline constexpr std::uint8_t kHsCom = 0x10;
inline constexpr std::uint8_t kVsen = 0x08;
inline constexpr std::uint8_t kHsen = 0x04;
inline constexpr std::uint8_t kTvsen = 0x02;
inline constexpr std::uint8_t kThsen = 0x01;

inline constexpr std::uint8_t kConStatus = 0x3E;
inline constexpr std::uint8_t kIntStatus = 0x3F;
inline constexpr std::uint8_t kIntEnable = 0x40;

inline constexpr std::uint8_t kGpCtrl = 0x41;
inline constexpr std::uint8_t kGio1En = 0x80;
inline constexpr std::uint8_t kGp1Out = 0x02;
inline constexpr std::uint8_t kGp0Out = 0x01;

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
