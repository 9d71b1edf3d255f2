#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "model/link/deserializer.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check {

// The four pairs as a monitor gets them. It takes the bit time from the clock lane, cuts the lanes
// into bits by the time between their edges, and finds the symbols. Faults throw Mismatch.
class SerialProbe {
 public:
  // `crossed`: the lanes whose pair the board crosses, lane n in bit n.
  SerialProbe(const sim::Simulation& simulation, unsigned crossed);

  // The pixel clock that the link must have, and by what fraction it may miss it.
  void expect_rate(double hertz, double tolerance);

  // While the clocks are disturbed the pads mean nothing. Unmuting starts afresh.
  void mute(bool muted);

  enum class Event { none, symbols, floated, driven };

  // After each evaluation.
  Event observe(sim::Time now) {
    const unsigned state = *plus_ | *plus_floats_ << 4 | *minus_ << 8 | *minus_floats_ << 12;
    return state == state_ ? Event::none : on_change(now, state);
  }

  [[nodiscard]] const model::Symbols& symbols() const { return deserializer_.symbols(); }
  [[nodiscard]] bool floating() const { return floating_; }
  [[nodiscard]] double pixel_hertz() const { return pixel_hertz_; }  // as last measured

  // Empty if symbols are coming.
  [[nodiscard]] std::string why_no_symbols(sim::Time now) const;

 private:
  Event on_change(sim::Time now, unsigned state);
  void check_pairs(unsigned state) const;
  void time_clock_lane(sim::Time now);
  Event take_bits(sim::Time now);
  void restart();

  const std::uint32_t* plus_;
  const std::uint32_t* plus_floats_;
  const std::uint32_t* minus_;
  const std::uint32_t* minus_floats_;
  bool has_minus_;
  unsigned crossed_;
  double wanted_hertz_ = 0;
  double tolerance_ = 0;

  unsigned state_ = ~0U;
  unsigned lanes_ = 0;  // at the connector
  bool floating_ = true;
  bool muted_ = false;
  std::array<sim::Time, 5> clock_edges_{};
  std::size_t clock_edge_count_ = 0;
  double pixel_hertz_ = 0;
  double bits_per_time_ = 0;  // 0 until the clock lane is timed
  sim::Time last_change_ = 0;
  std::uint64_t bits_ = 0;  // 16 for each lane, the earliest lowest
  int bit_count_ = 0;
  model::Deserializer deserializer_;
};

}  // namespace tfpgen::check
