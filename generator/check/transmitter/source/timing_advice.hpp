// Words for a user's source whose timing is not the mode's: what was measured, why, and what to
// change.
#pragma once

#include <optional>
#include <string>

#include "check/transmitter/bench.hpp"
#include "model/link/signal_meter.hpp"

namespace tfpgen::check::tx {

// "10000000 pixel clocks (396.8 ms) to start, the limit of the check"
std::string start_limit_text(const Bench& bench);

class TimingAdvice {
 public:
  TimingAdvice(const Bench& bench, const model::SignalMeter& signals)
      : bench_(bench), config_(bench.design().config), signals_(signals) {}

  // A mismatch for a link with a regular timing.
  [[nodiscard]] std::string on_other_timing(const model::Timing& seen) const;

  // A mismatch for a source with a regular DE that is not the DE generator's.
  [[nodiscard]] std::string on_replaced_de(const model::Timing& own) const;

  // The lines that follow any other mismatch.
  [[nodiscard]] std::string on_signals(bool gave_up) const;

 private:
  using Signal = model::SignalMeter::Signal;

  // A known mode with the syncs' periods, if each of its pixels lasts `stretch` clocks.
  struct Fit {
    config::Mode mode;
    double stretch = 1;
    Frequency clock;  // that gives the mode's rates
    bool reachable = false;
  };

  [[nodiscard]] std::optional<Fit> best_fit() const;
  [[nodiscard]] std::string fit_note(const std::optional<Fit>& fit) const;
  [[nodiscard]] std::string way_out(const model::Timing& seen) const;
  [[nodiscard]] std::string causes() const;
  [[nodiscard]] std::string sync_text(Signal sync) const;
  [[nodiscard]] std::string de_text() const;
  [[nodiscard]] std::string still_text(Signal signal) const;
  [[nodiscard]] bool de_inverted() const;

  const Bench& bench_;
  const config::Config& config_;
  const model::SignalMeter& signals_;
};

}  // namespace tfpgen::check::tx
