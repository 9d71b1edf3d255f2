#include "flow/clock_tree.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tfpgen::flow {
namespace {

using Kind = Domain::Kind;

constexpr double same_moment_ns = 1e-4;

// Clocks in a ratio such as 16:5 have edges almost anywhere against each other. Nobody times a path
// between those, so they count as unrelated.
constexpr double finest_relation = 0.25;

double common_step(double a, double b) {
  while (b > same_moment_ns) a = std::exchange(b, std::abs(std::remainder(a, b)));
  return a;
}

void set_steady(Domain& domain, double period, double rise_at = 0, double high_part = 0.5) {
  domain.shortest = {period, period * high_part, period * (1 - high_part)};
  domain.edges = {{{{rise_at, period}}, {{rise_at + domain.shortest.high, period}}}};
}

}  // namespace

std::optional<Spacing> spacing(const Domain& from, bool from_falling, const Domain& to,
                               bool to_falling) {
  if (&from == &to) {
    if (from_falling == to_falling) return Spacing{from.shortest.period, true};
    return Spacing{from_falling ? from.shortest.low : from.shortest.high};
  }
  if (from.root != to.root) return std::nullopt;
  Spacing found{std::numeric_limits<double>::max()};
  for (const auto& launch : from.edges[from_falling]) {
    for (const auto& capture : to.edges[to_falling]) {
      double step = common_step(launch.step, capture.step);
      // Two dividers may start on different edges of the root.
      if (from.maker != to.maker) step = common_step(step, from.root->shortest.period);
      const double fastest = std::min({launch.step, capture.step, from.root->shortest.period});
      if (step < fastest * finest_relation - same_moment_ns) return std::nullopt;
      double gap = std::remainder(capture.offset - launch.offset, step);
      found.can_coincide |= std::abs(gap) < same_moment_ns;
      if (gap < same_moment_ns) gap += step;
      found.least = std::min(found.least, gap);
    }
  }
  return found;
}

ClockTree::ClockTree(const plan::Design& design, const Netlist& netlist, const Delays& delays,
                     const Waveforms& measured)
    : design_(design), netlist_(netlist), delays_(delays), measured_(measured) {
  for (const auto& clock : design.clocks) {
    // Two of the design's clocks may be one net; the first name stands for both.
    const Bit net = netlist.net(clock.net);
    if (planned_.contains(net)) continue;
    Domain& domain = domains_.emplace_back(Domain{Kind::planned, clock.name});
    const auto leader = std::ranges::find(domains_, clock.in_phase_with, &Domain::name);
    domain.root = leader != domains_.end() ? &*leader : &domain;
    domain.is_late = clock.is_late;
    set_steady(domain, clock.rate.period_ns(), 0, clock.high_part);
    if (net > 1) planned_[net] = &domain;
  }
}

const Domain* ClockTree::planned(const Delays::Pin& pin) const {
  const auto name =
      netlist_.library().plain_net_name(delays_.netlist().name_of(pin.connection->bit));
  const auto found = planned_.find(netlist_.net(name));
  return found == planned_.end() ? nullptr : found->second;
}

std::optional<ClockTree::Maker> ClockTree::maker_of(const Delays::Pin& pin) const {
  const auto wired = netlist_.library().wired_source(*pin.cell);
  const Cell* cell = wired ? delays_.netlist().cell(wired->cell) : pin.cell;
  if (cell == nullptr) return std::nullopt;
  const auto made =
      netlist_.library().made_clock(*cell, wired ? wired->port : pin.connection->port);
  return made ? std::optional<Maker>({*cell, *made}) : std::nullopt;
}

const Domain* ClockTree::domain_of_net(const std::string& routed_name) {
  const Bit net = delays_.netlist().net(routed_name);
  for (Delays::PinId pin = 0; pin < delays_.pins().size(); ++pin) {
    const auto& connection = *delays_.pins()[pin].connection;
    if (connection.is_output && connection.bit == net) return at_output(pin).domain;
  }
  return nullptr;
}

