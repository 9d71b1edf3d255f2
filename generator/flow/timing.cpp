#include "flow/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "flow/paths.hpp"
#include "flow/user_copies.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

constexpr double unlimited = std::numeric_limits<double>::max();
constexpr double rounding = 1e-5;  // nextpnr's rates are single-precision

// The group of paths that fills most of its window.
struct Tightest {
  double margin = unlimited;
  double window = 0;
  const PathGroup* group = nullptr;

  void consider(const PathGroup& other, double its_window) {
    const double its_margin = its_window / std::max(other.slowest.after_edge(), 1e-3);
    if (its_margin < margin) *this = {its_margin, its_window, &other};
  }
};

std::string short_name(const Domain& domain) {
  return printable(replace_all(domain.name, users_instance, ""));
}

class Grader {
 public:
  Grader(const plan::Design& design, const Netlist& netlist, const Delays& delays,
         const json& report, const Waveforms& measured)
      : design_(design),
        netlist_(netlist),
        delays_(delays),
        tree_(design, netlist, delays, measured),
        groups_(path_groups(delays, tree_)) {
    timing_.margin = unlimited;
    for (const auto& [net, result] : report.at("fmax").items()) {
      const Reported entry{result.at("achieved"), result.value("constraint", 0.0)};
      if (const Domain* domain = tree_.domain_of_net(net)) {
        reported_.emplace(domain, entry);
      } else if (entry.fails()) {
        miss_as_reported(printable(net), entry);
      }
    }
  }

  Timing grade() {
    grade_inputs_of_source();
    for (const Domain& domain : tree_.domains()) {
      grade_clock(domain);
      warn_of_making(domain);
    }
    for (const family::Crossing& crossing : design_.crossings) grade_planned_crossing(crossing);
    for (const Domain& from : tree_.domains()) {
      for (const Domain& to : tree_.domains()) {
        if (&from != &to && !planned_crossings_.contains({&from, &to})) grade_crossing(from, to);
      }
    }
    name_cells_without_delays();
    timing_.ungraded_paths.emplace_back(design_.bus ? "to and from the pins, other than the bus's"
                                                    : "to and from the pins");
    return timing_;
  }

 private:
  struct Reported {
    double achieved = 0;
    double constraint = 0;

    [[nodiscard]] bool fails() const { return achieved < constraint; }
  };

  [[nodiscard]] std::vector<const PathGroup*> between(const Domain* from, const Domain* to) const {
    std::vector<const PathGroup*> found;
    for (const PathGroup& group : groups_) {
      if (group.from == from && group.to == to) found.push_back(&group);
    }
    return found;
  }

  [[nodiscard]] std::string cell_text(const Cell& cell) const {
    auto name = netlist_.users_name_of_cell(cell.name);
    if (name.empty()) {
      // Yosys names a register after any net near it, which would mislead in the user's own code.
      name = cell.name.substr(0, cell.name.find(netlist_.library().marks.made_up_register));
      if (name != cell.name && name.starts_with(users_instance)) name = "a register";
    }
    name = replace_all(name, users_instance, "");
    const auto origin = users_place(design_, netlist_.place_of_cell(cell.name));
    return printable(origin.empty() ? name : fmt::format("{} ({})", name, origin));
  }

  [[nodiscard]] std::string ends_of(const Path& path) const {
    return fmt::format("from {} to {}", cell_text(*path.from), cell_text(*path.to));
  }

  [[nodiscard]] std::string path_text(const PathGroup* group) const {
    return group == nullptr ? "" : "; the slowest path runs " + ends_of(group->slowest);
  }

  void require(double margin, const std::string& otherwise) {
    if (margin < 1) timing_.misses.push_back(otherwise);
    timing_.margin = std::min(timing_.margin, margin);
  }

  void miss_as_reported(const std::string& name, const Reported& entry) {
    require(entry.achieved / entry.constraint,
            fmt::format("{} reaches {:.2f} MHz, and nextpnr fails it at {:.2f} MHz", name,
                        entry.achieved, entry.constraint));
  }

  void warn(const std::string& place, Code code, const std::string& message,
            const std::string& help) {
    timing_.warnings.push_back(at_place(design_, place, {"", "", code, message, help}));
    timing_.warnings.back().severity = Severity::warning;
  }

