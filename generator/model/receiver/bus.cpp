#include "model/receiver/bus.hpp"

#include <utility>

namespace tfpgen::model::rx {

Expected BusDriver::with_clock(Expected word, bool latched) const {
  const bool runs = !mode_.gated || (word.levels & de_pin) != 0;
  if (runs && latched == mode_.latch_on_rise) word.levels |= odck_pin;
  return word;
}

void BusDriver::push(const Expected& pixel, std::deque<Expected>& steps) {
  if (!mode_.two_pixels) {
    steps.push_back(with_clock(pixel, false));
    steps.push_back(with_clock(pixel, true));
    return;
  }
  const bool left_over = even_ && (even_->levels & de_pin) == 0 && (pixel.levels & de_pin) != 0;
  if (!even_ || left_over) {
    stretched_ = left_over;
    even_ = pixel;
    return;
  }
  Expected pair = *even_;
  even_.reset();
  pair.levels |= (pixel.levels & qe_pins) << qo_shift;
  pair.unknown |= (pixel.unknown & qe_pins) << qo_shift;
  if (period_) give_period(pair, steps);
  period_ = pair;
  stretched_ = false;
}

void BusDriver::give_period(const Expected& next, std::deque<Expected>& steps) const {
  constexpr int latching_step = 2;
  const int length = stretched_ ? 6 : 4;
  for (int step = 0; step < length; ++step) {
    Expected word = with_clock(*period_, step >= latching_step);
    if (mode_.staggered && step + 1 == length) {
      word.levels = (word.levels & ~qe_pins) | (next.levels & qe_pins);
      word.unknown = (word.unknown & ~qe_pins) | (next.unknown & qe_pins);
    }
    steps.push_back(word);
  }
}

std::optional<Video> Panel::see(Levels levels) {
  const Levels before = std::exchange(last_, levels).value_or(levels);
  const bool latches =
      ((before ^ levels) & odck_pin) != 0 && ((levels & odck_pin) != 0) == mode_.latch_on_rise;
  if (latches && (before & de_pin) != 0) {
    latched_.push_back(video_of(before));
    if (mode_.two_pixels)
      latched_.push_back(video_of((before & ~qe_pins) | (before & qo_pins) >> qo_shift));
  }
  second_half_ = !second_half_;
  if (!second_half_) return std::nullopt;

  // A pair is latched a pixel time after it appears, so the blanking around it waits too.
  const Levels earlier = std::exchange(last_pixel_time_, levels);
  if (latched_.empty())
    return video_of((mode_.two_pixels ? earlier : levels) & ~(de_pin | qe_pins));
  const Video pixel = latched_.front();
  latched_.pop_front();
  return pixel;
}

}  // namespace tfpgen::model::rx
