// The sub-addresses and bits that the bench's own host uses, apart from the model's.
#pragma once

#include <cstdint>

namespace tfpgen::check::tx::tfp420::reg {

inline constexpr std::uint8_t f_control = 0x3A, clk_ctrl = 0x3B, vidout = 0x3C, sync_ctrl = 0x3D,
                              con_status = 0x3E, int_status = 0x3F, int_enable = 0x40,
                              gp_ctrl = 0x41;
inline constexpr std::uint8_t rgbf = 0x20, colour_bars = 0x80, send_both_syncs = 0x03;

}  // namespace tfpgen::check::tx::tfp420::reg
