#pragma once

#include <array>
#include <optional>
#include <string>

#include "check/clock_watch.hpp"
#include "model/link/deserializer.hpp"

namespace tfpgen::check::whole {

// Cuts the three data lanes into ten bits for each period of the clock lane. Each lane may have any
// phase against that clock, and the clock any duty.
class LaneSampler {
 public:
  enum class Event { none, word, trouble };

  // At every change of a lane; lane n is in bit n.
  Event feed(sim::Time now, unsigned lanes);

  [[nodiscard]] const model::LineBits& word() const { return word_; }
  [[nodiscard]] const std::string& trouble() const { return trouble_; }
  [[nodiscard]] const ClockWatch& clock() const { return rises_[model::clock_lane]; }

  // Lines for a mismatch, if the edges show a lane that is stuck, or a clock that is misplaced or
  // has the wrong rate.
  [[nodiscard]] std::string causes(sim::Time now) const;

 private:
  struct Lane {
    std::optional<double> phase;  // of its edges, in bits after the clock's
    std::int32_t bits = 0;        // from the clock's last rise on, ending in its present level
    sim::Time last_edge = 0;
  };

  bool take_edge(int lane, bool level, sim::Time now);
  Event take_rise(sim::Time now);

  unsigned levels_ = 0;
  std::array<Lane, model::data_lanes> lanes_;
  std::array<ClockWatch, 4> rises_;
  double bits_per_time_ = 0;  // 0 without a steady clock
  int words_ = 0;
  std::array<sim::Time, 2> shortest_pulse_{sim::never, sim::never};  // lately, and before that
  model::LineBits word_{};
  std::string trouble_;
};

}  // namespace tfpgen::check::whole
