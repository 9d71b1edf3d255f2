#pragma once

#include <array>

#include "check/random.hpp"
#include "model/hdmi/packet_types.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// A host that sends Philips I2S on a clock of its own.
class I2sHost {
 public:
  // A crystal's error, so that SCK passes through every phase of the pixel clock.
  static constexpr double pace = 1 + 37e-6;

  I2sHost(const sim::Simulation& simulation, int rate, std::uint64_t seed);

  // Each from the next sample on.
  void set_slot_bits(int bits) { next_slot_bits_ = bits; }
  void set_rate(double rate) { next_frame_period_ = sim::period_of(rate); }

  [[nodiscard]] sim::Time next_event() const {
    return frame_start_ + frame_period_ * edge_ / (4L * slot_bits_);
  }
  [[nodiscard]] bool wants_sample() const { return edge_ == 0; }

  // Returns as much of it as a slot holds.
  model::hdmi::Sample load(const model::hdmi::Sample& sample);
  void fire();

 private:
  std::uint32_t* sck_;
  std::uint32_t* ws_;
  std::uint32_t* sd_;
  Random random_;
  sim::Time frame_period_;
  sim::Time next_frame_period_ = frame_period_;
  sim::Time frame_start_;
  int slot_bits_ = 32;
  int next_slot_bits_ = 32;
  int edge_ = 0;                          // of SCK in this frame; the even ones fall
  std::array<std::uint32_t, 2> words_{};  // each with its first bit at the top
};

}  // namespace tfpgen::check::tx