std::vector<const Domain*> ClockTree::clocks_through_logic() {
  std::vector<const Domain*> clocks(delays_.pins().size());
  for (const auto id : delays_.in_order()) {
    const auto& pin = delays_.pins()[id];
    if (pin.connection->is_output && (planned(pin) || maker_of(pin)))
      clocks[id] = at_output(id).domain;
    for (const auto& arc : pin.arcs) {
      if (clocks[id] == nullptr) clocks[id] = clocks[arc.from];
    }
  }
  return clocks;
}

ClockTree::Arrival ClockTree::at(Delays::PinId pin) {
  const auto& arcs = delays_.pins()[pin].arcs;
  if (arcs.empty()) return {};
  Arrival arrival = at_output(arcs.front().from);
  arrival.latency += arcs.front().most;
  return arrival;
}

ClockTree::Arrival ClockTree::at_port(const Cell& cell, const std::string& port) {
  const auto* pin = delays_.find(cell, port);
  return pin == nullptr ? Arrival{} : at(pin - delays_.pins().data());
}

ClockTree::Arrival ClockTree::at_output(Delays::PinId id) {
  // A clock that is made from itself finds this empty entry.
  const auto [entry, is_new] = arrivals_.try_emplace(id);
  if (!is_new) return entry->second;
  const auto& pin = delays_.pins()[id];
  const auto buffer = netlist_.library().buffer_delay(*pin.cell);
  Arrival arrival;
  if (const Domain* domain = planned(pin)) {
    arrival = {domain, domain->is_late ? lateness(id) : 0};
  } else if (buffer && !pin.arcs.empty()) {
    arrival = at(pin.arcs.front().from);
    arrival.latency += pin.arcs.front().most + *buffer;
  } else if (const auto maker = maker_of(pin)) {
    arrival = from_cell(pin, *maker);
  } else {
    arrival = from_fabric(id);
  }
  return entry->second = arrival;
}

double ClockTree::lateness(Delays::PinId id) {
  if (const auto launch = delays_.launches().find(id); launch != delays_.launches().end())
    return at(launch->second.clock.from).latency + launch->second.clock.most;
  const auto& pin = delays_.pins()[id];
  double latest = 0;
  for (const auto& arc : pin.arcs) latest = std::max(latest, lateness(arc.from) + arc.most);
  return latest +
         (pin.connection->is_output ? netlist_.library().buffer_delay(*pin.cell).value_or(0) : 0);
}

Domain& ClockTree::add(const Delays::Pin& pin, Kind kind, double period) {
  const auto name =
      netlist_.library().plain_net_name(delays_.netlist().name_of(pin.connection->bit));
  const Bit net = netlist_.net(name);
  Domain& domain =
      domains_.emplace_back(Domain{kind, net > 1 ? netlist_.name_of(net) : name, pin.cell});
  domain.root = &domain;
  set_steady(domain, period);
  return domain;
}

ClockTree::Arrival ClockTree::from_cell(const Delays::Pin& pin, const Maker& maker) {
  const auto& [cell, made] = maker;
  if (made.reference.empty()) {
    Domain& domain = add(pin, Kind::oscillator, made.period);
    domain.tolerance = made.tolerance;
    return {&domain};
  }
  Arrival arrival = at_port(cell, made.reference);
  const Domain* reference = arrival.domain;
  if (reference == nullptr || reference->kind == Kind::unknown || !(made.period > 0)) {
    return {&add(pin, Kind::unknown, design_.pixel_clock().period_ns())};
  }
  const double period = reference->shortest.period * made.period;
  Domain& domain = add(pin, Kind::pll, period);
  set_steady(domain, period, reference->edges[0].begin()->offset + made.phase * period);
  domain.maker = &cell;
  domain.root = reference->root;
  domain.tolerance = reference->tolerance;
  domain.registers_from_root = reference->registers_from_root;
  // The loop makes the clock early by as long as it takes to come back.
  const auto* back = delays_.find(cell, made.feedback);
  while (back != nullptr && !back->arcs.empty()) {
    arrival.latency -= back->arcs.front().most;
    back = &delays_.pins()[back->arcs.front().from];
    const auto buffer = netlist_.library().buffer_delay(*back->cell);
    if (!buffer) break;
    if (back->connection->is_output) arrival.latency -= *buffer;
  }
  return {&domain, arrival.latency};
}

