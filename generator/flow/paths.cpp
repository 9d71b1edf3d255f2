#include "flow/paths.hpp"

#include <limits>
#include <tuple>

namespace tfpgen::flow {
namespace {

// When a change reaches a pin, after the clock's edge at its root.
struct Reached {
  double time = 0;
  const Cell* from = nullptr;  // null if none does
  double clock_latency = 0;
};

struct Arrivals {
  Reached first;
  Reached last;

  void include(const Arrivals& before, const Delays::Arc& arc) {
    if (before.last.from == nullptr) return;
    Arrivals next = before;
    next.first.time += arc.least;
    next.last.time += arc.most;
    if (last.from == nullptr || next.first.time < first.time) first = next.first;
    if (last.from == nullptr || next.last.time > last.time) last = next.last;
  }
};

}  // namespace

std::vector<PathGroup> path_groups(const Delays& delays, ClockTree& clocks) {
  const auto& pins = delays.pins();
  // By name and not by address, so that the order is the same in each run.
  using Start = std::tuple<std::string, bool, bool, const Domain*>;
  std::map<Start, std::vector<Delays::Launch>> starts;
  for (const auto& [pin, launch] : delays.launches()) {
    const Domain* domain = clocks.at(launch.clock.from).domain;
    if (domain == nullptr) continue;
    const bool in_source = pins[pin].cell->name.starts_with("u_source.");
    starts[{domain->name, launch.falling, in_source, domain}].push_back(launch);
  }

  const auto order = delays.in_order();
  std::vector<PathGroup> groups;
  for (const auto& [start, launches] : starts) {
    const auto& [name, falling, in_source, domain] = start;
    std::vector<Arrivals> spans(pins.size());
    for (const auto& launch : launches) {
      const double latency = clocks.at(launch.clock.from).latency;
      const Reached edge{latency, pins[launch.pin].cell, latency};
      spans[launch.pin].include({edge, edge}, launch.clock);
    }
    for (const auto pin : order) {
      for (const auto& arc : pins[pin].arcs) spans[pin].include(spans[arc.from], arc);
    }

    std::map<std::pair<const Domain*, bool>, std::size_t> numbers;
    for (const auto& capture : delays.captures()) {
      const Arrivals& span = spans[capture.pin];
      if (span.last.from == nullptr) continue;
      const auto clock = clocks.at(capture.clock);
      if (clock.domain == nullptr) continue;
      const auto path = [&](const Reached& reached, double margin) {
        return Path{reached.from, pins[capture.pin].cell,
                    reached.time - reached.clock_latency + margin,
                    clock.latency - reached.clock_latency};
      };
      const Path slow = path(span.last, capture.setup);
      const Path quick = path(span.first, -capture.hold);
      const auto [entry, is_new] =
          numbers.try_emplace({clock.domain, capture.falling}, groups.size());
      if (is_new)
        groups.push_back({domain, falling, clock.domain, capture.falling, in_source, slow, quick});
      PathGroup& group = groups[entry->second];
      if (slow.after_edge() > group.slowest.after_edge()) group.slowest = slow;
      if (quick.after_edge() < group.quickest.after_edge()) group.quickest = quick;
    }
  }
  return groups;
}

}  // namespace tfpgen::flow
