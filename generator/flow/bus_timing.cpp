#include "flow/bus_timing.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "plan/pins.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::flow {
namespace {

using family::Span;
using PinId = Delays::PinId;

Span span_of(const Delays::Arc& arc) { return {arc.least, arc.most}; }

void widen(std::optional<Span>& all, Span one) {
  all = Span{std::min(all.value_or(one).least, one.least),
             std::max(all.value_or(one).most, one.most)};
}

class BusTimer {
 public:
  BusTimer(const plan::Design& design, const Delays& delays)
      : design_(design), bus_(*design.bus), delays_(delays), library_(delays.netlist().library()) {
    for (const Cell& cell : delays.netlist().cells()) {
      const std::string port = delays.netlist().port_at_pad(cell);
      if (!port.empty()) pads_[port] = &cell;
    }
  }

  std::vector<PinWindow> windows() {
    std::vector<PinWindow> found;
    for (const family::Pin& pin : design_.pins) {
      if (std::ranges::count(bus_.ports, pin.signal.substr(0, pin.signal.find('['))) == 0) continue;
      const auto window = bus_.is_output ? given_by(pin) : needed_by(pin);
      if (window) found.push_back(*window);
    }
    if (found.empty()) fail_to_trace("its wires");
    return found;
  }

 private:
  // Where a clock comes from: the host's pad, or a PLL.
  struct Trail {
    const Cell* origin = nullptr;
    Span delay;
    std::optional<family::MadeClock> pll;
  };

  [[noreturn]] void fail_to_trace(const std::string& what) const {
    fail({design_.config.file, "", Code::tool_failed,
          "cannot time the bus: nextpnr's delays do not lead to " + what,
          "use a nextpnr that `tfpgen doctor` finds after set-up"},
         ExitCode::tool_failed);
  }

  [[nodiscard]] family::PadDelays pad_delays(const std::string& signal) const {
    const auto& board = *design_.config.board;
    return family::family_of(board).pad_delays(board, *plan::find_pin(design_, signal));
  }

  [[nodiscard]] std::optional<PinId> id_of(const Cell& cell, std::string_view port) const {
    const auto* pin = delays_.find(cell, port);
    return pin == nullptr ? std::nullopt : std::optional<PinId>(pin - delays_.pins().data());
  }

  // The outputs of pads, registers and PLLs that reach a pin through nothing but logic.
  const std::map<PinId, Span>& starts_of(PinId id) {
    const auto [entry, is_new] = starts_.try_emplace(id);
    std::map<PinId, Span>& starts = entry->second;
    if (!is_new) return starts;
    const auto& pin = delays_.pins()[id];
    const bool is_output = pin.connection->is_output;
    if (is_output && (pin.arcs.empty() || library_.wired_source(*pin.cell)))
      return starts = {{id, {}}};
    const double tree = is_output ? library_.buffer_delay(*pin.cell).value_or(0) : 0;
    for (const auto& arc : pin.arcs) {
      for (const auto& [start, before] : starts_of(arc.from)) {
        std::optional<Span> delay = before + span_of(arc) + Span{tree, tree};
        if (starts.contains(start)) widen(delay, starts[start]);
        starts[start] = *delay;
      }
    }
    return starts;
  }

  // A clock that logic makes from two registers takes each edge from the register on that edge.
  std::optional<Trail> trail_to(PinId id, bool falling) {
    std::optional<Trail> found;
    for (const auto& [start, route] : starts_of(id)) {
      const auto launch = delays_.launches().find(start);
      const bool is_register = launch != delays_.launches().end();
      auto trail = is_register ? trail_to(launch->second.clock.from, false) : trail_from(start);
      if (!trail) continue;
      trail->delay = trail->delay + route + (is_register ? span_of(launch->second.clock) : Span{});
      if (!found || (is_register && launch->second.falling == falling)) found = trail;
    }
    return found;
  }

  [[nodiscard]] std::optional<Trail> trail_from(PinId start) const {
    const auto& pin = delays_.pins()[start];
    if (pin.cell == pads_.at(bus_.clock)) return Trail{pin.cell, pad_delays(bus_.clock).clock_in};
    const auto wired = library_.wired_source(*pin.cell);
    const Cell* cell = wired ? delays_.netlist().cell(wired->cell) : pin.cell;
    const auto made = library_.made_clock(*cell, wired ? wired->port : pin.connection->port);
    if (!made || made->feedback.empty()) return std::nullopt;
    return Trail{cell, {}, made};
  }

