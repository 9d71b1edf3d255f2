#include "check/transmitter/host_clock.hpp"

#include <algorithm>

namespace tfpgen::check::tx {
namespace {

constexpr sim::Time setup_time = 1200 * sim::picosecond;
constexpr sim::Time hold_time = 1300 * sim::picosecond;

}  // namespace

void HostClock::start(sim::Time now, sim::Time period, int percent_high) {
  period_ = period;
  high_ = period * percent_high / 100;
  const auto shorter_phase = static_cast<double>(std::min(high_, period - high_));
  const double squeeze = std::min(1.0, 0.96 * shorter_phase / (setup_time + hold_time));
  setup_ = static_cast<sim::Time>(squeeze * setup_time);
  hold_ = static_cast<sim::Time>(squeeze * hold_time);
  last_rise_ = sim::never;
  *idck_ = 0;
  cycle_rise_ = clock_due_ = now + period + std::abs(next_skew_);
  wait_for_cycle(now);
}

void HostClock::wait_for_cycle(sim::Time now) {
  change_count_ = next_change_ = 0;
  skew_ = next_skew_;
  data_due_ = cycle_rise_ > last_rise_ ? sim::never : std::max(now, cycle_rise_ + skew_ - setup_);
}

void HostClock::plan_cycle(bool at_rise, bool at_fall) {
  const sim::Time fall = high_;
  if (at_rise && at_fall) {
    changes_ = {{{-setup_, Step::rise_word},
                 {hold_, Step::junk},
                 {fall - setup_, Step::fall_word},
                 {fall + hold_, Step::junk}}};
    change_count_ = 4;
  } else if (at_rise) {
    changes_ = {{{-setup_, Step::rise_word}, {hold_, Step::fall_word}}};
    change_count_ = 2;
  } else {
    changes_ = {
        {{-setup_, Step::rise_word}, {fall - setup_, Step::fall_word}, {fall + hold_, Step::junk}}};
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
    data_due_ = std::max(now, cycle_rise_ + skew_ + changes_[next_change_].offset);
  } else {
    cycle_rise_ += period_;
    wait_for_cycle(now);
  }
  return result;
}

}  // namespace tfpgen::check::tx
