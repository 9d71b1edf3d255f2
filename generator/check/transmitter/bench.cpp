// What scenarios ask of the bench. bench_loop.cpp has what happens at each event.
#include "check/transmitter/bench.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/transmitter/host_timing.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr double rate_tolerance = 0.005;

// A core has all of its chip's pins, whatever the config says.
VideoHost::Wiring wiring_of(const Setup& setup) {
  if (setup.role == Role::core) return {};
  const config::Config& config = setup.design.config;
  return {config.bus_width == 12 ? 0xFFF : VideoHost::data_bits, config.host_format, config.host_de,
          true, config.has_real_chip()};
}

}  // namespace

Bench::Bench(const Setup& setup)
    : Run(setup),
      control_(simulation(), design().config),
      driver_(make_driver(design(), control_.resting())),
      host_(simulation(), *driver_, random(), wiring_of(setup)),
      predictor_(chip(), pin("ctl_a_dk") != nullptr),
      hdcp_(simulation()),
      source_(simulation()),
      has_pads_(role() != Role::core && design().config.board),
      symbol_ports_{pin("tmds0"), pin("tmds1"), pin("tmds2")},
      pads_rest_(has_pads_ && !design().config.board->transmitter &&
                 family::has_hard_serializers(*design().config.board)),
      pads_(simulation(), "tmds_p", "tmds_n"),
      probe_({pads_.has_minus(),
              design().config.board ? crossed_lanes(design().config.board->lanes) : 0, pads_rest_}),
      pixel_period_(sim::period_of(design().pixel_clock().in_hz())),
      pixel_clock_(pin(role() == Role::core ? "idck" : "clk_pixel")) {
  if (has_pads_ && design().config.board->transmitter) real_chip_.emplace(simulation(), design());
  if (const auto& bus = design().bus)
    simulation().set_in_cells("sim_tap_ps", std::lround(bus->sampling.tap_ps));
  if (design().config.has_hdmi()) hdmi_ = std::make_unique<HdmiLink>(*this, predictor_);
  feed().play({timing_of(design().config.mode)});
  hold_straps();
  host_.drive_junk();
  follow_deskew();
  model_changed();
  start_clocks();
  if (host_has_clock()) {
    start_host_clock(design().pixel_clock());
  } else {
    expect_planned_rate();
  }
}

void Bench::expect_planned_rate() {
  // The plan has told the user how far off the mode it is; the link may be no further.
  const double wanted = design().config.mode.pixel_clock.in_hz();
  const double planned_error = std::abs(design().pixel_clock().in_hz() / wanted - 1);
  probe_.expect_rate(wanted, std::max(rate_tolerance, planned_error + 1e-5));
}

void Bench::mute(bool muted) {
  probe_.mute(muted);
  if (real_chip_) real_chip_->mute(muted);
}

// ctl_a_dk moves with the video, except where it is an address or a de-skew setting.
void Bench::hold_straps() {
  const bool wired = pin("ctl_a_dk") != nullptr;
  const bool strapped =
      design().config.control == config::Control::pins && chip().video_controls().ctl_from_bus == 0;
  const bool beside_own_source = role() == Role::top && !host_has_clock();
  if (wired && !strapped && !beside_own_source) return host_.release_ctl();
  host_.hold_ctl(chip().pins().ctl_a_dk);
}

void Bench::follow_deskew() {
  const HostTiming timing = host_timing(setup(), chip().deskew_steps());
  host_.set_window(timing.from, timing.to);
  if (!has_pads_ || !design().bus || real_chip_) return;
  // Delay cells count their taps one by one, and a PLL slews.
  predictor_.deskew_settles_at(now() + system_clocks(deskew_system_clocks) + pixel_clocks(128));
  if (ready_) predictor_.resume(now());
}

void Bench::run_for(sim::Time duration) {
  run_until([] { return false; }, duration);
}

void Bench::set_pins(const model::Pins& pins) {
  begin_change();
  control_.drive(pins);
  chip().set_pins(pins);
  hold_straps();
  model_changed();
}

void Bench::hold_data(std::optional<std::uint32_t> value) {
  if (!value) return host_.release_data();
  model::Pins pins = chip().pins();
  pins.cfg = static_cast<std::uint8_t>(host_.hold_data(*value) >> 16);
  chip().set_pins(pins);
}

