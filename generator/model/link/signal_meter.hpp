// Measures DE and the syncs each on its own, as an oscilloscope would. Unlike TimingMeter, it has
// something to say about signals that make no raster.
#pragma once

#include <array>
#include <cstdint>

#include "model/link/timing_meter.hpp"

namespace tfpgen::model {

// One wire. Times are in clocks.
struct Pulses {
  bool level = false;
  std::int64_t edges = 0;
  std::int64_t last_edge = 0;
  std::array<std::int64_t, 2> lasted{};  // the latest whole stretch at each level

  // These leave out the first edges, which may be a start-up's.
  std::int64_t longest_stretch = 0;
  std::int64_t shortest_period = 0;
  std::int64_t longest_period = 0;

  [[nodiscard]] bool has_period() const { return edges >= 3; }
  [[nodiscard]] std::int64_t period() const { return lasted[0] + lasted[1]; }
  [[nodiscard]] bool pulse_level() const { return lasted[1] < lasted[0]; }  // the shorter one
};

class SignalMeter {
 public:
  enum Signal { de, hsync, vsync };  // their bits in TimingMeter::levels_of

  void push(const Video& video) {
    const unsigned levels = TimingMeter::levels_of(video);
    if (levels != levels_) record(levels);
    ++all_[levels];
    ++clock_;
  }

  [[nodiscard]] const Pulses& pulses(Signal signal) const { return pulses_[signal]; }

  // False if it never had a period, or has stood still for far longer than it used to.
  [[nodiscard]] bool runs(Signal signal) const;
  [[nodiscard]] bool syncs_swapped() const;

  // Whether a pulse has ended on the very clock at which DE rose, leaving no back porch.
  [[nodiscard]] bool pulse_meets_de(Signal sync) const {
    return met_de_[sync][pulses_[sync].pulse_level() ? 1 : 0];
  }

  // Periods of VSYNC in which DE moved.
  [[nodiscard]] std::int64_t frames_with_de() const { return frames_with_de_; }

  // DE's share of the clocks: of all, or of those in a sync's pulses. They are those of the latest
  // frame if there are frames, and else of the whole time.
  [[nodiscard]] double de_duty() const { return de_share(0, 0); }
  [[nodiscard]] double de_duty_in_pulses(Signal sync) const;

 private:
  using Counts = std::array<std::int64_t, 8>;  // clocks at each set of levels

  void record(unsigned levels);
  [[nodiscard]] double de_share(unsigned mask, unsigned levels) const;

  std::array<Pulses, 3> pulses_;
  std::array<std::array<bool, 2>, 3> met_de_{};  // by the level that ended
  unsigned levels_ = ~0U;
  std::int64_t clock_ = 0;
  Counts all_{};
  Counts before_frame_{};
  Counts last_frame_{};
  std::int64_t de_edges_before_frame_ = 0;
  std::int64_t frames_with_de_ = 0;
};

}  // namespace tfpgen::model