  void grade_clock(const Domain& domain) {
    Tightest tightest;
    for (const PathGroup* group : between(&domain, &domain)) {
      const Spacing apart = *spacing(domain, group->from_falling, domain, group->to_falling);
      tightest.consider(*group, apart.least);
      if (apart.can_coincide && group->quickest.after_edge() < 0) {
        require(near_miss,
                fmt::format("{} reaches its registers {:.2f} ns apart, and the path {} "
                            "is too quick for that",
                            short_name(domain), group->quickest.skew, ends_of(group->quickest)));
      }
    }
    const auto [first, last] = reported_.equal_range(&domain);
    if (domain.kind == Domain::Kind::planned && first == last) {
      if (std::ranges::find(design_.clocks, domain.name, &family::Clock::name)->has_fabric_paths) {
        return require(0, domain.name + " is missing from nextpnr's report");
      }
    }
    if (tightest.group == nullptr && first == last) {
      if (domain.kind == Domain::Kind::planned) timing_.ungraded_clocks.push_back(domain.name);
      return;
    }

    double achieved = tightest.group == nullptr ? unlimited : domain.mhz() * tightest.margin;
    const Reported* failed = nullptr;
    for (auto entry = first; entry != last; ++entry) {
      if (entry->second.achieved < achieved * (1 + rounding)) achieved = entry->second.achieved;
      if (entry->second.fails()) failed = &entry->second;
    }
    timing_.clocks.push_back({domain.name, domain.mhz(), achieved});
    const double margin = achieved / domain.mhz();
    require(margin,
            fmt::format("{} reaches {:.2f} MHz and needs {} MHz{}{}", short_name(domain), achieved,
                        decimal(domain.mhz(), 3), path_text(tightest.group), edges_text(tightest)));
    if (failed != nullptr && margin >= 1) miss_as_reported(short_name(domain), *failed);
    if (domain.kind == Domain::Kind::divided) {
      timing_.fabric_clocks.push_back({domain.name, domain.mhz(), margin < 1, failed != nullptr});
    }
    if (margin >= 1 && margin < 1 + domain.tolerance) {
      warn(netlist_.place_of_net(domain.name), Code::oscillator_tolerance,
           fmt::format("{} reaches {:.2f} MHz, and its oscillator may run {:.0f}% above {} MHz",
                       short_name(domain), achieved, domain.tolerance * 100,
                       decimal(domain.mhz(), 3)),
           "shorten its slowest path, " + (tightest.group ? ends_of(tightest.group->slowest) : ""));
    }
  }

  static std::string edges_text(const Tightest& tightest) {
    const PathGroup* group = tightest.group;
    if (group == nullptr || group->from_falling == group->to_falling) return "";
    return fmt::format(", and takes {:.2f} ns of the {:.2f} ns for which the clock is {}",
                       group->slowest.after_edge(), tightest.window,
                       group->from_falling ? "low" : "high");
  }

  void warn_of_making(const Domain& domain) {
    const std::string name = short_name(domain);
    const std::string use_enable = "clock those registers with clk, and give them an enable";
    if (domain.may_glitch) {
      warn(netlist_.place_of_net(domain.name), Code::clock_from_logic,
           fmt::format("the clock {} comes out of logic, so on a board it can glitch", name),
           "take it straight from a register; or " + use_enable);
    }
    if (domain.is_measured) {
      warn(netlist_.place_of_net(domain.name), Code::clock_measured,
           fmt::format("{} is held to {} MHz, the fastest that it ran in a simulation of three "
                       "frames with no button pressed",
                       name, decimal(domain.mhz(), 6)),
           "make sure that it never runs faster");
    }
    if (domain.kind == Domain::Kind::unknown) {
      timing_.ungraded_paths.push_back(
          fmt::format("on {}, whose rate is not known; they are held to {} MHz", name,
                      decimal(domain.mhz(), 3)));
    }
  }

  [[nodiscard]] const Domain* domain_named(const std::string& name) const {
    const auto found = std::ranges::find(tree_.domains(), name, &Domain::name);
    return found == tree_.domains().end() ? nullptr : &*found;
  }

  // The design finds a safe moment by itself, whatever the skew, unless the clock is known to be
  // late.
  void grade_planned_crossing(const family::Crossing& crossing) {
    const std::string& name = crossing.name;
    const Domain* from = domain_named(crossing.from);
    const Domain* to = domain_named(crossing.to);
    planned_crossings_.emplace(from, to);
    const auto groups = between(from, to);
    if (from == nullptr || to == nullptr || groups.empty()) {
      return require(0, fmt::format("the {} crossing is missing from the routed design", name));
    }
    const PathGroup* longest =
        std::ranges::max(groups, {}, [](const PathGroup* group) { return group->slowest.delay; });
    const double delay = longest->slowest.delay;
    const double window = crossing.window_ns + (from->is_late ? longest->slowest.skew : 0);
    if (!timing_.crossing || delay > timing_.crossing->delay_ns) {
      timing_.crossing = {crossing.from, crossing.to, delay, window, name};
    }
    require(window / delay, fmt::format("the {} crossing takes {:.2f} ns and has {:.2f} ns{}", name,
                                        delay, window, path_text(longest)));
  }