void Bench::model_changed() {
  const int dk = predictor_.controls().dk;
  predictor_.note_change();
  host_.follow(predictor_.controls());
  if (predictor_.controls().dk != dk) follow_deskew();
}

void Bench::confirm_status() {
  // Pads that rest come and go with the words.
  const auto pads_agree = [&] { return probe_.floating() != (ready_ && chip().tx_enable()); };
  if (pads_rest_) run_until(pads_agree, pixel_clocks(12));
  control_.confirm(chip());
  if (!has_pads_ || real_chip_ || pads_agree()) return;
  if (probe_.floating())
    throw Mismatch(probe_.why_no_symbols(now()) + " although the transmitter is enabled");
  throw Mismatch(ready_
                     ? "the pads are driven although the transmitter is powered down or disabled"
                     : "the pads are driven although the transmitter is in reset or has no clock");
}

void Bench::wait_until_ready(sim::Time longest_lock) {
  begin_change();
  mute(false);
  if (has_pads_) {
    const sim::Time start = now();
    // After a short stop, a PLL may learn of it only from the clock's next edges.
    if (host_has_clock() && !ready_) run_for(pixel_clocks(8));
    const std::uint32_t* ready = pin("ready");
    // With gearing the edge clock's start-up comes first, on a slower clock.
    const sim::Time slow_clock = host_has_clock()
                                     ? system_clocks(1)
                                     : sim::period_of(design().clocking->reference().in_hz());
    const sim::Time allowed =
        pixel_clocks(most_clocks) + (design().clocking->bits_per_shift > 2 ? 48 * slow_clock : 0);
    const auto overdue = [&] {
      const auto locked_at = locked_since(start);
      return locked_at && now() >= *locked_at + allowed;
    };
    if (!run_until([&] { return (ready != nullptr && *ready != 0) || overdue(); }, longest_lock)) {
      give_up_on_lock(longest_lock);
    }
    if (ready != nullptr && *ready == 0) {
      throw Mismatch(
          fmt::format("ready is still low {} pixel clocks after the PLL's lock and the "
                      "end of reset",
                      allowed / pixel_period_));
    }
    if (!simulation().locked_at()) throw Mismatch("ready rises before the PLL has locked");
    if (const std::string race = simulation().reset_race(); !race.empty()) throw Mismatch(race);
  } else if (!ready_) {
    run_for(pixel_clocks(most_clocks));
  }
  if (!ready_) predictor_.resume(now());
  if (hdmi_ && !ready_) hdmi_->resume();
  ready_ = true;
  confirm_status();
}

void Bench::begin_outage() {
  begin_change();
  predictor_.suspend();
  if (hdmi_) hdmi_->suspend();
  mute(true);
  ready_ = false;
}

void Bench::stop_host_clock() {
  if (has_pads_) begin_outage();
  host_.stop_clock(now());
  run_for(pixel_clocks(4));
  if (has_pads_) chip().unsettle();
}

void Bench::rest_host_clock() {
  stop_host_clock();
  run_for(5 * sim::microsecond + system_clocks(16));
  confirm_status();
}

void Bench::start_host_clock(Frequency rate, int percent_high) {
  pixel_period_ = sim::period_of(rate.in_hz());
  host_.start_clock(now(), pixel_period_, percent_high);
  probe_.expect_rate(rate.in_hz(), rate_tolerance);
}

std::string Bench::why_no_symbols() const {
  if (!has_pads_) return "";
  if (!simulation().locked_at()) return simulation().why_not_locked();
  return real_chip_ ? real_chip_->why_no_symbols(now()) : probe_.why_no_symbols(now());
}

double Bench::measured_hertz() const {
  if (real_chip_) return real_chip_->pixel_hertz();
  return has_pads_ ? probe_.pixel_hertz() : design().pixel_clock().in_hz();
}

std::string Bench::note() const {
  const model::Transmitter& chip = driver_->chip();
  return host_timing_note(setup(), chip.deskew_steps(), chip.deskew_code());
}

}  // namespace tfpgen::check::tx
