#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "sim/module.hpp"

namespace tfpgen::sim {

// The loop of one PLL cell, closed through the cell model's sim_ variables.
//
// It knows the reference only by its edges and the feedback path only by what comes back, so its
// rate follows from the dividers in the Verilog. It locks after a seeded time, if the phase
// detector and the VCO are in range. When the reference stops or changes rate it loses lock, runs
// on for a few cycles, and stays down until it is reset. At every second stop, from a seeded first,
// LOCK stays high until the reference returns: a real one may judge it only at its own edges. A
// cell with dynamic dividers shows them in the upper bits of sim_pll_inputs, and a change starts it
// anew.
class Pll {
 public:
  Pll(const Scope& cell, std::uint64_t seed);

  [[nodiscard]] Time next_event() const { return next_event_; }

  // Moves the outputs that are due at `now`.
  void fire(Time now);

  // After each evaluation. True if next_event() may have changed.
  bool observe(Time now) {
    if (((*inputs_ ^ seen_) & watched_) == 0) return false;
    on_inputs(now);
    return true;
  }

  [[nodiscard]] bool locked() const { return state_ == State::locked; }
  [[nodiscard]] Time locked_at() const { return locked_at_; }

  // A clause: "its VCO would run at 1200 MHz, outside 533 to 1066 MHz".
  [[nodiscard]] std::string why_not_locked() const;

  // A clause, if it has locked with a slower phase detector than is rated. Else empty.
  [[nodiscard]] std::string beyond_rating() const;

 private:
  enum class State { reset, measuring, acquiring, locked, lost };

  // Ticks are eighths of a VCO cycle, counted from the phase detector's last edge.
  struct Output {
    std::uint32_t bit = 0;
    std::int64_t half_period = 0;
    std::int64_t phase = 0;
    std::int64_t tick = 0;
    Time due = never;
  };

  void read_dividers();
  void on_inputs(Time now);
  void on_detector_edge(Time now);
  void start(Time now);
  void acquire(Time now);
  void track(Time now);
  void stop(State state);
  void lose_lock(Time now);
  void place_outputs(Time now);
  void schedule();

  [[nodiscard]] Time time_of(std::int64_t tick) const;
  [[nodiscard]] std::int64_t ticks_per_cycle() const;
  [[nodiscard]] std::int64_t phase_error() const;
  [[nodiscard]] bool detector_works() const;
  [[nodiscard]] bool in_range() const;
  [[nodiscard]] double detector_mhz() const;
  [[nodiscard]] double vco_mhz() const;

  const Scope* cell_;
  const std::uint32_t* inputs_;
  std::uint32_t* pins_;
  const std::uint32_t* wanted_lead_ps_;  // null without a fine delay
  std::uint32_t input_divider_ = 0;
  std::uint32_t feedback_divider_ = 0;
  std::uint32_t detector_range_;  // MHz: the highest in the upper half, the lowest in the lower
  std::uint32_t vco_range_;
  double slowest_detector_mhz_;  // at which it still locks, if that is below the range
  std::int64_t loop_divider_;    // VCO cycles in one of the feedback; 0 if the VCO is fed back
  std::uint32_t watched_;        // the inputs that matter
  std::vector<Output> outputs_;
  std::mt19937_64 random_;

  State state_ = State::measuring;
  bool has_seen_loop_ = false;  // since the last reset, the feedback has confirmed `loop_divider_`
  bool keeps_lock_pin_;         // at the next stop of the reference
  std::uint32_t seen_ = 0;
  std::uint32_t reference_edges_ = 0;
  int feedback_edges_ = 0;  // since the loop was last adjusted
  Time feedback_edge_ = 0;
  Time feedback_period_ = 0;
  Time anchor_ = -1;
  Time period_ = 0;
  double tick_length_ = 0;
  Time lead_ = 0;
  Time earliest_lock_ = 0;
  Time locked_at_ = 0;
  Time deadline_ = never;
  Time next_event_ = never;
};

}  // namespace tfpgen::sim
