#include "model/receiver/decoder.hpp"

#include <array>

#include "model/hdmi/packet.hpp"

namespace tfpgen::model::rx {
namespace {

constexpr int narrowest_tracked_line = 608;
constexpr int uncorrectable_bit = 9;  // all that tells C1's two tokens apart
constexpr std::array c1_of_lane{vsync_pin, ctl1_pin, ctl3_pin};
constexpr Levels c1_signals = vsync_pin | ctl1_pin | ctl3_pin;
constexpr Levels c0_signals = hsync_pin | ctl2_pin;

}  // namespace

Period period_of(const Video& meant, const Symbols& symbols) {
  if (meant.de) return Period::plain;
  if (symbols == hdmi::video_guard_symbols) return Period::video_guard;
  if (!decode_control(symbols[0])) return Period::island;
  return meant.ctl == 0 && symbols[2] == control_tokens[1] ? Period::island_preamble
                                                           : Period::plain;
}

Expected Decoder::decode(const Video& sent, const std::optional<BitError>& error, Period period) {
  if (sent.de && !last_sent_.de) is_hdmi_ = last_period_ == Period::video_guard;
  if (period == Period::island || period == Period::video_guard) is_hdmi_ = true;
  last_period_ = period;
  move_place(sent);
  Expected out{levels_of(sent), 0, place_};
  if (sent.de) {
    out.levels = (out.levels & (qe_pins | de_pin)) | held_;
    if (error) out.unknown = Levels{0xFF} << (8 * error->lane);
  } else if (period == Period::video_guard) {
    out.levels = held_;
  } else if (period == Period::island) {
    if (error && error->lane == 0) out.levels = last_syncs_;
  } else {
    if (period == Period::island_preamble) out.levels |= ctl2_pin;
    if (error && error->bit == uncorrectable_bit) out.levels ^= c1_of_lane.at(error->lane);
    const Levels stood = ~(last_blanking_ ^ out.levels) & c1_signals;
    last_blanking_ = out.levels;
    const Levels taken = c0_signals | stood;
    held_ = (held_ & ~taken) | (out.levels & taken);
    if (!is_hdmi_ && in_tracking_sweep()) out.unknown = ctl_pins;
  }
  if (is_hdmi_) out.levels &= ~ctl_pins;
  last_syncs_ = out.levels & (hsync_pin | vsync_pin);
  return out;
}

void Decoder::move_place(const Video& sent) {
  ++place_.pixel;
  if (sent.de != last_sent_.de) {
    (sent.de ? blanking_ : width_) = place_.pixel;
    place_.pixel = 0;
  }
  if (!sent.de && sent.vsync != last_sent_.vsync) new_frame_ = true;
  if (sent.de && !last_sent_.de) {
    place_ = new_frame_ ? Place{place_.frame + 1, 0} : Place{place_.frame, place_.line + 1};
    new_frame_ = false;
  }
  last_sent_.de = sent.de;
  if (!sent.de) last_sent_.vsync = sent.vsync;
}

bool Decoder::in_tracking_sweep() const {
  return tracks_ && width_ >= narrowest_tracked_line && place_.pixel >= blanking_ &&
         place_.pixel < blanking_ + width_;
}

}  // namespace tfpgen::model::rx