  // From the edge at the host's clock pin. Nothing for another clock.
  std::optional<Span> clock_arrival(PinId id, bool falling) {
    const auto trail = trail_to(id, falling);
    if (!trail || !trail->pll) return trail ? std::optional(trail->delay) : std::nullopt;
    const auto at_port = [&](const std::string& port) {
      const auto pin = id_of(*trail->origin, port);
      return pin ? trail_to(*pin, false) : std::nullopt;
    };
    const auto feedback = at_port(trail->pll->feedback);
    if (!feedback) fail_to_trace("the PLL's feedback");
    // A PLL on the clock's own pad has no route to it.
    const auto reference = at_port(trail->pll->reference);
    const double beyond_loop = trail->delay.most - feedback->delay.most;
    return (reference ? reference->delay : pad_delays(bus_.clock).to_register) +
           Span{beyond_loop, beyond_loop};
  }

  // How long the way from a pad's cell to an input is, if there is one.
  std::optional<Span> route_from(const Cell* pad, PinId id) {
    for (const auto& [start, route] : starts_of(id)) {
      if (delays_.pins()[start].cell == pad && !delays_.launches().contains(start)) return route;
    }
    return std::nullopt;
  }

  std::optional<PinWindow> needed_by(const family::Pin& pin) {
    const Cell* pad = pads_.at(pin.signal);
    const family::PadDelays own = pad_delays(pin.signal);
    std::optional<Span> steady;  // when the pin must not change, from the edge
    const auto sampled = [&](PinId clock, bool falling, Span data, double setup, double hold) {
      if (!(falling ? bus_.on_falling : bus_.on_rising)) return false;
      const auto edge = clock_arrival(clock, falling);
      if (edge) widen(steady, {edge->least - setup - data.most, edge->most + hold - data.least});
      return edge.has_value();
    };
    for (const Cell& cell : delays_.netlist().cells()) {
      const auto ports = library_.input_register(cell);
      if (!ports) continue;
      const auto data = id_of(cell, ports->data);
      const auto clock = id_of(cell, ports->clock);
      const bool is_beside = &cell == pad || ports->pad_site == library_.pad_site(*pad);
      if (!clock || (!is_beside && !(data && route_from(pad, *data)))) continue;
      const bool on_rising = sampled(*clock, false, own.to_register, own.setup, own.hold);
      const bool on_falling = sampled(*clock, true, own.to_register, own.setup, own.hold);
      if (!on_rising && !on_falling) fail_to_trace("the clock that samples " + pin.signal);
    }
    for (const auto& capture : delays_.captures()) {
      const auto route = route_from(pad, capture.pin);
      if (!route || library_.input_register(*delays_.pins()[capture.pin].cell)) continue;
      sampled(capture.clock, capture.falling, own.to_fabric + *route, capture.setup, capture.hold);
    }
    if (!steady) return std::nullopt;
    return PinWindow{pin.signal, -steady->least, steady->most};
  }

  // From an edge of the clock network to the pin. Nothing if no register drives it.
  std::optional<Span> clock_to_output(const std::string& signal) {
    const auto input = id_of(*pads_.at(signal), library_.pad_output_port);
    if (!input) return std::nullopt;
    std::optional<Span> all;
    for (const auto& [start, route] : starts_of(*input)) {
      const auto launch = delays_.launches().find(start);
      if (launch == delays_.launches().end()) continue;
      widen(all, span_of(launch->second.clock) + route + pad_delays(signal).from_fabric);
    }
    return all;
  }

  // The same, from where its clock is made, for a pin with a register in its I/O cell.
  std::optional<Span> from_output_register(const std::string& signal) {
    for (const Cell& cell : delays_.netlist().cells()) {
      const auto ports = library_.output_register(cell);
      if (!ports || ports->pad_site != library_.pad_site(*pads_.at(signal))) continue;
      const auto& starts = starts_of(id_of(cell, ports->clock).value());
      if (starts.size() == 1) return starts.begin()->second + pad_delays(signal).from_fabric;
    }
    fail_to_trace("the I/O register of " + signal);
  }

  std::optional<PinWindow> given_by(const family::Pin& pin) {
    const auto delay = [&](const std::string& signal) {
      return bus_.feeds_chip ? from_output_register(signal) : clock_to_output(signal);
    };
    const auto clock = delay(bus_.clock);
    if (!clock) fail_to_trace(bus_.clock);
    const auto data = delay(pin.signal);
    if (!data) return std::nullopt;
    return PinWindow{pin.signal, bus_.with_no_delays.setup + clock->least - data->most,
                     bus_.with_no_delays.hold + data->least - clock->most};
  }

  const plan::Design& design_;
  const chip::TimedBus& bus_;
  const Delays& delays_;
  const family::CellLibrary& library_;
  std::map<std::string, const Cell*> pads_;
  std::map<PinId, std::map<PinId, Span>> starts_;
};

}  // namespace

std::vector<PinWindow> bus_windows(const plan::Design& design, const Delays& delays) {
  return BusTimer(design, delays).windows();
}

}  // namespace tfpgen::flow
