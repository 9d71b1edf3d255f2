// What scenarios ask of the bench. bench_loop.cpp has what happens at each event.
#include "check/bench.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr double kRateTolerance = 0.005;

}  // namespace

Bench::Bench(const Setup& setup)
    : setup_(setup),
      random_(setup.options.seed),
      simulation_(setup.shared_object, data_places(setup.design, setup.options), random_.bits(),
                  pin_aliases(setup.design.config.part)),
      control_(simulation_, setup.design.config),
      chip_(make_chip(setup.design, control_.resting())),
      feed_(random_.bits()),
      packer_(random_.bits()),
      video_pins_(simulation_),
      idck_(pin("idck")),
      host_clock_(idck_),
      probe_(simulation_,
             setup.design.config.board ? crossed_lanes(setup.design.config.board->lanes) : 0),
      hdcp_{pin("hdcp_encrypt"), pin("hdcp_mask"), pin("hdcp_pixel"), pin("hdcp_line_end"),
            pin("hdcp_frame_start")},
      pixel_period_(sim::period_of(setup.design.pixel_clock().in_hz())),
      system_period_(sim::period_of(setup.design.config.system_clock.in_hz())),
      pixel_clock_(role() == Role::core ? idck_ : pin("clk_pixel")),
      symbol_ports_{pin("tmds0"), pin("tmds1"), pin("tmds2")},
      source_nets_{pin("source_rgb"), pin("source_de"), pin("source_hsync"), pin("source_vsync")},
      controls_(chip_->video_controls()) {
  if (setup.trace) next_trace_event_ = setup.trace->from;
  if (role() != Role::core && design().config.bus_width == 12) packer_.hold(0xFFF000, 0);
  feed_.play({timing_of(design().config.mode)});
  hold_straps();
  video_pins_.drive(packer_.junk());
  follow_deskew();
  model_changed();
  start_clocks();
}

void Bench::start_clocks() {
  const config::Config& config = design().config;
  const auto add = [&](const char* name, Frequency rate) {
    const sim::Time period = sim::period_of(rate.in_hz());
    if (pin(name) == nullptr) return;
    simulation_.add_clock(pin(name), period,
                          period + static_cast<sim::Time>(random_.bits() % period));
  };
  add("clk_sys", config.system_clock);
  if (config.board) {
    add("clk_ref", config.board->oscillator);
    add("clk_osc", config.board->oscillator);
  }
  if (host_has_clock()) return start_host_clock(design().pixel_clock());
  // The plan has told the user how far off the mode it is; the link may be no further.
  const double wanted = config.mode.pixel_clock.in_hz();
  const double planned_error = std::abs(design().pixel_clock().in_hz() / wanted - 1);
  probe_.expect_rate(wanted, std::max(kRateTolerance, planned_error + 1e-5));
}

// ctl_a_dk moves with the video, except where it is an address or a de-skew setting.
void Bench::hold_straps() {
  const bool wired = pin("ctl_a_dk") != nullptr;
  const bool strapped =
      design().config.control == config::Control::pins && chip_->video_controls().ctl_from_bus == 0;
  const bool beside_own_source = role() == Role::top && !host_has_clock();
  if (wired && !strapped && !beside_own_source) return packer_.release(kCtlBits);
  packer_.hold(kCtlBits, model::BusWord{chip_->pins().ctl_a_dk} << kCtlShift);
  if (wired) *pin("ctl_a_dk") = chip_->pins().ctl_a_dk;
}

void Bench::follow_deskew() {
  const double step = role() == Role::core ? 0 : design().deskew_step_ps;
  const double skew_ps = host_skew_ps() != 0 ? host_skew_ps() : chip_->deskew_steps() * step;
  host_clock_.set_skew(std::llround(skew_ps * sim::kPicosecond));
  if (step == 0) return;
  // Delay cells count their taps one by one, and a PLL slews.
  deskew_settled_at_ = now() + system_clocks(256) + pixel_clocks(128);
  if (ready_) distrust_for(0);
}

void Bench::distrust_for(sim::Time duration) {
  trusted_ = false;
  trusted_from_ = std::max(now() + duration, deskew_settled_at_);
  unsettle_when_trusted_ = unsettle_when_trusted_ || trusted_from_ == deskew_settled_at_;
}

void Bench::set_pins(const model::Pins& pins) {
  begin_change();
  control_.drive(pins);
  chip_->set_pins(pins);
  hold_straps();
  model_changed();
}

