#pragma once

#include <array>
#include <cstdint>

#include "check/random.hpp"
#include "model/tfp420/host.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check {

// The bus in one period of the clock.
struct Cycle {
  model::BusWord rise = 0;
  model::BusWord fall = 0;
};

// Lays pixels on 24 or 12 wires. Whatever the chip should not look at is random.
class BusPacker {
 public:
  explicit BusPacker(std::uint64_t seed) : random_(seed) {}

  Cycle pack(const model::Video& video, int bus_width, model::Edge edge);
  Cycle pack_dvo(const model::Video& video, const model::Marks& marks, int format_code);
  model::BusWord junk() { return held(random_.word()); }

  // These bits keep `value` at all times: absent wires, straps, or a bus that stands still.
  void hold(model::BusWord bits, model::BusWord value);
  void release(model::BusWord bits) { held_bits_ &= ~bits; }

 private:
  [[nodiscard]] model::BusWord held(model::BusWord word) const {
    return (word & ~held_bits_) | (held_value_ & held_bits_);
  }

  Random random_;
  model::tfp420::HostBus dvo_host_;
  std::uint32_t last_high_half_ = 0;
  model::BusWord held_bits_ = 0xC0000000;
  model::BusWord held_value_ = 0;
};

inline constexpr model::BusWord kDataBits = 0xFFFFFF;
inline constexpr int kCtlShift = 27;
inline constexpr model::BusWord kCtlBits = 7U << kCtlShift;

// The design's video inputs. Those that it lacks are written to nowhere.
class VideoPins {
 public:
  explicit VideoPins(const sim::Simulation& simulation);

  void drive(model::BusWord word) {
    *pins_[0] = word & kDataBits;
    *pins_[1] = word >> 24 & 1;
    *pins_[2] = word >> 25 & 1;
    *pins_[3] = word >> 26 & 1;
    *pins_[4] = word >> kCtlShift & 7;
  }

 private:
  std::array<std::uint32_t*, 5> pins_{};
  std::uint32_t nowhere_ = 0;
};

// When a host with a clock of its own moves IDCK and its data. Data is valid from the datasheet's
// single-edge setup time before each latching edge to its hold time after it, and no longer.
class HostClock {
 public:
  enum class Step { none, begin_cycle, rise_word, fall_word, junk };

  explicit HostClock(std::uint32_t* idck) : idck_(idck) {}

  void start(sim::Time now, sim::Time period, int percent_high);
  void stop(sim::Time now) { last_rise_ = now + 2 * period_; }  // after whole cycles, and low

  // From the next cycle on.
  void set_skew(sim::Time skew) { next_skew_ = skew; }

  [[nodiscard]] sim::Time next_event() const { return std::min(clock_due_, data_due_); }
  [[nodiscard]] sim::Time period() const { return period_; }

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

  void wait_for_cycle(sim::Time now);

  std::uint32_t* idck_;
  sim::Time period_ = 0;
  sim::Time high_ = 0;
  sim::Time setup_ = 0;
  sim::Time hold_ = 0;
  sim::Time skew_ = 0;
  sim::Time next_skew_ = 0;
  sim::Time last_rise_ = sim::kNever;
  sim::Time clock_due_ = sim::kNever;
  sim::Time data_due_ = sim::kNever;
  sim::Time cycle_rise_ = 0;
  std::array<Change, 4> changes_{};
  int change_count_ = 0;
  int next_change_ = 0;
};

}  // namespace tfpgen::check
