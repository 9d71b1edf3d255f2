#pragma once

#include <deque>
#include <optional>

#include "model/transmitter.hpp"
#include "sim/time.hpp"

namespace tfpgen::check {

// A chip's input registers, which sample some time from each edge of IDCK. A wire that changes at
// that very instant is read as it was before: real data leaves its pad after the clock that sends
// it.
class BusLatch {
 public:
  struct Sample {
    model::BusWord word = 0;
    bool rising = false;
  };

  // For how long the wires have been steady around a sampling point, at worst.
  struct Margins {
    sim::Time setup = reach;
    sim::Time hold = reach;
  };

  // Beyond any chip's de-skew, setup and hold.
  static constexpr sim::Time reach = 4 * sim::nanosecond;

  // Starts the margins anew.
  void configure(sim::Time deskew, const model::VideoControls& controls);

  void change(sim::Time now, model::BusWord word) { changes_.push_back({now, word}); }
  void edge(sim::Time now, bool rising) { edges_.push_back({now + deskew_, rising}); }

  // The next sample, once it is far enough in the past for its hold to be known.
  std::optional<Sample> take(sim::Time now);

  [[nodiscard]] const Margins& margins() const { return margins_; }
  void restart_margins() { margins_ = {}; }

 private:
  struct Change {
    sim::Time time;
    model::BusWord word;
  };
  struct Edge {
    sim::Time sampled_at;
    bool rising;
  };

  void forget_before(sim::Time time);

  sim::Time deskew_ = 0;
  model::BusWord read_rising_ = 0;
  model::BusWord read_falling_ = 0;
  model::BusWord settled_ = 0;  // before the first of `changes_`
  std::deque<Change> changes_;
  std::deque<Edge> edges_;
  Margins margins_;
};

}  // namespace tfpgen::check
