#pragma once

#include <cstdint>
#include <vector>

#include "model/chip.hpp"
#include "model/raster.hpp"

namespace tfpgen::model::test {

using Bytes = std::vector<std::uint8_t>;

inline constexpr Timing kVga = {{640, 16, 96, 48, false}, {480, 10, 2, 33, false}};
inline constexpr Timing kTiny = {{16, 3, 4, 5, true}, {8, 2, 1, 3, false}};  // 28 by 14

inline void write(Chip& chip, std::uint8_t sub_address, const Bytes& data) {
  chip.i2c_start();
  chip.i2c_address(chip.own_address(), false);
  chip.i2c_write(sub_address);
  for (const std::uint8_t byte : data) chip.i2c_write(byte);
  chip.i2c_stop();
}

inline Bytes read(Chip& chip, std::uint8_t sub_address, int count = 1) {
  write(chip, sub_address, {});
  chip.i2c_start();
  chip.i2c_address(chip.own_address(), true);
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = chip.i2c_read().value;
  chip.i2c_stop();
  return bytes;
}

// The test card, from the start of the vertical front porch.
inline std::vector<Video> card_video(const Timing& timing, int frames) {
  std::vector<Video> video;
  RasterWalker at(timing);
  for (int clock = 0; clock < frames * timing.clocks_per_frame(); ++clock, at.advance()) {
    video.push_back(at.video(
        at.de() ? test_card(at.x(), at.y(), timing.horizontal.active, timing.vertical.active) : 0));
  }
  return video;
}

inline std::vector<Symbols> encoded(const std::vector<Video>& video) {
  LinkEncoder encoder;
  std::vector<Symbols> symbols;
  symbols.reserve(video.size());
  for (const Video& clock : video) symbols.push_back(encoder.encode(clock));
  return symbols;
}

// One clock of a host that holds the bus over both edges.
inline Sent present(Chip& chip, const Video& video, const HdcpInputs& hdcp = {}) {
  return chip.clock(to_bus(video), to_bus(video), hdcp);
}

}  // namespace tfpgen::model::test
