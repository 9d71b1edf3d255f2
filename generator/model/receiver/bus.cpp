#include "model/receiver/bus.hpp"

#include <utility>

namespace tfpgen::model::rx {

Expected BusDriver::with_clock(Expected word, bool latched) const {
  const bool runs = !mode_.gated || (word.levels & kDe) != 0;
  if (runs && latched == mode_.latch_on_rise) word.levels |= kOdck;
  return word;
}

void BusDriver::push(const Expected& pixel, std::deque<Expected>& steps) {
  if (!mode_.two_pixels) {
    steps.push_back(with_clock(pixel, false));
    steps.push_back(with_clock(pixel, true));
    return;
  }
  const bool left_over = even_ && (even_->levels & kDe) == 0 && (pixel.levels & kDe) != 0;
  if (!even_ || left_over) {
    stretched_ = left_over;
    even_ = pixel;
    return;
  }
  Expected pair = *even_;
  even_.reset();
  pair.levels |= (pixel.levels & kQe) << kQoShift;
  pair.unknown |= (pixel.unknown & kQe) << kQoShift;
  if (period_) give_period(pair, steps);
  period_ = pair;
  stretched_ = false;
}

void BusDriver::give_period(const Expected& next, std::deque<Expected>& steps) const {
  constexpr int kLatch = 2;
  const int length = stretched_ ? 6 : 4;
  for (int step = 0; step < length; ++step) {
    Expected word = with_clock(*period_, step >= kLatch);
    if (mode_.staggered && step + 1 == length) {
      word.levels = (word.levels & ~kQe) | (next.levels & kQe);
      word.unknown = (word.unknown & ~kQe) | (next.unknown & kQe);
    }
    steps.push_back(word);
  }
}

std::optional<Video> Panel::see(Levels levels) {
  const Levels before = std::exchange(last_, levels).value_or(levels);
  const bool latches =
      ((before ^ levels) & kOdck) != 0 && ((levels & kOdck) != 0) == mode_.latch_on_rise;
  if (latches && (before & kDe) != 0) {
    latched_.push_back(video_of(before));
    if (mode_.two_pixels)
      latched_.push_back(video_of((before & ~kQe) | (before & kQo) >> kQoShift));
  }
  second_half_ = !second_half_;
  if (!second_half_) return std::nullopt;

  // A pair is latched a pixel time after it appears, so the blanking around it waits too.
  const Levels earlier = std::exchange(last_pixel_time_, levels);
  if (latched_.empty()) return video_of((mode_.two_pixels ? earlier : levels) & ~(kDe | kQe));
  const Video pixel = latched_.front();
  latched_.pop_front();
  return pixel;
}

}  // namespace tfpgen::model::rx
