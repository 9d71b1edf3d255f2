#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "check/host_wires.hpp"
#include "check/transmitter/driver.hpp"
#include "check/transmitter/feed.hpp"
#include "check/transmitter/host_clock.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// The host on the design's video pins. It has a clock of its own if the design has IDCK, and is
// otherwise like a source in the fabric. Whatever the chip should not look at is random.
class VideoHost {
 public:
  static constexpr model::BusWord data_bits = 0xFFFFFF;

  // Which of the chip's inputs the design has pins for.
  struct Wiring {
    model::BusWord data = data_bits;
    config::HostFormat format;
    bool has_de = true;
    bool slow_ctl = false;      // CTL has no setup and hold times, and lasts a whole cycle
    bool has_all_bits = false;  // the design itself drops those that the format lacks
  };

  VideoHost(const sim::Simulation& simulation, Driver& driver, Random& seeds, Wiring wiring);
  VideoHost(const VideoHost&) = delete;
  VideoHost& operator=(const VideoHost&) = delete;

  Feed& feed() { return feed_; }
  [[nodiscard]] const Wiring& wiring() const { return wiring_; }

  // The host follows the chip's width, edge and format, until it is fixed to the configured ones.
  void follow(const model::VideoControls& controls);
  void fix_format();

  // The data pins stand still at `value`, or move again. Returns the levels that they then have.
  std::uint32_t hold_data(std::uint32_t value);
  void release_data() { held_bits_ &= ~wiring_.data; }
  [[nodiscard]] bool holds_data() const { return (held_bits_ & wiring_.data) != 0; }

  // Likewise ctl_a_dk.
  void hold_ctl(std::uint8_t levels);
  void release_ctl() { held_bits_ &= ~ctl_bits; }

  [[nodiscard]] bool has_clock() const { return idck_ != nullptr; }
  [[nodiscard]] bool clock_runs() const { return clock_runs_; }
  void start_clock(sim::Time now, sim::Time period, int percent_high);
  void stop_clock(sim::Time now);
  void set_window(sim::Time from, sim::Time to) { clock_.set_window(from, to); }

  Cycle pack(const model::Video& video, const model::Marks& marks) {
    const Cycle cycle = driver_.pack(video, marks, format_, noise_.bits());
    return {held(cycle.rise), held(cycle.fall)};
  }
  Cycle pack_next() {
    const model::Marks marks = needs_marks_ ? feed_.next_marks() : model::Marks{};
    return pack(feed_.next(), marks);
  }
  model::BusWord junk() { return held(noise_.word()); }
  void drive_junk() { drive(junk()); }

  // With a clock of its own. `next_cycle()` is called as each cycle begins, and gives its words.
  [[nodiscard]] sim::Time next_event() const { return clock_.next_event(); }
  template <typename Next>
  void fire(sim::Time now, const Next& next_cycle) {
    using Step = HostClock::Step;
    for (Step step = clock_.step(now); step != Step::none; step = clock_.step(now)) {
      if (step == Step::begin_cycle) {
        cycle_ = next_cycle();
        // A host that is wired otherwise than the chip is set still gives both edges a known word.
        const bool both = format_.width == 12 || fixed_;
        clock_.plan_cycle(both || format_.edge == model::Edge::rising,
                          both || format_.edge == model::Edge::falling);
      } else if (step == Step::junk) {
        drive(junk(), !wiring_.slow_ctl);
      } else {
        const bool rise = step == Step::rise_word;
        drive(rise ? cycle_.rise : cycle_.fall,
              !wiring_.slow_ctl || rise == (format_.edge == model::Edge::rising));
      }
    }
  }

  // On the design's clock. Each word leaves at the edge before its own.
  template <typename Next>
  void answer_edge(bool rose, const Next& next_cycle) {
    if (!rose) cycle_ = next_cycle();
    drive(rose ? cycle_.fall : cycle_.rise);
  }

 private:
  static constexpr model::BusWord de_bit = 1U << 24;
  static constexpr int ctl_shift = 27;
  static constexpr model::BusWord ctl_bits = 7U << ctl_shift;

  void hold(model::BusWord bits, model::BusWord value);
  [[nodiscard]] model::BusWord held(model::BusWord word) const {
    word = (word & ~held_bits_) | (held_value_ & held_bits_);
    return is_narrow_ ? (word & ~data_bits) | through_wires(word, wiring_.format) : word;
  }
  void drive_data(model::BusWord word) {
    *pins_[0] =
        is_narrow_ && !wiring_.has_all_bits ? on_wires(word, wiring_.format) : word & data_bits;
  }
  void drive(model::BusWord word, bool with_ctl = true) {
    drive_data(word);
    *pins_[1] = word >> 24 & 1;
    *pins_[2] = word >> 25 & 1;
    *pins_[3] = word >> 26 & 1;
    if (with_ctl) *pins_[4] = word >> ctl_shift & 7;
  }

  Driver& driver_;
  bool needs_marks_;
  Feed feed_;
  Random noise_;
  BusFormat format_;
  bool fixed_ = false;
  Cycle cycle_;

  std::array<std::uint32_t*, 5> pins_{};
  std::uint32_t nowhere_ = 0;  // stands for the pins that the design lacks
  Wiring wiring_;
  bool is_narrow_;
  model::BusWord held_bits_ = 0xC0000000;  // absent wires, straps, or a bus that stands still
  model::BusWord held_value_ = 0;

  std::uint32_t* idck_;
  HostClock clock_;
  bool clock_runs_ = true;
};

}  // namespace tfpgen::check::tx
