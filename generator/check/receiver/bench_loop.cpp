// What the bench does at each event of the simulation. This is where a check spends its time.
#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/receiver/bench.hpp"

namespace tfpgen::check::rx {

using namespace model::rx;

void Bench::evaluate() {
  simulation().evaluate();
  if (repeater_) {
    const SerialProbe::Event event =
        repeater_->probe.feed(simulation().now(), repeater_->pads.levels());
    if (event != SerialProbe::Event::none) on_repeater(event);
  } else if (const Levels levels = pins_.bus(); levels != levels_) {
    on_bus_change(levels);
  }
}

double Bench::steps_since_anchor(sim::Time time) const {
  return static_cast<double>(2 * (time - anchor_)) / static_cast<double>(cable_.period());
}

void Bench::on_bus_change(Levels levels) {
  const Levels changed = levels ^ levels_;
  if (state_ == State::awaiting_line && (changed & levels & de_pin) != 0) {
    start_comparing();
  } else if (state_ == State::comparing) {
    const double steps = steps_since_anchor(simulation().now());
    const std::int64_t step = std::llround(steps);
    give_steps(step);
    if (std::abs(steps - static_cast<double>(step)) > 0.25 || (changed & changed_in_step_) != 0) {
      throw Mismatch(signal_name(changed) +
                     " changes between two edges of the pixel clock, or twice at one\n"
                     "  likely cause: a glitch, or an output on another clock");
    }
    changed_in_step_ |= changed;
  }
  levels_ = levels;
}

void Bench::give_steps(std::int64_t until) {
  for (; steps_ < until; ++steps_) {
    judge_.see(levels_);
    changed_in_step_ = 0;
    if (const auto pixel = panel_.see(levels_); pixel && watcher_) watcher_(*pixel);
  }
}

void Bench::start_comparing() {
  state_ = State::comparing;
  anchor_ = simulation().now();
  steps_ = 0;
  changed_in_step_ = 0;
  if (first_pixel_at() == 0) note_first_pixel(anchor_);
  if (pixel_clock_ != nullptr && *pixel_clock_ == 0) {
    throw Mismatch("de rises at a falling edge of the pixel clock");
  }
  const auto latency = static_cast<int>(std::lround(-steps_since_anchor(arrival_) / 2));
  if (latency >= longest_latency()) {
    throw Mismatch(
        fmt::format("the latency is {} pixels, not under {}", latency, longest_latency()));
  }
  latency_ = std::max(latency_, latency);
  if (cable_.is_serial()) return;
  std::optional<int>& earlier = core_latencies_.at(mode_.two_pixels ? 1 : 0);
  if (earlier.value_or(latency) != latency) {
    throw Mismatch(
        fmt::format("the latency is not fixed: it was {} pixels and is now {}", *earlier, latency));
  }
  earlier = latency;
}

void Bench::on_repeater(SerialProbe::Event event) {
  if (event != SerialProbe::Event::symbols) {
    repeater_->sends = false;
    if (trusted()) throw Mismatch("the repeater's pads float on a live link");
    return;
  }
  repeater_->sends = true;
  const bool was_active = (levels_ & de_pin) != 0;
  const model::Symbols& sent = repeater_->probe.symbols();
  const model::Video& video = repeater_->decoder.decode(sent);
  const model::Symbols proper = repeater_->encoder.encode(video);
  levels_ = levels_of(video);
  if (state_ == State::awaiting_line && video.de && !was_active) start_comparing();
  if (state_ != State::comparing) return;
  if (proper != sent) {
    throw Mismatch(fmt::format(
        "the repeater sends {:#05x} {:#05x} {:#05x}, where DVI's code is {:#05x} {:#05x} {:#05x}",
        sent[0], sent[1], sent[2], proper[0], proper[1], proper[2]));
  }
  judge_.see(levels_);
  judge_.see(levels_);
  if (watcher_) watcher_(video);
}

}  // namespace tfpgen::check::rx
