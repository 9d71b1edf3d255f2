#pragma once

#include <optional>
#include <string>

#include "check/listening.hpp"
#include "check/transmitter/hdmi/ddc_wires.hpp"
#include "check/transmitter/hdmi/sound_input.hpp"
#include "check/transmitter/predictor.hpp"

namespace tfpgen::check::tx {

// What an HDMI link adds to the bench: the sound that goes in, a monitor on the DDC wires, and two
// sinks. A lenient one takes the islands out of any stream, for the comparator. A strict one
// listens as well while the raster is steady.
class HdmiLink {
 public:
  using Form = model::HdmiVideo::Form;

  HdmiLink(Run& run, Predictor& predictor);

  [[nodiscard]] sim::Time next_event() const { return sound_ ? sound_->next_event() : sim::never; }
  void fire(sim::Time now) {
    if (sound_) sound_->fire(now);
  }
  void observe() {
    if (sound_) sound_->observe();
    if (ddc_) ddc_->observe(run_.now());
  }

  void suspend();  // the clocks or the reset are about to be disturbed
  void resume();
  void rejoin();  // some symbols will not be seen

  // Returns what the comparator is to see: the same, but with blanking in place of islands. Just
  // after rejoin() there may be nothing.
  std::optional<model::Symbols> receive(const model::Symbols& symbols);
  [[nodiscard]] const model::Symbols& on_wire() const { return on_wire_; }  // of that clock
  [[nodiscard]] const model::Symbols& as_dvi() const { return as_dvi_; }
  [[nodiscard]] std::int64_t lines() const { return lines_; }  // with pixels, that have ended

  [[nodiscard]] const model::hdmi::Sink& lenient_sink() const { return sink_; }

  // Against the rules for any stream.
  [[nodiscard]] bool has_fault() const { return !sink_.findings().empty() && form() == Form::hdmi; }
  [[nodiscard]] std::optional<std::string> fault() const;

  // With "link": "auto". An unknown form becomes HDMI at the first preamble.
  void set_form(Form form);
  [[nodiscard]] Form form() const { return predictor_.hdmi()->form(); }
  [[nodiscard]] bool is_limited() const { return predictor_.hdmi()->is_limited(); }
  void meet(const config::Monitor& monitor);

  // The strict sink starts afresh, if `after_change` only once the design has had some lines to
  // measure. From then on no sample may be lost.
  void start_listening(bool after_change);
  void stop_listening();
  [[nodiscard]] const std::optional<model::hdmi::Sink>& listener() const { return listener_; }

  // What the strict sink should have heard by now, on lines of that many clocks.
  [[nodiscard]] HdmiExpectation expectation(int line_clocks) const;
  [[nodiscard]] bool has_sound() const { return expected_.rate.has_value(); }
  [[nodiscard]] std::string sound_fault(
      int line_clocks) const;  // too few samples, or a wrong N or CTS

  // As a TV shows it. The result lasts until the next call.
  const model::Frame& on_tv(const model::Frame& frame) { return on_tv_ = as_on_tv(frame, sink_); }

  std::optional<SoundInput>& sound() { return sound_; }
  std::optional<DdcWires>& ddc() { return ddc_; }

 private:
  void end_line();
  [[nodiscard]] double samples_in(std::int64_t clocks) const;
  [[nodiscard]] int most_pending(int line_clocks) const;

  Run& run_;
  Predictor& predictor_;
  HdmiExpectation expected_;
  std::optional<SoundInput> sound_;
  std::optional<DdcWires> ddc_;
  model::hdmi::Sink sink_;
  std::optional<model::hdmi::Sink> listener_;
  model::Frame on_tv_;
  model::Symbols on_wire_{};
  model::Symbols as_dvi_{};
  bool joined_ = false;
  bool in_line_ = false;
  bool may_become_hdmi_ = false;
  std::int64_t lines_ = 0;
  std::int64_t measured_at_line_ = -1;       // by when the design must send islands
  std::optional<std::int64_t> measured_at_;  // the listener's clock at that line
};

}  // namespace tfpgen::check::tx