void Bench::hold_data(std::optional<std::uint32_t> value) {
  const bool narrow = role() != Role::core && design().config.bus_width == 12;
  const model::BusWord wired = narrow ? 0xFFF : kDataBits;
  if (!value) return packer_.release(wired);
  packer_.hold(wired, *value);
  // While the clock runs, the model has already been given this cycle's word.
  if (!host_clock_runs_) *pin("data") = *value & wired;
  model::Pins pins = chip_->pins();
  pins.cfg = static_cast<std::uint8_t>((*value & wired) >> 16);
  chip_->set_pins(pins);
}

void Bench::model_changed() {
  const model::VideoControls& controls = chip_->video_controls();
  sendable_ctl_ |= controls.ctl_fixed | (pin("ctl_a_dk") != nullptr ? controls.ctl_from_bus : 0);
  if (chip_->video_changes() == video_changes_) return;
  video_changes_ = chip_->video_changes();
  comparator_.forgive_pipeline();
  if (controls.bus_width != controls_.bus_width || controls.edge != controls_.edge ||
      controls.dk != controls_.dk) {
    comparator_.realign();
  }
  if (controls.dk != controls_.dk) follow_deskew();
  controls_ = controls;
}

void Bench::confirm_status() {
  control_.confirm(*chip_);
  if (role() == Role::core || probe_.floating() != (ready_ && chip_->tx_enable())) return;
  if (probe_.floating()) throw Mismatch("the pads float although the transmitter is enabled");
  throw Mismatch(ready_
                     ? "the pads are driven although the transmitter is powered down or disabled"
                     : "the pads are driven although the transmitter is in reset or has no clock");
}

void Bench::wait_until_ready(sim::Time longest_lock) {
  begin_change();
  probe_.mute(false);
  if (role() != Role::core) {
    const sim::Time start = now();
    const std::uint32_t* ready = pin("ready");
    // With 4:1 gearing the edge clock's start-up comes first, on a slower clock.
    const sim::Time slow_clock =
        host_has_clock() ? system_period_ : sim::period_of(design().clocking->reference().in_hz());
    const sim::Time allowed =
        pixel_clocks(kMostClocks) + (design().clocking->bits_per_shift == 4 ? 48 * slow_clock : 0);
    const auto overdue = [&] {
      const auto locked_at = simulation_.locked_at();
      return locked_at && now() >= std::max(*locked_at, start) + allowed;
    };
    if (!run_until([&] { return (ready != nullptr && *ready != 0) || overdue(); }, longest_lock)) {
      throw Mismatch(fmt::format("after {} ms {}", longest_lock / sim::kMillisecond,
                                 simulation_.why_not_locked()));
    }
    if (ready != nullptr && *ready == 0) {
      throw Mismatch(
          fmt::format("ready is still low {} pixel clocks after the PLL's lock and the "
                      "end of reset",
                      allowed / pixel_period_));
    }
    if (!simulation_.locked_at()) throw Mismatch("ready rises before the PLL has locked");
  } else if (!ready_) {
    run_for(pixel_clocks(kMostClocks));
  }
  if (!ready_) distrust_for(0);
  ready_ = true;
  confirm_status();
}

void Bench::begin_outage() {
  begin_change();
  comparator_.realign();
  probe_.mute(true);
  ready_ = trusted_ = false;
  trusted_from_ = sim::kNever;
  unsettle_when_trusted_ = true;
}

void Bench::stop_host_clock() {
  if (role() != Role::core) begin_outage();
  host_clock_.stop(now());
  host_clock_runs_ = false;
  run_for(pixel_clocks(4));
  if (role() != Role::core) chip_->unsettle();
}

void Bench::start_host_clock(Frequency rate, int percent_high) {
  pixel_period_ = sim::period_of(rate.in_hz());
  host_clock_.start(now(), pixel_period_, percent_high);
  host_clock_runs_ = true;
  probe_.expect_rate(rate.in_hz(), kRateTolerance);
}

std::string Bench::why_no_symbols() const {
  if (role() == Role::core) return "";
  if (!simulation_.locked_at()) return simulation_.why_not_locked();
  return probe_.why_no_symbols(now());
}

double Bench::measured_hertz() const {
  return role() == Role::core ? design().pixel_clock().in_hz() : probe_.pixel_hertz();
}

}  // namespace tfpgen::check
