#include "check/transmitter/hdmi/i2s_host.hpp"

#include <algorithm>

namespace tfpgen::check::tx {

I2sHost::I2sHost(const sim::Simulation& simulation, int rate, std::uint64_t seed)
    : sck_(simulation.pin("i2s_sck")),
      ws_(simulation.pin("i2s_ws")),
      sd_(simulation.pin("i2s_sd")),
      random_(seed),
      frame_period_(sim::period_of(rate * pace)),
      frame_start_(random_.between(1, 1000) * sim::nanosecond) {}

model::hdmi::Sample I2sHost::load(const model::hdmi::Sample& sample) {
  const auto word_of = [&](std::int32_t value) {
    return static_cast<std::uint32_t>(value) << 8 | random_.byte();
  };
  words_ = {word_of(sample.left), word_of(sample.right)};
  const std::int32_t kept = -(1 << std::max(0, 24 - slot_bits_));
  return {sample.left & kept, sample.right & kept};
}

void I2sHost::fire() {
  *sck_ = edge_ % 2;
  if (const int bit = edge_ / 2; *sck_ == 0) {
    *sd_ = words_[bit / slot_bits_] >> (31 - bit % slot_bits_) & 1;
    *ws_ = (bit + 1) / slot_bits_ % 2;
  }
  if (++edge_ < 4 * slot_bits_) return;
  edge_ = 0;
  frame_start_ += frame_period_;
  frame_period_ = next_frame_period_;
  slot_bits_ = next_slot_bits_;
}

}  // namespace tfpgen::check::tx
