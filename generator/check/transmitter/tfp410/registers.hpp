// The sub-addresses and bits that the bench's own host uses, apart from the model's.
#pragma once

#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::check::tx::tfp410 {

namespace reg {
inline constexpr std::uint8_t ctl1_mode = 0x08, ctl2_mode = 0x09, ctl3_mode = 0x0A, cfg = 0x0B;
inline constexpr std::uint8_t de_dly = 0x32, de_ctl = 0x33, h_res = 0x3A;
inline constexpr std::uint8_t pd = 0x01, edge = 0x02, bsel = 0x04, dsel = 0x08, syncs = 0x30,
                              tdis = 0x40;
inline constexpr std::uint8_t dken = 0x10;
}  // namespace reg

// CTL_1_MODE for a live link in this format.
inline std::uint8_t link_mode(int bus_width, model::Edge edge) {
  return reg::pd | reg::syncs | reg::dsel | (bus_width == 24 ? reg::bsel : 0) |
         (edge == model::Edge::rising ? reg::edge : 0);
}

}  // namespace tfpgen::check::tx::tfp410
