// A host that is wired to only the top bits of each colour.
#pragma once

#include <cstdint>

#include "config/config.hpp"

namespace tfpgen::check {

// The levels of its wires for a pixel, blue's lowest in bit 0.
inline std::uint32_t on_wires(std::uint32_t rgb, const config::HostFormat& format) {
  std::uint32_t wires = 0;
  for (int colour = 2; colour >= 0; --colour) {
    const int bits = format.bits.at(colour);
    wires = wires << bits | (rgb >> 8 * colour & 0xFF) >> (8 - bits);
  }
  return wires;
}

// The reverse, with the other bits low.
inline std::uint32_t from_wires(std::uint32_t wires, const config::HostFormat& format) {
  std::uint32_t rgb = 0;
  for (int colour = 0; colour < 3; ++colour) {
    const int bits = format.bits.at(colour);
    rgb |= (wires << (8 - bits) & 0xFF) << 8 * colour;
    wires >>= bits;
  }
  return rgb;
}

// What the chip then reads.
inline std::uint32_t through_wires(std::uint32_t rgb, const config::HostFormat& format) {
  std::uint32_t read = 0;
  for (int colour = 0; colour < 3; ++colour) {
    const int bits = format.bits.at(colour);
    const std::uint32_t wired = rgb >> 8 * colour & 0xFF & 0xFF00 >> bits;
    for (int down = 0; down < (format.repeats ? 8 : 1); down += bits)
      read |= wired >> down << 8 * colour;
  }
  return read;
}

}  // namespace tfpgen::check
