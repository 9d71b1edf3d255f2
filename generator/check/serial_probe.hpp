#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "model/link/deserializer.hpp"
#include "sim/time.hpp"

namespace tfpgen::check {

// The pads of the four pairs at one moment, lane n in bit n; 3 is the clock.
struct PadLevels {
  unsigned plus = 0;
  unsigned plus_floats = 0;
  unsigned minus = 0;
  unsigned minus_floats = 0;
};

// The four pairs as a monitor gets them. It takes the bit time from the clock lane, cuts the lanes
// into bits by the time between their edges, and finds the symbols. Faults throw Mismatch.
class SerialProbe {
 public:
  struct Wiring {
    bool has_minus = false;  // if not, the pads are differential cells, and `minus` stays 0
    unsigned crossed = 0;    // the lanes whose pair the board crosses, lane n in bit n
    bool rests = false;  // pads that are off hold every plus leg low, and that counts as floating
  };

  explicit SerialProbe(const Wiring& wiring) : wiring_(wiring) {}

  // The pixel clock that the link must have, and by what fraction it may miss it. Until this is
  // called, any steady rate will do.
  void expect_rate(double hertz, double tolerance);

  // While the clocks are disturbed the pads mean nothing. Unmuting starts afresh.
  void mute(bool muted);

  enum class Event { none, symbols, floated, driven };

  // At every change of a pad, or more often. Time never goes back.
  Event feed(sim::Time now, const PadLevels& pads) {
    const unsigned state =
        pads.plus | pads.plus_floats << 4 | pads.minus << 8 | pads.minus_floats << 12;
    if (state != state_) return on_change(now, state);
    return now < at_rest_from_ ? Event::none : come_to_rest();
  }

  [[nodiscard]] const model::Symbols& symbols() const { return deserializer_.symbols(); }
  [[nodiscard]] bool floating() const { return floating_; }
  [[nodiscard]] double pixel_hertz() const { return pixel_hertz_; }  // as last measured

  // Empty if symbols are coming.
  [[nodiscard]] std::string why_no_symbols(sim::Time now) const;

 private:
  Event on_change(sim::Time now, unsigned state);
  Event come_to_rest();
  void check_pairs(unsigned state) const;
  void time_clock_lane(sim::Time now);
  void check_rate() const;
  Event take_bits(sim::Time now);
  void restart();

  Wiring wiring_;
  double wanted_hertz_ = 0;  // 0 for any
  double tolerance_ = 0;
  sim::Time rest_time_ = sim::microsecond;  // for which a link that runs is never still

  unsigned state_ = ~0U;
  unsigned lanes_ = 0;  // at the connector
  bool floating_ = true;
  sim::Time at_rest_from_ = sim::never;  // if the pads stay as they are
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
