// What scenarios ask of the bench. bench_loop.cpp has what happens at each event.
#include "check/receiver/bench.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"

namespace tfpgen::check::rx {

using namespace model::rx;

Bench::Bench(const Setup& setup)
    : setup_(setup),
      random_(setup.options.seed),
      simulation_(setup.shared_object, data_places(setup.design, setup.options), random_.bits()),
      cable_(simulation_, setup, random_.bits()),
      pins_(simulation_, setup.design.config),
      repeats_(setup.role == Role::top && setup.design.config.receiver.repeater),
      regenerates_(setup.design.config.part.name == "tfp201a"),
      pixel_clock_(simulation_.pin(setup.role == Role::core ? "rx_clk" : "clk_pixel")),
      mode_(repeats_ ? OutputMode{} : configured_mode(setup.design.config)),
      decoder_(cable_.is_serial()),
      driver_(mode_),
      panel_(mode_),
      judge_(repeats_ ? ~kOdck : pins_.on_bus()) {
  const config::Config& config = design().config;
  if (setup.trace) next_trace_event_ = setup.trace->from;
  if (repeats_) probe_.emplace(simulation_, crossed_lanes(config.board->lanes));
  for (const char* name : {"clk_sys", "clk_osc"}) {
    if (!pins_.has(name)) continue;
    const bool oscillator = std::string_view(name) == "clk_osc";
    const sim::Time period =
        sim::period_of((oscillator ? config.board->oscillator : config.system_clock).in_hz());
    simulation_.add_clock(simulation_.pin(name), period,
                          period + static_cast<sim::Time>(random_.bits() % period));
  }
  evaluate();
}

void Bench::send(const model::Video& video, model::Symbols symbols,
                 const std::optional<BitError>& error) {
  if (error) symbols.at(error->lane) ^= 1U << error->bit;
  const Expected pixel = decoder_.decode(video, error);
  if (trusted()) expect(pixel);
  if (probe_) probe_->expect_rate(cable_.rate().in_hz(), 1e-3);
  pins_.scramble(random_);
  cable_.carry(symbols, next_start_);
  run_until(next_start_ + cable_.period());
  // A step is over once a change can no longer belong to its start.
  if (state_ == State::comparing && !repeats_) {
    give_steps(std::llround(steps_since_anchor(now()) + 0.2));
  }
  if (judge_.failing() && !first_wrong_at_) first_wrong_at_ = now();
  if (judge_.fault() && !patient_) throw Mismatch(*judge_.fault());
  confirm_status();
}

void Bench::expect(const Expected& pixel) {
  if (video_of(pixel.levels).de && pixel.place.pixel == 0) --lines_before_scdt_;
  std::optional<Expected> next = regenerator_ ? regenerator_->push(pixel) : pixel;
  if (!next) return;
  if (repeats_ && (next->levels & kDe) != 0) next->unknown |= kHsync | kVsync | kCtl;
  driver_.push(*next, judge_.expected());
}

void Bench::confirm_status() {
  pins_.confirm_drivers();
  // The bus needs a clock to clear.
  pixels_unlocked_ = pins_.locked.is(false) && simulation_.locked_at() ? pixels_unlocked_ + 1 : 0;
  if (pixels_unlocked_ > kMostClocks && (levels_ & ~kOdck) != 0) {
    throw Mismatch(signal_name(levels_) + " is not 0 although locked is low");
  }
  if (state_ == State::awaiting_line &&
      now() > arrival_ + (longest_latency() + 1) * cable_.period()) {
    throw Mismatch(
        fmt::format("de does not rise within {} pixels of the first line that must be exact{}",
                    longest_latency(),
                    pins_.ready.is(false)    ? "; ready is low"
                    : pins_.locked.is(false) ? "; locked is low"
                                             : ""));
  }
  if (state_ != State::comparing) return;
  for (const Pins::Status* status : {&pins_.ready, &pins_.locked, &pins_.scdt}) {
    if (status->is(false) && (status != &pins_.scdt || lines_before_scdt_ <= 0)) {
      throw Mismatch(fmt::format("{} is low on a live link", status->name));
    }
  }
}

void Bench::run_unplugged(sim::Time duration) {
  cable_.unplug();
  run_until(next_start_ + duration);
  pins_.confirm_drivers();
}

void Bench::drive(const char* pin, bool level) {
  pins_.drive(pin, level);
  evaluate();
  pins_.confirm_drivers();
}

void Bench::set_mode(const OutputMode& mode) {
  distrust();
  pins_.drive_mode(mode);
  mode_ = mode;
}

void Bench::trust() {
  distrust();
  state_ = State::awaiting_line;
  arrival_ = now() + cable_.transit();
  lines_before_scdt_ = 3;
  decoder_.restart_places();
  if (regenerates_) regenerator_.emplace();
  driver_ = BusDriver(mode_);
  panel_ = Panel(mode_);
}

void Bench::distrust() {
  state_ = State::ignoring;
  judge_.forget();
  if (judge_.fault() && !patient_) throw Mismatch(*judge_.fault());
}

bool Bench::has_signal() const {
  if (repeats_) return repeater_sends_;
  if (role() != Role::top) return !pins_.ready.is(false);
  return pins_.has("scdt") ? pins_.scdt.is(true) : (levels_ & ~kOdck) != 0;
}

}  // namespace tfpgen::check::rx
