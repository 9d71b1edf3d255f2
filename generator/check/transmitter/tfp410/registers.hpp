// The sub-addresses and bits that the bench's own host uses, apart from the model's.
#pragma once

#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::check::tx::tfp410 {

namespace reg {
inline constexpr std::uint8_t kCtl1Mode = 0x08, kCtl2Mode = 0x09, kCtl3Mode = 0x0A, kCfg = 0x0B;
inline constexpr std::uint8_t kDeDly = 0x32, kDeCtl = 0x33, kHRes = 0x3A;
inline constexpr std::uint8_t kPd = 0x01, kEdge = 0x02, kBsel = 0x04, kDsel = 0x08, kSyncs = 0x30,
                              kTdis = 0x40;
inline constexpr std::uint8_t kDken = 0x10;
}  // namespace reg

// CTL_1_MODE for a live link in this format.
inline std::uint8_t link_mode(int bus_width, model::Edge edge) {
  return reg::kPd | reg::kSyncs | reg::kDsel | (bus_width == 24 ? reg::kBsel : 0) |
         (edge == model::Edge::rising ? reg::kEdge : 0);
}

}  // namespace tfpgen::check::tx::tfp410
