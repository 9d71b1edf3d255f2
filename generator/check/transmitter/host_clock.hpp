#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "sim/time.hpp"

namespace tfpgen::check::tx {

// When a host with a clock of its own moves IDCK and its data. Data is valid for a window around
// each latching edge, and no longer.
class HostClock {
 public:
  enum class Step { none, begin_cycle, rise_word, fall_word, junk };

  explicit HostClock(std::uint32_t* idck) : idck_(idck) {}

  void start(sim::Time now, sim::Time period, int percent_high);
  void stop(sim::Time now) { last_rise_ = now + 2 * period_; }  // after whole cycles, and low

  // From the edge, for the next cycle and all after it.
  void set_window(sim::Time from, sim::Time to) {
    next_ = {(from + to) / 2, std::max<sim::Time>(0, (to - from) / 2)};
  }

  [[nodiscard]] sim::Time next_event() const { return std::min(clock_due_, data_due_); }

  // Moves the clock if it is due, and says what the data must do. After begin_cycle, call
  // plan_cycle and then this again.
  Step step(sim::Time now);

  // Which edges need a valid word. On the other the bus shows that edge's word all the while.
  void plan_cycle(bool at_rise, bool at_fall);

 private:
  struct Change {
    sim::Time offset;  // from the cycle's rising edge
    Step step;
  };

  struct Window {
    sim::Time middle = 0;
    sim::Time half = 0;
  };

  void wait_for_cycle(sim::Time now);
  [[nodiscard]] sim::Time half_within(sim::Time between_edges) const {
    return std::min(window_.half, between_edges * 48 / 100);
  }

  std::uint32_t* idck_;
  sim::Time period_ = 0;
  sim::Time high_ = 0;
  Window window_;
  Window next_;
  sim::Time last_rise_ = sim::never;
  sim::Time clock_due_ = sim::never;
  sim::Time data_due_ = sim::never;
  sim::Time cycle_rise_ = 0;
  std::array<Change, 4> changes_{};
  int change_count_ = 0;
  int next_change_ = 0;
};

}  // namespace tfpgen::check::tx
