#include "check/transmitter/host_clock.hpp"

#include <algorithm>

namespace tfpgen::check::tx {

void HostClock::start(sim::Time now, sim::Time period, int percent_high) {
  period_ = period;
  high_ = period * percent_high / 100;
  last_rise_ = sim::never;
  *idck_ = 0;
  cycle_rise_ = clock_due_ = now + period + std::abs(next_.middle);
  wait_for_cycle(now);
}

void HostClock::wait_for_cycle(sim::Time now) {
  change_count_ = next_change_ = 0;
  window_ = next_;
  data_due_ = cycle_rise_ > last_rise_
                  ? sim::never
                  : std::max(now, cycle_rise_ + window_.middle - half_within(period_));
}

void HostClock::plan_cycle(bool at_rise, bool at_fall) {
  const sim::Time fall = high_;
  const sim::Time half =
      half_within(at_rise && at_fall ? std::min(high_, period_ - high_) : period_);
  if (at_rise && at_fall) {
    changes_ = {{{-half, Step::rise_word},
                 {half, Step::junk},
                 {fall - half, Step::fall_word},
                 {fall + half, Step::junk}}};
    change_count_ = 4;
  } else if (at_rise) {
    changes_ = {{{-half, Step::rise_word}, {half, Step::fall_word}}};
    change_count_ = 2;
  } else {
    changes_ = {
        {{-half, Step::rise_word}, {fall - half, Step::fall_word}, {fall + half, Step::junk}}};
    change_count_ = 3;
  }
}

HostClock::Step HostClock::step(sim::Time now) {
  if (clock_due_ <= now) {
    *idck_ ^= 1;
    clock_due_ += *idck_ != 0 ? high_ : period_ - high_;
    if (*idck_ == 0 && clock_due_ > last_rise_) clock_due_ = sim::never;
  }
  if (data_due_ > now) return Step::none;
  if (change_count_ == 0) return Step::begin_cycle;
  const Step result = changes_[next_change_++].step;
  if (next_change_ < change_count_) {
    data_due_ = std::max(now, cycle_rise_ + window_.middle + changes_[next_change_].offset);
  } else {
    cycle_rise_ += period_;
    wait_for_cycle(now);
  }
  return result;
}

}  // namespace tfpgen::check::tx
