#pragma once

#include <cstdint>
#include <vector>

#include "model/link/raster.hpp"

namespace tfpgen::model::test {

using Bytes = std::vector<std::uint8_t>;

inline constexpr Timing vga = {{640, 16, 96, 48, false}, {480, 10, 2, 33, false}};
inline constexpr Timing tiny = {{16, 3, 4, 5, true}, {8, 2, 1, 3, false}};  // 28 by 14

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

}  // namespace tfpgen::model::test
