#include "flow/bus_verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace tfpgen::flow {
namespace {

using nlohmann::json;

double to_ps(double ns) { return std::round(ns * 1e3) / 1e3; }

json times(double setup, double hold) {
  return {{"setup_ns", to_ps(setup)}, {"hold_ns", to_ps(hold)}};
}

// By how much the worse side is inside the chip's.
double spare(const chip::TimedBus& bus, const json& window) {
  const double sign = bus.is_output ? -1 : 1;
  return to_ps(std::min(sign * (bus.chip.setup - window.at("setup_ns").get<double>()),
                        sign * (bus.chip.hold - window.at("hold_ns").get<double>())));
}

json at_step(const chip::TimedBus& bus, double setup, double hold, int steps) {
  const double early = bus.is_output ? 0 : bus.sampling.early_at(steps) / 1e3;
  return times(setup + early, hold - early);
}

json every_step(const chip::TimedBus& bus, double setup, double hold) {
  json all = json::array();
  const auto half = static_cast<int>(bus.sampling.early_ps.size()) / 2;
  for (int steps = -half; steps < half; ++steps) {
    if (!bus.can_deskew && steps != 0) continue;
    json& step = all.emplace_back(at_step(bus, setup, hold, steps));
    step["met"] = spare(bus, step) >= 0;
    step["deskew"] = steps;
  }
  return all;
}

std::string shortfall(const chip::TimedBus& bus, const json& window) {
  const std::string text = fmt::format(
      "{}: {:.2f} ns of setup and {:.2f} of hold {}, where the chip {} {:.1f} and {:.1f}",
      bus.is_output ? "the pixel bus" : "the host's bus", window.at("setup_ns").get<double>(),
      window.at("hold_ns").get<double>(), bus.is_output ? "given" : "needed",
      bus.is_output && !bus.feeds_chip ? "gives" : "needs", bus.chip.setup, bus.chip.hold);
  if (bus.is_output) return text;
  const json& steps = window.at("steps");
  const json& best = *std::max_element(
      steps.begin(), steps.end(),
      [&](const json& a, const json& b) { return spare(bus, a) < spare(bus, b); });
  if (!best.at("met")) return text;
  return fmt::format(R"({}; "deskew": {} is within those)", text, best.at("deskew").get<int>());
}

}  // namespace

json bus_verdict(const chip::TimedBus& bus, const std::vector<PinWindow>& pins) {
  const auto worst = [&](double PinWindow::*side) {
    return bus.is_output ? std::ranges::min(pins, {}, side) : std::ranges::max(pins, {}, side);
  };
  const PinWindow setup = worst(&PinWindow::setup);
  const PinWindow hold = worst(&PinWindow::hold);
  json window = at_step(bus, setup.setup, hold.hold, bus.deskew_steps);
  window.update({{"chip_setup_ns", bus.chip.setup},
                 {"chip_hold_ns", bus.chip.hold},
                 {"setup_pin", setup.pin},
                 {"hold_pin", hold.pin},
                 {"met", spare(bus, window) >= 0}});
  for (const PinWindow& pin : pins) {
    window["pins"][pin.pin] = at_step(bus, pin.setup, pin.hold, bus.deskew_steps);
  }
  if (bus.feeds_chip) {
    window["margins"] = times(setup.setup - bus.chip.setup, hold.hold - bus.chip.hold);
  } else if (bus.is_output) {
    window["clock_to_output"] = {{"least_ns", to_ps(hold.hold - bus.with_no_delays.hold)},
                                 {"most_ns", to_ps(bus.with_no_delays.setup - setup.setup)}};
  } else {
    window["deskew"] = bus.deskew_steps;
    window["needs_even_duty"] = bus.on_falling && bus.sampling.halves_period;
    window["steps"] = every_step(bus, setup.setup, hold.hold);
  }
  if (!window.at("met")) window["shortfall"] = shortfall(bus, window);
  return {{bus.is_output ? "bus_window" : "host_window", window}};
}

}  // namespace tfpgen::flow
