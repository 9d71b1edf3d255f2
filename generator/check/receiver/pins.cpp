#include "check/receiver/pins.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "model/receiver/bus_judge.hpp"

namespace tfpgen::check::rx {

using namespace model::rx;

OutputMode configured_mode(const config::Config& config) {
  return {config.receiver.pixels_per_clock == 2, config.edge == config::Edge::rising,
          config.receiver.gated_clock, config.receiver.stagger};
}

Pins::Pins(const sim::Simulation& simulation, const config::Config& config)
    : ready{"ready", simulation.pin("ready")},
      locked{"locked", simulation.pin("locked")},
      scdt{"scdt", simulation.pin("scdt")},
      simulation_(simulation),
      pd_n_{"pd_n", simulation.pin("pd_n")},
      pdo_n_{"pdo_n", simulation.pin("pdo_n")},
      out_enable_{"out_enable", simulation.pin("out_enable")},
      scdt_floats_{"scdt", simulation.pin("scdt_floats")} {
  for (const auto& [name, pins] : {std::pair{"qe", qe_pins},
                                   {"qo", qo_pins},
                                   {"de", de_pin},
                                   {"hsync", hsync_pin},
                                   {"vsync", vsync_pin},
                                   {"ctl", ctl_pins},
                                   {"odck", odck_pin}}) {
    if (!has(name)) continue;
    outputs_.push_back({simulation.pin(name), simulation.pin(std::string(name) + "_floats"),
                        std::countr_zero(pins), pins});
    on_bus_ |= pins;
  }
  for (const char* name : {"pixs", "ock_inv", "dfo", "stag_n"}) {
    if (config.control == config::Control::straps && has(name)) {
      ignored_.push_back(simulation.pin(name));
    }
  }
  drive("pd_n", true);
  drive("pdo_n", true);
  if (has("reset_button")) drive("reset_button", config.board->reset->active_low);
  if (has("ddc_sda")) drive("ddc_scl", true), drive("ddc_sda", true);
  drive_mode(configured_mode(config));
}

void Pins::drive(const char* name, bool level) {
  if (std::uint32_t* pin = simulation_.pin(name)) *pin = level ? 1 : 0;
}

void Pins::drive_mode(const OutputMode& mode) {
  drive("pixs", mode.two_pixels);
  drive("ock_inv", mode.latch_on_rise);
  drive("dfo", mode.gated);
  drive("stag_n", !mode.staggered);
}

void Pins::confirm_drivers() const {
  const bool powered = !pd_n_.is(false);
  const bool enabled = powered && !pdo_n_.is(false);
  const auto refuse = [&](const std::string& name, const char* state) {
    throw Mismatch(fmt::format("{} {} with pd_n {} and pdo_n {}", name, state,
                               powered ? "high" : "low", pdo_n_.is(false) ? "low" : "high"));
  };
  if (out_enable_.is(!enabled)) refuse("out_enable", enabled ? "is low" : "is high");
  if (scdt_floats_.is(powered)) refuse("scdt", powered ? "floats" : "is driven");
  const Levels should_float = enabled ? 0 : powered ? ~ctl1_pin : ~Levels{0};
  for (const Output& output : outputs_) {
    if (output.floats == nullptr) continue;
    const Levels wrong = (Levels{*output.floats} << output.shift ^ should_float) & output.pins;
    const Levels first = wrong & -wrong;
    if (wrong != 0)
      refuse(signal_name(first), (first & should_float) != 0 ? "is driven" : "floats");
  }
}

}  // namespace tfpgen::check::rx