const ClockTree::Causes& ClockTree::causes_of(Delays::PinId id) {
  const auto [entry, is_new] = causes_.try_emplace(id);
  Causes& causes = entry->second;
  if (!is_new) return causes;
  const auto& pin = delays_.pins()[id];
  const bool is_output = pin.connection->is_output;
  if (is_output && (planned(pin) || maker_of(pin))) {
    const Arrival clock = at_output(id);
    if (clock.domain != nullptr) causes[{clock.domain}] = clock.latency;
    return causes;
  }
  if (const auto launch = delays_.launches().find(id); launch != delays_.launches().end()) {
    const Arrival clock = at(launch->second.clock.from);
    if (clock.domain != nullptr) {
      causes[{clock.domain, id, launch->second.falling}] =
          clock.latency + launch->second.clock.most;
    }
  }
  const double tree = is_output ? netlist_.library().buffer_delay(*pin.cell).value_or(0) : 0;
  for (const auto& arc : pin.arcs) {
    const auto sense =
        is_output ? netlist_.library().sense_of(
                        *pin.cell, delays_.pins()[arc.from].connection->port, pin.connection->port)
                  : family::Sense{true, false};
    for (const auto& [cause, latency] : Causes(causes_of(arc.from))) {
      for (const bool turned : {false, true}) {
        if (!(turned ? sense.opposite : sense.same)) continue;
        Cause next = cause;
        if (!cause.register_output) next.inverted ^= turned;
        const double delay = latency + arc.most + tree;
        const auto [known, is_first] = causes.try_emplace(next, delay);
        known->second = std::max(known->second, delay);
      }
    }
  }
  return causes;
}

// A clock that passes through logic keeps its edges, and the registers only gate it. With none, the
// net can change on each edge of its registers' clocks, and needs two changes for a period.
ClockTree::Arrival ClockTree::from_fabric(Delays::PinId id) {
  const auto& pin = delays_.pins()[id];
  Causes causes = causes_of(id);
  if (causes.empty()) return {&add(pin, Kind::unknown, design_.pixel_clock().period_ns())};
  const bool gated =
      std::ranges::any_of(causes, [](const auto& one) { return !one.first.register_output; });
  constexpr double never = std::numeric_limits<double>::max();
  Domain& domain = add(pin, gated ? Kind::gated : Kind::divided, 1);
  domain.shortest = {never, never, never};
  domain.edges = {};
  domain.may_glitch = causes.size() > 1;
  std::erase_if(causes, [&](const auto& one) { return gated && one.first.register_output; });

  const Cause first = causes.begin()->first;
  domain.root = first.domain->root;
  double latency = -never;
  for (const auto& [cause, delay] : causes) {
    const Domain& source = *cause.domain;
    Waveform wave = source.shortest;
    if (!gated) {
      const auto apart = spacing(*first.domain, first.inverted, source, cause.inverted);
      const auto back = spacing(source, cause.inverted, *first.domain, first.inverted);
      const double step = apart && back ? std::min(apart->least, back->least) : wave.period / 2;
      wave = {2 * step, step, step};
    } else if (cause.inverted) {
      std::swap(wave.high, wave.low);
    }
    domain.shortest = {std::min(domain.shortest.period, wave.period),
                       std::min(domain.shortest.high, wave.high),
                       std::min(domain.shortest.low, wave.low)};
    for (const bool falling : {false, true}) {
      const auto& times = source.edges[gated ? falling != cause.inverted : cause.inverted];
      domain.edges[falling].insert(times.begin(), times.end());
    }
    if (source.root != first.domain->root) domain.root = &domain;
    if (source.kind == Kind::unknown) domain.kind = Kind::unknown;
    domain.registers_from_root =
        std::max(domain.registers_from_root, source.registers_from_root + (gated ? 0 : 1));
    latency = std::max(latency, delay);
  }
  if (const auto seen = measured_.find(domain.name); seen != measured_.end()) {
    domain.shortest = seen->second;
    domain.is_measured = true;
  }
  return {&domain, latency};
}

}  // namespace tfpgen::flow
