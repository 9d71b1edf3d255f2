#pragma once

#include <string>

#include "check/random.hpp"
#include "check/setup.hpp"
#include "model/receiver/cable.hpp"

namespace tfpgen::check::rx {

// The model's cable, plugged into a core's word ports or into serial pins.
class Cable {
 public:
  Cable(const sim::Simulation& simulation, const Setup& setup, std::uint64_t seed);

  [[nodiscard]] bool is_serial() const { return pads_ != nullptr; }

  void set_rate(Frequency pixel_clock);
  [[nodiscard]] Frequency rate() const { return rate_; }
  [[nodiscard]] sim::Time period() const { return period_; }
  [[nodiscard]] sim::Time bit_time() const { return period_ / model::symbol_bits; }

  void set_delays(const model::rx::LaneDelays& bits) { words_.set_delays(bits); }
  [[nodiscard]] const model::rx::LaneDelays& delays() const { return words_.delays(); }
  model::rx::Eyes& eyes() { return serial_.eyes(); }

  // From the start of a pixel's time until the first bit of its latest symbol is at the design.
  [[nodiscard]] sim::Time transit();

  // Sends one pixel's symbols in the period from `start`.
  void carry(const model::Symbols& symbols, sim::Time start);
  void unplug() { serial_.unplug(); }

  [[nodiscard]] sim::Time next_event() const {
    return is_serial() ? serial_.next_edge() : next_half_;
  }
  void fire(sim::Time now);

  [[nodiscard]] std::string describe();

 private:
  std::uint32_t* clock_;
  std::array<std::uint32_t*, model::data_lanes> word_ports_;
  std::uint32_t* pads_;
  unsigned crossed_ = 0;
  model::rx::WordCable words_;
  model::rx::SerialCable serial_;
  Frequency rate_;
  sim::Time period_ = 0;
  model::Symbols next_words_{};
  sim::Time next_half_ = sim::never;
  bool rises_next_ = false;
};

}  // namespace tfpgen::check::rx
