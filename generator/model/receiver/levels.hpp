// A receiver's output pins as one word, and what is expected of them.
#pragma once

#include <cstdint>

#include "model/link/tmds.hpp"

namespace tfpgen::model::rx {

using Levels = std::uint64_t;

inline constexpr int qo_shift = 24, de_shift = 48, hsync_shift = 49, vsync_shift = 50,
                     ctl_shift = 51, odck_shift = 54;
inline constexpr Levels qe_pins = 0xFFFFFF;
inline constexpr Levels qo_pins = qe_pins << qo_shift;
inline constexpr Levels de_pin = Levels{1} << de_shift;
inline constexpr Levels hsync_pin = Levels{1} << hsync_shift;
inline constexpr Levels vsync_pin = Levels{1} << vsync_shift;
inline constexpr Levels ctl1_pin = Levels{1} << ctl_shift;
inline constexpr Levels ctl2_pin = ctl1_pin << 1;
inline constexpr Levels ctl3_pin = ctl1_pin << 2;
inline constexpr Levels ctl_pins = ctl1_pin | ctl2_pin | ctl3_pin;
inline constexpr Levels odck_pin = Levels{1} << odck_shift;

// The pixel is on QE.
constexpr Levels levels_of(const Video& video) {
  return (video.de ? de_pin | (video.rgb & qe_pins) : 0) | (video.hsync ? hsync_pin : 0) |
         (video.vsync ? vsync_pin : 0) | (Levels{video.ctl} << ctl_shift & ctl_pins);
}

constexpr Video video_of(Levels levels) {
  return {static_cast<std::uint32_t>(levels & qe_pins), (levels & de_pin) != 0,
          (levels & hsync_pin) != 0, (levels & vsync_pin) != 0,
          static_cast<std::uint8_t>((levels & ctl_pins) >> ctl_shift)};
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
