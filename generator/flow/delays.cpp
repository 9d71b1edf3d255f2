#include "flow/delays.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

[[noreturn]] void fail_unreadable(const std::string& why) {
  fail({"", "", Code::tool_failed, "cannot read nextpnr's delays: " + why,
        "use a nextpnr that `tfpgen doctor` finds after set-up"},
       ExitCode::tool_failed);
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && at + 1 < text.size()) ++at;
    plain += text[at];
  }
  return plain;
}

std::string without_bracket(const std::string& field) {
  return unescaped(field.substr(0, field.size() - 1));
}

// "(least:typical:most)", in ps.
Delays::Arc arc_of(Delays::PinId from, const std::string& field) {
  return {from, std::atof(field.c_str() + 1) / 1e3,
          std::atof(field.c_str() + field.rfind(':') + 1) / 1e3};
}

// The fields are for a rising and a falling output.
Delays::Arc arc_of(Delays::PinId from, const std::string& rise, const std::string& fall) {
  const auto first = arc_of(from, rise);
  const auto second = arc_of(from, fall);
  return {from, std::min(first.least, second.least), std::max(first.most, second.most)};
}

}  // namespace

// nextpnr writes one statement to a line.
Delays::Delays(const Netlist& routed, std::string_view sdf, const family::Setups& true_setups)
    : netlist_(routed) {
  for (const Cell& cell : routed.cells()) {
    first_pins_.push_back(pins_.size());
    for (const auto& connection : cell.connections) pins_.push_back({&cell, &connection});
  }
  if (sdf.find("(TIMESCALE 1ps)") == std::string_view::npos) fail_unreadable("they are not in ps");
  const Cell* cell = nullptr;
  for (const auto& line : split(sdf, '\n')) {
    const auto fields = words(line);
    if (fields.size() < 2) continue;
    if (fields[0] == "(INTERCONNECT" && fields.size() == 5) {
      pins_[pin_named(fields[2])].arcs.push_back(
          arc_of(pin_named(fields[1]), fields[3], fields[4]));
    } else if (fields[0] == "(INSTANCE" && fields[1] != ")") {
      cell = &cell_named(fields[1].substr(0, fields[1].size() - 1));
      if (const auto delay = netlist_.library().unreported_delay(*cell)) {
        add_unreported_arcs(*cell, *delay);
        cell = nullptr;
      }
    } else if (cell != nullptr) {
      read_cell_line(*cell, fields);
    }
  }
  lengthen_setups(true_setups);
  if (netlist_.library().adds_untimed_luts) lend_lut_delays();
  for (const Cell& one : routed.cells()) {
    if (const auto allowed = netlist_.library().untimed_register(one)) add_register(one, *allowed);
  }
  set_launch_edges();
}

void Delays::lengthen_setups(const family::Setups& true_setups) {
  for (Capture& capture : captures_) {
    const Pin& pin = pins_[capture.pin];
    const std::string& port = pin.connection->port;
    const auto found = true_setups.find(
        {pin.cell->type, port.substr(0, port.find_last_not_of("_0123456789") + 1)});
    if (found != true_setups.end()) capture.setup = std::max(capture.setup, found->second);
  }
}

// A table with no delays is like the others.
void Delays::lend_lut_delays() {
  std::map<std::string, Arc> by_input;
  std::vector<Pin*> untimed;
  for (Pin& pin : pins_) {
    if (!pin.connection->is_output || netlist_.library().routed_lut(*pin.cell) == nullptr) continue;
    if (pin.arcs.empty()) untimed.push_back(&pin);
    for (const Arc& arc : pin.arcs) by_input[pins_[arc.from].connection->port] = arc;
  }
  for (Pin* output : untimed) {
    for (const std::string& port : netlist_.library().routed_lut(*output->cell)->inputs) {
      const Pin* input = find(*output->cell, port);
      if (input == nullptr) continue;
      if (!by_input.contains(port)) fail_unreadable("it has none for a table's input " + port);
      output->arcs.emplace_back(by_input[port]).from = static_cast<PinId>(input - pins_.data());
    }
  }
}

