#include "model/tfp420/video_path.hpp"

#include <algorithm>

#include "model/tfp420/colour.hpp"
#include "model/tfp420/format.hpp"

namespace tfpgen::model::tfp420 {
namespace {

constexpr std::array<std::uint32_t, 8> bar_colours = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                                      0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
constexpr unsigned widest_bar = 1024;

// The halves are {R[7:3], G[7:5], R[2:0], G[1]} and {G[4:2], B[7:3], G[0], B[2:0]}.
std::uint32_t gather(std::uint32_t red_half, std::uint32_t blue_half) {
  return join(
      (red_half >> 4 & 0xF8) | (red_half >> 1 & 7),
      (red_half << 1 & 0xE0) | (blue_half >> 7 & 0x1C) | (red_half << 1 & 2) | (blue_half >> 3 & 1),
      (blue_half >> 1 & 0xF8) | (blue_half & 7));
}

}  // namespace

PixelPath::PixelPath(const ChipSettings& settings, const VideoControls& controls)
    : controls_(controls),
      ycrcb_(settings.ycrcb),
      landing_clocks_(settings.landing_clocks + lookahead_clocks) {}

void PixelPath::change_controls(const VideoControls& controls) {
  const VideoControls old = controls_;
  const DeSource old_source = de_source();
  const Format old_format = format();
  controls_ = controls;
  if (old.dk != controls.dk) unsettle();
  if (old_source != de_source()) landing_.de = landing_clocks_;
  if (old_format != format() || old.colour_bars != controls.colour_bars) {
    landing_.pixels = landing_clocks_;
  }
  if (old.hsync_enabled != controls.hsync_enabled || old.vsync_enabled != controls.vsync_enabled) {
    landing_.syncs = landing_clocks_;
  }
}

void PixelPath::unsettle() { landing_.bus = landing_clocks_; }

Sent PixelPath::clock(BusWord rise, BusWord fall) {
  samples_[(++now_ + lookahead_clocks) % samples_.size()] = {rise, fall};
  bytes_ = bytes_ << 8 | (rise & 0xFF);
  embedded_.step(bytes_, landing_.bus == 0);

  const DeSource source = de_source();
  const Video timing = source == DeSource::codes ? embedded_.timing() : from_bus(sample(now_).rise);
  const bool de = timing.de && source != DeSource::none;
  hsync_ = timing.hsync;
  vsync_ = timing.vsync;
  Sent sent{.video = {de ? pixel() : 0, de, hsync_ && controls_.hsync_enabled,
                      vsync_ && controls_.vsync_enabled}};
  sent.symbols = encoder_.encode(sent.video);

  // The blanking that clears the disparity also starts the 4:2:2 phase and the bars.
  const bool de_known =
      landing_.bus == 0 && landing_.de == 0 && (source != DeSource::codes || embedded_.known());
  const bool pixel_known = landing_.pixels == 0 && (!controls_.colour_bars || last_pulse_known_);
  disparity_known_ = de_known && (!de || (disparity_known_ && pixel_known));
  sent.exact = disparity_known_ && (de || landing_.syncs == 0);

  measure(de, de_known);
  for (int* clocks : {&landing_.bus, &landing_.de, &landing_.pixels, &landing_.syncs}) {
    if (*clocks > 0) --*clocks;
  }
  return sent;
}

PixelPath::DeSource PixelPath::de_source() const {
  const int code = controls_.format.code;
  if (is_reserved(code) || (!ycrcb_ && !is_rgb(code))) return DeSource::none;
  return is_embedded(code) ? DeSource::codes : DeSource::pin;
}

Format PixelPath::format() const {
  return {controls_.format.code, controls_.format.limited && ycrcb_};
}

std::uint32_t PixelPath::components() const {
  const int code = controls_.format.code;
  const Sample& own = sample(now_);
  if (is_444(code)) {
    const std::uint32_t red_half = (is_swapped(code) ? own.fall : own.rise) & 0xFFF;
    const std::uint32_t blue_half = (is_swapped(code) ? own.rise : own.fall) & 0xFFF;
    return is_scattered(code) ? gather(red_half, blue_half) : red_half << 12 | blue_half;
  }
  const unsigned group = group_clocks(code);
  const unsigned phase = x_ % group;
  const unsigned start = now_ - phase;
  const BusWord first = sample(start).rise;
  const BusWord second = sample(start + group / 2).rise;
  const BusWord luma = is_two_edge_422(code) ? own.fall : sample(start + (phase | 1)).rise;
  return is_swapped(code) ? join(first, luma, second) : join(second, luma, first);
}

std::uint32_t PixelPath::pixel() const {
  if (!controls_.colour_bars) return to_rgb(components(), format());
  const unsigned width = last_pulse_ / 8 % widest_bar;
  return bar_colours[std::min(x_ / (width == 0 ? widest_bar : width), 7U)];
}

void PixelPath::measure(bool de, bool de_known) {
  if (!de && x_ > 0) {
    last_pulse_ = x_;
    last_pulse_known_ = x_known_;
  }
  x_ = de ? x_ + 1 : 0;
  x_known_ = de_known && (x_known_ || !de);
  if (!de_known) last_pulse_known_ = false;
}

}  // namespace tfpgen::model::tfp420
