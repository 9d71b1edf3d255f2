// What a TFP420's FMT code says about the bus (SLDS123A, "digital input video data and sync
// format").
#pragma once

#include <cstdint>

namespace tfpgen::model::tfp420 {

constexpr bool is_rgb(int code) { return code < 4; }
constexpr bool is_444(int code) { return code < 8; }
constexpr bool is_two_edge_422(int code) { return code == 10 || code == 11; }
constexpr bool is_embedded(int code) { return code == 12 || code == 13; }
constexpr bool is_reserved(int code) { return code >= 14; }

// In 4:4:4 the half with blue comes first; in 4:2:2, Cr does.
constexpr bool is_swapped(int code) { return (code & 1) != 0; }

// In 4:4:4, the low bits of each component share DATA[3:0].
constexpr bool is_scattered(int code) { return (code & 2) != 0; }

// The clocks that share one Cb and one Cr.
constexpr unsigned group_clocks(int code) {
  if (is_444(code)) return 1;
  return is_two_edge_422(code) ? 2 : 4;
}

// Cr, Y and Cb stand where R, G and B do.
constexpr std::uint32_t join(std::uint32_t high, std::uint32_t middle, std::uint32_t low) {
  return (high & 0xFF) << 16 | (middle & 0xFF) << 8 | (low & 0xFF);
}

}  // namespace tfpgen::model::tfp420
