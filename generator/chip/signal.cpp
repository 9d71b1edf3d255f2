#include "chip/signal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "family/family.hpp"
#include "support/module.hpp"

namespace tfpgen::chip {

Port Signal::top_port() const {
  Port pin = port;
  if (!pin_meaning.empty()) pin.meaning = pin_meaning;
  pin.floats |= pin_floats;
  if (pad.use == family::PinUse::open_drain) {
    pin.direction = inout;
    pin.meaning += " (open drain)";
  }
  return pin;
}

const Signal* find_signal(const std::vector<Signal>& signals, std::string_view name) {
  const auto found = std::ranges::find_if(
      signals, [&](const Signal& one) { return one.key() == name || one.port.name == name; });
  return found == signals.end() ? nullptr : &*found;
}

std::vector<Port> ports_of(const std::vector<Signal>& signals, const std::vector<Port>& others) {
  std::vector<Port> ports;
  ports.reserve(signals.size() + others.size());
  for (const Signal& signal : signals) ports.push_back(signal.port);
  append(ports, others);
  return ports;
}

std::string idle_level(const std::vector<Signal>& signals, const Port& port) {
  const Signal* signal = find_signal(signals, port.name);
  return fmt::format("{}'d{}", port.width, signal != nullptr ? signal->idle : 0);
}

std::string idle_control(const config::Mode& mode) {
  return bit_constant({false, !mode.horizontal.sync_positive, !mode.vertical.sync_positive});
}

Port reset_port() { return {"rst", in, 1, "Reset; asynchronous, active high"}; }

// The planner finds its pin, together with the oscillator's.
Signal system_clock() { return {{"clk_sys", in, 1, "A free-running clock"}}; }

Port system_clock_port(const config::Config& config) {
  Port port = system_clock().port;
  port.meaning += ", " + config.system_clock.text();
  return port;
}

Signal i2c_clock(Port port, Need need) {
  return {.port = std::move(port),
          .need = need,
          .role = "bsel_scl",
          .idle = 1,
          .pad = {.pull = family::Pull::up},
          .advice = "I2C needs a pull-up resistor"};
}

Signal i2c_data(Port port, Need need) {
  Signal signal = i2c_clock(std::move(port), need);
  signal.role = "dsel_sda";
  return open_drain(signal, {"sda_low", "sda_low"});
}

Signal open_drain(Signal signal, Driver driver) {
  signal.pad = {.use = family::PinUse::open_drain, .pull = family::Pull::up};
  signal.driver = std::move(driver);
  return signal;
}

std::vector<Signal> link_outputs(const config::Board& board) {
  const bool paired = board.drive != config::Drive::single_ended;
  Signal plus{{"tmds_p", out, 4, "Blue, green, red and, in bit 3, the clock; straight to pins"},
              Need::required};
  plus.port.floats = !family::has_hard_serializers(board);
  plus.pad = {.use = paired ? family::PinUse::tmds_pair : family::PinUse::tmds,
              .drive_milliamps = board.drive == config::Drive::lvds ? 0 : board.tmds_milliamps,
              .fast_slew = board.tmds_fast_slew};
  Signal minus = plus;
  plus.link = {board.lanes};
  if (paired && !family::has_hard_serializers(board)) return {plus};
  if (paired) minus.pad.use = family::PinUse::minus_leg;
  minus.port.name = "tmds_n";
  minus.port.meaning = "Their complements";
  minus.link = {board.lanes, true};
  return {plus, minus};
}

}  // namespace tfpgen::chip