void Delays::add_register(const Cell& cell, const family::UntimedRegister& allowed) {
  const Pin* clock_pin = find(cell, allowed.clock);
  if (clock_pin == nullptr) return;
  const auto clock = static_cast<PinId>(clock_pin - pins_.data());
  const PinId first = first_pins_[&cell - netlist_.cells().data()];
  for (PinId pin = first; pin < first + cell.connections.size(); ++pin) {
    if (pins_[pin].connection->is_output) {
      launches_[pin] = {pin, {clock, 0, allowed.allowance}};
    } else if (pins_[pin].connection->port.starts_with(allowed.inputs)) {
      captures_.push_back({pin, clock, false, allowed.allowance});
    }
  }
}

void Delays::read_cell_line(const Cell& cell, const std::vector<std::string>& fields) {
  const auto id = [&](const Pin* pin) { return static_cast<PinId>(pin - pins_.data()); };
  if (fields[0] == "(IOPATH" && fields.size() == 5) {
    const Pin* from = find(cell, unescaped(fields[1]));
    const Pin* to = find(cell, unescaped(fields[2]));
    if (from == nullptr || to == nullptr) return;
    const Arc arc = arc_of(id(from), fields[3], fields[4]);
    if (netlist_.library().is_clock_input(cell, from->connection->port)) {
      launches_[id(to)] = {id(to), arc};
    } else {
      pins_[id(to)].arcs.push_back(arc);
    }
  } else if (fields[0] == "(SETUPHOLD" && fields.size() == 7) {
    const Pin* data = find(cell, without_bracket(fields[2]));
    const Pin* clock = find(cell, without_bracket(fields[4]));
    if (data == nullptr || clock == nullptr) return;
    captures_.push_back({id(data), id(clock), fields[3] == "(negedge", arc_of(0, fields[5]).most,
                         arc_of(0, fields[6]).most});
  } else if (fields[0] == "(IOPATH" || fields[0] == "(SETUPHOLD") {
    fail_unreadable(in_quotes(join(fields, " ")));
  }
}

void Delays::add_unreported_arcs(const Cell& cell, double delay) {
  const PinId first = first_pins_[&cell - netlist_.cells().data()];
  for (PinId to = first; to < first + cell.connections.size(); ++to) {
    for (PinId from = first; from < first + cell.connections.size(); ++from) {
      const auto& input = *pins_[from].connection;
      if (!pins_[to].connection->is_output || input.is_output ||
          netlist_.library().is_clock_input(cell, input.port))
        continue;
      pins_[to].arcs.push_back({from, 0, delay});
    }
  }
}

// SDF gives a clock's edge only with the inputs that it takes.
void Delays::set_launch_edges() {
  std::set<std::pair<PinId, bool>> edges;
  for (const Capture& capture : captures_) edges.emplace(capture.clock, capture.falling);
  for (auto& [pin, launch] : launches_) {
    launch.falling =
        netlist_.library().changes_on_falling_edge(*pins_[pin].cell, pins_[pin].connection->port) ||
        (edges.contains({launch.clock.from, true}) && !edges.contains({launch.clock.from, false}));
  }
}

const Delays::Pin* Delays::find(const Cell& cell, std::string_view port) const {
  const auto* connection = cell.connection(port);
  if (connection == nullptr) return nullptr;
  return &pins_[first_pins_[&cell - netlist_.cells().data()] +
                (connection - cell.connections.data())];
}

const Cell& Delays::cell_named(std::string_view escaped) const {
  const Cell* cell = netlist_.cell(unescaped(escaped));
  if (cell == nullptr) fail_unreadable("its design has no cell " + in_quotes(escaped));
  return *cell;
}

Delays::PinId Delays::pin_named(std::string_view escaped) const {
  const auto slash = escaped.rfind('/');
  const Pin* pin = find(cell_named(escaped.substr(0, slash)), unescaped(escaped.substr(slash + 1)));
  if (pin == nullptr) fail_unreadable("its design has no pin " + in_quotes(escaped));
  return static_cast<PinId>(pin - pins_.data());
}

std::vector<Delays::PinId> Delays::in_order() const {
  std::vector<std::vector<PinId>> followers(pins_.size());
  std::vector<std::size_t> waits(pins_.size());
  std::vector<PinId> order;
  for (PinId pin = 0; pin < pins_.size(); ++pin) {
    for (const Arc& arc : pins_[pin].arcs) followers[arc.from].push_back(pin);
    waits[pin] = pins_[pin].arcs.size();
    if (waits[pin] == 0) order.push_back(pin);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const PinId next : followers[order[done]]) {
      if (--waits[next] == 0) order.push_back(next);
    }
  }
  return order;
}

}  // namespace tfpgen::flow
