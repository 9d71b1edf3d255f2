#include "flow/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "flow/user_copies.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

// A path's ends read "posedge <net>", "negedge <net>" or "<async>".
std::string clock_of(const json& end) {
  const auto text = end.get<std::string>();
  return text.substr(text.find(' ') + 1);
}

// Between related clocks, newer nextpnr adds the distance between their edges as a segment. The
// window already accounts for that.
double delay_of(const json& path) {
  double total = 0;
  for (const auto& segment : path.at("path")) {
    if (segment.value("type", "") != "clk-to-clk") total += segment.at("delay").get<double>();
  }
  return total;
}

class Grader {
 public:
  Grader(const plan::Design& design, const Netlist& netlist, const json& report)
      : design_(design), netlist_(netlist), report_(report) {
    timing_.margin = std::numeric_limits<double>::max();
  }

  Timing grade() {
    for (const auto& clock : design_.clocks) {
      // Two of the design's clocks may be one net; the first name stands for both.
      const auto first = std::ranges::find_if(design_.clocks, [&](const plan::Clock& other) {
        return &other == &clock || netlist_.same_net(other.net, clock.net);
      });
      if (&*first == &clock) grade_clock(clock);
    }
    // Any other clock is one that the user's source has divided from the pixel clock.
    for (const auto& [net, result] : report_.at("fmax").items()) {
      if (graded_.contains(net)) continue;
      judge({plain_net_name(net), net, design_.pixel_clock()}, result.at("achieved"));
    }
    grade_crossing("clk_pixel", "clk_shift", "pixel-to-serial");
    if (design_.config.is_receiver()) grade_crossing("clk_shift", "clk_pixel", "serial-to-pixel");
    return timing_;
  }

 private:
  [[nodiscard]] const json* longest_path(const std::string& from, const std::string& to) const {
    const json* longest = nullptr;
    for (const auto& path : report_.at("critical_paths")) {
      if (netlist_.same_net(clock_of(path.at("from")), from) &&
          netlist_.same_net(clock_of(path.at("to")), to) &&
          (longest == nullptr || delay_of(path) > delay_of(*longest))) {
        longest = &path;
      }
    }
    return longest;
  }

  [[nodiscard]] std::string cell_text(const json& end) const {
    const auto cell = end.at("cell").get<std::string>();
    auto name = netlist_.users_name_of_cell(cell);
    if (name.empty()) name = cell.substr(0, std::min(cell.find("_SB_"), cell.find("_TRELLIS_")));
    const auto origin = users_place(design_, netlist_.origin_of_cell(cell));
    return printable(origin.empty() ? name : fmt::format("{} ({})", name, origin));
  }

  [[nodiscard]] std::string path_text(const json* path) const {
    if (path == nullptr || path->at("path").empty()) return "";
    const json& segments = path->at("path");
    const auto launch = std::find_if(segments.begin(), segments.end(), [](const json& segment) {
      return segment.value("type", "") == "clk-to-q";
    });
    return fmt::format("; the slowest path runs from {} to {}",
                       cell_text((launch == segments.end() ? segments.front() : *launch).at("to")),
                       cell_text(segments.back().at("to")));
  }

  void miss(const std::string& text, double margin) {
    if (margin < 1) timing_.misses.push_back(text);
    timing_.margin = std::min(timing_.margin, margin);
  }

  void judge(const plan::Clock& clock, double reported_mhz) {
    // The report does not tell half-cycle paths apart, so an uneven clock derates all of them.
    const double achieved = reported_mhz * clock.shortest_phase / 0.5;
    timing_.clocks.push_back({clock.name, clock.rate.in_mhz(), achieved});
    miss(fmt::format("{} reaches {:.2f} MHz and needs {}{}", clock.name, achieved,
                     clock.rate.text(), path_text(longest_path(clock.net, clock.net))),
         achieved / clock.rate.in_mhz());
  }

  void grade_clock(const plan::Clock& clock) {
    std::optional<double> slowest;
    for (const auto& [net, result] : report_.at("fmax").items()) {
      if (!netlist_.same_net(net, clock.net)) continue;
      const double achieved = result.at("achieved");
      slowest = std::min(slowest.value_or(achieved), achieved);
      graded_.insert(net);
    }
    if (slowest) {
      judge(clock, *slowest);
    } else if (clock.has_fabric_paths) {
      miss(clock.name + " is missing from nextpnr's report", 0);
    } else {
      timing_.ungraded_clocks.push_back(clock.name);
    }
  }

  void grade_crossing(const char* from, const char* to, const char* name) {
    const auto net = [&](const char* clock) {
      return std::ranges::find(design_.clocks, clock, &plan::Clock::name)->net;
    };
    const json* path = longest_path(net(from), net(to));
    if (path == nullptr)
      return miss(fmt::format("the {} crossing is missing from nextpnr's report", name), 0);
    const double delay = delay_of(*path);
    const double window = design_.crossing_window_ns();
    timing_.crossing_ns = std::max(timing_.crossing_ns.value_or(0), delay);
    miss(fmt::format("the {} crossing takes {:.2f} ns and has {:.2f} ns{}", name, delay, window,
                     path_text(path)),
         delay > 0 ? window / delay : 1);
  }

  const plan::Design& design_;
  const Netlist& netlist_;
  const json& report_;
  std::set<std::string> graded_;
  Timing timing_;
};

}  // namespace

Timing grade(const plan::Design& design, const Netlist& netlist, const json& report) {
  return Grader(design, netlist, report).grade();
}

}  // namespace tfpgen::flow