  void grade_crossing(const Domain& from, const Domain& to) {
    const std::string route = fmt::format("from {} to {}", short_name(from), short_name(to));
    Tightest tightest;
    const Path* unrelated = nullptr;
    const Path* race = nullptr;
    for (const PathGroup* group : between(&from, &to)) {
      const auto apart = spacing(from, group->from_falling, to, group->to_falling);
      if (!apart) {
        if (unrelated == nullptr || group->slowest.delay > unrelated->delay)
          unrelated = &group->slowest;
        continue;
      }
      tightest.consider(*group, apart->least);
      if (!apart->can_coincide || !group->from_source) continue;
      // In simulation, a clock that a register makes comes after all that changes with it.
      if (to.registers_from_root > from.registers_from_root) {
        if (group->slowest.after_edge() > 0) race = &group->slowest;
      } else if (group->quickest.after_edge() < 0) {
        race = &group->quickest;
      }
    }
    if (unrelated != nullptr) {
      const bool is_ours = from.kind == Domain::Kind::planned && to.kind == Domain::Kind::planned;
      timing_.ungraded_paths.push_back(route + ", which are unrelated clocks" +
                                       (is_ours
                                            ? ""
                                            : fmt::format("; the longest, {:.2f} ns, runs {}",
                                                          unrelated->delay, ends_of(*unrelated))));
    }
    if (race != nullptr) {
      warn(netlist_.place_of_cell(race->to->name), Code::clock_race,
           fmt::format("the path {} races the clock {}: if it changes on the very edge that takes "
                       "it, a board may take another value than the simulation",
                       ends_of(*race), short_name(to)),
           "if it can change then, use one clock for both, with an enable, or a synchronizer");
    }
    if (tightest.group == nullptr) return;
    const Path& path = tightest.group->slowest;
    const double window = tightest.window + path.skew;
    timing_.related.push_back({from.name, to.name, path.delay, window});
    require(tightest.margin, fmt::format("the crossing {} takes {:.2f} ns and has {:.2f} ns{}",
                                         route, path.delay, window, path_text(tightest.group)));
  }

  // Two things that a register may be given, and that no delay can make safe.
  void grade_inputs_of_source() {
    const auto clocks = tree_.clocks_through_logic();
    std::set<std::pair<const Domain*, const Domain*>> sampled;
    std::set<Bit> resets;
    for (const auto& capture : delays_.captures()) {
      const auto& pin = delays_.pins()[capture.pin];
      const Domain* own = tree_.at(capture.clock).domain;
      const Domain* data = clocks[capture.pin];
      if (own == nullptr) continue;
      if (data != nullptr && sampled.emplace(data, own).second) {
        const std::string what =
            fmt::format("{} takes the clock {} as data", cell_text(*pin.cell), short_name(*data));
        if (data == own) {
          require(0, what + ", on the very edge at which that changes");
        } else {
          timing_.ungraded_paths.push_back("by which " + what);
        }
      }
      if (pin.connection->port == netlist_.library().asynchronous_port(*pin.cell) &&
          pin.cell->name.starts_with(users_instance) && resets.insert(pin.connection->bit).second &&
          tree_.may_glitch(capture.pin)) {
        warn(netlist_.place_of_cell(pin.cell->name), Code::reset_from_logic,
             fmt::format(
                 "the asynchronous reset of {} comes out of logic, so on a board it can glitch",
                 cell_text(*pin.cell)),
             "make the reset synchronous, or take it straight from a register");
      }
    }
  }

  void name_cells_without_delays() {
    std::set<std::string> named;
    for (const Cell& cell : delays_.netlist().cells()) {
      const auto untimed = netlist_.library().untimed_register(cell);
      if (untimed && named.insert(cell.type).second) {
        timing_.ungraded_paths.push_back(fmt::format(
            "inside the {} cells{}; nextpnr has no delays for them, and each is allowed {} ns",
            cell.type, untimed->more, decimal(untimed->allowance, 2)));
      }
      if (!netlist_.library().has_no_delays(cell)) continue;
      timing_.ungraded_paths.push_back(
          fmt::format("through {}, for which nextpnr has no delays", cell_text(cell)));
    }
  }

  const plan::Design& design_;
  const Netlist& netlist_;
  const Delays& delays_;
  ClockTree tree_;
  std::vector<PathGroup> groups_;
  std::multimap<const Domain*, Reported> reported_;
  std::set<std::pair<const Domain*, const Domain*>> planned_crossings_;
  Timing timing_;
};

}  // namespace

Timing grade(const plan::Design& design, const Netlist& netlist, const Delays& delays,
             const json& report, const Waveforms& measured) {
  return Grader(design, netlist, delays, report, measured).grade();
}

}  // namespace tfpgen::flow
