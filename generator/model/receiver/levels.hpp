// A receiver's output pins as one word, and what is expected of them.
#pragma once

#include <cstdint>

#include "model/link/tmds.hpp"

namespace tfpgen::model::rx {

using Levels = std::uint64_t;

inline constexpr int kQoShift = 24, kDeShift = 48, kHsyncShift = 49, kVsyncShift = 50,
                     kCtlShift = 51, kOdckShift = 54;
inline constexpr Levels kQe = 0xFFFFFF;
inline constexpr Levels kQo = kQe << kQoShift;
inline constexpr Levels kDe = Levels{1} << kDeShift;
inline constexpr Levels kHsync = Levels{1} << kHsyncShift;
inline constexpr Levels kVsync = Levels{1} << kVsyncShift;
inline constexpr Levels kCtl1 = Levels{1} << kCtlShift;
inline constexpr Levels kCtl2 = kCtl1 << 1;
inline constexpr Levels kCtl3 = kCtl1 << 2;
inline constexpr Levels kCtl = kCtl1 | kCtl2 | kCtl3;
inline constexpr Levels kOdck = Levels{1} << kOdckShift;

// The pixel is on QE.
constexpr Levels levels_of(const Video& video) {
  return (video.de ? kDe | (video.rgb & kQe) : 0) | (video.hsync ? kHsync : 0) |
         (video.vsync ? kVsync : 0) | (Levels{video.ctl} << kCtlShift & kCtl);
}

constexpr Video video_of(Levels levels) {
  return {static_cast<std::uint32_t>(levels & kQe), (levels & kDe) != 0, (levels & kHsync) != 0,
          (levels & kVsync) != 0, static_cast<std::uint8_t>((levels & kCtl) >> kCtlShift)};
}

// Frame 0 is what comes before the first VSYNC. In blanking, `line` is the one before it.
struct Place {
  int frame = 0;
  int line = -1;
  int pixel = 0;  // since DE changed
};

// For one pixel, or on the bus for half a pixel time.
struct Expected {
  Levels levels = 0;
  Levels unknown = 0;  // pins that may have either level
  Place place;
};

// The mode table's pins, as what they select.
struct OutputMode {
  bool two_pixels = false;
  bool latch_on_rise = true;
  bool gated = false;
  bool staggered = false;
};

}  // namespace tfpgen::model::rx
