// What scenarios ask of the bench. bench_loop.cpp has what happens at each event.
#include "check/receiver/bench.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"

namespace tfpgen::check::rx {

using namespace model::rx;

namespace {

constexpr double repeated_rate_tolerance = 1e-3;

}  // namespace

Bench::Bench(const Setup& setup)
    : Run(setup),
      cable_(simulation(), setup, random().bits()),
      pins_(simulation(), setup.design.config),
      repeater_(find_repeater()),
      regenerates_(setup.design.config.part.name == "tfp201a" ||
                   setup.design.config.part.name == "tfp401a"),
      pixel_clock_(pin(setup.role == Role::core ? "rx_clk" : "clk_pixel")),
      mode_(repeater_ ? OutputMode{} : configured_mode(setup.design.config)),
      decoder_(cable_.is_serial()),
      driver_(mode_),
      panel_(mode_),
      judge_(repeater_ ? ~odck_pin : pins_.on_bus()) {
  start_clocks();
  evaluate();
}

std::optional<Bench::Repeater> Bench::find_repeater() const {
  const config::Config& config = design().config;
  if (role() != Role::top || !config.receiver.repeater) return std::nullopt;
  const SerialPads pads(simulation(), "tmds_p", "tmds_n");
  Repeater repeater{pads, SerialProbe({pads.has_minus(), crossed_lanes(config.board->lanes)})};
  repeater.probe.expect_rate(cable_.rate().in_hz(), repeated_rate_tolerance);
  return repeater;
}

void Bench::send(const model::Video& video, model::Symbols symbols,
                 const std::optional<BitError>& error) {
  const Expected pixel = decoder_.decode(video, error, period_of(video, symbols));
  if (error) symbols.at(error->lane) ^= 1U << error->bit;
  if (trusted()) expect(pixel);
  if (repeater_) repeater_->probe.expect_rate(cable_.rate().in_hz(), repeated_rate_tolerance);
  pins_.scramble(random());
  cable_.carry(symbols, now());
  advance_before(*this, now() + cable_.period());
  // A step is over once a change can no longer belong to its start.
  if (state_ == State::comparing && !repeater_) {
    give_steps(std::llround(steps_since_anchor(now()) + 0.2));
  }
  if (judge_.failing()) note_wrong_output();
  stop_at(judge_.fault());
  confirm_status();
}

void Bench::expect(const Expected& pixel) {
  if (video_of(pixel.levels).de && pixel.place.pixel == 0) --lines_before_scdt_;
  std::optional<Expected> next = regenerator_ ? regenerator_->push(pixel) : pixel;
  if (!next) return;
  if (repeater_ && (next->levels & de_pin) != 0) next->unknown |= hsync_pin | vsync_pin | ctl_pins;
  driver_.push(*next, judge_.expected());
}

void Bench::confirm_status() {
  pins_.confirm_drivers();
  // The bus needs a clock to clear.
  pixels_unlocked_ = pins_.locked.is(false) && simulation().locked_at() ? pixels_unlocked_ + 1 : 0;
  if (pixels_unlocked_ > most_clocks && (levels_ & ~odck_pin) != 0) {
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
  advance_before(*this, now() + duration);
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
  stop_at(judge_.fault());
}

bool Bench::has_signal() const {
  if (repeater_) return repeater_->sends;
  if (role() != Role::top) return !pins_.ready.is(false);
  return pins_.has("scdt") ? pins_.scdt.is(true) : (levels_ & ~odck_pin) != 0;
}

}  // namespace tfpgen::check::rx
