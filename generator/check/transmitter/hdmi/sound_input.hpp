#pragma once

#include <optional>
#include <vector>

#include "check/run.hpp"
#include "check/transmitter/hdmi/i2s_host.hpp"
#include "model/link/tones.hpp"

namespace tfpgen::check::tx {

// The sound that goes into a design. It feeds the audio ports or the I2S pins, or follows a source
// in the top. An audio_tick at the wrong rate throws Mismatch.
class SoundInput {
 public:
  explicit SoundInput(Run& run);

  [[nodiscard]] sim::Time next_event() const { return i2s_ ? i2s_->next_event() : sim::never; }
  void fire(sim::Time now);
  void observe();  // after each evaluation

  void suspend() { ready_at_.reset(); }  // the design is being reset
  void resume();

  std::optional<I2sHost>& i2s() { return i2s_; }
  [[nodiscard]] bool is_i2s() const { return i2s_.has_value(); }

  // Every sample so far, and perhaps the next `lead()`. Nothing for a user's source below the RTL.
  [[nodiscard]] std::optional<std::vector<model::hdmi::Sample>> samples() const;
  [[nodiscard]] int lead() const;

 private:
  model::hdmi::Sample make_sample();
  void time_tick();
  [[nodiscard]] double samples_since_ready() const;

  Run& run_;
  int rate_;
  Random random_;
  model::Tones tones_;
  std::optional<I2sHost> i2s_;
  std::vector<model::hdmi::Sample> samples_;
  std::optional<sim::Time> ready_at_;

  // Ports, or a top's nets.
  const std::uint32_t* clock_;
  const std::uint32_t* tick_;
  std::uint32_t* left_;
  std::uint32_t* right_;
  std::uint32_t clock_level_ = 0;
  std::optional<model::hdmi::Sample> offered_;  // to the next rising edge
  std::int64_t ticks_ = 0;                      // since the design was ready
  std::int64_t clocks_ = 0;                     // since the first of them
};

}  // namespace tfpgen::check::tx
