#include "check/host_bus.hpp"

#include <algorithm>

namespace tfpgen::check {
namespace {

constexpr sim::Time kSetup = 1200 * sim::kPicosecond;
constexpr sim::Time kHold = 1300 * sim::kPicosecond;
constexpr model::BusWord kHalf = 0xFFF;

}  // namespace

Cycle BusPacker::pack(const model::Video& video, int bus_width, model::Edge edge) {
  const std::uint64_t noise = random_.bits();
  model::BusWord latched = model::to_bus(video);
  auto other = static_cast<model::BusWord>(noise);
  if (bus_width == 12) {
    latched = (latched & ~(kHalf << 12)) | (static_cast<model::BusWord>(noise >> 32) & kHalf << 12);
    // After a falling edge, the high half belongs to the next cycle.
    const std::uint32_t high_half = video.rgb >> 12 & kHalf;
    other = (other & ~kHalf) | (edge == model::Edge::rising ? high_half : last_high_half_);
    last_high_half_ = high_half;
  }
  if (edge == model::Edge::rising) return {held(latched), held(other)};
  return {held(other), held(latched)};
}

Cycle BusPacker::pack_dvo(const model::Video& video, const model::Marks& marks, int format_code) {
  const model::tfp420::BusWords words = dvo_host_.pack(video, marks, format_code, random_.bits());
  return {held(words.rise), held(words.fall)};
}

void BusPacker::hold(model::BusWord bits, model::BusWord value) {
  held_bits_ |= bits;
  held_value_ = (held_value_ & ~bits) | (value & bits);
}

VideoPins::VideoPins(const sim::Simulation& simulation) {
  std::size_t index = 0;
  for (const char* name : {"data", "de", "hsync", "vsync", "ctl_a_dk"}) {
    std::uint32_t* pin = simulation.pin(name);
    pins_[index++] = pin != nullptr ? pin : &nowhere_;
  }
}

void HostClock::start(sim::Time now, sim::Time period, int percent_high) {
  period_ = period;
  high_ = period * percent_high / 100;
  const auto shorter_phase = static_cast<double>(std::min(high_, period - high_));
  const double squeeze = std::min(1.0, 0.96 * shorter_phase / (kSetup + kHold));
  setup_ = static_cast<sim::Time>(squeeze * kSetup);
  hold_ = static_cast<sim::Time>(squeeze * kHold);
  last_rise_ = sim::kNever;
  *idck_ = 0;
  cycle_rise_ = clock_due_ = now + period + std::abs(next_skew_);
  wait_for_cycle(now);
}

void HostClock::wait_for_cycle(sim::Time now) {
  change_count_ = next_change_ = 0;
  skew_ = next_skew_;
  data_due_ = cycle_rise_ > last_rise_ ? sim::kNever : std::max(now, cycle_rise_ + skew_ - setup_);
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
    if (*idck_ == 0 && clock_due_ > last_rise_) clock_due_ = sim::kNever;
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

}  // namespace tfpgen::check
