#pragma once

#include <cstdlib>
#include <string>

#include "sim/time.hpp"

namespace tfpgen::check {

// Follows a clock by its rising edges, as the PLL of a chip or a monitor does.
class ClockWatch {
 public:
  // A period may be off by `jitter`, or by three percent if that is more.
  explicit ClockWatch(sim::Time jitter = 0) : jitter_(jitter) {}

  // True if the clock has just lost its steadiness, and now and then while it has none.
  bool rise_is_trouble(sim::Time now) {
    const sim::Time latest = now - last_rise_;
    last_rise_ = now;
    if (std::abs(latest - period_) <= std::max(jitter_, period_ * 3 / 100)) {
      steady_ += is_steady() ? 0 : 1;
      return false;
    }
    const bool was_steady = is_steady();
    before_ = period_;
    period_ = latest;
    steady_ = 0;
    return was_steady || ++unsteady_ % 1024 == 0;
  }

  [[nodiscard]] bool is_steady() const { return steady_ == 16; }
  [[nodiscard]] sim::Time period() const { return period_; }
  [[nodiscard]] sim::Time last_rise() const { return last_rise_; }

  // Clauses to follow the clock's name. The second is empty while the clock runs.
  [[nodiscard]] std::string unsteadiness() const;
  [[nodiscard]] std::string stillness(sim::Time now) const;

 private:
  sim::Time jitter_;
  sim::Time last_rise_ = 0;
  sim::Time period_ = 0;  // the first of those that have been steady
  sim::Time before_ = 0;
  int steady_ = 0;
  std::int64_t unsteady_ = 0;
};

std::string ns_text(sim::Time time);  // "0.35 ns"

}  // namespace tfpgen::check
